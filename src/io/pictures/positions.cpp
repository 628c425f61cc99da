/// Positions across the layers.
///
/// Each block would like to be at the mean of the blocks that it is linked to, but must keep its
/// distance from its neighbours. Pushing the blocks apart from first to last makes any wishes
/// feasible, and so does pushing from last to first. The constraints are linear, so the mean of the
/// two results is feasible too, and it favours neither side. Wishing and pushing take turns,
/// and the last rounds straighten the edges.
///
/// Invariant: after each round, all distances are kept. A round is linear in the dummy nodes.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/pictures/layers.h"

namespace minsynth {
namespace {

/// In fractions of a pixel, so that small moves add up.
using FinePositions = IdVector<BlockId, std::int64_t>;
constexpr std::int64_t steps_per_pixel = 64;

struct LeastGap {
  BlockId first;
  BlockId second;
  std::int64_t distance;
};

/// One for each two neighbours in a layer, sorted by the place of the second in `order`.
std::vector<LeastGap> separations_in(const Layers& layers, const std::vector<BlockId>& order,
                                     const Budget& budget) {
  constexpr int clearance = 20;
  const auto reach = [&](BlockId block, std::size_t layer) {
    return layers.blocks[block].wide_layer == layer ? layers.blocks[block].reach : Reach();
  };
  std::vector<LeastGap> separations;
  std::vector<BlockId> latest(layers.count);
  for (const BlockId id : order) {
    const Block& block = layers.blocks[id];
    budget.spend(1 + block.last_layer - block.first_layer);
    for (std::size_t layer = block.first_layer; layer <= block.last_layer; ++layer) {
      const BlockId first = std::exchange(latest[layer], id);
      if (!first.valid()) continue;
      const std::int64_t distance =
          (reach(first, layer).after + clearance + reach(id, layer).before) * steps_per_pixel;
      if (separations.empty() || separations.back().first != first ||
          separations.back().second != id) {
        separations.push_back({first, id, distance});
      }
      separations.back().distance = std::max(separations.back().distance, distance);
    }
  }
  return separations;
}

FinePositions pushed_apart(const FinePositions& wishes, const std::vector<LeastGap>& separations) {
  FinePositions high = wishes;
  for (const auto& [first, second, distance] : separations) {
    high[second] = std::max(high[second], high[first] + distance);
  }
  FinePositions low = wishes;
  for (auto next = separations.rbegin(); next != separations.rend(); ++next) {
    low[next->first] = std::min(low[next->first], low[next->second] - next->distance);
  }
  for (const BlockId block : low.ids()) low[block] += (high[block] - low[block]) / 2;
  return low;
}

/// Short edges pull harder than long ones, which are free to go round. Moving only half of the way
/// keeps vertices and edges from trading places forever.
FinePositions drawn_to_links(const Layers& layers, const FinePositions& positions) {
  FinePositions wishes;
  for (const BlockId id : positions.ids()) {
    std::int64_t pull = 0;
    std::int64_t weights = 0;
    for (const auto* links : {&layers.blocks[id].previous, &layers.blocks[id].next}) {
      for (const BlockId linked : *links) {
        const Block& other = layers.blocks[linked];
        const std::int64_t weight = other.first_layer == other.last_layer ? 6 : 1;
        pull += weight * (positions[linked] - positions[id]);
        weights += weight;
      }
    }
    wishes.add(positions[id] + (weights == 0 ? 0 : pull / (2 * weights)));
  }
  return wishes;
}

/// Now only edges move. One that is a mere point is straight half way between its ends. Any other
/// bends only once if it is in line with one end, and it takes the less crowded one.
FinePositions straightened(const Layers& layers, FinePositions positions) {
  for (const BlockId id : layers.block_of_edge) {
    if (!id.valid()) continue;
    const BlockId first = layers.blocks[id].previous.front();
    const BlockId last = layers.blocks[id].next.front();
    const bool prefers_first =
        layers.blocks[first].next.size() < layers.blocks[last].previous.size();
    if (layers.blocks[id].is_point()) {
      positions[id] = (positions[first] + positions[last]) / 2;
    } else {
      positions[id] += (positions[prefers_first ? first : last] - positions[id]) / 4;
    }
  }
  return positions;
}

}  // namespace

IdVector<BlockId, int> positions_across(const Layers& layers, const std::vector<BlockId>& order,
                                        const Budget& budget) {
  constexpr int rounds = 200;
  const std::vector<LeastGap> separations = separations_in(layers, order, budget);
  FinePositions fine(layers.blocks.size(), 0);
  for (int round = 0; round < rounds; ++round) {
    budget.spend(fine.size() + separations.size() / 2);
    const bool is_late = round >= rounds - 30;
    fine = pushed_apart(is_late ? straightened(layers, fine) : drawn_to_links(layers, fine),
                        separations);
  }
  std::int64_t least = INT64_MAX;
  for (const std::int64_t position : fine) least = std::min(least, position);
  IdVector<BlockId, int> positions;
  for (const std::int64_t position : fine) {
    positions.add(static_cast<int>((position - least) / steps_per_pixel));
  }
  return positions;
}

}  // namespace minsynth
