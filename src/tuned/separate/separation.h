/// Lower bounds that a correct machine suggests, and that take no solver.
///
/// Take a history for each state of the machine. A *test* is an infinite sequence of inputs, and it
/// *separates* two histories if no outputs answer it correctly after both. Then no correct machine
/// is in the same state after both, so k pairwise separated histories need k states. This is the
/// argument of Myhill and Nerode, for specifications that leave the machine a choice.
///
/// If all are separated, each machine with so few states has just these. A history and one more
/// letter that is separated from all but one of them then *forces* an edge.
///
/// The histories and tests are evidence as they stand (docs/certificate-format.md).
#pragma once

#include <cstddef>
#include <vector>

#include "core/machine/machine.h"
#include "model/specification.h"
#include "tuned/separate/test_search.h"

namespace minsynth {

using ForcingLetterId = Id<struct ForcingLetterTag>;

struct ForcedEdge {
  StateId source;
  ForcingLetterId letter;
  StateId target;
};

struct Separation {
  /// One for each state of the machine.
  IdVector<StateId, History> histories;
  IdVector<TestId, SeparatingTest> tests;
  /// So many of the histories are pairwise separated.
  std::size_t states_at_least = 1;

  /// If all are, and if it was asked for: the forced ones among the machine's edges on cycles.
  std::vector<ForcedEdge> forced_edges;
  IdVector<ForcingLetterId, Letter> letters;
  /// They are all, so no machine with so few states has fewer cycles.
  bool forces_all_cycles = false;

  Digraph forced_graph() const;
};

enum class Separate { states, states_and_edges };

/// `machine` satisfies `spec`, which is plain LTL, and all its states are reachable. Each state
/// gets a shortest history. If those are not all separated, the `proposed` ones take their places,
/// and then any that demand more.
Separation separate(Separate what, const Machine& machine, const Specification& spec,
                    const std::vector<History>& proposed, const Budget& budget);

/// What that usually takes at most, if it succeeds.
Work work_to_separate(const Machine& machine);

}  // namespace minsynth
