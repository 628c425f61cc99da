/// Verilog and C around the statements of case_program.h.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/machines/case_program.h"
#include "io/machines/circuit_formats.h"

namespace minsynth {
namespace {

class CaseVerilog : public CaseLanguage {
 public:
  explicit CaseVerilog(std::vector<Variable> variables)
      : CaseLanguage(std::move(variables), verilog_naming()),
        clock_(names().fresh("clk")),
        reset_(names().fresh("rst")) {}

  std::string truth(bool value) override { return value ? "1'b1" : "1'b0"; }

  std::string whole(const Variable& variable) override {
    mentioned_.insert(variable.bits.begin(), variable.bits.end());
    return name_of(variable);
  }

  std::string bit(SignalId signal) override {
    mentioned_.insert(signal);
    const Variable& variable = owner(signal);
    if (variable.type == Variable::Type::bit) return name_of(variable);
    return name_of(variable) + '[' + std::to_string(position(signal)) + ']';
  }

  std::string value(const Variable& variable, std::int64_t code) override {
    std::string literal = (code < 0 ? "-" : "") + std::to_string(variable.bits.size()) +
                          (variable.is_signed() ? "'sd" : "'d") + std::to_string(std::abs(code));
    std::string name = has_numeric_value(variable) ? constant_name("", variable, code) : "";
    if (name.empty()) return literal;
    parameters_[{variable.type_name, code}] =
        "  localparam " + range(variable.bits.size()) + name + " = " + literal + ";\n";
    return name;
  }

  std::string present(const Register& held) const override { return held.name; }
  std::string number(const Register& held, std::size_t value) const override {
    return std::to_string(held.width) + "'d" + std::to_string(value);
  }
  CaseWords case_words(const Register& held) const override {
    return {"case (" + held.name + ')', "", " begin", "end", "endcase"};
  }
  std::string set_bit(SignalId output, const std::string& condition) override {
    return bit(output) + " = " + condition + ';';
  }

  WrittenMachine finish(const WriteOptions& options) override {
    const auto is_read = [&](SignalId s) { return owner(s).direction == Direction::input; };
    // A simulator never runs an `always @*` that reads nothing.
    if (registers().empty() && std::none_of(mentioned_.begin(), mentioned_.end(), is_read)) {
      add_register("state", 2);
    }
    const std::string step = "  always @* begin\n" + defaults() + statements("    ") + "  end\n";
    return {"// Written by minsynth. Each rising edge of " + clock_ + " ends a step. Hold " +
                reset_ + " at 1 for one edge to start.\n" +
                "// A port may be called like a word of C++, which is no fault in Verilog.\n"
                "/* verilator lint_off SYMRSVDWORD */\n"
                "module " +
                verilog_naming().repair(options.name) + " (\n" + ports() + "\n);\n" +
                declarations() + '\n' + step + clocked_block() + "endmodule\n",
            std::nullopt};
  }

 private:
  static std::string range(std::size_t width) { return '[' + std::to_string(width - 1) + ":0] "; }

  std::string name_of(const Variable& variable) const {
    return variable.is_local ? verilog_local(variable.name, names()) : identifier(variable);
  }

  static std::string type_of(const Variable& variable) {
    const std::string sign = variable.is_signed() ? "signed " : "";
    return variable.type == Variable::Type::bit ? sign : sign + range(variable.bits.size());
  }

  std::string ports() const {
    std::string text = "  input wire " + clock_ + ",\n  input wire " + reset_;
    for (const Direction direction : {Direction::input, Direction::output}) {
      for (const Variable& variable : variables()) {
        if (variable.direction != direction || variable.is_local) continue;
        text += direction == Direction::input ? ",\n  input wire " : ",\n  output reg ";
        text += type_of(variable) + name_of(variable) + remark(variable);
      }
    }
    return text;
  }

  std::string declarations() {
    std::string text;
    for (const auto& [constant, line] : parameters_) text += line;
    for (const Register& held : registers()) {
      text += "  reg " + range(held.width) + held.name + ";\n";
      text += "  reg " + range(held.width) + held.next + ";\n";
    }
    for (const std::string& name : temporaries()) text += "  reg " + name + ";\n";
    std::string locals;
    for (const Variable& variable : variables()) {
      if (!variable.is_local) continue;
      text += "  reg " + type_of(variable) + name_of(variable) + ';' + remark(variable) + '\n';
      locals += ", " + name_of(variable);
    }
    std::string unread = registers().empty() ? ", " + clock_ + ", " + reset_ + locals : locals;
    const auto is_mentioned = [&](SignalId signal) { return mentioned_.count(signal) != 0; };
    for (const Variable& variable : variables()) {
      if (variable.direction == Direction::output) continue;
      if (std::all_of(variable.bits.begin(), variable.bits.end(), is_mentioned)) continue;
      unread += ", " + name_of(variable);
    }
    // The idiom by which linters know that these names are ignored on purpose.
    if (!unread.empty())
      text += "  wire " + names().fresh("unused") + " = &{1'b0" + unread + "};\n";
    return text;
  }

  std::string defaults() {
    std::string text;
    for (const Variable& variable : variables()) {
      if (variable.direction == Direction::input) continue;
      const bool is_bit = variable.type == Variable::Type::bit;
      text += "    " + name_of(variable) + " = " + (is_bit ? truth(false) : value(variable, 0));
      text += ";\n";
    }
    for (const Register& held : registers()) text += "    " + held.next + " = " + held.name + ";\n";
    for (const std::string& name : temporaries()) text += "    " + name + " = 1'b0;\n";
    return text;
  }

  std::string clocked_block() const {
    if (registers().empty()) return "";
    std::string text =
        "\n  always @(posedge " + clock_ + ") begin\n    if (" + reset_ + ") begin\n";
    for (const Register& held : registers()) {
      text += "      " + held.name + " <= " + number(held, 0) + ";\n";
    }
    text += "    end else begin\n";
    for (const Register& held : registers()) {
      text += "      " + held.name + " <= " + held.next + ";\n";
    }
    return text + "    end\n  end\n";
  }

  std::string clock_;
  std::string reset_;
  std::set<SignalId> mentioned_;
  /// The declarations of the constants that are used; linters object to the others.
  std::map<std::pair<std::string, std::int64_t>, std::string> parameters_;
};

class CaseC : public CaseLanguage {
 public:
  CaseC(std::vector<Variable> variables, const std::string& name)
      : CaseLanguage(std::move(variables), c_naming()), prefix_(c_naming().repair(name) + '_') {}

  std::string truth(bool value) override { return value ? "1" : "0"; }

  std::string whole(const Variable& variable) override {
    if (variable.is_local) return c_local(variable.name, identifier(variable));
    const bool is_input = variable.direction == Direction::input;
    reads_input_ = reads_input_ || is_input;
    return (is_input ? "in->" : "out->") + identifier(variable);
  }

  std::string bit(SignalId signal) override {
    const Variable& variable = owner(signal);
    const std::size_t index = position(signal);
    if (variable.type == Variable::Type::bit) return whole(variable);
    if (!has_numeric_value(variable)) return whole(variable) + '[' + std::to_string(index) + ']';
    return '(' + whole(variable) + " & " + std::to_string(std::int64_t{1} << index) + ')';
  }

  std::string value(const Variable& variable, std::int64_t code) override {
    const std::string name = constant_name(prefix_, variable, code);
    return name.empty() ? std::to_string(code) : name;
  }

  std::string present(const Register& held) const override { return "state->" + held.name; }
  std::string number(const Register& /*held*/, std::size_t value) const override {
    return std::to_string(value);
  }
  CaseWords case_words(const Register& held) const override {
    return {"switch (" + present(held) + ") {", "case ", "", "  break;", "}"};
  }
  std::string set_bit(SignalId output, const std::string& condition) override {
    const Variable& variable = owner(output);
    if (!has_numeric_value(variable)) return bit(output) + " = " + condition + ';';
    const std::string weight = std::to_string(bit_weight(variable, position(output)));
    return "if (" + condition + ") " + whole(variable) + " |= " + weight + ';';
  }

  WrittenMachine finish(const WriteOptions& options) override {
    std::string members;
    std::string resets;
    for (const Register& held : registers()) {
      members += "  unsigned " + held.name + ";\n";
      resets += "  " + present(held) + " = 0;\n";
    }
    const std::string guard = names().fresh(prefix_ + "H");
    const std::string constants = enumerations();
    const auto [comment, declarations, code] =
        c_program(prefix_, members_for(Direction::input), members_for(Direction::output), members,
                  resets, body());
    const std::string header = comment + "#ifndef " + guard + "\n#define " + guard + "\n\n" +
                               constants + declarations + "\n#endif\n";
    if (options.header_file.empty()) return {header + code, std::nullopt};
    return {comment + "#include \"" + options.header_file + "\"\n" + code, std::nullopt, header};
  }

 private:
  std::string enumerations() {
    std::string text;
    std::set<std::string> types;
    for (const Variable& variable : variables()) {
      if (!has_numeric_value(variable) || variable.constants.empty()) continue;
      if (!types.insert(variable.type_name).second) continue;
      std::set<std::int64_t> codes;
      for (const Variable::Constant& constant : variable.constants) {
        const std::int64_t code = code_of(constant);
        if (!codes.insert(code).second) continue;
        text += codes.size() == 1 ? "enum {\n  " : ",\n  ";
        text += value(variable, code) + " = " + std::to_string(code);
      }
      text += "\n};\n\n";
    }
    return text;
  }

  /// Numbers are bit-fields, so that a member has just the values that were synthesized for.
  std::string members_for(Direction direction, bool are_local = false) const {
    std::string text;
    for (const Variable& variable : variables()) {
      if (variable.direction != direction || variable.is_local != are_local) continue;
      const std::string width = std::to_string(variable.bits.size());
      if (has_numeric_value(variable)) {
        text += variable.is_signed() ? "  signed " : "  unsigned ";
        text += identifier(variable) + " : " + width;
      } else {
        text += "  _Bool " + identifier(variable);
        if (variable.type != Variable::Type::bit) text += '[' + width + ']';
      }
      text += ';' + remark(variable) + '\n';
    }
    return text;
  }

  std::string body() {
    const std::string locals = c_locals(members_for(Direction::output, true));
    std::string text = locals;
    for (const Register& held : registers()) {
      text += "  unsigned " + held.next + " = " + present(held) + ";\n";
    }
    for (const std::string& name : temporaries()) text += "  _Bool " + name + " = 0;\n";
    bool has_outputs = false;
    for (const Variable& variable : variables()) {
      if (variable.direction == Direction::input) continue;
      has_outputs = has_outputs || !variable.is_local;
      if (has_numeric_value(variable)) {
        text += "  " + whole(variable) + " = " + value(variable, 0) + ";\n";
      } else {
        for (const SignalId signal : variable.bits) text += "  " + bit(signal) + " = 0;\n";
      }
    }
    text += statements("  ") + '\n';
    for (const Register& held : registers())
      text += "  " + present(held) + " = " + held.next + ";\n";
    if (registers().empty()) text += "  (void)state;\n";
    if (!reads_input_) text += "  (void)in;\n";
    if (!has_outputs) text += "  (void)out;\n";
    if (!locals.empty()) text += "  (void)local;\n";
    return text;
  }

  std::string prefix_;
  bool reads_input_ = false;
};

}  // namespace

std::unique_ptr<CaseLanguage> case_verilog(std::vector<Variable> variables) {
  return std::make_unique<CaseVerilog>(std::move(variables));
}

std::unique_ptr<CaseLanguage> case_c(std::vector<Variable> variables, const std::string& name) {
  return std::make_unique<CaseC>(std::move(variables), name);
}

}  // namespace minsynth
