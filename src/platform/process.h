/// Running another program and collecting what it prints.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/budget.h"

namespace minsynth {

/// A program that prints more than this is ended.
inline constexpr std::size_t max_process_output = std::size_t{256} << 20U;

struct ProcessResult {
  /// The signal that ended the program, or 0 if it exited.
  int signal = 0;
  int exit_code = 0;
  std::string output;
  /// The last few kilobytes of its standard error.
  std::string errors;
};

/// False on Windows and with MINSYNTH_MINIMAL, where `run_process` throws InputError.
bool can_run_processes();

/// Runs `command`, a program on PATH and its arguments, without a shell, and waits for it.
/// Its standard input is a file without a name that holds `input`.
///
/// Throws InputError if it cannot be started or prints too much, and LimitReached when the time of
/// `budget` is over or it is cancelled. However the call ends, and even if this process is killed,
/// the program and all in its process group are ended, and no file remains.
ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          const Budget& budget);

}  // namespace minsynth
