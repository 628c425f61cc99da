/// The formula F_BS of bounded synthesis (section 5, after Finkbeiner and Schewe 2013).
///
/// The formula asks for a machine with at most n states together with a proof that it is correct:
/// an annotation of its product with the Büchi automaton of the negated specification. The
/// annotation marks the reachable pairs and gives each a number that never falls along an edge and
/// rises along an accepting one. Then no reachable cycle holds an accepting edge.
///
/// Conversely, a correct machine has such an annotation (check/product.h), so the formula is
/// satisfiable if and only if there is one. States may stay unreachable, so n means "at most",
/// where the paper says "exactly". The other corrections stand beside their constraints.
///
/// The size is O(n^2 * |edges of the automaton| * 2^|inputs|).
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "../automata/buchi.h"
#include "unknown_machine.h"

namespace minsynth {

/// With more inputs, listing all their letters is refused with TooLarge.
constexpr std::size_t max_enumerated_inputs = 16;

/// The inputs on which some edge of `automaton` depends, by ascending id.
std::vector<SignalId> inputs_read_by(const BuchiAutomaton& automaton, const Signals& signals);

/// Every combination of values for `inputs`, with all other signals false.
std::vector<Letter> all_input_letters(const std::vector<SignalId>& inputs, const Signals& signals);

class BoundedEncoding {
 public:
  /// `violations` accepts the words that the machine must not produce, and must outlive this.
  /// The formula is complete once `add_letter` has been called for all input letters.
  BoundedEncoding(const BuchiAutomaton& violations, const Signals& signals, Semantics semantics,
                  std::size_t states, ClauseSink& sink);

  void add_letter(const Letter& inputs);

  const UnknownMachine& machine() const { return machine_; }
  struct Pair {
    Literal reached;           ///< rgstate(t, q)
    BinaryCounter annotation;  ///< annotation(t, q)
  };
  const Pair& pair(StateId t, BuchiState q) const { return pairs_[t][q]; }

 private:
  void require_initial_pair_reached();
  void require_sinks_unreached();
  void require_edge_followed(StateId state, BuchiState source, const BuchiEdge& edge,
                             InputLetterId letter, Bdd outputs);
  Literal annotations_ordered(const Pair& from, const Pair& to, bool strictly);

  const BuchiAutomaton* violations_;
  ClauseSink* sink_;
  UnknownMachine machine_;
  IdVector<StateId, IdVector<BuchiState, Pair>> pairs_;
  HashMap<std::pair<std::pair<SatVariable, SatVariable>, bool>, Literal> comparisons_;
};

}  // namespace minsynth
