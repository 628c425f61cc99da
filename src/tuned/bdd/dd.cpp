#include "tuned/bdd/dd.h"

#include <algorithm>
#include <cstddef>

#include "core/support/hash.h"

namespace minsynth {

DdManager::DdManager(Budget budget) : budget_(std::move(budget)), nodes_(1), memos_(1U << 14U) {}

DdVariable DdManager::add_variable(Place place) {
  const DdVariable variable = tables_.add();
  auto level = static_cast<std::uint32_t>(place == Place::top ? 0 : variable_at_.size());
  if (place == Place::with_last) {
    level = level_of_[DdVariable(variable.index() - 1)] + 1;
    ++(level == variable_at_.size() ? blocks_.back() : blocks_.front());
  } else {
    blocks_.insert(place == Place::top ? blocks_.begin() : blocks_.end(), 1);
  }
  level_of_.add();
  variable_at_.insert(variable_at_.begin() + level, variable);
  for (; level < variable_at_.size(); ++level) level_of_[variable_at_[level]] = level;
  return variable;
}

Dd DdManager::literal(DdVariable variable) {
  return {*this, find_or_add(variable, 0, 1)};
}

Dd DdManager::cube(std::vector<DdVariable> variables) {
  std::sort(variables.begin(), variables.end(),
            [&](DdVariable a, DdVariable b) { return level_of_[a] > level_of_[b]; });
  DdEdge result = 1;
  for (const DdVariable variable : variables) result = find_or_add(variable, 0, result);
  return {*this, result};
}

std::vector<std::uint32_t> DdManager::nodes_below(const Dd& f) {
  is_visited_.resize(nodes_.size());
  std::vector<std::uint32_t> found;
  const auto visit = [&](DdEdge edge) {
    if (edge < 2 || is_visited_[edge / 2]) return;
    is_visited_[edge / 2] = true;
    found.push_back(edge / 2);
  };
  visit(f.edge());
  for (std::size_t done = 0; done < found.size();) {
    const Node& node = nodes_[found[done++]];
    visit(node.low);
    visit(node.high);
  }
  for (const std::uint32_t node : found) is_visited_[node] = false;
  budget_.spend(1 + found.size());
  return found;
}

std::vector<DdVariable> DdManager::support(const Dd& f) {
  IdVector<DdVariable, bool> occurs(variable_count(), false);
  std::vector<DdVariable> variables;
  for (const std::uint32_t node : nodes_below(f)) {
    const DdVariable variable = nodes_[node].variable;
    if (!occurs[variable]) variables.push_back(variable);
    occurs[variable] = true;
  }
  return variables;
}

std::uint32_t& DdManager::bucket_of(Table& table, DdEdge low, DdEdge high) {
  const std::uint64_t hash = hash_mix(0, std::uint64_t{low} << 32U | high);
  return table.buckets[static_cast<std::size_t>(hash) & (table.buckets.size() - 1)];
}

DdEdge DdManager::find_or_add(DdVariable variable, DdEdge low, DdEdge high) {
  if (low == high) return low;
  const DdEdge negation = low & 1U;
  low ^= negation;
  high ^= negation;
  for (std::uint32_t node = bucket_of(tables_[variable], low, high); node != 0;) {
    if (nodes_[node].low == low && nodes_[node].high == high) return 2 * node + negation;
    node = nodes_[node].next;
  }
  if (free_ == 0) {
    nodes_.emplace_back();
    free_ = static_cast<std::uint32_t>(nodes_.size() - 1);
  }
  const std::uint32_t node = std::exchange(free_, nodes_[free_].next);
  nodes_[node] = {variable, low, high, 0, 0};
  ++nodes_[low / 2].references;
  ++nodes_[high / 2].references;
  ++count_;
  link(node);
  return 2 * node + negation;
}

void DdManager::link(std::uint32_t node) {
  Table& table = tables_[nodes_[node].variable];
  nodes_[node].next = std::exchange(bucket_of(table, nodes_[node].low, nodes_[node].high), node);
  if (++table.count > table.buckets.size()) fit(table);
}

/// Gives the table between one and eight buckets for each node, since sifting scans them all.
void DdManager::fit(Table& table) {
  if (table.count <= table.buckets.size() && table.buckets.size() <= 8 * table.count + 4) return;
  std::size_t size = 4;
  while (size < table.count + table.count / 2) size *= 2;
  for (std::uint32_t node : std::exchange(table.buckets, std::vector<std::uint32_t>(size))) {
    while (node != 0) {
      std::uint32_t& bucket = bucket_of(table, nodes_[node].low, nodes_[node].high);
      node = std::exchange(nodes_[node].next, std::exchange(bucket, node));
    }
  }
}

void DdManager::release(std::uint32_t node) {
  --nodes_[nodes_[node].low / 2].references;
  --nodes_[nodes_[node].high / 2].references;
  nodes_[node].next = std::exchange(free_, node);
  --count_;
}

/// From the top down, so that a node's unused parents are gone when its turn comes.
void DdManager::collect() {
  std::vector<std::uint32_t> unused;
  for (const DdVariable variable : variable_at_) {
    const auto is_unused = [](const Node& node) { return node.references == 0; };
    unlink_if(tables_[variable], is_unused, unused);
    for (const std::uint32_t node : unused) release(node);
  }
  std::fill(memos_.begin(), memos_.end(), Memo());
}

/// A collection also empties the memos, so a long computation gets ever more room between two.
void DdManager::tidy_up() {
  constexpr std::size_t ample_room = 100'000;
  collect();
  if (count_ > sift_at_) reorder();
  collect_at_ = std::max(3 * count_, std::min(collect_at_ + collect_at_ / 8, ample_room));
}

/// What the broken operation has made so far shows best what is wrong with the order, so it stays
/// until the sifting is done.
void DdManager::recover_from_overflow() {
  constexpr std::size_t max_nodes = 100'000'000;
  if (count_ > max_nodes) throw TooLarge("a BDD has more than 100 million nodes");
  collect_at_ = count_;
  std::vector<Dd> kept;
  for (const Table& table : tables_) {
    for (const std::uint32_t first : table.buckets) {
      for (std::uint32_t node = first; node != 0; node = nodes_[node].next) {
        if (nodes_[node].references == 0) kept.emplace_back(*this, 2 * node);
      }
    }
  }
  reorder();
  kept.clear();
  collect();
}

}  // namespace minsynth
