/// Any name as visible text on one line.
#pragma once

#include <string>
#include <string_view>

namespace minsynth {

constexpr bool is_control_byte(char c) {
  return static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
}

/// In double quotes, with an escape for each control character.
std::string quoted_for_display(std::string_view text);

/// The same, also for whatever could end a comment or start a macro in C or Verilog.
std::string quoted_for_comment(std::string_view text);

}  // namespace minsynth
