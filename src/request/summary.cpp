/// An answer in one line: for people, and as JSON for programs.
#include <array>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "core/support/text.h"
#include "platform/system.h"
#include "request/answer.h"
#include "spec/json.h"

namespace minsynth {
namespace {

/// Members may be added under the same version. It changes if one is removed or redefined.
constexpr const char* statistics_version = "1";

std::string listed_with(const char* separator, const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) {
    if (!item.empty()) text += (text.empty() ? "" : separator) + item;
  }
  return text;
}

/// "9 states; at least 6", or "2 states (minimal)".
std::string size_with_bound(std::uint64_t size, const std::string& noun, bool minimal,
                            std::uint64_t at_least) {
  if (minimal) return counted(size, noun) + " (minimal)";
  return counted(size, noun) + (at_least > 1 ? "; at least " + std::to_string(at_least) : "");
}

std::string proved_of_circuit(const Outcome& outcome, const Request& request) {
  const Objective& objective = request.synthesis.bounded.objective;
  if (!outcome.circuit || objective.kind != Objective::Kind::gates) return "";
  return outcome.gates_minimal ? " (minimal)"
                               : "; together at least " + std::to_string(outcome.gates_at_least);
}

std::string front_in_words(const ParetoFront& front) {
  std::vector<std::string> points;
  for (const ParetoPoint& point : front.points) {
    points.push_back("(" + std::to_string(point.states) + "," + std::to_string(point.cycles) + ")");
  }
  return "front of (states,cycles): " + listed_with(", ", points) + "; " +
         (front.complete ? "complete"
                         : "proved up to " + counted(front.proved_up_to_states, "state"));
}

std::vector<std::string> machine_in_words(const Answer& answer, const Request& request) {
  const Outcome& outcome = answer.outcome;
  std::vector<std::string> parts;
  if (answer.front && !answer.front->points.empty()) return {front_in_words(*answer.front)};
  if (answer.states) {
    parts.push_back(
        size_with_bound(*answer.states, "state", outcome.states_minimal, outcome.states_at_least));
  }
  if (answer.cycles) {
    parts.push_back(
        size_with_bound(*answer.cycles, "cycle", outcome.cycles_minimal, outcome.cycles_at_least));
  } else if (outcome.cycles_unavoidable) {
    parts.emplace_back("too many cycles to count (minimal)");
  }
  if (request.synthesis.bounded.objective.trades_states()) {
    if (outcome.best_of_all) {
      parts.emplace_back("best of all machines");
    } else if (outcome.best_up_to_states > 0) {
      parts.push_back("best up to " + counted(outcome.best_up_to_states, "state"));
    }
  }
  return parts;
}

class JsonLine {
 public:
  void raw(const std::string& key, const std::string& json) {
    members_.push_back(json_string(key) + ": " + json);
  }
  void text(const std::string& key, const std::string& value) { raw(key, json_string(value)); }
  void flag(const std::string& key, bool value) { raw(key, value ? "true" : "false"); }
  void number(const std::string& key, std::optional<std::uint64_t> value) {
    raw(key, value ? std::to_string(*value) : "null");
  }
  void list(const std::string& key, const std::vector<std::string>& elements) {
    raw(key, "[" + listed_with(", ", elements) + "]");
  }
  std::string object() const { return "{" + listed_with(", ", members_) + "}"; }

 private:
  std::vector<std::string> members_;
};

std::optional<std::uint64_t> only_if(bool condition, std::uint64_t value) {
  if (!condition) return std::nullopt;
  return value;
}

void add_machine_statistics(JsonLine& line, const Answer& answer) {
  const Outcome& outcome = answer.outcome;
  const bool realizable = outcome.verdict == Verdict::realizable;
  const CircuitSize circuit = answer.circuit.value_or(CircuitSize());
  line.number("states", answer.states);
  line.number("cycles", answer.cycles);
  line.flag("states_minimal", realizable && answer.states && outcome.states_minimal);
  line.flag("cycles_minimal", realizable && answer.cycles && outcome.cycles_minimal);
  line.number("states_at_least",
              only_if(outcome.verdict != Verdict::unrealizable, outcome.states_at_least));
  line.number("cycles_at_least", only_if(realizable, outcome.cycles_at_least));
  line.number("latches", only_if(answer.circuit.has_value(), circuit.latches));
  line.number("gates", only_if(answer.circuit.has_value(), circuit.gates));
  line.flag("gates_minimal", outcome.gates_minimal);
  line.number("gates_at_least", only_if(outcome.circuit != nullptr, outcome.gates_at_least));
  line.flag("verified", outcome.verified);
  line.flag("cycles_unavoidable", outcome.cycles_unavoidable);
}

void add_front_statistics(JsonLine& line, const ParetoFront& front) {
  std::vector<std::string> points;
  for (const ParetoPoint& point : front.points) {
    JsonLine pair;
    pair.number("states", point.states);
    pair.number("cycles", point.cycles);
    points.push_back(pair.object());
  }
  line.list("front", points);
  line.number("proved_up_to_states", front.proved_up_to_states);
  line.flag("proved_for_all", front.complete);
}

}  // namespace

std::string verdict_word(Verdict verdict) {
  if (verdict == Verdict::unknown) return "UNKNOWN";
  return verdict == Verdict::realizable ? "REALIZABLE" : "UNREALIZABLE";
}

std::string summary_line(const Answer& answer, const Request& request) {
  const Outcome& outcome = answer.outcome;
  std::vector<std::string> parts;
  if (outcome.verdict == Verdict::unknown) {
    const bool has_bound = outcome.states_at_least > 1;
    return listed_with("; ",
                       {outcome.note, has_bound ? "a machine would need at least " +
                                                      counted(outcome.states_at_least, "state")
                                                : ""});
  }
  if (outcome.verdict == Verdict::realizable) {
    parts = machine_in_words(answer, request);
  } else {
    parts = {"the environment wins" +
             (answer.states ? " with " + counted(*answer.states, "state") : "")};
  }
  if (request.monitor && outcome.verdict == Verdict::realizable && answer.states) {
    parts.emplace_back("counted without the monitor");
  }
  if (answer.circuit && !answer.front) {
    parts.push_back(counted(answer.circuit->latches, "latch") + ", " +
                    counted(answer.circuit->gates, "gate") + proved_of_circuit(outcome, request));
  }
  parts.emplace_back(outcome.verified ? "verified" : "unverified");
  parts.push_back(outcome.note);
  return listed_with("; ", parts);
}

std::string statistics_line(const Answer& answer, const Request& request, double seconds,
                            const std::optional<std::string>& file) {
  const Outcome& outcome = answer.outcome;
  JsonLine line;
  line.raw("version", statistics_version);
  if (file) line.text("file", *file);
  line.text("verdict", lower_case(verdict_word(outcome.verdict)));
  line.text("engine", engine_name(request.synthesis.engine));
  add_machine_statistics(line, answer);
  if (answer.front) {
    add_front_statistics(line, *answer.front);
  } else if (request.synthesis.bounded.objective.trades_states()) {
    line.number("proved_up_to_states", outcome.best_up_to_states);
    line.flag("proved_for_all", outcome.best_of_all);
  }
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.4f", seconds);
  line.raw("seconds", digits.data());
  line.number("peak_memory_mib", only_if(peak_memory() > 0, peak_memory() >> 20U));
  const std::string note = listed_with("; ", {outcome.note, answer.missing});
  line.raw("note", note.empty() ? "null" : json_string(note));
  return line.object() + "\n";
}

std::string error_line(const std::string& file, const std::string& message) {
  JsonLine line;
  line.raw("version", statistics_version);
  line.text("file", file);
  line.text("verdict", "error");
  line.text("error", message);
  return line.object() + "\n";
}

}  // namespace minsynth
