#include "tuned/monitor/listed_monitor.h"

#include <cstddef>
#include <memory>
#include <set>
#include <unordered_set>
#include <utility>
#include <vector>

#include "tuned/parity/composition.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

class AutomatonEncoder {
 public:
  AutomatonEncoder(Formula formula, std::size_t signal_count, const Budget& budget)
      : bdds_(std::make_shared<BddManager>(signal_count, signal_order(formula), budget)) {
    Determinized result = determinized(formula, bdds_);
    automaton_ = std::move(result.automaton);
    is_negated_ = result.is_negated;
    while (diagrams_.size() < automaton_->size()) {
      budget.spend(64);
      diagrams_.push_back(automaton_->successors(ParityState(diagrams_.size())));
    }
  }

  ListedMonitor encode(const std::function<Wire(SignalId)>& wire_for, Registers& registers,
                       FormulaStore& conditions) {
    // The accepting sink is the last state, if there is one.
    const Bdd sink = bdds_->constant(!is_negated_);
    std::vector<Bdd> leaves;
    for (const Bdd diagram : diagrams_) find_leaves(diagram, leaves);
    sink_ = diagrams_.size();
    if (seen_.count(sink) != 0) diagrams_.push_back(sink);
    std::vector<Wire> state;
    while (std::size_t{1} << state.size() < diagrams_.size())
      state.push_back(registers.add_latch());

    // The wire that tells whether the present step takes an edge that passes `test`.
    const auto wire_where = [&](const auto& test) {
      HashMap<Bdd, Wire> wires;
      for (const Bdd leaf : leaves) wires[leaf] = Wire::constant(test(leaf));
      for (const Bdd node : inner_nodes_) {
        bdds_->budget().spend(4);
        const Wire signal = wire_for(signal_of(node.variable()));
        const Wire wire = registers.logic.choose(signal, wires[node.high()], wires[node.low()]);
        wires[node] = wire;
      }
      std::vector<Wire> cases;
      for (const Bdd diagram : diagrams_) cases.push_back(wires[diagram]);
      return selected(std::move(cases), state, registers.logic);
    };
    for (std::size_t bit = 0; bit < state.size(); ++bit) {
      const Wire next = wire_where([&](Bdd leaf) { return (target(leaf) >> bit & 1U) != 0; });
      registers.latch_of(state[bit]).next = next;
    }
    std::set<std::size_t, std::greater<>> colours;
    for (const Bdd leaf : leaves) colours.insert(colour(leaf));
    Formula condition = conditions.constant(*colours.begin() % 2 == 0);
    colours.erase(colours.begin());
    for (const std::size_t least : colours) {
      const Wire occurs = wire_where([&](Bdd leaf) { return colour(leaf) == least; });
      condition = least % 2 == 0 ? always(eventually(atom_of(occurs, conditions))) | condition
                                 : eventually(always(atom_of(!occurs, conditions))) & condition;
    }
    return {wire_where([&](Bdd leaf) { return leaf == !sink; }), condition};
  }

 private:
  void find_leaves(Bdd diagram, std::vector<Bdd>& leaves) {
    if (!seen_.insert(diagram).second) return;
    if (!diagram.is_terminal()) {
      find_leaves(diagram.low(), leaves);
      find_leaves(diagram.high(), leaves);
    }
    (diagram.is_terminal() ? leaves : inner_nodes_).push_back(diagram);
  }

  /// After a violation, the state and the colour do not matter.
  std::size_t target(Bdd leaf) const {
    if (leaf.is_true() || leaf.is_false()) return leaf.is_true() != is_negated_ ? sink_ : 0;
    return automaton_->edge(leaf).target.index();
  }
  std::size_t colour(Bdd leaf) const {
    if (leaf.is_true() || leaf.is_false()) return is_negated_ ? 2 : 0;
    return automaton_->edge(leaf).colour.index() + (is_negated_ ? 1 : 0);
  }

  /// The case whose number `bits` spell. A number beyond the last stands for some other.
  static Wire selected(std::vector<Wire> cases, const std::vector<Wire>& bits, Aig& logic) {
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      const std::size_t stride = std::size_t{1} << bit;
      for (std::size_t low = 0; low + stride < cases.size(); low += 2 * stride) {
        cases[low] = logic.choose(bits[bit], cases[low + stride], cases[low]);
      }
    }
    return cases.front();
  }

  std::shared_ptr<BddManager> bdds_;
  std::unique_ptr<ParityAutomaton> automaton_;
  bool is_negated_ = false;
  /// The edges of each state.
  std::vector<Bdd> diagrams_;
  std::size_t sink_ = 0;
  std::unordered_set<Bdd> seen_;
  /// Each after its branches.
  std::vector<Bdd> inner_nodes_;
};

}  // namespace

ListedMonitor add_listed_monitor(Formula formula, std::size_t signal_count,
                                 const std::function<Wire(SignalId)>& wire_for,
                                 Registers& registers, FormulaStore& conditions,
                                 const Budget& budget) {
  if (formula.height() > max_formula_height + 2) {
    throw TooLarge(
        "a long timer stands where no counter can serve it, as below F or in a choice "
        "between two temporal formulas");
  }
  return AutomatonEncoder(formula, signal_count, budget).encode(wire_for, registers, conditions);
}

}  // namespace minsynth
