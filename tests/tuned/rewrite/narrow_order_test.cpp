#include "tuned/rewrite/narrow_order.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "support/parse.h"
#include "tuned/bdd/dd.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

/// The size of the BDD that says that each a[i] equals b[i].
std::size_t size_of_equality(const std::vector<SignalId>& order, const Signals& signals, int bits) {
  DdManager dds{Budget()};
  dds.keep_order();
  HashMap<std::string, Dd> literals;
  for (const SignalId signal : order)
    literals[signals.name(signal)] = dds.literal(dds.add_variable(DdManager::Place::bottom));
  Dd equal = dds.constant(true);
  for (int bit = 0; bit < bits; ++bit) {
    const std::string number = std::to_string(bit);
    equal = equal & iff(literals.at("a" + number), literals.at("b" + number));
  }
  return dds.size(equal);
}

TEST(NarrowOrder, GoesByTheRulesAndNotByTheFirstStep) {
  constexpr int bits = 8;
  std::string inputs = "s";
  std::string outputs = "o";
  std::string formula = "o";
  for (int bit = 0; bit < bits; ++bit) {
    const std::string a = "a" + std::to_string(bit);
    const std::string b = "b" + std::to_string(bit);
    inputs += "," + a;
    outputs += "," + b;
    formula += " & (o | " + a + ")";
    formula += " & G(s -> (" + a;
    formula += " <-> " + b + "))";
  }
  const Specification spec = spec_of(formula, inputs, outputs);
  const std::vector<SignalId> first = signal_order(spec);
  const std::vector<SignalId> order = narrow_order(spec, Budget());
  EXPECT_TRUE(std::is_permutation(order.begin(), order.end(), first.begin(), first.end()));
  EXPECT_GT(size_of_equality(first, spec.signals, bits), 500U);
  EXPECT_LE(size_of_equality(order, spec.signals, bits), 3U * bits);
}

}  // namespace
}  // namespace minsynth
