#include "certify/certificate.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include "certify/certificate_text.h"
#include "certify/evidence.h"
#include "model/annotations.h"
#include "model/elimination.h"
#include "platform/shares.h"
#include "tuned/circuit/blind.h"
#include "tuned/circuit/build.h"
#include "tuned/machine/cycles.h"
#include "tuned/monitor/timers.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// Enough to write the machine that a search had found when its time was up.
constexpr Work certificate_grace = 5'000'000;
constexpr Work work_worth_threads = 10'000'000;
constexpr Work work_for_a_hint = 100'000'000;
/// The auditor counts cycles one by one, so it gets no larger number than these to check.
constexpr std::uint64_t max_cycles_worth_claiming = 10'000;
constexpr std::uint64_t max_fewest_cycles_claimed = 1'000'000;
/// Outside checkers can read a refutation too, so that is the evidence while it is sure to be
/// short.
constexpr std::size_t max_states_always_refuted = 6;
constexpr std::uint64_t max_cycles_always_refuted = 64;

/// The result of `task`, which gets a moment more if `budget` runs out or has run out.
template <class Task>
auto with_certificate_grace(const Budget& budget, Task task) {
  try {
    return task(budget);
  } catch (const LimitReached&) {
    if (auto result = within(Budget(), certificate_grace, task)) return *std::move(result);
    throw;
  }
}

class CertificateWriter {
 public:
  CertificateWriter(const std::string& folder, const Specification& spec, const Outcome& outcome,
                    const SynthesisOptions& options, const Controller& evidence, ProblemForm form,
                    const Budget& budget)
      : spec_(spec),
        outcome_(outcome),
        options_(options),
        form_(form),
        budget_(budget),
        text_(with_certificate_grace(
            budget, [&](const Budget& b) { return CertificateText(spec, b, evidence, form); })),
        folder_(folder + "/") {}

  CertificateReport write(const Controller& controller) {
    report_.claims.emplace_back(for_environment() ? "unrealizable" : "realizable");
    const bool has_circuit = controller.circuit != nullptr;
    const auto spell = [&](const Budget& budget) {
      return has_circuit ? CertificateText::circuit_file(controller, budget)
                         : text_.machine_file(controller, budget);
    };
    append_to(folder_ + (has_circuit ? "circuit.aag" : "machine.txt"),
              with_certificate_grace(budget_, spell));
    if (controller.parts.size() == 1) claim_size_of(controller.parts.front());
    std::vector<std::size_t> ignored;
    if (form_ == ProblemForm::source) {
      append_to(folder_ + "specification.tlsf", annotations_of(spec_).tlsf_source->bytes);
    } else if (for_environment() && !has_circuit) {
      limit_met_by([&] {
        ignored = conjuncts_beside_the_point(spec_, controller, Share(budget_, work_for_a_hint));
      });
    }
    append_to(folder_ + "claims.txt", text_.claims_file(report_.claims, has_circuit, ignored));
    search_.reset();
    if (const auto limit = add_evidence(folder_, budget_))
      report_.omissions.push_back(
          "the certificate leaves part of the proof to the auditor's search: " + *limit);
    return report_;
  }

 private:
  bool for_environment() const { return outcome_.verdict == Verdict::unrealizable; }

  void claim_size_of(const Machine& machine) {
    const std::size_t states = machine.size();
    const std::optional<std::uint64_t> cycles = cycles_to_claim(machine);
    report_.claims.push_back("states " + std::to_string(states));
    if (cycles) report_.claims.push_back("cycles " + std::to_string(*cycles));
    const bool has_fewest_cycles = outcome_.cycles_minimal || outcome_.cycles_unavoidable;
    const bool is_small =
        states <= max_states_always_refuted &&
        (!has_fewest_cycles || cycles.value_or(UINT64_MAX) <= max_cycles_always_refuted);
    Separation separation;
    if (outcome_.states_minimal) {
      try_to_claim("states", [&] {
        if (!is_small) separation = write_separation(machine, has_fewest_cycles);
        if (separation.states_at_least < states)
          refute("fewer-states", machine, states - 1, std::nullopt);
      });
    }
    if (has_fewest_cycles) {
      try_to_claim("cycles", [&] {
        if (separation.forces_all_cycles) return;
        if (!cycles) throw TooLarge("there are too many to count");
        if (*cycles > 1) refute("fewer-cycles", machine, states, *cycles - 1);
      });
    }
  }

  /// It is written only if it separates all states.
  Separation write_separation(const Machine& machine, bool with_edges) const {
    if (!options_.bounded.speedups.separation) return {};
    // It is worth as much work as the clauses of a refutation would take.
    const Work states = std::min<Work>(machine.size(), effort::states_beyond_refutation);
    const Work allowance =
        work_to_separate(machine) + effort::refutation_per_triple * states * states * states;
    auto found = within(budget_, allowance, [&](const Budget& share) {
      return separate(with_edges ? Separate::states_and_edges : Separate::states, machine, spec_,
                      outcome_.histories, share);
    });
    if (!found || found->states_at_least < machine.size()) return {};
    append_to(folder_ + "separation.txt", text_.separation_file(*found, machine, budget_));
    return *std::move(found);
  }

  std::optional<std::uint64_t> cycles_to_claim(const Machine& machine) const {
    const std::uint64_t most =
        outcome_.cycles_minimal ? max_fewest_cycles_claimed : max_cycles_worth_claiming;
    const auto cycles = within(Budget(), certificate_grace, [&](const Budget& share) {
      return count_cycles(state_graph(machine), share, most + 1);
    });
    return cycles > most ? std::nullopt : cycles;
  }

  template <class Proof>
  void try_to_claim(const std::string& measure, Proof prove) {
    if (const auto limit = limit_met_by(prove)) return omit(measure, *limit);
    report_.claims.push_back("minimal-" + measure);
  }

  void omit(const std::string& measure, const std::string& reason) {
    // The search may have been stopped halfway through a step.
    search_.reset();
    report_.omissions.push_back("the certificate does not claim that the " + measure +
                                " are fewest: " + reason);
  }

  void refute(const std::string& name, const Machine& machine, std::size_t states,
              std::optional<std::uint64_t> cycles) {
    budget_.check();
    if (!search_) search_.emplace(spec_, for_environment(), machine, options_.jobs, budget_);
    const Work before = budget_.spent();
    const Refutation refutation = search_->refute(states, cycles);
    // A short proof is the same on every machine.
    const unsigned jobs = budget_.spent() - before > work_worth_threads ? options_.jobs : 1;
    const std::string text = text_.refutation_file(refutation, budget_);
    OutputPlan files({{"the proof", folder_ + name + ".lrat"}}, {});  // so that half a proof goes
    files.write_file(folder_ + name + ".lrat", [&](std::ostream& proof) {
      write_proof(proof, refutation.problem, jobs, budget_);
      return true;
    });
    files.commit();
    append_to(folder_ + name + ".txt", text);
  }

  const Specification& spec_;
  const Outcome& outcome_;
  const SynthesisOptions& options_;
  ProblemForm form_;
  Budget budget_;
  CertificateText text_;
  std::string folder_;
  std::optional<RefutationSearch> search_;
  CertificateReport report_;
};

/// One that a generator spelt out with X does not count: the auditor reads that best as a formula.
bool has_long_window(const Specification& spec, const Budget& budget) {
  const std::shared_ptr<const TlsfSource>& source = annotations_of(spec).tlsf_source;
  const auto has = [&](const char* text) { return source->bytes.find(text) != std::string::npos; };
  return source && (has("F[") || has("G[")) &&
         longest_timer(spec, budget) >= effort::timer_worth_guessing;
}

/// Only the source has the types, the locals and the past, and spells out no timer. But the
/// evidence for a minimum, and the hints for a counter-strategy, name positions in a formula.
ProblemForm form_for(const Specification& spec, const Outcome& outcome,
                     const Controller& controller, const Budget& budget) {
  if (outcome.states_minimal || outcome.cycles_minimal) return ProblemForm::formula;
  const auto is_more_than_bits = [](const Variable& it) {
    return it.is_local || has_numeric_value(it);
  };
  const std::vector<Variable>& variables = annotations_of(spec).variables;
  const bool counts = !controller.counter_bits.empty() || has_long_window(spec, budget);
  const bool gains = counts || std::any_of(variables.begin(), variables.end(), is_more_than_bits);
  const bool is_wanted = needs_registers(spec) || (gains && outcome.verdict == Verdict::realizable);
  return is_wanted && auditor_reads_source_of(spec) ? ProblemForm::source : ProblemForm::formula;
}

/// The auditor tests on a circuit what the outputs see, and sizes on one machine.
Controller in_certified_form(const Specification& spec, const Outcome& outcome,
                             const Budget& budget) {
  const Controller& controller = *outcome.controller;
  const Observation& observation = annotations_of(spec).observation;
  if (observation.is_partial()) {
    const Circuit circuit = build_circuit(controller, spec.semantics, budget);
    return {controller.signals,
            {},
            std::make_shared<Circuit>(blinded(circuit, controller.signals, observation, budget))};
  }
  const bool has_minimum = outcome.states_minimal || outcome.cycles_minimal;
  if (controller.circuit || controller.parts.size() == 1 || !has_minimum) return controller;
  return as_controller(flatten(controller, budget));
}

}  // namespace

FolderKind certificate_folder_kind() {
  const auto owns_file = [](const std::string& name) {
    return name == "claims.txt" || name == "machine.txt" || name == "fewer-states.txt" ||
           name == "fewer-states.lrat" || name == "fewer-cycles.txt" ||
           name == "fewer-cycles.lrat" || name == "circuit.aag" || name == "origin.txt" ||
           name == "specification.tlsf" || name == "evidence.txt" || name == "separation.txt";
  };
  return {"a certificate", "claims.txt", std::string(certificate_marker), owns_file};
}

CertificateReport draft_certificate(const std::string& folder, const Specification& spec,
                                    const Outcome& outcome, const SynthesisOptions& options,
                                    const Budget& budget) {
  const Annotations& annotations = annotations_of(spec);
  if (annotations.observation.is_partial() && outcome.verdict == Verdict::unrealizable)
    throw TooLarge(
        "under --unobservable-ins or --independent, the environment need not have a machine");
  if (!outcome.controller) throw InputError("there is no machine to certify");
  Outcome claimed = outcome;
  const bool is_narrowed = annotations.observation.is_partial() || !annotations.wishes.empty();
  if (is_narrowed)
    claimed.states_minimal = claimed.cycles_minimal = claimed.cycles_unavoidable = false;
  const ProblemForm form = with_certificate_grace(budget, [&](const Budget& share) {
    return form_for(spec, claimed, *outcome.controller, share);
  });
  const Specification stated =
      form == ProblemForm::source ? spec : with_certificate_grace(budget, [&](const Budget& share) {
        return for_the_core(spec, share);
      });
  const Controller controller = with_certificate_grace(
      budget, [&](const Budget& share) { return in_certified_form(spec, claimed, share); });
  CertificateReport report =
      CertificateWriter(folder, stated, claimed, options, controller, form, budget)
          .write(controller);
  if (is_narrowed && (outcome.states_minimal || outcome.cycles_minimal)) {
    report.omissions.emplace_back(
        "the certificate claims no minimum, since wishes or restrictions may rule out smaller "
        "solutions");
  }
  return report;
}

}  // namespace minsynth
