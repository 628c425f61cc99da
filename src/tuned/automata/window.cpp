#include "tuned/automata/window.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

/// For each signal, the most X that stand above it with no other temporal operator in between.
HashMap<SignalId, std::size_t> longest_delays(Formula formula, const Budget& budget) {
  HashMap<Formula, std::size_t> delays;
  HashMap<SignalId, std::size_t> result;
  const std::vector<Formula> parts = subformulas(formula);
  for (auto f = parts.rbegin(); f != parts.rend(); ++f) {
    budget.spend(8 + f->operands().size());
    const std::size_t own = delays[*f];
    if (f->op() == Op::signal) result[f->signal()] = own;
    if (f->op() > Op::next) continue;
    for (const Formula operand : f->operands()) {
      std::size_t& delay = delays[operand];
      delay = std::max(delay, f->op() == Op::next ? own + 1 : own);
    }
  }
  return result;
}

/// The operands, those whose BDDs start lowest first: combining in that order only ever adds nodes
/// on top, which keeps a junction of n literals linear.
std::vector<Bdd> bottom_up(std::vector<Bdd> operands) {
  std::stable_sort(operands.begin(), operands.end(),
                   [](Bdd a, Bdd b) { return a.level() > b.level(); });
  return operands;
}

}  // namespace

Window::Window(Formula formula, BddManager& bdds)
    : bdds_(bdds),
      delay_(bdds, [this](BddVariable v) { return bdds_.literal(neighbours_[v].later); }) {
  // Asking for a signal's level gives it a place in the order, above the variables added here.
  for (const SignalId signal : signals_of(formula)) bdds_.level_of(variable_of(signal));
  HashMap<SignalId, std::size_t> delays = longest_delays(formula, bdds.budget());
  std::vector<std::pair<BddVariable, std::size_t>> layer;
  std::size_t total = 0;
  for (const SignalId signal : bdds_.signal_order()) {
    layer.emplace_back(variable_of(signal), delays[signal]);
    total += delays[signal];
  }
  is_deep_ = total <= BddManager::max_variables / 4;
  while (!layer.empty()) {
    for (const auto& [variable, steps_left] : std::exchange(layer, {})) {
      if (steps_left == 0) continue;
      const BddVariable later = bdds_.add_variable();
      neighbours_[variable].later = later;
      neighbours_[later].earlier = variable;
      if (is_deep_) layer.emplace_back(later, steps_left - 1);
    }
  }
}

bool Window::reaches(Formula formula) {
  return is_deep_ ? traits_(formula).is_bounded : formula.is_propositional();
}

Bdd Window::condition(Formula formula) {
  for (std::vector<Formula> stack{formula}; conditions_.count(formula) == 0;) {
    const Formula f = stack.back();
    bdds_.budget().spend(4 + 2 * f.operands().size());
    std::vector<Bdd> operands;
    for (const Formula operand : f.operands()) {
      const auto known = conditions_.find(operand);
      if (known == conditions_.end()) stack.push_back(operand);
      if (known != conditions_.end()) operands.push_back(known->second);
    }
    if (operands.size() < f.operands().size()) continue;
    Bdd result = bdds_.constant(f.is_true() || f.op() == Op::conjunction);
    if (f.op() == Op::signal) result = bdds_.literal(f.signal());
    for (const Bdd operand : bottom_up(std::move(operands))) {
      if (f.op() == Op::negation) result = !operand;
      if (f.op() == Op::conjunction) result &= operand;
      if (f.op() == Op::disjunction) result |= operand;
      if (f.op() == Op::next) result = delayed(operand);
    }
    conditions_.emplace(f, result);
    stack.pop_back();
  }
  return conditions_.at(formula);
}

Bdd Window::throughout(Bdd letters) {
  std::vector<Bdd> steps;
  for (Bdd step = letters; !step.is_terminal();) {
    steps.push_back(step);
    std::vector<BddVariable> ending = support(step);
    const auto goes_on = [&](BddVariable v) { return neighbours_[v].later.valid(); };
    ending.erase(std::remove_if(ending.begin(), ending.end(), goes_on), ending.end());
    step = delayed(exists(bdds_.set_of(ending), step));
  }
  for (const Bdd step : bottom_up(std::move(steps))) letters &= step;
  return letters;
}

Formula Window::formula(Bdd condition, FormulaStore& store) const {
  HashMap<Bdd, Formula> formulas;
  for (const bool value : {false, true}) {
    formulas.emplace(bdds_.constant(value), store.constant(value));
  }
  for (const Bdd node : nodes_of(condition)) {
    BddVariable variable = node.variable();
    std::size_t delay = 0;
    for (; is_delayed(variable); ++delay) variable = earlier(variable);
    bdds_.budget().spend(20 + 8 * delay);
    Formula yes = store.signal(signal_of(variable));
    Formula no = !yes;
    for (; delay > 0; --delay) {
      yes = next(yes);
      no = next(no);
    }
    const Formula high = formulas.at(node.high());
    const Formula low = formulas.at(node.low());
    if (low.is_true() || high.is_true()) {
      formulas.emplace(node, low.is_true() ? no | high : yes | low);
    } else {
      const Formula if_true = yes & high;
      formulas.emplace(node, if_true | (no & low));
    }
  }
  return formulas.at(condition);
}

}  // namespace minsynth
