/// The direct bound on cycles: one variable for each simple cycle, and at most m of them true.
///
/// A cycle's edges imply its variable, so the encoding is exact by its very form. The complete
/// graph on n vertices has more than (n - 1)! cycles, but few of them ever show up in a candidate.
/// So the search names a cycle only when a candidate with too many cycles has it. Every graph
/// within the bound satisfies these constraints at all times, and each refinement excludes the
/// candidate that caused it.
///
/// To show that a graph needs even one cycle, that would name all the orders of its vertices. So a
/// second counter has a variable for each *kind* of cycle, by its greatest vertex and the next one.
/// Cycles of different kinds differ, and whether a kind occurs is a question of reachability.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "core/encode/unknown_machine.h"
#include "tuned/encode/totalizer.h"
#include "tuned/machine/cycles.h"

namespace minsynth {

/// With more states, naming all cycles at once is refused with TooLarge.
constexpr std::size_t max_states_with_all_cycles = 9;

/// The simple cycles of the complete graph with loops, in lexical order.
std::vector<Cycle> all_possible_cycles(std::size_t states, const Budget& budget);

/// Which cycles to name when `graph` has more than `max_cycles`: twice as many as exclude it, and
/// the shortest of the first `considered`, since those are the likeliest to come back.
std::vector<Cycle> cycles_worth_naming(const Digraph& graph, std::uint64_t max_cycles,
                                       std::uint64_t considered, const Budget& budget);

/// The whole encoding at once: the graph of `edges` has at most `max_cycles` simple cycles.
void bound_cycles_directly(const EdgeLiterals& edges, std::uint64_t max_cycles, ClauseSink& sink,
                           const Budget& budget);

/// The same on demand, for any number of bounds in one solver.
class CyclesOnDemand {
 public:
  CyclesOnDemand(const EdgeLiterals& edges, ClauseSink& sink) : edges_(&edges), sink_(&sink) {}

  /// What a solver must assume to obey the bound, as far as it has been spelt out.
  std::vector<Literal> at_most(std::uint64_t max_cycles);
  /// Rules out `graph`, which has more than `max_cycles` cycles, under that bound and lower ones.
  void exclude(const Digraph& graph, std::uint64_t max_cycles, const Budget& budget);

 private:
  void widen_counter(std::uint64_t max_cycles);
  void exclude_supergraphs(const Digraph& graph, std::uint64_t max_cycles, const Budget& budget);

  const EdgeLiterals* edges_;
  ClauseSink* sink_;
  std::set<Cycle> named_;
  std::optional<Totalizer> counter_;
  std::optional<Totalizer> kinds_;
  /// For each bound that is too large to count to: the literal that switches its clauses on.
  std::map<std::uint64_t, Literal> large_bounds_;
};

}  // namespace minsynth
