#include "tuned/circuit/relation.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

using CodedCases = std::vector<std::pair<StateCode, Dd>>;

/// The sources of its graph are the inputs, the latches, the outputs and the next code.
class StepRelation {
 public:
  /// In the order of variables the latches come first, then the signals, then the next code. That
  /// suits a list of states, and sifting would cost more than all the rest.
  StepRelation(const CircuitPart& part, const StateCodes& codes, const Budget& budget)
      : part_(part), codes_(codes), dds_(budget) {
    dds_.keep_order();
    const std::size_t first_output = part.inputs.size() + codes.bits;
    while (latches_.size() < codes.bits)
      latches_.push_back(add(part.inputs.size() + latches_.size()));
    HashMap<SignalId, std::size_t> sources;
    for (const SignalId input : part.inputs) sources.emplace(input, sources.size());
    for (const SignalId output : part.outputs) sources.emplace(output, sources.size() + codes.bits);
    for (const SignalId signal : part.signals) signals_[signal] = add(sources.at(signal));
    while (next_.size() < codes.bits)
      next_.push_back(add(first_output + part.outputs.size() + next_.size()));
  }

  Circuit circuit(LogicStyle style, EarlierRoots earlier) {
    Dd allowed = by_state([&](StateId state) { return steps_from(state); });
    const Dd used = by_state([&](StateId) { return dds_.constant(true); });
    const std::vector<Dd> outputs = literals_of(part_.outputs);
    Dd answers = exists(cube_of(next_), allowed);
    if (exists(cube_of(outputs), answers) != used)
      throw InputError("the machine has no circuit: some state lacks a transition for some inputs");
    if (part_.semantics == Semantics::moore) {
      answers = for_all(cube_of(literals_of(part_.inputs)), answers);
      if (exists(cube_of(outputs), answers) != used)
        throw InputError("the machine has no Moore circuit: some output must react to an input");
    }
    Aig logic(source_of_.size());
    Wiring wiring(logic, dds_, {[&](DdVariable variable) { return source_of_[variable]; }});
    std::vector<WiredFunction> roots = wiring.solve(answers, outputs, style, earlier);
    allowed = exists_both(cube_of(earlier == EarlierRoots::hidden ? outputs : std::vector<Dd>()),
                          allowed, answers);
    for (WiredFunction& bit : wiring.solve(allowed, next_, style, earlier))
      roots.push_back(std::move(bit));
    return with_roots_connected(logic, roots);
  }

 private:
  Dd add(std::size_t source) {
    source_of_.add(source);
    return dds_.literal(dds_.add_variable(DdManager::Place::bottom));
  }

  std::vector<Dd> literals_of(const std::vector<SignalId>& signals) const {
    std::vector<Dd> literals;
    literals.reserve(signals.size());
    for (const SignalId signal : signals) literals.push_back(signals_.at(signal));
    return literals;
  }

  Dd cube_of(const std::vector<Dd>& literals) {
    std::vector<DdVariable> variables;
    variables.reserve(literals.size());
    for (const Dd& literal : literals) variables.push_back(literal.variable());
    return dds_.cube(variables);
  }

  Dd copy_of(Bdd label) {
    if (label.is_terminal()) return dds_.constant(label.is_true());
    if (const auto known = copies_.find(label); known != copies_.end()) return known->second;
    const Dd low = copy_of(label.low());
    const Dd high = copy_of(label.high());
    return copies_[label] = ite(signals_.at(signal_of(label.variable())), high, low);
  }

  /// A transition without a target allows any next code.
  Dd steps_from(StateId state) {
    Dd steps = dds_.constant(false);
    for (const auto& [label, target] : part_.transitions[state]) {
      const auto [entry, is_new] = goes_to_.try_emplace(target, dds_.constant(true));
      for (std::size_t bit = codes_.bits; is_new && target.valid() && bit-- > 0;)
        entry->second =
            entry->second & ((codes_.of[target] >> bit) % 2 == 1 ? next_[bit] : !next_[bit]);
      steps = steps | (copy_of(label) & entry->second);
    }
    return steps;
  }

  /// The function that is `in_state(s)` on the code of each state s, and false on all other codes.
  template <class InState>
  Dd by_state(InState in_state) {
    CodedCases cases;
    for (const StateId state : part_.states())
      cases.emplace_back(codes_.of[state], in_state(state));
    copies_.clear();
    goes_to_.clear();
    return by_code(cases.begin(), cases.end(), 0);
  }

  /// The cases agree on the bits before `bit`.
  Dd by_code(CodedCases::iterator first, CodedCases::iterator last, std::size_t bit) {
    if (first == last) return dds_.constant(false);
    if (bit == codes_.bits) return std::move(first->second);
    const auto middle = std::stable_partition(
        first, last, [bit](const auto& entry) { return (entry.first >> bit) % 2 == 0; });
    const Dd low = by_code(first, middle, bit + 1);
    return ite(latches_[bit], by_code(middle, last, bit + 1), low);
  }

  /// Each root's wire takes the place of its source, which only later roots read.
  Circuit with_roots_connected(const Aig& logic, const std::vector<WiredFunction>& roots) const {
    const std::size_t first_root = part_.inputs.size() + codes_.bits;
    Circuit circuit{Aig(first_root), {}, {}};
    WireMap image = WireMap::keeping_sources(logic);
    std::size_t copied = logic.source_count() + 1;
    for (std::size_t root = 0; root < roots.size(); ++root) {
      for (; copied <= roots[root].wire.node().index(); ++copied)
        image.copy_gate(AigNode(copied), circuit.logic);
      const Wire wire = image(roots[root].wire);
      image.set(Aig::source(first_root + root).node(), wire);
      (root < part_.outputs.size() ? circuit.outputs : circuit.next).push_back(wire);
    }
    return circuit;
  }

  const CircuitPart& part_;
  const StateCodes& codes_;
  DdManager dds_;
  IdVector<DdVariable, std::size_t> source_of_;
  std::vector<Dd> latches_;
  std::vector<Dd> next_;
  HashMap<SignalId, Dd> signals_;
  HashMap<Bdd, Dd> copies_;
  HashMap<StateId, Dd> goes_to_;
};

}  // namespace

Circuit circuit_within(const CircuitPart& part, const StateCodes& codes, LogicStyle style,
                       EarlierRoots earlier, const Budget& budget) {
  return StepRelation(part, codes, budget).circuit(style, earlier);
}

}  // namespace minsynth
