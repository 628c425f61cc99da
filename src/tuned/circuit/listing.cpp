#include "tuned/circuit/listing.h"

#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"
#include "core/support/hash.h"
#include "tuned/circuit/circuit.h"
#include "tuned/circuit/part.h"
#include "tuned/circuit/wire_functions.h"
#include "tuned/support/pair_numbering.h"

namespace minsynth {
namespace {

void require_of_listing(bool holds, const char* fault) {
  if (!holds) throw SelfCheckFailed(std::string("the listed machine ") + fault);
}

/// A part may have a choice of successors, so all the states in which it can be are followed. A
/// listing has far more transitions than labels, so each step of a set is worked out once.
void verify_against_part(const Machine& listing, const Machine& part, const Budget& budget) {
  using SetId = Id<struct PossibleStatesTag>;
  Substitution in_listing = transfer_to(*listing.bdds);
  Numbering<SetId, std::vector<StateId>> sets;
  const auto set_after = [&](SetId possible, Bdd letters) {
    std::set<StateId> targets;
    for (const StateId source : sets[possible]) {
      budget.spend(1 + part.transitions[source].size() / 4);
      for (const auto& [label, target] : part.transitions[source]) {
        if (is_subset(letters, in_listing(label))) targets.insert(target);
      }
    }
    require_of_listing(!targets.empty(), "takes a step that a part does not allow");
    return sets.number({targets.begin(), targets.end()});
  };
  PairNumbering<Vertex, StateId, SetId> situations(budget);
  PairNumbering<Vertex, SetId, BddNodeId> steps(budget);
  IdVector<Vertex, SetId> results;
  situations.number({Machine::initial, sets.number({Machine::initial})});
  for (std::size_t next = 0; next < situations.size(); ++next) {
    const auto [state, possible] = situations[Vertex(next)];
    budget.spend(listing.transitions[state].size());
    for (const auto& [label, target] : listing.transitions[state]) {
      const Vertex step = steps.number({possible, label.id()});
      if (results.size() < steps.size()) results.add(set_after(possible, label));
      situations.number({target, results[step]});
    }
  }
}

/// Runs one listed part beside the latches on which its outputs depend.
class RunBesideCircuit {
 public:
  RunBesideCircuit(const Machine& listing, const Circuit& circuit, WireFunctions& functions,
                   const Budget& budget)
      : listing_(listing), circuit_(circuit), functions_(functions), budget_(budget) {
    const std::vector<SignalId>& outputs = listing.signals.outputs();
    const std::vector<SignalId> driven = circuit_part(listing, Semantics::mealy, budget).outputs;
    const std::set<SignalId> is_driven(driven.begin(), driven.end());
    for (std::size_t port = 0; port < outputs.size(); ++port) {
      if (is_driven.count(outputs[port]) != 0) ports_.push_back(port);
    }
    find_latches();
  }

  /// The numbers of the circuit's outputs that the part drives.
  const std::vector<std::size_t>& ports() const { return ports_; }

  void verify() {
    visit({Machine::initial, LatchValues(latches_.size(), false)});
    while (!open_.empty()) {
      const Situation now = std::move(open_.back());
      open_.pop_back();
      put_on_latches(now.second);
      for (const Transition& step : listing_.transitions[now.first]) {
        verify_outputs(step.label);
        follow(step);
      }
    }
  }

 private:
  using LatchValues = std::vector<bool>;
  using Situation = std::pair<StateId, LatchValues>;

  void find_latches() {
    SourceWalk walk(circuit_.logic, budget_);
    const auto add_latches_behind = [&](Wire wire) {
      for (const std::size_t source : walk.new_sources_of(wire)) {
        if (source < circuit_.input_count()) continue;
        place_of_source_[source] = latches_.size();
        latches_.push_back(source - circuit_.input_count());
      }
    };
    for (const std::size_t port : ports_) add_latches_behind(circuit_.outputs[port]);
    for (std::size_t done = 0; done < latches_.size();) {
      add_latches_behind(circuit_.next[latches_[done++]]);
    }
  }

  void put_on_latches(const LatchValues& values) {
    BddManager& bdds = *listing_.bdds;
    functions_.restart(bdds, [this, &bdds, values](std::size_t source) {
      if (source < circuit_.input_count()) return bdds.literal(listing_.signals.inputs()[source]);
      return bdds.constant(values[place_of_source_.at(source)]);
    });
  }

  void verify_outputs(Bdd label) {
    for (const std::size_t port : ports_) {
      const Bdd written = listing_.bdds->literal(listing_.signals.outputs()[port]);
      const Bdd differs = written ^ functions_(circuit_.outputs[port]);
      require_of_listing(!intersects(label, differs), "writes another output than the circuit");
    }
  }

  /// The letters of one transition may still differ in the next values of the latches.
  void follow(const Transition& step) {
    std::vector<std::pair<Bdd, LatchValues>> cases{{step.label, {}}};
    while (!cases.empty()) {
      auto [letters, next] = std::move(cases.back());
      cases.pop_back();
      budget_.spend(4 + latches_.size());
      while (next.size() < latches_.size()) {
        const Bdd is_set = functions_(circuit_.next[latches_[next.size()]]);
        if (intersects(letters, is_set) && !is_subset(letters, is_set)) {
          cases.emplace_back(letters - is_set, next);
          letters &= is_set;
        }
        next.push_back(intersects(letters, is_set));
      }
      visit({step.target, std::move(next)});
    }
  }

  void visit(const Situation& situation) {
    if (seen_.insert(situation).second) open_.push_back(situation);
  }

  const Machine& listing_;
  const Circuit& circuit_;
  WireFunctions& functions_;
  const Budget& budget_;
  std::vector<std::size_t> ports_;
  std::vector<std::size_t> latches_;
  /// Where in `latches_` the latch with this number of a source is.
  HashMap<std::size_t, std::size_t> place_of_source_;
  std::set<Situation> seen_;
  std::vector<Situation> open_;
};

void verify_against_circuit(const Controller& listing, const Circuit& circuit,
                            const Budget& budget) {
  WireFunctions functions(circuit.logic);
  std::set<std::size_t> driven;
  for (const Machine& part : listing.parts) {
    RunBesideCircuit run(part, circuit, functions, budget);
    run.verify();
    driven.insert(run.ports().begin(), run.ports().end());
  }
  require_of_listing(driven.size() == circuit.outputs.size(), "leaves an output open");
}

void verify_completeness(const Machine& listing) {
  for (const StateId state : listing.states()) {
    require_of_listing(unanswered_inputs(listing, state).is_false(), "lacks a transition");
  }
}

}  // namespace

void verify_listing(const Controller& listing, const Controller& original, const Budget& budget) {
  for (const Machine& part : listing.parts) verify_completeness(part);
  if (original.circuit) return verify_against_circuit(listing, *original.circuit, budget);
  assert_that(listing.parts.size() == 1, "parts are listed as one machine");
  for (const Machine& part : original.parts) verify_against_part(listing.parts[0], part, budget);
}

}  // namespace minsynth
