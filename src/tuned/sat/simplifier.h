/// Interleaves the search with rounds of subsumption and variable elimination (inprocessing).
///
/// The rounds are timed by conflicts and rationed by the work that the search has done since the
/// last one. So an easy problem pays nothing, and a hard one a fixed share.
/// Järvisalo, Heule and Biere, "Inprocessing Rules", 2012.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "tuned/sat/core.h"
#include "tuned/sat/eliminate.h"
#include "tuned/sat/occurrences.h"

namespace minsynth {

constexpr unsigned eliminate_percent = 20;
constexpr unsigned elimination_passes = 2;
constexpr std::size_t most_elimination_slack = 16;

class SatSimplifier {
 public:
  SatSimplifier(SatCore& core, EliminatedClauses& eliminated, const SatOptions& options)
      : core_(core), eliminated_(eliminated), options_(options) {}

  /// A round goes through the whole formula, so the search must have cost a few times as much.
  bool due(std::uint64_t conflicts) const {
    const Work least_search = Work{core_.clauses.cell_count()} * options_.interval / 250;
    return conflicts >= next_round_ && core_.work - last_round_ >= least_search;
  }

  /// Runs a round. The trail must be at the root, with all propagated.
  void run(std::uint64_t conflicts, const Budget& budget) {
    assert_that(core_.trail.level() == 0, "clauses are simplified at the root");
    next_round_ = conflicts + 2 * ++rounds_ * options_.interval;
    const Work searched = core_.work - std::exchange(last_round_, core_.work);
    if (!options_.subsume && !options_.eliminate) return;
    subsume_and_eliminate(searched * eliminate_percent / 100, budget);
    last_round_ = core_.work;
  }

 private:
  /// Each of the two makes work for the other, so they take turns.
  void subsume_and_eliminate(Work ration, const Budget& budget) {
    // Building the index is a waste unless there is time to go through it.
    ration = std::max<Work>(ration, core_.clauses.cell_count());
    SimplifyEffort indexing(core_, ration, budget);
    OccurrenceLists occurrences(core_, indexing);
    for (unsigned pass = 0; pass < elimination_passes; ++pass) {
      if (options_.subsume) subsume_clauses(core_, occurrences, {core_, ration / 2, budget});
      if (!options_.eliminate) break;
      const SimplifyEffort effort(core_, ration, budget);
      if (eliminate_variables(core_, occurrences, eliminated_, slack_, effort) > 0) continue;
      raise_slack();
      break;
    }
    core_.collect_garbage();
  }

  /// When no variable is left to eliminate, the formula may grow a little more for each.
  void raise_slack() {
    if (slack_ == most_elimination_slack) return;
    slack_ = std::max<std::size_t>(1, 2 * slack_);
    for (VariableNotes& notes : core_.notes) notes.lost_clause = true;
  }

  SatCore& core_;
  EliminatedClauses& eliminated_;
  const SatOptions& options_;
  std::uint64_t rounds_ = 1;
  /// In conflicts. The intervals grow arithmetically.
  std::uint64_t next_round_ = std::uint64_t{2} * options_.interval;
  /// The core's work when the last round ended.
  Work last_round_ = 0;
  /// How many clauses the elimination of one variable may add.
  std::size_t slack_ = 0;
};

}  // namespace minsynth
