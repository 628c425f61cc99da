#include "tuned/solve/presolve.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "tuned/encode/separate_cycles.h"
#include "tuned/games/diagram_game.h"
#include "tuned/monitor/observed_automata.h"
#include "tuned/rewrite/fragments.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/effort.h"

namespace minsynth {

Presolver::Presolver(CoBuchiAutomaton automaton, const Speedups& speedups)
    : automaton_(std::move(automaton)),
      speedups_(speedups),
      conflicts_(automaton_),
      histories_(automaton_, conflicts_),
      pinned_{{automaton_.initial}, {}} {}

void Presolver::deepen(const Specification& spec) {
  BddManager& bdds = *automaton_.bdds;
  const auto allowance = [&] {
    return std::max(2 * bdds.budget().spent(), effort::least_presolving);
  };
  if (speedups_.incompatible_histories) {
    do {
      if (!has_searched_)
        has_searched_ = run_briefly(bdds, allowance(), [&] { conflicts_.search(); });
    } while (has_searched_ && !automaton_.components.empty() && play_games(spec));
  }
  if (std::exchange(conflicts_used_, conflicts_.size()) != conflicts_.size()) {
    histories_ = Histories(automaton_, conflicts_);
    has_concluded_ = false;
  }
  if (!has_concluded_) has_concluded_ = draw_conclusions(allowance());
  if (speedups_.recurring_outputs && !automaton_.components.empty()) find_separate_cycles(spec);
  if (speedups_.client_symmetry && !knows_clients_) {
    const auto find = [&](const Budget& share) { return exchanges_of_clients(spec, share); };
    const auto found = within(bdds.budget(), allowance() / 4, find);
    exchanges_ = found.value_or(exchanges_);
    knows_clients_ = found.has_value();
  }
}

/// This takes automata of its own, so it waits until the question has turned out to be hard.
void Presolver::find_separate_cycles(const Specification& spec) {
  const Work allowance = automaton_.bdds->budget().spent() / 8;
  if (allowance < std::max(effort::least_presolving, 2 * work_on_cycles_)) return;
  work_on_cycles_ = allowance;
  run_briefly(*automaton_.bdds, allowance, [&] {
    const auto all = conjuncts(negation_normal_form(spec.formula, automaton_.bdds->budget()));
    for (; conjuncts_done_ < all.size(); ++conjuncts_done_) {
      const Formula conjunct = all[conjuncts_done_];
      if (conjunct.height() > max_formula_height || Fragments().is_safety(conjunct)) continue;
      const BuchiAutomaton allowed = buchi_automaton_for(conjunct, spec, automaton_.bdds);
      std::vector<Letter> letters = separate_cycles(allowed, spec.signals);
      if (letters.size() > loops_.size()) loops_ = std::move(letters);
    }
  });
}

/// Games in vain may take a quarter of all work. Returns whether there is something to spread.
bool Presolver::play_games(const Specification& spec) {
  if (!games_) {
    games_.emplace(automaton_, order_of_play(signal_order(spec), spec.signals, spec.semantics));
  }
  const Budget budget = automaton_.bdds->budget();
  const Work start = budget.spent();
  const Work allowance = start / 4 - std::min(start / 4, work_in_vain_);
  if (allowance < effort::least_for_conflict_games) return false;
  const std::size_t known = conflicts_.size();
  has_searched_ = false;  // if the budget ends in between
  run_briefly(*automaton_.bdds, allowance, [&] { games_->play(conflicts_); });
  has_searched_ = conflicts_.size() == known;
  if (has_searched_) work_in_vain_ += budget.spent() - start;
  return !has_searched_;
}

/// Returns whether `allowance` was enough.
bool Presolver::draw_conclusions(Work allowance) {
  BddManager& bdds = *automaton_.bdds;
  Recurrence recurrence;
  const bool has_explored = run_briefly(bdds, allowance, [&] { histories_.explore(); });
  const bool has_recurrence = !speedups_.recurring_outputs || run_briefly(bdds, allowance, [&] {
    recurrence = find_recurrence(automaton_, histories_.unavoidable());
  });
  // The two kinds of states may overlap in unknown ways, so only one kind can be pinned.
  // Pinned histories prune more than pinned outputs do, so they get a head start.
  PinnedStates pinned;
  std::vector<History> to_pinned;
  for (auto& [steps, certain] : histories_.incompatible(bdds.budget())) {
    to_pinned.push_back(std::move(steps));
    pinned.histories.push_back(std::move(certain));
  }
  if (recurrence.answers.size() > pinned.size() + 2) {
    to_pinned.clear();
    for (const Bdd answer : recurrence.answers) {
      History& steps = to_pinned.emplace_back(histories_.leading_to(recurrence.source));
      steps.push_back({recurrence.inputs, cover(answer, answer)});
    }
    pinned = {{}, std::move(recurrence)};
  }
  is_lost_ = automaton_.environment_forces(conflicts_.losing_letters(automaton_.initial));
  if (pinned.size() >= pinned_.size()) {
    pinned_ = std::move(pinned);
    to_pinned_ = std::move(to_pinned);
  }
  return has_explored && has_recurrence;
}

}  // namespace minsynth
