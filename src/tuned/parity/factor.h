/// One deterministic automaton as a factor of a product.
///
/// The product needs the targets and the colours of edges apart: with n factors, diagrams that kept
/// the colours would have a leaf for each of their 2^n combinations.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/automata/parity_automaton.h"
#include "core/support/bdd_transfer.h"

namespace minsynth {

class Factor {
 public:
  /// No edge of `automaton` has a colour above `max_colour`.
  Factor(std::unique_ptr<ParityAutomaton> automaton, Colour max_colour, BddManager& bdds);

  /// The variable that stands for "this automaton accepts".
  BddVariable verdict() const { return verdict_; }
  /// One variable for each colour below the greatest: "this colour occurs infinitely often".
  const IdVector<Colour, BddVariable>& marks() const { return marks_; }
  /// The verdict in terms of the marks.
  Bdd acceptance() const { return acceptance_; }

  /// A diagram over the signals whose leaves are the numbers of the next states, or `true` and
  /// `false` for the sinks.
  Bdd targets(ParityState state) { return edges(state).targets; }
  Bdd letters_of(ParityState state, Colour colour) { return edges(state).letters[colour]; }

 private:
  struct Edges {
    Bdd targets;
    IdVector<Colour, Bdd> letters;
  };
  const Edges& edges(ParityState state);

  std::unique_ptr<ParityAutomaton> automaton_;
  BddVariable verdict_;
  IdVector<Colour, BddVariable> marks_;
  Bdd acceptance_;
  IdVector<ParityState, std::optional<Edges>> edges_;
};

}  // namespace minsynth
