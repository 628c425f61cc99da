/// Rebuilding diagrams: with other variables, or in another manager.
#pragma once

#include <functional>
#include <utility>

#include "bdd.h"

namespace minsynth {

/// Replaces all variables at once. It remembers its results, so diagrams that share nodes share
/// the work. All arguments must come from one manager.
class Substitution {
 public:
  /// `image` gives a function of `target` for each variable that occurs.
  Substitution(BddManager& target, std::function<Bdd(BddVariable)> image)
      : target_(&target), image_(std::move(image)) {}

  Bdd operator()(Bdd f) {
    if (f.is_false() || f.is_true()) return target_->constant(f.is_true());
    if (f.is_terminal()) return target_->leaf(f.leaf_number());
    if (const auto known = results_.find(f); known != results_.end()) return known->second;
    target_->budget().spend(2);
    const Bdd condition = image_(f.variable());
    const Bdd low = (*this)(f.low());
    const Bdd high = (*this)(f.high());
    return results_.emplace(f, ite(condition, high, low)).first->second;
  }

 private:
  BddManager* target_;
  std::function<Bdd(BddVariable)> image_;
  HashMap<Bdd, Bdd> results_;
};

/// Copies functions of the signals into `target`, whose order may differ.
inline Substitution transfer_to(BddManager& target) {
  return {target, [&target](BddVariable variable) { return target.literal(variable); }};
}

}  // namespace minsynth
