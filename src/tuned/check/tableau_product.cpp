#include "tuned/check/tableau_product.h"

#include <algorithm>
#include <cstddef>
#include <iterator>

#include "tuned/rewrite/simplify.h"

namespace minsynth {

TableauProduct::TableauProduct(ControllerView& view, Formula formula)
    : view_(view),
      budget_(view.bdds().budget()),
      tableau_(regroup(formula, budget_), view.bdds()),
      set_lists_(budget_),
      questions_(budget_) {}

void TableauProduct::append_arcs(State source, std::vector<Arc>& arcs) {
  for (const auto& [label, next_state] : view_.transitions(source.first)) {
    const std::size_t question = questions_.number({source.second, label.id()}).index();
    if (question + 1 == starts_.size()) {
      for (const MarkedEdge& edge : tableau_.edges(tableau_.expand(source.second, label))) {
        std::vector<AcceptanceSet> missed;
        for (const auto& [set, letters] : edge.missing) {
          if (letters == edge.label) missed.push_back(set);
        }
        answers_.emplace_back(edge.target, set_lists_.number(missed));
      }
      starts_.push_back(answers_.size());
    }
    budget_.spend(1 + starts_[question + 1] - starts_[question]);
    for (std::size_t index = starts_[question]; index < starts_[question + 1]; ++index) {
      arcs.push_back({{next_state, answers_[index].first}, answers_[index].second});
    }
  }
}

SetList TableauProduct::intersection(SetList a, SetList b) {
  if (a == b || !b.valid()) return a;
  if (!a.valid()) return b;
  const std::vector<AcceptanceSet> first = set_lists_[a];
  const std::vector<AcceptanceSet> second = set_lists_[b];
  budget_.spend(4 + first.size() + second.size());
  std::vector<AcceptanceSet> both;
  std::set_intersection(first.begin(), first.end(), second.begin(), second.end(),
                        std::back_inserter(both));
  return set_lists_.number(both);
}

ViewStep TableauProduct::take(State source, std::size_t index, SetList& open) {
  for (const auto& [label, next_state] : view_.transitions(source.first)) {
    const std::size_t question = questions_.find({source.second, label.id()}).index();
    if (const std::size_t count = starts_[question + 1] - starts_[question]; index >= count) {
      index -= count;
      continue;
    }
    const MarkedEdge edge = tableau_.edges(tableau_.expand(source.second, label))[index];
    Bdd letters = edge.label;
    std::vector<AcceptanceSet> still_open;
    const std::vector<AcceptanceSet> wanted =
        open.valid() ? set_lists_[open] : std::vector<AcceptanceSet>();
    for (const auto& [set, letters_outside] : edge.missing) {
      if (open.valid() && !std::binary_search(wanted.begin(), wanted.end(), set)) continue;
      if (is_subset(letters, letters_outside)) {
        still_open.push_back(set);
      } else {
        letters = letters - letters_outside;
      }
    }
    open = set_lists_.number(still_open);
    return {source.first, letters, next_state};
  }
  throw SelfCheckFailed("the model checker lost an edge of the product");
}

}  // namespace minsynth
