/// The time, memory and work that a computation may use.
///
/// Every loop that can run long calls `spend`, which counts work and, now and then, looks at the
/// clock, the memory and the cancellation flag. Running out throws LimitReached, so an algorithm
/// needs no code for giving up. One unit of work is roughly 10 to 50 ns: a BDD step, a clause
/// visit, an edge of a graph search. Unlike time, counted work is the same on every run, so
/// decisions that rest on it keep the output reproducible.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>

#include "error.h"

namespace minsynth {

using Work = std::uint64_t;

constexpr const char* memory_limit_reached = "the memory limit was reached";

/// A handle: copies share one account. Only `cancel` and `report` may be called from a second
/// thread; a thread that works takes a `fork`.
class Budget {
 public:
  static constexpr Work unlimited_work = UINT64_MAX / 2;

  struct Limits {
    std::optional<double> seconds;
    std::optional<std::uint64_t> memory_bytes;
    /// Receives one-line descriptions of the current step, possibly from several threads.
    std::function<void(const std::string&)> on_progress;
    /// Polled with the clock; returning true cancels. This is how Ctrl-C arrives.
    std::function<bool()> interrupted;
    /// Receives each step of the core's algorithms, in words.
    std::function<void(const std::string&)> on_trace{};
  };

  /// No limits.
  Budget() : Budget(Limits()) {}
  explicit Budget(Limits limits);

  /// A budget within this one that may spend `allowance`. What it spends counts here too.
  Budget share(Work allowance) const;
  /// A budget for another thread: the same limits and cancellation, but its own count of work.
  Budget fork() const;
  /// Raises the allowance of a share, so that its user can resume.
  void grant(Work more) const { account_->allowance += more; }

  void spend(Work work = 1) const {
    account_->unsettled += work;
    if (account_->unsettled >= work_between_checks) check();
  }
  /// Passes the work counted since the last check on to the budgets above.
  void settle() const;
  /// Throws Stopped, OutOfWork or, if memory is short, TooLarge.
  void check() const;
  /// Throws TooLarge if allocating `bytes` more would pass the memory limit.
  void make_room(std::uint64_t bytes) const;
  /// Whether this budget is at an end, for any of those reasons.
  bool exhausted() const;

  /// Ends this budget and its shares and forks.
  void cancel() const { account_->cancelled = true; }
  void report(const std::string& progress) const;
  /// Passes `describe()` on if someone listens, and costs next to nothing if not.
  template <class Describe>
  void trace(Describe describe) const {
    if (const auto& listener = account_->terms->limits.on_trace) listener(describe());
  }

  Work spent() const { return account_->spent + account_->unsettled; }
  double elapsed_seconds() const;
  std::optional<double> remaining_seconds() const;

 private:
  static constexpr Work work_between_checks = 4096;

  struct Terms {
    Limits limits;
    double start;
  };
  struct Account {
    std::shared_ptr<const Terms> terms;
    std::shared_ptr<Account> parent;
    bool charges_parent = false;
    Work allowance = unlimited_work;
    Work spent = 0;
    Work unsettled = 0;
    Work next_memory_check = 0;
    std::atomic<bool> cancelled{false};
  };

  explicit Budget(std::shared_ptr<Account> account) : account_(std::move(account)) {}
  /// Why all work must stop, or null.
  const char* reason_to_stop() const;
  bool lacks_work() const;
  bool lacks_memory(std::uint64_t extra_bytes) const;

  std::shared_ptr<Account> account_;
};

/// The result of `task(share)`, or nothing if the task needs more than `allowance` or is too large.
/// This is how optional improvements are tried. The end of `budget` itself passes through.
template <class Task>
auto within(const Budget& budget, Work allowance, Task task)
    -> std::optional<decltype(task(budget))> {
  try {
    const Budget share = budget.share(allowance);
    auto result = task(share);
    share.settle();
    return result;
  } catch (const LimitReached&) {
    if (budget.exhausted()) throw;
    return std::nullopt;
  }
}

/// Runs `task`. Returns the limit that ended it, in words, or nothing if it got to its end. This is
/// for callers that keep what they have, whichever limit it was.
template <class Task>
std::optional<std::string> limit_met_by(Task task) {
  try {
    task();
    return std::nullopt;
  } catch (const LimitReached& limit) {
    return limit.what();
  } catch (const std::bad_alloc&) {
    return memory_limit_reached;
  }
}

}  // namespace minsynth
