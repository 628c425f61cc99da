/// What the built-in solver does as a member of a team: it shares clauses, and splits its cube.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "tuned/sat/cdcl.h"

namespace minsynth {
namespace {

constexpr std::uint32_t shared_lbd = 8;
constexpr std::size_t candidates_for_a_split = 50;

}  // namespace

void TunedSolver::note_for_team(const LearntClause& learnt, ProofId id) {
  for (const SatVariable variable : learnt.involved) ++conflicts_of_[variable];
  if (learnt.lbd > shared_lbd) return;
  const ProofId lasting = core_.proof.by_copy(learnt.literals, id);
  news_.push_back({learnt.literals, lasting, std::max(learnt.lbd, 1U)});
}

void TunedSolver::take_in_heard_clauses(const Budget& budget) {
  const auto is_eliminated = [&](Literal literal) {
    make_known(literal, budget);
    return core_.notes[literal.variable()].eliminated;
  };
  for (; !heard_.empty() && !core_.refuted(); heard_.pop_back()) {
    backtrack(0);
    const auto& [literals, id, lbd] = heard_.back();
    if (lbd > 0 && std::any_of(literals.begin(), literals.end(), is_eliminated)) continue;
    for (const Literal literal : literals) make_usable(literal, budget);
    // A refutation also goes to its author, who must not forget the step that the others cite.
    core_.add_simplified(literals, lbd == 0 ? core_.proof.by_copy(literals, id) : id, lbd);
    core_.work += 2 + literals.size() / 2;
  }
}

/// The search has stopped at an assumption that the earlier ones make false.
SharedClause TunedSolver::refutation() {
  SharedClause clause;
  for (std::size_t level = 0; level <= core_.trail.level(); ++level)
    clause.literals.push_back(~assumptions_[level]);
  clause.id = core_.proof.by_trail(clause.literals, clause.literals.back());
  return clause;
}

/// Lookahead (Freeman 1995): of the variables in most conflicts, the one whose two values both
/// settle many such variables.
SatVariable TunedSolver::variable_to_split_on() {
  const auto level = static_cast<DecisionLevel>(assumptions_.size());
  if (core_.trail.level() < level) return {};
  backtrack(level);
  if (!core_.trail.all_propagated()) return {};
  std::vector<SatVariable> candidates;
  for (const SatVariable variable : conflicts_of_.ids()) {
    if (is_open(variable) && conflicts_of_[variable] > 0) candidates.push_back(variable);
  }
  std::stable_sort(candidates.begin(), candidates.end(), [&](SatVariable a, SatVariable b) {
    return conflicts_of_[a] > conflicts_of_[b];
  });
  candidates.resize(std::min(candidates.size(), candidates_for_a_split));
  SatVariable best;
  std::uint64_t best_score = 0;
  for (const SatVariable variable : candidates) {
    const std::uint64_t if_true = conflicts_settled_by(Literal::of(variable));
    const std::uint64_t score = if_true * conflicts_settled_by(~Literal::of(variable));
    if (score < best_score) continue;
    best = variable;
    best_score = score;
  }
  for (std::uint32_t& conflicts : conflicts_of_) conflicts /= 2;
  return best;
}

/// Nothing if it fails at once, since the other half would then be the whole.
std::uint64_t TunedSolver::conflicts_settled_by(Literal literal) {
  const DecisionLevel level = core_.trail.level();
  core_.trail.decide(literal);
  std::uint64_t conflicts = 0;
  if (!core_.propagate().valid()) {
    for (const Literal forced : core_.trail.above(level))
      conflicts += conflicts_of_[forced.variable()];
  }
  core_.trail.backtrack(level);
  return conflicts;
}

}  // namespace minsynth
