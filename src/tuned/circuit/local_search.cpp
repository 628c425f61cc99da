#include "tuned/circuit/local_search.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "platform/shares.h"
#include "tuned/circuit/surgery.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// A circuit that passes all trials, and the steps that change it.
class CircuitWalker {
 public:
  CircuitWalker(Referee& referee, Dice& dice, const Budget& budget)
      : referee_(referee), dice_(dice), budget_(budget) {}

  /// Its last latch is spare: a step may give it a use.
  const Circuit& circuit() const { return circuit_; }
  std::size_t size() const { return circuit_.size() - 1; }
  /// A site is a node other than the constant, or a root. The roots come last.
  std::size_t site_count() const {
    return circuit_.logic.node_count() - 1 + circuit_.outputs.size() + circuit_.latch_count() - 1;
  }

  void move_to(const Circuit& circuit) {
    // Copying a gate may simplify it, and leave an operand without a user.
    circuit_ = swept(swept(circuit, budget_), budget_, 1);
    hidden_ = hidden_from_outputs(circuit_, referee_.spec().semantics);
    feeds_outputs_ = circuit_.logic.cone_of(circuit_.outputs);
    for (BatchRun& run : runs_) run.steps = 0;
  }

  /// Tries to replace what is at `site`, so that the size is at most `ceiling`.
  void step(std::size_t site, std::size_t ceiling) {
    budget_.spend(24 + circuit_.logic.node_count());
    if (site + 1 == spare().node().index()) return;
    const Plan plan = plan_for(site, ceiling - std::min(ceiling, size()));
    // So an output that nothing constrains stays 0.
    if (plan.target.is_constant() && plan.root < circuit_.outputs.size()) return;
    values_ = IdVector<AigNode, Situations>(circuit_.logic.node_count(), 0);
    wanted_ = {};
    while (const std::optional<Replacement> replacement = proposal(plan)) {
      budget_.spend(24 + circuit_.logic.node_count());
      const Circuit changed = applied(plan, *replacement);
      if (swept_size(changed) > ceiling) return;
      const auto failure = referee_.failure_of(changed, budget_);
      if (!failure) return move_to(changed);
      if (!blame(plan, *replacement, *failure)) return;
    }
  }

 private:
  struct Plan {
    Wire target;
    /// Set if only this root is to change, and not all users of the target.
    std::optional<std::size_t> root;
    NodeSet dependent;
    std::vector<AigNode> offers;
    std::size_t max_gates = 0;
    /// 1 if the replacement is computed a step early, and kept in the spare latch. This retimes.
    std::size_t lead = 0;
    /// The target keeps its place and gains an operand, which may make others redundant.
    bool is_redundant = false;
    /// With a lead: the value in the first step, before the latch has one.
    bool starts_high = false;
    /// If redundant: the new gate is an OR, and not an AND.
    bool is_disjunction = false;
    /// How many situations are blamed for a failure. Few are slow, but find bolder changes.
    std::size_t blamed_per_failure = 1;
  };

  Wire spare() const { return circuit_.latch(circuit_.latch_count() - 1); }

  Plan plan_for(std::size_t site, std::size_t room) {
    const Aig& logic = circuit_.logic;
    Plan plan;
    plan.dependent = NodeSet(logic.node_count(), false);
    if (site + 1 < logic.node_count()) {
      plan.target = Wire(AigNode(site + 1));
      plan.dependent[plan.target.node()] = true;
      plan.dependent = with_dependants(logic, std::move(plan.dependent));
    } else {
      plan.root = site + 1 - logic.node_count();
      plan.target = circuit_.roots()[*plan.root];
    }
    plan.lead = dice_.one_in(4) ? 1 : 0;
    plan.is_redundant = plan.lead == 0 && room > 0 && dice_.one_in(2);
    plan.starts_high = plan.lead > 0 && dice_.one_in(2);
    plan.is_disjunction = plan.is_redundant && dice_.one_in(2);
    plan.blamed_per_failure = std::size_t{1} << dice_.below(6);
    choose_offers(plan, room);
    return plan;
  }

  void choose_offers(Plan& plan, std::size_t room) {
    const Aig& logic = circuit_.logic;
    const AigNode node = plan.target.node();
    NodeSet excluded = plan.lead > 0 ? NodeSet(logic.node_count(), false) : plan.dependent;
    // Either the whole cone goes, or just one operand. So the same gate is never found again.
    std::vector<AigNode> freed = freed_with(circuit_, node);
    if (dice_.one_in(2)) freed.resize(1);
    if (plan.lead == 0 && !plan.is_redundant) {
      for (const AigNode gone : freed) excluded[gone] = true;
      if (logic.is_gate(node) && freed.size() == 1 && !plan.root) {
        excluded[(dice_.one_in(2) ? logic.gate(node).left : logic.gate(node).right).node()] = true;
      }
    }
    plan.max_gates = freed.size() + std::min<std::size_t>(room, 1 + dice_.below(2));
    excluded[spare().node()] = true;
    const bool feeds_outputs =
        plan.root ? *plan.root < circuit_.outputs.size() : feeds_outputs_[node];
    plan.offers.reserve(logic.node_count());
    for (const AigNode offer : logic.nodes()) {
      if (Wire(offer).is_constant() || excluded[offer]) continue;
      if (hidden_[offer] && feeds_outputs && plan.lead == 0) continue;
      plan.offers.push_back(offer);
      std::swap(plan.offers.back(), plan.offers[dice_.below(plan.offers.size())]);
    }
  }

  std::optional<Replacement> proposal(const Plan& plan) const {
    constexpr std::size_t longest = 4;
    const ReplacementSearch search(values_, plan.offers, budget_);
    if (plan.is_redundant) return search.find_redundancy(wanted_, plan.target, plan.is_disjunction);
    return search.find(wanted_, std::min(plan.max_gates, longest));
  }

  Circuit applied(const Plan& plan, const Replacement& replacement) const {
    if (plan.lead == 0 && !plan.root) {
      return replaced(circuit_, plan.target.node(), replacement, plan.dependent);
    }
    Circuit result = circuit_;
    Wire wire = add_replacement(result.logic, replacement);
    if (plan.lead > 0 && !wire.is_constant()) {
      result.next.back() = wire.negated_if(plan.starts_high);
      wire = spare().negated_if(plan.starts_high);
    }
    if (plan.root) {
      const std::size_t outputs = result.outputs.size();
      (*plan.root < outputs ? result.outputs[*plan.root] : result.next[*plan.root - outputs]) =
          wire;
      return result;
    }
    NodeSet dependent = plan.dependent;
    dependent.resize(result.logic.node_count());
    return replaced(result, plan.target.node(), {wire, {}},
                    with_dependants(result.logic, dependent));
  }

  /// Takes note of some situations of the failed trials in which `replacement` is not the
  /// target. False if there is none, or no room.
  bool blame(const Plan& plan, const Replacement& replacement, const Referee::Failure& failure) {
    if (runs_.size() <= failure.batch) runs_.resize(failure.batch + 1);
    BatchRun& run = runs_[failure.batch];
    if (run.steps == 0) referee_.run(circuit_, failure.batch, run, budget_);
    std::vector<TrialMask> differs(run.steps);
    TrialMask once = 0;
    TrialMask twice = 0;
    for (std::size_t step = plan.lead; step < run.steps; ++step) {
      TrialMask value = run(replacement.start, step - plan.lead);
      for (const auto [operand, is_or] : replacement.steps) {
        const TrialMask other = run(operand, step - plan.lead);
        value = is_or ? value | other : value & other;
      }
      differs[step] = (value ^ run(plan.target, step)) & failure.trials;
      twice |= once & differs[step];
      once |= differs[step];
    }
    // A trial with a single difference leaves no doubt about what is to blame.
    const TrialMask suspects = once != twice ? once & ~twice : once;
    std::vector<std::size_t> steps;
    for (std::size_t step = 0; step < run.steps; ++step) {
      if ((differs[step] & suspects) != 0) steps.push_back(step);
    }
    if (steps.empty() || next_situation() == 0) return false;
    for (std::size_t count = 0; count < plan.blamed_per_failure && next_situation() != 0; ++count) {
      const std::size_t step = steps[dice_.below(1 + dice_.below(steps.size()))];
      std::size_t trial = dice_.below(trials_per_batch);
      while (((differs[step] & suspects) >> trial & 1U) == 0)
        trial = (trial + 1) % trials_per_batch;
      add_situation(plan, run, step, trial);
    }
    return true;
  }

  /// Its bit, or 0 if the word is full.
  Situations next_situation() const { return (wanted_.ones | wanted_.zeros) + 1; }

  void add_situation(const Plan& plan, const BatchRun& run, std::size_t step, std::size_t trial) {
    budget_.spend(2 + circuit_.logic.node_count() / 8);
    const Situations bit = next_situation();
    for (const AigNode offer : plan.offers) {
      values_[offer] |= bit * (run(Wire(offer), step - plan.lead) >> trial & 1U);
    }
    ((run(plan.target, step) >> trial & 1U) != 0 ? wanted_.ones : wanted_.zeros) |= bit;
  }

  Referee& referee_;
  Dice& dice_;
  const Budget& budget_;
  Circuit circuit_;
  NodeSet hidden_;
  NodeSet feeds_outputs_;
  /// Of `circuit_`, for each batch; without steps until it is needed.
  std::vector<BatchRun> runs_;
  /// The values of the offers and of the target in the situations that were blamed in this step.
  IdVector<AigNode, Situations> values_;
  PartialFunction wanted_;
};

class LocalSearch {
 public:
  LocalSearch(Circuit& best, Referee& referee, Dice& dice, SearchEffort effort,
              const Budget& budget)
      : best_(best),
        referee_(referee),
        dice_(dice),
        budget_(budget),
        end_(budget.spent() + effort.most),
        patience_(effort.patience),
        checking_(std::max(effort.patience, effort.most / 2)) {}

  void run() {
    for (bool is_first = true; goes_on(); is_first = false) {
      walker_.move_to(trail_.back());
      if (!is_first) grow();
      shrink();
      const bool is_near = walker_.size() <= best_.size() + 1 + best_.size() / 16;
      if (walker_.size() <= trail_.back().size() || (is_near && dice_.one_in(4))) mark();
      if (has_gain()) test(quick_test());
      if (goes_on() && check_.is_due(has_gain() ? 3 : 8, budget_)) check();
    }
    while (has_gain()) check();
  }

 private:
  /// When a test or a check last ended, and what it cost. The next is due once the search has
  /// spent `ratio` times that, which bounds its part of the work.
  struct Chore {
    Work end = 0;
    Work cost = 0;

    bool is_due(Work ratio, const Budget& budget) const {
      return budget.spent() - end > ratio * cost;
    }
    void note(Work start, const Budget& budget) {
      *this = {budget.spent(), budget.spent() - start};
    }
  };

  bool goes_on() const {
    return budget_.spent() < std::min(end_, last_gain_ + patience_) && best_.size() > 0;
  }
  bool has_gain() const { return trail_.back().size() < best_.size(); }
  Work quick_test() const { return effort::testing_per_gate * best_.size(); }
  void mark() { trail_.push_back(swept(walker_.circuit(), budget_)); }

  void grow() {
    const std::size_t ceiling = walker_.size() + 1 + dice_.below(3 + walker_.size() / 8);
    for (std::size_t left = 2 * walker_.site_count(); left > 0 && goes_on(); --left) {
      walker_.step(dice_.below(walker_.site_count()), ceiling);
    }
  }

  /// From the roots down, where a change frees most, until some rounds in a row gain nothing.
  void shrink() {
    std::size_t site = 0;
    for (std::size_t idle = 0; idle < 3 * walker_.site_count() && goes_on(); ++idle) {
      const std::size_t before = walker_.size();
      site = (site == 0 ? walker_.site_count() : std::min(site, walker_.site_count())) - 1;
      walker_.step(site, before);
      if (walker_.size() == before) continue;
      idle = 0;
      if (walker_.size() < trail_.back().size()) mark();
      if (has_gain() && test_.is_due(1, budget_)) test(quick_test());
    }
  }

  /// Goes back along the trail to a circuit that passes all trials.
  void retreat() {
    while (trail_.size() > 1 && referee_.failure_of(trail_.back(), budget_)) trail_.pop_back();
    walker_.move_to(trail_.back());
  }

  /// Retreats until the tester finds no fault within `allowance`.
  void test(Work allowance) {
    const Work start = budget_.spent();
    while (trail_.size() > 1 && !referee_.finds_no_fault(trail_.back(), allowance, budget_))
      retreat();
    test_.note(start, budget_);
    if (trail_.back().size() >= smallest_tested_) return;
    smallest_tested_ = trail_.back().size();
    last_gain_ = budget_.spent();
  }

  /// Has the end of the trail accepted, or retreats from it. A longer test goes first, since it
  /// finds most faults for far less than the model checker.
  void check() {
    test(check_.cost / 2);
    if (trail_.size() == 1) return;
    const Work start = budget_.spent();
    const std::optional<bool> accepted = within(budget_, checking_, [&](const Budget& share) {
      return referee_.accepts(trail_.back(), share);
    });
    check_.note(start, budget_);
    // A circuit that is too hard to check is of no use, and nothing tells where that began.
    if (!accepted) trail_.resize(1);
    if (accepted.value_or(false)) {
      trail_.erase(trail_.begin(), trail_.end() - 1);
      if (trail_.back().size() <= best_.size()) best_ = trail_.back();
    }
    // The time of a check that ended does not count against the patience.
    if (accepted) last_gain_ += check_.cost;
    retreat();
    smallest_tested_ = std::min(best_.size(), trail_.back().size());
  }

  Circuit& best_;
  Referee& referee_;
  Dice& dice_;
  const Budget& budget_;
  CircuitWalker walker_{referee_, dice_, budget_};
  /// Some circuits on the way from the last one that was accepted, which is the first.
  std::vector<Circuit> trail_{best_};
  std::size_t smallest_tested_ = best_.size();
  Work end_;
  Work patience_;
  /// The allowance of one check.
  Work checking_;
  Work last_gain_ = budget_.spent();
  Chore test_{last_gain_, 0};
  Chore check_{last_gain_, patience_ / 8};
};

}  // namespace

void shrink_by_local_search(Circuit& best, Referee& referee, Dice& dice, SearchEffort effort,
                            const Budget& budget) {
  LocalSearch(best, referee, dice, effort, budget).run();
}

}  // namespace minsynth
