/// What a finite run does to the requirements, in words.
#pragma once

#include <string>
#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// One for each assumption that `run` breaks, at the step where it does.
std::vector<std::string> notes_on_assumptions(const Specification& spec,
                                              const std::vector<Letter>& run, const Budget& budget);

/// One for each guarantee that `run` violates while no assumption excuses it.
std::vector<std::string> notes_on_guarantees(const Specification& spec,
                                             const std::vector<Letter>& run, const Budget& budget);

}  // namespace minsynth
