#include "tuned/bdd/dd.h"

#include <gtest/gtest.h>

#include <bitset>
#include <random>

namespace minsynth {
namespace {

constexpr std::size_t dd_test_variables = 7;
using DdTruthTable = std::bitset<std::size_t{1} << dd_test_variables>;

DdTruthTable table_of(const Dd& f) {
  DdTruthTable table;
  for (std::size_t row = 0; row < table.size(); ++row) {
    Dd at = f;
    while (!at.is_constant()) at = at.cofactor((row >> at.variable().index() & 1U) != 0);
    table[row] = at.is_true();
  }
  return table;
}

/// Row r of the result is the row of `table` in which `variable` has the value `values[r]`.
DdTruthTable with_values(const DdTruthTable& table, std::size_t variable,
                         const DdTruthTable& values) {
  DdTruthTable result;
  const std::size_t bit = std::size_t{1} << variable;
  for (std::size_t row = 0; row < table.size(); ++row) {
    result[row] = table[values[row] ? row | bit : row & ~bit];
  }
  return result;
}

TEST(Dd, OperationsAgreeWithTruthTablesWhileTheOrderChanges) {
  DdManager dds{Budget()};
  std::vector<Dd> pool;
  using Place = DdManager::Place;
  for (const Place place : {Place::bottom, Place::with_last, Place::top, Place::with_last,
                            Place::bottom, Place::bottom, Place::top}) {
    pool.push_back(dds.literal(dds.add_variable(place)));
  }
  pool.resize(20, pool.front());
  std::mt19937 random(1);
  for (int round = 0; round < 600; ++round) {
    const Dd f = pool[random() % pool.size()];
    const Dd g = !pool[random() % pool.size()];
    const Dd h = pool[random() % pool.size()];
    const std::size_t variable = random() % dd_test_variables;
    const DdTruthTable a = table_of(f);
    const DdTruthTable b = table_of(g);
    const DdTruthTable c = table_of(h);
    if (round % 20 == 0) dds.reorder();
    ASSERT_EQ(table_of(f), a);
    ASSERT_EQ(f == g, a == b);
    ASSERT_EQ(table_of(f & g), a & b);
    ASSERT_EQ(intersects(f, g), (a & b).any());
    ASSERT_EQ(table_of(ite(f, g, h)), (a & b) | (~a & c));
    ASSERT_EQ(table_of(exists_both(pool[variable], f, g)),
              with_values(a & b, variable, {}) | with_values(a & b, variable, ~DdTruthTable()));
    ASSERT_EQ(table_of(DdSubstitution(dds, {DdVariable(variable)}, {h})(f)),
              with_values(a, variable, c));
    ASSERT_EQ(table_of(separating(f & h, h - f)) & c, a & c);
    pool[dd_test_variables + random() % (pool.size() - dd_test_variables)] =
        round % 2 == 0 ? ite(f, g, h) : iff(f, pool[variable]);
  }
}

TEST(Dd, FindsAGoodOrderUnasked) {
  // With all x above all y, this has more than 2^24 nodes.
  constexpr std::size_t width = 24;
  DdManager dds{Budget()};
  for (std::size_t count = 0; count < 2 * width; ++count)
    dds.add_variable(DdManager::Place::bottom);
  Dd equal = dds.constant(true);
  for (std::size_t bit = 0; bit < width; ++bit) {
    equal = equal & iff(dds.literal(DdVariable(bit)), dds.literal(DdVariable(width + bit)));
  }
  EXPECT_LT(dds.size(equal), 60'000U);
  EXPECT_EQ(dds.support(equal).size(), 2 * width);
}

}  // namespace
}  // namespace minsynth
