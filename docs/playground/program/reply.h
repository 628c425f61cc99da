/// The JSON that goes back to the page, and the strings of a request.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "platform/strings.h"
#include "spec/json.h"

namespace minsynth::playground {

/// A JSON object.
class Reply {
 public:
  Reply& json(std::string_view key, const std::string& value) {
    members_.push_back(json_string(key) + ":" + value);
    return *this;
  }
  Reply& text(std::string_view key, std::string_view value) {
    return json(key, json_string(value));
  }
  Reply& flag(std::string_view key, bool value) { return json(key, value ? "true" : "false"); }

  std::string written() const { return "{" + joined(members_, ",") + "}"; }

 private:
  std::vector<std::string> members_;
};

/// A list of `to_json(item)` for each of `items`.
template <class Items, class ToJson>
std::string list_of(const Items& items, ToJson to_json) {
  return "[" + joined(items, ",", to_json) + "]";
}

template <class Texts>
std::string list_of_texts(const Texts& texts) {
  return list_of(texts, json_string);
}

/// Empty if the request has no such member.
inline std::string text_in(const JsonValue& request, std::string_view key) {
  const JsonValue* member = request.find(key);
  return member == nullptr ? "" : member->text;
}

}  // namespace minsynth::playground
