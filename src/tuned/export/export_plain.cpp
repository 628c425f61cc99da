/// The paper's constraint system as a whole, for other solvers.

#include <cstddef>
#include <string>
#include <vector>

#include "core/automata/tableau.h"
#include "core/encode/bounded.h"
#include "core/encode/witness.h"
#include "model/elimination.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/export/export.h"

namespace minsynth {
namespace {

/// As in `{r1,r2}`: the inputs that are true.
std::string input_set_text(const Letter& letter, const Signals& signals) {
  std::string names;
  for (const SignalId input : signals.inputs()) {
    if (letter[input]) names += (names.empty() ? "" : ",") + signals.name(input);
  }
  return "{" + names + "}";
}

std::string state_text(StateId state) {
  return "t" + std::to_string(state.index());
}

/// A line for each variable of the machine, its graph and its annotation, in the paper's words. The
/// other variables are auxiliary.
void add_meanings(std::vector<std::string>& comments, const BoundedEncoding& encoding,
                  const BuchiAutomaton& violations, std::size_t variables) {
  const UnknownMachine& machine = encoding.machine();
  const Signals& signals = machine.signals();
  IdVector<SatVariable, std::string> texts(variables);
  const auto name = [&](Literal literal, const char* family, StateId state,
                        std::initializer_list<std::string> arguments) {
    std::string& text = texts[literal.variable()];
    if (!text.empty()) return;  // The outputs of a Moore machine are named by their first letter.
    text = family + ("(" + state_text(state));
    for (const std::string& argument : arguments) text += ", " + argument;
    text += ")";
  };
  for (const StateId state : machine.states()) {
    for (const StateId target : machine.states()) {
      const Literal edge = machine.edges()(Vertex(state.index()), Vertex(target.index()));
      name(edge, "edge", state, {state_text(target)});
    }
    for (const BuchiState source : violations.states()) {
      const auto& [reached, annotation] = encoding.pair(state, source);
      const std::string q = "q" + std::to_string(source.index());
      name(reached, "rgstate", state, {q});
      for (std::size_t bit = 0; bit < annotation.size(); ++bit) {
        const std::string weight = "bit " + std::to_string(annotation.size() - 1 - bit);
        name(annotation[bit], "annotation", state, {q, weight});
      }
    }
    for (const InputLetterId letter : machine.letters().ids()) {
      const std::string inputs = input_set_text(machine.letters()[letter], signals);
      for (const StateId target : machine.states()) {
        const Literal taken = machine.transition(state, letter, target);
        name(taken, "trans", state, {inputs, state_text(target)});
      }
      for (const SignalId output : signals.outputs()) {
        const Literal value = machine.output(state, letter, output);
        name(value, "label", state, {inputs, signals.name(output)});
      }
    }
  }
  for (const SatVariable variable : texts.ids()) {
    if (texts[variable].empty()) continue;
    comments.push_back(std::to_string(Literal::of(variable).dimacs()) + ' ' + texts[variable]);
  }
}

}  // namespace

ExportedFormula export_plain(const Specification& spec, const ExportBounds& bounds,
                             const Budget& budget) {
  const auto [states, cycles, witness_forest] = bounds;
  if (states == 0) throw InputError("a machine has at least one state");
  if (states > max_sat_variables / states) {
    throw TooLarge("the edges between " + std::to_string(states) +
                   " states need too many variables");
  }
  const BuchiAutomaton violations = violation_automaton(for_the_core(spec, budget), budget);
  const std::vector<Letter> letters =
      all_input_letters(inputs_read_by(violations, spec.signals), spec.signals);
  ExportedFormula result;
  MeteredSink sink(result.cnf, budget);
  BoundedEncoding encoding(violations, spec.signals, spec.semantics, states, sink);
  for (const Letter& letter : letters) encoding.add_letter(letter);
  result.comments = description_of({spec.signals, spec.semantics, states, cycles});
  add_meanings(result.comments, encoding, violations, sink.variable_count());
  if (!cycles) return result;
  if (!witness_forest) {
    bound_cycles_directly(encoding.machine().edges(), *cycles, sink, budget);
  } else {
    const WitnessForest forest(encoding.machine().edges(), *cycles, sink, budget);
  }
  return result;
}

}  // namespace minsynth
