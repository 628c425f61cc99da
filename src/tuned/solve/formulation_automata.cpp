/// The tuned encoding. Each conjunct of the specification gets an automaton of its own, and the
/// solver forms their product only as far as its machine needs it. Between bounds, presolving finds
/// what every correct machine has. A candidate that does not generalize shows new input letters.
///
/// In lazy mode the conjuncts are left out at first too. A candidate that meets those included is
/// model-checked against the others, and each counterexample brings in its conjunct and letters.
#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "tuned/check/model_check.h"
#include "tuned/encode/generalize.h"
#include "tuned/monitor/observed_automata.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/sat/solver.h"
#include "tuned/solve/formulation.h"
#include "tuned/solve/presolve.h"

namespace minsynth {
namespace {

/// The clauses of a walk are cubic in the states.
constexpr std::size_t longest_ordered_walk = 32;

/// Formulas whose conjunction is `formula`. G is distributed over &.
std::vector<Formula> separate_conjuncts(Formula formula) {
  std::vector<Formula> parts;
  for (const Formula conjunct : conjuncts(formula)) {
    if (conjunct.op() != Op::always) {
      parts.push_back(conjunct);
      continue;
    }
    for (const Formula invariant : conjuncts(conjunct.operand())) {
      parts.push_back(always(invariant));
    }
  }
  return parts;
}

class AutomataFormulation : public Formulation {
 public:
  AutomataFormulation(Specification spec, BoundedOptions options, Budget budget)
      : spec_(std::move(spec)),
        options_(std::move(options)),
        budget_(std::move(budget)),
        bdds_(std::make_shared<BddManager>(spec_.signals.size(), signal_order(spec_), budget_)) {
    (options_.lazy ? left_out_ : included_) = separate_conjuncts(spec_.formula);
  }

  std::size_t prepare() override {
    if (!known_) {
      while (automata_.size() < included_.size()) {
        automata_.push_back(buchi_automaton_for(!included_[automata_.size()], spec_, bdds_));
      }
      CoBuchiAutomaton automaton =
          reduced(co_buchi_of(automata_, bdds_, spec_.signals, spec_.semantics),
                  options_.speedups.doomed_obligations);
      add_to_sample(demanding_input(bdds_->constant(true), automaton, automaton.initial));
      known_.emplace(std::move(automaton), options_.speedups);
    }
    return known_->is_lost() ? no_number_of_states : known_->states_at_least();
  }

  void strengthen() override { known_->deepen(spec_); }
  std::vector<History> histories() const override {
    return known_ ? known_->histories() : std::vector<History>();
  }
  bool is_outdated() const override { return !encoding_; }
  const UnknownMachine& unknown() const override { return encoding_->machine(); }

  void encode(std::size_t states, ClauseSink& sink) override {
    sink_ = &sink;
    ordered_letters_ = 0;
    const PinnedStates pinned = known_->pinned(states);
    if (!pinned.recurrence.answers.empty()) add_to_sample(pinned.recurrence.inputs);
    for (const Letter& inputs : pinned.loops) add_to_sample(inputs);
    encoding_.emplace(known_->automaton(), known_->conflicts(), pinned, states,
                      options_.speedups.vertex_elimination, sink);
    const std::vector<Exchange>& exchanges = known_->exchanges();
    if (exchanges.empty() || states > longest_ordered_walk) return;
    const bool has_recurrence = !pinned.recurrence.answers.empty();
    const Letter busy =
        has_recurrence ? pinned.recurrence.inputs : evened_out(sample_.front(), exchanges);
    add_to_sample(busy);
    add_sampled_letters();
    const auto column = std::find(sample_.begin(), sample_.end(), busy) - sample_.begin();
    encoding_->order_the_walk(InputLetterId(static_cast<std::size_t>(column)), exchanges);
  }

  std::vector<Literal> catch_up() override {
    add_sampled_letters();
    if (!options_.speedups.symmetry_breaking) return {};
    if (sample_.size() > 2 * ordered_letters_) renew_state_order();
    return {is_ordered_};
  }

  std::optional<Machine> examine(const SatSolver& solver, bool keep_graph) override {
    if (encoding_->rejects(solver)) return std::nullopt;
    auto [machine, missing] =
        generalize(encoding_->sample_in(solver), known_->automaton(), keep_graph);
    for (Letter& letter : missing) {
      assert_that(add_to_sample(std::move(letter)), "a candidate obeys its own constraints");
    }
    if (!machine || left_out_.empty()) return machine;
    Machine candidate = with_choices_made(*machine);
    if (include_conjuncts_violated_by(candidate)) return std::nullopt;
    return candidate;
  }

 private:
  void add_sampled_letters() {
    while (unknown().letters().size() < sample_.size())
      encoding_->add_letter(sample_[unknown().letters().size()]);
  }

  /// Adds the inputs of `letter`. Returns whether they are new.
  bool add_to_sample(Letter letter) {
    for (const SignalId output : spec_.signals.outputs()) letter[output] = false;
    if (!sampled_.emplace(letter.begin(), letter.end()).second) return false;
    sample_.push_back(std::move(letter));
    return true;
  }

  /// An order by few of the letters is sound but weak. A new one, however, costs the solver what it
  /// has learnt from the old, so it is made only when the sample has more than doubled.
  void renew_state_order() {
    if (ordered_letters_ > 0) sink_->add_clause({~is_ordered_});
    is_ordered_ = sink_->new_variable();
    GuardedSink guarded(*sink_, is_ordered_);
    encoding_->break_symmetry(guarded);
    ordered_letters_ = sample_.size();
  }

  bool include_conjuncts_violated_by(const Machine& candidate) {
    std::vector<Formula> violated;
    std::vector<Formula> satisfied;
    for (const Formula conjunct : left_out_) {
      const auto fault =
          model_check(as_controller(candidate), with_formula(spec_, conjunct), budget_);
      (fault ? violated : satisfied).push_back(conjunct);
      if (!fault) continue;
      const auto* violation = std::get_if<Violation>(&*fault);
      if (!violation) throw SelfCheckFailed(describe(*fault, spec_.signals));
      if (violated.size() > 1) continue;
      for (const Letter& letter : violation->word.loop) add_to_sample(letter);
    }
    if (violated.empty()) return false;
    included_.insert(included_.end(), violated.begin(), violated.end());
    left_out_ = std::move(satisfied);
    encoding_.reset();
    known_.reset();
    return true;
  }

  Specification spec_;
  BoundedOptions options_;
  Budget budget_;
  std::shared_ptr<BddManager> bdds_;
  std::vector<Formula> included_;
  std::vector<Formula> left_out_;
  /// For the negations of the included conjuncts, as far as they have been translated.
  std::vector<BuchiAutomaton> automata_;
  std::optional<Presolver> known_;
  std::vector<Letter> sample_;
  std::set<std::vector<bool>> sampled_;

  ClauseSink* sink_ = nullptr;
  std::optional<TunedEncoding> encoding_;
  Literal is_ordered_;
  std::size_t ordered_letters_ = 0;
};

}  // namespace

std::unique_ptr<Formulation> by_automata(Specification spec, BoundedOptions options,
                                         Budget budget) {
  return std::make_unique<AutomataFormulation>(std::move(spec), std::move(options),
                                               std::move(budget));
}

}  // namespace minsynth
