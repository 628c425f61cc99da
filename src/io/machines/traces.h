/// Computations as files: CSV in and out, and value change dumps (IEEE 1364) for waveform viewers.
/// Values are written by variable, as in model/variables.h. docs/formats.md describes both formats.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "model/variables.h"
#include "spec/source.h"

namespace minsynth {

/// The inputs of each step. Only the signals and variables of `spec` matter. Throws InputError.
std::vector<Letter> read_trace(const Source& source, const Specification& spec,
                               const Budget& budget);

/// The prefix of `word` and then its loop, which may be empty, once. The format is VCD if
/// `file_name` ends in `.vcd`, and else CSV.
std::string write_trace(const Lasso& word, const Specification& spec, std::string_view file_name);

}  // namespace minsynth
