// Letters: the valuations of the signals that the player reads, as the evidence for a minimum lists
// them.
#pragma once

#include <vector>

#include "audit/claims.h"
#include "audit/diagrams.h"
#include "audit/text.h"

namespace minsynth::audit {

/// The read signals that are true, as a set.
using Letter = Numbers;

/// Takes the rest of the line.
Letter read_letter(Text& text, const Claims& claims);
/// The `letter` lines, of which there must be one at least.
std::vector<Letter> read_letters(Text& text, const Claims& claims);

/// The valuations of all signals that agree with `letter`. `signals` has the variable of each.
Bdd steps_reading(const Letter& letter, const Claims& claims, const std::vector<Bdd>& signals,
                  Diagrams& diagrams, Budget& budget);

}  // namespace minsynth::audit
