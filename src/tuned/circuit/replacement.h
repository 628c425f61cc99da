/// Finding a few gates that behave like a given wire in the situations that matter
/// (resubstitution; Mishchenko and Brayton 2006).
///
/// If the target is `a & rest`, then `a` is true wherever the target must be: it *bounds* the
/// target. Such wires are few and quickly found. Either two of them exclude all situations where
/// the target must be false, or we take the one that excludes most and look for `rest` among the
/// situations that remain. Disjunctions are the same for the negated target.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/support/budget.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// A *situation* gives a value to each latch and input. A set of them has one bit for each.
using Situations = std::uint64_t;

/// A chain of gates: `start`, combined with one operand after the other.
struct Replacement {
  struct Step {
    Wire operand;
    bool is_or = false;
  };
  Wire start;
  std::vector<Step> steps;
};

/// Where the function that we look for must be true, and where false.
struct PartialFunction {
  Situations ones = 0;
  Situations zeros = 0;
};

class ReplacementSearch {
 public:
  /// The gates may read the `offers`. `values` says where each of those is true.
  ReplacementSearch(const IdVector<AigNode, Situations>& values, const std::vector<AigNode>& offers,
                    const Budget& budget)
      : values_(values), offers_(offers), budget_(budget) {}

  /// A replacement of at most `max_gates` gates. It may miss one that exists.
  std::optional<Replacement> find(PartialFunction wanted, std::size_t max_gates) const;
  /// `target` with one more operand, which changes nothing that matters.
  std::optional<Replacement> find_redundancy(PartialFunction wanted, Wire target, bool is_or) const;

 private:
  Situations where_true(Wire wire) const {
    return wire.is_negated() ? ~values_[wire.node()] : values_[wire.node()];
  }
  std::vector<Wire> true_throughout(Situations situations) const;
  std::optional<Gate> pair_excluding(const std::vector<Wire>& bounds, Situations situations) const;
  Wire excluding_most(const std::vector<Wire>& bounds, Situations situations) const;

  const IdVector<AigNode, Situations>& values_;
  const std::vector<AigNode>& offers_;
  const Budget& budget_;
};

}  // namespace minsynth
