#include "embed/job.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certificate.h"
#include "core/support/text.h"
#include "diagnose/monitor.h"
#include "io/machines/machine_reader.h"
#include "io/machines/traces.h"
#include "request/findings.h"
#include "request/judgement.h"
#include "spec/spelling.h"

namespace minsynth {
namespace {

/// The command line needs these to name what a function of the interface takes or leaves.
constexpr std::array<std::string_view, 6> options_that_are_arguments = {
    "--formula", "--file", "--tlsf", "--aiger", "--dot", "--realizability"};

std::vector<Option> job_options() {
  std::vector<Option> options{wish_option()};
  for (const OptionGroup& group : {specification_options(), observation_options(), search_options(),
                                   machine_options(), limit_options()}) {
    for (const Option& option : group.options) {
      const auto& refused = options_that_are_arguments;
      if (std::find(refused.begin(), refused.end(), option.name) == refused.end())
        options.push_back(option);
    }
  }
  return options;
}

/// --format tells the search which form to make small. Any format can be written afterwards.
Request job_request(const Arguments& arguments) {
  Request request = arguments.has("--format") ? request_of(arguments) : open_request_of(arguments);
  request.deliveries.clear();
  return request;
}

/// `controller` on `ports` alone, which its further inputs follow. Those stand for values that
/// nobody sets, so 0 will do.
Controller without_free_inputs(const Controller& controller, const Signals& ports) {
  if (controller.signals.size() == ports.size()) return controller;
  const Simulator built(controller, Budget());
  const std::size_t inputs = ports.inputs().size();
  std::vector<Wire> wiring(built.circuit().input_count(), Wire::constant(false));
  for (std::size_t input = 0; input < inputs; ++input) wiring[input] = Aig::source(input);
  Circuit circuit{Aig(inputs + built.circuit().latch_count()), {}, {}};
  circuit.outputs = insert_circuit(built.circuit(), wiring, inputs, circuit);
  return {ports, {}, std::make_shared<Circuit>(std::move(circuit))};
}

}  // namespace

Option job_option(const std::string& name) {
  std::vector<std::string> names;
  for (const Option& option : job_options()) {
    if (option.name == name) return option;
    names.emplace_back(option.name);
  }
  throw UsageError("a job has no option " + in_quotes(name) + did_you_mean(name, names));
}

void Job::forget() noexcept {
  result_.reset();
  texts_ = {};
}

const Job::Result& Job::required_result() const {
  if (!result_) throw InputError(no_machine);
  return *result_;
}

Warn Job::warner() {
  return [this](const std::string& warning) { texts_.warnings += warning + '\n'; };
}

Specification Job::read(const std::string& text, bool is_formula, const Arguments& arguments,
                        const Budget& budget) {
  const NamedText named{"<text>", text};
  // Without any list, all signals of a formula are inputs.
  Specification spec =
      is_formula || gives_signals(arguments)
          ? requested_formula(named, arguments, Sides::are_ignored, warner(), budget)
          : requested_specification(named, arguments, warner(), budget);
  restrict_observation(spec, arguments);
  return spec;
}

/// Limits belong to the search. The machine that it leaves is made ready to run in any case.
void Job::keep(const Specification& spec, const Request& request, Answer answer) {
  const Budget unlimited;
  const WriteOptions style = write_options_for(answer.outcome, spec, request, unlimited);
  const Controller controller = with_one_behaviour(answer.outcome, unlimited);
  result_ = Result{spec,  request,    std::move(answer),
                   style, controller, Instance(controller, style, unlimited)};
}

void Job::keep_foreign(const Controller& controller, const Specification& spec, bool is_verified) {
  for (const Machine& part : controller.parts) part.bdds->set_budget(Budget());
  Answer answer;
  answer.outcome.verdict = Verdict::realizable;
  answer.outcome.controller = without_free_inputs(controller, spec.signals);
  answer.outcome.verified = is_verified;
  Request request;
  request.command_line = {"minsynth", is_verified ? "check" : "simulate"};
  // Only a check shows that the machine is of the kind that the specification asks for.
  Specification ports = spec;
  if (!is_verified) ports.semantics = Semantics::mealy;
  keep(ports, request, std::move(answer));
}

Verdict Job::synthesize(const std::string& text, bool is_formula, const Arguments& arguments,
                        const Budget& budget) {
  const Request request = job_request(arguments);
  return synthesize(read(text, is_formula, arguments, budget), request, budget);
}

Verdict Job::synthesize(Specification spec, const Request& request, const Budget& budget) {
  grant_wishes(spec, request.synthesis, warner(), budget);
  Answer answer = answer_request(spec, request, budget);
  const Verdict verdict = answer.outcome.verdict;
  texts_.note = answer.outcome.note;
  texts_.report = verdict_word(verdict) + '\n';
  for (const std::string& shortfall : shortfalls_of(answer)) warner()(shortfall);
  if (verdict == Verdict::unknown || !answer.outcome.controller) return verdict;
  keep(spec, request, std::move(answer));
  result_->is_synthesized = true;
  return verdict;
}

Verdict Job::diagnose(const std::string& text, const Arguments& arguments, const Budget& budget) {
  const Specification spec = read(text, false, arguments, budget);
  Diagnosis diagnosis = minsynth::diagnose(spec, budget);
  if (diagnosis.play) texts_.trace = write_trace(diagnosis.play->word, spec, "");
  texts_.report = diagnosis_in_words(diagnosis, spec);
  if (diagnosis.note.empty()) texts_.report += advice_in_words(diagnosis, spec, budget);
  texts_.note = diagnosis.note;
  return diagnosis.verdict;
}

bool Job::check(const std::string& text, const NamedText& machine, const Arguments& arguments,
                const Budget& budget) {
  const Player owner = arguments.has("--counter-strategy") ? Player::environment : Player::system;
  const Judgement judgement = judge(machine, owner, read(text, false, arguments, budget), budget);
  if (judgement.violation) texts_.trace = write_trace(*judgement.violation, judgement.spec, "");
  texts_.report = judgement.report;
  if (!judgement.is_satisfied) return false;
  Specification ports = judgement.spec;
  ports.signals = judgement.ports;
  keep_foreign(judgement.controller, ports, true);
  return true;
}

void Job::load(const std::optional<std::string>& text, const NamedText& machine,
               const Arguments& arguments, const Budget& budget) {
  Specification ports;
  if (text) {
    ports = read(*text, false, arguments, budget);
    admit_alarm(ports, machine.bytes);
  }
  const Controller controller = text
                                    ? read_machine(machine.name, machine.bytes, ports, budget, true)
                                    : read_machine(machine.name, machine.bytes, budget, true);
  if (!text) ports.signals = controller.signals;
  keep_foreign(controller, ports, false);
}

std::string Job::write(const std::string& format, const Arguments& arguments,
                       const Budget& budget) {
  const Result& kept = required_result();
  const bool is_header = format == "h";
  const auto known = is_header ? MachineFormat::c : machine_format_named(format);
  if (!known) throw InputError("there is no format " + in_quotes(format));
  WriteOptions style = kept.style;
  style.readable = arguments.has("--readable");
  if (is_header && (!style.readable || kept.answer.front))
    throw UsageError("only the C of --readable has a header, and only for one machine");

  Delivery delivery;
  delivery.format = *known;
  delivery.name = arguments.value("--name").value_or(style.name);
  if (is_header) delivery.header_path = *delivery.name + ".h";
  WrittenMachine file = write_delivery(delivery, kept.controller, kept.answer.front, style,
                                       origin_comment(kept.request, kept.spec), budget);
  if (file.fell_back_to_gates) warner()(fallen_back_to_gates);
  return std::move(is_header ? file.header : file.bytes);
}

void Job::certify(const std::string& folder, const Budget& budget) {
  const Result& kept = required_result();
  if (!kept.is_synthesized)
    throw UsageError("a certificate is for a machine that was synthesized, and this one was read");
  OutputPlan outputs({{"the certificate", folder, certificate_folder_kind()}}, {});
  minsynth::certify(kept.answer.outcome, kept.spec, kept.request, outputs, warner(), budget);
  outputs.install();
  outputs.commit();
}

}  // namespace minsynth
