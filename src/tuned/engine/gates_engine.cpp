#include "tuned/engine/gates_engine.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>

#include "core/support/text.h"
#include "platform/shares.h"
#include "tuned/engine/portfolio.h"
#include "tuned/minimize/gates.h"
#include "tuned/monitor/timers.h"
#include "tuned/record/record.h"
#include "tuned/solve/bounded_solver.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

class GatesEngine {
 public:
  GatesEngine(const Controller& found, const SynthesisOptions& options, const Specification& spec,
              const Budget& budget)
      : minimizer(found, options.verify, spec, budget),
        spec_(spec),
        speedups_(options.bounded.speedups),
        budget_(budget) {
    if (found.circuit) answered_.insert(Engine::symbolic);
  }

  /// The effort follows the work so far and what there is to gain. The symbolic solver keeps the
  /// requirements' states apart, so its draft may be small where that of a machine is large.
  void shrink_briefly(std::size_t parts) {
    const Work so_far = budget_.spent();
    if (size() > effort::size_worth_a_second_draft && parts < effort::parts_that_need_no_draft) {
      const Work worth = effort::least_for_a_draft + effort::draft_per_gate * size();
      ask_for_draft(Engine::symbolic, std::min(4 * so_far, worth));
    }
    if (size() > effort::size_worth_a_second_draft)
      minimizer.try_reverse_order(effort::reversal_per_gate * size());
    const bool has_timers = longest_timer(spec_, budget_) >= effort::timer_worth_guessing;
    if (size() >=
        (has_timers ? effort::size_beyond_search_with_timers : effort::size_beyond_brief_search))
      return;
    const Work most =
        std::min(effort::most_for_gate_search,
                 effort::brief_gate_search + so_far / 16 + effort::gate_search_per_gate * size());
    minimizer.shrink(minimizer.best(), {most, std::min(most, effort::patience_per_gate * size())});
  }

  void run_until_minimal() {
    constexpr Work longest_turn = Budget::unlimited_work / 8;
    Work turn = effort::first_turn;
    for (std::size_t round = 0; !minimizer.is_minimal(); ++round) {
      budget_.report(counted(minimizer.best().latch_count(), "latch") + " and " +
                     counted(minimizer.best().logic.gate_count(), "gate") + "; together at least " +
                     std::to_string(minimizer.size_at_least()));
      const bool is_in_reach = size() <= minimizer.size_at_least() + effort::provable_gap;
      minimizer.raise_bound(is_in_reach ? 4 * turn : turn / 8);
      minimizer.shrink(minimizer.best(), {turn, turn});
      for (const Engine engine : {Engine::symbolic, Engine::bounded, Engine::game}) {
        if (ask_for_draft(engine, turn / 2))
          minimizer.shrink(minimizer.drafts().back(), {2 * turn, turn});
      }
      minimizer.shrink(minimizer.drafts()[round % minimizer.drafts().size()], {turn, turn / 4});
      turn = std::min(longest_turn, turn + turn / 2);
    }
  }

  GateMinimizer minimizer;

 private:
  std::size_t size() const { return minimizer.best().size(); }

  /// Whether `engine` has now added its draft, which has passed the model checker.
  bool ask_for_draft(Engine engine, Work allowance) {
    if (engine == Engine::symbolic && !speedups_.symbolic_game) return false;
    if (minimizer.is_minimal() || answered_.count(engine) != 0) return false;
    SynthesisOptions options;
    options.engine = engine;
    options.accepts_circuit = true;
    options.bounded.speedups = speedups_;
    const auto draft = within(budget_, allowance, [&](const Budget& share) {
      const std::optional<Strategy> strategy =
          engine == Engine::bounded
              ? BoundedSolver(Player::system, spec_, options.bounded, share).solve()
              : strategy_by_portfolio(spec_, options, share);
      assert_that(strategy && strategy->winner == Player::system, "all solvers agree on a verdict");
      Record record(spec_, options);
      record.hold(*strategy);
      record.verify(share);
      return record.outcome().controller.value();
    });
    if (!draft) return false;
    answered_.insert(engine);
    minimizer.add_draft(*draft);
    return true;
  }

  const Specification& spec_;
  Speedups speedups_;
  const Budget& budget_;
  std::set<Engine> answered_;
};

}  // namespace

void search_for_circuit(Outcome& outcome, const Specification& spec,
                        const SynthesisOptions& options, const Budget& budget) {
  if (outcome.verdict != Verdict::realizable || !outcome.controller) return;
  if (spec.formula.height() > max_formula_height) return;  // a timer that no trial would outlast
  const bool is_objective = options.bounded.objective.kind == Objective::Kind::gates;
  std::optional<GatesEngine> search;
  const auto limit = limit_met_by([&] {
    search.emplace(*outcome.controller, options, spec, budget);
    search->shrink_briefly(outcome.controller->parts.size());
    if (is_objective) search->run_until_minimal();
  });
  if (limit && is_objective && outcome.note.empty()) outcome.note = *limit;
  if (search) search->minimizer.report_to(outcome);
}

}  // namespace minsynth
