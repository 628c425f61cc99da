// The pairs of residuals that no test has separated yet, as a matrix of bits.
//
// Thousands of residuals make millions of pairs, which is too many to ask the BDDs about for each
// test. But a test sees only what a residual has within its range, and most residuals look alike
// there. So they are sorted into classes by that part. One question settles all pairs of two
// classes, and the answers are entered into the rows 64 at a time.
#pragma once

#include <optional>
#include <vector>

#include "audit/diagrams.h"
#include "audit/word_sets.h"

namespace minsynth::audit {

/// A residual that must be separated from that of each state but one.
struct Candidate {
  Bdd residual;
  Number exempt_state;
};

/// Two indices.
struct OpenPair {
  Number candidate;
  Number state;
};

/// The first pair that has a common valuation within each of the ranges `tests`, if there is one.
/// `states` has their residuals.
std::optional<OpenPair> find_open_pair(const std::vector<Candidate>& candidates,
                                       const std::vector<Bdd>& states,
                                       const std::vector<Bdd>& tests, const WordSets& word_sets,
                                       Budget& budget);

}  // namespace minsynth::audit
