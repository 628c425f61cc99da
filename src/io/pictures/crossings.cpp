/// Crossing reduction by sifting blocks (Bachmaier, Brandenburg, Brunner and Hübner, "A Global
/// k-Level Crossing Reduction Algorithm", 2010).
///
/// Take one block out of the order, move it past all the others, and leave it where the fewest
/// links crossed. Exchanging two neighbours changes only the crossings between their own links, and
/// only at the two ends of the layers that they share, so each step is cheap. A round over all
/// blocks never adds a crossing, and costs time quadratic in their number.
///
/// Sifting stops at a local minimum, since a vertex cannot take its edges along. So small graphs
/// get further tries, each from a shuffled order in which linked blocks were first gathered.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "io/pictures/layers.h"

namespace minsynth {
namespace {

/// The links of `first` and `second` that cross if they stand in this order, and if in the other.
struct CrossingCounts {
  std::int64_t as_given = 0;
  std::int64_t exchanged = 0;
};

class BlockSifter {
 public:
  BlockSifter(const Layers& layers, std::vector<BlockId> order, const Budget& budget)
      : blocks_(layers.blocks), budget_(budget), order_(std::move(order)), place_(order_.size()) {
    for (std::size_t place = 0; place < order_.size(); ++place) place_[order_[place]] = place;
  }

  const std::vector<BlockId>& order() const { return order_; }

  /// Returns how many crossings the round removed.
  std::int64_t sift_all() {
    std::int64_t removed = 0;
    for (const BlockId block : blocks_.ids()) removed += sift(block);
    return removed;
  }

  std::int64_t crossings() const {
    CrossingCounts counts;
    for (std::size_t second = 0; second < order_.size(); ++second) {
      budget_.spend(second);
      for (std::size_t first = 0; first < second; ++first) {
        count_on_side(&Block::next, order_[first], order_[second], counts);
      }
    }
    return counts.as_given;
  }

 private:
  using Side = std::vector<BlockId> Block::*;

  std::int64_t sift(BlockId block) {
    budget_.spend(2 * order_.size());
    const std::size_t old_place = place_[block];
    move_to(block, 0);
    std::vector<std::int64_t> excess{0};
    while (place_[block] + 1 < order_.size()) {
      CrossingCounts counts;
      for (const Side side : {&Block::previous, &Block::next}) {
        count_on_side(side, block, order_[place_[block] + 1], counts);
      }
      excess.push_back(excess.back() + counts.exchanged - counts.as_given);
      move_to(block, place_[block] + 1);
    }
    const auto least = std::min_element(excess.begin(), excess.end());
    const std::int64_t removed = excess[old_place] - *least;
    move_to(block, removed > 0 ? static_cast<std::size_t>(least - excess.begin()) : old_place);
    return removed;
  }

  void move_to(BlockId block, std::size_t place) {
    while (place_[block] != place) {
      const std::size_t from = place_[block];
      const std::size_t to = from < place ? from + 1 : from - 1;
      std::swap(place_[block], place_[order_[to]]);
      std::swap(order_[from], order_[to]);
    }
  }

  void count_on_side(Side side, BlockId first, BlockId second, CrossingCounts& counts) const {
    const std::size_t from = std::max(blocks_[first].first_layer, blocks_[second].first_layer);
    const std::size_t to = std::min(blocks_[first].last_layer, blocks_[second].last_layer);
    if (from > to) return;
    const std::size_t layer = side == &Block::next ? to : from;
    for_each_linked(side, first, layer, [&](BlockId one) {
      for_each_linked(side, second, layer, [&](BlockId other) {
        if (place_[one] > place_[other]) ++counts.as_given;
        if (place_[one] < place_[other]) ++counts.exchanged;
      });
    });
  }

  /// A block that goes on beyond `layer` is linked to itself there.
  template <class Visit>
  void for_each_linked(Side side, BlockId id, std::size_t layer, Visit visit) const {
    const Block& block = blocks_[id];
    if (layer != (side == &Block::next ? block.last_layer : block.first_layer)) return visit(id);
    for (const BlockId linked : block.*side) visit(linked);
  }

  const IdVector<BlockId, Block>& blocks_;
  const Budget& budget_;
  std::vector<BlockId> order_;
  IdVector<BlockId, std::size_t> place_;
};

/// In this order a tree has no crossing.
std::vector<BlockId> depth_first_blocks(const Layers& layers) {
  std::vector<BlockId> order;
  IdVector<BlockId, bool> is_listed(layers.blocks.size(), false);
  for (const BlockId root : layers.blocks.ids()) {
    for (std::vector<BlockId> open{root}; !open.empty();) {
      const BlockId block = open.back();
      open.pop_back();
      if (is_listed[block]) continue;
      is_listed[block] = true;
      order.push_back(block);
      open.insert(open.end(), layers.blocks[block].next.rbegin(), layers.blocks[block].next.rend());
    }
  }
  return order;
}

/// Sorts the blocks, again and again, by the mean place of each with those that it is linked to.
void gather_linked_blocks(const Layers& layers, std::vector<BlockId>& order, const Budget& budget) {
  constexpr int rounds = 24;
  IdVector<BlockId, std::size_t> place(order.size());
  IdVector<BlockId, std::size_t> mean(order.size());
  for (int round = 0; round < rounds; ++round) {
    budget.spend(4 * order.size());
    for (std::size_t index = 0; index < order.size(); ++index) place[order[index]] = 16 * index;
    for (const BlockId id : order) {
      const Block& block = layers.blocks[id];
      std::size_t sum = place[id];
      for (const BlockId linked : block.previous) sum += place[linked];
      for (const BlockId linked : block.next) sum += place[linked];
      mean[id] = sum / (1 + block.previous.size() + block.next.size());
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](BlockId a, BlockId b) { return mean[a] < mean[b]; });
  }
}

}  // namespace

std::vector<BlockId> untangled_order(const Layers& layers, const Budget& budget) {
  constexpr int max_tries = 30;
  constexpr Work enough_work = 5'000'000;
  const Work spent_before = budget.spent();
  const auto has_work_left = [&] { return budget.spent() - spent_before < enough_work; };

  std::vector<BlockId> start = depth_first_blocks(layers);
  std::vector<BlockId> best = start;
  std::int64_t fewest = INT64_MAX;
  std::minstd_rand random;  // The standard fixes its sequence, but not that of std::shuffle.
  for (int tries = 0; tries < max_tries && fewest > 0 && has_work_left(); ++tries) {
    BlockSifter sifter(layers, start, budget);
    while (sifter.sift_all() > 0 && has_work_left()) continue;
    if (const std::int64_t crossings = sifter.crossings(); crossings < fewest) {
      fewest = crossings;
      best = sifter.order();
    }
    for (std::size_t size = start.size(); size > 1; --size) {
      std::swap(start[size - 1], start[random() % size]);
    }
    gather_linked_blocks(layers, start, budget);
  }
  return best;
}

}  // namespace minsynth
