/// A deterministic parity automaton for a whole formula, as the product of its parts. The plain
/// route, core/automata/safra.h, determinizes the whole formula's tableau at once.
///
/// A state holds the residual of the composition, a state of each factor on which the residual
/// still depends, and a branch of a Zielonka tree. A factor that reaches a sink is replaced by its
/// verdict in the residual.
///
/// On any word, each safety part that fails and each co-safety part that holds is decided after
/// finitely many steps. From then on the formula holds iff the residual does with the remaining
/// safety parts true and the remaining co-safety parts false. That *limit* of the residual is a
/// condition on the colours of the factors, which the Zielonka tree turns into a parity condition.
/// The branch starts afresh whenever the limit changes, which happens finitely often.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "tuned/parity/branch_automaton.h"
#include "tuned/parity/composition.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/row_numbering.h"

namespace minsynth {

class ProductAutomaton : public ParityAutomaton {
 public:
  /// `formula` is in negation normal form. All its signals must have their place in the order of
  /// `bdds` already, with nothing but signals above them.
  ProductAutomaton(Formula formula, std::shared_ptr<BddManager> bdds);

  Bdd successors(ParityState state) override;
  std::size_t size() const override { return states_.size(); }

 private:
  /// The residual, the branch, and then one cell for each factor, `dropped_` once it is irrelevant.
  /// In a state, the branch and the factors' states are numbered leaves. While a letter is being
  /// read, each cell is the diagram that its remaining signals will be read from.
  using Row = std::vector<BddNodeId>;
  using RowId = Id<struct ProductRowTag>;
  static constexpr std::size_t residual_cell = 0;
  static constexpr std::size_t branch_cell = 1;
  static std::size_t cell_of(FactorId factor) { return 2 + factor.index(); }

  Bdd at(const Row& row, std::size_t cell) const { return {*bdds_, row[cell]}; }
  ParityState state_in(const Row& row, FactorId factor) const {
    return ParityState(at(row, cell_of(factor)).leaf_number());
  }

  Bdd read_letter(std::size_t depth);
  Bdd read_signal(std::size_t depth, BddLevel level, bool value);
  void drop_finished_factors(Row& row, Bdd factors_before);
  Bdd edge_to(Row& row);
  Bdd live_factors(Bdd residual);
  Bdd limit(Bdd residual);

  std::shared_ptr<BddManager> bdds_;
  BddLevel first_level_below_signals_;
  Bdd dropped_;
  Progression progression_;
  Composition composition_;
  BranchAutomaton branches_;
  HashMap<BddVariable, FactorId> factor_of_verdict_;
  HashMap<BddVariable, std::pair<FactorId, Colour>> meaning_of_mark_;

  RowNumbering<ParityState, BddNodeId> states_;
  RowNumbering<RowId, BddNodeId> rows_read_;
  IdVector<RowId, BddNodeId> diagram_of_row_;
  /// The row at each depth of `read_letter`.
  std::vector<Row> path_;
  NodeMap<BddNodeId> live_factors_;
  HashMap<Bdd, Bdd> limits_;
};

}  // namespace minsynth
