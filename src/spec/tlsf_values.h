/// The values of TLSF, and what its operators do to them.
///
/// A value is a type and a number. For all types but numbers, the number is a place in a table that
/// holds each value once. So values are cheap to copy and compare, even sets of sets.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spec/tlsf_integers.h"
#include "spec/tlsf_syntax.h"
#include "spec/tlsf_terms.h"

namespace minsynth {

/// The elements of one range or iterator.
constexpr std::int64_t max_tlsf_range = 1'000'000;

struct TlsfValue {
  /// A truth value is the formula `true` or `false`. A number is known while the file is read,
  /// and an integer may depend on signals. The values of a numbered enumeration are integers.
  enum class Type : std::uint8_t { number, formula, set, bus, enumerator, integer };

  Type type = Type::number;
  std::int64_t number = 0;

  friend bool operator==(TlsfValue a, TlsfValue b) {
    return a.type == b.type && a.number == b.number;
  }
  friend bool operator<(TlsfValue a, TlsfValue b) {
    return std::pair(a.type, a.number) < std::pair(b.type, b.number);
  }
};

/// A value and the place of the expression that gave it, for errors.
struct TlsfOperand {
  TlsfValue value;
  std::size_t offset;
};

/// Numbers lie in [-max, max], so that every number has a negation.
constexpr std::int64_t max_tlsf_number = INT64_MAX;

/// Nothing on overflow. Division rounds down, so that `(i - 1) % n` is never negative.
inline std::optional<std::int64_t> calculated(TlsfExpression::Kind kind, std::int64_t a,
                                              std::int64_t b) {
  using Kind = TlsfExpression::Kind;
  if (kind == Kind::add || kind == Kind::subtract) {
    if (kind == Kind::subtract) b = -b;
    if (b > 0 ? a > max_tlsf_number - b : a < -max_tlsf_number - b) return std::nullopt;
    return a + b;
  }
  if (kind == Kind::multiply) {
    if (b != 0 && std::abs(a) > max_tlsf_number / std::abs(b)) return std::nullopt;
    return a * b;
  }
  const bool rounded_up = a % b != 0 && (a < 0) != (b < 0);
  if (kind == Kind::divide) return a / b - (rounded_up ? 1 : 0);
  return a % b + (rounded_up ? b : 0);
}

inline std::int64_t checked_calculation(const SourceText& source, TlsfExpression::Kind kind,
                                        std::int64_t a, std::int64_t b, std::size_t offset) {
  using Kind = TlsfExpression::Kind;
  if (b == 0 && (kind == Kind::divide || kind == Kind::modulo)) {
    source.fail(offset, "division by zero");
  }
  const std::optional<std::int64_t> result = calculated(kind, a, b);
  if (!result) source.fail(offset, "overflow: the result does not fit in 64 bits");
  return *result;
}

class TlsfValues {
 public:
  using Operands = std::vector<TlsfOperand>;

  explicit TlsfValues(TlsfTerms& terms) : terms_(terms) {}

  static TlsfValue of(std::int64_t number) { return {Type::number, number}; }
  static TlsfValue of(TlsfTermId term) { return {Type::formula, term.index()}; }

  TlsfValue add_bus(std::string_view name, std::vector<TlsfTermId> bits) {
    buses_.push_back({name, std::move(bits)});
    return {Type::bus, static_cast<std::int64_t>(buses_.size() - 1)};
  }

  /// Constant number `index` of `type`, which is called `name`.
  TlsfValue add_enumerator(const TlsfEnumeration& type, std::string_view name, std::size_t index) {
    if (type.is_numbered()) {
      TlsfInteger value = integer({of(static_cast<std::int64_t>(index)), type.name.offset});
      value.type = name;
      return add_integer(std::move(value));
    }
    enumerators_.push_back(&type.constants[index]);
    return {Type::enumerator, static_cast<std::int64_t>(enumerators_.size() - 1)};
  }

  TlsfValue add_integer(TlsfInteger integer) {
    integers_.push_back(std::move(integer));
    return {Type::integer, static_cast<std::int64_t>(integers_.size() - 1)};
  }

  // These throw InputError if the operand has another type.

  std::int64_t number(const TlsfOperand& operand) const {
    place(operand, Type::number, "a number");
    return operand.value.number;
  }

  TlsfTermId formula(const TlsfOperand& operand) const {
    return TlsfTermId(place(operand, Type::formula, "a formula"));
  }

  /// In ascending order. The reference stays valid.
  const std::vector<TlsfValue>& elements(const TlsfOperand& operand) const {
    return sets_[SetId(place(operand, Type::set, "a set"))];
  }

  /// The value of an operator, big or not, whose operands have been evaluated.
  TlsfValue apply(const TlsfExpression& expression, const Operands& operands) {
    const std::size_t offset = expression.offset;
    const auto is_integer = [](const TlsfOperand& it) { return it.value.type == Type::integer; };
    if (std::any_of(operands.begin(), operands.end(), is_integer) &&
        (expression.is_arithmetic() || expression.is_comparison() || expression.is_step() ||
         expression.kind == Kind::element)) {
      return on_integers(expression, operands);
    }
    switch (expression.kind) {
      case Kind::number:
        return of(expression.number);
      case Kind::index:
        return of(bit(operands[0], operands[1]));
      case Kind::width:
        return of(static_cast<std::int64_t>(bus(operands[0]).bits.size()));
      case Kind::logic:
      case Kind::bounded:
        return of(logic(expression, operands));
      case Kind::equal:
        return of(equality(operands[0], operands[1], offset));
      case Kind::not_equal:
        return of(
            terms_.make(Op::negation, equality(operands[0], operands[1], offset), {}, offset));
      case Kind::set:
      case Kind::range:
      case Kind::interval:
      case Kind::set_union:
      case Kind::set_intersection:
      case Kind::set_difference:
        return set_operation(expression, operands);
      case Kind::element: {
        const std::vector<TlsfValue>& all = elements(operands[1]);
        return truth(std::binary_search(all.begin(), all.end(), operands[0].value));
      }
      case Kind::size:
        return of(static_cast<std::int64_t>(elements(operands[0]).size()));
      case Kind::minimum:
      case Kind::maximum:
        return extremum(expression, operands[0]);
      default:
        return arithmetic(expression, operands);
    }
  }

  /// The formula that says that `bits` fit one of `patterns`.
  TlsfTermId fits(const std::vector<TlsfTermId>& bits,
                  const std::vector<std::string_view>& patterns, std::size_t offset) {
    std::vector<TlsfTermId> alternatives;
    for (const std::string_view pattern : patterns) {
      terms_.spend(pattern.size(), offset);
      std::vector<TlsfTermId> literals;
      for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == '1') literals.push_back(bits[i]);
        if (pattern[i] == '0') literals.push_back(terms_.make(Op::negation, bits[i], {}, offset));
      }
      alternatives.push_back(terms_.join(Op::conjunction, literals, offset));
    }
    return terms_.join(Op::disjunction, alternatives, offset);
  }

  /// "the number 3", "a set".
  static std::string describe(TlsfValue value) {
    if (value.type == Type::number) return "the number " + std::to_string(value.number);
    if (value.type == Type::formula) return "a formula";
    if (value.type == Type::set) return "a set";
    if (value.type == Type::integer) return "an integer signal or a named value";
    return value.type == Type::bus ? "a bus" : "a value of an enumeration";
  }

 private:
  using Type = TlsfValue::Type;
  using Kind = TlsfExpression::Kind;
  using SetId = Id<struct TlsfSetTag>;

  struct Bus {
    std::string_view name;
    std::vector<TlsfTermId> bits;
  };
  struct SetHash {
    std::size_t operator()(const std::vector<TlsfValue>& elements) const {
      std::uint64_t hash = elements.size();
      for (const TlsfValue value : elements) {
        hash = hash_mix(hash_mix(hash, static_cast<std::uint64_t>(value.type)),
                        static_cast<std::uint64_t>(value.number));
      }
      return static_cast<std::size_t>(hash);
    }
  };

  static TlsfValue truth(bool value) { return of(TlsfTerms::constant(value)); }

  /// The place of the operand in the table of its type.
  std::size_t place(const TlsfOperand& operand, Type type, const char* expected) const {
    if (operand.value.type != type) {
      terms_.source().fail(operand.offset, std::string("expected ") + expected + ", found " +
                                               describe(operand.value));
    }
    return static_cast<std::size_t>(operand.value.number);
  }

  const Bus& bus(const TlsfOperand& operand) const {
    return buses_[place(operand, Type::bus, "a bus")];
  }

  /// The bits of a bus that must have `width` of them. A formula counts as a bus of one.
  std::vector<TlsfTermId> bits(const TlsfOperand& operand, std::size_t width) const {
    std::vector<TlsfTermId> result =
        operand.value.type == Type::formula ? std::vector{formula(operand)} : bus(operand).bits;
    if (result.size() != width) {
      terms_.source().fail(operand.offset, "this has width " + std::to_string(result.size()) +
                                               ", but is compared with a value of width " +
                                               std::to_string(width));
    }
    return result;
  }

  TlsfInteger integer(const TlsfOperand& operand) const {
    if (operand.value.type != Type::number) {
      return integers_[place(operand, Type::integer, "a number or an integer signal")];
    }
    return TlsfArithmetic(terms_, operand.offset).constant(operand.value.number);
  }

  TlsfValue on_integers(const TlsfExpression& expression, const Operands& operands) {
    const std::size_t offset = expression.offset;
    terms_.spend(64, offset);
    if (expression.is_step()) return add_integer(moved(expression, operands));
    if (expression.is_bare) {
      terms_.source().fail(offset, "write '(X a) == b' or 'X (a == b)'; here either may be meant");
    }
    const TlsfArithmetic arithmetic(terms_, offset);
    TlsfInteger result = integer(operands[0]);
    if (expression.is_comparison()) {
      return of(arithmetic.compare(expression.kind, result, integer(operands[1])));
    }
    if (expression.kind == Kind::element) {
      std::vector<TlsfTermId> cases;
      for (const TlsfValue value : elements(operands[1])) {
        cases.push_back(arithmetic.compare(Kind::equal, result, integer({value, offset})));
      }
      return of(terms_.join(Op::disjunction, cases, offset));
    }
    for (std::size_t i = 1; i < operands.size(); ++i) {
      result = arithmetic.calculate(expression.kind, result, integer(operands[i]));
    }
    return add_integer(std::move(result));
  }

  /// An integer after X or Y: each bit moves by itself. So before the first step it is 0.
  TlsfInteger moved(const TlsfExpression& step, const Operands& operands) {
    const auto move = [&](TlsfTermId f, bool is_strong) {
      if (step.op == Op::next || step.kind == Kind::bounded)
        return bounded(step, operands, f, is_strong);
      return terms_.make(step.op, f, {}, step.offset);
    };
    TlsfInteger result = integer(operands.back());
    for (TlsfTermId& bit : result.bits) bit = move(bit, step.is_strong);
    result.least = std::min<std::int64_t>(result.least, 0);
    result.greatest = std::max<std::int64_t>(result.greatest, 0);
    if (terms_.builder().done()) {
      result.excused = move(result.excused, step.is_strong);
      result.missing = move(result.missing, !step.is_strong);
    }
    return result;
  }

  /// An operator with steps on `f`, which ends `operands`, or X if they have no bounds.
  TlsfTermId bounded(const TlsfExpression& expression, const Operands& operands, TlsfTermId f,
                     bool is_strong) {
    const std::size_t offset = expression.offset;
    const bool is_infix = expression.op == op_since || expression.op == op_trigger;
    const std::int64_t first = operands.size() == 1 ? 1 : number(operands[is_infix ? 1 : 0]);
    const std::int64_t last = operands.size() == 1 ? 1 : number(operands[operands.size() - 2]);
    if (is_infix)
      return terms_.looking_back(expression.op, formula(operands[0]), f, first, last, offset);
    if (is_past(expression.op))
      return terms_.looking_back(expression.op, f, {}, first, last, offset);
    if (!is_strong || !terms_.builder().done())
      return terms_.bounded(expression.op, f, first, last, offset);
    f = terms_.make(Op::negation, f, {}, offset);
    f = terms_.bounded(weak_dual(expression.op), f, first, last, offset);
    return terms_.make(Op::negation, f, {}, offset);
  }

  TlsfTermId logic(const TlsfExpression& expression, const Operands& operands) {
    const Op op = expression.op;
    if (expression.kind == Kind::bounded) {
      return bounded(expression, operands, formula(operands.back()), expression.is_strong);
    }
    if (expression.is_big) {
      std::vector<TlsfTermId> terms;
      for (const TlsfOperand& operand : operands) terms.push_back(formula(operand));
      return terms_.join(op, terms, expression.offset);
    }
    if (operands.empty()) return TlsfTerms::constant(op == Op::truth);
    const TlsfTermId left = formula(operands[0]);
    const TlsfTermId right = operands.size() == 2 ? formula(operands[1]) : TlsfTermId();
    return terms_.make(op, left, right, expression.offset);
  }

  TlsfTermId bit(const TlsfOperand& operand, const TlsfOperand& index) const {
    const Bus& indexed = bus(operand);
    const std::int64_t i = number(index);
    if (i < 0 || i >= static_cast<std::int64_t>(indexed.bits.size())) {
      terms_.source().fail(index.offset, "index " + std::to_string(i) + " is out of range: bus " +
                                             in_quotes(indexed.name) + " has width " +
                                             std::to_string(indexed.bits.size()));
    }
    return indexed.bits[static_cast<std::size_t>(i)];
  }

  /// A formula if a bus or signal takes part, and else a constant.
  TlsfTermId equality(TlsfOperand a, TlsfOperand b, std::size_t offset) {
    if (b.value.type < a.value.type) std::swap(a, b);
    if (a.value.type == Type::formula || a.value.type == Type::bus) {
      if (b.value.type == Type::enumerator) {
        const auto& patterns = enumerators_[static_cast<std::size_t>(b.value.number)]->patterns;
        return fits(bits(a, patterns.front().size()), patterns, offset);
      }
      if (b.value.type == Type::bus) {
        const std::vector<TlsfTermId>& others = bus(b).bits;
        std::vector<TlsfTermId> agree = bits(a, others.size());
        for (std::size_t i = 0; i < agree.size(); ++i) {
          agree[i] = terms_.make(Op::equivalence, agree[i], others[i], offset);
        }
        return terms_.join(Op::conjunction, agree, offset);
      }
    }
    if (a.value.type != b.value.type) {
      terms_.source().fail(offset,
                           "cannot compare " + describe(a.value) + " with " + describe(b.value));
    }
    // SyFCo would compare how the two are written, so that `a == b` is false. Few authors mean
    // that.
    if (a.value.type == Type::formula &&
        !(TlsfTerms::is_constant(formula(a)) && TlsfTerms::is_constant(formula(b)))) {
      terms_.source().fail(offset, "formulas are compared with '<->', or matched with '~'");
    }
    return TlsfTerms::constant(a.value == b.value);
  }

  TlsfValue arithmetic(const TlsfExpression& expression, const Operands& operands) const {
    const Kind kind = expression.kind;
    const auto calculate = [&](std::int64_t a, std::int64_t b) {
      return checked_calculation(terms_.source(), kind, a, b, expression.offset);
    };
    if (expression.is_big) {
      std::int64_t total = kind == Kind::add ? 0 : 1;
      for (const TlsfOperand& operand : operands) total = calculate(total, number(operand));
      return of(total);
    }
    const std::int64_t a = number(operands[0]);
    const std::int64_t b = number(operands[1]);
    if (kind == Kind::less) return truth(a < b);
    if (kind == Kind::less_equal) return truth(a <= b);
    if (kind == Kind::greater) return truth(a > b);
    if (kind == Kind::greater_equal) return truth(a >= b);
    return of(calculate(a, b));
  }

  TlsfValue set(std::vector<TlsfValue> elements, std::size_t offset) {
    terms_.spend(8 + elements.size(), offset);
    if (!std::is_sorted(elements.begin(), elements.end())) {
      terms_.spend(4 * std::uint64_t{elements.size()}, offset);
      std::sort(elements.begin(), elements.end());
    }
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    return {Type::set, sets_.number(std::move(elements)).index()};
  }

  /// {first, first + step, ...}, as far as `last`.
  TlsfValue progression(std::int64_t first, std::int64_t step, std::int64_t last,
                        std::size_t offset) {
    const SourceText& source = terms_.source();
    if (step == 0) source.fail(offset, "this range never ends: its first two elements are equal");
    if (step > 0 ? last < first : last > first) return set({}, offset);
    const std::int64_t strides =
        checked_calculation(source, Kind::subtract, last, first, offset) / step;
    if (strides >= max_tlsf_range) {
      source.fail(offset,
                  "this range has more than " + std::to_string(max_tlsf_range) + " elements");
    }
    std::vector<TlsfValue> numbers;
    numbers.reserve(static_cast<std::size_t>(strides) + 1);
    for (std::int64_t i = 0; i <= strides; ++i) numbers.push_back(of(first + i * step));
    return set(std::move(numbers), offset);
  }

  TlsfValue set_operation(const TlsfExpression& expression, const Operands& operands) {
    const Kind kind = expression.kind;
    const std::size_t offset = expression.offset;
    if (kind == Kind::range || kind == Kind::interval) {
      const std::int64_t first = number(operands[0]);
      const std::int64_t second = number(operands[1]);
      if (kind == Kind::interval) return progression(first, 1, second, offset);
      const std::int64_t step =
          checked_calculation(terms_.source(), Kind::subtract, second, first, offset);
      return progression(first, step, number(operands[2]), offset);
    }
    if (kind == Kind::set_intersection && operands.empty()) {
      terms_.source().fail(offset, "the intersection of no sets is not defined");
    }
    std::vector<TlsfValue> result;
    for (const TlsfOperand& operand : operands) {
      if (kind == Kind::set) {
        result.push_back(operand.value);
        continue;
      }
      const std::vector<TlsfValue>& others = elements(operand);
      terms_.spend(others.size(), offset);
      if (kind == Kind::set_union || &operand == &operands.front()) {
        result.insert(result.end(), others.begin(), others.end());
        continue;
      }
      const auto leaves = [&](TlsfValue value) {
        return std::binary_search(others.begin(), others.end(), value) ==
               (kind == Kind::set_difference);
      };
      result.erase(std::remove_if(result.begin(), result.end(), leaves), result.end());
    }
    return set(std::move(result), offset);
  }

  TlsfValue extremum(const TlsfExpression& expression, const TlsfOperand& operand) const {
    const std::vector<TlsfValue>& all = elements(operand);
    if (all.empty()) terms_.source().fail(expression.offset, "the empty set has no MIN or MAX");
    // Numbers sort first, so if the last element is one, all are.
    const std::int64_t greatest = number({all.back(), operand.offset});
    return expression.kind == Kind::maximum ? of(greatest) : all.front();
  }

  TlsfTerms& terms_;
  Numbering<SetId, std::vector<TlsfValue>, SetHash> sets_;
  std::vector<Bus> buses_;
  std::vector<TlsfInteger> integers_;
  std::vector<const TlsfEnumeration::Constant*> enumerators_;
};

}  // namespace minsynth
