#include "spec/json.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "platform/strings.h"
#include "spec/characters.h"
#include "spec/source.h"

namespace minsynth {
namespace {

constexpr std::string_view json_escape_letters = "\"\\bfnrt/";
constexpr std::string_view json_escaped_characters = "\"\\\b\f\n\r\t/";
constexpr std::string_view json_hex_digits = "0123456789abcdef";

/// Recursive descent; `max_json_depth` bounds the recursion.
class JsonParser : TextCursor {
 public:
  JsonParser(const SourceText& source, std::size_t offset, Budget budget, std::size_t max_values)
      : TextCursor(source, offset), budget_(std::move(budget)), max_values_(max_values) {}

  /// The elements of an array whose `[` has been read. They do not count as values of the whole.
  void pass_elements(const std::function<void(const JsonValue&)>& visit) {
    const std::size_t outside = values_;
    for (bool is_first = true; continues("]", is_first); is_first = false) {
      values_ = 0;
      visit(value(2));
    }
    values_ = outside;
  }

  JsonValue document(bool is_outline) {
    is_outline_ = is_outline;
    JsonValue root = value(0);
    skip_blanks();
    if (at_ < text_.size()) fail_expecting("the end of the file");
    return root;
  }

  /// If `offsets` is given, it receives the place of each byte.
  std::string string(std::vector<std::size_t>* offsets = nullptr) {
    const std::size_t open = at_++;
    std::string result;
    while (!accept("\"")) {
      budget_.spend();
      const std::size_t start = at_;
      if (at_ == text_.size() || text_[at_] == '\n')
        source_.fail(open, "this quote is never closed");
      if (accept("\\")) {
        append_utf8(result, escape());
      } else {
        result += text_[at_++];
      }
      if (offsets) offsets->resize(result.size(), start);
    }
    if (offsets) offsets->push_back(at_ - 1);
    return result;
  }

 private:
  using Type = JsonValue::Type;

  void skip_blanks() {
    while (at_ < text_.size()) {
      if (is_space(text_[at_])) {
        ++at_;
      } else if (sees("//")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (sees("/*")) {
        const std::size_t close = text_.find("*/", at_ + 2);
        if (close == std::string_view::npos) source_.fail(at_, "this comment is never closed");
        at_ = close + 2;
      } else {
        return;
      }
    }
  }

  JsonValue value(std::size_t depth) {
    budget_.spend(8);
    skip_blanks();
    if (depth > max_json_depth) {
      source_.fail(at_, "nested more than " + std::to_string(max_json_depth) + " deep");
    }
    check_count(source_, at_, ++values_, max_values_, "values");
    JsonValue result;
    result.offset = at_;
    std::vector<JsonValue>& children = result.children;
    if (accept("[")) {
      result.type = Type::array;
      if (is_outline_ && depth == 1) {
        pass_elements([](const JsonValue&) {});
      } else {
        while (continues("]", children.empty())) children.push_back(value(depth + 1));
      }
    } else if (accept("{")) {
      result.type = Type::object;
      std::unordered_set<std::string> keys;
      while (continues("}", children.empty())) children.push_back(member(keys, depth + 1));
    } else if (sees("\"")) {
      result.type = Type::string;
      result.text = string();
    } else {
      result.type = scalar();
      result.text = text_.substr(result.offset, at_ - result.offset);
    }
    return result;
  }

  /// Reads up to the next child of an array or object, or past its end.
  bool continues(const std::string& close, bool is_first) {
    skip_blanks();
    if (!is_first && !sees(close) && !accept(",")) fail_expecting("',' or '" + close + "'");
    skip_blanks();
    return !accept(close);
  }

  JsonValue member(std::unordered_set<std::string>& keys, std::size_t depth) {
    const std::size_t key_offset = at_;
    if (!sees("\"")) fail_expecting("a key in double quotes");
    std::string key = string();
    if (!keys.insert(key).second) source_.fail(key_offset, in_quotes(key) + " is given twice");
    check_count(source_, key_offset, keys.size(), max_json_keys, "keys");
    skip_blanks();
    if (!accept(":")) fail_expecting("':'");
    JsonValue result = value(depth);
    result.key = std::move(key);
    result.key_offset = key_offset;
    return result;
  }

  Type scalar() {
    if (accept("null")) return Type::null;
    if (accept("true") || accept("false")) return Type::boolean;
    digits(accept("-") ? "a digit" : "a value, such as a string in double quotes");
    if (accept(".")) digits("a digit");
    if (accept("e") || accept("E")) {
      if (!accept("+")) accept("-");
      digits("a digit");
    }
    return Type::number;
  }

  void digits(const std::string& expected) {
    const std::size_t count = digit_count(text_.substr(at_));
    if (count == 0) fail_expecting(expected);
    at_ += count;
  }

  /// What follows a backslash.
  char32_t escape() {
    const std::size_t backslash = at_ - 1;
    for (std::size_t i = 0; i < json_escape_letters.size(); ++i) {
      if (accept(json_escape_letters.substr(i, 1))) {
        return static_cast<unsigned char>(json_escaped_characters[i]);
      }
    }
    if (!accept("u")) source_.fail(backslash, R"(unknown escape; write a backslash as \\)");
    const char32_t high = code_unit();
    if (high < 0xD800 || high >= 0xE000) return high;
    const char32_t low = high < 0xDC00 && accept("\\u") ? code_unit() : 0;
    if (low < 0xDC00 || low >= 0xE000) source_.fail(backslash, "half of a surrogate pair");
    return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
  }

  char32_t code_unit() {
    char32_t code = 0;
    for (int i = 0; i < 4; ++i, ++at_) {
      const std::size_t digit = json_hex_digits.find(lower_case(text_.substr(at_, 1)));
      if (at_ == text_.size() || digit == std::string_view::npos)
        fail_expecting("a hexadecimal digit");
      code = 16 * code + static_cast<char32_t>(digit);
    }
    return code;
  }

  Budget budget_;
  std::size_t max_values_;
  std::size_t values_ = 0;
  bool is_outline_ = false;
};

/// Beyond 16 bits, JSON writes the two halves that UTF-16 has.
void append_json_escape(std::string& text, char32_t code) {
  if (code > 0xFFFF) {
    append_json_escape(text, 0xD800 + ((code - 0x10000) >> 10U));
    return append_json_escape(text, 0xDC00 + (code & 0x3FFU));
  }
  text += "\\u";
  for (const unsigned shift : {12U, 8U, 4U, 0U}) text += json_hex_digits[(code >> shift) % 16];
}

}  // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
  for (const JsonValue& child : children) {
    if (type == Type::object && child.key == name) return &child;
  }
  return nullptr;
}

JsonValue parse_json(const SourceText& source, const Budget& budget, std::size_t max_values) {
  return JsonParser(source, 0, budget, max_values).document(false);
}

JsonValue parse_json_outline(const SourceText& source, const Budget& budget,
                             std::size_t max_values) {
  return JsonParser(source, 0, budget, max_values).document(true);
}

void for_each_json_element(const SourceText& source, const JsonValue& array, const Budget& budget,
                           const std::function<void(const JsonValue&)>& visit) {
  // The outline has already held each element to its limit.
  JsonParser(source, array.offset + 1, budget, SIZE_MAX).pass_elements(visit);
}

std::vector<std::size_t> json_string_offsets(const SourceText& source, const JsonValue& string) {
  std::vector<std::size_t> offsets;
  JsonParser(source, string.offset, Budget(), 1).string(&offsets);
  return offsets;
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (std::size_t at = 0; at < text.size();) {
    const Character character = character_at(text, at);
    const std::size_t escape = json_escaped_characters.find(text[at]);
    if (escape != std::string_view::npos && text[at] != '/') {
      result += {'\\', json_escape_letters[escape]};
    } else if (character.length == 0) {
      append_json_escape(result, static_cast<unsigned char>(text[at]));
    } else if (is_hidden_character(character.code)) {
      append_json_escape(result, character.code);
    } else {
      result += text.substr(at, character.length);
    }
    at += std::max<std::size_t>(character.length, 1);
  }
  return result + '"';
}

}  // namespace minsynth
