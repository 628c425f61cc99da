/// Counting true literals in unary, with a tree of adders (Bailleux and Boufkhad 2003).
///
/// Each node of the tree has literals "more than 0", "more than 1", ... of the inputs below it,
/// which its children imply. Counts stop at `width`, so k inputs cost O(k * width) clauses. When
/// the inputs run out, a second tree as large as the first joins it under a new root; the old
/// clauses, and what a solver has learnt from them, stay in use.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "core/encode/gadgets.h"
#include "core/sat/solver.h"

namespace minsynth {

class Totalizer {
 public:
  Totalizer(std::size_t width, ClauseSink& sink) : width_(width), sink_(&sink) {}

  std::size_t width() const { return width_; }

  /// Makes room for `count` more inputs at once.
  void reserve(std::size_t count) {
    if (count == 0) return;
    std::deque<Unary> trees;
    for (const Literal input : fresh_literals(count, *sink_)) {
      inputs_.push_back(input);
      trees.push_back({input});
    }
    while (trees.size() > 1) {
      trees.push_back(sum(trees[0], trees[1]));
      trees.erase(trees.begin(), trees.begin() + 2);
    }
    total_ = total_.empty() ? trees.front() : sum(total_, trees.front());
  }

  /// A fresh variable that is counted.
  Literal new_input() {
    constexpr std::size_t first_capacity = 16;
    if (used_ == inputs_.size()) reserve(std::max(used_, first_capacity));
    return inputs_[used_++];
  }

  /// A literal that holds if more than `count` < width of the inputs so far do, unless they are
  /// too few for that.
  std::optional<Literal> more_than(std::size_t count) const {
    if (count >= total_.size()) return std::nullopt;
    return total_[count];
  }

 private:
  using Unary = std::vector<Literal>;

  /// left >= i & right >= j  ->  sum >= i + j
  Unary sum(const Unary& left, const Unary& right) {
    Unary result = fresh_literals(std::min(left.size() + right.size(), width_), *sink_);
    for (std::size_t i = 0; i < left.size(); ++i) sink_->add_clause({~left[i], result[i]});
    for (std::size_t j = 0; j < right.size(); ++j) sink_->add_clause({~right[j], result[j]});
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (std::size_t j = 0; j < right.size() && i + j + 1 < result.size(); ++j) {
        sink_->add_clause({~left[i], ~right[j], result[i + j + 1]});
      }
    }
    return result;
  }

  std::size_t width_;
  ClauseSink* sink_;
  std::vector<Literal> inputs_;
  std::size_t used_ = 0;
  Unary total_;
};

/// No two of the `literals` hold.
inline void add_at_most_one(const std::vector<Literal>& literals, ClauseSink& sink) {
  // All pairs are best for a few literals. Of more, each full group is summed up in one literal,
  // which joins the next group.
  constexpr std::size_t group_size = 12;
  std::vector<Literal> group;
  for (const Literal literal : literals) {
    if (group.size() == group_size) {
      const Literal some = sink.new_variable();
      for (const Literal member : group) sink.add_clause({~member, some});
      group = {some};
    }
    for (const Literal member : group) sink.add_clause({~member, ~literal});
    group.push_back(literal);
  }
}

}  // namespace minsynth
