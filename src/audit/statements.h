// The expressions and statements of Verilog and C, as far as minsynth writes them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "audit/circuit.h"
#include "audit/tokens.h"

namespace minsynth::audit {

/// Runs the expressions and statements of Verilog and C on wires, which builds their circuit.
///
/// A value is an integer in two's complement, with a wire for each bit. An assignment takes effect
/// where its *guard*, the conjunction of the conditions around it, is true. The languages cut,
/// widen and convert values by different rules, so whatever would need such a rule is refused.
class Statements {
 protected:
  static constexpr Wire unassigned = UINT32_MAX;
  static constexpr Number value_bits = 33;

  /// Who may assign a variable: nobody, `assign`, `=` or `<=`.
  enum class Kind : std::uint8_t { constant, net, variable, latch };

  struct Value {
    Numbers bits;  // the least significant first
    bool is_signed = false;
    bool is_vector = false;
    Kind kind = Kind::constant;
    bool is_array = false;   // of C, which has no value as a whole
    bool is_source = false;  // an input or a latch
    Numbers next{};          // of a latch

    Wire operator[](Number bit) const {
      return bit < bits.size() ? bits[bit] : (is_signed ? bits.back() : wire_false);
    }
  };

  Statements(const File& file, Language language)
      : tokens_(file, language), is_c_(language == Language::c) {}

  Value& declare(const std::string& name, Value value) {
    table_limit.check(declared_bits_ += value.bits.size());
    const auto [entry, is_new] = variables_.emplace(name, std::move(value));
    if (!is_new || entry->second.bits.empty())
      tokens_.fail("a variable is declared twice or empty");
    return entry->second;
  }

  /// A comparison binds tightest, as in both languages. Other operators must not be mixed.
  Value expression() {
    Value left = comparison();
    const std::string op = tokens_.peek();
    while ((op == "&&" || op == "||" || op == "&") && tokens_.accept(op)) {
      const Value right = comparison();
      const Wire a = truth_of(left);
      const Wire b = truth_of(right);
      const Wire result = op == "||" ? circuit_.either(a, b) : circuit_.both(a, b);
      left = op == "&" ? bitwise(left, right, false) : Value{{result}};
    }
    return left;
  }

  void statement(Wire guard, Kind assigned) {
    nesting_limit.check(++depth_);
    if (!is_c_ && tokens_.accept("begin")) {
      while (!tokens_.accept("end")) statement(guard, assigned);
    } else if (tokens_.accept(is_c_ ? "switch" : "case")) {
      cases(guard, assigned);
    } else if (tokens_.accept("if")) {
      for (bool has_more = true; has_more;) {
        const Wire condition = truth_of(bracketed());
        statement(circuit_.both(guard, condition), assigned);
        guard = circuit_.both(guard, condition ^ 1U);
        const bool has_else = tokens_.accept("else");
        has_more = has_else && tokens_.accept("if");
        if (has_else && !has_more) statement(guard, assigned);
      }
    } else {
      assignment(guard, assigned);
    }
    --depth_;
  }

  void assignment(Wire guard, Kind assigned) {
    const auto [variable, first, old] = place();
    if (variable->kind != assigned) tokens_.fail("this variable may not be assigned here");
    Numbers& bits = assigned == Kind::latch ? variable->next : variable->bits;
    const bool adds_bits = is_c_ && tokens_.accept("|=");
    if (!adds_bits) tokens_.expect(assigned == Kind::latch ? "<=" : "=");
    const Value value = adds_bits ? bitwise(known(old), expression(), true) : expression();
    const bool is_bool = is_c_ && old.bits.size() == 1 && !old.is_vector;
    const Numbers fitting = is_bool ? Numbers{truth_of(value)} : fitted(value, old);
    for (Number bit = 0; bit < fitting.size(); ++bit) {
      Wire& wire = bits[first + bit];
      if (wire == unassigned && guard != wire_true) tokens_.fail("a variable may stay unassigned");
      if (wire != unassigned && assigned == Kind::net) tokens_.fail("a wire has two drivers");
      wire = guard == wire_true ? fitting[bit] : circuit_.choose(guard, fitting[bit], wire);
    }
    tokens_.expect(";");
  }

  /// The bits of `value` in the type of `like`, which must lose nothing.
  Numbers cut_to(const Value& value, Value like) const {
    for (Number bit = 0; bit < like.bits.size(); ++bit) like.bits[bit] = value[bit];
    for (Number bit = 0; bit < value_bits; ++bit) {
      if (like.bits.empty() || like[bit] != value[bit])
        tokens_.fail("a value may not fit its type");
    }
    return like.bits;
  }

  /// The same, but Verilog would compute differently unless the types agree.
  Numbers fitted(const Value& value, const Value& like) const {
    const bool agrees = value.bits.size() == like.bits.size() && value.is_signed == like.is_signed;
    if (!is_c_ && !agrees) tokens_.fail("two values differ in width or sign");
    return cut_to(value, like);
  }

  /// A variable, or one bit of it: the variable, the first bit, and the value.
  std::tuple<Value*, Number, Value> place() {
    std::string name = tokens_.name();
    if (is_c_ && tokens_.accept("->")) name += "->" + tokens_.name();
    if (is_c_ && tokens_.accept(".")) name += "." + tokens_.name();
    if (variables_.count(name) == 0) tokens_.fail("`" + name + "` is no variable here");
    Value& whole = variables_.at(name);
    if (is_c_ ? !whole.is_array : tokens_.peek() != "[") return {&whole, 0, whole};
    if (!whole.is_vector) tokens_.fail("`" + name + "` has no bits to select");
    tokens_.expect("[ % ]");
    const Number bit = tokens_.number(tokens_.words[0], static_cast<Number>(whole.bits.size() - 1));
    return {&whole, bit, {{whole.bits[bit]}}};
  }

  Value known(const Value& value) const {
    if (std::count(value.bits.begin(), value.bits.end(), unassigned) == 0) return value;
    tokens_.fail("a variable is used but not assigned");
  }

  /// Decimal in C. In Verilog WIDTH'b0, WIDTH'b1, WIDTH'dDIGITS or WIDTH'sdDIGITS.
  Value literal() {
    const bool is_negative = tokens_.accept("-");
    const std::string text = (is_c_ ? "32'sd" : "") + tokens_.take();
    const std::size_t tick = text.find('\'');
    const std::size_t digits = text.find_first_of("bd") + 1;
    const std::string base = tick < digits ? text.substr(tick, digits - tick) : "";
    if (base != "'b" && base != "'d" && base != "'sd") tokens_.fail("expected a number");
    const std::uint64_t magnitude =
        tokens_.number(text.substr(digits), base == "'b" ? 1 : INT32_MAX);
    Value exact{{}, true};
    for (Number bit = 0; bit < value_bits; ++bit)
      exact.bits.push_back((is_negative ? 0 - magnitude : magnitude) >> bit & 1U);
    const Number width = tokens_.number(text.substr(0, tick));
    return {cut_to(exact, {Numbers(width), base == "'sd"}), base == "'sd"};
  }

  Tokens tokens_;
  Circuit circuit_;
  std::map<std::string, Value> variables_;
  /// Whether an expression has read an input or a latch since this was last cleared.
  bool has_read_source_ = false;

 private:
  Value comparison() {
    Value left = operand();
    const std::string op = tokens_.peek();
    if ((op != "==" && op != "!=" && op != "<" && op != ">=") || !tokens_.accept(op)) return left;
    const Wire result = compare(left, operand(), op == "<" || op == ">=");
    return {{op == "==" || op == "<" ? result : result ^ 1U}};
  }

  Value bracketed() {
    tokens_.expect("(");
    nesting_limit.check(++depth_);
    Value value = expression();
    --depth_;
    tokens_.expect(")");
    return value;
  }

  Value operand() {
    const bool inverts = !is_c_ && tokens_.accept("~");
    const bool negates = inverts || tokens_.accept("!");
    Value value;
    if (tokens_.peek() == "(") {
      value = bracketed();
    } else if (starts_with_digit(tokens_.peek()) || (!negates && tokens_.peek() == "-")) {
      value = literal();
    } else {
      const auto [variable, first, bits] = place();
      has_read_source_ = has_read_source_ || variable->is_source;
      value = known(bits);
    }
    if (inverts) fitted(value, {{wire_false}});
    return negates ? Value{{truth_of(value) ^ 1U}} : value;
  }

  Wire truth_of(const Value& value) {
    Wire result = wire_false;
    for (const Wire bit : value.bits) result = circuit_.either(result, bit);
    return result;
  }

  /// C computes in 32 bits. Verilog keeps the type, so the operands must agree.
  Value bitwise(const Value& left, const Value& right, bool is_or) {
    Value result{is_c_ ? Numbers(value_bits) : fitted(right, left), left.is_signed};
    for (Number bit = 0; bit < result.bits.size(); ++bit) {
      const auto [a, b] = std::pair(left[bit], right[bit]);
      result.bits[bit] = is_or ? circuit_.either(a, b) : circuit_.both(a, b);
    }
    if (is_c_) result.is_signed = result.bits.back() != wire_false;
    if (is_c_) result.bits.pop_back();
    return result;
  }

  /// `<` or `==`. The right operand must fit the type of the left, and so nothing is converted.
  Wire compare(const Value& left, const Value& right, bool is_less) {
    if (left.is_signed && !right.is_signed) tokens_.fail("two values differ in sign");
    const Numbers other = fitted(right, left);
    Wire result = is_less ? wire_false : wire_true;
    for (Number bit = 0; bit < other.size(); ++bit) {
      const Wire is_sign = left.is_signed && bit + 1 == other.size() ? 1 : 0;
      const Wire same = circuit_.choose(other[bit], left[bit], left[bit] ^ 1U);
      result = circuit_.choose(same, result, is_less ? other[bit] ^ is_sign : wire_false);
    }
    return result;
  }

  /// No two labels are the same, none falls through, and `default` is the last.
  void cases(Wire guard, Kind assigned) {
    const Value selector = bracketed();
    if (is_c_) tokens_.expect("{");
    std::set<Numbers> labels;
    for (bool is_default = false; labels.empty() || !tokens_.accept(is_c_ ? "}" : "endcase");) {
      if (is_default) tokens_.fail("`default` must come last");
      is_default = tokens_.accept("default");
      if (!is_default && is_c_) tokens_.expect("case");
      const Value label = is_default ? Value() : literal();
      if (!labels.insert(label.bits).second) tokens_.fail("a label is there twice");
      const Wire fits = is_default ? wire_true : compare(selector, label, false);
      const Wire taken = circuit_.both(guard, fits);
      tokens_.expect(":");
      if (!is_c_) statement(taken, assigned);
      while (is_c_ && !tokens_.accept("break")) statement(taken, assigned);
      if (is_c_) tokens_.expect(";");
      guard = circuit_.both(guard, fits ^ 1U);
    }
  }

  bool is_c_;
  std::uint64_t declared_bits_ = 0;
  Number depth_ = 0;
};

}  // namespace minsynth::audit
