/// For each literal, the clauses that contain it: the index for subsumption and elimination.
///
/// It exists only during a round of those, at the root. It covers the clauses that must be kept
/// and the learnt ones of low LBD. Entries of garbage stay until `live` meets them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "platform/shares.h"
#include "tuned/sat/core.h"

namespace minsynth {

/// The ration of work for one round of simplification.
class SimplifyEffort {
 public:
  /// Time, memory and cancellation can interrupt the round, but the caller's allowance of work
  /// cannot. So the search takes the same course however its budget is cut into shares.
  SimplifyEffort(const SatCore& core, Work ration, const Budget& budget)
      : core_(core),
        end_(core.work + ration),
        charged_(core.work),
        budget_(Share::apart_from(budget)) {}

  /// Throws LimitReached when due, so it is called only between steps.
  void poll() {
    budget_.spend(core_.work - charged_);
    charged_ = core_.work;
  }
  /// Polls, and tells whether to take another step.
  bool lasts() {
    poll();
    return core_.work < end_ && !core_.refuted();
  }

 private:
  const SatCore& core_;
  Work end_;
  Work charged_;
  Budget budget_;
};

class OccurrenceLists {
 public:
  struct Entry {
    ClauseRef ref;
    std::uint32_t signature;
  };

  /// One bit for each variable, modulo 32. A clause with a bit that another lacks is no subset.
  static std::uint32_t signature(LiteralSpan literals) {
    std::uint32_t bits = 0;
    for (const Literal literal : literals) bits |= 1U << (literal.variable().index() % 32);
    return bits;
  }

  OccurrenceLists(SatCore& core, SimplifyEffort& effort)
      : core_(core), lists_(2 * core.notes.size()), applied_units_(core.trail.size()) {
    core.clauses.for_each([&](ClauseRef ref, Clause clause) {
      ++core.work;
      effort.poll();
      if (clause.lbd() <= useful_lbd) enter(core.simplify(ref));
    });
  }

  const std::vector<Entry>& operator[](Literal literal) const { return lists_[literal]; }

  const std::vector<Entry>& live(Literal literal) {
    std::vector<Entry>& list = lists_[literal];
    core_.work += 1 + list.size();
    const auto is_garbage = [&](Entry entry) {
      return core_.clauses[entry.ref].is(Clause::garbage);
    };
    list.erase(std::remove_if(list.begin(), list.end(), is_garbage), list.end());
    return list;
  }

  /// Enters a new clause. The invalid reference, which stands for a unit clause, is ignored.
  void enter(ClauseRef ref) {
    if (!ref.valid()) return;
    const LiteralSpan literals = core_.clauses[ref].literals();
    const Entry entry{ref, signature(literals)};
    core_.work += literals.size() / 2;
    for (const Literal literal : literals) lists_[literal].push_back(entry);
  }

  /// Applies the units found meanwhile, so that no listed clause has an assigned variable.
  void apply_units() {
    while (applied_units_ < core_.trail.size()) {
      const Literal unit = core_.trail[applied_units_++];
      for (const Literal literal : {unit, ~unit}) {
        for (const Entry entry : std::exchange(lists_[literal], {})) {
          if (core_.refuted()) return;
          ++core_.work;
          if (!core_.clauses[entry.ref].is(Clause::garbage)) enter(core_.simplify(entry.ref));
        }
      }
    }
  }

 private:
  SatCore& core_;
  IdVector<Literal, std::vector<Entry>> lists_;
  std::size_t applied_units_;
};

/// Subsumption (subsume.cpp), by each clause whose variables all gained a clause since last time.
void subsume_clauses(SatCore& core, OccurrenceLists& occurrences, SimplifyEffort effort);

}  // namespace minsynth
