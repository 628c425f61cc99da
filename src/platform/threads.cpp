#include "platform/threads.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <utility>

#ifndef MINSYNTH_MINIMAL
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#ifdef __linux__
#include <sched.h>
#endif
#endif

namespace minsynth {
namespace {

/// Keeps the first exception of several tasks.
class FirstFailure {
 public:
  void run(const std::function<void()>& task) noexcept {
    try {
      task();
    } catch (...) {
      if (!taken_.exchange(true)) exception_ = std::current_exception();
    }
  }
  /// Only after all tasks have ended.
  void rethrow() const {
    if (exception_) std::rethrow_exception(exception_);
  }

 private:
  std::atomic<bool> taken_{false};
  std::exception_ptr exception_;
};

}  // namespace

#ifdef MINSYNTH_MINIMAL

unsigned available_threads() {
  return 1;
}

void run_together(std::vector<std::function<void()>> tasks) {
  FirstFailure failure;
  for (const auto& task : tasks) failure.run(task);
  failure.rethrow();
}

struct Watchdog::Watch {};
Watchdog::Watchdog(double /*seconds*/, std::function<void()> /*action*/) {}
Watchdog::~Watchdog() = default;
void Watchdog::cancel() {}

#else

unsigned available_threads() {
#ifdef __linux__
  // A container or `taskset` may allow fewer processors than the machine has.
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(std::max(1, CPU_COUNT(&allowed)));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void run_together(std::vector<std::function<void()>> tasks) {
  FirstFailure failure;
  std::vector<std::thread> threads(tasks.size());
  for (std::size_t i = 1; i < tasks.size(); ++i) {
    try {
      threads[i] = std::thread([&failure, &task = tasks[i]] { failure.run(task); });
    } catch (const std::exception&) {
      break;  // The system is out of threads or of memory for their stacks.
    }
  }
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    if (!threads[i].joinable()) failure.run(tasks[i]);
  }
  for (std::thread& thread : threads) {
    if (thread.joinable()) thread.join();
  }
  failure.rethrow();
}

struct Watchdog::Watch {
  std::recursive_mutex mutex;
  std::condition_variable_any changed;
  bool cancelled = false;
  std::thread thread;
};

Watchdog::Watchdog(double seconds, std::function<void()> action)
    : watch_(std::make_unique<Watch>()) {
  constexpr double longest_wait_seconds = 1e9;  // Nanoseconds must fit 63 bits.
  const std::chrono::duration<double> delay(std::min(seconds, longest_wait_seconds));
  try {
    watch_->thread = std::thread([&watch = *watch_, delay, action = std::move(action)] {
      std::unique_lock<std::recursive_mutex> lock(watch.mutex);
      if (!watch.changed.wait_for(lock, delay, [&watch] { return watch.cancelled; })) action();
    });
  } catch (const std::system_error&) {
    cancel();
  }
}

Watchdog::~Watchdog() {
  cancel();
  if (watch_->thread.joinable()) watch_->thread.join();
}

void Watchdog::cancel() {
  const std::lock_guard<std::recursive_mutex> lock(watch_->mutex);
  watch_->cancelled = true;
  watch_->changed.notify_all();
}

#endif

}  // namespace minsynth
