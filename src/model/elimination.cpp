#include "model/elimination.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "model/annotations.h"
#include "model/requirements.h"

namespace minsynth {
namespace {

/// Makes formulas as FormulaStore::make does, until they grow too large.
class LimitedMaker {
 public:
  LimitedMaker(FormulaStore& store, const Budget& budget)
      : store_(store), budget_(budget), first_new_(store.size()) {}

  /// Of the requirement that is being rewritten.
  std::size_t line = 1;

  Formula operator()(Op op, std::vector<Formula> operands) {
    std::size_t count = 0;
    for (const Formula operand : operands)
      count += operand.op() == op ? operand.operands().size() : 1;
    budget_.spend(8 + count);
    operands_ += count;
    if (operands_ > max_operands)
      refuse("has more than " + std::to_string(max_operands) + " operands");
    const Formula result = store_.make(op, std::move(operands));
    if (result.height() > max_written_height)
      refuse("is nested more than " + std::to_string(max_written_height) + " deep");
    if (store_.size() - first_new_ > max_subformulas)
      refuse("has more than " + std::to_string(max_subformulas) + " distinct subformulas");
    return result;
  }

 private:
  [[noreturn]] void refuse(const std::string& what) const {
    throw TooMuchPast(line, "the requirement in line " + std::to_string(line) +
                                " has too much past to be written without it: the formula " + what);
  }

  FormulaStore& store_;
  const Budget& budget_;
  std::size_t first_new_;
  std::size_t operands_ = 0;
};

/// Takes some atoms out of a formula. That brings their operands to light, which may hold further
/// ones. Formulas are made in a fixed order, hence the braces and the named steps.
class Removal {
 public:
  Removal(Observers& observers, LimitedMaker& make, const Budget& budget)
      : observers_(observers), make_(make), budget_(budget) {}

  /// Removes one step from each of these observers, which have a window.
  Formula without_yesterdays(Formula formula, const std::vector<Formula>& yesterdays) {
    mark(formula, yesterdays);
    for (const Formula f : marked_in_order_) {
      const auto ahead = [&](Formula operand) { return one_step_ahead(operand); };
      ahead_[f] = f.op() == Op::signal ? next_value(observers_[f.signal()]) : mapped(f, ahead);
      image_[0][f] = at_start(f);
    }
    return image(formula, false);
  }

  Formula without_since(Formula formula, Formula since) {
    sets_ = observers_[since.signal()].sets;
    clears_ = negated(either(observers_[since.signal()].keeps, sets_));
    mark(formula, {since});
    for (const Formula f : marked_in_order_) {
      for (const bool bit : {false, true}) image_[bit ? 1 : 0][f] = with_bit(f, bit);
    }
    return image(formula, false);
  }

  /// G(a & b) as G a & G b, and G(c -> a & b) likewise, so that each S multiplies only its own
  /// part.
  Formula with_invariants_split(Formula formula, const std::vector<Formula>& atoms) {
    mark(formula, atoms);
    for (const Formula f : marked_in_order_) {
      Formula result = mapped(f, [&](Formula operand) { return image(operand, false); });
      if (f.op() == Op::always && result.op() == Op::always) {
        std::vector<Formula> parts = conjuncts_below(result.operand());
        for (Formula& part : parts) part = make_(Op::always, {part});
        result = make_(Op::conjunction, parts);
      }
      image_[0][f] = result;
    }
    return image(formula, false);
  }

 private:
  Formula negated(Formula a) const { return make_(Op::negation, {a}); }
  Formula both(Formula a, Formula b) const { return make_(Op::conjunction, {a, b}); }
  Formula either(Formula a, Formula b) const { return make_(Op::disjunction, {a, b}); }

  Formula next_value(Observer observer) const {
    const Formula shorter = observers_.atom({observer.sets, observer.keeps, observer.steps - 1});
    return either(observer.sets, both(observer.keeps, shorter));
  }

  template <class Image>
  Formula mapped(Formula f, Image image_of) const {
    if (f.operands().empty()) return f;
    std::vector<Formula> operands;
    for (const Formula operand : f.operands()) operands.push_back(image_of(operand));
    return make_(f.op(), std::move(operands));
  }

  /// Marks `atoms` and what lies above them. Nothing else changes.
  void mark(Formula formula, const std::vector<Formula>& atoms) {
    marked_.insert(atoms.begin(), atoms.end());
    const auto is_marked = [&](Formula f) { return marked_.count(f) != 0; };
    for (const Formula f : subformulas(formula)) {
      budget_.spend(8);
      if (std::any_of(f.operands().begin(), f.operands().end(), is_marked)) marked_.insert(f);
      if (is_marked(f)) marked_in_order_.push_back(f);
    }
  }

  Formula image(Formula f, bool bit) const {
    return marked_.count(f) != 0 ? image_[bit ? 1 : 0].at(f) : f;
  }

  /// Formulas whose conjunction is `f`. They come from its last operand if it is a disjunction.
  std::vector<Formula> conjuncts_below(Formula f) const {
    if (marked_.count(f) == 0 || f.op() < Op::conjunction || f.op() > Op::implication) return {f};
    std::vector<Formula> parts;
    std::vector<Formula> operands = f.operands();
    if (f.op() == Op::conjunction) {
      for (const Formula operand : operands) {
        for (const Formula part : conjuncts_below(operand)) parts.push_back(part);
      }
      return parts;
    }
    for (const Formula part : conjuncts_below(f.right())) {
      operands.back() = part;
      parts.push_back(make_(f.op(), operands));
    }
    return parts;
  }

  /// X f, with the X moved down to cancel each Y.
  Formula one_step_ahead(Formula f) const {
    return marked_.count(f) != 0 ? ahead_.at(f) : make_(Op::next, {f});
  }

  /// In the first step each Y is false. What concerns later steps is said one step ahead.
  Formula at_start(Formula f) const {
    const auto now = [&](Formula operand) { return image(operand, false); };
    if (f.op() == Op::signal) return f.store().constant(false);
    if (f.op() < Op::next) return mapped(f, now);
    if (f.op() == Op::next) return one_step_ahead(f.operand());
    const Formula a = now(f.left());
    const Formula b = now(f.right());
    const Formula again = ahead_.at(f);
    if (f.op() == Op::eventually) return either(a, again);
    if (f.op() == Op::always) return both(a, again);
    if (f.op() == Op::until || f.op() == Op::weak_until) return either(b, both(a, again));
    return both(b, either(a, again));
  }

  /// A formula for each value that the S had in the step before.
  using ByBit = std::array<Formula, 2>;

  ByBit images(Formula f, bool negate) const {
    if (!negate) return {image(f, false), image(f, true)};
    return {negated(image(f, false)), negated(image(f, true))};
  }

  /// `f` in a step before which the S had the value `bit`.
  Formula with_bit(Formula f, bool bit) const {
    const Formula since_now = bit ? negated(clears_) : sets_;
    if (f.op() == Op::signal) return f.store().constant(bit);
    if (f.op() < Op::next) return mapped(f, [&](Formula operand) { return image(operand, bit); });
    const ByBit never = images(f.store().constant(false), false);
    switch (f.op()) {
      case Op::next:
        return after(since_now, negated(since_now), images(f.operand(), false));
      case Op::always:
        return until_with_bit(Op::weak_until, images(f.operand(), false), never, bit);
      case Op::eventually:
        return negated(until_with_bit(Op::weak_until, images(f.operand(), true), never, bit));
      default:
        break;
    }
    // a R b is !(!a U !b), and a M b is !(!a W !b).
    const bool is_dual = f.op() == Op::release || f.op() == Op::strong_release;
    const Op op = f.op() == Op::until || f.op() == Op::release ? Op::until : Op::weak_until;
    const ByBit a = images(f.left(), is_dual);
    const Formula result = until_with_bit(op, a, images(f.right(), is_dual), bit);
    return is_dual ? negated(result) : result;
  }

  /// (set -> X then[1]) & (cleared -> X then[0])
  Formula after(Formula set, Formula cleared, const ByBit& then) const {
    return make_(Op::conjunction, {make_(Op::implication, {set, make_(Op::next, {then[1]})}),
                                   make_(Op::implication, {cleared, make_(Op::next, {then[0]})})});
  }

  /// a U b or a W b. In a stretch in which the bit keeps its value,
  ///
  ///   safe:  a holds until b does, or through the step that changes the bit;
  ///   met:   a holds until b does, and the bit does not change before.
  ///
  /// Either the first stretch is met, or every stretch is safe up to one that is met.
  Formula until_with_bit(Op op, const ByBit& a, const ByBit& b, bool bit) const {
    ByBit safe;
    ByBit met;
    for (const std::size_t value : {0U, 1U}) {
      const Formula changes = value == 0 ? sets_ : clears_;
      safe[value] =
          b[value].is_false()
              ? make_(Op::release, {changes, a[value]})
              : make_(Op::weak_until, {a[value], either(b[value], both(a[value], changes))});
      met[value] =
          b[value].is_false() ? b[value] : make_(op, {both(a[value], negated(changes)), b[value]});
    }
    const Formula next_is_safe = after(sets_, clears_, safe);
    const Formula next_is_met = make_(Op::disjunction, {both(sets_, make_(Op::next, {met[1]})),
                                                        both(clears_, make_(Op::next, {met[0]}))});
    const Formula later = both(safe[bit ? 1 : 0], make_(op, {next_is_safe, next_is_met}));
    return either(met[bit ? 1 : 0], later);
  }

  Observers& observers_;
  LimitedMaker& make_;
  const Budget& budget_;
  std::unordered_set<Formula> marked_;
  /// Operands first.
  std::vector<Formula> marked_in_order_;
  /// The result for each marked formula. Only an S needs the second table.
  std::array<HashMap<Formula, Formula>, 2> image_;
  HashMap<Formula, Formula> ahead_;
  Formula sets_;
  Formula clears_;
};

class Elimination {
 public:
  enum class Scope { all, foresight };

  Elimination(Specification& spec, Scope scope, const Budget& budget)
      : spec_(spec), scope_(scope), budget_(budget), make_(*spec.store, budget) {}

  void run() {
    std::vector<Requirement>& requirements = spec_.requirements;
    const auto is_affected = [&](const Requirement& it) {
      return !atoms_to_remove(it.formula).empty();
    };
    if (std::none_of(requirements.begin(), requirements.end(), is_affected)) {
      spec_.formula = rewritten(spec_.formula);
      return;
    }
    const Formula before = spec_.formula;
    write_out_invariants();
    for (Requirement& requirement : requirements) {
      make_.line = requirement.line;
      requirement.formula = rewritten(requirement.formula);
    }
    spec_.formula = assemble(*spec_.store, requirements, spec_.strict);
    const std::optional<FiniteWords> finite = annotations_of(spec_).finite;
    if (finite && finite->formula == before)
      own_annotations(spec_).finite = {finite->done, spec_.formula};
  }

 private:
  /// An observer reads only earlier ones, so one pass in their order decides them all.
  bool looks_ahead(SignalId atom) {
    while (is_foreseeing_.size() <= atom.index() - Observers::first_atom) {
      const Observer& observer =
          observers_of(spec_)[SignalId(Observers::first_atom + is_foreseeing_.size())];
      bool foresees = false;
      for (const Formula read : {observer.sets, observer.keeps}) {
        foresees = foresees || !read.is_propositional();
        for (const SignalId signal : signals_of(read))
          foresees = foresees || (Observers::is_atom(signal) && looks_ahead(signal));
      }
      is_foreseeing_.push_back(foresees);
    }
    return is_foreseeing_[atom.index() - Observers::first_atom];
  }

  /// In the order of their making, so each comes after those inside it.
  std::vector<Formula> atoms_to_remove(Formula formula) {
    std::set<SignalId> found;
    for (const Formula f : subformulas(formula)) {
      budget_.spend(4);
      if (f.op() != Op::signal || !Observers::is_atom(f.signal())) continue;
      if (scope_ == Scope::all || looks_ahead(f.signal())) found.insert(f.signal());
    }
    std::vector<Formula> atoms;
    atoms.reserve(found.size());
    for (const SignalId atom : found) atoms.push_back(spec_.store->signal(atom));
    return atoms;
  }

  /// A formula without the past can be equivalent only at the start. So an invariant that looks
  /// back gets its G written out, and moves to the section that holds such formulas.
  void write_out_invariants() {
    using Section = Requirement::Section;
    const auto looks_back = [&](const Requirement& requirement) {
      return holds_in_every_step(requirement) && !atoms_to_remove(requirement.formula).empty();
    };
    if (std::none_of(spec_.requirements.begin(), spec_.requirements.end(), looks_back)) return;
    std::vector<Formula> required;
    for (const Requirement& requirement : spec_.requirements) {
      if (requirement.section == Section::require) required.push_back(requirement.formula);
    }
    const Formula is_released = !spec_.store->all_of(required);
    for (Requirement& requirement : spec_.requirements) {
      if (!holds_in_every_step(requirement)) continue;
      if (spec_.strict && requirement.binds_system()) {
        requirement.section = Section::preset;
        requirement.formula = weak_until(requirement.formula, is_released);
      } else if (spec_.strict || looks_back(requirement)) {
        requirement.section = requirement.binds_system() ? Section::guarantee : Section::assume;
        requirement.formula = always(requirement.formula);
      }
    }
    own_annotations(spec_).strictness_written_out = std::exchange(spec_.strict, false);
  }

  Formula rewritten(Formula formula) {
    std::vector<Formula> atoms = atoms_to_remove(formula);
    if (atoms.empty()) return formula;
    Observers& observers = *spec_.observers;
    formula = Removal(observers, make_, budget_).with_invariants_split(formula, atoms);
    while (!(atoms = atoms_to_remove(formula)).empty()) {
      std::vector<Formula> with_window;
      for (const Formula atom : atoms) {
        if (observers[atom.signal()].steps != Observer::for_ever) with_window.push_back(atom);
      }
      // The last S lies inside no other, so it will not come up again.
      Removal removal(observers, make_, budget_);
      formula = with_window.empty() ? removal.without_since(formula, atoms.back())
                                    : removal.without_yesterdays(formula, with_window);
    }
    return formula;
  }

  Specification& spec_;
  Scope scope_;
  const Budget& budget_;
  LimitedMaker make_;
  std::vector<bool> is_foreseeing_;
};

}  // namespace

Specification without_observers(Specification spec, const Budget& budget) {
  if (!observers_of(spec).empty()) Elimination(spec, Elimination::Scope::all, budget).run();
  return spec;
}

Specification for_the_core(const Specification& spec, const Budget& budget) {
  if (spec.formula.height() > max_formula_height) {
    throw TooLarge(
        "a timer is too long to be spelt out: with X alone, the formula is nested more than " +
        std::to_string(max_formula_height) + " deep");
  }
  return without_observers(spec, budget);
}

Specification without_foresight(Specification spec, const Budget& budget) {
  if (!observers_of(spec).empty()) Elimination(spec, Elimination::Scope::foresight, budget).run();
  return spec;
}

}  // namespace minsynth
