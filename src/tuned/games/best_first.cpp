#include "tuned/games/best_first.h"

#include <cstdint>
#include <deque>
#include <optional>

namespace minsynth {
namespace {

class BestFirstExploration {
 public:
  BestFirstExploration(Arena& arena, Player player) : arena_(arena), player_(player) {}

  void run(Work allowance) {
    const Budget& budget = arena_.budget();
    const Work limit = budget.spent() + allowance;
    for (reach(arena_.start()); !queue_.empty() && budget.spent() < limit; queue_.pop_front()) {
      budget.spend(2);
      const Position position = queue_.front();
      if (position.is_terminal()) {
        reach(arena_.root(arena_.automaton().edge(position).target));
      } else if (arena_.owner(position) == player_) {
        const Score low = score(position.low());
        reach(low < score(position.high()) ? position.high() : position.low());
      } else {
        reach(position.low());
        reach(position.high());
      }
    }
  }

 private:
  /// More is better for the player.
  using Score = std::int64_t;

  void reach(Position position) {
    if (arena_.winner(position) || seen_.get(position)) return;
    seen_.set(position, true);
    queue_.push_back(position);
  }

  Score score(Position position) {
    if (const std::optional<Score> known = scores_.get(position)) return *known;
    arena_.budget().spend(2);
    if (const auto winner = arena_.winner(position))
      return winner == player_ ? INT64_MAX : INT64_MIN;
    if (position.is_terminal()) {
      const auto [target, colour] = arena_.automaton().edge(position);
      const Score weight = 2 * (Score{UINT32_MAX} - colour.index());
      const Score bonus = arena_.is_explored(target) ? 1 : 0;
      return *scores_.set(position, (favoured_by(colour) == player_ ? weight : -weight) + bonus);
    }
    const Score low = score(position.low());
    const Score high = score(position.high());
    return *scores_.set(position, (low < high) == (arena_.owner(position) == player_) ? high : low);
  }

  Arena& arena_;
  Player player_;
  NodeMap<std::optional<Score>> scores_;
  NodeMap<bool> seen_;
  std::deque<Position> queue_;
};

}  // namespace

void explore_best_first(Arena& arena, Player player, Work allowance) {
  BestFirstExploration(arena, player).run(allowance);
}

}  // namespace minsynth
