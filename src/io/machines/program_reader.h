/// Reading the Verilog and the C that we write, as the circuit that they describe.
#pragma once

#include <cstddef>
#include <set>
#include <string>

#include "io/machines/aiger_reader.h"
#include "spec/source.h"

namespace minsynth {

/// The signals that a specification allows to be no ports.
using LocalNames = std::set<std::string>;

/// Whether the first word from `offset` on, after comments, can start our Verilog or C.
bool is_program_at(const Source& source, std::size_t offset);

/// `source` is `Source::verbatim` of `bytes`, since a compiler forgives no typography. The header
/// of C is looked for beside it.
AigerFile read_program(const Source& source, const std::string& bytes, std::size_t offset,
                       const LocalNames& locals, const Budget& budget);

}  // namespace minsynth
