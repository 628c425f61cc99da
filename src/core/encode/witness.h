/// The bound on the number of cycles: a forest of witness trees (section 6.2, Table 1).
///
/// Tiernan's algorithm unfolds a graph from each root r in turn, over the vertices above r and
/// never twice over the same one. Each edge back to the root closes one cycle. The solver guesses
/// that unfolding, with blue edges for the trees and red ones back to the roots, and the
/// constraints say that nothing is left out and that at most m edges are red (Finkbeiner and Klein,
/// "Bounded Cycle Synthesis", 2016).
///
/// The forest has room for m copies of each vertex. The paper's Lemma 1 claims that this is enough
/// for the whole unfolding of a component, but dead ends can outnumber cycles exponentially: the
/// edges v_i <-> v_i+1 and v_i -> a_i -> v_i+1 for i < k make 2k cycles, and 2^k paths from v_0 to
/// v_k. So here a node needs a child only where the root can still be reached off the current path.
///
/// Then the clauses are satisfiable if and only if the edges form at most m cycles (Theorem 2 has
/// "exactly"). Only if: rows 8 and 7 force a path and a red edge for each cycle, and a node has one
/// parent, so different cycles end in different red edges. If: take just the prefixes of cycles.
/// Two copies of a vertex lie on different paths, so above different red edges, and m suffice.
///
/// For n vertices there are O(n^2 m^2) variables and O(n^3 m^2) clauses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../support/budget.h"
#include "unknown_machine.h"

namespace minsynth {

enum class Unfolding {
  /// Only towards cycles. Exact.
  without_dead_ends,
  /// The root's whole component, as in the paper. A model is right, but "unsatisfiable" proves
  /// nothing, so no engine uses this.
  complete,
};

/// A node of a witness tree. Its parent comes before it.
struct WitnessNode {
  Vertex vertex;
  /// The position of the node whose blue edge leads here. The root, at position 0, has 0.
  std::size_t parent = 0;
  /// A red edge leads from here to the root.
  bool closes_cycle = false;
};
using WitnessTree = std::vector<WitnessNode>;

/// The variables of the forest, and how to read them.
class WitnessForest {
 public:
  /// Adds clauses to `sink` that allow at most `max_cycles` simple cycles among the true `edges`.
  WitnessForest(const EdgeLiterals& edges, std::uint64_t max_cycles, ClauseSink& sink,
                const Budget& budget, Unfolding unfolding = Unfolding::without_dead_ends);

  /// Lowers the bound to `cycles` when it is assumed, or added as a unit clause.
  Literal at_most(std::uint64_t cycles) const;

  /// The trees in the solver's model, by rising root, without the nodes that lead to no red edge.
  /// So a root that is the least vertex of no cycle has no tree.
  std::vector<WitnessTree> trees_in(const SatSolver& solver) const;

 private:
  class Constraints;
  using NodeId = Id<struct WitnessNodeTag>;

  /// One copy of a vertex. A literal that can never hold is `never_`.
  struct Node {
    Vertex vertex;
    /// 0 for the root, which is a copy of its own.
    std::size_t copy = 0;
    /// wtree(s) = r
    IdVector<Vertex, Literal> in_tree{};
    /// redge(s, r)
    IdVector<Vertex, Literal> red{};
    /// bedge(s, s')
    IdVector<NodeId, Literal> blue{};
    /// The paper's visited(s, t), which means that t may still be visited from s.
    IdVector<Vertex, Literal> unvisited{};
    /// Forced if a path of unvisited vertices leads from t back to the root.
    IdVector<Vertex, Literal> returns{};
    /// Entry c: at least c of the nodes up to this one have a red edge. In the paper, f(s) is the
    /// position of node s and rbound(c) that of the c-th red edge, so this is rbound(c) <= f(s).
    std::vector<Literal> red_so_far{};

    bool is_root() const { return copy == 0; }
  };

  WitnessTree tree_in(const SatSolver& solver, NodeId root) const;

  Literal never_;
  /// By vertex, then by copy.
  IdVector<NodeId, Node> nodes_;
};

}  // namespace minsynth
