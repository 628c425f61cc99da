/// Whether a controller looks at inputs that it may not see.
#pragma once

#include <optional>
#include <string>

#include "model/annotations.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// What is wrong, in words: a reachable transition tests a hidden input, or the values that a
/// reachable state allows for an output depend on an input that it sees only later.
std::optional<std::string> observation_fault(const Controller& controller,
                                             const Observation& observation, const Budget& budget);

}  // namespace minsynth
