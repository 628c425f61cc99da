#include "certify/certificate.h"

#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>
#include <utility>

#include "certify/certificate_text.h"
#include "io/machines/circuit_formats.h"
#include "model/elimination.h"
#include "platform/shares.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

/// Enough to write the machine that a search had found when its time was up.
constexpr Work certificate_grace = 5'000'000;
constexpr Work work_for_a_hint = 100'000'000;
/// The auditor counts cycles one by one, so more are claimed only if they are claimed minimal.
constexpr std::uint64_t max_cycles_worth_claiming = 10'000;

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
                    const Controller& evidence, const Budget& budget)
      : spec_(spec),
        outcome_(outcome),
        budget_(budget),
        text_(with_certificate_grace(
            budget, [&](const Budget& b) { return CertificateText(spec, b, evidence); })),
        folder_(folder + "/") {}

  CertificateReport write(const Controller& controller) {
    report_.claims.emplace_back(for_environment() ? "unrealizable" : "realizable");
    const bool has_circuit = controller.circuit != nullptr;
    const auto spell = [&](const Budget& budget) {
      return has_circuit ? write_aiger(*controller.circuit, controller.signals, false, budget)
                         : text_.machine_file(controller, budget);
    };
    append_to(folder_ + (has_circuit ? "circuit.aag" : "machine.txt"),
              with_certificate_grace(budget_, spell));
    if (controller.parts.size() == 1) claim_size_of(controller.parts.front());
    std::vector<std::size_t> ignored;
    if (for_environment() && !has_circuit) {
      limit_met_by([&] {
        ignored = conjuncts_beside_the_point(spec_, controller, Share(budget_, work_for_a_hint));
      });
    }
    append_to(folder_ + "claims.txt", text_.claims_file(report_.claims, has_circuit, ignored));
    return report_;
  }

 private:
  bool for_environment() const { return outcome_.verdict == Verdict::unrealizable; }

  void claim_size_of(const Machine& machine) {
    const std::size_t states = machine.size();
    const std::optional<std::uint64_t> cycles = cycles_to_claim(machine);
    report_.claims.push_back("states " + std::to_string(states));
    if (cycles) report_.claims.push_back("cycles " + std::to_string(*cycles));
    if (outcome_.states_minimal) {
      try_to_claim("states", [&] {
        if (states > 1) refute("fewer-states", machine, states - 1, std::nullopt);
      });
    }
    if (outcome_.cycles_minimal) {
      try_to_claim("cycles", [&] {
        if (!cycles) throw TooLarge("there are too many to count");
        if (*cycles > 1) refute("fewer-cycles", machine, states, *cycles - 1);
      });
    }
  }

  std::optional<std::uint64_t> cycles_to_claim(const Machine& machine) const {
    const std::uint64_t cap = outcome_.cycles_minimal ? UINT64_MAX : max_cycles_worth_claiming + 1;
    const auto cycles = within(Budget(), certificate_grace, [&](const Budget& share) {
      return count_cycles(state_graph(machine), share, cap);
    });
    return cycles == cap ? std::nullopt : cycles;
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
    if (!search_) search_.emplace(spec_, for_environment(), machine, budget_);
    const Refutation refutation = search_->refute(states, cycles);
    const std::string text = text_.refutation_file(refutation, budget_);
    OutputPlan files({{"the proof", folder_ + name + ".lrat"}}, {});  // so that half a proof goes
    files.write_file(folder_ + name + ".lrat", [&](std::ostream& proof) {
      write_proof(proof, refutation.problem, budget_);
      return true;
    });
    files.commit();
    append_to(folder_ + name + ".txt", text);
  }

  const Specification& spec_;
  const Outcome& outcome_;
  Budget budget_;
  CertificateText text_;
  std::string folder_;
  std::optional<RefutationSearch> search_;
  CertificateReport report_;
};

}  // namespace

FolderKind certificate_folder_kind() {
  const auto owns_file = [](const std::string& name) {
    return name == "claims.txt" || name == "machine.txt" || name == "fewer-states.txt" ||
           name == "fewer-states.lrat" || name == "fewer-cycles.txt" ||
           name == "fewer-cycles.lrat" || name == "circuit.aag" || name == "origin.txt";
  };
  return {"a certificate", "claims.txt", std::string(certificate_marker), owns_file};
}

CertificateReport draft_certificate(const std::string& folder, const Specification& spec,
                                    const Outcome& outcome, const Budget& budget) {
  if (!outcome.controller) throw InputError("there is no machine to certify");
  const Specification plain = with_certificate_grace(
      budget, [&](const Budget& share) { return for_the_core(spec, share); });
  Controller controller = *outcome.controller;
  // Sizes are claimed for one machine only.
  if (!controller.circuit && controller.parts.size() != 1 &&
      (outcome.states_minimal || outcome.cycles_minimal)) {
    const auto product = [&](const Budget& b) { return flatten(controller, b); };
    controller = as_controller(with_certificate_grace(budget, product));
  }
  return CertificateWriter(folder, plain, outcome, controller, budget).write(controller);
}

}  // namespace minsynth
