/// The time, memory and work that a computation may use.
///
/// Every loop that can run long calls `spend`, which counts work and, now and then, looks at the
/// clock, the memory and the interrupt. Running out throws LimitReached, so an algorithm
/// needs no code for giving up. One unit of work is roughly 10 to 50 ns: a BDD step, a clause
/// visit, an edge of a graph search. Unlike time, counted work is the same on every run, so
/// decisions that rest on it keep the output reproducible.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "error.h"

namespace minsynth {

using Work = std::uint64_t;

constexpr const char* memory_limit_reached = "the memory limit was reached";

/// A handle: copies share one account. Only `report` may be called from a second thread.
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

  struct Terms {
    Limits limits;
    double start;
  };

  /// Another kind of account may pass its work on, and have limits of its own.
  struct Account {
    explicit Account(std::shared_ptr<const Terms> agreed) : terms(std::move(agreed)) {}
    virtual ~Account() = default;
    virtual void charge(Work work) { spent += work; }
    virtual void check_own_limits() const {}

    std::shared_ptr<const Terms> terms;
    Work spent = 0;
    Work unsettled = 0;
    Work next_memory_check = 0;
  };

  /// No limits.
  Budget() : Budget(Limits()) {}
  explicit Budget(Limits limits);
  explicit Budget(std::shared_ptr<Account> account) : account_(std::move(account)) {}
  const std::shared_ptr<Account>& account() const { return account_; }

  void spend(Work work = 1) const {
    account_->unsettled += work;
    if (account_->unsettled >= work_between_checks) check();
  }
  /// Charges the work counted since the last check.
  void settle() const { account_->charge(std::exchange(account_->unsettled, 0)); }
  /// Throws Stopped or, if memory is short, TooLarge.
  void check() const;
  /// Throws TooLarge if allocating `bytes` more would pass the memory limit.
  void make_room(std::uint64_t bytes) const;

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

  std::shared_ptr<Account> account_;
};

}  // namespace minsynth
