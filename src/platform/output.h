/// All that one run writes: planned together before the work, and committed together after it.
///
/// Planning refuses outputs that cannot be written or would destroy an input or each other, so that
/// a mistyped path does not cost the result of an hour's search. Then each output is written as a
/// *draft*, in a hidden folder beside its destination. *Installing* renames the drafts, which the
/// system does in one step each, and keeps the earlier files aside. *Committing* lets those go.
/// Until then the destructor puts everything back as it was, but for what went to a device or pipe.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/error.h"

namespace minsynth {

/// Writing failed: no such folder, no permission, a full disk.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// The reader of a pipe has left, as `head` does. Nobody needs to be told.
class ReaderLeft : public OutputError {
 public:
  using OutputError::OutputError;
};

/// Writes a file, and returns whether it is wanted after all. The stream throws OutputError.
using FileWriter = std::function<bool(std::ostream&)>;

/// Writes with no draft, as is right for standard output and within the draft of a folder.
void append_to(const std::string& path, std::string_view text);

/// True of "-" and "/dev/stdout".
bool names_standard_output(const std::string& path);

/// How to know a folder that we wrote ourselves, and so may replace.
struct FolderKind {
  /// For messages: "a certificate".
  std::string description;
  /// Every such folder has a file of this name, which begins with this text.
  std::string marker_file;
  std::string marker_text;
  /// Whether such a folder can hold a file of this name. Any other file is the user's.
  std::function<bool(const std::string&)> owns_file;
};

struct PlannedOutput {
  /// For messages: "--stats".
  std::string role;
  std::string path{};
  /// Set if it is a folder, of which a plan has at most one. Planned files may lie in it.
  std::optional<FolderKind> folder{};
};

/// Every operation throws OutputError if it fails.
class OutputPlan {
 public:
  /// Among the `inputs`, "-" is standard input.
  OutputPlan(std::vector<PlannedOutput> outputs, const std::vector<std::string>& inputs);
  ~OutputPlan();

  /// Has `fill` write into a draft of the planned folder, before any file. If it throws, that goes.
  void write_folder(const std::function<void(const std::string& draft)>& fill);
  void write_file(const std::string& path, const FileWriter& write);
  void install();
  void commit();

  /// The planned paths where a file or folder stood before this run, and has not been replaced.
  const std::vector<std::string>& earlier_outputs() const { return earlier_outputs_; }

 private:
  class Draft;

  /// Whether the file `path` lies in the planned folder.
  bool is_guest(const std::string& path) const;
  void check_replaceable(const FolderKind& kind) const;

  std::vector<PlannedOutput> outputs_;
  /// Empty if no folder is planned.
  std::string folder_;
  std::vector<std::unique_ptr<Draft>> drafts_;
  std::vector<std::string> earlier_outputs_;
};

}  // namespace minsynth
