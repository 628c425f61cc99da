#include "spec/source.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

std::string read_stream(std::FILE* stream, const std::string& name, const Budget& budget,
                        std::size_t limit) {
  std::string bytes;
  std::vector<char> chunk(std::size_t{1} << 16U);
  for (std::size_t count = chunk.size(); count == chunk.size();) {
    budget.check();
    count = std::fread(chunk.data(), 1, chunk.size(), stream);
    if (count > limit - bytes.size()) {
      throw InputError(name + ": larger than the limit of " + std::to_string(limit >> 20U) +
                       " MiB");
    }
    if (bytes.size() + count > bytes.capacity()) budget.make_room(bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(stream) != 0) throw InputError(name + ": cannot read: " + std::strerror(errno));
  return bytes;
}

/// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t width;
  bool big_endian;

  char32_t unit(std::string_view bytes, std::size_t offset) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      const char byte = bytes[offset + (big_endian ? i : width - 1 - i)];
      value = (value << 8U) | static_cast<unsigned char>(byte);
    }
    return value;
  }
};

/// Every format starts with an ASCII character, so the first unit gives a wide encoding away even
/// if it is not a byte-order mark.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < encoding.width) continue;
    const char32_t first = encoding.unit(bytes, 0);
    if (first == 0xFEFF || (first >= '\t' && first < 0x7F)) return encoding;
  }
  return std::nullopt;
}

std::string wide_to_utf8(std::string_view bytes, WideEncoding encoding, const Budget& budget) {
  std::string text;
  const std::size_t width = encoding.width;
  for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
    budget.spend();
    char32_t code = encoding.unit(bytes, at);
    if (code >= 0xD800 && code < 0xDC00 && at + 2 * width <= bytes.size()) {
      const char32_t low = encoding.unit(bytes, at + width);
      if (low >= 0xDC00 && low < 0xE000) {
        code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
        at += width;
      }
    }
    append_utf8(text, code);
  }
  if (bytes.size() % width != 0) append_utf8(text, replacement_character);
  return text;
}

char32_t from_windows_1252(char byte) {
  static constexpr std::array<char16_t, 32> from_0x80 = {
      0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  const char32_t code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code;
}

bool is_typographic_quote(char32_t code) {
  return (code >= 0x201C && code <= 0x201F) || code == 0xAB || code == 0xBB;
}

/// Receives characters and tidies those outside quotes. Quotes are taken to end with their line,
/// so a stray one in a comment does no harm.
class TextTidier {
 public:
  explicit TextTidier(std::size_t size) { text_.reserve(size); }
  std::string take() { return std::move(text_); }

  void add(char32_t code) {
    const bool escaped = escaped_;
    escaped_ = !escaped && code == '\\';
    if (code == '\n') {
      quotes_ = Quotes::none;
    } else if (code == '"' && !escaped) {
      quotes_ = quotes_ == Quotes::none ? Quotes::straight : Quotes::none;
    } else if (is_typographic_quote(code) && quotes_ != Quotes::straight) {
      quotes_ = quotes_ == Quotes::none ? Quotes::typographic : Quotes::none;
      code = '"';
    } else if (quotes_ == Quotes::none) {
      if (is_invisible_character(code)) return;
      if (is_unicode_space(code)) code = ' ';
    }
    append_utf8(text_, code);
  }

 private:
  enum class Quotes { none, straight, typographic };
  std::string text_;
  Quotes quotes_ = Quotes::none;
  bool escaped_ = false;
};

bool needs_decoding(char c) {
  return c == '\r' || static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

std::string decode_text(std::string bytes, const Budget& budget) {
  if (const auto wide = detect_wide_encoding(bytes)) bytes = wide_to_utf8(bytes, *wide, budget);
  // Old DOS editors end a file with Ctrl-Z.
  if (!bytes.empty() && bytes.back() == '\x1A') bytes.pop_back();
  if (std::none_of(bytes.begin(), bytes.end(), needs_decoding)) return bytes;

  budget.make_room(bytes.size());
  TextTidier tidier(bytes.size());
  for (std::size_t at = 0; at < bytes.size();) {
    budget.spend();
    Character character = character_at(bytes, at);
    if (character.length == 0) character = {from_windows_1252(bytes[at]), 1};
    if (character.code == '\r') character = {'\n', bytes.compare(at, 2, "\r\n") == 0 ? 2U : 1U};
    tidier.add(character.code);
    at += character.length;
  }
  return tidier.take();
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  if (!is_unicode_scalar(code)) code = replacement_character;
  unsigned more = 1;
  if (code >= 0x800) ++more;
  if (code >= 0x10000) ++more;
  text += static_cast<char>(((0xFF80U >> more) & 0xFFU) | (code >> (6 * more)));
  while (more-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * more)) & 0x3FU));
}

std::string on_one_line(std::string_view text) {
  std::string result;
  for (const char c : trimmed(text)) {
    if (!is_space(c)) {
      result += c;
    } else if (result.back() != ' ') {
      result += ' ';
    }
  }
  return result;
}

std::string source_name(const std::string& path) {
  return path == "-" ? "<stdin>" : path;
}

std::string read_bytes(const std::string& path, const Budget& budget, std::size_t limit) {
  if (path == "-") return read_stream(stdin, source_name(path), budget, limit);
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) throw InputError(path + ": cannot open: " + std::strerror(errno));
  return read_stream(file.get(), path, budget, limit);
}

Source::Source(std::string name, std::string bytes, const Budget& budget)
    : SourceText(std::move(name), decode_text(std::move(bytes), budget)) {}

Source Source::binary(std::string name, std::string bytes) {
  return Source(SourceText(std::move(name), std::move(bytes)));
}

Source Source::read(const std::string& path, const Budget& budget, std::size_t limit) {
  return {source_name(path), read_bytes(path, budget, limit), budget};
}

}  // namespace minsynth
