#include "tuned/parity/factor.h"

#include <cstddef>
#include <utility>

#include "tuned/support/diagrams.h"

namespace minsynth {

Factor::Factor(std::unique_ptr<ParityAutomaton> automaton, Colour max_colour, BddManager& bdds)
    : automaton_(std::move(automaton)),
      verdict_(bdds.add_variable()),
      acceptance_(bdds.constant(is_even(max_colour))) {
  while (marks_.size() < max_colour.index()) marks_.add(bdds.add_variable());
  for (std::size_t index = marks_.size(); index > 0; --index) {
    const Colour colour(index - 1);
    acceptance_ = bdds.node(marks_[colour], acceptance_, bdds.constant(is_even(colour)));
  }
}

const Factor::Edges& Factor::edges(ParityState state) {
  if (state.index() < edges_.size() && edges_[state]) return *edges_[state];
  const Bdd diagram = automaton_->successors(state);
  BddManager& bdds = diagram.manager();
  const auto is_sink = [](Bdd leaf) { return leaf.is_false() || leaf.is_true(); };
  Relabelling to_target([&](Bdd leaf) {
    return is_sink(leaf) ? leaf : bdds.leaf(automaton_->edge(leaf).target.index());
  });
  Edges result{to_target(diagram), {}};
  for (const Colour colour : marks_.ids()) {
    Relabelling to_occurrence([&](Bdd leaf) {
      return bdds.constant(!is_sink(leaf) && automaton_->edge(leaf).colour == colour);
    });
    result.letters.add(to_occurrence(diagram));
  }
  edges_.resize(automaton_->size());
  return edges_[state].emplace(std::move(result));
}

}  // namespace minsynth
