#include "audit/audit.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <fstream>
#include <functional>
#include <map>
#include <memory>
#include <new>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/lower_bound.h"
#include "audit/machine.h"
#include "audit/programs.h"
#include "audit/specification.h"

namespace minsynth::audit {
namespace {

constexpr const char* audit_usage = R"(usage: minsynth-audit DIR [OPTION...]
       minsynth-audit --dimacs (fewer-states | fewer-cycles) DIR
       minsynth-audit --help | --version

Checks the certificate that `minsynth SPEC --certificate DIR` wrote, and prints the
formula and each claim with its outcome. With --dimacs, prints the clauses that the
certificate's .lrat file has to refute. With --spec or --circuit, ends with a report.

  --spec FILE        also check that it is about this formula or basic TLSF file
  --circuit FILE     also check that this AIGER, Verilog or C file is a solution
  --json             print the outcomes and the report as one JSON object
  --timeout SECONDS  leave unchecked what is not done by then
  --memory MIB       the same for what needs more memory

exit: 0 every claim holds
      1 a claim is refused
      2 wrong usage, claims.txt is missing or malformed, or the output cannot be written
      3 no claim is refused, but one is not checked because a limit was reached
)";

/// The exit code and the reason.
std::pair<int, std::string> attempt(const std::function<void()>& check) {
  try {
    check();
    return {exit_holds, ""};
  } catch (const Refusal& refusal) {
    return {exit_refused, refusal.what()};
  } catch (const LimitReached& limit) {
    return {exit_not_checked, limit.what()};
  } catch (const std::bad_alloc&) {
    return {exit_not_checked, "out of memory"};
  }
}

Bounds bounds_for(const std::string& stem, const Claims& claims) {
  if (claims.states == 0) throw Refusal("claims.txt has no claim `states`");
  if (stem == "fewer-states") return {claims.states - 1, std::nullopt};
  if (claims.cycles == 0) throw Refusal("claims.txt has no claim `cycles`");
  return {claims.states, claims.cycles - 1};
}

void print_dimacs(const Folder& folder, const std::string& stem, std::ostream& out) {
  const Claims claims = read_claims(folder);
  const Bounds bounds = bounds_for(stem, claims);
  if (bounds.states == 0) throw Refusal("there are no clauses for fewer states than 1");
  const Evidence evidence = read_evidence(folder, claims, bounds);
  Budget budget;
  std::string lines;
  const auto print = [&](const Clause& clause) {
    for (const Literal literal : clause) lines += std::to_string(literal) + ' ';
    lines += "0\n";
  };
  const Literal variables = ClauseGenerator(claims, bounds, evidence, budget).generate(print);
  const auto clauses = std::count(lines.begin(), lines.end(), '\n');
  out << "p cnf " << variables << ' ' << clauses << '\n' << lines;
}

class Audit {
 public:
  Audit(Surroundings surroundings, std::ostream& out, std::ostream& errors)
      : surroundings_(std::move(surroundings)), out_(out), errors_(errors) {}

  int run(const std::vector<std::string>& arguments) {
    const bool is_usable = parse(arguments);
    if (!is_usable) errors_ << audit_usage;
    if (has("--help")) out_ << audit_usage;
    if (has("--version")) out_ << auditor_version << '\n';
    if (!is_usable || !has("DIR")) return is_usable ? exit_holds : exit_bad_input;
    const auto [code, reason] = attempt([&] {
      if (has("--dimacs")) return print_dimacs(folder_, options_["--dimacs"], out_);
      claims_ = read_claims(folder_);
    });
    if (code != exit_holds) errors_ << reason << '\n';
    if (code != exit_holds) return code == exit_refused || has("--dimacs") ? exit_bad_input : code;
    if (has("--dimacs")) return exit_holds;
    std::array<std::string, 2> sides{"\ninputs:", "\noutputs:"};
    for (Number signal = 0; signal < claims_.names.size(); ++signal)
      sides[claims_.is_output[signal] ? 1 : 0] += ' ' + claims_.names[signal];
    std::string problem = claims_.moore ? "semantics: moore" : "semantics: mealy";
    problem += sides[0] + sides[1] + "\nformula:" + claims_.formula.spelling + '\n';
    if (!has("--json")) out_ << problem << std::flush;
    judge_claims();
    if (wants_report()) print_report(problem);
    return exit_code_;
  }

 private:
  bool has(const std::string& option) const { return options_.count(option) != 0; }
  bool wants_report() const { return has("--spec") || has("--circuit") || has("--json"); }
  double limit(const std::string& option) { return std::strtod(options_[option].c_str(), nullptr); }

  bool parse(const std::vector<std::string>& arguments) {
    const std::set<std::string> flags{"--help", "--version", "--json"};
    const std::set<std::string> valued{"--dimacs", "--spec", "--circuit", "--timeout", "--memory"};
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
      const std::string name = flags.count(*word) + valued.count(*word) != 0 ? *word : "DIR";
      if (valued.count(name) != 0 && ++word == arguments.end()) return false;
      if (word->empty() || !options_.emplace(name, *word).second) return false;
      const bool is_amount = word->find_first_not_of("0123456789.") == std::string::npos;
      if ((name == "--timeout" || name == "--memory") && !(is_amount && limit(name) > 0))
        return false;
      if (name == "--dimacs" && *word != "fewer-states" && *word != "fewer-cycles") return false;
      if (name == "DIR" && word->front() == '-') return false;
    }
    if (has("--dimacs")) return has("DIR") && options_.size() == 2;
    return has("DIR") != (has("--help") || has("--version"));
  }

  /// Every file is opened here, so that the report has its hash.
  std::unique_ptr<std::istream> open(const std::string& path) {
    const std::unique_ptr<std::istream> stream = surroundings_.files(path);
    if (wants_report() && stream && *stream && hashed_.insert(path).second)
      report_["files"].emplace_back(path, sha256_of(*stream));
    return surroundings_.files(path);
  }

  File read_file(const std::string& path) {
    File file{path, ""};
    Lines lines([&](const std::string&) { return open(path); }, path, path);
    for (; lines.load_line(); text_limit.check(file.bytes.size()))
      file.bytes.append(lines.rest_of_line()).append(lines.has_line_feed() ? "\n" : "");
    return file;
  }

  void poll(const std::string& claim) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    if (surroundings_.shows_progress)
      errors_ << claim << ": " << std::floor(elapsed.count()) << " s\r";
    if (has("--timeout") && elapsed.count() > limit("--timeout")) throw LimitReached("out of time");
    if (!has("--memory")) return;
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word && word != "VmRSS:";) continue;
    double kibibytes = 0;
    if (!(status >> kibibytes)) throw LimitReached("this system does not tell the memory in use");
    if (kibibytes > 1024 * limit("--memory")) throw LimitReached("out of memory");
  }

  void judge(bool is_made, const std::string& claim, const std::function<void()>& check) {
    if (!is_made) return;
    budget_ = {surroundings_.steps, 0, [this, claim] { poll(claim); }};
    const auto [code, reason] = attempt(check);
    if (surroundings_.shows_progress) errors_ << "\x1b[K";
    const char* failed = code == exit_refused ? "refused" : "unchecked";
    report_[code == exit_holds ? "checked" : failed].emplace_back(claim, reason);
    const char* failure = code == exit_refused ? ": refused: " : ": not checked: ";
    if (!has("--json"))
      out_ << claim << (code == exit_holds ? ": holds" : failure) << reason << '\n' << std::flush;
    if (exit_code_ != exit_refused && code != exit_holds) exit_code_ = code;
  }

  void judge_claims() {
    const auto machine = [&] { return MachineAudit(folder_, claims_, budget_); };
    judge(true, claims_.realizable ? "realizable" : "unrealizable", [&] {
      claims_.has_circuit ? check_circuit(options_["DIR"] + "/circuit.aag")
                          : machine().check_winner();
    });
    judge(claims_.states > 0, "states " + std::to_string(claims_.states),
          [&] { machine().check_states(); });
    judge(claims_.cycles > 0, "cycles " + std::to_string(claims_.cycles),
          [&] { machine().check_cycles(); });
    judge(claims_.minimal_states, "minimal-states", [&] {
      check_no_solution(folder_, claims_, bounds_for("fewer-states", claims_), budget_);
    });
    judge(claims_.minimal_cycles, "minimal-cycles", [&] {
      check_no_solution(folder_, claims_, bounds_for("fewer-cycles", claims_), budget_);
    });
    judge(has("--spec"), "specification", [&] {
      SpecificationAudit audit(read_file(options_["--spec"]), claims_, budget_);
      has_tlsf_ = audit.check();
      locals_ = audit.locals;
    });
    judge(has("--circuit"), "circuit", [&] { check_circuit(options_["--circuit"]); });
  }

  void check_circuit(const std::string& path) {
    const auto included = [&](const std::string& name) {
      return read_file(name[0] == '/' ? name : path.substr(0, path.rfind('/') + 1) + name);
    };
    Entries& notes = report_["notes"];
    CircuitAudit(read_circuit(read_file(path), included, locals_), claims_, budget_, notes).check();
  }

  void print_report(const std::string& problem) {
    attempt([&] {  // `origin.txt` says how the certificate came about; nothing relies on it
      for (Text text(folder_, "origin.txt"); text.peek() != "end"; text.end_line()) {
        std::string& value =
            report_["notes"].emplace_back("recorded " + std::string(text.token()), "").second;
        while (!text.peek().empty()) value.append(value.empty() ? "" : " ").append(text.token());
      }
    });
    const auto trust = [&](const char* what) { report_["trusted"].emplace_back(what, ""); };
    trust("this auditor, its compiler, and the arguments in auditing.md");
    trust(has("--spec") ? "that the specification file says what you mean"
                        : "that the formula is your specification");
    if (!has_tlsf_) trust("that the inputs, the outputs and the semantics are yours");
    trust(has("--circuit") ? "the tools that build the circuit file, its wiring and its reset"
                           : "whatever you deploy");
    if (!has("--json")) out_ << "\nreport of " << auditor_version << '\n';
    if (has("--json")) {
      out_ << R"({"format": "minsynth-audit", "version": 1, "auditor": )"
           << json_string(auditor_version) << ", \"exit\": " << exit_code_
           << ", \"problem\": " << json_string(problem);
    }
    print_entries(report_, out_, has("--json"));
    if (has("--json")) out_ << "}\n";
  }

  Surroundings surroundings_;
  std::ostream& out_;
  std::ostream& errors_;
  std::map<std::string, std::string> options_;
  Folder folder_ = [this](const std::string& name) { return open(options_["DIR"] + "/" + name); };
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Claims claims_;
  Budget budget_;
  Report report_;
  std::set<std::string> hashed_;
  bool has_tlsf_ = false;
  std::set<std::string> locals_;
  int exit_code_ = exit_holds;
};

}  // namespace

int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors,
        const Surroundings& surroundings) {
  const int exit_code = Audit(surroundings, out, errors).run(arguments);
  if (!out.flush()) errors << "the output cannot be written\n";
  return out ? exit_code : exit_bad_input;
}

}  // namespace minsynth::audit
