/// The result of one search. Each member shows the same machine, which leaves no choice open.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "embed/job.h"
#include "form.h"
#include "reply.h"

namespace minsynth::playground {

class Result {
 public:
  /// Runs the search.
  Result(Form form, const Budget& budget);

  /// The `verdict`, its `summary` and `notes`. With a machine also its `semantics`, its `ports`,
  /// and a `fingerprint` that differs for another machine.
  const Reply& overview() const { return overview_; }

  /// The `rows` and `aliases` of `table_of`.
  Reply table(const Budget& budget);
  /// The `text` of the file that `request` describes by `format` and `style`, and `notes` on it.
  Reply file(const JsonValue& request, const Budget& budget);
  /// Runs the machine on the `steps` of `request`, each a list with the value of each input port.
  /// Gives the `values` of all ports in each step, the `states` from first to last if they can be
  /// listed, and `notes` on the requirements that the run breaks.
  Reply run(const JsonValue& request, const Budget& budget);
  /// Lets the auditor check the certificate, the specification, and the file that `request`
  /// describes and gives a `name`. Gives its `command`, `report` and `exit` code, the `files` that
  /// it was given, and `notes` on them.
  Reply audit(const JsonValue& request, const Budget& budget);

 private:
  std::string summary() const;
  /// The machine with its states listed. Throws LimitReached if they are too many.
  const Machine& listing(const Budget& budget);
  std::string written(const JsonValue& request, const Budget& budget);
  /// What the job has said since this was last called.
  std::vector<std::string> take_warnings();

  Form form_;
  Job job_;
  Reply overview_;
  std::size_t warnings_taken_ = 0;
  std::optional<Machine> listing_;
  /// Why there is no listing, once that was tried.
  std::optional<std::string> obstacle_to_listing_;
  /// What the certificate leaves out, once it is written.
  std::optional<std::vector<std::string>> omissions_;
};

}  // namespace minsynth::playground
