/// The past operators as the readers see them. model/observers.h says what becomes of them.
#pragma once

#include <optional>
#include <string_view>

#include "core/ltl/formula.h"

namespace minsynth {

// These operators exist for the readers alone. No Formula has one.
constexpr Op op_yesterday{64};       ///< Y a: there is a step before this one, and a held in it
constexpr Op op_weak_yesterday{65};  ///< Z a: !Y !a
constexpr Op op_historically{66};    ///< H a: a has held in every step up to now
constexpr Op op_once{67};            ///< O a: a has held in some step up to now
constexpr Op op_since{68};           ///< a S b: b has held, and a in every step after that
constexpr Op op_trigger{69};         ///< a T b: !(!a S !b)

constexpr bool is_past(Op op) {
  return op >= op_yesterday && op <= op_trigger;
}

/// The prefix operator Y, Z, H or O, if `word` is one.
constexpr std::optional<Op> past_prefix(std::string_view word) {
  if (word == "Y") return op_yesterday;
  if (word == "Z") return op_weak_yesterday;
  if (word == "H") return op_historically;
  if (word == "O") return op_once;
  return std::nullopt;
}

}  // namespace minsynth
