#include "tuned/separate/residuals.h"

#include <algorithm>
#include <cstddef>
#include <map>

#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

constexpr std::size_t long_chain = 8;

/// The f for which the expansion of `formula` speaks of X f.
std::optional<Formula> put_off_by(Formula formula) {
  if (formula.op() < Op::next) return std::nullopt;
  return formula.op() == Op::next ? formula.operand() : formula;
}

/// G a & G b becomes G(a & b). Otherwise a mutual exclusion that is written pair by pair would have
/// a variable for each pair, and the relation among those has no small BDD.
Formula with_invariants_joined(Formula formula) {
  FormulaStore& store = formula.store();
  HashMap<Formula, Formula> joined;
  for (const Formula f : subformulas(formula)) {
    std::vector<Formula> operands;
    std::vector<Formula> invariants;
    for (const Formula original : f.operands()) {
      const Formula operand = joined.at(original);
      if (f.op() == Op::conjunction && operand.op() == Op::always) {
        invariants.push_back(operand.operand());
      } else {
        operands.push_back(operand);
      }
    }
    if (!invariants.empty()) operands.push_back(always(store.all_of(invariants)));
    joined[f] = operands.empty() ? f : store.make(f.op(), operands);
  }
  return joined.at(formula);
}

}  // namespace

Residuals::Residuals(const Specification& spec, const Budget& budget)
    : dds_(budget),
      signals_(spec.signals.size()),
      inputs_(spec.signals.inputs()),
      consistent_(dds_.constant(true)) {
  const Formula goal = with_invariants_joined(spec.formula);
  add_variables(goal);
  std::vector<DdVariable> next;
  std::vector<DdVariable> now;
  std::vector<Dd> next_literals;
  std::vector<Dd> expansions;
  for (const Formula f : subformulas(goal)) {
    const Dd expansion = expansions_[f] = expansion_of(f);
    const auto variables = variables_.find(f);
    if (variables == variables_.end()) continue;
    next.push_back(variables->second.next);
    now.push_back(variables->second.now);
    next_literals.push_back(dds_.literal(next.back()));
    expansions.push_back(expansion);
    consistent_ = consistent_ & iff(dds_.literal(now.back()), expansion);
  }
  goal_ = expansions_.at(goal);
  expansions_.clear();
  forwards_.emplace(dds_, next, expansions);
  backwards_.emplace(dds_, now, next_literals);

  std::vector<DdVariable> signals;
  std::vector<DdVariable> outputs;
  for (const SignalId signal : spec.signals.ids()) {
    if (!signals_[signal].valid()) signals_[signal] = dds_.add_variable(DdManager::Place::bottom);
    signals.push_back(signals_[signal]);
    if (spec.signals.is_output(signal)) outputs.push_back(signals_[signal]);
  }
  all_signals_ = dds_.cube(signals);
  all_outputs_ = dds_.cube(outputs);
  all_but_inputs_ = all_outputs_ & dds_.cube(next);
}

/// The variables of a subformula stand right below its last signal. But chains of X run in step, so
/// their links come last, by how far they look ahead. Sifting cannot improve on that.
void Residuals::add_variables(Formula goal) {
  const std::vector<SignalId> order = signal_order(goal);
  IdVector<SignalId, std::size_t> place(signals_.size(), 0);
  for (std::size_t index = 0; index < order.size(); ++index) place[order[index]] = index + 1;
  HashMap<Formula, std::size_t> last_signal;
  HashMap<Formula, std::size_t> lookahead;
  std::vector<std::vector<Formula>> below(order.size() + 1 + goal.height());
  for (const Formula f : subformulas(goal)) {
    std::size_t last = f.op() == Op::signal ? place[f.signal()] : 0;
    std::size_t ahead = 0;
    for (const Formula operand : f.operands()) {
      last = std::max(last, last_signal.at(operand));
      if (f.op() <= Op::next) ahead = std::max(ahead, lookahead.at(operand));
    }
    last_signal[f] = last;
    lookahead[f] = f.op() == Op::next ? ahead + 1 : ahead;
    if (ahead > long_chain) dds_.keep_order();
    if (const auto later = put_off_by(f))
      below[ahead > 0 ? order.size() + ahead : last].push_back(*later);
  }
  for (std::size_t index = 0; index < below.size(); ++index) {
    if (index > 0 && index <= order.size())
      signals_[order[index - 1]] = dds_.add_variable(DdManager::Place::bottom);
    for (const Formula f : below[index]) {
      if (variables_.count(f) != 0) continue;
      const DdVariable next = dds_.add_variable(DdManager::Place::bottom);
      variables_[f] = {next, dds_.add_variable(DdManager::Place::with_last)};
    }
  }
}

/// The operands have theirs. The law for an operator has two solutions, and the fairness condition
/// picks the least or the greatest.
Dd Residuals::expansion_of(Formula f) {
  if (f.op() == Op::signal) return dds_.literal(signals_[f.signal()]);
  if (f.operands().empty()) return dds_.constant(f.is_true());
  const Dd a = expansions_.at(f.left());
  const Dd b = expansions_.at(f.right());
  const auto later = [&] { return dds_.literal(variables_.at(*put_off_by(f)).next); };
  const auto least = [&](const Dd& value, const Dd& fulfilled) {
    fairness_.push_back((!value) | fulfilled);
    return value;
  };
  const auto greatest = [&](const Dd& value, const Dd& broken) { return !least(!value, broken); };
  switch (f.op()) {
    case Op::negation:
      return !a;
    case Op::implication:
      return (!a) | b;
    case Op::equivalence:
      return iff(a, b);
    case Op::exclusive_or:
      return !iff(a, b);
    case Op::next:
      return later();
    case Op::eventually:
      return least(a | later(), a);
    case Op::always:
      return greatest(a & later(), !a);
    case Op::until:
      return least(b | (a & later()), b);
    case Op::weak_until:
      return greatest(b | (a & later()), !(a | b));
    case Op::release:
      return greatest(b & (a | later()), !b);
    case Op::strong_release:
      return least(b & (a | later()), a & b);
    default:
      break;
  }
  Dd junction = a;
  for (const Formula operand : f.operands()) {
    const Dd& value = expansions_.at(operand);
    junction = f.op() == Op::conjunction ? junction & value : junction | value;
  }
  return junction;
}

std::optional<Dd> Residuals::after(const History& history) {
  Dd residual = goal_;
  for (const HistoryStep& step : history) {
    const Dd inputs = reading(step.inputs);
    if (!step.is_wait()) {
      residual = after(residual, inputs);
      continue;
    }
    const Dd waiting = inputs - function_of(step.awaited);
    if (intersects(residual, lasting_within(waiting))) return std::nullopt;
    for (Dd before = dds_.constant(false); residual != before;) {
      before = residual;
      residual = residual | after(residual, waiting);
    }
    residual = residual - waiting;
  }
  return residual;
}

Dd Residuals::after(const Dd& residual, const Dd& inputs) const {
  return (*forwards_)(exists_both(all_signals_, residual, inputs));
}

Dd Residuals::reading(const Letter& letter) {
  Cube values;
  for (const SignalId input : inputs_) values.push_back({variable_of(input), letter[input]});
  return function_of({values});
}

Dd Residuals::function_of(const std::vector<Cube>& products) {
  Dd sum = dds_.constant(false);
  for (const Cube& cube : products) {
    Dd product = dds_.constant(true);
    for (const auto& [variable, value] : cube) {
      const Dd literal = dds_.literal(signals_[signal_of(variable)]);
      product = product & (value ? literal : !literal);
    }
    sum = sum | product;
  }
  return sum;
}

Dd Residuals::one_step_before(const Dd& words) const {
  return (*backwards_)(exists_both(all_signals_ & all_but_inputs_, words, consistent_));
}

/// The words with constant inputs that stay within `letters` (Emerson and Lei 1986). A step back
/// does not quantify the inputs, so they are the same in both steps.
Dd Residuals::lasting_within(const Dd& letters) {
  const auto back_within = [&](const Dd& allowed, const Dd& words) {
    return allowed & (*backwards_)(exists_both(all_but_inputs_, words, consistent_));
  };
  Dd lasting = letters;
  for (Dd before = dds_.constant(false); lasting != before;) {
    before = lasting;
    lasting = back_within(lasting, lasting);
    for (const Dd& condition : fairness_) {
      Dd reaching = lasting & condition;
      for (Dd fewer = lasting; reaching != fewer && reaching != lasting;) {
        fewer = reaching;
        reaching = reaching | back_within(lasting, reaching);
      }
      lasting = reaching;
    }
  }
  return lasting;
}

Dd Residuals::inputs_outside(const Dd& first, const Dd& second) const {
  return !exists_both(all_but_inputs_, first, second);
}

Dd Residuals::demanding_inputs(const Dd& residual, Bdd label) {
  if (inputs_of_.count(label) == 0) {
    std::vector<Dd> literals;
    for (const DdVariable variable : signals_) literals.push_back(dds_.literal(variable));
    const Dd inputs = exists(all_outputs_, transferred(label, literals, copies_, dds_));
    inputs_of_[label] = {inputs, reading(inputs_in(inputs))};
  }
  Dd others = inputs_of_[label].first;
  Dd chosen = inputs_of_[label].second;
  if (others == chosen) return chosen;
  const Dd futures = exists(all_outputs_, residual);
  for (;;) {
    const Dd left = exists_both(all_signals_, futures, chosen);
    others = (others & inputs_outside(futures, !left)) - inputs_outside(left, !futures);
    if (others.is_false()) return chosen;
    chosen = reading(inputs_in(others));
  }
}

Letter Residuals::inputs_in(Dd letters, bool by_default) const {
  std::map<DdVariable, bool> values;
  while (!letters.is_true()) {
    const bool value = by_default != letters.cofactor(by_default).is_false();
    values[letters.variable()] = value;
    letters = letters.cofactor(value);
  }
  Letter letter(signals_.size(), false);
  for (const SignalId input : inputs_)
    letter[input] = values.try_emplace(signals_[input], by_default).first->second;
  return letter;
}

}  // namespace minsynth
