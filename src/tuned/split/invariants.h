/// Using propositional invariants to simplify what stands beside them.
///
/// In `G p & f`, only words whose letters all satisfy p matter to f, and in `F p | f` only words
/// whose letters never do. So inside f, at any depth, a propositional formula that all those
/// letters satisfy is `true`, and one that none satisfies is `false`. BDDs decide which. Thus
/// `G !(a & b) & G(r -> X X (a & b))` becomes `G !(a & b) & G !r`, with no automaton at all.
#pragma once

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// An equivalent formula. Both are in negation normal form.
Formula with_invariants_applied(const Specification& spec, const Budget& budget);

}  // namespace minsynth
