/// Like Numbering, for millions of pairs or short lists of ids. Everything lies in two arrays, so
/// look-up is fast, and so is throwing the table away when time has run out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/budget.h"
#include "core/support/hash.h"

namespace minsynth {

template <class Key, class First, class Second>
class PairNumbering {
 public:
  using Pair = std::pair<First, Second>;

  explicit PairNumbering(Budget budget) : budget_(std::move(budget)), slots_(16) {}

  Key number(Pair pair) {
    if (2 * pairs_.size() >= slots_.size()) grow();
    Key& key = slots_[slot_of(pair)];
    if (!key.valid()) key = pairs_.add(pair);
    return key;
  }
  /// The invalid id if `pair` has no number yet.
  Key find(Pair pair) const { return slots_[slot_of(pair)]; }
  Pair operator[](Key key) const { return pairs_[key]; }
  std::size_t size() const { return pairs_.size(); }

 private:
  std::size_t slot_of(Pair pair) const {
    const std::uint64_t both = std::uint64_t{pair.first.index()} << 32U | pair.second.index();
    std::size_t slot =
        static_cast<std::size_t>(hash_mix(hash_mix(0, both), 0)) & (slots_.size() - 1);
    while (slots_[slot].valid() && pairs_[slots_[slot]] != pair)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  void grow() {
    constexpr std::size_t large = 1U << 18U;
    if (slots_.size() > large) budget_.make_room(std::uint64_t{slots_.size()} * 2 * sizeof(Pair));
    slots_ = std::vector<Key>(2 * slots_.size());
    for (const Key key : pairs_.ids()) slots_[slot_of(pairs_[key])] = key;
  }

  Budget budget_;
  std::vector<Key> slots_;
  IdVector<Key, Pair> pairs_;
};

/// A list is the pair of a shorter list and its last item. The empty list has number 0.
template <class Key, class Item>
class ListNumbering {
 public:
  static constexpr Key empty{0};

  explicit ListNumbering(Budget budget) : links_(std::move(budget)) {}

  Key number(const std::vector<Item>& items) {
    Key key = empty;
    for (const Item item : items) key = Key(links_.number({key, item}).index() + std::size_t{1});
    return key;
  }
  std::vector<Item> operator[](Key key) const {
    std::vector<Item> items;
    while (key != empty) {
      const auto [shorter, last] = links_[Key(key.index() - std::size_t{1})];
      items.push_back(last);
      key = shorter;
    }
    std::reverse(items.begin(), items.end());
    return items;
  }

 private:
  PairNumbering<Key, Key, Item> links_;
};

}  // namespace minsynth
