/// Constraints in files: DIMACS CNF and its extensions, answers in the format of the SAT
/// competition, and SMT-LIB.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <ostream>

#include "core/support/budget.h"
#include "model/specification.h"
#include "spec/source.h"
#include "tuned/export/export.h"
#include "tuned/sat/solver.h"

namespace minsynth {

/// A header that declares more clauses, or more than `max_sat_variables`, is refused.
constexpr std::size_t max_dimacs_clauses = std::size_t{1} << 27U;

/// Reads `p cnf VARIABLES CLAUSES`, then exactly that many clauses, each ended by 0. From `c` to
/// the end of the line is a comment, and `%` ends the formula, as in the files of SATLIB.
/// Throws InputError with the place of the fault.
Cnf read_dimacs(const Source& source, const Budget& budget);

/// The legend becomes comments.
/// DIMACS if there are no quantifiers, or with cubes iCNF, which has a line `a` for each.
/// Otherwise QDIMACS, with lines `e` and `a`, which DQDIMACS
/// extends by a line `d` for each variable that depends on some universals and not on others.
void write_exported_formula(std::ostream& out, const ExportedFormula& formula,
                            const Budget& budget);

/// The model that `solver` has just found for `cnf`. Throws SelfCheckFailed if it is none.
SatModel checked_model(const SatSolver& solver, const Cnf& cnf, const Budget& budget);

/// `s SATISFIABLE` and the `v` lines of `model`, or `s UNSATISFIABLE` if it is null.
void write_sat_answer(std::ostream& out, const SatModel* model);

/// A script that is `sat` if and only if `spec` has a machine with at most `states` states.
void write_smtlib(std::ostream& out, const Specification& spec, std::size_t states,
                  const Budget& budget);

}  // namespace minsynth
