#include "tuned/circuit/factoring.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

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

}  // namespace minsynth
