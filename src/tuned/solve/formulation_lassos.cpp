/// Bounded synthesis without an automaton, for formulas whose tableau is too large.
///
/// Each candidate goes to the model checker. The inputs of a counterexample are a lasso, along
/// which the unknown machine is unrolled, and the formula must hold on that run (lasso_truth.h).
/// Every correct machine meets these constraints, and the candidate does not. There are finitely
/// many candidates, so the search ends; but it learns little from each, and suits few states only.
#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "tuned/check/model_check.h"
#include "tuned/circuit/lasso_truth.h"
#include "tuned/encode/generalize.h"
#include "tuned/encode/totalizer.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/rewrite/simplify.h"
#include "tuned/solve/formulation.h"

namespace minsynth {
namespace {

class LassoFormulation : public Formulation {
 public:
  LassoFormulation(Specification spec, Budget budget)
      : spec_(std::move(spec)),
        budget_(std::move(budget)),
        truth_(observed(simplify(spec_.formula, budget_), spec_, budget_)) {}

  void encode(std::size_t states, ClauseSink& sink) override {
    sink_ = &sink;
    algebra_.emplace(sink);
    unknown_.emplace(spec_.signals, spec_.semantics, states, sink);
    required_ = 0;
    column_of(Letter(spec_.signals.size(), false));
  }

  std::vector<Literal> catch_up() override {
    while (required_ < lassos_.size()) require(lassos_[required_++]);
    return {};
  }

  const UnknownMachine& unknown() const override { return *unknown_; }

  std::optional<Machine> examine(const SatSolver& solver, bool /*keep_graph*/) override {
    const auto bdds =
        std::make_shared<BddManager>(spec_.signals.size(), signal_order(spec_), budget_);
    Machine candidate = machine_around(unknown_->table_in(solver), spec_.signals, bdds);
    // A violation on letters that have a column already tells most, so those are tried first.
    Formula listed = spec_.store->constant(false);
    for (const Letter& letter : unknown_->letters()) {
      std::vector<Formula> values;
      for (const SignalId input : spec_.signals.inputs())
        values.push_back(letter[input] ? spec_.store->signal(input) : !spec_.store->signal(input));
      listed = listed | spec_.store->all_of(values);
    }
    for (const Formula goal : {eventually(!listed) | spec_.formula, spec_.formula}) {
      const auto fault = model_check(as_controller(candidate), with_formula(spec_, goal), budget_);
      if (!fault) continue;
      const Lasso& word = std::get<Violation>(*fault).word;
      lassos_.push_back(with_observers_run(word, spec_.formula, observers_of(spec_), budget_));
      return std::nullopt;
    }
    return candidate;
  }

 private:
  InputLetterId column_of(Letter letter) {
    letter.resize(spec_.signals.size());
    for (const SignalId output : spec_.signals.outputs()) letter[output] = false;
    for (const InputLetterId column : unknown_->letters().ids()) {
      if (unknown_->letters()[column] == letter) return column;
    }
    const InputLetterId column = unknown_->add_letter(letter);
    for (const StateId state : unknown_->states())
      add_at_most_one(unknown_->targets(state, column), *sink_);
    return column;
  }

  /// The value of `cell(t)` for the state t that is true in `here`.
  template <class Cell>
  Literal selected(const std::vector<Literal>& here, Cell cell) {
    Literal value = algebra_->constant(false);
    for (const StateId state : unknown_->states())
      value = algebra_->either(value, algebra_->both(here[state.index()], cell(state)));
    return value;
  }

  /// After as many rounds of the loop as there are states, every run has closed. One round is
  /// enough for the candidate that the lasso comes from.
  void require(const Lasso& lasso) {
    constexpr std::size_t long_run = 24;
    const std::size_t rounds =
        std::clamp<std::size_t>(long_run / lasso.loop.size(), 1, unknown_->size());
    const std::size_t steps = lasso.prefix.size() + rounds * lasso.loop.size();
    std::vector<std::vector<Literal>> run{std::vector(unknown_->size(), algebra_->constant(false))};
    run[0][Machine::initial.index()] = algebra_->constant(true);
    IdVector<SignalId, std::vector<Literal>> word(spec_.signals.size());
    for (std::size_t step = 0, at = 0; step < steps; ++step, at = lasso.after(at)) {
      const InputLetterId column = column_of(lasso[at]);
      for (const SignalId input : spec_.signals.inputs())
        word[input].push_back(algebra_->constant(lasso[at][input]));
      for (const SignalId output : spec_.signals.outputs()) {
        const auto writes = [&](StateId state) { return unknown_->output(state, column, output); };
        word[output].push_back(selected(run[step], writes));
      }
      run.emplace_back();
      for (const StateId target : unknown_->states()) {
        const auto moves = [&](StateId from) { return unknown_->transition(from, column, target); };
        run.back().push_back(selected(run[step], moves));
      }
    }
    std::vector<LoopBack<Literal>> loops;
    for (std::size_t step = lasso.prefix.size(); step < steps; step += lasso.loop.size()) {
      const auto was_there = [&](StateId state) { return run[step][state.index()]; };
      loops.push_back({step, selected(run[steps], was_there)});
    }
    sink_->add_clause({truth_.of_word(*algebra_, word, steps, loops)});
  }

  Specification spec_;
  Budget budget_;
  LassoTruth truth_;
  std::vector<Lasso> lassos_;

  ClauseSink* sink_ = nullptr;
  std::optional<LiteralAlgebra> algebra_;
  std::optional<UnknownMachine> unknown_;
  /// So many of the lassos have their clauses.
  std::size_t required_ = 0;
};

}  // namespace

std::unique_ptr<Formulation> by_lassos(Specification spec, Budget budget) {
  return std::make_unique<LassoFormulation>(std::move(spec), std::move(budget));
}

}  // namespace minsynth
