#include "tuned/check/game_check.h"

#include <gtest/gtest.h>

#include "io/machines/machine_reader.h"
#include "io/problems/games.h"

namespace minsynth {
namespace {

/// Colour 0 for a grant, 1 for a request alone, 2 for neither. Two grants in a row lose at once.
constexpr const char* granting_game = R"(HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1
Acceptance: 3 Inf(0) | (Fin(1) & Inf(2)) --BODY--
State: 0 [1] 1 {0} [0 & !1] 0 {1} [!0 & !1] 0 {2}
State: 1 [0 & !1] 0 {1} [!0 & !1] 0 {2} --END--)";

std::string fault_in_granting_game(const std::string& body, Player winner = Player::system,
                                   Semantics semantics = Semantics::mealy) {
  const HoaGame game = read_hoa_game(Source("game", granting_game), Budget());
  const std::string text = std::string(R"(HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: )") +
                           (winner == Player::system ? "1" : "0") + " Acceptance: 0 t --BODY-- " +
                           body + " --END--";
  try {
    verify_winning_machine(read_machine("machine", text, Budget()).parts.front(), semantics, winner,
                           *game.automaton, Budget());
  } catch (const SelfCheckFailed& fault) {
    return std::string(fault.what()).substr(std::string("the machine for the game ").size());
  }
  return "";
}

TEST(GameCheck, FindsEachWayToLose) {
  const std::string on_request = "State: 0 [0 & 1] 1 [!0 & !1] 0 State: 1 [!1] 0";
  EXPECT_EQ(fault_in_granting_game(on_request), "");
  EXPECT_EQ(fault_in_granting_game(on_request, Player::system, Semantics::moore), "looks ahead");
  EXPECT_EQ(fault_in_granting_game("State: 0 [!1] 0"), "has a cycle that loses");
  EXPECT_EQ(fault_in_granting_game("State: 0 [1] 1 [!1] 0 State: 1 [!1] 0"),
            "has a cycle that loses");
  EXPECT_EQ(fault_in_granting_game("State: 0 [1] 0"), "makes a move that loses at once");
  EXPECT_EQ(fault_in_granting_game("State: 0 [!0 & !1] 0"), "lacks a transition");
  EXPECT_EQ(fault_in_granting_game("State: 0 [0] 0", Player::environment),
            "has a cycle that loses");
}

}  // namespace
}  // namespace minsynth
