/// Two ways from a function with don't-cares to gates: a factored cover, or multiplexers.
#include "tuned/circuit/logic.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/circuit/aig.h"
#include "tuned/circuit/decomposition.h"
#include "tuned/support/diagrams.h"

namespace minsynth {
namespace {

constexpr std::size_t max_paths_for_a_cover = 1000;

/// Both are kept sorted.
using WireProduct = std::vector<Wire>;
using WireSum = std::vector<WireProduct>;

WireProduct product_without(const WireProduct& product, const WireProduct& factor) {
  WireProduct rest;
  std::set_difference(product.begin(), product.end(), factor.begin(), factor.end(),
                      std::back_inserter(rest));
  return rest;
}

WireProduct product_joined(const WireProduct& a, const WireProduct& b) {
  WireProduct product;
  std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(product));
  return product;
}

/// The products that contain `factor`, without it.
WireSum divided_by_product(const WireSum& sum, const WireProduct& factor) {
  WireSum quotient;
  for (const WireProduct& product : sum) {
    if (std::includes(product.begin(), product.end(), factor.begin(), factor.end())) {
      quotient.push_back(product_without(product, factor));
    }
  }
  std::sort(quotient.begin(), quotient.end());
  return quotient;
}

WireProduct common_factor(const WireSum& sum) {
  WireProduct common = sum.front();
  for (const WireProduct& product : sum) {
    const auto is_missing = [&](Wire wire) {
      return !std::binary_search(product.begin(), product.end(), wire);
    };
    common.erase(std::remove_if(common.begin(), common.end(), is_missing), common.end());
  }
  return common;
}

/// Removes the largest multiple Q·divisor from `sum`, and returns Q.
WireSum divide_out(WireSum& sum, const WireSum& divisor) {
  WireSum quotient;
  std::vector<bool> divided(sum.size(), false);
  for (WireProduct& candidate : divided_by_product(sum, divisor.front())) {
    std::vector<std::size_t> places;
    for (const WireProduct& factor : divisor) {
      const WireProduct product = product_joined(candidate, factor);
      const auto place = std::lower_bound(sum.begin(), sum.end(), product);
      if (place == sum.end() || *place != product) break;
      places.push_back(static_cast<std::size_t>(place - sum.begin()));
    }
    if (places.size() < divisor.size()) continue;
    for (const std::size_t place : places) divided[place] = true;
    quotient.push_back(std::move(candidate));
  }
  WireSum remainder;
  for (std::size_t place = 0; place < sum.size(); ++place) {
    if (!divided[place]) remainder.push_back(std::move(sum[place]));
  }
  sum = std::move(remainder);
  return quotient;
}

class Factorizer {
 public:
  Factorizer(Aig& logic, const Budget& budget) : logic_(logic), budget_(budget) {}

  Wire add_sum(WireSum sum) {
    Wire result = Wire::constant(false);
    for (Wire literal = most_shared(sum); !literal.is_constant(); literal = most_shared(sum)) {
      WireSum kernel = divided_by_product(sum, {literal});
      kernel = divided_by_product(kernel, common_factor(kernel));
      const Wire quotient = add_sum(divide_out(sum, kernel));
      const Wire term = logic_.both(quotient, add_sum(std::move(kernel)));
      result = logic_.either(result, term);
    }
    for (const WireProduct& product : sum) result = logic_.either(result, add_product(product));
    return result;
  }

 private:
  /// Latches first, so that the products of one state share the gates that recognize it.
  Wire add_product(const WireProduct& product) {
    Wire result = Wire::constant(true);
    for (auto wire = product.rbegin(); wire != product.rend(); ++wire) {
      result = logic_.both(result, *wire);
    }
    return result;
  }

  /// The literal in the most products, or a constant if none is in two.
  Wire most_shared(const WireSum& sum) {
    if (sum.size() < 2) return {};
    counts_.assign(2 * (logic_.source_count() + 1), 0);
    Wire best;
    for (const WireProduct& product : sum) {
      budget_.spend(4 + product.size() / 2);
      for (const Wire wire : product) {
        const std::size_t count = ++counts_[wire.code()];
        if (count > 1 && std::pair(count, wire) > std::pair(counts_[best.code()], best))
          best = wire;
      }
    }
    return best;
  }

  Aig& logic_;
  const Budget& budget_;
  std::vector<std::size_t> counts_;
};

}  // namespace

Wire add_factored(Aig& logic, const std::vector<Cube>& cubes, const Budget& budget) {
  WireSum sum;
  for (const Cube& cube : cubes) {
    WireProduct& product = sum.emplace_back();
    for (const auto [variable, value] : cube) {
      product.push_back(Aig::source(variable.index()).negated_if(!value));
    }
    std::sort(product.begin(), product.end());
  }
  std::sort(sum.begin(), sum.end());
  return Factorizer(logic, budget).add_sum(std::move(sum));
}

namespace {

/// The functions from `lower` to `upper`.
struct FunctionInterval {
  Bdd lower;
  Bdd upper;

  bool contains(Bdd f) const { return is_subset(lower, f) && is_subset(f, upper); }
  FunctionInterval negated() const { return {!upper, !lower}; }
  /// A member with a small diagram.
  Bdd member() const {
    return restrict_to(lower, ite(upper, lower, upper.manager().constant(true)));
  }
};

std::size_t literals_in(const std::vector<Cube>& cubes) {
  std::size_t count = 0;
  for (const Cube& cube : cubes) count += cube.size();
  return count;
}

class LogicBuilder {
 public:
  LogicBuilder(std::size_t source_count, LogicStyle style) : logic_(source_count), style_(style) {}

  /// Adds the next root, and returns its function.
  Bdd add_root(FunctionInterval interval) {
    std::optional<Root> root = earlier_root_in(interval);
    if (!root && style_ == LogicStyle::covers) root = add_cover(interval);
    if (!root) root = add_multiplexers(interval.member());
    roots_.push_back(*root);
    return root->function;
  }

  Circuit finish(std::size_t output_count) {
    Circuit circuit{std::move(logic_), {}, {}};
    for (const Root& root : roots_) {
      (circuit.outputs.size() < output_count ? circuit.outputs : circuit.next).push_back(root.wire);
    }
    return circuit;
  }

 private:
  struct Root {
    Bdd function;
    Wire wire;
  };

  std::optional<Root> earlier_root_in(FunctionInterval interval) const {
    if (interval.lower.is_false()) return Root{interval.lower, Wire::constant(false)};
    if (interval.upper.is_true()) return Root{interval.upper, Wire::constant(true)};
    for (const auto& [function, wire] : roots_) {
      if (interval.contains(function)) return Root{function, wire};
      if (interval.contains(!function)) return Root{!function, !wire};
    }
    return std::nullopt;
  }

  /// Covers the function or its negation, whichever takes fewer literals.
  std::optional<Root> add_cover(FunctionInterval interval) {
    std::optional<std::vector<Cube>> best;
    bool best_is_negated = false;
    for (const bool negated : {false, true}) {
      const FunctionInterval target = negated ? interval.negated() : interval;
      if (!has_few_paths(target.member(), max_paths_for_a_cover)) continue;
      std::vector<Cube> cubes = cover(target.lower, target.upper);
      if (cubes.size() > max_paths_for_a_cover) continue;
      if (best && literals_in(*best) <= literals_in(cubes)) continue;
      best = std::move(cubes);
      best_is_negated = negated;
    }
    if (!best) return std::nullopt;
    BddManager& bdds = interval.lower.manager();
    Bdd covered = bdds.constant(false);
    for (const Cube& cube : *best) covered |= to_bdd(bdds, cube);
    const Wire wire = add_factored(logic_, *best, bdds.budget());
    return best_is_negated ? Root{!covered, !wire} : Root{covered, wire};
  }

  /// `function` is not constant.
  Root add_multiplexers(Bdd function) {
    for (const Split& split : decomposition_.add(function)) {
      wires_.set(split.function, add_split(split));
    }
    return {function, wires_.get(function)};
  }

  Wire add_split(const Split& split) {
    const Wire variable = Aig::source(split.function.variable().index());
    if (split.kind == Split::Kind::literal) {
      return variable.negated_if(split.function.low().is_true());
    }
    const Wire first = wires_.get(split.first);
    if (split.kind == Split::Kind::negation) return !first;
    const Wire second = wires_.get(split.second);
    if (split.kind == Split::Kind::conjunction) return logic_.both(first, second);
    if (split.kind == Split::Kind::disjunction) return logic_.either(first, second);
    // A branch that implies the other needs no guard.
    if (is_subset(split.first, split.second)) {
      return logic_.either(first, logic_.both(variable, second));
    }
    if (is_subset(split.second, split.first)) {
      return logic_.either(second, logic_.both(!variable, first));
    }
    return logic_.choose(variable, second, first);
  }

  Aig logic_;
  LogicStyle style_;
  std::vector<Root> roots_;
  Decomposition decomposition_;
  NodeMap<Wire> wires_;
};

}  // namespace

Circuit circuit_within(const StepRelation& relation, LogicStyle style) {
  LogicBuilder builder(relation.source_count(), style);
  choose_functions(relation, [&](Bdd lower, Bdd upper) {
    return builder.add_root({lower, upper});
  });
  return builder.finish(relation.output_count);
}

}  // namespace minsynth
