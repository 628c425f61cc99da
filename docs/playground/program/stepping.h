/// Running a machine on values that the user sets by hand.
#pragma once

#include <string>
#include <vector>

#include "embed/instance.h"
#include "spec/json.h"

namespace minsynth::playground {

/// What gets a control or a lamp: each integer and enumeration, and each other bit. Inputs come
/// first.
std::vector<Variable> ports_of(const Instance& instance);

/// Its `name`, `isInput`, and for an integer `least` and `greatest`, for an enumeration `values`.
std::string port_json(const Variable& port);

/// The whole letter of each step. A step lists the values of the input ports, as `value_text` does.
std::vector<Letter> run_of(Instance instance, const std::vector<JsonValue>& steps);

/// The states that `machine` goes through on a run of its own, with the one after the last step.
std::vector<StateId> states_along(const Machine& machine, const std::vector<Letter>& run);

}  // namespace minsynth::playground
