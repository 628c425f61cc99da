#include "tuned/symbolic/turns.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "tuned/circuit/words.h"

namespace minsynth {

std::vector<DdVariable> skip_met_goals(SymbolicSolution& solution, Rotation rotation,
                                       StateSpace& space) {
  if (solution.pursuits.size() < 2) return {};
  const WordArithmetic<DdManager> words(space.dds);
  const auto number_in = [&](const std::vector<DdVariable>& bits) {
    Word<Dd> number;
    for (const DdVariable bit : bits) number.bits.push_back(space.dds.literal(bit));
    return number;
  };
  const auto set_next = [&](const std::vector<DdVariable>& bits, const Word<Dd>& value) {
    solution.plan.next.resize(solution.memory.size());
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      const auto place = std::find(solution.memory.begin(), solution.memory.end(), bits[bit]);
      solution.plan.next[static_cast<std::size_t>(place - solution.memory.begin())] =
          words.bit(value, bit);
    }
  };
  const auto goals = static_cast<std::int64_t>(solution.pursuits.size());
  const auto is_met = [&](std::int64_t goal) {
    return solution.pursuits[static_cast<std::size_t>(goal)].goal;
  };
  const Word<Dd> turn = number_in(solution.turn);

  std::vector<DdVariable> start_bits;
  Word<Dd> start = turn;
  if (rotation == Rotation::strict) {
    while (start_bits.size() < solution.turn.size()) start_bits.push_back(space.add_latch());
    solution.memory.insert(solution.memory.end(), start_bits.begin(), start_bits.end());
    start = number_in(start_bits);
    for (std::int64_t goal = 0; goal < goals; ++goal) {
      const Dd passes = words.is_equal(turn, words.constant(goal)) & is_met(goal);
      start = words.choose(passes, words.constant((goal + 1) % goals), start);
    }
    set_next(start_bits, start);
  }
  Word<Dd> next = turn;
  for (const bool is_ahead : {false, true}) {
    for (std::int64_t goal = goals; goal-- > 0;) {
      const Dd counts = is_ahead ? !words.is_less(words.constant(goal), start) : words.truth(true);
      next = words.choose(counts - is_met(goal), words.constant(goal), next);
    }
  }
  set_next(solution.turn, next);
  return start_bits;
}

}  // namespace minsynth
