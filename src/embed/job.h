/// What a job of the C interface does, in C++. Each member makes the same calls into request/ as
/// the command of its name, and throws what they throw.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "embed/instance.h"
#include "request/answer.h"
#include "request/arguments.h"
#include "request/reading.h"

namespace minsynth {

constexpr const char* no_machine = "there is no machine";

/// The option that a job knows by `name`. Throws UsageError if there is none.
Option job_option(const std::string& name);

/// What the latest search left: its words, and the winner's machine if there is one.
class Job {
 public:
  struct Result {
    Specification spec;
    Request request;
    Answer answer;
    WriteOptions style;
    /// With all its choices made, so that each file and each instance behaves alike.
    Controller controller;
    /// The one that `minsynth_step` moves.
    Instance instance;
    /// Whether it was found here, and not read from a file.
    bool is_synthesized = false;
  };

  /// Whole lines.
  struct Texts {
    std::string report;
    std::string warnings;
    std::string trace;
    /// Why the search ended early, in one line.
    std::string note;
  };

  /// With `is_formula`, `text` is a plain formula even if no option lists its signals.
  Verdict synthesize(const std::string& text, bool is_formula, const Arguments& arguments,
                     const Budget& budget);
  /// For a caller that has read the specification itself. `request` has no deliveries.
  Verdict synthesize(Specification spec, const Request& request, const Budget& budget);
  Verdict diagnose(const std::string& text, const Arguments& arguments, const Budget& budget);
  /// Whether `machine` satisfies the specification. If so, it becomes the job's.
  bool check(const std::string& text, const NamedText& machine, const Arguments& arguments,
             const Budget& budget);
  void load(const std::optional<std::string>& text, const NamedText& machine,
            const Arguments& arguments, const Budget& budget);

  /// `format` is one of --format, or "h" for the header of readable C.
  std::string write(const std::string& format, const Arguments& arguments, const Budget& budget);
  void certify(const std::string& folder, const Budget& budget);

  /// Drops the result and the texts, and allocates nothing.
  void forget() noexcept;
  const Texts& texts() const { return texts_; }
  /// Null if there is no machine.
  Result* result() { return result_ ? &*result_ : nullptr; }
  const Result* result() const { return result_ ? &*result_ : nullptr; }
  /// Throws InputError instead.
  const Result& required_result() const;

 private:
  Warn warner();
  Specification read(const std::string& text, bool is_formula, const Arguments& arguments,
                     const Budget& budget);
  void keep(const Specification& spec, const Request& request, Answer answer);
  void keep_foreign(const Controller& controller, const Specification& spec, bool is_verified);

  std::optional<Result> result_;
  Texts texts_;
};

}  // namespace minsynth
