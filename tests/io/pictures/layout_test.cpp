#include "io/pictures/layout.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "io/pictures/svg.h"
#include "platform/shares.h"
#include "support/overlap.h"

namespace minsynth {
namespace {

/// Not always connected, with self-loops, parallel edges and labels of all sizes.
Drawing random_drawing(std::mt19937& random) {
  const auto text = [&](std::size_t most_lines, std::size_t most_columns) {
    TextLines lines(random() % (most_lines + 1));
    for (std::string& line : lines) line.assign(1 + random() % most_columns, 'x');
    return lines;
  };
  Drawing drawing;
  const std::size_t size = 1 + random() % 9;
  while (drawing.vertices.size() < size) {
    const Vertex source = drawing.vertices.add({text(2, 8)});
    for (std::size_t edges = random() % 4; edges > 0; --edges) {
      drawing.connect({source, Vertex(random() % size), text(3, 30), edges == 1 ? "strong" : ""});
    }
  }
  drawing.legend = text(2, 60);
  return drawing;
}

bool lies_in(Point point, Box box) {
  return box.left() <= point.x && point.x <= box.right() && box.top() <= point.y &&
         point.y <= box.bottom();
}

std::vector<Point> points_along(const Route& route) {
  constexpr int steps = 16;
  std::vector<Point> points;
  for (std::size_t start = 0; start + 3 < route.points.size(); start += 3) {
    for (int t = 0; t <= steps; ++t) {
      const int s = steps - t;
      const int weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
      Point sum;
      for (std::size_t k = 0; k < 4; ++k) {
        sum.x += weights[k] * route.points[start + k].x;
        sum.y += weights[k] * route.points[start + k].y;
      }
      points.push_back({sum.x / (steps * steps * steps), sum.y / (steps * steps * steps)});
    }
  }
  return points;
}

/// Counted pair by pair, for graphs whose edges all join neighbouring ranks.
int crossings_in(const Drawing& drawing, const Layout& layout) {
  const auto centre = [&](Vertex vertex) { return layout.vertices[vertex].centre; };
  int crossings = 0;
  for (const DrawnEdge& a : drawing.edges) {
    for (const DrawnEdge& b : drawing.edges) {
      if (centre(a.source).x == centre(b.source).x && centre(a.source).y < centre(b.source).y &&
          centre(a.target).y > centre(b.target).y) {
        ++crossings;
      }
    }
  }
  return crossings;
}

TEST(Layout, NothingOverlapsAndEdgesJoinTheirEnds) {
  std::mt19937 random(1);
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    const Drawing drawing = random_drawing(random);
    const Layout layout =
        lay_out(drawing, round % 2 == 0 ? Flow::rightward : Flow::downward, Budget());
    std::vector<Box> boxes(layout.vertices.begin(), layout.vertices.end());
    if (!drawing.legend.empty()) boxes.push_back(layout.legend);
    for (std::size_t index = 0; index < drawing.edges.size(); ++index) {
      const DrawnEdge& edge = drawing.edges[index];
      const Route& route = layout.edges[index];
      ASSERT_EQ(route.points.size() % 3, 1U);
      EXPECT_TRUE(lies_in(route.points.front(), layout.vertices[edge.source]));
      EXPECT_TRUE(lies_in(route.points.back(), layout.vertices[edge.target]));
      if (!edge.label.empty()) boxes.push_back(route.label);
    }
    expect_apart_within(boxes, layout.size);
  }
}

TEST(Layout, NoEdgeRunsThroughAnotherVertex) {
  std::mt19937 random(2);
  for (int round = 0; round < 60; ++round) {
    const Drawing drawing = random_drawing(random);
    const Layout layout = lay_out_within(drawing, {800, 600}, Budget());
    for (std::size_t index = 0; index < drawing.edges.size(); ++index) {
      const std::vector<Point> points = points_along(layout.edges[index]);
      for (const Vertex vertex : layout.vertices.ids()) {
        if (vertex == drawing.edges[index].source || vertex == drawing.edges[index].target)
          continue;
        const auto hits = [&](Point point) { return lies_in(point, layout.vertices[vertex]); };
        EXPECT_TRUE(std::none_of(points.begin(), points.end(), hits)) << round;
      }
    }
  }
}

TEST(Layout, UntanglesAFenceThatIsListedOutOfOrder) {
  Drawing drawing;
  drawing.vertices.resize(10);
  for (const std::size_t post : {3U, 1U, 5U, 2U, 4U}) {
    drawing.edges.push_back({Vertex(0), Vertex(post)});
    if (post > 1) drawing.edges.push_back({Vertex(post), Vertex(post + 4)});
    if (post < 5) drawing.edges.push_back({Vertex(post), Vertex(post + 5)});
  }
  EXPECT_EQ(crossings_in(drawing, lay_out(drawing, Flow::rightward, Budget())), 0);
  // With the two ends joined as well, some crossing is unavoidable.
  drawing.vertices.add();
  drawing.edges.push_back({Vertex(1), Vertex(10)});
  drawing.edges.push_back({Vertex(5), Vertex(10)});
  EXPECT_GT(crossings_in(drawing, lay_out(drawing, Flow::rightward, Budget())), 0);
}

TEST(Layout, ChoosesTheFlowThatFits) {
  Drawing chain;
  chain.vertices.resize(12);
  for (std::size_t k = 0; k < 11; ++k) chain.edges.push_back({Vertex(k), Vertex(k + 1)});
  EXPECT_EQ(lay_out_within(chain, {2000, 100}, Budget()).flow, Flow::rightward);
  EXPECT_EQ(lay_out_within(chain, {100, 2000}, Budget()).flow, Flow::downward);
}

TEST(Layout, KeepsToItsLimits) {
  Drawing drawing;
  drawing.vertices.resize(max_drawn_elements);
  EXPECT_THROW(lay_out(drawing, Flow::rightward, Share(Budget(), 100'000)), LimitReached);
  drawing.vertices.add();
  EXPECT_THROW(lay_out(drawing, Flow::rightward, Budget()), LimitReached);
}

TEST(Drawing, WrapsLabelsAfterOperators) {
  EXPECT_EQ(wrapped("a / b\nc / d\n"), (TextLines{"a / b", "c / d"}));
  EXPECT_EQ(wrapped("request & !grant | !request & granted & busy"),
            (TextLines{"request & !grant |", "  !request & granted & busy"}));
  EXPECT_EQ(wrapped(std::string(40, 'x')), TextLines{std::string(40, 'x')});
  EXPECT_EQ(columns_of("aü日"), 4U);
}

TEST(Svg, TextStaysText) {
  EXPECT_EQ(escaped_markup("<a b=\"c\">&'ü\x01\xff"),
            "&#60;a b=&#34;c&#34;&#62;&#38;&#39;ü\xEF\xBF\xBD\xEF\xBF\xBD");
}

}  // namespace
}  // namespace minsynth
