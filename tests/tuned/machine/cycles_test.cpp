#include "tuned/machine/cycles.h"
#include "platform/shares.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

namespace minsynth {
namespace {

template <class HasEdge>
Digraph digraph_where(std::size_t size, HasEdge has_edge) {
  Digraph graph(size);
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = size; to-- > 0;) {
      if (has_edge(from, to)) graph[Vertex(from)].emplace_back(to);
    }
  }
  return graph;
}

Digraph complete_digraph(std::size_t size) {
  return digraph_where(size, [](std::size_t, std::size_t) { return true; });
}

/// A row of diamonds with edges back: 2k cycles, but 2^k simple paths from the first vertex.
Digraph diamond_row(std::size_t segments) {
  Digraph graph(2 * segments + 1);
  for (std::size_t i = 0; i < 2 * segments; i += 2) {
    graph[Vertex(i)].insert(graph[Vertex(i)].end(), {Vertex(i + 1), Vertex(i + 2)});
    graph[Vertex(i + 1)].emplace_back(i + 2);
    graph[Vertex(i + 2)].emplace_back(i);
  }
  return graph;
}

void expect_same_cycles(const Digraph& graph) {
  std::vector<Cycle> closed;
  const std::uint64_t count = count_cycles_tiernan(graph, Budget(), [&](const TiernanStep& step) {
    if (step.kind == TiernanStep::Kind::close) closed.push_back(step.path);
  });
  ASSERT_EQ(simple_cycles(graph, Budget()), closed);
  ASSERT_EQ(count_cycles(graph, Budget()), count);
}

TEST(Cycles, JohnsonAgreesWithTiernanOnAllGraphsOfThreeVertices) {
  for (unsigned edges = 0; edges < 512; ++edges) {
    expect_same_cycles(digraph_where(3, [&](std::size_t from, std::size_t to) {
      return ((edges >> (3 * from + to)) & 1U) != 0;
    }));
  }
}

TEST(Cycles, JohnsonAgreesWithTiernanOnRandomGraphs) {
  std::mt19937 random(1);
  for (std::size_t round = 0; round < 1000; ++round) {
    const std::size_t size = round % 13;
    const std::size_t degree = 1 + round % 3;
    expect_same_cycles(
        digraph_where(size, [&](std::size_t, std::size_t) { return random() % size < degree; }));
  }
}

TEST(Cycles, CompleteGraphsHaveTheKnownCounts) {
  const std::vector<std::uint64_t> counts{0, 1, 3, 8, 24, 89, 415, 2372};
  for (std::size_t size = 0; size < counts.size(); ++size) {
    EXPECT_EQ(count_cycles(complete_digraph(size), Budget()), counts[size]);
    EXPECT_EQ(count_cycles_tiernan(complete_digraph(size), Budget()), counts[size]);
  }
}

TEST(Cycles, DenseGraphsAreCountedWithoutListing) {
  std::mt19937 random(3);
  for (int round = 0; round < 5; ++round) {
    const Digraph graph =
        digraph_where(9, [&](std::size_t, std::size_t) { return random() % 8 != 0; });
    const std::uint64_t listed = count_cycles_tiernan(graph, Budget());
    ASSERT_GT(listed, 16U << 9U);
    EXPECT_EQ(count_cycles(graph, Budget()), listed);
    EXPECT_EQ(count_cycles(graph, Budget(), listed - 1), listed - 1);
  }
  EXPECT_EQ(count_cycles(complete_digraph(13), Share(Budget(), 5'000'000)), 1'421'542'641U);
}

TEST(Cycles, ParallelEdgesCountOnce) {
  const Digraph graph(2, {Vertex(1), Vertex(0), Vertex(1), Vertex(0)});
  EXPECT_EQ(count_cycles(graph, Budget()), 3U);
  EXPECT_EQ(count_cycles_tiernan(graph, Budget()), 3U);
}

TEST(Cycles, TheCapAndTheBudgetEndTheCount) {
  const Digraph graph = complete_digraph(30);
  EXPECT_EQ(count_cycles(graph, Budget(), 0), 0U);
  EXPECT_EQ(count_cycles(graph, Budget(), 1000), 1000U);
  EXPECT_EQ(simple_cycles(graph, Budget(), 7).size(), 7U);
  EXPECT_THROW(count_cycles(graph, Share(Budget(), 100000)), LimitReached);
}

TEST(Cycles, OnlyJohnsonAvoidsDeadEnds) {
  EXPECT_EQ(count_cycles_tiernan(diamond_row(3), Budget()), 6U);
  EXPECT_EQ(count_cycles(diamond_row(40), Share(Budget(), 100000)), 80U);
  EXPECT_THROW(count_cycles_tiernan(diamond_row(40), Share(Budget(), 100000)), LimitReached);
}

TEST(Cycles, ALongRingWithLoopsTakesLinearWork) {
  constexpr std::size_t size = 50000;
  Digraph ring;
  for (std::size_t i = 0; i < size; ++i) ring.add({Vertex(i), Vertex((i + 1) % size)});
  EXPECT_EQ(count_cycles(ring, Share(Budget(), 100 * size)), size + 1);
}

TEST(Cycles, TwoWayChainsAndRingsTakeLinearWork) {
  constexpr std::size_t size = 5000;
  Digraph graph(size);
  const auto join = [&](std::size_t a, std::size_t b) {
    graph[Vertex(a)].emplace_back(b);
    graph[Vertex(b)].emplace_back(a);
  };
  for (std::size_t i = 1; i < size; ++i) join(i - 1, i);
  EXPECT_EQ(count_cycles(graph, Share(Budget(), 100 * size)), size - 1);
  join(0, size - 1);
  EXPECT_EQ(count_cycles(graph, Share(Budget(), 100 * size)), size + 2);
}

TEST(Cycles, TiernanReportsEachStep) {
  std::string steps;
  count_cycles_tiernan(complete_digraph(2), Budget(), [&](const TiernanStep& step) {
    steps += "secrx"[static_cast<int>(step.kind)];
    for (const Vertex vertex : step.path) steps += std::to_string(vertex.index());
    steps += ":" + std::to_string(step.cycles) + " ";
  });
  EXPECT_EQ(steps, "s0:0 c0:1 e01:1 c01:2 r01:2 x0:2 s1:2 c1:3 x1:3 ");
}

}  // namespace
}  // namespace minsynth
