/// Learning from a conflict.
///
/// All literals of the conflicting clause are false. Resolving it with the reason of its latest
/// literal gives another such clause. This is repeated until only one literal of the current level
/// is left, the *first unique implication point* (UIP). After backtracking to the next highest
/// level in it, the clause forces that literal the other way, so the search moves on.
///
/// Cost: linear in the reasons used. Marques-Silva and Sakallah, "GRASP", 1996; Zhang, Madigan,
/// Moskewicz and Malik, "Efficient Conflict Driven Learning in a Boolean Satisfiability Solver",
/// 2001.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "tuned/sat/core.h"

namespace minsynth {

struct LearntClause {
  /// The first is the one to be forced; the second has the highest level among the others.
  std::vector<Literal> literals;
  std::uint32_t lbd = 0;
  DecisionLevel backjump_level = 0;
  /// The variables that had a part in the conflict.
  std::vector<SatVariable> involved;
};

class ConflictAnalyzer {
 public:
  ConflictAnalyzer(SatCore& core, const SatOptions& options) : core_(core), options_(options) {}
  void add_variable() { marks_.add(); }

  /// The result holds until the next call. The trail must be above the root.
  /// The plain algorithm is `resolve_to_first_uip`, and then `sort_latest_first`, which puts the
  /// UIP first and a literal of the level to jump back to second.
  const LearntClause& analyze(ClauseRef conflict) {
    const Trail& trail = core_.trail;
    if (shares_.size() <= trail.level()) {
      shares_.resize(trail.level() + 1);
      level_stamps_.resize(trail.level() + 1);
    }
    std::vector<Literal>& literals = learnt_.literals;
    resolve_to_first_uip(conflict);
    learnt_.involved = marked_;

    sort_latest_first();
    for (const Literal literal : literals) {
      LevelShare& share = shares_[trail.origin(literal).level];
      share = {share.count + 1, trail.origin(literal).position};
    }
    if (options_.minimize) minimize();
    for (const SatVariable variable : learnt_.involved) {
      shares_[trail.origin(Literal::of(variable)).level] = {};
    }
    clear_marks();
    if (options_.bump_reasons) involve_reasons();

    assert_that(trail.origin(literals[0]).level == trail.level(),
                "a learnt clause starts with the UIP");
    learnt_.lbd = lbd_of(literals);
    learnt_.backjump_level = literals.size() > 1 ? trail.origin(literals[1]).level : 0;
    return learnt_;
  }

 private:
  enum class Mark : std::uint8_t {
    none,
    seen,     ///< in the clause, or resolved away
    implied,  ///< false whenever the clause is
    needed,   ///< not known to be so
  };
  /// The literals of the clause on one level: how many, and where on the trail the earliest is.
  /// With these, `reason_is_implied` gives up early.
  struct LevelShare {
    std::uint32_t count = 0;
    std::uint32_t first_position = 0;
  };

  /// The clause is held in two parts: its literals of lower levels, which stay, and the `open` ones
  /// of the current level, which are only marked and are met by walking down the trail.
  void resolve_to_first_uip(ClauseRef conflict) {
    const Trail& trail = core_.trail;
    learnt_.literals.clear();
    std::size_t open = 0;
    std::size_t position = trail.size();
    for (ClauseRef reason = conflict;; reason = trail.origin(trail[position]).reason) {
      const Clause clause = core_.clauses[reason];
      note_use(clause);
      for (const Literal literal : clause) {
        if (marks_[literal.variable()] != Mark::none) continue;
        const DecisionLevel level = trail.origin(literal).level;
        if (level == 0) continue;
        mark(literal, Mark::seen);
        if (level == trail.level()) {
          ++open;
        } else {
          learnt_.literals.push_back(literal);
        }
      }
      do {
        --position;
      } while (marks_[trail[position].variable()] == Mark::none);
      if (--open == 0) break;
    }
    learnt_.literals.push_back(~trail[position]);
  }

  /// A learnt clause that proves useful is kept longer, and its LBD may have improved.
  void note_use(Clause clause) {
    core_.work += 1 + clause.size() / 8;
    if (!clause.is(Clause::learnt)) return;
    clause.set(Clause::used);
    if (clause.lbd() > core_lbd) {
      clause.set_lbd(std::min(clause.lbd(), lbd_of(clause.literals())));
    }
  }

  std::uint32_t lbd_of(LiteralSpan literals) {
    ++stamp_;
    std::uint32_t levels = 0;
    for (const Literal literal : literals) {
      std::uint64_t& stamp = level_stamps_[core_.trail.origin(literal).level];
      levels += stamp == stamp_ ? 0 : 1;
      stamp = stamp_;
    }
    return std::max<std::uint32_t>(levels - 1, 1);
  }

  void sort_latest_first() {
    const Trail& trail = core_.trail;
    std::sort(learnt_.literals.begin(), learnt_.literals.end(), [&](Literal a, Literal b) {
      return trail.origin(a).position > trail.origin(b).position;
    });
  }

  /// The variables that forced the literals of the clause were one step from taking part (Liang,
  /// Ganesh, Poupart and Czarnecki, "Learning Rate Based Branching Heuristic for SAT Solvers",
  /// 2016).
  void involve_reasons() {
    const Trail& trail = core_.trail;
    for (const SatVariable variable : learnt_.involved) mark(Literal::of(variable), Mark::seen);
    for (const Literal literal : learnt_.literals) {
      const ClauseRef reason = trail.origin(literal).reason;
      if (!reason.valid()) continue;
      for (const Literal other : core_.clauses[reason]) {
        if (trail.origin(other).level > 0) mark(other, Mark::seen);
      }
    }
    learnt_.involved = marked_;
    clear_marks();
  }

  void mark(Literal literal, Mark mark) {
    if (marks_[literal.variable()] == Mark::none) marked_.push_back(literal.variable());
    marks_[literal.variable()] = mark;
  }

  void clear_marks() {
    for (const SatVariable variable : marked_) marks_[variable] = Mark::none;
    marked_.clear();
  }

  /// Drops from a learnt clause each literal that the others make false.
  ///
  /// A literal can go if all other literals of its reason are in the clause, are false at the root,
  /// or could go by the same argument. Each answer is remembered, so the cost is linear in the
  /// reasons visited. Sörensson and Biere, "Minimizing Learned Clauses", 2009.
  void minimize() {
    std::vector<Literal>& literals = learnt_.literals;
    const auto can_go = [&](Literal literal) { return reason_is_implied(literal, 0); };
    literals.erase(std::remove_if(literals.begin() + 1, literals.end(), can_go), literals.end());
  }

  /// Whether the variable of `literal`, below the current level, has its value because of the
  /// clause.
  bool is_implied(Literal literal, unsigned depth) {
    const Mark known = marks_[literal.variable()];
    if (known != Mark::none) return known != Mark::needed;
    if (core_.trail.origin(literal).level == 0) return true;
    const bool implied = reason_is_implied(literal, depth);
    mark(literal, implied ? Mark::implied : Mark::needed);
    return implied;
  }

  bool reason_is_implied(Literal literal, unsigned depth) {
    constexpr unsigned max_depth = 200;
    const Trail::Origin& origin = core_.trail.origin(literal);
    // A chain of reasons leads back to the level's decision, unless the clause has a literal on the
    // way. This also rules out the decision itself.
    const LevelShare share = shares_[origin.level];
    if (share.count == 0 || origin.position <= share.first_position) return false;
    if (depth == max_depth) return false;
    ++core_.work;
    for (const Literal other : core_.clauses[origin.reason]) {
      if (other.variable() != literal.variable() && !is_implied(other, depth + 1)) return false;
    }
    return true;
  }

  SatCore& core_;
  const SatOptions& options_;
  LearntClause learnt_;
  IdVector<SatVariable, Mark> marks_;
  std::vector<SatVariable> marked_;
  /// By level; all empty between conflicts.
  std::vector<LevelShare> shares_;
  /// By level: the last call of `lbd_of` that met it, which saves clearing a set for each call.
  std::vector<std::uint64_t> level_stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace minsynth
