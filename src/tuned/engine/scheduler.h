/// Letting several searches compete for one answer.
///
/// Each thread serves its tasks in turns, and a turn is an amount of counted work, not of time. So
/// with one thread the same task wins on every run.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "platform/shares.h"

namespace minsynth {

struct Task {
  /// True once it has the answer, and false to give up. If its turn ends first it throws OutOfWork,
  /// and is called again in the next, with the same share. With several jobs, it must change no
  /// data that another task reads.
  std::function<bool(const Share&)> run;
  /// The relative length of its turns.
  Work weight = 1;
};

/// The index of the task that has the answer. The first one has a head start, and each other one
/// joins the thread that has the least weight so far. A task that gives up or grows too large is
/// destroyed, which frees its memory. Throws TooLarge once none is left.
std::size_t take_turns(std::vector<Task> tasks, unsigned jobs, const Budget& budget);

}  // namespace minsynth
