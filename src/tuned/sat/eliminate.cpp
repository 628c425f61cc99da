#include "tuned/sat/eliminate.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

class VariableEliminator {
 public:
  VariableEliminator(SatCore& core, OccurrenceLists& occurrences, EliminatedClauses& eliminated,
                     std::size_t slack)
      : core_(core),
        occurrences_(occurrences),
        eliminated_(eliminated),
        slack_(slack),
        in_first_(2 * core.notes.size()) {}

  std::size_t run(SimplifyEffort& effort) {
    std::size_t count = 0;
    for (const auto& [cost, variable] : cheapest_first()) {
      if (!effort.lasts()) break;
      if (try_to_eliminate(Literal::of(variable))) ++count;
      occurrences_.apply_units();
    }
    if (count > 0 && !core_.refuted()) discard_stale_learnt_clauses();
    return count;
  }

 private:
  static constexpr std::size_t most_occurrences = 100;
  static constexpr std::size_t longest_resolvent = 100;

  std::vector<std::pair<std::uint64_t, SatVariable>> cheapest_first() const {
    std::vector<std::pair<std::uint64_t, SatVariable>> candidates;
    for (const SatVariable variable : core_.notes.ids()) {
      const VariableNotes notes = core_.notes[variable];
      if (notes.eliminated || notes.pinned || !notes.lost_clause) continue;
      const std::uint64_t positive = occurrences_[Literal::of(variable)].size();
      const std::uint64_t negative = occurrences_[~Literal::of(variable)].size();
      candidates.emplace_back(positive * negative + positive + negative, variable);
    }
    std::sort(candidates.begin(), candidates.end());
    return candidates;
  }

  bool try_to_eliminate(Literal pivot) {
    core_.notes[pivot.variable()].lost_clause = false;
    if (core_.trail.is_assigned(pivot)) return false;
    std::vector<ClauseRef> positive = needed_clauses(pivot);
    const std::vector<ClauseRef> negative = needed_clauses(~pivot);
    if (!is_worthwhile(pivot, positive, negative)) return false;
    for_each_resolvent(pivot, positive, negative, [&](ClauseRef first, ClauseRef second) {
      const ProofId id = core_.proof.by_resolution(resolvent_, core_.clauses[first].id(),
                                                   core_.clauses[second].id());
      occurrences_.enter(core_.add(resolvent_, id));
      return !core_.refuted();
    });
    positive.insert(positive.end(), negative.begin(), negative.end());
    eliminated_.take(core_, pivot.variable(), positive);
    return true;
  }

  std::vector<ClauseRef> needed_clauses(Literal literal) {
    std::vector<ClauseRef> refs;
    for (const OccurrenceLists::Entry entry : occurrences_.live(literal)) {
      if (!core_.clauses[entry.ref].is(Clause::learnt)) refs.push_back(entry.ref);
    }
    return refs;
  }

  bool is_worthwhile(Literal pivot, const std::vector<ClauseRef>& positive,
                     const std::vector<ClauseRef>& negative) {
    if (positive.empty() || negative.empty()) return true;
    if (std::max(positive.size(), negative.size()) > most_occurrences) return false;
    const std::size_t allowed = positive.size() + negative.size() + slack_;
    std::size_t count = 0;
    return for_each_resolvent(pivot, positive, negative, [&](ClauseRef, ClauseRef) {
      return ++count <= allowed && resolvent_.size() <= longest_resolvent;
    });
  }

  /// Puts each resolvent that is no tautology into `resolvent_` and calls `visit` with its two
  /// parents. Stops and returns false as soon as `visit` does.
  template <class Visitor>
  bool for_each_resolvent(Literal pivot, const std::vector<ClauseRef>& positive,
                          const std::vector<ClauseRef>& negative, Visitor visit) {
    for (const ClauseRef first : positive) {
      resolvent_.clear();
      for (const Literal literal : core_.clauses[first]) {
        in_first_[literal] = true;
        if (literal != pivot) resolvent_.push_back(literal);
      }
      const std::size_t first_share = resolvent_.size();
      const bool completed = std::all_of(negative.begin(), negative.end(), [&](ClauseRef second) {
        resolvent_.resize(first_share);
        return !complete_resolvent(second, ~pivot) || visit(first, second);
      });
      for (const Literal literal : core_.clauses[first]) in_first_[literal] = false;
      if (!completed) return false;
    }
    return true;
  }

  /// False for a tautology.
  bool complete_resolvent(ClauseRef second, Literal pivot) {
    core_.work += 1 + core_.clauses[second].size() / 8;
    for (const Literal literal : core_.clauses[second]) {
      if (literal == pivot || in_first_[literal]) continue;
      if (in_first_[~literal]) return false;
      resolvent_.push_back(literal);
    }
    return true;
  }

  /// Learnt clauses over eliminated variables are still implied, but of no more use. So it does no
  /// harm if a limit ends the round before they go.
  void discard_stale_learnt_clauses() {
    const auto is_gone = [&](Literal literal) {
      return core_.notes[literal.variable()].eliminated;
    };
    core_.clauses.for_each([&](ClauseRef ref, Clause clause) {
      if (clause.is(Clause::learnt) && std::any_of(clause.begin(), clause.end(), is_gone)) {
        core_.discard(ref);
      }
    });
  }

  SatCore& core_;
  OccurrenceLists& occurrences_;
  EliminatedClauses& eliminated_;
  std::size_t slack_;
  IdVector<Literal, bool> in_first_;
  std::vector<Literal> resolvent_;
};

}  // namespace

std::size_t eliminate_variables(SatCore& core, OccurrenceLists& occurrences,
                                EliminatedClauses& eliminated, std::size_t slack,
                                SimplifyEffort effort) {
  return VariableEliminator(core, occurrences, eliminated, slack).run(effort);
}

void EliminatedClauses::take(SatCore& core, SatVariable variable,
                             const std::vector<ClauseRef>& clauses) {
  assert_that(!core.notes[variable].pinned, "no assumption is eliminated");
  Elimination elimination{variable, {}, {}};
  for (const ClauseRef ref : clauses) {
    elimination.clauses.add_clause(core.clauses[ref].literals());
    elimination.ids.push_back(core.clauses[ref].id());
    core.set_aside(ref);
  }
  core.notes[variable].eliminated = true;
  place_.resize(core.notes.size());
  place_[variable] = history_.size();
  history_.push_back(std::move(elimination));
}

std::vector<SatVariable> EliminatedClauses::restore(SatCore& core, SatVariable variable) {
  std::vector<SatVariable> restored{variable};
  core.notes[variable].eliminated = false;
  for (std::size_t next = 0; next < restored.size(); ++next) {
    const Elimination elimination = std::exchange(history_[place_[restored[next]]], {});
    for (std::size_t position = 0; position < elimination.ids.size(); ++position) {
      const LiteralSpan clause = elimination.clauses.clause(position);
      for (const Literal literal : clause) {
        if (std::exchange(core.notes[literal.variable()].eliminated, false)) {
          restored.push_back(literal.variable());
        }
      }
      core.work += clause.size();
      if (!core.refuted()) core.add_simplified(clause, elimination.ids[position]);
    }
  }
  return restored;
}

/// If a clause of x is false, flipping x satisfies it. That breaks no clause with the other sign
/// of x, or else the resolvent of the two would be false, and the model satisfies the resolvents.
Work EliminatedClauses::extend(SatModel& model) const {
  const auto holds = [&](Literal literal) { return is_true_in(model, literal); };
  Work work = 0;
  for (auto entry = history_.rbegin(); entry != history_.rend(); ++entry) {
    work += entry->ids.size();
    for (std::size_t position = 0; position < entry->ids.size(); ++position) {
      const LiteralSpan clause = entry->clauses.clause(position);
      if (std::none_of(clause.begin(), clause.end(), holds)) model[entry->variable].flip();
    }
  }
  return work;
}

}  // namespace minsynth
