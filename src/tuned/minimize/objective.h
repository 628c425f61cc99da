/// Objectives: how states and cycles are weighed against each other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "tuned/solve/bounded_options.h"

namespace minsynth {

constexpr std::uint32_t max_objective_weight = 1'000'000;

/// Reads `states` or `cycles`, which comes first then, `gates`, or a sum of states and cycles with
/// positive weights, such as `2*states+cycles`. Throws InputError.
Objective parse_objective(const std::string& text);

struct MachineSize {
  std::size_t states = 1;
  std::uint64_t cycles = 1;
};

/// The most cycles with which a machine of `states` states, more than `best` has, is still better
/// than `best`; 0 if it cannot be better at all. Never rises with `states`.
std::uint64_t cycles_worth_having(const Objective& objective, MachineSize best, std::size_t states);

}  // namespace minsynth
