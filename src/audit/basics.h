// What all checks use: the two ways in which one can end early, the limits, and sets of numbers.
// The limits count steps and objects, so the outcome is the same on every computer with a few GiB.
#pragma once

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

namespace minsynth::audit {

/// The evidence is missing, malformed or wrong.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The evidence may be right or wrong: finding out would cost too much.
struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Limit {
  std::uint64_t most;
  const char* what;

  void check(std::uint64_t count) const {
    if (count > most) throw LimitReached("more than " + std::to_string(most) + " " + what);
  }
};

constexpr Limit text_limit{1U << 28U, "bytes in a text file or on a line"};
constexpr Limit token_limit{1U << 22U, "tokens on a line"};
constexpr Limit state_limit{1U << 22U, "states"};
constexpr Limit node_limit{1U << 25U, "decision nodes"};
constexpr Limit depth_limit{5000, "variables on a path of decision nodes"};
constexpr Limit nesting_limit{200, "statements and brackets inside each other"};
constexpr Limit table_limit{1U << 27U, "entries in a table"};
constexpr Limit variable_limit{1U << 24U, "variables in the clauses"};
constexpr Limit clause_limit{1U << 29U, "entries in the clauses"};
constexpr unsigned list_overhead = 24;  // the entries that a list counts for besides its own
constexpr std::uint64_t default_steps = 16'000'000'000;  // for each claim

/// Bounds the time: every loop that is not linear in a text file spends from it.
struct Budget {
  std::uint64_t allowed = default_steps;
  std::uint64_t spent = 0;
  std::function<void()> poll = [] {};  // called every 2^20 steps; it may throw LimitReached

  void spend(std::uint64_t steps = 1) {
    if ((spent ^ (spent + steps)) >> 20U != 0) poll();
    Limit{allowed, "steps"}.check(spent += steps);
  }
};

using Number = std::uint32_t;
using Numbers = std::vector<Number>;

/// Sets are sorted lists without repetitions.
inline Numbers as_set(Numbers list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
  return list;
}

inline bool contains(const Numbers& set, Number element) {
  return std::binary_search(set.begin(), set.end(), element);
}

struct HashOfNumbers {
  template <typename List>
  std::size_t operator()(const List& list) const {
    std::uint64_t hash = 0;
    for (const auto element : list)
      hash = (hash + (hash >> 32U) + element + 1) * 0x9E3779B97F4A7C15U;
    return static_cast<Number>(hash >> 32U);
  }
};

}  // namespace minsynth::audit
