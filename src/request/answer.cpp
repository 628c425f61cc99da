#include "request/answer.h"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certificate.h"
#include "certify/certificate_text.h"
#include "core/support/text.h"
#include "diagnose/monitor.h"
#include "diagnose/simulator.h"
#include "model/annotations.h"
#include "platform/shares.h"
#include "platform/system.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

/// A few milliseconds. The figures are a courtesy, and most runs take no longer than that.
constexpr Work work_for_counting = 400000;

constexpr double seconds_past_timeout = 0.3;
constexpr double seconds_past_interrupt = 2;
/// A busy system can let those seconds pass with nothing done, so this much is granted in any case.
constexpr Work work_past_any_limit = 2'000'000;

/// The machine that is left when a limit ends the search must still be written, so writing has
/// limits of its own. Memory needs none here: the process is capped a little above --memory.
Budget budget_for_writing(const Budget& search) {
  Budget::Limits limits;
  if (const std::optional<double> remaining = search.remaining_seconds()) {
    limits.seconds = std::max(*remaining, 0.0) + seconds_past_timeout;
  }
  limits.interrupted = [start = seconds_now()] {
    const std::optional<double> arrival = time_of_interrupt();
    return arrival && seconds_now() > std::max(*arrival, start) + seconds_past_interrupt;
  };
  return Budget(limits);
}

/// The machines one after the other, each under a comment where the format has such comments.
std::string written_front(const ParetoFront& front, MachineFormat format,
                          const WriteOptions& options, const Budget& budget) {
  const bool has_comments = format == MachineFormat::hoa || format == MachineFormat::text ||
                            format == MachineFormat::dot || format == MachineFormat::verilog ||
                            format == MachineFormat::c;
  std::string text;
  for (const ParetoPoint& point : front.points) {
    if (has_comments) {
      text +=
          "/* " + counted(point.states, "state") + ", " + counted(point.cycles, "cycle") + " */\n";
    }
    WriteOptions own = options;
    own.name += "_" + std::to_string(point.states);
    text += write_machine(as_controller(point.machine), format, own, budget).bytes;
  }
  return text;
}

void write_answer(Answer& answer, const Specification& spec, const Request& request,
                  const Budget& budget) {
  const Outcome& outcome = answer.outcome;
  const bool realizable = outcome.verdict == Verdict::realizable;
  const bool wanted = realizable ? !request.synthesis.realizability_only : request.counter_strategy;
  if (outcome.verdict == Verdict::unknown || !wanted || request.deliveries.empty()) return;
  if (!outcome.controller) throw SelfCheckFailed("the engine gave a verdict without a machine");
  const WriteOptions options = write_options_for(outcome, spec, request, budget);
  const Controller controller = request.deliveries.size() > 1 || outcome.circuit
                                    ? with_one_behaviour(outcome, budget)
                                    : *outcome.controller;
  const std::string origin = origin_comment(request, spec);
  std::vector<WrittenMachine> files;
  files.reserve(request.deliveries.size());
  for (const Delivery& delivery : request.deliveries)
    files.push_back(write_delivery(delivery, controller, answer.front, options, origin, budget));
  answer.circuit = files.front().circuit;
  count_states_and_cycles(answer, *outcome.controller, std::move(files.front().states));
  answer.files = std::move(files);
}

Answer unwritten_answer(const Outcome& outcome, const Request& request, const std::string& reason) {
  const bool circuit_is_smaller = outcome.controller && outcome.controller->parts.size() > 1 &&
                                  !is_circuit_format(request.deliveries.front().format);
  return unknown_answer("a machine was found, but could not be written: " + reason + "; " +
                        (circuit_is_smaller ? "a circuit (--aiger) keeps its parts apart"
                                            : "--realizability gives the verdict alone"));
}

/// A large machine may be too slow to write once the time is up, so it is written beforehand.
void write_in_advance(Answer& spare, const Outcome& outcome, const Specification& spec,
                      const Request& request, const Budget& budget) {
  constexpr std::size_t many_states = 200;
  const SynthesisOptions& options = request.synthesis;
  const std::vector<Machine>& parts = outcome.controller->parts;
  if (options.max_states || options.max_cycles) return;
  if (!budget.remaining_seconds() || (parts.size() == 1 && parts[0].size() < many_states)) return;
  Answer next;
  next.outcome = outcome;
  if (!limit_met_by([&] { write_answer(next, spec, request, budget); })) spare = std::move(next);
}

/// The environment need not have a machine, and the other two engines know no restrictions.
void refuse_what_ignores_observation(const Request& request) {
  const char* option = request.counter_strategy         ? "--counter-strategy"
                       : request.synthesis.plain        ? "--plain"
                       : request.synthesis.bounded.lazy ? "--lazy"
                                                        : nullptr;
  if (option == nullptr) return;
  throw UsageError(std::string("limits on what the system sees and ") + option +
                   " do not go together");
}

}  // namespace

Answer answer_request(const Specification& spec, const Request& request, const Budget& budget) {
  if (annotations_of(spec).observation.is_partial()) refuse_what_ignores_observation(request);
  Answer answer;
  Answer spare;
  SynthesisOptions options = request.synthesis;
  options.on_interim_result = [&](const Outcome& outcome) {
    write_in_advance(spare, outcome, spec, request, budget);
  };
  if (request.pareto) {
    answer.front = pareto_front(spec, request.synthesis, budget);
    answer.outcome = std::move(answer.front->outcome);
  } else {
    answer.outcome = synthesize(spec, options, budget);
  }
  const auto write_within = [&](const Budget& allowed) {
    return limit_met_by([&] { write_answer(answer, spec, request, allowed); });
  };
  const auto limit = write_within(budget_for_writing(budget));
  if (!limit || !write_within(Share(Budget(), work_past_any_limit))) return answer;
  if (spare.files.empty()) return unwritten_answer(answer.outcome, request, *limit);
  spare.outcome.note = *limit;
  return spare;
}

void count_states_and_cycles(Answer& answer, const Controller& controller,
                             std::optional<Digraph> listed) {
  const Share budget(Budget(), work_for_counting);
  const auto limit = limit_met_by([&] {
    if (!listed) {
      listed = state_graph(controller.parts.size() == 1 ? controller.parts.front()
                                                        : listable_product(controller, budget));
    }
    answer.states = listed->size();
    answer.cycles = count_cycles(*listed, budget);
  });
  if (limit && answer.outcome.states_minimal) answer.states = answer.outcome.states_at_least;
  if (limit && answer.outcome.cycles_minimal) answer.cycles = answer.outcome.cycles_at_least;
}

Controller with_one_behaviour(const Outcome& outcome, const Budget& budget) {
  if (outcome.circuit) return {outcome.controller->signals, {}, outcome.circuit};
  return decided(*outcome.controller, budget);
}

WriteOptions write_options_for(const Outcome& outcome, const Specification& spec,
                               const Request& request, const Budget& budget) {
  const bool realizable = outcome.verdict == Verdict::realizable;
  const bool winner_is_moore = (spec.semantics == Semantics::moore) == realizable;
  WriteOptions options = write_options_of(realizable ? Player::system : Player::environment);
  options.semantics = winner_is_moore ? Semantics::moore : Semantics::mealy;
  options.verify = request.synthesis.verify && outcome.verified;
  options.readable = request.synthesis.readable;
  options.annotations = spec.annotations;
  if (request.monitor && realizable) {
    options.monitor = std::make_shared<Monitor>(assumption_monitor(spec, budget));
  }
  return options;
}

std::string origin_comment(const Request& request, const Specification& spec) {
  return origin_lines("// ", request.command_line, spec);
}

WrittenMachine write_delivery(const Delivery& delivery, const Controller& controller,
                              const std::optional<ParetoFront>& front, WriteOptions options,
                              const std::string& origin, const Budget& budget) {
  options.name = delivery.name.value_or(options.name);
  options.header_file = std::filesystem::path(delivery.header_path).filename().string();
  WrittenMachine file = write_machine(controller, delivery.format, options, budget);
  if (front && !front->points.empty())
    file.bytes = written_front(*front, delivery.format, options, budget);
  if (delivery.format == MachineFormat::verilog || delivery.format == MachineFormat::c) {
    file.bytes.insert(0, origin);
    if (!file.header.empty()) file.header.insert(0, origin);
  }
  return file;
}

void certify(const Outcome& outcome, const Specification& spec, const Request& request,
             OutputPlan& outputs, const Warn& warn, const Budget& budget) {
  CertificateReport report;
  outputs.write_folder([&](const std::string& draft) {
    report = draft_certificate(draft, spec, outcome, request.synthesis, budget);
    append_to(draft + "/origin.txt", framed(origin_lines("", request.command_line, spec)));
  });
  std::for_each(report.omissions.begin(), report.omissions.end(), warn);
}

std::vector<std::string> shortfalls_of(const Answer& answer) {
  std::vector<std::string> shortfalls;
  if (!answer.outcome.shortfall.empty()) shortfalls.push_back(answer.outcome.shortfall);
  const auto is_gates = [](const WrittenMachine& file) { return file.fell_back_to_gates; };
  if (std::any_of(answer.files.begin(), answer.files.end(), is_gates))
    shortfalls.emplace_back(fallen_back_to_gates);
  return shortfalls;
}

Answer unknown_answer(const std::string& reason) {
  Answer answer;
  answer.outcome.note = reason;
  return answer;
}

}  // namespace minsynth
