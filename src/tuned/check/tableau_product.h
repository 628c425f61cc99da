/// The product of a controller's view and a formula's tableau, built on demand.
///
/// The tableau is expanded for one label at a time, so it never considers a letter that the
/// controller would not produce. A view has few distinct labels, so the expansions are remembered.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "tuned/automata/tableau.h"
#include "tuned/check/view.h"
#include "tuned/support/pair_numbering.h"

namespace minsynth {

/// A list of acceptance sets. The invalid id stands for all of them, which are not known in
/// advance.
using SetList = Id<struct SetListTag>;

class TableauProduct {
 public:
  using State = std::pair<StateId, BuchiState>;
  static constexpr State initial{ControllerView::initial, SymbolicTableau::initial};
  static constexpr SetList no_sets = ListNumbering<SetList, AcceptanceSet>::empty;

  struct Arc {
    State target;
    /// The acceptance sets that it misses on all of its letters. It counts as being in all others,
    /// since a cycle can pass it again and again with different letters.
    SetList missed;
  };

  TableauProduct(ControllerView& view, Formula formula);

  void append_arcs(State source, std::vector<Arc>& arcs);
  SetList intersection(SetList a, SetList b);

  /// Takes arc number `index` of `source` on letters that are in as many of the `open` sets as they
  /// can be, and in at least one if any letter is. Removes those from `open`.
  ViewStep take(State source, std::size_t index, SetList& open);

 private:
  using QuestionId = Id<struct TableauQuestionTag>;

  ControllerView& view_;
  const Budget& budget_;
  SymbolicTableau tableau_;
  ListNumbering<SetList, AcceptanceSet> set_lists_;
  /// The tableau's edges for question i are `answers_[starts_[i]]` up to those of the next.
  PairNumbering<QuestionId, BuchiState, BddNodeId> questions_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::pair<BuchiState, SetList>> answers_;
};

}  // namespace minsynth
