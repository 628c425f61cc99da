/// Verilog and C. Both are one assignment for each gate, then the outputs, then the latches.
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "io/machines/circuit_formats.h"
#include "io/machines/names.h"
#include "print/quoting.h"

namespace minsynth {
namespace {

/// How a language spells the wires of a circuit.
struct WireSpelling {
  std::string falsity;
  std::string truth;
  std::string negation;
  std::string conjunction;
  std::string gate_prefix;
  std::vector<std::string> sources;

  std::string operator()(Wire wire) const {
    if (wire.is_constant()) return wire.is_negated() ? truth : falsity;
    const std::size_t number = Aig::source_number(wire.node());
    return (wire.is_negated() ? negation : "") +
           (number < sources.size() ? sources[number]
                                    : gate_prefix + std::to_string(number - sources.size()));
  }
};

std::string gate_assignments(const Aig& logic, const WireSpelling& spell, const char* declaration,
                             const Budget& budget) {
  std::string text;
  for (const AigNode node : logic.nodes()) {
    if (!logic.is_gate(node)) continue;
    budget.spend(8);
    const auto [left, right] = logic.gate(node);
    text += declaration + spell(Wire(node)) + " = " + spell(left) + spell.conjunction +
            spell(right) + ";\n";
  }
  return text;
}

/// A comment with the name that the signal has in the specification, if it has another here.
std::string original_name(const Signals& signals, const NameScope& names, SignalId signal) {
  if (names[signal] == signals.name(signal)) return "";
  return " /* " + quoted_for_comment(signals.name(signal)) + " */";
}

std::string c_struct(const std::string& name, const std::string& members) {
  return "typedef struct " + name + " {\n" +
         (members.empty() ? "  _Bool unused; /* C has no empty struct. */\n" : members) + "} " +
         name + ";\n\n";
}

std::string c_signal_members(const Signals& signals, const NameScope& names,
                             const std::vector<SignalId>& listed) {
  std::string text;
  for (const SignalId signal : listed) {
    text += "  _Bool " + names[signal] + ';' + original_name(signals, names, signal) + '\n';
  }
  return text;
}

std::vector<SignalId> output_ports(const Signals& signals, const std::set<SignalId>& locals) {
  std::vector<SignalId> ports;
  for (const SignalId output : signals.outputs()) {
    if (locals.count(output) == 0) ports.push_back(output);
  }
  return ports;
}

std::string c_step_body(const Circuit& circuit, const Signals& signals,
                        const std::set<SignalId>& locals, const NameScope& names,
                        const Budget& budget) {
  WireSpelling spell{"0", "1", "!", " && ", "g", {}};
  for (const SignalId input : signals.inputs()) spell.sources.push_back("in->" + names[input]);
  std::string text = c_locals(c_signal_members(signals, names, {locals.begin(), locals.end()}));
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    spell.sources.push_back('s' + std::to_string(latch));
    text += "  const _Bool " + spell.sources.back() + " = state->latch[" + std::to_string(latch) +
            "];\n";
  }
  text += gate_assignments(circuit.logic, spell, "  const _Bool ", budget);
  for (std::size_t port = 0; port < circuit.outputs.size(); ++port) {
    const SignalId output = signals.outputs()[port];
    const bool is_local = locals.count(output) != 0;
    text +=
        "  " + (is_local ? c_local(signals.name(output), names[output]) : "out->" + names[output]);
    text += " = " + spell(circuit.outputs[port]) + ";\n";
  }
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    text += "  state->latch[" + std::to_string(latch) + "] = " + spell(circuit.next[latch]) + ";\n";
  }
  const IdVector<AigNode, bool> used = circuit.logic.cone_of(circuit.roots());
  bool reads_input = false;
  for (std::size_t input = 0; input < circuit.input_count(); ++input) {
    if (used[Aig::source(input).node()]) reads_input = true;
  }
  if (circuit.next.empty()) text += "  (void)state;\n";
  if (!reads_input) text += "  (void)in;\n";
  if (circuit.outputs.size() == locals.size()) text += "  (void)out;\n";
  if (!locals.empty()) text += "  (void)local;\n";
  return text;
}

}  // namespace

std::string write_verilog(const Circuit& circuit, const Signals& signals,
                          const std::set<SignalId>& locals, const std::string& name,
                          const Budget& budget) {
  NameScope names(signals, verilog_naming());
  const std::string clock = names.fresh("clk");
  const std::string reset = names.fresh("rst");
  const std::string state = names.fresh("state");
  WireSpelling spell{"1'b0", "1'b1", "~", " & ", names.fresh_prefix("g"), {}};

  std::string text = "// Written by minsynth. Each rising edge of " + clock + " ends a step; " +
                     reset + " is synchronous.\nmodule " + verilog_naming().repair(name) +
                     " (\n  input wire " + clock + ",\n  input wire " + reset;
  for (const SignalId input : signals.inputs()) {
    text += ",\n  input wire " + names[input] + original_name(signals, names, input);
    spell.sources.push_back(names[input]);
  }
  for (const SignalId output : output_ports(signals, locals)) {
    text += ",\n  output wire " + names[output] + original_name(signals, names, output);
  }
  text += "\n);\n";

  const std::size_t latches = circuit.latch_count();
  const std::string zero = std::to_string(latches) + "'b0";
  for (std::size_t latch = 0; latch < latches; ++latch) {
    spell.sources.push_back(state + '[' + std::to_string(latch) + ']');
  }
  if (latches > 0)
    text += "  reg [" + std::to_string(latches - 1) + ":0] " + state + " = " + zero + ";\n";
  text += gate_assignments(circuit.logic, spell, "  wire ", budget);
  for (std::size_t port = 0; port < circuit.outputs.size(); ++port) {
    const SignalId output = signals.outputs()[port];
    text += locals.count(output) != 0 ? "  wire " + verilog_local(signals.name(output), names)
                                      : "  assign " + names[output];
    text += " = " + spell(circuit.outputs[port]) + ";\n";
  }
  if (latches > 0) {
    text += "  always @(posedge " + clock + ") begin\n    if (" + reset + ") begin\n      " +
            state + " <= " + zero + ";\n    end else begin\n";
    for (std::size_t latch = 0; latch < latches; ++latch) {
      text += "      " + spell(circuit.latch(latch)) + " <= " + spell(circuit.next[latch]) + ";\n";
    }
    text += "    end\n  end\n";
  }
  return text + "endmodule\n";
}

CProgram c_program(const std::string& prefix, const std::string& inputs, const std::string& outputs,
                   const std::string& state, const std::string& resets,
                   const std::string& step_body) {
  const std::string reset = "void " + prefix + "reset(" + prefix + "state *state)";
  const std::string step = "void " + prefix + "step(" + prefix + "state *state, const " + prefix +
                           "inputs *in, " + prefix + "outputs *out)";
  const std::string reset_body = state.empty() ? "  state->unused = 0;\n" : resets;
  return {"/* Written by minsynth. Call " + prefix + "reset once, and then " + prefix +
              "step for each step. */\n",
          c_struct(prefix + "inputs", inputs) + c_struct(prefix + "outputs", outputs) +
              c_struct(prefix + "state", state) + reset + ";\n" + step + ";\n",
          '\n' + reset + " {\n" + reset_body + "}\n\n" + step + " {\n" + step_body + "}\n"};
}

std::string c_locals(const std::string& members) {
  if (members.empty()) return "";
  std::string text = "  struct {\n  ";
  for (const char c : members) text += c == '\n' ? "\n  " : std::string(1, c);
  return text + "} local;\n";
}

std::string write_c(const Circuit& circuit, const Signals& signals,
                    const std::set<SignalId>& locals, const std::string& name,
                    const Budget& budget) {
  const NameScope names(signals, c_naming());
  const std::size_t latches = circuit.latch_count();
  const std::string state = latches == 0 ? "" : "  _Bool latch[" + std::to_string(latches) + "];\n";
  std::string resets;
  for (std::size_t latch = 0; latch < latches; ++latch) {
    resets += "  state->latch[" + std::to_string(latch) + "] = 0;\n";
  }
  const CProgram program =
      c_program(c_naming().repair(name) + '_', c_signal_members(signals, names, signals.inputs()),
                c_signal_members(signals, names, output_ports(signals, locals)), state, resets,
                c_step_body(circuit, signals, locals, names, budget));
  return program.comment + '\n' + program.declarations + program.definitions;
}

}  // namespace minsynth
