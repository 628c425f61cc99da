/// Arithmetic on integer signals, as formulas over their bits (bit blasting).
///
/// Each integer knows the least and the greatest value that its bits can give, and a result gets as
/// many bits as that range needs. So nothing overflows or wraps around, and a comparison means what
/// it means in mathematics. The circuits are the school methods; a sum or a comparison of n bits
/// takes O(n) terms, a product or a quotient O(n^2).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <utility>
#include <vector>

#include "model/variables.h"
#include "spec/tlsf_syntax.h"
#include "spec/tlsf_terms.h"

namespace minsynth {

/// No integer, declared or computed, goes beyond this or its negation.
constexpr std::int64_t max_tlsf_integer = std::int64_t{1} << 60U;

struct TlsfInteger {
  /// Least significant first, in two's complement if `least` is negative.
  std::vector<TlsfTermId> bits;
  std::int64_t least = 0;
  std::int64_t greatest = 0;
  /// The enumeration whose values these are, if any.
  std::string_view type{};
  /// When the value lies past the end of a finite word: a comparison then holds if it got there by
  /// X, and fails if by X[!].
  TlsfTermId excused = TlsfTerms::constant(false);
  TlsfTermId missing = TlsfTerms::constant(false);
};

/// Bit `i` of `a`, however high.
inline TlsfTermId extended_bit(const TlsfInteger& a, std::size_t i) {
  if (i < a.bits.size()) return a.bits[i];
  return a.least < 0 ? a.bits.back() : TlsfTerms::constant(false);
}

inline std::size_t common_width(const TlsfInteger& a, const TlsfInteger& b) {
  return integer_width(std::min(a.least, b.least), std::max(a.greatest, b.greatest));
}

/// The operations for one place in the file, to which errors point.
class TlsfArithmetic {
 public:
  using Kind = TlsfExpression::Kind;

  TlsfArithmetic(TlsfTerms& terms, std::size_t offset) : terms_(terms), offset_(offset) {}

  TlsfInteger constant(std::int64_t value) const {
    TlsfInteger result = with_range(value, value);
    for (std::size_t i = 0; i < result.bits.size(); ++i) {
      result.bits[i] = TlsfTerms::constant(((static_cast<std::uint64_t>(value) >> i) & 1U) != 0);
    }
    return result;
  }

  /// The integer that can have every value of these bits.
  static TlsfInteger of_bits(std::vector<TlsfTermId> bits, bool is_signed) {
    const std::int64_t count = std::int64_t{1} << bits.size();
    const std::int64_t least = is_signed ? -count / 2 : 0;
    return {std::move(bits), least, least + count - 1};
  }

  /// `kind` is one of + - * / %. A divisor must be a positive constant.
  TlsfInteger calculate(Kind kind, const TlsfInteger& a, const TlsfInteger& b) const {
    TlsfInteger result;
    if (kind == Kind::add || kind == Kind::subtract) {
      result = sum(a, b, kind == Kind::subtract);
    } else if (kind == Kind::multiply) {
      result = product(a, b);
    } else if (b.least == b.greatest && b.least > 0) {
      result = division(kind, a, b.least);
    } else {
      terms_.source().fail(offset_, "an integer signal is divided only by a positive number");
    }
    result.excused = either(a.excused, b.excused);
    result.missing = either(a.missing, b.missing);
    return result;
  }

  /// `kind` is one of == != < <= > >=.
  TlsfTermId compare(Kind kind, const TlsfInteger& a, const TlsfInteger& b) const {
    if (a.type != b.type) {
      const auto name = [](const TlsfInteger& x) {
        return x.type.empty() ? "a number" : "a value of " + in_quotes(x.type);
      };
      terms_.source().fail(offset_, "cannot compare " + name(a) + " with " + name(b));
    }
    TlsfTermId result;
    if (kind == Kind::equal || kind == Kind::not_equal) result = equal(a, b);
    if (kind == Kind::less || kind == Kind::greater_equal) result = less(a, b);
    if (kind == Kind::greater || kind == Kind::less_equal) result = less(b, a);
    if (kind == Kind::not_equal || kind == Kind::greater_equal || kind == Kind::less_equal) {
      result = negated(result);
    }
    result = both(negated(either(a.missing, b.missing)), result);
    return either(either(a.excused, b.excused), result);
  }

 private:
  TlsfTermId negated(TlsfTermId a) const {
    return terms_[a].op == Op::negation ? terms_[a].left
                                        : terms_.make(Op::negation, a, {}, offset_);
  }

  TlsfTermId junction(Op op, TlsfTermId a, TlsfTermId b) const {
    if (TlsfTerms::is_constant(b)) std::swap(a, b);
    if (TlsfTerms::is_constant(a)) return a == TlsfTerms::constant(op == Op::conjunction) ? b : a;
    return a == b ? a : terms_.make(op, a, b, offset_);
  }

  TlsfTermId both(TlsfTermId a, TlsfTermId b) const { return junction(Op::conjunction, a, b); }
  TlsfTermId either(TlsfTermId a, TlsfTermId b) const { return junction(Op::disjunction, a, b); }

  TlsfTermId same(TlsfTermId a, TlsfTermId b) const {
    if (TlsfTerms::is_constant(b)) std::swap(a, b);
    if (TlsfTerms::is_constant(a)) return a == TlsfTerms::constant(true) ? b : negated(b);
    return a == b ? TlsfTerms::constant(true) : terms_.make(Op::equivalence, a, b, offset_);
  }

  /// With all bits false.
  TlsfInteger with_range(std::int64_t least, std::int64_t greatest) const {
    if (least < -max_tlsf_integer || greatest > max_tlsf_integer) overflow();
    return {std::vector(integer_width(least, greatest), TlsfTerms::constant(false)), least,
            greatest};
  }

  /// A ripple-carry adder, modulo the width of `total`. Subtracting adds the complement, and one.
  void add_bits(TlsfInteger& total, const TlsfInteger& term, bool subtracts) const {
    TlsfTermId carry = TlsfTerms::constant(subtracts);
    for (std::size_t i = 0; i < total.bits.size(); ++i) {
      const TlsfTermId a = total.bits[i];
      const TlsfTermId b = subtracts ? negated(extended_bit(term, i)) : extended_bit(term, i);
      total.bits[i] = same(same(a, b), carry);
      const TlsfTermId generated = both(a, b);
      carry = either(generated, both(either(a, b), carry));
    }
  }

  TlsfInteger sum(const TlsfInteger& a, const TlsfInteger& b, bool subtracts) const {
    TlsfInteger result = subtracts ? with_range(a.least - b.greatest, a.greatest - b.least)
                                   : with_range(a.least + b.least, a.greatest + b.greatest);
    add_bits(result, a, false);
    add_bits(result, b, subtracts);
    return result;
  }

  /// Adds a * 2^i for each bit i of b. The sign bit of b counts negatively.
  TlsfInteger product(const TlsfInteger& a, const TlsfInteger& b) const {
    std::vector<std::int64_t> corners;
    for (const std::int64_t x : {a.least, a.greatest}) {
      for (const std::int64_t y : {b.least, b.greatest}) {
        if (y != 0 && std::abs(x) > max_tlsf_integer / std::abs(y)) overflow();
        corners.push_back(x * y);
      }
    }
    std::sort(corners.begin(), corners.end());
    TlsfInteger result = with_range(corners.front(), corners.back());
    for (std::size_t i = 0; i < b.bits.size(); ++i) {
      TlsfInteger row = with_range(corners.front(), corners.back());
      for (std::size_t j = i; j < row.bits.size(); ++j) {
        row.bits[j] = both(extended_bit(a, j - i), b.bits[i]);
      }
      add_bits(result, row, b.least < 0 && i + 1 == b.bits.size());
    }
    return result;
  }

  /// Long division, after a multiple of the divisor has been taken off to start the range near
  /// zero. Invariant: `rest` is below twice the multiple that is tried next.
  TlsfInteger division(Kind kind, const TlsfInteger& a, std::int64_t divisor) const {
    const std::int64_t least = a.least / divisor - (a.least % divisor < 0 ? 1 : 0);
    TlsfInteger rest = sum(a, constant(least * divisor), true);
    TlsfInteger quotient = with_range(0, rest.greatest / divisor);
    for (std::size_t i = quotient.bits.size(); i-- > 0;) {
      const TlsfInteger multiple = constant(divisor << i);
      const TlsfTermId is_short = less(rest, multiple);
      const TlsfInteger lessened = sum(rest, multiple, true);
      quotient.bits[i] = negated(is_short);
      TlsfInteger next = with_range(0, multiple.least - 1);
      for (std::size_t j = 0; j < next.bits.size(); ++j) {
        const TlsfTermId kept = extended_bit(rest, j);
        const TlsfTermId changed = extended_bit(lessened, j);
        const TlsfTermId if_short = both(is_short, kept);
        next.bits[j] = kept == changed ? kept : either(if_short, both(quotient.bits[i], changed));
      }
      rest = next;
    }
    return kind == Kind::modulo ? rest : sum(quotient, constant(least), false);
  }

  TlsfTermId equal(const TlsfInteger& a, const TlsfInteger& b) const {
    TlsfTermId result = TlsfTerms::constant(true);
    for (std::size_t i = 0; i < common_width(a, b); ++i) {
      result = both(result, same(extended_bit(a, i), extended_bit(b, i)));
    }
    return result;
  }

  /// The highest bit in which they differ decides. A sign bit does so the other way round.
  TlsfTermId less(const TlsfInteger& a, const TlsfInteger& b) const {
    const std::size_t width = common_width(a, b);
    TlsfTermId result = TlsfTerms::constant(false);
    for (std::size_t i = 0; i < width; ++i) {
      const bool is_sign = i + 1 == width && (a.least < 0 || b.least < 0);
      const TlsfTermId low = negated(extended_bit(is_sign ? b : a, i));
      const TlsfTermId high = extended_bit(is_sign ? a : b, i);
      const TlsfTermId decides = both(low, high);
      result = either(decides, both(either(low, high), result));
    }
    return result;
  }

  [[noreturn]] void overflow() const {
    terms_.source().fail(offset_, "overflow: an integer signal, or a result, may pass 2^60 here");
  }

  TlsfTerms& terms_;
  std::size_t offset_;
};

}  // namespace minsynth
