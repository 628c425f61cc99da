/// What all fuzz targets share. Each target is one file that defines `fuzz` for one reader.
///
/// A reader may accept its input, refuse it with a short InputError, or run out of budget. Any
/// other exception ends the run, as do a sanitizer's report and a claim that does not hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "core/support/budget.h"
#include "platform/shares.h"
#include "spec/source.h"

namespace minsynth {

void fuzz(const std::string& bytes, const Budget& budget);

inline void insist(bool claim, const std::string& what) {
  if (claim) return;
  std::fprintf(stderr, "this does not hold: %s\n", what.substr(0, 4000).c_str());
  std::abort();
}

/// Runs `task`, which reads what we wrote ourselves and so must not be refused.
template <class Task>
auto never_refused(Task task) {
  try {
    return task();
  } catch (const InputError& error) {
    insist(false, std::string("our own output is read back: ") + error.what());
    throw;
  }
}

}  // namespace minsynth

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of one source file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace minsynth;
  // A small budget keeps the runs short. A loop that ignores it shows as libFuzzer's timeout.
  constexpr Work allowance = 200'000;
  try {
    fuzz(std::string(data, data + size), Share(Budget(), allowance));
  } catch (const InputError& error) {
    const std::string message = error.what();
    insist(message.size() < 2000, "the message is short: " + message);
  } catch (const LimitReached&) {
    return 0;
  }
  return 0;
}
