/// The outputs that a controller leaves idle, in the words of the specification's author.
#pragma once

#include <string>

#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// A note on the outputs that `controller` need never change, and the values of enumerations that
/// it need never take. Empty if there are none, or if finding out is not cheap.
std::string note_on_idle_outputs(const Controller& controller, const Specification& spec,
                                 Work work_of_search);

}  // namespace minsynth
