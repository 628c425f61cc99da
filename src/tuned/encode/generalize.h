/// From a machine for a few input letters to one for all of them, or to a letter that it lacks.
/// This is the verifier of the counterexample-guided loop (CEGIS).
///
/// The sampled machine comes with a proof: the pairs (t, q) of its product with the co-Büchi
/// automaton, and their annotation. Keep that proof and forget the table. A move from t to t' is
/// *justified* on a letter if no q paired with t forbids the letter, and each edge that it takes
/// ends in a pair (t', q') whose annotation is high enough. These letters are a BDD, so all inputs
/// are handled at once. If each state has a justified move for each input, the proof covers the
/// whole machine. Otherwise an input without one is new to the sample, since the table's own moves
/// are justified.
///
/// So a multiplexer with a hundred inputs needs a sample of one letter.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "tuned/encode/tuned_encoding.h"

namespace minsynth {

struct Generalization {
  /// Correct and complete, with labels in the manager of the automaton.
  std::optional<Machine> machine;
  /// If there is no machine: input letters that should join the sample. At least one.
  std::vector<Letter> missing;
};

/// With `keep_graph`, the machine takes no edge that the table does not take.
Generalization generalize(const SampledMachine& sample, const CoBuchiAutomaton& automaton,
                          bool keep_graph);

/// The blind way, without a proof: on inputs that have no column, the machine does what the table
/// does on similar ones. So it is complete, and has the table's graph. The columns are distinct.
Machine machine_around(const MachineTable& table, const Signals& signals,
                       const std::shared_ptr<BddManager>& bdds);

/// One of `inputs` that enables many edges, such as all clients asking at once. Such a letter often
/// stands in for the milder ones. The edges of the `pressing` states count first.
Letter demanding_input(Bdd inputs, const CoBuchiAutomaton& automaton,
                       const BuchiStateSet& pressing);

}  // namespace minsynth
