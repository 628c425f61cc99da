/// Conflicts that show only in the long run, such as "finally always !x" against "x again and
/// again".
///
/// The safety game of tuned/encode/conflicts.h cannot see these, but it spreads them once they are
/// known. So for pairs of automaton states that can last forever we play the exact game: Safra's
/// construction on the part of the automaton that the two reach, and a parity game. Leaving out the
/// rest only helps the system, so a win of the environment is a true conflict.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "core/support/bdd_transfer.h"
#include "tuned/encode/conflicts.h"
#include "tuned/games/on_the_fly.h"
#include "tuned/parity/safra.h"
#include "tuned/support/effort.h"

namespace minsynth {

class ConflictGames {
 public:
  /// `order` has the first mover's signals on top. `automaton` must outlive this.
  ConflictGames(const CoBuchiAutomaton& automaton, const std::vector<SignalId>& order)
      : automaton_(&automaton),
        bdds_(std::make_shared<BddManager>(automaton.signals.size(), order, Budget())),
        copy_(transfer_to(*bdds_)) {
    for (const BuchiState state : automaton.ids()) {
      const auto& [forbidden, edges, component] = automaton.of[state];
      const auto is_loop = [&](const BuchiEdge& edge) { return edge.target == state; };
      if (component.valid() || std::any_of(edges.begin(), edges.end(), is_loop))
        lasting_.push_back(state);
    }
    // Small games go first. What they find often spreads to the pairs with large ones.
    std::reverse(lasting_.begin(), lasting_.end());
    std::stable_sort(lasting_.begin(), lasting_.end(), [&](BuchiState a, BuchiState b) {
      return automaton.of[a].edges.size() < automaton.of[b].edges.size();
    });
  }

  /// Each pair gets at most one game, with little work, which the budget of the automaton's manager
  /// pays for. If that throws, the next call goes on from there.
  void play(Conflicts& conflicts) {
    const auto can_accept = [&](BuchiState q) { return automaton_->of[q].component.valid(); };
    for (; first_ < lasting_.size(); ++first_, second_ = 0) {
      for (; second_ < first_; ++second_) {
        automaton_->bdds->budget().spend();
        const BuchiState a = lasting_[first_];
        const BuchiState b = lasting_[second_];
        if (can_accept(a) != can_accept(b) && !conflicts.between(a, b) && is_lost(a, b))
          conflicts.record(a, b);
      }
    }
  }

 private:
  bool is_lost(BuchiState a, BuchiState b) {
    const auto won =
        within(automaton_->bdds->budget(), effort::one_conflict_game, [&](const Budget& share) {
          bdds_->set_budget(share);
          TunedSafraAutomaton violations(violations_of(a, b));
          return system_wins(violations, automaton_->signals.dual(), share);
        });
    return won.value_or(false);
  }

  /// State 0 has the edges of both automaton states, and state 1 is where forbidden letters lead.
  BuchiAutomaton violations_of(BuchiState a, BuchiState b) {
    constexpr BuchiState broken{1};
    constexpr std::size_t first_copy = 2;
    const Bdd never = copy_(automaton_->of[CoBuchiAutomaton::permanent].forbidden);
    BuchiAutomaton violations{bdds_, {}};
    violations.edges.resize(first_copy);
    violations.edges[broken].push_back({bdds_->constant(true), broken, true});

    Numbering<BuchiState, BuchiState> reached;
    const auto copy_edges = [&](BuchiState original, BuchiState copy) {
      const CoBuchiNode& node = automaton_->of[original];
      bdds_->budget().spend(10 + 4 * node.edges.size());
      const Bdd forbidden = copy_(node.forbidden) | never;
      if (!forbidden.is_false()) violations.edges[copy].push_back({forbidden, broken, false});
      for (const auto& [label, target, accepting] : node.edges) {
        const BuchiState target_copy(first_copy + reached.number(target).index());
        violations.edges[copy].push_back({copy_(label), target_copy, accepting});
      }
    };
    copy_edges(a, BuchiAutomaton::initial);
    copy_edges(b, BuchiAutomaton::initial);
    for (std::size_t next = 0; next < reached.size(); ++next) {
      copy_edges(reached[BuchiState(next)], violations.edges.add());
    }
    return violations;
  }

  const CoBuchiAutomaton* automaton_;
  std::shared_ptr<BddManager> bdds_;
  Substitution copy_;
  std::vector<BuchiState> lasting_;
  /// The places in `lasting_` of the next pair.
  std::size_t first_ = 0;
  std::size_t second_ = 0;
};

}  // namespace minsynth
