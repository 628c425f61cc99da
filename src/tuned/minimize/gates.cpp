#include "tuned/minimize/gates.h"

#include <memory>
#include <optional>
#include <utility>

#include "platform/shares.h"
#include "tuned/check/model_check.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/exact.h"
#include "tuned/circuit/reversal.h"
#include "tuned/rewrite/narrow_order.h"
#include "tuned/support/effort.h"

namespace minsynth {

GateMinimizer::GateMinimizer(const Controller& found, bool verify, const Specification& spec,
                             const Budget& budget)
    : best_(build_circuit(found, spec.semantics, budget, {true, verify})),
      budget_(budget),
      referee_(
          spec,
          [this](const Circuit& circuit, const Specification&, const Budget& share) {
            return checked(circuit, share);
          },
          budget,
          [this](const Circuit& circuit, Work allowance, const Budget& share) {
            return tested(circuit, allowance, share);
          }) {}

std::optional<Lasso> GateMinimizer::checked(const Circuit& circuit, const Budget& budget) {
  const Specification& spec = referee_.spec();
  assert_that(spec.semantics == Semantics::mealy || !has_path_from_input_to_output(circuit),
              "no output of a Moore circuit reads an input");
  if (order_.empty()) order_ = narrow_order(spec, budget_);
  Controller controller{spec.signals, {}, std::make_shared<const Circuit>(circuit)};
  for (const SignalId signal : order_) controller.variable_order.push_back(signal.index());
  const std::optional<Fault> fault = model_check(controller, spec, budget);
  if (!fault) return std::nullopt;
  return std::get<Violation>(*fault).word;  // A circuit can have no other fault.
}

std::optional<Lasso> GateMinimizer::tested(const Circuit& circuit, Work allowance,
                                           const Budget& budget) {
  if (!tester_) tester_.emplace(referee_.spec(), budget);
  return tester_->violation_by(circuit, referee_.truth(), allowance, budget);
}

bool GateMinimizer::is_minimal() const {
  assert_that(size_at_least_ <= best_.size(), "no correct circuit has a refuted size");
  return size_at_least_ == best_.size();
}

void GateMinimizer::add_draft(const Controller& controller) {
  drafts_.push_back(build_circuit(controller, referee_.spec().semantics, budget_));
  if (drafts_.back().size() < best_.size()) best_ = drafts_.back();
}

void GateMinimizer::try_reverse_order(Work allowance) {
  const auto draft = within(budget_, allowance,
                            [&](const Budget& share) { return in_reverse_order(best_, share); });
  if (!draft || draft->size() >= best_.size()) return;
  const auto is_wrong = within(budget_, effort::checking_a_reversal, [&](const Budget& share) {
    return checked(*draft, share).has_value();
  });
  if (!is_wrong) return;
  assert_that(!*is_wrong, "a circuit does the same in any order");
  best_ = drafts_.emplace_back(*draft);
}

void GateMinimizer::shrink(Circuit circuit, SearchEffort effort) {
  if (is_minimal()) return;
  const auto limit =
      limit_met_by([&] { shrink_by_local_search(circuit, referee_, dice_, effort, budget_); });
  if (circuit.size() <= best_.size()) best_ = std::move(circuit);
  if (limit) budget_.check();
}

void GateMinimizer::raise_bound(Work allowance) {
  within(budget_, allowance, [&](const Budget& share) {
    while (!is_minimal()) decide_next_shape(share);
    return true;
  });
}

void GateMinimizer::decide_next_shape(const Budget& budget) {
  if (auto circuit = circuit_of_shape(latches_, size_at_least_ - latches_, referee_, budget)) {
    best_ = std::move(*circuit);
  } else if (latches_++ == size_at_least_) {
    ++size_at_least_;
    latches_ = 0;
  }
}

void GateMinimizer::report_to(Outcome& outcome) const {
  const bool is_smaller = best_.size() < drafts_.front().size();
  outcome.circuit = std::make_shared<const Circuit>(is_smaller ? best_ : drafts_.front());
  outcome.gates_at_least = size_at_least_;
  outcome.gates_minimal = is_minimal();
  if (!is_smaller) return;
  outcome.controller = Controller{referee_.spec().signals, {}, outcome.circuit};
  outcome.states_minimal = outcome.cycles_minimal = outcome.cycles_unavoidable = false;
  outcome.cycles_at_least = 1;  // The bound was for machines with no more states than the draft.
}

}  // namespace minsynth
