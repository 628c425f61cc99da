// Reads the Verilog and the C that minsynth writes, as gates or as a `case` over
// states. docs/formats.md has the subset. Each token is either understood or refused.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/circuit.h"
#include "audit/statements.h"

namespace minsynth::audit {

class ProgramReader : Statements {
 public:
  /// `locals` are the signals that the specification allows to be no ports.
  ProgramReader(const File& file, Language language, std::set<std::string> locals)
      : Statements(file, language),
        locals_(std::move(locals)),
        local_prefix_(language == Language::c ? "local." : "local_") {}

  /// Each wire is driven once, before it is read, so the order of the text is the order of events.
  Circuit read_verilog() {
    find_clocked_names();
    tokens_.expect("module $ ( input wire $ , input wire $");
    const std::string clock = circuit_.clock = tokens_.words[1];
    const std::string reset = circuit_.reset = tokens_.words[2];
    for (const std::string& name : {clock, reset}) declare(name, {{unassigned}});
    while (tokens_.accept(",")) read_verilog_port();
    check_control_name(clock, "clk");
    check_control_name(reset, "rst");
    tokens_.expect(") ;");
    while (tokens_.peek() != "always" && tokens_.peek() != "endmodule") read_verilog_item();
    if (tokens_.match("always @ *")) {
      has_read_source_ = false;
      statement(wire_true, Kind::variable);
      if (!has_read_source_)
        tokens_.fail("a simulator never runs this `always @*`: it reads nothing");
    }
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
    if (tokens_.match("# include")) {
      read_included_header(included);
    } else {
      read_c_header();
    }
    for (const Member& member : state_) add_state("state->" + member.name, member.type);
    tokens_.expect(head_of_reset() + " {");
    while (!tokens_.accept("}")) assignment(wire_true, Kind::variable);
    for (const auto& [name, now] : present_) note_reset(name, variables_.at(name).bits);

    for (const Member& member : inputs_) add_port(Side::input, "in->", member);
    for (const Member& member : outputs_) add_port(Side::output, "out->", member);
    tokens_.expect(head_of_step() + " {");
    while (!tokens_.accept("}")) read_c_statement();
    for (const auto& [name, bits] : present_) variables_.at(name).next = variables_.at(name).bits;
    return finished();
  }

 private:
  enum class Side : bool { input, output };

  /// A port of Verilog, or a member of a struct of C.
  struct Member {
    std::string name;
    Value type;
    std::string renamed_from;  // what the comment after it says; empty if it says nothing
  };

  Value with_sources(Value value, Kind kind) {
    for (Wire& bit : value.bits) bit = circuit_.add_node();
    value.next = value.bits;
    value.kind = kind;
    value.is_source = true;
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

  void add_port(Side side, const std::string& scope, const Member& port) {
    const Value& type = port.type;
    const Value& value =
        declare(scope + port.name, side == Side::input ? with_sources(type, Kind::constant) : type);
    ports_.emplace_back(port, &value);
  }

  /// `name` is a port, and has just been declared. A comment there may hold the signal's own name,
  /// of which the port's must be the stem, perhaps with a number.
  std::string remark_on(const std::string& name) const {
    const std::string_view gap = tokens_.gap();
    const std::size_t end = gap.find("\" */");
    if (gap.substr(0, 5) != " /* \"" || end == std::string_view::npos || end < 5) return "";
    const std::string original = unescaped(gap.substr(5, end - 5), Language::c).value_or("");
    const std::string stem = stem_of(quoted_name(original));
    return is_numbered_form(stem_of(quoted_name(name)), stem) ? original : "";
  }

  void define(const std::string& name, Value type, const Value& value) {
    type.bits = fitted(value, type);
    declare(name, type);
  }

  void expect_end() const {
    if (!tokens_.peek().empty()) tokens_.fail("expected the end of the file");
  }

  /// Bit i of a vector x is the port x_i.
  Circuit finished() {
    expect_end();
    for (const auto& [port, value] : ports_) {
      if (port.name == "unused" && value->bits[0] == unassigned) continue;  // it fills a struct
      auto& side = value->is_source ? circuit_.inputs : circuit_.outputs;
      Number bit = 0;
      for (const Wire wire : known(*value).bits) {
        const std::string index = value->is_vector ? "_" + std::to_string(bit++) : "";
        const std::string original = port.renamed_from.empty() ? "" : port.renamed_from + index;
        side.push_back({port.name + index, wire, original});
      }
    }
    add_locals();
    for (const auto& [name, now] : present_) {
      for (Number bit = 0; bit < now.size(); ++bit) {
        const Wire initial = initial_[name].empty() ? unassigned : initial_[name][bit];
        if (initial > wire_true) tokens_.fail("`" + name + "` is not reset to a constant");
        circuit_.latches.push_back({now[bit], variables_.at(name).next[bit], initial});
      }
    }
    return circuit_;
  }

  /// The local x is the inner variable `local_x` in Verilog, and `local.x` in C.
  void add_locals() {
    for (const auto& [name, value] : variables_) {
      const auto is_port = [&, &value = value](const auto& port) { return port.second == &value; };
      if (name.rfind(local_prefix_, 0) != 0 || value.is_source) continue;
      if (std::any_of(ports_.begin(), ports_.end(), is_port)) continue;
      for (Number bit = 0; bit < value.bits.size(); ++bit) {
        std::string signal = name.substr(local_prefix_.size());
        if (value.is_vector) signal += "_" + std::to_string(bit);
        if (locals_.count(signal) != 0)
          circuit_.outputs.push_back({signal, known(value).bits[bit]});
      }
    }
  }

  /// A `reg` is a latch if `<=` follows its name somewhere.
  void find_clocked_names() {
    Tokens ahead = tokens_;
    for (std::string name; !ahead.peek().empty();) {
      const std::string token = ahead.take();
      if (token == "<=") clocked_names_.insert(name);
      if (token != "[" && token != "]" && !starts_with_digit(token)) name = token;
    }
  }

  /// Ports are wired by name, so only the name tells the clock from the reset. It has a number if
  /// a signal has taken the plain one.
  void check_control_name(const std::string& name, const std::string& usual) const {
    if (!is_numbered_form(name, usual) || variables_.count(usual) == 0)
      tokens_.fail("the first two ports must be `clk` and `rst`, in this order");
  }

  Value read_verilog_type(Kind kind) {
    Value type{{unassigned}, tokens_.accept("signed"), tokens_.match("[ % : 0 ]"), kind};
    if (type.is_vector) type.bits.resize(tokens_.number(tokens_.words[0]) + 1, unassigned);
    return type;
  }

  void read_verilog_port() {
    const bool is_input = tokens_.match("input wire");
    const bool is_reg = !is_input && tokens_.match("output reg");
    if (!is_input && !is_reg) tokens_.expect("output wire");
    const Value type = read_verilog_type(is_reg ? Kind::variable : Kind::net);
    const std::string name = tokens_.name();
    add_port(is_input ? Side::input : Side::output, "", {name, type, remark_on(name)});
  }

  void read_verilog_item() {
    if (tokens_.accept("assign")) return assignment(wire_true, Kind::net);
    if (tokens_.match("wire $ = & { 1'b0")) {  // names the unread ports, for linters
      declare(tokens_.words[0], {{unassigned}});
      while (tokens_.accept(",")) mention();
      tokens_.expect("}");
    } else if (tokens_.accept("reg")) {
      read_reg();
    } else {
      const bool is_parameter = tokens_.accept("localparam");
      if (!is_parameter) tokens_.expect("wire");
      const Value type = read_verilog_type(Kind::constant);
      const std::string name = tokens_.name();
      tokens_.expect("=");
      define(name, type, is_parameter ? literal() : expression());
    }
    tokens_.expect(";");
  }

  void read_reg() {
    Value type = read_verilog_type(Kind::variable);
    const std::string name = tokens_.name();
    if (clocked_names_.count(name) == 0) {
      declare(name, type);
      return;
    }
    type.kind = Kind::latch;
    add_state(name, type);
    if (tokens_.accept("=")) initial_[name] = fitted(literal(), type);
  }

  /// A name whose value is not used.
  void mention() {
    const std::string name = tokens_.name();
    if (variables_.count(name) == 0) tokens_.fail("`" + name + "` is no variable here");
  }

  std::string head_of_reset() const {
    return "void " + prefix_ + "reset ( " + prefix_ + "state * state )";
  }

  std::string head_of_step() const {
    return "void " + prefix_ + "step ( " + prefix_ + "state * state , const " + prefix_ +
           "inputs * in , " + prefix_ + "outputs * out )";
  }

  void read_included_header(const std::function<File(std::string)>& included) {
    const std::string path = tokens_.take();
    const bool is_plain = path.find_first_of("\\?") == std::string::npos;
    if (path[0] != '"' || !is_plain || !tokens_.accept(Tokens::end_of_directive))
      tokens_.fail("expected a file");
    Tokens code = std::exchange(tokens_, {included(path.substr(1, path.size() - 2)), Language::c});
    const std::string guard = read_c_header();
    expect_end();
    tokens_ = std::move(code);
    tokens_.note_macro(guard);
  }

  /// Returns the name of its include guard, if it has one.
  std::string read_c_header() {
    std::string guard;
    if (tokens_.match("# ifndef $ \n")) {
      guard = tokens_.words[0];
      const bool is_usual = guard.find("_H") != std::string::npos;
      if (!is_usual || !tokens_.match("# define " + guard + " \n"))
        tokens_.fail("expected an include guard");
      tokens_.note_macro(guard);
    }
    while (tokens_.match("enum {")) read_enumeration();
    if (!tokens_.match("typedef struct $ {")) tokens_.fail("expected the struct of the inputs");
    const std::string tag = tokens_.words[0];
    prefix_ = tag.substr(0, tag.rfind("inputs"));
    if (tag != prefix_ + "inputs") tokens_.fail("expected the struct of the inputs");
    inputs_ = read_members("inputs");
    tokens_.expect("typedef struct " + prefix_ + "outputs {");
    outputs_ = read_members("outputs");
    tokens_.expect("typedef struct " + prefix_ + "state {");
    state_ = read_members("state");
    for (const char* role : {"inputs", "outputs", "state", "reset", "step"}) {
      if (!tokens_.is_name(prefix_ + role)) tokens_.fail("`" + prefix_ + role + "` is no name");
      declare(prefix_ + role, {{unassigned}});
    }
    tokens_.expect(head_of_reset() + " ; " + head_of_step() + " ;");
    if (!guard.empty() && !tokens_.match("# endif \n")) tokens_.fail("expected `#endif`");
    return guard;
  }

  void read_enumeration() {
    do {
      tokens_.expect("$ =");
      const std::string name = tokens_.words[0];
      define(name, {Numbers(32), true}, literal());
    } while (tokens_.accept(","));
    tokens_.expect("} ;");
  }

  std::vector<Member> read_members(const std::string& role) {
    std::vector<Member> members;
    do {
      members.push_back(read_member());
    } while (!tokens_.match("} " + prefix_ + role + " ;"));
    return members;
  }

  Member read_member() {
    Value type{{unassigned}, tokens_.peek() == "signed", false, Kind::variable};
    type.is_array = tokens_.match("_Bool $ [ % ] ;");
    type.is_vector =
        type.is_array || tokens_.match("signed $ : % ;") || tokens_.match("unsigned $ : % ;");
    if (type.is_vector) {
      type.bits.resize(tokens_.number(tokens_.words[1], type.is_array ? 1'000'000 : 31),
                       unassigned);
    } else if (!tokens_.match("_Bool $ ;")) {
      tokens_.expect("unsigned $ ;");
      type.bits.resize(32, unassigned);
    }
    return {tokens_.words[0], type, remark_on(tokens_.words[0])};
  }

  void read_c_statement() {
    const bool is_constant = tokens_.accept("const");
    const bool is_bool = tokens_.accept("_Bool");
    if (is_bool || tokens_.accept("unsigned")) {
      const Kind kind = is_constant ? Kind::constant : Kind::variable;
      const std::string name = tokens_.name();
      tokens_.expect("=");
      define(name, {Numbers(is_bool ? 1 : 32), false, false, kind}, expression());
      tokens_.expect(";");
    } else if (is_constant) {
      tokens_.fail("expected a type");
    } else if (tokens_.match("struct {")) {
      do {
        const Member member = read_member();
        declare(local_prefix_ + member.name, member.type);
      } while (!tokens_.match("} local ;"));
      declare("local", {{unassigned}});
    } else if (tokens_.match("( void )")) {
      mention();
      tokens_.expect(";");
    } else {
      statement(wire_true, Kind::variable);
    }
  }

  std::set<std::string> locals_;
  std::string local_prefix_;
  std::set<std::string> clocked_names_;
  std::string prefix_;  // of the names that a file of C declares
  std::vector<Member> inputs_;
  std::vector<Member> outputs_;
  std::vector<Member> state_;
  std::vector<std::pair<Member, const Value*>> ports_;
  std::map<std::string, Numbers> present_;  // the sources of each variable that holds state
  std::map<std::string, Numbers> initial_;
};

/// Icarus Verilog takes a byte-order mark for text, and does not end a comment at a lone CR.
inline void check_verilog_bytes(const File& file) {
  if (file.bytes.rfind(byte_order_mark, 0) == 0)
    throw Refusal(file.path + ":1: Verilog tools stumble on a byte-order mark; save it without");
  for (std::size_t at = 0; (at = file.bytes.find('\r', at)) != std::string::npos;) {
    if (file.bytes[++at] != '\n')
      throw Refusal(file.path + ": Verilog tools disagree on a lone CR; save it with LF or CRLF");
  }
}

/// The content tells the format. `included` reads a header of C.
inline Circuit read_circuit(const File& file, const std::function<File(std::string)>& included,
                            const std::set<std::string>& locals) {
  if (file.bytes.rfind("aig ", 0) == 0) return AigerReader(file).read();
  const std::string first_word = Tokens(file, Language::c).peek();
  if (first_word == "aag") return AigerReader({file.path, visible_text(file)}).read();
  if (first_word != "module") return ProgramReader(file, Language::c, locals).read_c(included);
  check_verilog_bytes(file);
  return ProgramReader(file, Language::verilog, locals).read_verilog();
}

}  // namespace minsynth::audit
