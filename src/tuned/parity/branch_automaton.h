/// Turning any Boolean condition on recurring marks into a parity condition (Casares, Colcombet and
/// Fijalkow 2021).
///
/// The automaton remembers one branch of the condition's Zielonka tree (zielonka_tree.h). When
/// marks occur, the deepest node of the branch that holds them all gives its depth as the colour,
/// and the branch moves on to that node's next child.
///
/// In the long run the branch stays below a node that holds all recurring marks while none of its
/// children does. So the condition has the same value on them as on that node, whose depth is the
/// least recurring colour. Nodes are made only when visited.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "core/automata/parity_automaton.h"
#include "core/support/bdd.h"

namespace minsynth {

/// A node of a tree. A leaf also names the branch that ends in it.
using TreeNode = Id<struct ZielonkaTreeNodeTag>;

class BranchAutomaton {
 public:
  /// The letters on which a mark occurs in the present step.
  using Occurrence = std::function<Bdd(BddVariable)>;

  explicit BranchAutomaton(BddManager& bdds) : bdds_(bdds) {}

  TreeNode first_branch(Bdd condition);
  Bdd condition_of(TreeNode node) const { return nodes_[node].condition; }

  /// A diagram over the signals whose leaves are for `outcome`.
  Bdd step(TreeNode branch, const Occurrence& occurs);
  /// The next branch and the colour.
  std::pair<TreeNode, Colour> outcome(Bdd leaf) const {
    return outcomes_[OutcomeId(leaf.leaf_number())];
  }

 private:
  using OutcomeId = Id<struct ZielonkaOutcomeTag>;

  struct Node {
    Bdd condition;
    TreeNode parent;
    /// Even iff the condition holds on this node's marks.
    Colour colour;
    /// The parent's marks that this node lacks.
    std::vector<BddVariable> dropped;
    /// The condition, with all marks that this node lacks set to false.
    Bdd local_condition;
    bool has_grown = false;
    std::vector<TreeNode> children;
  };

  void grow(TreeNode node);
  TreeNode first_branch_below(TreeNode node);
  Bdd letters_leaving(TreeNode node, const Occurrence& occurs);
  Bdd move_on_from(TreeNode child, const Occurrence& occurs);
  Bdd leaf_for(TreeNode branch, Colour colour);

  BddManager& bdds_;
  IdVector<TreeNode, Node> nodes_;
  HashMap<Bdd, TreeNode> roots_;
  Numbering<OutcomeId, std::pair<TreeNode, Colour>> outcomes_;
};

}  // namespace minsynth
