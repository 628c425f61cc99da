#include "audit/audit.h"

#include <chrono>
#include <cmath>
#include <fstream>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "audit/certificate.h"
#include "audit/checks.h"
#include "audit/machine.h"
#include "audit/minima.h"
#include "audit/options.h"
#include "audit/report.h"
#include "audit/sha256.h"

namespace minsynth::audit {
namespace {

double mebibytes_in_use() {
  constexpr double kibibytes_in_one = 1024;
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmRSS:") continue;
  double kibibytes = 0;
  if (!(status >> kibibytes)) throw LimitReached("this system does not tell the memory in use");
  return kibibytes / kibibytes_in_one;
}

int exit_code_of(const Outcome& outcome) {
  if (outcome.holds()) return exit_holds;
  return outcome.kind == Outcome::Kind::refused ? exit_refused : exit_not_checked;
}

class Audit {
 public:
  Audit(Options options, const Surroundings& surroundings, std::ostream& out, std::ostream& errors)
      : options_(std::move(options)), surroundings_(surroundings), out_(out), errors_(errors) {}

  int run() {
    std::unique_ptr<Certificate> certificate;
    const Outcome reading = outcome_of([&] {
      certificate = std::make_unique<Certificate>(folder_, budget_);
      if (!options_.dimacs.empty())
        print_deciding_clauses(folder_, certificate->claims(), options_.dimacs, out_, budget_);
    });
    if (!reading.holds()) {
      errors_ << reading.reason << '\n';
      return reading.kind == Outcome::Kind::refused || !options_.dimacs.empty() ? exit_bad_input
                                                                                : exit_not_checked;
    }
    if (!options_.dimacs.empty()) return exit_holds;

    const std::string problem = description_of(certificate->claims());
    if (!options_.wants_json) out_ << problem << std::flush;
    Checks checks(*certificate, report_, budget_);
    judge_certificate(certificate->claims(), checks);
    judge_files(checks);
    if (wants_report()) {
      note_origin();
      note_what_is_trusted(checks);
      if (options_.wants_json) print_as_json(report_, problem, exit_code_of(outcome_), out_);
      if (!options_.wants_json) print_as_text(report_, out_);
    }
    return write_trace() ? exit_code_of(outcome_) : exit_bad_input;
  }

 private:
  bool wants_report() const {
    return !options_.specification.empty() || !options_.circuit.empty() || options_.wants_json;
  }

  /// Every file is opened here, so that the report has its hash.
  std::unique_ptr<std::istream> open(const std::string& path) {
    const std::unique_ptr<std::istream> stream = surroundings_.files(path);
    if (wants_report() && stream && *stream && hashed_.insert(path).second)
      report_.files.push_back({path, sha256_of(*stream)});
    return surroundings_.files(path);
  }

  void poll(const std::string& claim) const {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    if (surroundings_.shows_progress)
      errors_ << claim << ": " << std::floor(elapsed.count()) << " s\r";
    if (options_.seconds && elapsed.count() > *options_.seconds) throw LimitReached("out of time");
    if (options_.mebibytes && mebibytes_in_use() > *options_.mebibytes)
      throw LimitReached("out of memory");
  }

  void judge(const std::string& claim, const std::function<void()>& check) {
    constexpr const char* erase_line = "\x1b[K";
    budget_ = Budget(surroundings_.steps, [this, claim] { poll(claim); });
    const Outcome outcome = outcome_of(check);
    if (surroundings_.shows_progress) errors_ << erase_line;
    Entries& failures =
        outcome.kind == Outcome::Kind::refused ? report_.refused : report_.unchecked;
    (outcome.holds() ? report_.checked : failures).push_back({claim, outcome.reason});
    if (!options_.wants_json)
      out_ << claim << ": " << outcome.word() << (outcome.holds() ? "" : ": ") << outcome.reason
           << '\n'
           << std::flush;
    outcome_.add(outcome);
  }

  void judge_certificate(const Claims& claims, Checks& checks) {
    judge(claims.is_realizable ? "realizable" : "unrealizable", [&] { checks.check_winner(); });
    if (claims.states > 0)
      judge("states " + std::to_string(claims.states),
            [&] { Machine(folder_, claims, budget_).check_states(); });
    if (claims.cycles > 0)
      judge("cycles " + std::to_string(claims.cycles),
            [&] { Machine(folder_, claims, budget_).check_cycles(); });
    if (claims.are_states_minimal)
      judge("minimal-states", [&] { check_minimal_states(folder_, claims, budget_); });
    if (claims.are_cycles_minimal)
      judge("minimal-cycles", [&] { check_minimal_cycles(folder_, claims, budget_); });
  }

  void judge_files(Checks& checks) {
    if (!options_.specification.empty()) {
      judge("specification", [&] {
        checks.check_specification(read_file(files_, options_.specification), options_.tlsf);
      });
    }
    if (!options_.circuit.empty())
      judge("circuit", [&] { checks.check_circuit(read_file(files_, options_.circuit), files_); });
    if (checks.can_check_monitor()) judge("monitor", [&] { checks.check_monitor(); });
  }

  /// `origin.txt` says how the certificate came about. Nothing relies on it.
  void note_origin() {
    outcome_of([&] {
      for (Text text(folder_, "origin.txt"); text.peek() != "end"; text.end_line()) {
        Entry entry{"recorded " + std::string(text.token())};
        while (!text.peek().empty())
          entry.detail.append(entry.detail.empty() ? "" : " ").append(text.token());
        report_.notes.push_back(entry);
      }
    });
  }

  void note_what_is_trusted(const Checks& checks) {
    const auto trust = [&](const char* what) { report_.trusted.push_back({what}); };
    trust("this auditor, its compiler, and the arguments in auditing.md");
    trust(options_.specification.empty() ? "that the formula is your specification"
                                         : "that the specification file says what you mean");
    if (options_.specification.empty() || !checks.problem_in_force_is_tlsf())
      trust("that the inputs, the outputs and the semantics are yours");
    trust(options_.circuit.empty()
              ? "whatever you deploy"
              : "the tools that build the circuit file, its wiring and its reset");
  }

  /// False if the file cannot be written.
  bool write_trace() const {
    if (report_.trace.empty()) return true;
    if (options_.trace.empty()) {
      if (!options_.wants_json)
        out_ << "--trace FILE writes the inputs that lead to the violation\n";
      return true;
    }
    std::ofstream file(options_.trace, std::ios::binary);
    if (file << report_.trace << std::flush) return true;
    errors_ << options_.trace << " cannot be written\n";
    return false;
  }

  Options options_;
  const Surroundings& surroundings_;
  std::ostream& out_;
  std::ostream& errors_;
  Folder files_ = [this](const std::string& path) { return open(path); };
  Folder folder_ = [this](const std::string& name) { return open(options_.folder + "/" + name); };
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Budget budget_;
  Report report_;
  std::set<std::string> hashed_;
  /// Of all claims so far.
  Outcome outcome_;
};

int run_with(const std::optional<Options>& options, std::ostream& out, std::ostream& errors,
             const Surroundings& surroundings) {
  if (!options) {
    errors << usage;
    return exit_bad_input;
  }
  if (options->wants_help) out << usage;
  if (options->wants_version) out << auditor_version << '\n';
  return options->folder.empty() ? exit_holds : Audit(*options, surroundings, out, errors).run();
}

}  // namespace

int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors,
        const Surroundings& surroundings) {
  const int exit_code = run_with(options_of(arguments), out, errors, surroundings);
  if (out.flush()) return exit_code;
  errors << "the output cannot be written\n";
  return exit_bad_input;
}

}  // namespace minsynth::audit
