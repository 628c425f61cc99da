#include "tuned/parity/zielonka_tree.h"

#include <utility>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

/// The variables that are false in a maximal model of `f`: take the high branch wherever possible.
std::vector<BddVariable> false_in_a_maximal_model(Bdd f) {
  std::vector<BddVariable> variables;
  while (!f.is_terminal()) {
    if (f.high().is_false()) variables.push_back(f.variable());
    f = f.high().is_false() ? f.low() : f.high();
  }
  return variables;
}

}  // namespace

bool holds_on_all_marks(Bdd node) {
  while (!node.is_terminal()) node = node.high();
  return node.is_true();
}

/// Finds the children one by one, each time excluding the subsets of those already found.
std::vector<ZielonkaChild> zielonka_children(Bdd node) {
  std::vector<ZielonkaChild> children;
  Bdd opposite = holds_on_all_marks(node) ? !node : node;
  while (!opposite.is_false()) {
    std::vector<BddVariable> dropped = false_in_a_maximal_model(opposite);
    node.manager().budget().spend(16 + dropped.size());
    Cube absence;
    for (const BddVariable mark : dropped) absence.push_back({mark, false});
    const Bdd subsets = to_bdd(node.manager(), absence);
    opposite = opposite - subsets;
    children.push_back({restrict_to(node, subsets), std::move(dropped)});
  }
  return children;
}

}  // namespace minsynth
