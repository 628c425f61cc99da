/// Sifting (Rudell 1993): each block of variables in turn is moved through the order by exchanges
/// of neighbours, and left where the diagrams were smallest.
///
/// An exchange rewrites the nodes of the upper variable in place, so every edge keeps its meaning.
/// Sifting may take a fixed multiple of the steps that the operations have taken, and no more.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "tuned/bdd/dd.h"

namespace minsynth {

class DdSifter {
 public:
  explicit DdSifter(DdManager& manager) : dds_(manager) {}

  /// The blocks with the most nodes go first, since the allowance may not last for all.
  void run() {
    constexpr Work steps_per_operation_step = 2;
    constexpr Work free_steps = 4'000'000;
    std::vector<std::pair<std::size_t, DdVariable>> blocks;
    std::uint32_t level = 0;
    for (const std::uint32_t length : dds_.blocks_) {
      blocks.emplace_back(0, dds_.variable_at_[level]);
      for (const std::uint32_t end = level + length; level < end; ++level) {
        blocks.back().first += dds_.tables_[dds_.variable_at_[level]].count;
      }
    }
    std::sort(blocks.rbegin(), blocks.rend());
    const Work allowance = free_steps + steps_per_operation_step * dds_.operation_steps_;
    for (const auto& [count, head] : blocks) {
      if (count <= 1 || dds_.sifting_steps_ > allowance) break;
      sift(head);
    }
  }

 private:
  /// Towards the nearer end first. A direction is given up once the diagrams have grown by 3%.
  void sift(DdVariable head) {
    head_ = head;
    position_ = 0;
    for (std::uint32_t level = 0; level < dds_.level_of_[head];) level += dds_.blocks_[position_++];
    const std::size_t start = position_;
    const std::size_t last = dds_.blocks_.size() - 1;
    std::size_t best = start;
    std::size_t fewest = dds_.count_;
    const std::size_t nearer = 2 * start < last ? 0 : last;
    for (const std::size_t end : {nearer, last - nearer}) {
      while (position_ != start) move_towards(start);
      for (std::size_t least = dds_.count_;
           position_ != end && dds_.count_ <= least + least / 30;) {
        move_towards(end);
        least = std::min(least, dds_.count_);
        if (dds_.count_ >= fewest) continue;
        fewest = dds_.count_;
        best = position_;
      }
    }
    while (position_ != best) move_towards(best);
  }

  /// Exchanges the block with its neighbour.
  void move_towards(std::size_t goal) {
    const bool moves_down = goal > position_;
    const std::size_t upper = moves_down ? position_++ : --position_;
    const std::uint32_t above = dds_.blocks_[upper];
    const std::uint32_t below = dds_.blocks_[upper + 1];
    const std::uint32_t top = dds_.level_of_[head_] - (moves_down ? 0 : above);
    const Work before = dds_.sifting_steps_;
    for (std::uint32_t level = top + above; level-- > top;) {
      for (std::uint32_t step = 0; step < below; ++step) exchange(level + step);
    }
    std::swap(dds_.blocks_[upper], dds_.blocks_[upper + 1]);
    dds_.budget_.spend(1 + dds_.sifting_steps_ - before);
  }

  /// x ? (y ? a : b) : (y ? c : d) becomes y ? (x ? a : c) : (x ? b : d).
  void exchange(std::uint32_t level) {
    const DdVariable x = dds_.variable_at_[level];
    const DdVariable y = dds_.variable_at_[level + 1];
    std::swap(dds_.variable_at_[level], dds_.variable_at_[level + 1]);
    std::swap(dds_.level_of_[x], dds_.level_of_[y]);
    ++dds_.sifting_steps_;
    if (dds_.tables_[x].count == 0 || dds_.tables_[y].count == 0) return;
    auto& nodes = dds_.nodes_;
    const auto reads_y = [&](const DdManager::Node& node) {
      return nodes[node.low / 2].variable == y || nodes[node.high / 2].variable == y;
    };
    dds_.unlink_if(dds_.tables_[x], reads_y, moved_);
    dds_.sifting_steps_ += dds_.tables_[x].count / 2 + 3 * moved_.size();
    for (const std::uint32_t node : moved_) {
      const DdManager::Node old = nodes[node];
      const auto [d, c] = dds_.cofactors(old.low, level);
      const auto [b, a] = dds_.cofactors(old.high, level);
      const DdEdge low = dds_.find_or_add(x, d, b);
      const DdEdge high = dds_.find_or_add(x, c, a);
      ++nodes[low / 2].references;
      ++nodes[high / 2].references;
      nodes[node] = {y, low, high, 0, nodes[node].references};
      dds_.link(node);
      let_go(old.low / 2);
      let_go(old.high / 2);
    }
    dds_.fit(dds_.tables_[x]);
    dds_.fit(dds_.tables_[y]);
  }

  /// Only a node of y can lose its last parent here, as the new nodes hold on to its children.
  void let_go(std::uint32_t node) {
    DdManager::Node& unused = dds_.nodes_[node];
    if (--unused.references != 0 || node == 0) return;
    DdManager::Table& table = dds_.tables_[unused.variable];
    std::uint32_t* place = &DdManager::bucket_of(table, unused.low, unused.high);
    while (*place != node) place = &dds_.nodes_[*place].next;
    *place = unused.next;
    --table.count;
    dds_.release(node);
  }

  DdManager& dds_;
  /// The first variable of the block that moves, and the block's place among the blocks.
  DdVariable head_;
  std::size_t position_ = 0;
  std::vector<std::uint32_t> moved_;
};

/// Sifting that gains less than a quarter is not tried again until the diagrams are far larger.
void DdManager::reorder() {
  constexpr std::size_t growth_after_gain = 2;
  constexpr std::size_t growth_after_none = 6;
  collect();
  for (Table& table : tables_) fit(table);
  const std::size_t before = count_;
  if (sifts_) DdSifter(*this).run();
  const bool has_gained = count_ <= before - before / 4;
  sift_at_ = std::max(sift_at_, (has_gained ? growth_after_gain : growth_after_none) * count_);
}

}  // namespace minsynth
