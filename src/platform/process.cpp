#include "platform/process.h"

#include <string>

#if !defined(MINSYNTH_MINIMAL) && (defined(__unix__) || defined(__APPLE__)) && \
    !defined(__EMSCRIPTEN__)
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <utility>

#include "core/support/source.h"
#include "platform/shares.h"

#ifndef __linux__
extern "C" char** environ;
#endif

namespace minsynth {
namespace {

[[noreturn]] void fail_system_call(const std::string& what, int error = errno) {
  throw InputError("cannot " + what + ": " + std::strerror(error));
}

/// An open file that other programs do not inherit, and that is none of the standard streams.
class OwnedDescriptor {
 public:
  OwnedDescriptor() = default;
  OwnedDescriptor(const OwnedDescriptor&) = delete;
  OwnedDescriptor& operator=(const OwnedDescriptor&) = delete;
  ~OwnedDescriptor() { reset(); }

  int number() const { return number_; }
  /// False if the system has no descriptor left.
  bool copy_from(int original) {
    number_ = fcntl(original, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    return number_ >= 0;
  }
  void reset() {
    if (number_ >= 0) close(std::exchange(number_, -1));
  }

 private:
  int number_ = -1;
};

struct OwnedPipe {
  OwnedPipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail_system_call("make a pipe");
    const bool copied = reader.copy_from(ends[0]) && writer.copy_from(ends[1]);
    for (const int end : ends) close(end);
    if (!copied) fail_system_call("make a pipe", EMFILE);
  }

  OwnedDescriptor reader;
  OwnedDescriptor writer;
};

void fill_nameless_file(OwnedDescriptor& descriptor, std::string_view content,
                        const Budget& budget) {
  constexpr std::size_t piece = std::size_t{1} << 20U;
  std::FILE* const file = std::tmpfile();
  const bool opened = file != nullptr && descriptor.copy_from(fileno(file));
  if (file) std::fclose(file);
  if (!opened) fail_system_call("make a temporary file");
  while (!content.empty()) {
    budget.check();
    const auto written =
        write(descriptor.number(), content.data(), std::min(content.size(), piece));
    if (written < 0 && errno != EINTR) fail_system_call("write a temporary file");
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  lseek(descriptor.number(), 0, SEEK_SET);
}

/// A process group that cannot outlive us. Its leader is a guard that only waits for a pipe to
/// close, which the system does however we end, and then kills the group.
class GuardedGroup {
 public:
  GuardedGroup() : guard_(fork()) {
    if (guard_ < 0) fail_system_call("start a process");
    if (guard_ == 0) stand_guard(lifeline_.reader.number());
    setpgid(guard_, guard_);
  }
  GuardedGroup(const GuardedGroup&) = delete;
  GuardedGroup& operator=(const GuardedGroup&) = delete;
  ~GuardedGroup() {
    kill(-guard_, SIGKILL);
    if (program_ > 0) end_and_reap(program_);
    end_and_reap(guard_);
  }

  void start(std::vector<std::string> command, const std::array<int, 3>& standard_streams) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int stream = 0;
    for (const int file : standard_streams) {
      posix_spawn_file_actions_adddup2(&actions, file, stream++);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setpgroup(&attributes, guard_);
    pid_t program = 0;
    const int error =
        posix_spawnp(&program, words[0], &actions, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) fail_system_call("run " + in_quotes(command[0]), error);
    program_ = program;
  }

  /// If the program has ended, says how in `result`, and ends what it left running.
  bool has_ended(ProcessResult& result) {
    int status = 0;
    const pid_t ended = waitpid(program_, &status, WNOHANG);
    if (ended == 0) return false;
    program_ = 0;
    kill(-guard_, SIGKILL);
    if (ended < 0) fail_system_call("wait for a process");
    result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    result.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    return true;
  }

 private:
  /// After a fork in a program with threads, only plain system calls are safe.
  [[noreturn]] static void stand_guard(int lifeline) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    setpgid(0, 0);
    // Descriptors are handed out from the bottom, so this covers the lifelines of all guards.
    for (int other = 0; other < lifeline + 1024; ++other) {
      if (other != lifeline) close(other);
    }
    for (char byte = 0; read(lifeline, &byte, 1) < 0 && errno == EINTR;) continue;
    kill(-getpid(), SIGKILL);
    _exit(0);
  }

  static void end_and_reap(pid_t process) {
    kill(process, SIGKILL);
    while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  OwnedPipe lifeline_;
  pid_t guard_;
  pid_t program_ = 0;
};

/// Appends what has arrived in the pipe, and closes it at its end. False if there was nothing.
bool read_arrivals(const pollfd& state, OwnedDescriptor& reader, std::string& text) {
  if (state.revents == 0) return false;
  std::array<char, 16384> buffer{};
  const auto count = read(reader.number(), buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  if (count == 0 || (count < 0 && errno != EINTR)) reader.reset();
  return true;
}

}  // namespace

bool can_run_processes() {
  return true;
}

ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          const Budget& budget) {
  constexpr std::size_t kept_errors = 4096;
  constexpr int patience_ms = 20;
  if (command.empty()) throw InputError("the command to run is empty");
  const Budget waiting = Share::apart_from(budget);  // waiting is not work
  OwnedDescriptor input_file;
  fill_nameless_file(input_file, input, waiting);
  GuardedGroup group;
  OwnedPipe output;
  OwnedPipe errors;
  group.start(command, {input_file.number(), output.writer.number(), errors.writer.number()});
  output.writer.reset();
  errors.writer.reset();

  ProcessResult result;
  for (bool ended = false;;) {
    waiting.check();
    waiting.make_room(0);
    // A child of the program may hold the pipes open, so their end is not waited for.
    ended = ended || group.has_ended(result);
    std::array<pollfd, 2> pipes{
        {{output.reader.number(), POLLIN, 0}, {errors.reader.number(), POLLIN, 0}}};
    const int wait_ms = output.reader.number() < 0 ? 1 : patience_ms;
    if (poll(pipes.data(), pipes.size(), ended ? 0 : wait_ms) < 0 && errno == EINTR) continue;
    const bool more_output = read_arrivals(pipes[0], output.reader, result.output);
    const bool more_errors = read_arrivals(pipes[1], errors.reader, result.errors);
    if (result.output.size() > max_process_output) {
      throw InputError(in_quotes(command[0]) + " printed more than " +
                       std::to_string(max_process_output >> 20U) + " MiB");
    }
    result.errors.erase(0, result.errors.size() - std::min(result.errors.size(), kept_errors));
    if (ended && !more_output && !more_errors) return result;
  }
}

}  // namespace minsynth

#else  // Windows, WebAssembly, and ISO C++ alone

namespace minsynth {

bool can_run_processes() {
  return false;
}

ProcessResult run_process(const std::vector<std::string>& /*command*/, std::string_view /*input*/,
                          const Budget& /*budget*/) {
  throw InputError("this build of minsynth cannot run other programs");
}

}  // namespace minsynth

#endif
