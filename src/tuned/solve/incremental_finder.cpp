#include "tuned/solve/incremental_finder.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/encode/witness.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/encode/tuned_encoding.h"
#include "tuned/sat/outside_solver.h"
#include "tuned/sat/solver.h"
#include "tuned/solve/formulation.h"

namespace minsynth {

/// A solver with the constraints for one number of states.
class IncrementalFinder::System {
 public:
  System(std::size_t states, Formulation& formulation, const BoundedOptions& options, Budget budget)
      : states_(states),
        formulation_(formulation),
        cycle_encoding_(options.cycle_encoding),
        budget_(std::move(budget)),
        solver_(make_solver(options.solver_command, options.jobs)),
        sink_(*solver_, budget_) {
    formulation.encode(states, sink_);
    direct_.emplace(edges(), sink_);
  }

  /// False if a limit struck while clauses were being added.
  bool is_intact() const { return is_intact_; }
  std::size_t states() const { return states_; }
  const IncrementalSolver& solver() const { return *solver_; }

  bool solve(std::optional<std::uint64_t> cycles, const Restriction& restriction) {
    is_intact_ = false;
    std::vector<Literal> assumptions = formulation_.catch_up();
    if (cycles) {
      for (const Literal literal : cycles_at_most(*cycles)) assumptions.push_back(literal);
    }
    is_intact_ = true;
    if (restriction) {
      for (const Literal literal : restriction(formulation_.unknown()))
        assumptions.push_back(literal);
    }
    return solver_->solve(assumptions, budget_);
  }

  /// Whether the model has too many cycles. If so, it will not come back.
  bool reject_for_cycles(std::uint64_t max_cycles) {
    const Digraph graph = table_graph(formulation_.unknown().table_in(*solver_));
    if (count_cycles(graph, budget_, max_cycles + 1) <= max_cycles) return false;
    if (cycle_encoding_ == CycleEncoding::witness) {
      throw SelfCheckFailed("a candidate machine has more cycles than its witness forest");
    }
    is_intact_ = false;
    direct_->exclude(graph, max_cycles, budget_);
    is_intact_ = true;
    return true;
  }

 private:
  const EdgeLiterals& edges() const { return formulation_.unknown().edges(); }

  std::vector<Literal> cycles_at_most(std::uint64_t cycles) {
    if (cycle_encoding_ == CycleEncoding::direct) return direct_->at_most(cycles);
    // A forest serves for lower bounds too. For a higher one, a larger forest takes its place.
    if (!forest_ || cycles > forest_cycles_) {
      if (forest_) sink_.add_clause({~has_forest_});
      has_forest_ = sink_.new_variable();
      GuardedSink guarded(sink_, has_forest_);
      forest_.emplace(edges(), cycles, guarded, budget_);
      forest_cycles_ = cycles;
    }
    return {has_forest_, forest_->at_most(cycles)};
  }

  std::size_t states_;
  Formulation& formulation_;
  CycleEncoding cycle_encoding_;
  Budget budget_;
  std::unique_ptr<IncrementalSolver> solver_;
  MeteredSink sink_;
  bool is_intact_ = true;

  std::optional<CyclesOnDemand> direct_;
  std::optional<WitnessForest> forest_;
  std::uint64_t forest_cycles_ = 0;
  Literal has_forest_;
};

IncrementalFinder::IncrementalFinder(Specification spec, BoundedOptions options, Budget budget,
                                     Listener on_attempt)
    : spec_(std::move(spec)),
      options_(std::move(options)),
      budget_(std::move(budget)),
      on_attempt_(std::move(on_attempt)) {}

IncrementalFinder::~IncrementalFinder() = default;

std::optional<Machine> IncrementalFinder::operator()(Bounds bounds) {
  // Counting stops at one more than the bound, and no count ever gets this far.
  if (bounds.cycles == UINT64_MAX) bounds.cycles.reset();
  std::optional<Machine> machine = restricted(bounds, nullptr);
  has_refuted_states_ = !machine && !bounds.cycles;
  const bool was_solved = rounds_ > 0 && system_ && system_->states() == bounds.states;
  on_attempt_({false, bounds.states, bounds.cycles,
               was_solved ? system_->solver().variable_count() : 0,
               was_solved ? system_->solver().clause_count() : 0, std::exchange(rounds_, 0),
               machine.has_value()});
  return machine;
}

std::optional<Machine> IncrementalFinder::restricted(Bounds bounds,
                                                     const Restriction& restriction) {
  std::optional<Machine> machine = search(bounds, restriction);
  if (!machine) return std::nullopt;
  machine = compacted(*machine, budget_);
  machine->bdds->set_budget(Budget());
  return machine;
}

std::optional<Machine> IncrementalFinder::try_next_bound() {
  budget_.check();
  const std::size_t known_bound = presolved_bound();
  is_hopeless_ = known_bound == no_number_of_states;
  if (is_hopeless_) return std::nullopt;
  if (known_bound > states_at_least_) {
    states_at_least_ = known_bound;
    on_attempt_({false, known_bound - 1, std::nullopt, 0, 0, 0, false});
    return std::nullopt;
  }
  std::optional<Machine> machine = (*this)({states_at_least_});
  if (!machine) ++states_at_least_;
  return machine;
}

std::vector<History> IncrementalFinder::histories() const {
  return formulation_ ? formulation_->histories() : std::vector<History>();
}

/// A lower bound on states that takes no solver.
std::size_t IncrementalFinder::presolved_bound() {
  if (!formulation_)
    formulation_ =
        options_.by_lassos ? by_lassos(spec_, budget_) : by_automata(spec_, options_, budget_);
  if (has_refuted_states_ || (system_ && budget_.spent() > 2 * work_when_presolved_)) {
    formulation_->prepare();
    formulation_->strengthen();
    work_when_presolved_ = std::max(work_when_presolved_, budget_.spent());
  }
  has_refuted_states_ = false;
  return formulation_->prepare();
}

std::optional<Machine> IncrementalFinder::search(Bounds bounds, const Restriction& restriction) {
  const auto [states, cycles] = bounds;
  if (cycles == std::uint64_t{0}) return std::nullopt;  // A complete machine has a cycle.
  while (states >= presolved_bound()) {
    if (!system_ || !system_->is_intact() || system_->states() != states ||
        formulation_->is_outdated()) {
      system_.reset();
      system_ = std::make_unique<System>(states, *formulation_, options_, budget_);
    }
    const bool satisfiable = system_->solve(cycles, restriction);
    ++rounds_;
    if (!satisfiable) break;
    if (cycles && system_->reject_for_cycles(*cycles)) continue;
    const bool keeps_graph = cycles || restriction;
    if (auto machine = formulation_->examine(system_->solver(), keeps_graph)) return machine;
  }
  return std::nullopt;
}

}  // namespace minsynth
