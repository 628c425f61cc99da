/// The formats that hold a circuit. Its inputs and outputs are those of `signals`, in their order.
#pragma once

#include <set>
#include <string>

#include "core/support/signals.h"
#include "tuned/circuit/circuit.h"

namespace minsynth {

std::string write_aiger(const Circuit& circuit, const Signals& signals, bool is_binary,
                        const Budget& budget);

/// The `locals` among the outputs become no ports of these two.

/// A module called `name`, with a clock and a synchronous reset.
std::string write_verilog(const Circuit& circuit, const Signals& signals,
                          const std::set<SignalId>& locals, const std::string& name,
                          const Budget& budget);

/// Freestanding C99: three structs, `NAME_reset` and `NAME_step`.
std::string write_c(const Circuit& circuit, const Signals& signals,
                    const std::set<SignalId>& locals, const std::string& name,
                    const Budget& budget);

/// What both styles of C put around the members of the structs and the statements of the functions.
struct CProgram {
  std::string comment, declarations, definitions;
};
CProgram c_program(const std::string& prefix, const std::string& inputs, const std::string& outputs,
                   const std::string& state, const std::string& resets,
                   const std::string& step_body);
/// The declaration that opens a step with local variables, or nothing if there are no `members`.
std::string c_locals(const std::string& members);

}  // namespace minsynth
