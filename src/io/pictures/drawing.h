/// A graph as it should look, before anything has a place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/support/graph.h"
#include "core/support/text.h"

namespace minsynth {

using TextLines = std::vector<std::string>;

enum class Outline { round, twice_round, square };

struct DrawnVertex {
  TextLines text;
  Outline outline = Outline::round;
  /// Classes of the style sheet in io/pictures/svg.cpp.
  std::string style{};
};

struct DrawnEdge {
  Vertex source;
  Vertex target;
  TextLines label{};
  std::string style{};
};

/// The first vertex is the initial one.
struct Drawing {
  IdVector<Vertex, DrawnVertex> vertices;
  /// A vertex has at most one self-loop.
  std::vector<DrawnEdge> edges;
  bool marks_initial = true;
  /// Printed below the graph.
  TextLines legend;

  /// Adds the edge, or only its label to one that is drawn alike. All self-loops of a vertex count
  /// as alike. Edges with the same source must be added in a row.
  void connect(DrawnEdge edge) {
    for (auto old = edges.rbegin(); old != edges.rend() && old->source == edge.source; ++old) {
      if (old->target != edge.target) continue;
      if (old->style != edge.style && edge.source != edge.target) continue;
      old->label.insert(old->label.end(), edge.label.begin(), edge.label.end());
      if (old->style.empty()) old->style = edge.style;
      return;
    }
    edges.push_back(std::move(edge));
  }
};

/// Text is set in a fixed-width font, so that its size is known without a font file.
constexpr int column_width = 8;
constexpr int line_height = 16;

/// The length of the first line of `text`. It ends after the weakest operator that fits.
inline std::size_t first_line_length(std::string_view text) {
  constexpr std::size_t longest_line = 30;
  const std::string_view start = text.substr(0, longest_line + 1);
  if (const std::size_t end = start.find('\n'); end != std::string_view::npos) return end;
  if (text.size() <= longest_line) return text.size();
  for (const std::string_view gap : {" / ", " | ", " & "}) {
    if (const std::size_t at = start.rfind(gap); at != std::string_view::npos) return at + 2;
  }
  return std::min(text.find_first_of(" \n", longest_line), text.size());
}

/// East Asian characters and pictographs take two columns.
inline std::size_t columns_of(std::string_view text) {
  std::size_t columns = 0;
  while (!text.empty()) {
    const auto [code, length] = character_at(text, 0);
    const bool is_wide = length > 0 && (code >= 0x2E80 || (code >= 0x1100 && code < 0x1200));
    columns += is_wide ? 2 : 1;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return columns;
}

/// `text` broken at its line ends and, where a line is long, after an operator.
inline TextLines wrapped(std::string_view text) {
  TextLines lines;
  bool continues = false;
  while (!text.empty()) {
    const std::size_t length = first_line_length(text);
    lines.push_back((continues ? "  " : "") + std::string(text.substr(0, length)));
    continues = length < text.size() && text[length] != '\n';
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return lines;
}

}  // namespace minsynth
