/// Hashing of compound keys, and a table that numbers distinct values in order of appearance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "id.h"

namespace minsynth {

/// Folds `value` into `seed`. The same on every platform.
constexpr std::uint64_t hash_mix(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return (product ^ (product >> 32U)) + 0x632BE59BD9B4E019ULL;
}

/// std::hash, extended to pairs and vectors.
struct Hash {
  template <class T>
  std::size_t operator()(const T& value) const {
    return std::hash<T>()(value);
  }
  template <class A, class B>
  std::size_t operator()(const std::pair<A, B>& pair) const {
    const std::uint64_t first = hash_mix(0, (*this)(pair.first));
    return static_cast<std::size_t>(hash_mix(first, (*this)(pair.second)));
  }
  template <class T>
  std::size_t operator()(const std::vector<T>& values) const {
    std::uint64_t hash = hash_mix(0, values.size());
    for (const T& value : values) hash = hash_mix(hash, (*this)(value));
    return static_cast<std::size_t>(hash);
  }
};

/// For look-up only: the order of iteration differs between platforms, and our output must not.
template <class Key, class Value>
using HashMap = std::unordered_map<Key, Value, Hash>;

/// Gives equal values the same id, and new values the next one. Walking the ids upwards while
/// adding successors is therefore a breadth-first search. References to values stay valid.
template <class Key, class Value, class Hasher = Hash>
class Numbering {
 public:
  Numbering() = default;
  Numbering(const Numbering&) = delete;
  Numbering& operator=(const Numbering&) = delete;
  Numbering(Numbering&&) noexcept = default;
  Numbering& operator=(Numbering&&) noexcept = default;
  ~Numbering() = default;

  Key number(Value value) {
    const auto [entry, is_new] = ids_.try_emplace(std::move(value), Key(values_.size()));
    if (is_new) values_.add(&entry->first);
    return entry->second;
  }
  /// The invalid id if `value` has no number yet.
  Key find(const Value& value) const {
    const auto entry = ids_.find(value);
    return entry == ids_.end() ? Key() : entry->second;
  }
  const Value& operator[](Key key) const { return *values_[key]; }
  std::size_t size() const { return values_.size(); }
  IdRange<Key> ids() const { return values_.ids(); }

 private:
  std::unordered_map<Value, Key, Hasher> ids_;
  IdVector<Key, const Value*> values_;
};

}  // namespace minsynth
