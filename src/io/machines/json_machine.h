/// Our own JSON for machines. Labels are trees, so a script needs no parser for formulas.
#pragma once

#include <string>

#include "core/machine/machine.h"
#include "io/machines/hoa_file.h"
#include "spec/source.h"

namespace minsynth {

/// Adds nodes to the machine's manager and spends its budget.
std::string write_json(const Machine& machine, Semantics semantics);

/// The format says the same as a HOA machine, so it is read into the same form.
HoaFile read_json_machine(const Source& source, const Budget& budget);

}  // namespace minsynth
