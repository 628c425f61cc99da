/// Laid-out drawings as SVG.
#pragma once

#include <string>
#include <string_view>

#include "io/pictures/layout.h"

namespace minsynth {

/// `text` as character data or as an attribute value of XML and HTML. What neither allows, such as
/// a control character, becomes U+FFFD.
std::string escaped_markup(std::string_view text);

/// `escaped_markup` for a formula or a label. A name in a right-to-left script is isolated, or it
/// would trade places with the next such name and carry the operators along.
std::string formula_markup(std::string_view text);

/// ` name="value"`
std::string markup_attribute(std::string_view name, std::string_view value);
std::string markup_attribute(std::string_view name, int value);

/// A group for each vertex and edge. Scripts find them by `data-vertex="2"` and `data-edge="2 0"`.
std::string svg_shapes(const Drawing& drawing, const Layout& layout);

/// An `svg` element for a page that has `svg_style_sheet`. `title` is what a screen reader says.
std::string svg_element(std::string_view shapes, Extent size, std::string_view title);

/// A file of its own. It brings its background along, so that it is legible on any other.
std::string svg_file(std::string_view shapes, Extent size, std::string_view title);

/// For light and dark screens, and for paper.
std::string_view svg_style_sheet();

}  // namespace minsynth
