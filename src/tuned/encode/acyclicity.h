/// No accepting cycle in the product of an unknown machine with one component of the automaton.
///
/// The paper's counters say this compactly, but leave the solver to guess numbers, and to refute
/// each guess when there is a cycle. Vertex elimination (Rankooh and Rintanen 2022) needs no guess.
/// Take the vertices out one by one, and bridge each path a -> v -> b by an arc a -> b, which is
/// accepting if one of the two was. Every cycle ends as a loop, and accepting loops are forbidden.
/// These are Horn clauses, so unit propagation alone detects each accepting cycle.
///
/// Elimination is cubic in the number of machine states. Where that is too much, a cycle gets a
/// clause once a model has shown it.
#pragma once

#include <cstddef>
#include <memory>

#include "core/check/product.h"
#include "core/sat/solver.h"
#include "tuned/encode/co_buchi.h"

namespace minsynth {

class Acyclicity {
 public:
  virtual ~Acyclicity() = default;

  /// The literal that must hold if the product has this edge. The pairs differ, and the component
  /// has such an edge between their automaton states.
  virtual Literal arc(ProductState from, ProductState to, bool accepting) = 0;
  /// Whether the model has an accepting cycle all the same. If so, it will not come back.
  virtual bool rejects(const SatSolver& /*model*/, const Budget& /*budget*/) { return false; }
};

/// One for each component.
IdVector<ComponentId, std::unique_ptr<Acyclicity>> forbid_accepting_cycles(
    const CoBuchiAutomaton& automaton, std::size_t states, bool may_eliminate, ClauseSink& sink);

}  // namespace minsynth
