/// Requirements and formulas in the words of the specification's author.
///
/// A formula knows only bits, and a comparison such as `X mode == RUN` is spread over its operands.
/// So the Boolean part of a formula is read as a condition (conditions.h) on *occurrences*: a
/// variable some steps ahead or ago, or a temporal subformula as a whole.
#pragma once

#include <string>

#include "model/specification.h"

namespace minsynth {

/// "line 7: G (r -> F g)"
std::string requirement_in_words(const Requirement& requirement);

/// With buses, integers and enumerations by name, timers and windows with their steps, and brackets
/// that make it mean the same in TLSF and as a plain formula. It is exact as long as each variable
/// has a value of its type.
std::string formula_in_words(Formula formula, const Specification& spec);

}  // namespace minsynth
