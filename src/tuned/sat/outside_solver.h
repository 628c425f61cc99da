/// Any solver that speaks the SAT competition's format, behind the interface of the built-in one.
///
/// Each `solve` starts the program anew on all clauses, with the assumptions as unit clauses. The
/// formula is its standard input, and its last argument is `/dev/stdin`. It must print
/// `s SATISFIABLE` and `v` lines, or `s UNSATISFIABLE`, and exit with 0 or else 10 and 20.
///
/// Each model is checked. A refutation is trusted, unless our own brief search finds a model.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "platform/process.h"
#include "tuned/sat/cnf.h"
#include "tuned/sat/solver.h"

namespace minsynth {

/// `command` is the program and its arguments.
///
/// `solve` throws InputError if the program is missing, crashes or gives no answer or a wrong one.
/// It cannot be resumed, so only the budget's time and cancellation end it, not its work.
std::unique_ptr<IncrementalSolver> make_outside_solver(const std::vector<std::string>& command);

/// That one, or the built-in solver on so many threads if `command` is empty.
std::unique_ptr<IncrementalSolver> make_solver(const std::vector<std::string>& command,
                                               unsigned jobs);

/// What a SAT solver prints, in the format of the SAT competition.
///
/// The model that `result` claims, or nothing if it claims that there is none. A variable that the
/// solver leaves out is false.
///
/// Throws InputError, starting with `title`, unless the solver gave one clear answer.
std::optional<SatModel> read_solver_answer(const ProcessResult& result, const std::string& title,
                                           std::size_t variables, const Budget& budget);

}  // namespace minsynth
