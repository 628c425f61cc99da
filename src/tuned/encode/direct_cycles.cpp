#include "tuned/encode/direct_cycles.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/encode/gadgets.h"
#include "platform/shares.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// A unary counter grows with the square of the bound. Beyond this one, clauses over the edges
/// take its place.
constexpr std::uint64_t max_counted_cycles = 128;
/// The clauses for the kinds of cycles are cubic in the states.
constexpr std::size_t max_states_with_kinds = 32;

/// edge(t1, t2) & ... & edge(tk, t1)  ->  cycle(t1, ..., tk)
void count_if_present(const Cycle& cycle, const EdgeLiterals& edges, Totalizer& counter,
                      ClauseSink& sink) {
  Premise present;
  Vertex previous = cycle.back();
  for (const Vertex vertex : cycle) {
    present.push_back(edges(previous, vertex));
    previous = vertex;
  }
  add_implication(present, {counter.new_input()}, sink);
}

/// returns(top, u) says that a path leads from u to top through smaller vertices. For u, v < top:
///
///   edge(u, top)                       ->  returns(top, u)
///   edge(u, v) & returns(top, v)       ->  returns(top, u)    if v < u
///   returns(v, u) & returns(top, v)    ->  returns(top, u)    if u < v
///   edge(top, u) & returns(top, u)     ->  kind(top, u)
void count_kinds(const EdgeLiterals& edges, Totalizer& counter, ClauseSink& sink) {
  counter.reserve(edges.size() * (edges.size() + 1) / 2);
  for (const Vertex top : edges.vertices()) count_if_present({top}, edges, counter, sink);
  IdVector<Vertex, IdVector<Vertex, Literal>> returns;
  for (const Vertex top : edges.vertices()) {
    IdVector<Vertex, Literal>& to_top = returns[returns.add()];
    while (to_top.size() < top.index()) to_top.add(sink.new_variable());
    for (const Vertex u : to_top.ids()) {
      add_implication({edges(u, top)}, {to_top[u]}, sink);
      for (const Vertex v : to_top.ids()) {
        if (v < u) add_implication({edges(u, v), to_top[v]}, {to_top[u]}, sink);
        if (u < v) add_implication({returns[v][u], to_top[v]}, {to_top[u]}, sink);
      }
      add_implication({edges(top, u), to_top[u]}, {counter.new_input()}, sink);
    }
  }
}

/// Takes edges out of `graph` as long as more than `max_cycles` cycles remain. An edge stays if
/// finding out costs too much.
Digraph thinned_above(Digraph graph, std::uint64_t max_cycles, const Budget& budget) {
  for (std::vector<Vertex>& successors : graph) {
    for (const Vertex target : std::vector<Vertex>(successors)) {
      successors.erase(std::find(successors.begin(), successors.end(), target));
      const auto cycles = within(budget, effort::thinning_per_edge, [&](const Budget& share) {
        return count_cycles(graph, share, max_cycles + 1);
      });
      if (cycles.value_or(0) <= max_cycles) successors.push_back(target);
    }
  }
  return graph;
}

}  // namespace

std::vector<Cycle> all_possible_cycles(std::size_t states, const Budget& budget) {
  Digraph complete(states);
  for (const Vertex source : complete.ids()) {
    for (const Vertex target : complete.ids()) complete[source].push_back(target);
  }
  return simple_cycles(complete, budget);
}

std::vector<Cycle> cycles_worth_naming(const Digraph& graph, std::uint64_t max_cycles,
                                       std::uint64_t considered, const Budget& budget) {
  std::vector<Cycle> cycles = simple_cycles(graph, budget, considered);
  std::stable_sort(cycles.begin(), cycles.end(),
                   [](const Cycle& a, const Cycle& b) { return a.size() < b.size(); });
  const std::uint64_t wanted = 2 * (max_cycles + 1);
  if (cycles.size() > wanted) cycles.resize(static_cast<std::size_t>(wanted));
  return cycles;
}

void bound_cycles_directly(const EdgeLiterals& edges, std::uint64_t max_cycles, ClauseSink& sink,
                           const Budget& budget) {
  if (edges.size() > max_states_with_all_cycles) {
    throw TooLarge("the direct encoding lists all cycles, and takes at most " +
                   std::to_string(max_states_with_all_cycles) + " states, not " +
                   std::to_string(edges.size()));
  }
  const std::vector<Cycle> cycles = all_possible_cycles(edges.size(), budget);
  if (cycles.size() <= max_cycles) return;
  const auto bound = static_cast<std::size_t>(max_cycles);
  Totalizer counter(bound + 1, sink);
  counter.reserve(cycles.size());
  for (const Cycle& cycle : cycles) count_if_present(cycle, edges, counter, sink);
  if (const auto too_many = counter.more_than(bound)) sink.add_clause({~*too_many});
}

std::vector<Literal> CyclesOnDemand::at_most(std::uint64_t max_cycles) {
  std::vector<Literal> assumptions;
  for (const auto& [bound, obeyed] : large_bounds_) {
    if (max_cycles <= bound) assumptions.push_back(obeyed);
  }
  if (max_cycles > max_counted_cycles) return assumptions;
  widen_counter(max_cycles);
  for (const Totalizer* counter : {&*counter_, &*kinds_}) {
    const auto too_many = counter->more_than(static_cast<std::size_t>(max_cycles));
    if (too_many) assumptions.push_back(~*too_many);
  }
  return assumptions;
}

/// A wider counter replaces the old one, whose clauses nobody assumes any more.
void CyclesOnDemand::widen_counter(std::uint64_t max_cycles) {
  if (counter_ && max_cycles < counter_->width()) return;
  constexpr std::uint64_t least_bound = 8;
  counter_.emplace(static_cast<std::size_t>(std::max(max_cycles, least_bound)) + 1, *sink_);
  for (const Cycle& cycle : named_) count_if_present(cycle, *edges_, *counter_, *sink_);
  kinds_.emplace(counter_->width(), *sink_);
  if (edges_->size() <= max_states_with_kinds) count_kinds(*edges_, *kinds_, *sink_);
}

void CyclesOnDemand::exclude(const Digraph& graph, std::uint64_t max_cycles, const Budget& budget) {
  if (max_cycles > max_counted_cycles) {
    exclude_supergraphs(graph, max_cycles, budget);
    return;
  }
  widen_counter(max_cycles);
  constexpr std::uint64_t considered = 2000;
  for (const Cycle& cycle : cycles_worth_naming(graph, max_cycles, considered, budget)) {
    if (named_.insert(cycle).second) count_if_present(cycle, *edges_, *counter_, *sink_);
  }
}

/// bound obeyed  ->  some edge of a subgraph with too many cycles is missing
void CyclesOnDemand::exclude_supergraphs(const Digraph& graph, std::uint64_t max_cycles,
                                         const Budget& budget) {
  const Digraph culprit = thinned_above(graph, max_cycles, budget);
  if (large_bounds_.count(max_cycles) == 0) large_bounds_[max_cycles] = sink_->new_variable();
  Premise all_present{large_bounds_[max_cycles]};
  for (const Vertex source : culprit.ids()) {
    for (const Vertex target : culprit[source]) all_present.push_back((*edges_)(source, target));
  }
  add_implication(all_present, {}, *sink_);
}

}  // namespace minsynth
