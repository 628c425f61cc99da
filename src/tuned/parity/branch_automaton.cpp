#include "tuned/parity/branch_automaton.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "tuned/parity/zielonka_tree.h"

namespace minsynth {

TreeNode BranchAutomaton::first_branch(Bdd condition) {
  TreeNode& root = roots_[condition];
  if (!root.valid()) {
    const bool holds = holds_on_all_marks(condition);
    root = nodes_.add({condition, TreeNode(), Colour(holds ? 0 : 1), {}, condition, false, {}});
  }
  return first_branch_below(root);
}

void BranchAutomaton::grow(TreeNode node) {
  const Node parent = nodes_[node];
  const Colour colour(parent.colour.index() + 1);
  std::vector<TreeNode> children;
  for (const auto& [local, dropped] : zielonka_children(parent.local_condition)) {
    children.push_back(nodes_.add({parent.condition, node, colour, dropped, local, false, {}}));
  }
  // They were found last mark first; serving the first mark first is easier to read.
  nodes_[node].children.assign(children.rbegin(), children.rend());
  nodes_[node].has_grown = true;
}

TreeNode BranchAutomaton::first_branch_below(TreeNode node) {
  for (;; node = nodes_[node].children.front()) {
    if (!nodes_[node].has_grown) grow(node);
    if (nodes_[node].children.empty()) return node;
  }
}

/// Goes up the branch, so that the highest node that a letter leaves has the last word.
Bdd BranchAutomaton::step(TreeNode branch, const Occurrence& occurs) {
  Bdd diagram = leaf_for(branch, nodes_[branch].colour);
  for (TreeNode node = branch; nodes_[node].parent.valid(); node = nodes_[node].parent) {
    const Bdd letters = letters_leaving(node, occurs);
    if (!letters.is_false()) diagram = ite(letters, move_on_from(node, occurs), diagram);
  }
  return diagram;
}

/// The letters on which a mark occurs that the parent of `node` holds and `node` does not.
Bdd BranchAutomaton::letters_leaving(TreeNode node, const Occurrence& occurs) {
  Bdd letters = bdds_.constant(false);
  for (const BddVariable mark : nodes_[node].dropped) letters |= occurs(mark);
  return letters;
}

/// Moves to the next sibling that the letter does not leave as well, or to the first child if it
/// leaves them all. This never skips a child that holds all recurring marks.
Bdd BranchAutomaton::move_on_from(TreeNode child, const Occurrence& occurs) {
  const TreeNode parent = nodes_[child].parent;
  const Colour colour = nodes_[parent].colour;
  std::vector<TreeNode> siblings = nodes_[parent].children;
  std::rotate(siblings.begin(), std::find(siblings.begin(), siblings.end(), child), siblings.end());
  Bdd diagram = leaf_for(first_branch_below(parent), colour);
  for (std::size_t index = siblings.size() - 1; index > 0; --index) {
    bdds_.budget().spend(2);
    const Bdd letters = letters_leaving(siblings[index], occurs);
    if (letters.is_true()) continue;
    diagram = ite(letters, diagram, leaf_for(first_branch_below(siblings[index]), colour));
  }
  return diagram;
}

Bdd BranchAutomaton::leaf_for(TreeNode branch, Colour colour) {
  return bdds_.leaf(outcomes_.number({branch, colour}).index());
}

}  // namespace minsynth
