/// Cycle breaking and ranking.
///
/// Number the vertices breadth first, with the dead ends last, and let every edge point from the
/// lower number to the higher. That leaves no cycle, and the edges that had to be turned are those
/// that a reader sees as going back. The rank of a vertex is the length of the longest path to it.
/// O(|V| + |E|).
#include "io/pictures/layers.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/hash.h"

namespace minsynth {
namespace {

using Discovery = Id<struct DiscoveryTag>;

Numbering<Discovery, Vertex> breadth_first_numbers(const Drawing& drawing) {
  Digraph graph(drawing.vertices.size());
  for (const DrawnEdge& edge : drawing.edges) {
    if (edge.source != edge.target) graph[edge.source].push_back(edge.target);
  }
  Numbering<Discovery, Vertex> numbers;
  const auto discover = [&](Vertex vertex) {
    if (!graph[vertex].empty()) numbers.number(vertex);
  };
  std::size_t done = 0;
  for (const Vertex root : graph.ids()) {
    discover(root);
    for (; done < numbers.size(); ++done) {
      for (const Vertex successor : graph[numbers[Discovery(done)]]) discover(successor);
    }
  }
  for (const Vertex vertex : graph.ids()) numbers.number(vertex);
  return numbers;
}

IdVector<Vertex, std::size_t> ranks_of(const Drawing& drawing) {
  Numbering<Discovery, Vertex> numbers = breadth_first_numbers(drawing);
  IdVector<Discovery, std::vector<Vertex>> later(numbers.size());
  for (const DrawnEdge& edge : drawing.edges) {
    const Discovery source = numbers.number(edge.source);
    const Discovery target = numbers.number(edge.target);
    if (source < target) later[source].push_back(edge.target);
    if (target < source) later[target].push_back(edge.source);
  }
  IdVector<Vertex, std::size_t> rank(numbers.size(), 0);
  for (const Discovery number : later.ids()) {
    for (const Vertex vertex : later[number]) {
      rank[vertex] = std::max(rank[vertex], rank[numbers[number]] + 1);
    }
  }
  return rank;
}

BlockId add_edge_block(Layers& layers, BlockId one_end, BlockId other_end) {
  IdVector<BlockId, Block>& blocks = layers.blocks;
  if (blocks[one_end].first_layer > blocks[other_end].first_layer) std::swap(one_end, other_end);
  const std::size_t first = blocks[one_end].first_layer + 1;
  const std::size_t last = blocks[other_end].first_layer - 1;
  const std::size_t middle_odd_layer = first + (last - first) / 4 * 2;
  const BlockId block = blocks.add({first, last, {one_end}, {other_end}, middle_odd_layer});
  blocks[one_end].next.push_back(block);
  blocks[other_end].previous.push_back(block);
  return block;
}

}  // namespace

Layers layers_of(const Drawing& drawing, const Budget& budget) {
  budget.spend(8 * (drawing.vertices.size() + drawing.edges.size()));
  Layers layers;
  for (const std::size_t rank : ranks_of(drawing)) {
    layers.blocks.add({2 * rank, 2 * rank, {}, {}, 2 * rank});
    layers.count = std::max(layers.count, 2 * rank + 1);
  }
  for (const DrawnEdge& edge : drawing.edges) {
    const BlockId source(edge.source.index());
    const BlockId target(edge.target.index());
    layers.block_of_edge.push_back(source == target ? BlockId()
                                                    : add_edge_block(layers, source, target));
  }
  return layers;
}

}  // namespace minsynth
