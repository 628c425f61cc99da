/// JSON (RFC 8259): a reader that remembers where each value stands, and strings for writers.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/budget.h"
#include "spec/source.h"

namespace minsynth {

constexpr std::size_t max_json_depth = 100;
constexpr std::size_t max_json_values = 1'000'000;
/// The keys of one object.
constexpr std::size_t max_json_keys = 100'000;

struct JsonValue {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  std::size_t offset = 0;
  /// A string with its escapes resolved, or a number or keyword as written.
  std::string text;
  /// The elements of an array or the members of an object, in the order of the text.
  std::vector<JsonValue> children;
  /// For a member of an object.
  std::string key;
  std::size_t key_offset = 0;

  /// The member of an object, or null.
  const JsonValue* find(std::string_view name) const;
};

/// Also takes trailing commas and C++ comments, which hand-written files have. A key that occurs
/// twice in one object is an error.
JsonValue parse_json(const SourceText& source, const Budget& budget = Budget(),
                     std::size_t max_values = max_json_values);

/// For long lists, whose tree would take many times the room of their text. The arrays right below
/// the root are checked, but come back without children, and each element has `max_values` to
/// itself.
JsonValue parse_json_outline(const SourceText& source, const Budget& budget,
                             std::size_t max_values);
/// Reads such an array again, and holds one element at a time.
void for_each_json_element(const SourceText& source, const JsonValue& array, const Budget& budget,
                           const std::function<void(const JsonValue&)>& visit);

/// For each byte of `string.text`, and for its end, the offset in `source` where it is written.
std::vector<std::size_t> json_string_offsets(const SourceText& source, const JsonValue& string);

/// `text` as a JSON string, with its quotes. A byte that is not UTF-8 is taken as Latin-1.
std::string json_string(std::string_view text);

}  // namespace minsynth
