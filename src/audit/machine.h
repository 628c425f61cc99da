// `machine.txt`: parts that run side by side, and whose labels may leave choices.
#pragma once

#include <vector>

#include "audit/claims.h"
#include "audit/diagrams.h"
#include "audit/graphs.h"
#include "audit/product.h"

namespace minsynth::audit {

/// Each check throws unless its claim holds.
class Machine {
 public:
  /// `claims` and `budget` must outlive this.
  Machine(const Folder& folder, const Claims& claims, Budget& budget);

  /// The product whose words are those that the parts produce, with any of their choices.
  ///
  /// It checks first that the choices can be made: no two parts drive the same signal, and each
  /// state has a move for all values of the read signals. If the player moves first, one move must
  /// serve for them all. Fixing such moves gives one finite machine, whose words are among those.
  Product checked_product();

  void check_states() const;
  void check_cycles() const;

  /// For each state of the only part, the set of those to which it has an edge that can be taken.
  std::vector<Numbers> successors() const;

 private:
  const Graph& only_part() const;
  void check_moves(Number part);

  const Claims& claims_;
  Budget& budget_;
  Diagrams diagrams_;
  DecisionNodes nodes_;
  std::vector<Bdd> labels_;
  std::vector<Graph> parts_;
};

}  // namespace minsynth::audit
