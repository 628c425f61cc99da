// The claims `minimal-states` and `minimal-cycles`, and which evidence decides each: separated
// histories (separation.h), or else a refutation (lower_bound.h).
#pragma once

#include <ostream>
#include <string>

#include "audit/claims.h"
#include "audit/text.h"

namespace minsynth::audit {

// Each throws unless its claim holds.
void check_minimal_states(const Folder& folder, const Claims& claims, Budget& budget);
void check_minimal_cycles(const Folder& folder, const Claims& claims, Budget& budget);

/// The clauses whose refutation decides a claim, where `stem` is "fewer-states" or "fewer-cycles".
/// Throws if no refutation does, so that nobody takes other clauses for the evidence.
void print_deciding_clauses(const Folder& folder, const Claims& claims, const std::string& stem,
                            std::ostream& out, Budget& budget);

}  // namespace minsynth::audit
