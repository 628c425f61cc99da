/// Letting several resumable searches compete for one answer.
///
/// Each thread serves its contenders in turns, and a turn is an amount of counted work, not of
/// time. So with one thread the same contender wins on every run. Turns grow, so that a step that
/// cannot be resumed eventually fits into one. One contender in a thread need not be resumable at
/// all: it keeps its place on the stack, and serves the others from there when its turn is over.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/budget.h"
#include "platform/threads.h"

namespace minsynth {

template <class Answer>
struct Contender {
  /// Returns the answer, or nothing to give up. If its turn ends first it throws OutOfWork, and is
  /// called again in the next.
  using Search = std::function<std::optional<Answer>()>;

  /// Makes the search, which must spend from the given budget. With several jobs, it must share no
  /// data with the others.
  std::function<Search(const Budget&)> make;
  /// The relative length of its turns.
  Work weight = 1;
  /// If not, the search is called once, and its budget never runs out of work.
  bool can_resume = true;
  /// Such a search may raise this flag once its answer is in sight. Its turns are then longer.
  const bool* is_finishing = nullptr;
};

/// The contenders of one thread.
template <class Answer>
class Lane {
 public:
  explicit Lane(Budget budget) : budget_(std::move(budget)) {}

  void enter(const Contender<Answer>& contender) {
    load += contender.weight;
    if (!contender.can_resume) {
      assert_that(std::exchange(host_, &contender) == nullptr, "a lane has one host at most");
      return;
    }
    const Budget share = budget_.share(0);
    runners_.push_back({contender.make(share), share, contender.weight});
  }

  /// Plays rounds until there is an answer or no one can go on.
  void play(Work turn) {
    if (host_) play_with_host(turn);
    while (!answer && play_round(turn)) turn += turn / 2;
  }

  /// Gives each runner one turn. False once there is an answer or no one can go on.
  bool play_round(Work turn) {
    bool goes_on = false;
    for (auto& [search, share, weight] : runners_) {
      if (!search) continue;
      share.grant(turn * weight);
      bool lacks_work = false;
      const auto limit = limit_met_by([&, &search = search] {
        try {
          answer = search();
        } catch (const OutOfWork&) {
          lacks_work = true;
          throw;
        }
      });
      if (answer) return false;
      // Any other limit may have struck in the middle of an update, so the search cannot go on.
      if (lacks_work && share.exhausted() && !budget_.exhausted()) {
        goes_on = true;
      } else {
        search = nullptr;
        obstacle = limit.value_or(obstacle);
      }
    }
    return goes_on;
  }

  std::optional<Answer> answer;
  /// The weight of all who have entered.
  Work load = 0;
  /// The last limit that made a runner drop out.
  std::string obstacle = "no method applies";

 private:
  struct Runner {
    typename Contender<Answer>::Search search;
    Budget share;
    Work weight;
  };

  /// The host spends from a budget of its own. Whenever that looks for an interrupt, the work is
  /// passed on to the host's share, and if that is used up, the others have their round.
  void play_with_host(Work& turn) {
    const Budget share = budget_.share(0);
    std::optional<Budget> own;
    Work passed_on = 0;
    Budget::Limits limits;
    limits.on_progress = [&](const std::string& progress) { share.report(progress); };
    limits.interrupted = [&] {
      try {
        share.spend(own->spent() - std::exchange(passed_on, own->spent()));
        share.check();
      } catch (const OutOfWork&) {
        budget_.check();
        if (!answer) play_round(turn);
        const Work haste = host_->is_finishing && *host_->is_finishing ? 8 : 1;
        share.grant(answer ? 0 : turn * host_->weight * haste);
        turn += turn / 2;
      }
      return answer.has_value();
    };
    own.emplace(limits);
    const auto limit = limit_met_by([&] {
      std::optional<Answer> found = host_->make(*own)();
      if (!answer) answer = std::move(found);
    });
    obstacle = limit.value_or(obstacle);
  }

  Budget budget_;
  std::vector<Runner> runners_;
  const Contender<Answer>* host_ = nullptr;
};

/// The first contender has a head start, which spares easy problems the threads. Each other one
/// joins the thread that has the least weight so far. A contender that grows too large drops out
/// and frees its memory. Throws TooLarge once all have dropped out.
template <class Answer>
Answer race(const std::vector<Contender<Answer>>& contenders, unsigned jobs, const Budget& budget) {
  constexpr Work head_start = 1'000'000;
  constexpr Work first_turn = 200'000;
  const Budget track = budget.share(Budget::unlimited_work);
  std::vector<Lane<Answer>> lanes{Lane<Answer>(track)};
  lanes[0].enter(contenders[0]);
  lanes[0].play_round(head_start / contenders[0].weight);
  if (lanes[0].answer) return std::move(*lanes[0].answer);

  while (lanes.size() < std::min<std::size_t>(jobs, contenders.size())) {
    lanes.emplace_back(track.fork());
  }
  for (std::size_t index = 1; index < contenders.size(); ++index) {
    const auto has_less = [](const auto& a, const auto& b) { return a.load < b.load; };
    std::min_element(lanes.begin(), lanes.end(), has_less)->enter(contenders[index]);
  }
  std::vector<std::function<void()>> tasks;
  tasks.reserve(lanes.size());
  for (Lane<Answer>& lane : lanes) {
    tasks.emplace_back([&lane, &track, has_rivals = lanes.size() > 1] {
      try {
        lane.play(first_turn);
      } catch (...) {
        track.cancel();
        throw;
      }
      if (lane.answer && has_rivals) track.cancel();
    });
  }
  run_together(std::move(tasks));
  for (Lane<Answer>& lane : lanes) {
    if (lane.answer) return std::move(*lane.answer);
  }
  budget.check();
  throw TooLarge(lanes[0].obstacle);
}

}  // namespace minsynth
