/// Gates for a function with don't-cares that is given as BDDs over signals and latches.
///
/// A multiplexer for each BDD node always works. A factored sum of products is often ten times
/// smaller; its products are learnt one by one, each widened until it would meet the other set
/// (Ehlers, Könighofer and Hofferek 2012). The price of a wire counts all that it needs, now or in
/// a later step, beyond what is in use already: a latch that nothing reads leaves with its logic.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <utility>

#include "tuned/monitor/state_space.h"

namespace minsynth {

/// A function, and a wire of the registers that computes it.
struct WiredFunction {
  Dd value;
  Wire wire;
};

class Wiring {
 public:
  Wiring(Registers& registers, StateSpace& space) : registers_(registers), space_(space) {}

  /// A function that is true on `on` and false on `off`, which are disjoint.
  WiredFunction quick(const Dd& on, const Dd& off);
  WiredFunction cheapest(const Dd& on, const Dd& off);

  /// The gates and latches that `wire` needs and that are not in use. Signals are free.
  std::set<AigNode> needs(Wire wire) const;
  std::set<AigNode> in_use;

 private:
  Wire multiplexers(const Dd& function, HashMap<DdEdge, Wire>& known);
  std::pair<Dd, Dd> on_few_sources(Dd on, Dd off);
  std::optional<WiredFunction> sum_of_products(const Dd& on, const Dd& off, std::size_t most);

  Registers& registers_;
  StateSpace& space_;
};

}  // namespace minsynth
