// Reads the Verilog and the C that minsynth writes, as gates or as a `case` over
// states. docs/formats.md has the subset. Each token is either understood or refused.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "audit/circuit.h"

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
    bool is_array = false;  // of C, which has no value as a whole
    Numbers next{};         // of a latch

    Wire operator[](Number bit) const {
      return bit < bits.size() ? bits[bit] : (is_signed ? bits.back() : wire_false);
    }
  };

  Statements(const File& file, bool is_c) : tokens_(file, Language::program), is_c_(is_c) {}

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
    if (variables_.count(name) == 0) tokens_.fail("`" + name + "` is no variable here");
    Value& whole = variables_.at(name);
    if (is_c_ ? !whole.is_array : tokens_.peek() != "[") return {&whole, 0, whole};
    tokens_.expect("[ $ ]");
    const Number bit = tokens_.number(tokens_.words[0], static_cast<Number>(whole.bits.size() - 1));
    return {&whole, bit, {{whole.bits[bit]}}};
  }

  Value known(const Value& value) const {
    if (std::count(value.bits.begin(), value.bits.end(), unassigned) == 0) return value;
    tokens_.fail("a variable is used but not assigned");
  }

  Tokens tokens_;
  Circuit circuit_;
  std::map<std::string, Value> variables_;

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
    } else if (tokens_.peek().find_first_of("-0123456789") == 0) {
      value = literal();
    } else {
      value = known(std::get<Value>(place()));
    }
    if (inverts) fitted(value, {{wire_false}});
    return negates ? Value{{truth_of(value) ^ 1U}} : value;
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

  /// The first label that fits is taken. None falls through, and `default` is the last.
  void cases(Wire guard, Kind assigned) {
    const Value selector = bracketed();
    if (is_c_) tokens_.expect("{");
    for (bool is_default = false; !tokens_.accept(is_c_ ? "}" : "endcase");) {
      if (is_default) tokens_.fail("`default` must come last");
      is_default = tokens_.accept("default");
      if (!is_default && is_c_) tokens_.expect("case");
      const Wire fits = is_default ? wire_true : compare(selector, literal(), false);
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

class ProgramReader : Statements {
 public:
  ProgramReader(const File& file, bool is_c) : Statements(file, is_c), file_(file) {}

  /// Each wire is driven once, before it is read, so the order of the text is the order of events.
  Circuit read_verilog() {
    tokens_.expect("module $ ( input wire $ , input wire $");
    circuit_.clock_and_reset = {tokens_.words[1], tokens_.words[2]};
    const auto [clock, reset] = circuit_.clock_and_reset;
    for (const std::string& name : {clock, reset}) declare(name, {{unassigned}});
    while (tokens_.accept(",")) read_verilog_port();
    tokens_.expect(") ;");
    while (tokens_.peek() != "always" && tokens_.peek() != "endmodule")
      tokens_.accept("assign") ? assignment(wire_true, Kind::net) : read_verilog_declaration();
    if (tokens_.match("always @ *")) statement(wire_true, Kind::variable);
    if (tokens_.match("always @ ( posedge " + clock + " ) begin if ( " + reset + " )")) {
      statement(wire_true, Kind::latch);
      for (const auto& [name, now] : present_) note_reset(name, variables_.at(name).next);
      tokens_.expect("else");
      statement(wire_true, Kind::latch);
      tokens_.expect("end");
    }
    tokens_.expect("endmodule");
    return finished();
  }

  Circuit read_c(const std::function<File(std::string)>& included) {
    for (const char* parameter : {"state", "in", "out"}) declare(parameter, {{unassigned}});
    const bool includes = tokens_.match("# include");
    const std::string path = includes ? tokens_.take() : "";
    if (includes && (path[0] != '"' || !tokens_.starts_line())) tokens_.fail("expected a file");
    const File header = includes ? included(path.substr(1, path.size() - 2)) : File();
    Tokens other(header, Language::program);
    if (includes) std::swap(tokens_, other);
    const auto [reset, step] = read_c_header();
    if (includes) expect_end();
    if (includes) std::swap(tokens_, other);

    for (const auto& [name, value] : members_["state"]) add_state("state->" + name, value);
    for (tokens_.expect(reset + " {"); !tokens_.accept("}");) assignment(wire_true, Kind::variable);
    for (const auto& [name, now] : present_) note_reset(name, variables_.at(name).bits);
    for (const auto& [name, value] : members_["inputs"]) add_port(true, "in->", name, value);
    for (const auto& [name, value] : members_["outputs"]) add_port(false, "out->", name, value);
    for (tokens_.expect(step + " {"); !tokens_.accept("}");) read_c_statement();
    for (const auto& [name, bits] : present_) variables_.at(name).next = variables_.at(name).bits;
    return finished();
  }

 private:
  Value with_sources(Value value, Kind kind) {
    for (Wire& bit : value.bits) bit = circuit_.add_node();
    value.next = value.bits;
    value.kind = kind;
    return value;
  }

  void add_state(const std::string& name, const Value& type) {
    present_[name] = declare(name, with_sources(type, type.kind)).bits;
  }

  /// `bits` is what the reset has made of the variable. They become its present value again.
  void note_reset(const std::string& name, Numbers& bits) {
    if (initial_.emplace(name, bits).first->second != bits)
      tokens_.fail("`" + name + "` starts with another value than the reset gives it");
    bits = present_.at(name);
  }

  void add_port(bool is_input, const std::string& scope, const std::string& name,
                const Value& type) {
    const Value& port = declare(scope + name, is_input ? with_sources(type, Kind::constant) : type);
    ports_.emplace_back(name, &port);
  }

  void define(const std::string& name, Value type) {
    tokens_.expect("=");
    type.bits = fitted(expression(), type);
    declare(name, type);
  }

  void expect_end() const {
    if (!tokens_.peek().empty()) tokens_.fail("expected the end of the file");
  }

  /// Bit i of a vector x is the port x_i.
  Circuit finished() {
    expect_end();
    for (const auto& [name, port] : ports_) {
      if (name == "unused" && port->bits[0] == unassigned) continue;  // it fills a struct of C
      auto& side = port->kind == Kind::constant ? circuit_.inputs : circuit_.outputs;
      Number bit = 0;
      for (const Wire wire : known(*port).bits)
        side.push_back({port->is_vector ? name + "_" + std::to_string(bit++) : name, wire});
    }
    for (const auto& [name, now] : present_) {
      for (Number bit = 0; bit < now.size(); ++bit) {
        const Wire initial = initial_[name].empty() ? unassigned : initial_[name][bit];
        if (initial > wire_true) tokens_.fail("`" + name + "` is not reset to a constant");
        circuit_.latches.push_back({now[bit], variables_.at(name).next[bit], initial});
      }
    }
    return circuit_;
  }

  Value read_verilog_type(Kind kind) {
    Value type{{unassigned}, tokens_.accept("signed"), tokens_.match("[ $ : 0 ]"), kind};
    if (type.is_vector) type.bits.resize(tokens_.number(tokens_.words[0]) + 1, unassigned);
    return type;
  }

  void read_verilog_port() {
    const bool is_input = tokens_.match("input wire");
    const bool is_reg = !is_input && tokens_.match("output reg");
    if (!is_input && !is_reg) tokens_.expect("output wire");
    const Value type = read_verilog_type(is_reg ? Kind::variable : Kind::net);
    add_port(is_input, "", tokens_.name(), type);
  }

  /// A `reg` is taken for a latch if `<=` follows its name somewhere. If that guess is wrong, its
  /// assignments are refused.
  void read_verilog_declaration() {
    if (tokens_.match("wire $ = & { 1'b0")) {  // names the unread ports, for linters
      declare(tokens_.words[0], {{unassigned}});
      while (!tokens_.accept("}")) tokens_.expect(", $");
    } else if (tokens_.accept("reg")) {
      Value type = read_verilog_type(Kind::variable);
      const std::string name = tokens_.name();
      if (file_.bytes.find(' ' + name + " <=") != std::string::npos) type.kind = Kind::latch;
      type.kind == Kind::latch ? add_state(name, type) : void(declare(name, type));
      if (type.kind == Kind::latch && tokens_.accept("="))
        initial_[name] = fitted(expression(), type);
    } else {
      if (!tokens_.accept("localparam")) tokens_.expect("wire");
      const Value type = read_verilog_type(Kind::constant);
      define(tokens_.name(), type);
    }
    tokens_.expect(";");
  }

  /// Returns the patterns for the heads of the two functions.
  std::pair<std::string, std::string> read_c_header() {
    const bool has_guard = tokens_.match("# ifndef $ # define $");
    // The macro erases its name from the rest of the text, so that name must have no other use.
    if (has_guard && (!tokens_.starts_line() || tokens_.words[1].find("_H") == std::string::npos))
      tokens_.fail("expected an include guard");
    if (has_guard) declare(tokens_.words[1], {{unassigned}});
    while (tokens_.match("enum {")) {
      for (; !tokens_.match("} ;"); tokens_.accept(","))
        define(tokens_.name(), {Numbers(32), true});
    }
    std::string prefix;
    for (const std::string role : {"inputs", "outputs", "state"}) {
      tokens_.expect("typedef struct $ {");
      if (prefix.empty()) prefix = tokens_.words[0].substr(0, tokens_.words[0].rfind(role));
      while (!tokens_.match("} " + (prefix + role) + " ;")) read_member(members_[role]);
    }
    const std::string reset = "void " + prefix + "reset ( " + prefix + "state * state )";
    const std::string step = "void " + prefix + "step ( " + prefix + "state * state , const " +
                             prefix + "inputs * in , " + prefix + "outputs * out )";
    tokens_.expect(reset + " ; " + step + (has_guard ? " ; # endif" : " ;"));
    if (has_guard && !tokens_.starts_line()) tokens_.fail("expected the end of the line");
    return {reset, step};
  }

  void read_member(std::map<std::string, Value>& members) {
    Value type{{unassigned}, tokens_.peek() == "signed", false, Kind::variable};
    type.is_array = tokens_.match("_Bool $ [ $ ] ;");
    type.is_vector =
        type.is_array || tokens_.match("signed $ : $ ;") || tokens_.match("unsigned $ : $ ;");
    if (type.is_vector) {
      type.bits.resize(tokens_.number(tokens_.words[1], type.is_array ? 1'000'000 : 31),
                       unassigned);
    } else if (!tokens_.match("_Bool $ ;")) {
      tokens_.expect("unsigned $ ;");
      type.bits.resize(32, unassigned);
    }
    if (!members.emplace(tokens_.words[0], type).second) tokens_.fail("the name is taken");
  }

  void read_c_statement() {
    const Kind kind = tokens_.accept("const") ? Kind::constant : Kind::variable;
    const bool is_bool = tokens_.accept("_Bool");
    if (is_bool || tokens_.accept("unsigned")) {
      define(tokens_.name(), {Numbers(is_bool ? 1 : 32), false, false, kind});
      tokens_.expect(";");
    } else if (!tokens_.match("( void ) $ ;")) {
      statement(wire_true, Kind::variable);
    }
  }

  const File& file_;
  std::map<std::string, std::map<std::string, Value>> members_;  // of each struct
  std::vector<std::pair<std::string, const Value*>> ports_;
  std::map<std::string, Numbers> present_;  // the sources of each variable that holds state
  std::map<std::string, Numbers> initial_;
};

/// The content tells the format. `included` reads a header of C.
inline Circuit read_circuit(const File& file, const std::function<File(std::string)>& included) {
  if (file.bytes.rfind("aag ", 0) == 0 || file.bytes.rfind("aig ", 0) == 0)
    return AigerReader(file).read();
  const bool is_c = Tokens(file, Language::program).peek() != "module";
  ProgramReader reader(file, is_c);
  return is_c ? reader.read_c(included) : reader.read_verilog();
}

}  // namespace minsynth::audit
