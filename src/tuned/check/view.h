/// The cone of influence of a formula in a controller, here called its *view*.
///
/// Only the parts that drive the formula's outputs matter, since the others accept every input.
/// Of their signals, only those matter that the formula mentions or that two of them read. The view
/// is the product of those parts, built on demand, with all other signals quantified away. It has
/// exactly the controller's computations, as far as the formula can tell.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tuned/check/parts.h"
#include "tuned/support/diagrams.h"

namespace minsynth {

/// One step of a computation of a view. Any of `letters` will do.
struct ViewStep {
  StateId source;
  Bdd letters;
  StateId target;
};

struct ViewLasso {
  std::vector<ViewStep> prefix;
  std::vector<ViewStep> loop;
};

class ControllerView {
 public:
  static constexpr StateId initial{0};

  ControllerView(const CheckedParts& parts, Formula formula, const Budget& budget);

  /// Owns the labels. All visible signals have their place in its order.
  BddManager& bdds() { return bdds_; }
  /// New states get the next numbers. The reference stays valid.
  const std::vector<Transition>& transitions(StateId state);

  /// A computation of the whole controller that looks like `lasso` in this view. The other parts
  /// may need several rounds of its loop to repeat themselves; nothing if `max_rounds` are too few.
  std::optional<Violation> replay(const ViewLasso& lasso, std::size_t max_rounds) const;

 private:
  Bdd project(Bdd label, NodeMap<BddNodeId>& known);
  Letter replay_step(const ViewStep& step, std::vector<StateId>& states) const;

  const CheckedParts& parts_;
  std::vector<std::size_t> members_;
  IdVector<SignalId, bool> is_visible_;
  BddManager bdds_;
  std::vector<NodeMap<BddNodeId>> projections_;
  Numbering<StateId, std::vector<StateId>> states_;
  HashMap<StateId, std::vector<Transition>> transitions_;
};

}  // namespace minsynth
