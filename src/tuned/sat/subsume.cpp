/// Removes and shortens clauses by comparing them.
///
/// A clause C *subsumes* each clause that contains it, which can go. If a clause contains C but
/// for one literal that it has negated, their resolvent is that clause without the literal, and
/// takes its place. Either way it has all variables of C, so it is enough to search the clauses of
/// C's rarest variable, and signatures dismiss most of these unread.
///
/// Eén and Biere, "Effective Preprocessing in SAT through Variable and Clause Elimination", 2005.
#include "tuned/sat/occurrences.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace minsynth {
namespace {

class Subsumer {
 public:
  Subsumer(SatCore& core, OccurrenceLists& occurrences)
      : core_(core), occurrences_(occurrences), in_subsumer_(2 * core.notes.size()) {}

  void run(SimplifyEffort& effort) {
    schedule();
    while (!queue_.empty() && effort.lasts()) {
      const ClauseRef ref = queue_.back();
      queue_.pop_back();
      if (!core_.clauses[ref].is(Clause::garbage)) subsume_with(ref);
      occurrences_.apply_units();
    }
  }

 private:
  static constexpr std::size_t longest_subsumer = 100;
  static constexpr std::size_t longest_search = 10000;

  struct Match {
    ClauseRef ref;
    /// The literal that the clause can lose; invalid if the whole clause can go.
    Literal surplus;
  };

  /// Short clauses subsume most, so they are taken first.
  void schedule() {
    const auto is_news = [&](Literal literal) {
      return core_.notes[literal.variable()].gained_clause;
    };
    std::vector<std::vector<ClauseRef>> by_size(longest_subsumer + 1);
    core_.clauses.for_each([&](ClauseRef ref, Clause clause) {
      if (clause.lbd() > useful_lbd || clause.size() > longest_subsumer) return;
      if (std::all_of(clause.begin(), clause.end(), is_news)) by_size[clause.size()].push_back(ref);
    });
    for (auto refs = by_size.rbegin(); refs != by_size.rend(); ++refs) {
      queue_.insert(queue_.end(), refs->begin(), refs->end());
    }
    for (VariableNotes& notes : core_.notes) notes.gained_clause = false;
  }

  void subsume_with(ClauseRef subsumer) {
    for (const Match match : matches_of(subsumer)) {
      if (match.surplus.valid()) {
        strengthen(match, subsumer);
      } else {
        remove_subsumed(match.ref, subsumer);
      }
      if (core_.refuted()) return;
    }
  }

  std::size_t frequency(Literal literal) const {
    return occurrences_[literal].size() + occurrences_[~literal].size();
  }

  std::vector<Match> matches_of(ClauseRef subsumer) {
    const Clause clause = core_.clauses[subsumer];
    const Literal rarest = *std::min_element(
        clause.begin(), clause.end(), [&](auto a, auto b) { return frequency(a) < frequency(b); });
    std::vector<Match> matches;
    if (frequency(rarest) > longest_search) return matches;
    core_.work += 2 + frequency(rarest) / 16;
    const std::uint32_t signature = OccurrenceLists::signature(clause.literals());
    for (const Literal literal : clause) in_subsumer_[literal] = true;
    for (const Literal literal : {rarest, ~rarest}) {
      for (const OccurrenceLists::Entry entry : occurrences_[literal]) {
        if ((signature & ~entry.signature) != 0 || entry.ref == subsumer) continue;
        compare(entry.ref, clause.size(), matches);
      }
    }
    for (const Literal literal : clause) in_subsumer_[literal] = false;
    return matches;
  }

  /// A match has all literals of the subsumer, at most one of them negated. If two are negated,
  /// only one is counted, and the sum falls short.
  void compare(ClauseRef ref, std::size_t subsumer_size, std::vector<Match>& matches) {
    ++core_.work;
    const Clause clause = core_.clauses[ref];
    if (clause.is(Clause::garbage) || clause.size() < subsumer_size) return;
    core_.work += clause.size() / 16;
    std::size_t shared = 0;
    Literal negated;
    for (const Literal literal : clause) {
      if (in_subsumer_[literal]) ++shared;
      if (in_subsumer_[~literal]) negated = literal;
    }
    if (shared + (negated.valid() ? 1 : 0) == subsumer_size) matches.push_back({ref, negated});
  }

  /// The subsumer stands in for the other clause, and must be kept if that had to.
  void remove_subsumed(ClauseRef ref, ClauseRef subsumer) {
    const Clause heir = core_.clauses[subsumer];
    heir.set_lbd(std::min(heir.lbd(), core_.clauses[ref].lbd()));
    if (!core_.clauses[ref].is(Clause::learnt)) heir.set(Clause::learnt, false);
    core_.discard(ref);
  }

  void strengthen(Match match, ClauseRef subsumer) {
    const Clause clause = core_.clauses[match.ref];
    std::vector<Literal> shorter;
    std::remove_copy(clause.begin(), clause.end(), std::back_inserter(shorter), match.surplus);
    const ProofId id =
        core_.proof.by_resolution(shorter, core_.clauses[subsumer].id(), clause.id());
    const ClauseRef replacement = core_.replace(match.ref, shorter, id);
    occurrences_.enter(replacement);
    if (replacement.valid()) queue_.push_back(replacement);
  }

  SatCore& core_;
  OccurrenceLists& occurrences_;
  std::vector<ClauseRef> queue_;
  IdVector<Literal, bool> in_subsumer_;
};

}  // namespace

void subsume_clauses(SatCore& core, OccurrenceLists& occurrences, SimplifyEffort effort) {
  Subsumer(core, occurrences).run(effort);
}

}  // namespace minsynth
