/// The markup that the sections are written in.
///
/// A parameter named `html` is taken as it is. Whatever comes from the specification must pass
/// through `code_html` or `escaped_markup` first, so that a name is never anything but text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/ltl/formula.h"
#include "io/pictures/svg.h"
#include "platform/strings.h"

namespace minsynth {

/// `attributes` are made by `markup_attribute`.
std::string html_element(std::string_view tag, std::string_view html,
                         std::string_view attributes = "");
/// A `div` of these classes of the style sheet.
std::string div_html(std::string_view classes, std::string_view html);
std::string code_html(std::string_view text);
/// Cut short if it is very long.
std::string formula_html(Formula formula, const Signals& signals);
std::string button_html(std::string_view action, std::string_view text);
std::string folded_html(std::string_view summary, const std::string& html);
std::string note_html(std::string_view html);
/// A box that scrolls if `html` does not fit.
std::string scrolling_html(std::string_view html, const std::string& attributes = "");

using HtmlRow = std::vector<std::string>;

/// The body of one section. It only ever holds whole elements, so it can be cut short at any time.
class Page {
 public:
  void add(std::string_view html) { html_.append(html).append("\n"); }
  void paragraph(std::string_view html) { add(html_element("p", html)); }
  /// Says why something is missing.
  void note(std::string_view html) { add(note_html(html)); }
  void table(const HtmlRow& heads, const std::vector<HtmlRow>& rows);

  const std::string& html() const { return html_; }

 private:
  std::string html_;
};

std::string_view page_style_sheet();
/// The page runs these two as one script.
std::string_view page_script();
std::string_view simulator_script();

// Drawings: whole if a reader can follow them, and otherwise a step at a time.

/// Beyond so many vertices, a drawing need not have their edges. It marks them as `unexplored`.
constexpr std::size_t max_explored_vertices = 300;
constexpr const char* unexplored = "unexplored";

/// Whether a reader could still follow a picture of this size.
bool is_drawable(std::size_t vertices, std::size_t edges);
bool is_drawable(const Drawing& drawing);

/// The picture with its caption. If labels make it wider than the page, it comes without them
/// first. In print it takes one page, sideways if need be, or is left out with a note. One that is
/// not drawable gives a picture of its start, and a way to walk along its edges.
std::string figure_html(const Drawing& drawing, const std::string& caption, const Budget& budget);
std::string figure_html(const Drawing& drawing, const Layout& layout, const std::string& caption);

}  // namespace minsynth
