#include "io/machines/case_program.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "diagnose/simulator.h"
#include "print/quoting.h"
#include "spec/source.h"
#include "tuned/circuit/state_codes.h"

namespace minsynth {
namespace {

/// An output that takes more values in one state is assigned bit by bit.
constexpr std::size_t max_values_per_state = 16;

/// An assignment, and the letters on which it is made.
struct GuardedAssignment {
  Bdd letters;
  std::string statement;
};

/// `if`, `else if` and so on, for disjoint cases. Outside `care` anything may happen.
void add_decision(CaseLanguage& language, std::size_t depth,
                  const std::vector<GuardedAssignment>& cases, Bdd care) {
  std::vector<std::string> lines;
  for (const auto& [letters, statement] : cases) {
    std::string line = lines.empty() ? "" : "else ";
    if (!is_subset(care, letters)) line += "if (" + condition_text(letters, care, language) + ") ";
    lines.push_back(line + statement);
    care = care - letters;
  }
  for (const std::string& line : lines) language.add_line(depth, line);
}

/// The values that `variable` takes, greatest first, with the inputs for each. Nothing if they are
/// many. `when_set` gives the inputs that set a bit.
template <class WhenSet>
std::optional<std::vector<std::pair<std::int64_t, Bdd>>> values_taken(const Variable& variable,
                                                                      BddManager& bdds,
                                                                      WhenSet when_set) {
  std::vector<std::pair<std::int64_t, Bdd>> values{{0, bdds.constant(true)}};
  for (std::size_t index = variable.bits.size(); index-- > 0;) {
    const Bdd set = when_set(variable.bits[index]);
    for (const auto& [value, inputs] : std::exchange(values, {})) {
      if (intersects(inputs, set)) {
        values.emplace_back(value + bit_weight(variable, index), inputs & set);
      }
      if (!is_subset(inputs, set)) values.emplace_back(value, inputs - set);
    }
    if (values.size() > max_values_per_state) return std::nullopt;
  }
  return values;
}

/// `add_outputs(state, depth)` adds what the machine decides besides its successor. `reads` turns
/// a label into what selects the transition.
template <class AddOutputs, class Reads>
void add_case_statement(CaseLanguage& language, const Machine& machine, const std::string& wish,
                        AddOutputs add_outputs, Reads reads) {
  if (machine.size() == 1) return add_outputs(Machine::initial, 0);
  const CaseLanguage::Register held = language.add_register(wish, machine.size());
  const CaseLanguage::CaseWords words = language.case_words(held);
  const auto go_to = [&](std::size_t state) {
    return held.next + " = " + language.number(held, state) + ';';
  };
  language.add_line(0, words.open);
  for (const StateId state : machine.states()) {
    language.add_line(
        1, words.before_label + language.number(held, state.index()) + ':' + words.after_label);
    add_outputs(state, 2);
    std::vector<GuardedAssignment> moves;
    for (const auto& [label, target] : machine.transitions[state]) {
      if (target != state) moves.push_back({reads(label), go_to(target.index())});
    }
    add_decision(language, 2, moves, reads(allowed_letters(machine, state)));
    language.add_line(1, words.leave);
  }
  language.add_line(1, "default:" + words.after_label);
  language.add_line(2, go_to(0));
  language.add_line(1, words.leave);
  language.add_line(0, words.close);
}

using VariableGroup = std::set<const Variable*>;

/// A variable of which other parts drive some bits is `shared`, and cannot be assigned as a whole.
void add_part(CaseLanguage& language, const Machine& part, const std::string& wish,
              const VariableGroup& driven, const VariableGroup& shared) {
  BddManager& bdds = *part.bdds;
  const VariableSet outputs = bdds.set_of(part.signals.outputs());
  const Bdd always = bdds.constant(true);
  const auto add_outputs = [&](StateId state, std::size_t depth) {
    const Bdd letters = allowed_letters(part, state);
    const auto when_set = [&](SignalId bit) {
      // The bits of other parts are free here.
      return !exists_both(outputs, letters, bdds.literal(bit, false));
    };
    for (const Variable* variable : driven) {
      const bool as_a_whole = has_numeric_value(*variable) && shared.count(variable) == 0;
      if (const auto values = as_a_whole ? values_taken(*variable, bdds, when_set) : std::nullopt) {
        std::vector<GuardedAssignment> cases;
        for (const auto& [code, inputs] : *values) {
          const std::string value = language.value(*variable, code);
          cases.push_back({inputs, language.whole(*variable) + " = " + value + ';'});
        }
        add_decision(language, depth, cases, always);
        continue;
      }
      for (const SignalId bit : variable->bits) {
        const Bdd inputs = when_set(bit);
        if (inputs.is_false()) continue;
        language.add_line(depth, language.set_bit(bit, condition_text(inputs, always, language)));
      }
    }
  };
  add_case_statement(language, part, wish, add_outputs,
                     [&](Bdd label) { return exists(outputs, label); });
}

/// An abbreviation for each gate, and a register for each latch, which is called `stem` and its
/// number. `use` gets the number and the text of each output.
template <class Use>
void add_circuit(CaseLanguage& language, const Circuit& circuit,
                 const std::vector<SignalId>& inputs, const std::string& stem, Use use,
                 const Budget& budget) {
  std::vector<CaseLanguage::Register> latches;
  while (latches.size() < circuit.latch_count()) {
    latches.push_back(language.add_register(stem + std::to_string(latches.size()), 2));
  }
  IdVector<AigNode, std::string> gates(circuit.logic.node_count());
  const auto spell = [&](Wire wire) {
    if (wire.is_constant()) return language.truth(wire.is_negated());
    const std::string sign = wire.is_negated() ? "!" : "";
    if (circuit.logic.is_gate(wire.node())) return sign + gates[wire.node()];
    const std::size_t source = Aig::source_number(wire.node());
    if (source < circuit.input_count()) return sign + language.bit(inputs[source]);
    return sign + language.present(latches[source - circuit.input_count()]);
  };
  const IdVector<AigNode, bool> is_used = circuit.logic.cone_of(circuit.roots());
  for (const AigNode node : circuit.logic.nodes()) {
    budget.spend(8);
    if (!circuit.logic.is_gate(node) || !is_used[node]) continue;
    const auto [left, right] = circuit.logic.gate(node);
    gates[node] = language.abbreviation(spell(left) + " && " + spell(right));
  }
  for (std::size_t port = 0; port < circuit.outputs.size(); ++port) {
    use(port, spell(circuit.outputs[port]));
  }
  for (std::size_t latch = 0; latch < latches.size(); ++latch) {
    language.add_line(0, latches[latch].next + " = " + spell(circuit.next[latch]) + ';');
  }
}

Signals names_of_variables(const std::vector<Variable>& variables) {
  std::vector<Signal> names;
  names.reserve(variables.size());
  for (const Variable& variable : variables) names.push_back({variable.name});
  return Signals(std::move(names));
}

}  // namespace

CaseLanguage::CaseLanguage(std::vector<Variable> variables, NamingRules rules)
    : Notation(std::move(variables)), names_(names_of_variables(this->variables()), rules) {}

CaseLanguage::Register CaseLanguage::add_register(const std::string& wish, std::size_t states) {
  const std::string name = names_.fresh(wish);
  registers_.push_back({name, names_.fresh(name + "_next"), bits_for(states)});
  return registers_.back();
}

void CaseLanguage::add_line(std::size_t depth, const std::string& line) {
  pending_.push_back(line);
  for (const std::string& text : std::exchange(pending_, {})) {
    lines_.push_back(text.empty() ? "" : std::string(2 * depth, ' ') + text);
  }
}

std::string CaseLanguage::abbreviation(const std::string& definition) {
  temporaries_.push_back(names_.fresh('t' + std::to_string(temporaries_.size())));
  pending_.push_back(temporaries_.back() + " = " + definition + ';');
  return temporaries_.back();
}

std::string CaseLanguage::remark(const Variable& variable) const {
  std::string text;
  if (identifier(variable) != variable.name) {
    text = " /* " + quoted_for_comment(variable.name) + " */";
  }
  if (variable.type == Variable::Type::integer) {
    text +=
        " /* " + std::to_string(variable.least) + ".." + std::to_string(variable.greatest) + " */";
  } else if (variable.type == Variable::Type::enumeration) {
    text += " /* enum " + c_naming().repair(variable.type_name) + " */";
  }
  return text;
}

std::string CaseLanguage::constant_name(const std::string& prefix, const Variable& variable,
                                        std::int64_t code) {
  for (const Variable::Constant& constant : variable.constants) {
    if (code_of(constant) != code) continue;
    std::string& name = constants_[{variable.type_name, code}];
    if (name.empty()) name = names_.fresh(prefix + variable.type_name + '_' + constant.name);
    return name;
  }
  return "";
}

std::string CaseLanguage::statements(const std::string& indent) const {
  std::string text;
  for (const std::string& line : lines_)
    text.append(line.empty() ? "" : indent).append(line) += '\n';
  return text;
}

void add_cases(CaseLanguage& language, const Controller& controller, const Budget& budget) {
  const std::vector<Machine> parts = decided(controller, budget).parts;
  std::vector<VariableGroup> driven(parts.size());
  VariableGroup seen;
  VariableGroup shared;
  // The last part only holds outputs at 0, which they are anyway.
  for (std::size_t index = 0; index + 1 < parts.size(); ++index) {
    for (const SignalId bit : circuit_part(parts[index], Semantics::mealy, budget).outputs) {
      const Variable* variable = &language.owner(bit);
      if (driven[index].insert(variable).second && !seen.insert(variable).second) {
        shared.insert(variable);
      }
    }
  }
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (driven[index].empty()) continue;
    language.add_line(0, "");
    const std::string owner = parts.size() == 2 ? "" : (*driven[index].begin())->name + '_';
    add_part(language, parts[index], owner + "state", driven[index], shared);
  }
}

void add_gates(CaseLanguage& language, const Circuit& circuit, const Signals& signals,
               const Budget& budget) {
  const auto assign = [&](std::size_t port, const std::string& value) {
    language.add_line(0, language.set_bit(signals.outputs()[port], value));
  };
  language.add_line(0, "");
  add_circuit(language, circuit, signals.inputs(), "latch", assign, budget);
}

void add_monitor(CaseLanguage& language, const Monitor& monitor, Semantics semantics,
                 const Budget& budget) {
  if (monitor.watchers.empty()) return;
  const CaseLanguage::Register broken = language.add_register("broken", 2);
  const std::string raise = broken.next + " = " + language.number(broken, 1) + ';';
  for (const auto& [requirement, automaton, detector] : monitor.watchers) {
    const std::string line = std::to_string(requirement.line);
    language.add_line(0, "");
    language.add_line(0, "/* The assumption in line " + line + ": " +
                             quoted_for_comment(on_one_line(requirement.text)) + " */");
    if (detector) {
      std::vector<SignalId> signals;
      while (signals.size() < detector->input_count()) signals.emplace_back(signals.size());
      const auto raise_if = [&](std::size_t /*port*/, const std::string& is_bad) {
        language.add_line(0, ("if (" + is_bad).append(") ").append(raise));
      };
      add_circuit(language, *detector, signals, "watch" + line + '_', raise_if, budget);
      continue;
    }
    const Machine watcher = compacted(automaton, budget);
    const auto add_alarm = [&](StateId state, std::size_t depth) {
      const Bdd bad = !allowed_letters(watcher, state);
      if (bad.is_false()) return;
      add_decision(language, depth, {{bad, raise}}, watcher.bdds->constant(true));
    };
    add_case_statement(language, watcher, "watch" + line, add_alarm, [](Bdd all) { return all; });
  }
  const std::string alarm = semantics == Semantics::mealy ? broken.next : language.present(broken);
  language.add_line(0, "");
  language.add_line(0, language.set_bit(monitor.alarm(), alarm));
}

}  // namespace minsynth
