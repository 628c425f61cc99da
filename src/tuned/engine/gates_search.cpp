#include "tuned/engine/gates_search.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "tuned/check/model_check.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/exact.h"
#include "tuned/circuit/local_search.h"

namespace minsynth {
namespace {

std::optional<Lasso> violation_by(const Circuit& circuit, const Specification& spec,
                                  const Budget& budget) {
  assert_that(spec.semantics == Semantics::mealy || !has_path_from_input_to_output(circuit),
              "no output of a Moore circuit reads an input");
  const Controller controller{spec.signals, {}, std::make_shared<const Circuit>(circuit)};
  const std::optional<Fault> fault = model_check(controller, spec, budget);
  if (!fault) return std::nullopt;
  return std::get<Violation>(*fault).word;  // A circuit can have no other fault.
}

class GatesSearch {
 public:
  GatesSearch(const Controller& found, bool verify, const Specification& spec, const Budget& budget)
      : best_(build_circuit(found, spec.semantics, budget, {true, verify})),
        budget_(budget),
        referee_(spec, violation_by, budget) {
    if (found.circuit) answered_.insert(Engine::symbolic);
  }

  void report_to(Outcome& outcome) const {
    const bool is_smaller = best_.size() < drafts_.front().size();
    outcome.circuit = std::make_shared<const Circuit>(is_smaller ? best_ : drafts_.front());
    outcome.gates_at_least = size_at_least_;
    outcome.gates_minimal = !is_open();
    if (!is_smaller) return;
    outcome.controller = Controller{referee_.spec().signals, {}, outcome.circuit};
    outcome.states_minimal = outcome.cycles_minimal = false;
    outcome.cycles_at_least = 1;  // The bound was for machines with no more states than the draft.
  }

  /// The effort follows the work so far and what there is to gain. The symbolic engine keeps the
  /// requirements' states apart, so its draft may be small where that of a machine is large. A
  /// controller in many parts has them apart already.
  void shrink_briefly(std::size_t parts) {
    constexpr std::size_t many_parts = 200;
    constexpr std::size_t small = 12;
    constexpr std::size_t too_large = 150;
    const Work so_far = budget_.spent();
    if (best_.size() > small && parts < many_parts) {
      ask_for_draft(Engine::symbolic, std::min(4 * so_far, 800'000 + Work{4000} * best_.size()));
    }
    const Work most = 600'000 + so_far / 16;
    if (best_.size() < too_large)
      shrink(best_, {most, std::min(most, Work{16'000} * best_.size())});
  }

  void shrink(Circuit circuit, SearchEffort effort) {
    const auto limit =
        limit_met_by([&] { shrink_by_local_search(circuit, referee_, dice_, effort, budget_); });
    if (circuit.size() <= best_.size()) best_ = std::move(circuit);
    if (limit) budget_.check();
  }

  void run_until_minimal() {
    constexpr Work first_turn = 200'000;
    constexpr std::size_t provable_gap = 4;
    constexpr Work longest_turn = Work{1} << 48U;
    std::size_t round = 0;
    for (Work turn = first_turn; is_open(); turn = std::min(longest_turn, turn + turn / 2)) {
      budget_.report(counted(best_.latch_count(), "latch") + " and " +
                     counted(best_.logic.gate_count(), "gate") + "; together at least " +
                     std::to_string(size_at_least_));
      const bool is_in_reach = best_.size() <= size_at_least_ + provable_gap;
      within(budget_, is_in_reach ? 4 * turn : turn / 8, [&](const Budget& share) {
        while (is_open()) decide_next_shape(share);
        return true;
      });
      if (is_open()) shrink(best_, {turn, turn});
      // Local search seldom leaves its state encoding, so it also starts afresh.
      for (const Engine engine : {Engine::symbolic, Engine::bounded, Engine::game}) {
        if (is_open() && ask_for_draft(engine, turn / 2)) shrink(drafts_.back(), {2 * turn, turn});
      }
      if (is_open()) shrink(drafts_[round++ % drafts_.size()], {turn, turn / 4});
    }
  }

 private:
  bool is_open() const {
    assert_that(size_at_least_ <= best_.size(), "no correct circuit has a refuted size");
    return size_at_least_ < best_.size();
  }

  /// Whether `engine` has now added its draft, which has passed the model checker.
  bool ask_for_draft(Engine engine, Work allowance) {
    if (answered_.count(engine) != 0) return false;
    SynthesisOptions options;
    options.engine = engine;
    options.accepts_circuit = true;
    options.bounded.speedups.game_engine = false;
    const Specification& spec = referee_.spec();
    const Outcome outcome = synthesize(spec, options, budget_.share(allowance));
    assert_that(outcome.verdict != Verdict::unrealizable, "all engines give the same verdict");
    if (!outcome.verified) return false;
    answered_.insert(engine);
    drafts_.push_back(build_circuit(*outcome.controller, spec.semantics, budget_));
    if (drafts_.back().size() < best_.size()) best_ = drafts_.back();
    return true;
  }

  void decide_next_shape(const Budget& budget) {
    if (auto circuit = circuit_of_shape(latches_, size_at_least_ - latches_, referee_, budget)) {
      best_ = std::move(*circuit);
    } else if (latches_++ == size_at_least_) {
      ++size_at_least_;
      latches_ = 0;
    }
  }

  Circuit best_;
  const Budget& budget_;
  std::vector<Circuit> drafts_{best_};
  std::set<Engine> answered_;
  Referee referee_;
  Dice dice_;
  /// Every smaller size has been refuted in all its shapes.
  std::size_t size_at_least_ = 0;
  /// At that size, all shapes with fewer latches have been refuted.
  std::size_t latches_ = 0;
};

}  // namespace

void search_for_circuit(Outcome& outcome, const Specification& spec,
                        const SynthesisOptions& options, const Budget& budget) {
  if (outcome.verdict != Verdict::realizable || !outcome.controller) return;
  if (spec.formula.height() > max_formula_height) return;  // a timer that no trial would outlast
  const bool is_objective = options.bounded.objective.kind == Objective::Kind::gates;
  std::optional<GatesSearch> search;
  const auto limit = limit_met_by([&] {
    search.emplace(*outcome.controller, options.verify, spec, budget);
    search->shrink_briefly(outcome.controller->parts.size());
    if (is_objective) search->run_until_minimal();
  });
  if (limit && is_objective && outcome.note.empty()) outcome.note = *limit;
  if (search) search->report_to(outcome);
}

}  // namespace minsynth
