/// The one way from a relation to gates, for machines and for symbolic plans alike.
///
/// The relation is made into one function for each of its *roots* in turn (Bloem et al. 2007): it
/// must be 1 where only 1 can be completed to a solution, 0 where only 0 can, and is otherwise
/// whatever takes few gates.
///
/// A multiplexer for each BDD node always works, and decomposition.h spares many of them. A
/// factored sum of products is often ten times smaller. For a large diagram its products are learnt
/// one by one, each widened until it would meet the other set (Ehlers, Könighofer and Hofferek
/// 2012). The price of a wire counts all that it needs, now or in
/// a later step, beyond what is in use already: a latch that nothing reads leaves with its logic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "tuned/bdd/dd.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

enum class LogicStyle : std::uint8_t {
  /// Up to three gates for each BDD node: linear in the diagrams.
  multiplexers,
  /// Also a factored cover, if the diagram has few paths: usually smaller.
  covers,
  /// Also products that are learnt one by one, on as few sources as possible: far slower.
  cheapest,
};

/// Whether the function for a root may read the roots before it. That often shares much logic, but
/// leads astray where the roots exclude each other.
enum class EarlierRoots : std::uint8_t { readable, hidden };

/// A function, and a wire that computes it.
struct WiredFunction {
  Dd value;
  Wire wire;
};

class Wiring {
 public:
  /// What the sources of the graph mean.
  struct Sources {
    std::function<std::size_t(DdVariable)> number_of;
    /// What a source needs in turn, as a latch needs its next value. Nothing if it is free.
    std::function<std::optional<Wire>(std::size_t)> feed = [](std::size_t) { return std::nullopt; };
    /// The sources of a group, such as the bits of a counter, are spared together. 0 is no group.
    std::function<std::size_t(std::size_t)> group = [](std::size_t) { return 0; };
  };

  Wiring(Aig& logic, DdManager& dds, Sources sources)
      : logic_(logic), dds_(dds), sources_(std::move(sources)), start_(dds.budget().spent()) {}

  /// A function for each of `roots`, which are literals. Wherever `relation` has a solution, they
  /// give one. `relation` becomes a superset of what they do there.
  std::vector<WiredFunction> solve(Dd& relation, const std::vector<Dd>& roots, LogicStyle style,
                                   EarlierRoots earlier = EarlierRoots::readable);
  /// A function that is true on `on` and false on `off`, which are disjoint. It is then in use.
  WiredFunction add(const Dd& on, const Dd& off, LogicStyle style);

  /// The gates and fed sources that `wire` needs and that are not in use.
  std::set<AigNode> needs(Wire wire) const;
  std::set<AigNode> in_use;
  /// Forgets all choices, for another draft.
  void start_over() {
    in_use.clear();
    roots_.clear();
    start_ = dds_.budget().spent();
  }

 private:
  WiredFunction quick(const Dd& on, const Dd& off);
  std::optional<WiredFunction> covering(const Dd& on, const Dd& off);
  WiredFunction cheapest(const Dd& on, const Dd& off, LogicStyle style);
  Wire multiplexers(const Dd& function);
  std::pair<Dd, Dd> on_few_sources(Dd on, Dd off);
  std::optional<WiredFunction> sum_of_products(const Dd& on, const Dd& off, std::size_t most);

  Aig& logic_;
  DdManager& dds_;
  Sources sources_;
  /// The work that had been spent when this draft began.
  Work start_;
  /// All that were chosen. A later root may be just one of them again.
  std::vector<WiredFunction> roots_;
};

}  // namespace minsynth
