#include "platform/output.h"

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <set>
#include <string>
#include <system_error>
#include <utility>

#include "core/support/budget.h"
#include "platform/shares.h"
#include "platform/system.h"

namespace minsynth {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, const std::string& reason) {
  const std::string name = names_standard_output(path) ? "standard output" : path;
  throw OutputError("cannot write " + name + ": " + reason);
}

[[noreturn]] void fail_with_errno(const std::string& path) {
  const int cause = errno;
  const bool hung_up = cause == EIO && names_standard_output(path) && was_interrupted();
  if (cause == EPIPE || hung_up) throw ReaderLeft("the reader of " + path + " has left");
  fail_to_write(path, std::generic_category().message(cause));
}

/// What `path` names once links are followed, so that renaming replaces the file and not the link.
/// Nothing for a name of an open descriptor, such as /dev/stderr, whose file is not ours to
/// replace.
std::optional<fs::path> behind_links(fs::path path) {
  constexpr int longest_chain = 40;
  std::error_code error;
  for (int links = 0; links < longest_chain; ++links) {
    const std::string name = path.generic_string();
    if (name.rfind("/proc/", 0) == 0 || name.rfind("/dev/fd/", 0) == 0) return std::nullopt;
    if (!fs::is_symlink(path, error)) return path;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

bool file_begins_with(const fs::path& file, const std::string& text) {
  std::string start(text.size(), '\0');
  std::ifstream stream(file, std::ios::binary);
  return stream.read(start.data(), static_cast<std::streamsize>(start.size())) && start == text;
}

/// The regular file that writing `path` creates or replaces; nothing for a device or a pipe.
std::optional<fs::path> file_to_replace(const std::string& path) {
  if (names_standard_output(path) || path == "/dev/stderr") return std::nullopt;
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail_to_write(path, "it is a folder");
  if (!fs::status_known(status)) fail_to_write(path, error.message());
  if (fs::exists(status) && !fs::is_regular_file(status)) return std::nullopt;
  return behind_links(path);
}

/// The one absolute name, free of links, of a file or folder that need not exist.
fs::path true_path(const std::string& path) {
  std::error_code error;
  fs::path absolute = fs::absolute(behind_links(path).value_or(path), error);
  const fs::path resolved = fs::weakly_canonical(absolute, error);
  if (error) return absolute;  // Opening it will tell what is wrong.
  return resolved.has_filename() ? resolved : resolved.parent_path();
}

/// `other` need not exist yet. A device or a pipe can be shared.
void refuse_overlap(const PlannedOutput& output, const std::string& other, const std::string& use) {
  std::error_code error;
  if (names_standard_output(output.path) || other == "-" || fs::is_other(output.path, error))
    return;
  if (fs::equivalent(output.path, other, error) || true_path(output.path) == true_path(other)) {
    throw OutputError(output.role + " would overwrite " + output.path + ", which is " + use);
  }
}

/// Writes through a C file, since only that tells why it failed.
class FileBuffer : public std::streambuf {
 public:
  /// Opens the file `name`, which messages call `path`.
  FileBuffer(const std::string& name, std::string path) : path_(std::move(path)) {
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    if (names_standard_output(path_)) file_ = stdout;
    if (path_ == "/dev/stderr") file_ = stderr;
    while (!file_) {
      file_ = std::fopen(name.c_str(), "ab");
      if (!file_ && !should_try_again()) fail_with_errno(path_);
    }
  }
  FileBuffer(const FileBuffer&) = delete;
  FileBuffer& operator=(const FileBuffer&) = delete;
  ~FileBuffer() override { release(); }

  bool fill(const FileWriter& write) {
    std::ostream stream(this);
    stream.exceptions(std::ios::badbit);  // lets our exceptions through
    if (!write(stream)) return false;
    sync();
    const bool is_ours = file_ != stdout && file_ != stderr;
    if ((is_ours && !flush_to_disk(file_)) || !release()) fail_with_errno(path_);
    return true;
  }

 protected:
  int sync() override {
    const std::string_view bytes(pbase(), static_cast<std::size_t>(pptr() - pbase()));
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    if (!write_all(file_, bytes)) fail_with_errno(path_);
    return 0;
  }

  int_type overflow(int_type byte) override {
    sync();
    if (byte != traits_type::eof()) sputc(traits_type::to_char_type(byte));
    return traits_type::not_eof(byte);
  }

 private:
  bool release() {
    std::FILE* file = std::exchange(file_, nullptr);
    return file == nullptr || file == stdout || file == stderr || std::fclose(file) == 0;
  }

  std::string path_;
  std::FILE* file_ = nullptr;
  std::vector<char> bytes_ = std::vector<char>(std::size_t{1} << 15);
};

/// An empty file or folder, as `mktemp` makes it, is nobody's result.
bool holds_something(const std::string& path) {
  std::error_code error;
  return !fs::is_empty(path, error) && !error;
}

}  // namespace

bool names_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1";
}

void append_to(const std::string& path, std::string_view text) {
  FileBuffer(path, path).fill([&](std::ostream& file) { return (file << text).good(); });
}

/// The hidden folder, with the new file or folder before it is installed and the earlier one after.
class OutputPlan::Draft {
 public:
  /// The draft of a guest lies beside the planned folder, which may be replaced or not exist yet.
  explicit Draft(const std::string& path, bool is_guest = false)
      : path_(path), destination_(true_path(path)) {
    const fs::path neighbour = is_guest ? destination_.parent_path() : destination_;
    // Creating a folder fails if the name is taken, so two processes never get the same one.
    std::error_code error;
    for (unsigned attempt = 0;; ++attempt) {
      folder_ = neighbour.parent_path() / (".minsynth-draft-" + std::to_string(attempt));
      if (fs::create_directory(folder_, error)) break;
      if (error && error != std::errc::file_exists) fail_to_write(path_, error.message());
    }
    fs::permissions(folder_, fs::perms::owner_all, fs::perm_options::add, error);  // any umask
    content_ = folder_ / "new";
    earlier_ = folder_ / "earlier";
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    std::error_code error;
    if (installed_) fs::rename(destination_, content_, error);
    if (has_earlier_) fs::rename(earlier_, destination_, error);
    if (!error) limit_met_by([&] { fs::remove_all(folder_, error); });  // It allocates.
  }

  const std::string& path() const { return path_; }
  const fs::path& content() const { return content_; }

  void install() {
    if (installed_) return;
    std::error_code error;
    fs::create_directory(destination_.parent_path(), error);  // for a guest
    const fs::file_status earlier = fs::status(destination_, error);
    if (fs::exists(earlier)) {
      fs::permissions(content_, earlier.permissions(), error);
      // With a second name a file is replaced without ever being absent. A folder must step aside.
      fs::create_hard_link(destination_, earlier_, error);
      if (error) fs::rename(destination_, earlier_, error);
      if (error) fail_to_write(path_, error.message());
      has_earlier_ = true;
    }
    fs::rename(content_, destination_, error);
    if (error) fail_to_write(path_, error.message());
    installed_ = true;
  }

  /// Leaves nothing to be put back.
  void keep() { installed_ = has_earlier_ = false; }

 private:
  std::string path_;
  fs::path destination_;
  fs::path folder_;
  fs::path content_;
  fs::path earlier_;
  bool has_earlier_ = false;
  bool installed_ = false;
};

OutputPlan::OutputPlan(std::vector<PlannedOutput> outputs, const std::vector<std::string>& inputs)
    : outputs_(std::move(outputs)) {
  for (const PlannedOutput& output : outputs_) {
    if (output.path.empty()) throw OutputError("the name given to " + output.role + " is empty");
    if (output.folder) folder_ = output.path;
  }
  for (const PlannedOutput& output : outputs_) {
    for (const std::string& input : inputs) {
      refuse_overlap(output, input == "-" ? "/dev/stdin" : input, "an input");
    }
    // What is written with no draft is appended, and so takes nothing from another output.
    if (!output.folder && !file_to_replace(output.path)) continue;
    refuse_overlap(output, "/dev/stdout", "also standard output");
    for (const PlannedOutput& other : outputs_) {
      if (&other != &output) refuse_overlap(output, other.path, "also given to " + other.role);
    }
    if (output.folder) check_replaceable(*output.folder);
    if (output.folder || !is_guest(output.path)) const Draft trial(output.path);
    if (holds_something(output.path)) earlier_outputs_.push_back(output.path);
  }
}

OutputPlan::~OutputPlan() {
  while (!drafts_.empty()) drafts_.pop_back();  // A guest is put back before its folder.
}

bool OutputPlan::is_guest(const std::string& path) const {
  return !folder_.empty() && file_to_replace(path) &&
         true_path(path).parent_path() == true_path(folder_);
}

void OutputPlan::check_replaceable(const FolderKind& kind) const {
  std::set<std::string> guests;
  for (const PlannedOutput& output : outputs_) {
    if (output.folder || !is_guest(output.path)) continue;
    const std::string name = *guests.insert(true_path(output.path).filename().string()).first;
    if (kind.owns_file(name)) fail_to_write(output.path, "it is part of " + kind.description);
  }
  std::error_code error;
  if (fs::equivalent(folder_, ".", error)) fail_to_write(folder_, "it is the current folder");
  if (!fs::exists(true_path(folder_), error) && !error) return;
  if (!fs::is_directory(folder_, error)) fail_to_write(folder_, "it is not a folder");
  const bool is_marked = file_begins_with(fs::path(folder_) / kind.marker_file, kind.marker_text);
  const fs::directory_iterator entries(folder_, error);
  if (error) fail_to_write(folder_, error.message());
  for (const fs::directory_entry& entry : entries) {
    const std::string name = entry.path().filename().string();
    if (guests.count(name) != 0) continue;
    if (!is_marked) fail_to_write(folder_, "the folder exists and is not " + kind.description);
    if (entry.is_directory(error) || !kind.owns_file(name)) {
      fail_to_write(folder_, "it holds " + name + ", which is no part of " + kind.description);
    }
  }
}

void OutputPlan::write_folder(const std::function<void(const std::string& draft)>& fill) {
  assert_that(!folder_.empty() && drafts_.empty(), "the folder is planned, and drafted first");
  auto draft = std::make_unique<Draft>(folder_);
  std::error_code error;
  if (!fs::create_directory(draft->content(), error)) fail_to_write(folder_, error.message());
  fill(draft->content().string());
  for (const PlannedOutput& output : outputs_) {
    if (output.folder) check_replaceable(*output.folder);  // again, since hours may have passed
    if (output.folder || !is_guest(output.path) || !fs::exists(output.path, error)) continue;
    // This run may have nothing to write there, and then the earlier file stays.
    fs::copy_file(output.path, draft->content() / true_path(output.path).filename(), error);
    if (error) fail_to_write(output.path, error.message());
  }
  drafts_.push_back(std::move(draft));
}

void OutputPlan::write_file(const std::string& path, const FileWriter& write) {
  const auto is_this = [&](const PlannedOutput& output) { return output.path == path; };
  assert_that(std::any_of(outputs_.begin(), outputs_.end(), is_this), "each file was planned");
  auto draft = file_to_replace(path) ? std::make_unique<Draft>(path, is_guest(path)) : nullptr;
  const bool is_wanted = FileBuffer(draft ? draft->content().string() : path, path).fill(write);
  if (draft && is_wanted) drafts_.push_back(std::move(draft));
}

void OutputPlan::install() {
  for (const auto& draft : drafts_) draft->install();
}

void OutputPlan::commit() {
  install();
  for (const auto& draft : drafts_) {
    draft->keep();
    const auto replaced =
        std::find(earlier_outputs_.begin(), earlier_outputs_.end(), draft->path());
    if (replaced != earlier_outputs_.end()) earlier_outputs_.erase(replaced);
  }
  drafts_.clear();
}

}  // namespace minsynth
