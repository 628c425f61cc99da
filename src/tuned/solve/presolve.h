/// Presolving: what can be known about all correct machines without a solver. That is which states
/// of the co-Büchi automaton are in conflict, and which distinct states every machine must have.
///
/// Each analysis is sound at any point, so it gets an allowance of work and keeps what it has found
/// when that runs out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "model/specification.h"
#include "tuned/encode/clients.h"
#include "tuned/encode/conflict_games.h"
#include "tuned/encode/histories.h"
#include "tuned/encode/tuned_encoding.h"
#include "tuned/solve/bounded_options.h"

namespace minsynth {

class Presolver {
 public:
  /// Knows nothing yet, which is best for the many specifications that need one state.
  Presolver(CoBuchiAutomaton automaton, const Speedups& speedups);
  Presolver(const Presolver&) = delete;
  Presolver& operator=(const Presolver&) = delete;

  /// Analyses further. The budget of the automaton's manager pays, in proportion to what it has
  /// spent so far.
  void deepen(const Specification& spec);

  const CoBuchiAutomaton& automaton() const { return automaton_; }
  const Conflicts& conflicts() const { return conflicts_; }
  std::size_t states_at_least() const { return std::max(pinned_.size(), loops_.size()); }
  /// For a machine with at most so many `states`.
  PinnedStates pinned(std::size_t states) const {
    return states == loops_.size() && states > pinned_.size() ? PinnedStates{{}, {}, loops_}
                                                              : pinned_;
  }
  /// What leads to the pinned states, unless they are pinned by their loops.
  const std::vector<History>& histories() const { return to_pinned_; }
  /// Those of clients that are alike.
  const std::vector<Exchange>& exchanges() const { return exchanges_; }
  /// No machine of any size is correct.
  bool is_lost() const { return is_lost_; }

 private:
  bool play_games(const Specification& spec);
  bool draw_conclusions(Work allowance);
  void find_separate_cycles(const Specification& spec);

  CoBuchiAutomaton automaton_;
  Speedups speedups_;
  Conflicts conflicts_;
  bool has_searched_ = false;
  std::optional<ConflictGames> games_;
  Work work_in_vain_ = 0;
  Histories histories_;
  /// How many conflicts the histories rest on.
  std::size_t conflicts_used_ = 0;
  bool has_concluded_ = false;
  PinnedStates pinned_;
  std::vector<History> to_pinned_;
  /// The most letters with separate cycles for one conjunct, and the number of conjuncts examined.
  std::vector<Letter> loops_;
  std::size_t conjuncts_done_ = 0;
  Work work_on_cycles_ = 0;
  std::vector<Exchange> exchanges_;
  bool knows_clients_ = false;
  bool is_lost_ = false;
};

}  // namespace minsynth
