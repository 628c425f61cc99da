#include "tuned/monitor/observed_automata.h"

#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"
#include "tuned/automata/translate.h"
#include "tuned/circuit/observed.h"
#include "tuned/circuit/wire_functions.h"
#include "tuned/monitor/monitor.h"
#include "tuned/parity/product_automaton.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

ObservedFormula observed_with_timers(Formula formula, const Specification& spec,
                                     const Budget& budget) {
  if (formula.height() <= max_formula_height) return observed(formula, spec, budget);
  Registers registers(spec.signals.size());
  FormulaStore conditions;
  const Formula condition = add_monitor(formula, observers_of(spec), registers, conditions, budget);
  const std::vector<SignalId> nodes = signals_of(condition);
  std::vector<Wire> wires;
  wires.reserve(nodes.size());
  for (const SignalId node : nodes) wires.push_back(wire_of(conditions.signal(node)));
  const Formula numbered = with_atoms_numbered(condition, nodes, spec.signals.size());
  return {spec.store->import(numbered), registers.circuit_for(wires, budget)};
}

/// The values of a watcher's latches.
using Valuation = Id<struct ValuationTag>;
constexpr Valuation first_valuation{0};

/// Lists the reachable values of a watcher as far as it is asked to.
class ListedWatcher {
 public:
  struct Move {
    Bdd letters;
    Valuation target;
  };

  ListedWatcher(Circuit watcher, BddManager& bdds)
      : watcher_(std::move(watcher)), functions_(watcher_.logic), bdds_(bdds) {
    valuations_.number(WireValues(watcher_.latch_count(), 0));
  }

  /// A manager for diagrams over the signals and the atoms. The atoms are on top, since each
  /// valuation fills them in.
  std::shared_ptr<BddManager> manager_with_atoms(Formula formula) const {
    std::vector<SignalId> order;
    for (const SignalId signal : signal_order(formula)) {
      if (signal.index() >= watcher_.input_count()) order.push_back(signal);
    }
    for (const SignalId signal : bdds_.signal_order()) order.push_back(signal);
    const std::size_t count = watcher_.input_count() + watcher_.outputs.size();
    return std::make_shared<BddManager>(count, order, bdds_.budget());
  }

  /// Takes diagrams from that manager to ours. It serves until the next call of any function here.
  Substitution filling_in(Valuation valuation) {
    enter(valuation);
    return {bdds_, [this](BddVariable variable) {
              if (variable.index() < watcher_.input_count()) return bdds_.literal(variable);
              return functions_(watcher_.outputs[variable.index() - watcher_.input_count()]);
            }};
  }

  const std::vector<Move>& moves(Valuation valuation) {
    if (const auto known = moves_.find(valuation); known != moves_.end()) return known->second;
    enter(valuation);
    std::vector<Move> found;
    for_each_valuation(watcher_.next, functions_, bdds_, [&](Bdd letters, const WireValues& next) {
      found.push_back({letters, valuations_.number(next)});
    });
    return moves_[valuation] = std::move(found);
  }

 private:
  void enter(Valuation valuation) {
    functions_.restart(bdds_, [this, values = valuations_[valuation]](std::size_t source) {
      const std::size_t signals = watcher_.input_count();
      return source < signals ? bdds_.literal(SignalId(source))
                              : bdds_.constant(values[source - signals] != 0);
    });
  }

  Circuit watcher_;
  WireFunctions functions_;
  BddManager& bdds_;
  Numbering<Valuation, WireValues> valuations_;
  HashMap<Valuation, std::vector<Move>> moves_;
};

/// Once every word is accepted, the registers no longer matter, and are not followed.
BuchiAutomaton product_with_watcher(const BuchiAutomaton& inner, ListedWatcher& watcher,
                                    const std::shared_ptr<BddManager>& bdds) {
  BuchiAutomaton product{bdds, {}};
  Numbering<BuchiState, std::pair<BuchiState, Valuation>> pairs;
  pairs.number({BuchiAutomaton::initial, first_valuation});
  while (product.size() < pairs.size()) {
    const BuchiState state = product.edges.add();
    const auto [own, valuation] = pairs[state];
    const std::vector<ListedWatcher::Move> any_letter{{bdds->constant(true), first_valuation}};
    const std::vector<ListedWatcher::Move>& moves = watcher.moves(valuation);
    Substitution filled_in = watcher.filling_in(valuation);
    for (const auto& [label, target, accepting] : inner.edges[own]) {
      const Bdd allowed = filled_in(label);
      for (const auto& [letters, next] : inner.is_accepting_sink(target) ? any_letter : moves) {
        bdds->budget().spend(8);
        if (!intersects(allowed, letters)) continue;
        const BuchiState successor = pairs.number({target, next});
        product.edges[state].push_back({allowed & letters, successor, accepting});
      }
    }
  }
  return product;
}

class ObservedParityAutomaton : public ParityAutomaton {
 public:
  ObservedParityAutomaton(ObservedFormula formula, std::shared_ptr<BddManager> bdds)
      : bdds_(std::move(bdds)),
        watcher_(std::move(formula.watcher), *bdds_),
        inner_(simplify(formula.formula, bdds_->budget()),
               watcher_.manager_with_atoms(formula.formula)) {
    pairs_.number({initial, first_valuation});
  }

  Bdd successors(ParityState state) override {
    const auto [own, valuation] = pairs_[state];
    const Bdd with_atoms = inner_.successors(own);
    const Bdd edges = watcher_.filling_in(valuation)(with_atoms);
    if (edges.is_true() || edges.is_false()) return edges;
    Bdd targets = bdds_->constant(false);
    for (const auto& [letters, next] : watcher_.moves(valuation)) {
      targets = ite(letters, bdds_->leaf(next.index()), targets);
    }
    return paired(edges, targets);
  }

  std::size_t size() const override { return pairs_.size(); }

 private:
  /// The leaves of `edges` are edges of the inner automaton, and those of `targets` valuations.
  Bdd paired(Bdd edges, Bdd targets) {
    if (edges.is_true() || edges.is_false()) return edges;
    if (const auto known = paired_.find({edges, targets}); known != paired_.end())
      return known->second;
    bdds_->budget().spend(4);
    Bdd result;
    if (edges.is_terminal() && targets.is_terminal()) {
      const ParityEdge edge = inner_.edge(edges);
      const ParityState target = pairs_.number({edge.target, Valuation(targets.leaf_number())});
      result = leaf_for(*bdds_, {target, edge.colour});
    } else {
      const Bdd top = edges.level() < targets.level() ? edges : targets;
      const Bdd low = paired(low_at(top.level(), edges), low_at(top.level(), targets));
      const Bdd high = paired(high_at(top.level(), edges), high_at(top.level(), targets));
      result = bdds_->node(top.variable(), low, high);
    }
    return paired_[{edges, targets}] = result;
  }

  std::shared_ptr<BddManager> bdds_;
  ListedWatcher watcher_;
  ProductAutomaton inner_;
  Numbering<ParityState, std::pair<ParityState, Valuation>> pairs_;
  HashMap<std::pair<Bdd, Bdd>, Bdd> paired_;
};

}  // namespace

BuchiAutomaton buchi_automaton_for(Formula formula, const Specification& spec,
                                   const std::shared_ptr<BddManager>& bdds) {
  ObservedFormula lowered = observed_with_timers(formula, spec, bdds->budget());
  if (lowered.watcher.outputs.empty()) return translate(lowered.formula, bdds);
  ListedWatcher watcher(std::move(lowered.watcher), *bdds);
  const BuchiAutomaton inner =
      translate(lowered.formula, watcher.manager_with_atoms(lowered.formula));
  return reduced_automaton(product_with_watcher(inner, watcher, bdds));
}

std::unique_ptr<ParityAutomaton> parity_automaton_for(Formula formula, const Specification& spec,
                                                      const std::shared_ptr<BddManager>& bdds) {
  ObservedFormula lowered = observed_with_timers(formula, spec, bdds->budget());
  if (lowered.watcher.outputs.empty())
    return std::make_unique<ProductAutomaton>(lowered.formula, bdds);
  return std::make_unique<ObservedParityAutomaton>(std::move(lowered), bdds);
}

}  // namespace minsynth
