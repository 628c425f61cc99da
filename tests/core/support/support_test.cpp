#include <gtest/gtest.h>

#include <random>

#include "core/support/budget.h"
#include "core/support/graph.h"
#include "tuned/support/partition.h"
#include "tuned/support/row_numbering.h"

namespace minsynth {
namespace {

IdVector<Vertex, bool> reachable_in(const Digraph& graph, Vertex source) {
  IdVector<Vertex, bool> reached(graph.size());
  for (std::vector<Vertex> stack{source}; !stack.empty();) {
    const Vertex vertex = stack.back();
    stack.pop_back();
    if (!reached[vertex]) stack.insert(stack.end(), graph[vertex].begin(), graph[vertex].end());
    reached[vertex] = true;
  }
  return reached;
}

TEST(Components, AreTheClassesOfMutualReachability) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    Digraph graph(1 + random() % 9);
    for (std::size_t edge = 0; edge < graph.size() * 3 / 2; ++edge) {
      const Vertex source(random() % graph.size());
      graph[source].emplace_back(random() % graph.size());
    }
    const Components components = strongly_connected_components(graph, Budget());
    for (const Vertex a : graph.ids()) {
      for (const Vertex b : graph.ids()) {
        if (!reachable_in(graph, a)[b]) continue;
        EXPECT_GE(components.of[a], components.of[b]);
        EXPECT_EQ(components.of[a] == components.of[b], bool{reachable_in(graph, b)[a]});
      }
    }
  }
}

TEST(RowNumbering, AgreesWithNumbering) {
  std::mt19937 random(2);
  RowNumbering<ComponentId, Vertex> rows(3, Budget());
  Numbering<ComponentId, std::vector<Vertex>> reference;
  for (int round = 0; round < 20'000; ++round) {
    const std::vector<Vertex> row{Vertex(random() % 25), Vertex(random() % 25),
                                  Vertex(random() % 25)};
    const ComponentId id = rows.number(row);
    ASSERT_EQ(id, reference.number(row));
    ASSERT_EQ(rows[id], row);
  }
}

TEST(Partition, NamesAClassByItsLeastMember) {
  Partition<Vertex> classes;
  classes.join({Vertex(5), Vertex(3)});
  classes.join({Vertex(7), Vertex(2), Vertex(5)});
  EXPECT_EQ(classes.representative(Vertex(3)), Vertex(2));
  EXPECT_EQ(classes.representative(Vertex(4)), Vertex(4));
}

}  // namespace
}  // namespace minsynth
