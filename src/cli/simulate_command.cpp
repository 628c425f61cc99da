/// minsynth simulate [SPEC] MACHINE TRACE: what a machine does on given inputs, and why.
/// minsynth simulate SPEC MACHINE --random N: the same on inputs that keep the assumptions.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/invocation.h"
#include "cli/specification_input.h"
#include "diagnose/monitor.h"
#include "diagnose/random_run.h"
#include "diagnose/reasons.h"
#include "diagnose/simulator.h"
#include "io/machines/csv.h"
#include "io/machines/machine_reader.h"
#include "io/machines/traces.h"
#include "platform/strings.h"
#include "print/formulas.h"
#include "request/run_notes.h"
#include "spec/source.h"

namespace minsynth {
namespace {

bool names_a_specification(const Arguments& arguments) {
  const std::vector<Option> options = specification_options().options;
  return arguments.operands().size() > 2 || arguments.has("--random") || arguments.has("--why") ||
         std::any_of(options.begin(), options.end(),
                     [&](const Option& option) { return arguments.has(option.name); });
}

std::string line_with_comment(const Requirement& requirement) {
  const std::string line = "line " + std::to_string(requirement.line);
  return requirement.comment.empty() ? line : line + " (" + requirement.comment + ')';
}

std::string reason_in_words(const Reason& reason) {
  switch (reason.kind) {
    case Reason::Kind::by_default:
      return "default";
    case Reason::Kind::free:
      return "free";
    case Reason::Kind::losing:
      return "losing";
    case Reason::Kind::undecided:
      return "undecided";
    case Reason::Kind::forced:
      break;
  }
  std::vector<std::string> lines;
  for (const Requirement* requirement : reason.requirements) {
    const std::string line = line_with_comment(*requirement);
    if (lines.empty() || lines.back() != line) lines.push_back(line);
  }
  return lines.empty() ? "forced" : "forced by " + joined(lines, " and ");
}

std::vector<TextColumn> columns_of_reasons(const std::vector<Letter>& run,
                                           const Specification& spec,
                                           std::vector<std::string>& notes, const Budget& budget) {
  const Reasons why = reasons_for(run, spec, budget);
  if (!why.is_exact)
    notes.emplace_back(
        "the game is too large to solve exactly, so --why looks only a few steps ahead");
  std::vector<TextColumn> columns;
  for (const std::string& output : why.outputs) {
    TextColumn column{std::string(why_prefix) + output, {}};
    for (const std::vector<Reason>& row : why.reasons)
      column.cells.push_back(reason_in_words(row[columns.size()]));
    columns.push_back(std::move(column));
  }
  return columns;
}

/// A line for each requirement.
std::string coverage_of(const std::vector<Letter>& run, const Specification& spec,
                        const Budget& budget) {
  std::string report = "triggered in " + counted(run.size(), "step") + ':';
  for (const Requirement& requirement : spec.requirements) {
    const std::optional<std::size_t> times = times_triggered(requirement, run, spec, budget);
    const std::string count = !times ? "always" : *times == 0 ? "NEVER" : std::to_string(*times);
    constexpr std::size_t column = 10;
    report += '\n' + std::string(column - std::min(column, count.size()), ' ') + count + "  " +
              line_with_comment(requirement) + ": " + on_one_line(requirement.text);
  }
  return report;
}

std::vector<std::string> mismatches(const Trace& trace, const std::vector<Letter>& run) {
  constexpr std::size_t most_listed = 10;
  std::vector<std::string> lines;
  std::size_t count = 0;
  for (const auto& [step, column, wanted] : trace.expectations) {
    const std::string expected = value_text(*column, wanted);
    const std::string found = value_text(*column, run[step]);
    if (expected == found || ++count > most_listed) continue;
    lines.push_back(("step " + std::to_string(step) + ": " + column->name + " is ").append(found) +
                    ", but the trace expects " + expected);
  }
  if (count > most_listed) lines.push_back("and " + std::to_string(count - most_listed) + " more");
  return lines;
}

/// As in our C, a reading that had to be limited raises the monitor's alarm.
void raise_alarm(std::vector<Letter>& run, std::size_t first, const Specification& spec) {
  const SignalId alarm(spec.signals.size());
  if (spec.semantics == Semantics::moore) ++first;
  for (std::size_t step = first; step < run.size(); ++step) run[step][alarm] = true;
}

ExitCode run_simulate(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  const Budget& budget = invocation.budget();
  invocation.plan_outputs({{"--output"}});
  const std::optional<std::uint64_t> random_steps = arguments.integer("--random", 1, 100'000'000);
  if (arguments.has("--seed") && !random_steps) throw UsageError("--seed needs --random");
  std::vector<std::string> operands{"MACHINE", "TRACE"};
  if (random_steps) operands.pop_back();
  const bool has_spec = names_a_specification(arguments);
  if (!has_spec) arguments.expect_operands(operands);
  const Specification spec = has_spec ? specification_of(invocation, operands) : Specification();
  const std::string output = arguments.value("--output").value_or("-");
  if (arguments.has("--why") && names_waveform(output))
    throw UsageError("--why writes columns of text, which VCD does not have");

  // The machine may have an alarm beyond the signals of the specification.
  Specification ports = spec;
  const std::string& path =
      *(arguments.operands().end() - static_cast<std::ptrdiff_t>(operands.size()));
  const std::string bytes = read_bytes(path, budget);
  if (has_spec) admit_alarm(ports, bytes);
  const Controller controller = has_spec
                                    ? read_machine(source_name(path), bytes, ports, budget, true)
                                    : read_machine(source_name(path), bytes, budget, true);
  ports.signals = controller.signals;

  Trace trace;
  std::vector<Letter> run;
  if (random_steps) {
    const std::uint64_t seed = arguments.integer("--seed", 0, UINT32_MAX).value_or(0);
    run = random_run(controller, spec, static_cast<std::size_t>(*random_steps), seed, budget);
    if (run.size() < *random_steps)
      trace.notes.push_back("no input keeps the assumptions in step " + std::to_string(run.size()));
  } else {
    trace = read_trace(Source::read(arguments.operands().back(), budget), ports, budget);
    run = simulate(controller, trace.steps, budget);
    if (trace.first_limited_step && has_spec &&
        ports.signals.outputs().size() > spec.signals.outputs().size())
      raise_alarm(run, *trace.first_limited_step, spec);
    for (const std::string& note :
         has_spec ? notes_on_assumptions(ports, run, budget) : std::vector<std::string>())
      trace.notes.push_back(note);
  }
  if (has_spec) {
    for (const std::string& note : notes_on_guarantees(spec, run, budget))
      trace.notes.push_back(note);
  }
  std::vector<TextColumn> reasons;
  if (arguments.has("--why")) reasons = columns_of_reasons(run, spec, trace.notes, budget);
  const std::string coverage = random_steps ? coverage_of(run, spec, budget) : "";
  invocation.write(output, write_trace({run, {}}, ports, output, reasons));
  for (const std::string& note : trace.notes) invocation.warn("note: " + note);
  if (random_steps) invocation.summarize(coverage);
  const std::vector<std::string> failures = mismatches(trace, run);
  for (const std::string& failure : failures) invocation.warn("minsynth: " + failure);
  invocation.leave(failures.empty() ? ExitCode::yes : ExitCode::no);
}

}  // namespace

Command simulate_command() {
  const OptionGroup trace = {
      "The trace (TRACE is CSV with a column for each input, or - for standard input)",
      {{"--output", "FILE", "write the steps there: as VCD for FILE.vcd, else as CSV", "-o"},
       {"--why", "",
        "for each output and step, the requirement that forced it, or default, or free"},
       {"--random", "N",
        "no TRACE, but N steps of inputs that keep the assumptions; counts the triggers"},
       {"--seed", "N", "another random run"}}};
  return {"simulate",
          "[SPEC] MACHINE TRACE",
          "run a machine on given inputs",
          {specification_options(), trace},
          {"minsynth simulate specs/arbiter-careful.hoa specs/arbiter-requests.csv",
           "minsynth simulate specs/arbiter.tlsf specs/arbiter-careful.hoa "
           "specs/arbiter-requests.csv -o run.vcd",
           "minsynth simulate specs/arbiter.tlsf specs/arbiter-careful.hoa --random 20 --why"},
          run_simulate,
          ""};
}

}  // namespace minsynth
