/// The Zielonka tree of a Boolean condition on recurring events (Zielonka 1998).
///
/// The condition is a BDD over *marks*; a mark is true if its event happens infinitely often. The
/// root of the tree holds all marks. The children of a node are the largest subsets of its marks on
/// which the condition has the opposite value. A node is given as the condition with the marks that
/// it lacks set to false. Trees can be factorially large, so they are visited and never built.
#pragma once

#include <vector>

#include "core/support/bdd.h"

namespace minsynth {

struct ZielonkaChild {
  Bdd node;
  /// The parent's marks that the child lacks.
  std::vector<BddVariable> dropped;
};

/// The value of the condition if all marks of `node` recur.
bool holds_on_all_marks(Bdd node);

/// Those that lack late marks come first.
std::vector<ZielonkaChild> zielonka_children(Bdd node);

}  // namespace minsynth
