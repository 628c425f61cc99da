#include "tuned/engine/scheduler.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "platform/shares.h"
#include "platform/threads.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// The tasks of one thread.
class Lane {
 public:
  explicit Lane(Budget budget) : budget_(std::move(budget)) {}

  void enter(std::size_t index, Task task) {
    weight += task.weight;
    entries_.push_back({index, std::move(task), Share(budget_, 0)});
  }

  void play() {
    for (Work turn = effort::first_turn; !winner && !entries_.empty(); turn += turn / 2)
      play_round(turn);
  }

  /// Gives each task one turn, until one has the answer.
  void play_round(Work turn) {
    for (auto entry = entries_.begin(); entry != entries_.end() && !winner;) {
      entry = play_turn(*entry, turn) ? entry + 1 : entries_.erase(entry);
    }
  }

  std::optional<std::size_t> winner;
  /// Of all tasks that have entered.
  Work weight = 0;
  /// The last limit that made a task drop out.
  std::string obstacle = "no method applies";

 private:
  struct Entry {
    std::size_t index;
    Task task;
    Share share;
  };

  /// Whether the task can go on. Any other limit than the end of its turn may have struck in the
  /// middle of an update.
  bool play_turn(Entry& entry, Work turn) {
    entry.share.grant(turn * entry.task.weight);
    try {
      if (entry.task.run(entry.share)) winner = entry.index;
    } catch (const OutOfWork& limit) {
      if (is_exhausted(entry.share) && !is_exhausted(budget_)) return true;
      obstacle = limit.what();
    } catch (const LimitReached& limit) {
      obstacle = limit.what();
    } catch (const std::bad_alloc&) {
      obstacle = memory_limit_reached;
    }
    return false;
  }

  Budget budget_;
  std::vector<Entry> entries_;
};

/// The first answer, or an error, ends the other threads through `track`.
void play_together(std::vector<Lane>& lanes, const Share& track) {
  std::vector<std::function<void()>> threads;
  threads.reserve(lanes.size());
  for (Lane& lane : lanes) {
    threads.emplace_back([&lane, &track, has_rivals = lanes.size() > 1] {
      try {
        lane.play();
      } catch (...) {
        track.cancel();
        throw;
      }
      if (lane.winner && has_rivals) track.cancel();
    });
  }
  run_together(std::move(threads));
}

}  // namespace

std::size_t take_turns(std::vector<Task> tasks, unsigned jobs, const Budget& budget) {
  const Share track(budget, Budget::unlimited_work);
  std::vector<Lane> lanes{Lane(track)};
  lanes[0].enter(0, std::move(tasks[0]));
  lanes[0].play_round(effort::head_start / lanes[0].weight);
  if (lanes[0].winner) return 0;

  while (lanes.size() < std::min<std::size_t>(jobs, tasks.size()))
    lanes.emplace_back(Share::apart_from(track));
  const auto is_lighter = [](const Lane& a, const Lane& b) { return a.weight < b.weight; };
  for (std::size_t index = 1; index < tasks.size(); ++index) {
    std::min_element(lanes.begin(), lanes.end(), is_lighter)->enter(index, std::move(tasks[index]));
  }
  play_together(lanes, track);
  for (const Lane& lane : lanes) {
    if (lane.winner) return *lane.winner;
  }
  budget.check();
  throw TooLarge(lanes[0].obstacle);
}

}  // namespace minsynth
