/// The fast tableau. The plain one is core/automata/tableau.h, which multiplies the expansion laws
/// out case by case, for all states and letters. This one keeps them as BDDs (expansion.h), and
/// expands only the states and letters that its caller asks for.
///
/// A state is a set of formulas, and accepts the words that satisfy them all. Its edges come from
/// the conjunction of their expansions: the letters are grouped by the function that they leave
/// over, and each minimal model of that function is an edge. The next-state variables of the model
/// are its target, and the postponement variables name the acceptance sets that it misses. There
/// can be exponentially many states in the formula's size.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "tuned/automata/expansion.h"
#include "tuned/automata/marked.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/pair_numbering.h"

namespace minsynth {

class SymbolicTableau {
 public:
  static constexpr BuchiState initial{0};

  /// `formula` must be in negation normal form. Adds variables to `bdds`, below the signals that
  /// have a place in its order and those of the formula; no other signal may be used afterwards.
  SymbolicTableau(Formula formula, BddManager& bdds);

  /// What `state` asks for if the next letter is one of `letters`. Knowing the letters first keeps
  /// the BDDs small. States with equal expansions accept the same words.
  Expansion expand(BuchiState state, Bdd letters);
  /// The edges that an expansion stands for, one per target. New states get the next numbers.
  std::vector<MarkedEdge> edges(const Expansion& expansion);

  /// The number of states found so far.
  std::size_t size() const { return states_.size(); }
  Formula meaning(BuchiState state) const;

 private:
  using InvariantsId = Id<struct TableauInvariantsTag>;
  using FormulasId = Id<struct TableauFormulasTag>;
  using TemporalId = Id<struct TableauTemporalTag>;
  using SetListId = Id<struct TableauSetListTag>;

  /// The formulas of the form G f never leave a state, so many states share them, and their work.
  struct Invariants {
    std::vector<MissingMark> fairness;  ///< the letters without p for each G F p, sorted
    Bdd implied;                        ///< a condition that they imply for the whole window
    std::optional<std::vector<Expansion>> factors;  ///< their expansion, as a product
  };
  /// A set of formulas, in three groups.
  struct State {
    Bdd window;  ///< a condition on the next few letters
    InvariantsId invariants;
    FormulasId others;
  };
  /// An edge without its label.
  struct Continuation {
    BuchiState target;
    SetListId postponed;
  };
  /// A stretch of `continuations_`.
  struct Stretch {
    bool is_known = false;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  /// The invalid id if the state contradicts itself within the window, unless it is the
  /// first.
  BuchiState state_of(Bdd window, const std::vector<Formula>& formulas);
  State contents(BuchiState state) const;
  InvariantsId invariants_of(std::vector<Formula> formulas);
  const std::vector<Expansion>& factors(InvariantsId id);
  Stretch continuations(Bdd remainder);
  std::vector<MissingMark> missing_marks(Bdd label, Continuation continuation);

  FormulaStore& store_;
  BddManager& bdds_;
  Expander expander_;
  Numbering<InvariantsId, std::vector<Formula>> invariant_sets_;
  IdVector<InvariantsId, Invariants> invariants_;
  ListNumbering<FormulasId, Formula> formula_sets_;
  ListNumbering<SetListId, AcceptanceSet> set_lists_;
  PairNumbering<TemporalId, InvariantsId, FormulasId> temporal_parts_;
  PairNumbering<BuchiState, BddNodeId, TemporalId> states_;
  std::vector<Continuation> continuations_;
  NodeMap<Stretch> stretches_;
};

}  // namespace minsynth
