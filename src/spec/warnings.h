/// Input that is legal, but probably not meant as it was read.
///
/// A proof about the wrong formula is worse than none. So a warning says how the text was read, and
/// how to write each reading. It must be rare, or nobody reads it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/support/source.h"
#include "model/annotations.h"
#include "model/specification.h"

namespace minsynth {

constexpr std::size_t max_warnings = 10;

class Warnings {
 public:
  /// The same text counts once, at its first place.
  void add(std::size_t offset, const std::string& what) {
    for (const auto& known : found_) {
      if (known.second == what) return;
    }
    if (found_.size() < max_warnings) found_.emplace_back(offset, what);
  }

  /// For `a earlier b later c` without brackets, which another tool would group the other way.
  void add_grouping(std::size_t offset, std::string_view earlier, std::string_view later,
                    bool earlier_binds_first) {
    const std::string first = "a " + std::string(earlier) + " ";
    const std::string second = " " + std::string(later) + " c";
    std::string reading = "(" + first + "b)" + second;
    std::string other = first + "(b" + second + ")";
    if (!earlier_binds_first) reading.swap(other);
    add(offset, in_quotes(first + "b" + second) + " is read as " + in_quotes(reading) +
                    ", but tools differ; write that, or " + in_quotes(other));
  }

  /// For `warnings_of` in read.h.
  void attach_to(Specification& spec, const SourceText& source) const {
    if (found_.empty()) return;
    std::vector<std::string>& warnings = own_annotations(spec).warnings;
    for (const auto& [offset, what] : found_) {
      warnings.push_back(source.message(offset, "warning: " + what));
    }
  }

 private:
  std::vector<std::pair<std::size_t, std::string>> found_;
};

}  // namespace minsynth
