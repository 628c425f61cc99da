/// The one question of sections 5 and 6: is there a correct machine with at most n states and at
/// most m cycles?
///
/// A SAT solver gets the paper's F_BS (encode/bounded.h), and for a bound on cycles also the
/// witness forest (encode/witness.h). Both are exact, so "unsatisfiable" proves that there is no
/// such machine, and a model is one.
///
/// *Lazy synthesis* (end of section 5; Finkbeiner and Jacobs 2012) is an option. It starts with the
/// constraints for one input letter, and lets the machine treat all others alike. "Unsatisfiable"
/// is still final, but a model is only a candidate. If the model checker finds a counterexample,
/// its input letters get their constraints. One is new, since the old ones allow no counterexample.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "../encode/bounded.h"
#include "../ltl/lasso.h"
#include "../ltl/problem.h"

namespace minsynth {

struct Bounds {
  std::size_t states = 1;
  std::optional<std::uint64_t> cycles{};
};

/// One question, and its answer.
struct BoundAttempt {
  /// For a listener to set: the question was about the environment's machine.
  bool for_environment = false;
  std::size_t states = 1;
  std::optional<std::uint64_t> cycles;
  /// The size of the constraint system when it was decided; 0 if no solver was needed.
  std::size_t variables = 0;
  std::size_t clauses = 0;
  /// How often the solver was asked: more than once if constraints were added on demand.
  std::size_t rounds = 0;
  bool satisfiable = false;
};

/// The parts from which a question is put together. By default they are the core's own.
struct FinderParts {
  FinderParts();

  bool lazy = false;
  std::function<std::unique_ptr<SatSolver>()> make_solver;
  /// Adds clauses that allow at most so many cycles among the true edges.
  std::function<void(const EdgeLiterals&, std::uint64_t, ClauseSink&, const Budget&)> bound_cycles;
  /// Told of each answer.
  std::function<void(const BoundAttempt&)> on_attempt;
};

class MachineFinder {
 public:
  /// Pass `dual(problem)` to look for the environment's machine. The first question builds the
  /// automaton.
  MachineFinder(Problem problem, Budget budget, FinderParts parts = {});

  /// A correct machine within the bounds, or nothing if there is none.
  std::optional<Machine> operator()(Bounds bounds);

 private:
  void prepare();
  Machine machine_of(const MachineTable& table) const;
  bool is_refuted(const Machine& candidate);

  Problem problem_;
  Budget budget_;
  FinderParts parts_;
  std::optional<BuchiAutomaton> violations_;
  /// The inputs that the automaton reads, and the letters over them that have constraints.
  std::vector<SignalId> inputs_;
  std::vector<Letter> letters_;
};

}  // namespace minsynth
