// The claims `minimal-states` and `minimal-cycles`, by refutation.
//
// The certificate has an automaton that accepts only violations of the goal. The clauses say that a
// machine within the bounds has no word that it accepts, and the refutation that they have no
// model.
#pragma once

#include <ostream>
#include <string>

#include "audit/claims.h"
#include "audit/text.h"

namespace minsynth::audit {

// `stem` is "fewer-states" or "fewer-cycles".

/// Throws unless the certificate shows that no solution has fewer.
void check_no_solution(const Folder& folder, const Claims& claims, const std::string& stem,
                       Budget& budget);

/// The clauses that it has to refute.
void print_dimacs(const Folder& folder, const Claims& claims, const std::string& stem,
                  std::ostream& out, Budget& budget);

}  // namespace minsynth::audit
