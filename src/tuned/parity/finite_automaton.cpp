#include "tuned/parity/finite_automaton.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace minsynth {

FiniteAutomaton::FiniteAutomaton(const Specification& spec, SignalId done,
                                 std::shared_ptr<BddManager> bdds)
    : bdds_(std::move(bdds)),
      signals_(spec.signals),
      done_(done),
      progression_(*bdds_),
      goes_on_(bdds_->literal(done, false)),
      ends_next_(progression_.residual(spec.store->signal(done), Undecided::fails)),
      edge_to_end_(leaf_for(*bdds_, {ended, Colour(0)})),
      unfold_(unfolding(open)),
      last_letters_(unfolding(none)),
      hopeful_letters_(unfolding(favourable)) {
  // Atoms are ordered as they are created. This puts each right above those that it unfolds to.
  const std::vector<Formula> parts = subformulas(spec.formula);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (part->op() >= Op::next) later(part->op() == Op::next ? part->operand() : *part, open);
  }
  const Bdd whole = later(spec.formula, open);
  residuals_.number(low_at(ends_next_.level(), whole));
  residuals_.number(bdds_->constant(true));
}

Bdd FiniteAutomaton::successors(ParityState state) {
  const Bdd lost = bdds_->constant(false);
  if (state == ended) return ite(goes_on_, lost, edge_to_end_);
  const Bdd residual = residuals_[state];
  const Bdd last = last_letters_(residual);
  if (system_avoids_false(last)) return ite(goes_on_ & last, edge_to_end_, lost);
  // If the environment wins even so, it does no harm that the other letters ask too little.
  const Bdd hopeful = hopeful_letters_(residual);
  const Bdd step = system_avoids_false(hopeful) ? unfold_(residual) : hopeful;
  return ite(goes_on_, with_edges(step), lost);
}

/// On the word in which `done` alone holds, for ever.
bool FiniteAutomaton::holds_after_end(Formula f) {
  if (f.operands().empty()) return f.op() == Op::signal ? f.signal() == done_ : f.is_true();
  if (const auto known = holds_after_end_.find(f); known != holds_after_end_.end()) {
    return known->second;
  }
  const auto holds = [this](Formula operand) { return holds_after_end(operand); };
  bool result = holds(f.right()) != (f.op() == Op::negation);
  if (f.op() == Op::conjunction || f.op() == Op::strong_release) {
    result = std::all_of(f.operands().begin(), f.operands().end(), holds);
  } else if (f.op() == Op::disjunction || f.op() == Op::weak_until) {
    result = std::any_of(f.operands().begin(), f.operands().end(), holds);
  }
  return holds_after_end_[f] = result;
}

bool FiniteAutomaton::may_end(Bdd residual) {
  while (!residual.is_terminal()) {
    const Formula atom = progression_.meaning(residual.variable()).value().formula;
    residual = holds_after_end(atom) ? residual.high() : residual.low();
  }
  return residual.is_true();
}

/// That `f` holds from the next step on, given such a future.
Bdd FiniteAutomaton::later(Formula f, Future future) {
  if (future == open) return progression_.unfolded(next(f), Undecided::fails);
  return bdds_->constant(future == favourable || holds_after_end(f));
}

/// That `f` holds in a step of the word, by the expansion laws (progression.h).
Bdd FiniteAutomaton::unfolded(Formula f, Future future) {
  if (f.op() == Op::signal && f.signal() != done_) return bdds_->literal(f.signal());
  if (f.operands().empty()) return bdds_->constant(f.is_true());
  HashMap<Formula, Bdd>& table = unfolded_[f.is_propositional() ? open : future];
  if (const auto known = table.find(f); known != table.end()) return known->second;
  bdds_->budget().spend(4);
  Bdd result;
  if (f.op() == Op::conjunction || f.op() == Op::disjunction) {
    result = unfolded_junction(f, future);
  } else if (f.op() == Op::negation) {
    result = !unfolded(f.operand(), future);
  } else if (f.op() == Op::next) {
    result = later(f.operand(), future);
  } else {
    const Bdd a = unfolded(f.left(), future);
    const Bdd b = unfolded(f.right(), future);
    const Bdd again = later(f, future);
    if (f.op() == Op::eventually) result = a | again;
    if (f.op() == Op::always) result = a & again;
    if (f.op() == Op::until || f.op() == Op::weak_until) result = b | (a & again);
    if (f.op() == Op::release || f.op() == Op::strong_release) result = b & (a | again);
  }
  return table[f] = result;
}

/// Narrow constraints on the letter go first, such as that two signals exclude each other. Without
/// them, the rest can be exponentially larger.
Bdd FiniteAutomaton::unfolded_junction(Formula f, Future future) {
  std::vector<Formula> terms(f.operands().rbegin(), f.operands().rend());
  const auto width = [](Formula term) {
    return term.is_propositional() ? term.operands().size() : SIZE_MAX;
  };
  std::stable_sort(terms.begin(), terms.end(),
                   [&](Formula a, Formula b) { return width(a) < width(b); });
  const bool is_conjunction = f.op() == Op::conjunction;
  Bdd result = bdds_->constant(is_conjunction);
  for (const Formula term : terms) {
    result = is_conjunction ? result & unfolded(term, future) : result | unfolded(term, future);
  }
  return result;
}

/// An atom about a later signal may occur negated, so no value of it is favourable. It stays open.
Substitution FiniteAutomaton::unfolding(Future future) {
  return {*bdds_, [this, future](BddVariable variable) {
            const DelayedFormula atom = progression_.meaning(variable).value();
            if (atom.delay == 1) return unfolded(atom.formula, future);
            return future == none ? bdds_->constant(holds_after_end(atom.formula))
                                  : progression_.unfold(bdds_->literal(variable));
          }};
}

bool FiniteAutomaton::system_avoids_false(Bdd f) {
  if (!is_about_signals(f)) return !f.is_false();
  if (const std::optional<bool> known = avoids_false_.get(f)) return *known;
  bdds_->budget().spend(2);
  const bool result = signals_.is_output(signal_of(f.variable()))
                          ? system_avoids_false(f.low()) || system_avoids_false(f.high())
                          : system_avoids_false(f.low()) && system_avoids_false(f.high());
  avoids_false_.set(f, result);
  return result;
}

/// Puts an edge in the place of each residual.
Bdd FiniteAutomaton::with_edges(Bdd step) {
  if (step.is_false()) return step;
  if (const BddNodeId known = with_edges_.get(step); known.valid()) return {*bdds_, known};
  bdds_->budget().spend(3);
  Bdd result = edge_to_end_;
  if (is_about_signals(step)) {
    const Bdd low = with_edges(step.low());
    const Bdd high = with_edges(step.high());
    result = bdds_->node(step.variable(), low, high);
  } else if (!may_end(step)) {
    const Bdd rest = low_at(ends_next_.level(), step);
    result = rest.is_false() ? rest : leaf_for(*bdds_, {residuals_.number(rest), Colour(1)});
  }
  with_edges_.set(step, result.id());
  return result;
}

}  // namespace minsynth
