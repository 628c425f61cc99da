/// Ways to store a machine's state in latches.
///
/// The choice decides the size of the logic, and finding the best is intractable, so we offer one
/// encoding for each shape that machines tend to have, and let the resulting circuits decide.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "tuned/circuit/part.h"

namespace minsynth {

using StateCode = std::uint64_t;

/// Distinct states have distinct codes, and the initial state has 0.
struct StateCodes {
  std::size_t bits = 0;
  IdVector<StateId, StateCode> of;

  friend bool operator==(const StateCodes& a, const StateCodes& b) { return a.of == b.of; }
};

/// The fewest bits that tell `count` things apart.
std::size_t bits_for(std::size_t count);

/// Each state's number, in binary.
StateCodes binary_codes(const CircuitPart& part);

/// A few distinct encodings, the most promising first. Takes O(signals · states · bits) steps.
std::vector<StateCodes> promising_codes(const CircuitPart& part, const Budget& budget);

}  // namespace minsynth
