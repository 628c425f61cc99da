/// The automaton of a specification over finite words, for its game.
///
/// Such a specification is plain LTL with an output `done` (spec/lowering.h), and nothing after the
/// end of the word matters to it. So progression alone is enough, whatever its operators: a state
/// is a residual, and the word may end there if the residual holds on any one continuation with
/// `done` high. This automaton has the system end as soon as it may, which loses nothing. The game
/// is then about reaching that end (De Giacomo and Vardi 2015).
///
/// Unfolding a residual can take exponentially many nodes, so two cheaper questions come first
/// (Xiao et al. 2021): can the system force a letter on which the word may end, and can the
/// environment force one that is fatal whatever follows? Either decides the state, and then its
/// diagram shows only those letters. So the language is not the formula's, but each player's
/// winning strategies are winning for the formula.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "core/automata/parity_automaton.h"
#include "core/games/game.h"
#include "model/specification.h"
#include "tuned/parity/progression.h"
#include "tuned/support/diagrams.h"

namespace minsynth {

class FiniteAutomaton : public ParityAutomaton {
 public:
  /// The formula of `spec` is in negation normal form. `bdds` has its signals in an order of play.
  FiniteAutomaton(const Specification& spec, SignalId done, std::shared_ptr<BddManager> bdds);

  Bdd successors(ParityState state) override;
  std::size_t size() const override { return residuals_.size(); }

 private:
  /// What to suppose about the steps after the present one.
  enum Future : std::uint8_t { none, favourable, open };
  /// The state after the end. Its residual is `true`, which no other state has.
  static constexpr ParityState ended{1};

  bool holds_after_end(Formula f);
  bool may_end(Bdd residual);
  Bdd later(Formula f, Future future);
  Bdd unfolded(Formula f, Future future);
  Bdd unfolded_junction(Formula f, Future future);
  Substitution unfolding(Future future);
  bool system_avoids_false(Bdd f);
  bool is_about_signals(Bdd f) const { return !f.is_terminal() && bdds_->is_signal(f.variable()); }
  Bdd with_edges(Bdd step);

  std::shared_ptr<BddManager> bdds_;
  Signals signals_;
  SignalId done_;
  Progression progression_;
  Bdd goes_on_;
  /// The atom for `done` in the next step. It lies above all other atoms.
  Bdd ends_next_;
  Bdd edge_to_end_;
  Numbering<ParityState, Bdd> residuals_;
  Substitution unfold_;
  Substitution last_letters_;
  Substitution hopeful_letters_;
  HashMap<Formula, bool> holds_after_end_;
  std::array<HashMap<Formula, Bdd>, 3> unfolded_;
  NodeMap<std::optional<bool>> avoids_false_;
  NodeMap<BddNodeId> with_edges_;
};

}  // namespace minsynth
