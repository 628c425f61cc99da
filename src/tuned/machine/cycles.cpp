/// Johnson's algorithm for the simple cycles of a directed graph.
///
/// Like Tiernan's, it takes each vertex in turn as the root, follows all simple paths from it, and
/// then removes it. Two things keep it out of dead ends. It stays within the root's strongly
/// connected component of what is left of the graph. And a vertex from which it found no way back
/// to the root stays *blocked* after it leaves the path, until one of its successors is unblocked.
///
/// We also cut the components into *biconnected* ones (Hopcroft and Tarjan 1973), at each vertex
/// whose removal would disconnect them. A simple cycle cannot pass such a vertex twice, so it stays
/// on one side. Otherwise each root of a two-way chain would search all the rest of it.
///
/// Invariant: each way from a blocked vertex to the root meets the current path.
/// Cost: O((|V| + |E|)(c + 1)) for c cycles, after sorting the edges.
/// D. B. Johnson, "Finding All the Elementary Circuits of a Directed Graph", 1975.
#include "tuned/machine/cycles.h"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace minsynth {
namespace {

using CycleVisitor = std::function<bool(const Cycle&)>;

/// Some vertices of the whole graph, renumbered from 0 in their order, and the edges among them.
struct GraphPart {
  Digraph edges;
  IdVector<Vertex, Vertex> names;
};

/// Finds the cycles through the smallest vertex of a strongly connected part.
class JohnsonSearch {
 public:
  JohnsonSearch(const GraphPart& part, const Budget& budget)
      : part_(part), budget_(budget), blocked_(part.edges.size()), waiting_(part.edges.size()) {
    for (const auto& successors : part.edges) {
      first_edge_.add(edge_waits_.size());
      edge_waits_.resize(edge_waits_.size() + successors.size());
    }
  }

  /// False if `visit` ended the search.
  bool run(const CycleVisitor& visit) {
    enter(root);
    while (!path_.empty()) {
      budget_.spend();
      Step& step = path_.back();
      if (step.next_edge == part_.edges[step.vertex].size()) {
        leave();
        continue;
      }
      const Vertex successor = part_.edges[step.vertex][step.next_edge++];
      if (successor == root) {
        step.reached_root = true;
        if (!visit(named_path_)) return false;
      } else if (!blocked_[successor]) {
        enter(successor);
      }
    }
    return true;
  }

 private:
  static constexpr Vertex root{0};

  struct Step {
    Vertex vertex;
    std::size_t next_edge;
    bool reached_root;
  };
  struct WaitingEdge {
    Vertex source;
    std::size_t number;
  };

  void enter(Vertex vertex) {
    blocked_[vertex] = true;
    path_.push_back({vertex, 0, false});
    named_path_.push_back(part_.names[vertex]);
  }

  void leave() {
    const Step step = path_.back();
    path_.pop_back();
    named_path_.pop_back();
    if (!step.reached_root) return wait_for_successors(step.vertex);
    unblock(step.vertex);
    if (!path_.empty()) path_.back().reached_root = true;
  }

  void wait_for_successors(Vertex vertex) {
    std::size_t edge = first_edge_[vertex];
    for (const Vertex successor : part_.edges[vertex]) {
      if (!edge_waits_[edge]) waiting_[successor].push_back({vertex, edge});
      edge_waits_[edge++] = true;
    }
  }

  void unblock(Vertex first) {
    blocked_[first] = false;
    freed_.push_back(first);
    while (!freed_.empty()) {
      const Vertex vertex = freed_.back();
      freed_.pop_back();
      for (const WaitingEdge edge : waiting_[vertex]) {
        edge_waits_[edge.number] = false;
        if (blocked_[edge.source]) freed_.push_back(edge.source);
        blocked_[edge.source] = false;
      }
      waiting_[vertex].clear();
    }
  }

  const GraphPart& part_;
  const Budget& budget_;
  std::vector<Step> path_;
  Cycle named_path_;
  IdVector<Vertex, bool> blocked_;
  /// The edges into each vertex whose sources are to be unblocked with it: Johnson's B lists.
  IdVector<Vertex, std::vector<WaitingEdge>> waiting_;
  IdVector<Vertex, std::size_t> first_edge_;
  std::vector<bool> edge_waits_;
  std::vector<Vertex> freed_;
};

using VertexPair = std::pair<Vertex, Vertex>;
/// The edges, by the names of their ends, that may lie on a cycle whose smallest vertex is the key.
using EdgesByRoot = IdVector<Vertex, std::vector<VertexPair>>;

/// Each vertex behind its parent, parents first. A root is its own parent, and has depth 1.
std::vector<VertexPair> depth_first_tree(const Digraph& graph,
                                         IdVector<Vertex, std::size_t>& depth) {
  std::vector<VertexPair> tree;
  std::vector<VertexPair> stack;
  for (const Vertex root : graph.ids()) stack.emplace_back(root, root);
  while (!stack.empty()) {
    const auto [parent, child] = stack.back();
    stack.pop_back();
    if (depth[child] != 0) continue;
    depth[child] = depth[parent] + 1;
    tree.emplace_back(parent, child);
    for (const Vertex next : graph[child]) stack.emplace_back(child, next);
  }
  return tree;
}

/// Files each edge that lies on a cycle under the smallest vertex of its biconnected component.
/// In a depth-first tree that ignores directions, the edge into a vertex begins a new component
/// unless its subtree reaches above its parent. Any other edge goes with that into its deeper end.
void file_edges(const GraphPart& part, EdgesByRoot& filed, const Budget& budget) {
  const auto strong = strongly_connected_components(part.edges, budget).of;
  std::vector<VertexPair> on_cycles;
  Digraph neighbours(part.edges.size());
  for (const Vertex vertex : part.edges.ids()) {
    budget.spend(1 + part.edges[vertex].size());
    for (const Vertex next : part.edges[vertex]) {
      if (strong[next] != strong[vertex]) continue;
      on_cycles.emplace_back(vertex, next);
      neighbours[vertex].push_back(next);
      neighbours[next].push_back(vertex);
    }
  }
  IdVector<Vertex, std::size_t> depth(neighbours.size(), 0);
  const std::vector<VertexPair> tree = depth_first_tree(neighbours, depth);
  IdVector<Vertex, std::size_t> reach = depth;
  for (auto edge = tree.rbegin(); edge != tree.rend(); ++edge) {
    const auto [parent, child] = *edge;
    for (const Vertex next : neighbours[child]) reach[child] = std::min(reach[child], depth[next]);
    reach[parent] = std::min(reach[parent], reach[child]);
  }
  IdVector<Vertex, ComponentId> component(neighbours.size());
  IdVector<ComponentId, Vertex> smallest;
  for (const auto& [parent, child] : tree) {
    component[child] = reach[child] >= depth[parent] ? smallest.add(parent) : component[parent];
    smallest[component[child]] = std::min(smallest[component[child]], child);
  }
  for (const auto& [from, to] : on_cycles) {
    const Vertex root = from == to ? to : smallest[component[depth[from] > depth[to] ? from : to]];
    filed[part.names[root]].emplace_back(part.names[from], part.names[to]);
  }
}

/// `numbers` is scratch space, by name.
GraphPart part_with(std::vector<VertexPair> edges, IdVector<Vertex, Vertex>& numbers) {
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  GraphPart part;
  Vertex last;
  for (const auto& [from, to] : edges) {
    if (std::exchange(last, from) != from) numbers[from] = part.names.add(from);
  }
  part.edges.resize(part.names.size());
  for (const auto& [from, to] : edges) part.edges[numbers[from]].push_back(numbers[to]);
  return part;
}

/// Counts without listing, in O(2^|V| |V|^2) (Bellman; Held and Karp, 1962). Each cycle is counted
/// at its greatest vertex, the root. `paths[set][v]` is the number of simple paths from the root to
/// v whose other vertices are just those of `set`.
std::uint64_t count_cycles_by_subsets(const Digraph& graph, const Budget& budget) {
  std::vector<std::uint32_t> successors;
  for (const std::vector<Vertex>& targets : graph) {
    std::uint32_t& bits = successors.emplace_back(0);
    for (const Vertex target : targets) bits |= 1U << target.index();
  }
  std::uint64_t cycles = 0;
  for (std::size_t root = 0; root < graph.size(); ++root) {
    const std::size_t width = root + 1;
    budget.make_room(sizeof(std::uint64_t) * width << root);
    std::vector<std::uint64_t> paths(width << root);
    paths[root] = 1;
    for (std::size_t entry = 0; entry < paths.size(); ++entry) {
      budget.spend();
      if (paths[entry] == 0) continue;
      const std::size_t set = entry / width;
      const std::size_t onward = successors[entry % width] & ~set;
      if ((onward >> root & 1U) != 0) cycles += paths[entry];
      for (std::size_t next = 0; next < root; ++next) {
        if ((onward >> next & 1U) != 0)
          paths[(set | std::size_t{1} << next) * width + next] += paths[entry];
      }
    }
  }
  return cycles;
}

}  // namespace

void for_each_cycle(const Digraph& graph, const CycleVisitor& visit, const Budget& budget) {
  IdVector<Vertex, Vertex> numbers;
  for (const Vertex vertex : graph.ids()) numbers.add(vertex);
  EdgesByRoot filed(graph.size());
  file_edges({graph, numbers}, filed, budget);
  for (const Vertex root : graph.ids()) {
    if (filed[root].empty()) continue;
    GraphPart part = part_with(std::exchange(filed[root], {}), numbers);
    if (!JohnsonSearch(part, budget).run(visit)) return;
    // Without its edges the root lies on no cycle, and the rest may fall apart.
    part.edges[Vertex(0)].clear();
    file_edges(part, filed, budget);
  }
}

std::uint64_t count_cycles(const Digraph& graph, const Budget& budget, std::uint64_t cap) {
  // A small graph can have far more cycles than sets of vertices.
  constexpr std::size_t max_vertices_for_subsets = 18;
  const bool is_small = graph.size() <= max_vertices_for_subsets;
  const std::uint64_t worth_listing =
      is_small ? std::min(cap, std::uint64_t{16} << graph.size()) : cap;
  std::uint64_t count = 0;
  const auto count_one = [&](const Cycle&) { return ++count < worth_listing; };
  if (cap > 0) for_each_cycle(graph, count_one, budget);
  if (count < worth_listing || count == cap) return count;
  return std::min(cap, count_cycles_by_subsets(graph, budget));
}

std::vector<Cycle> simple_cycles(const Digraph& graph, const Budget& budget, std::uint64_t cap) {
  std::vector<Cycle> cycles;
  const auto keep = [&](const Cycle& cycle) {
    budget.spend(cycle.size());
    cycles.push_back(cycle);
    return cycles.size() < cap;
  };
  if (cap > 0) for_each_cycle(graph, keep, budget);
  return cycles;
}

}  // namespace minsynth
