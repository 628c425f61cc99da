#include "print/quoting.h"

#include "core/ltl/printer.h"

namespace minsynth {
namespace {

/// With \xNN for the control characters and those in `also`.
std::string with_hex_escapes(std::string_view text, std::string_view also) {
  constexpr std::string_view hex_digits = "0123456789abcdef";
  std::string result;
  for (const char c : text) {
    if (is_control_byte(c) || also.find(c) != std::string_view::npos) {
      const auto byte = static_cast<unsigned char>(c);
      result += {'\\', 'x', hex_digits[byte / 16U], hex_digits[byte % 16U]};
    } else {
      result += c;
    }
  }
  return result;
}

}  // namespace

std::string quoted_for_display(std::string_view text) {
  return with_hex_escapes(double_quoted(text), "");
}

std::string quoted_for_comment(std::string_view text) {
  return with_hex_escapes(double_quoted(text), "*?`");
}

}  // namespace minsynth
