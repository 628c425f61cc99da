#include "spec/past.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_set>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

/// Far above the number of any real signal.
constexpr std::size_t first_placeholder = std::size_t{1} << 30U;

}  // namespace

/// Takes some placeholders out of a formula. That brings their operands to light, which may hold
/// further ones. Formulas are made in a fixed order, hence the braces and the named steps.
class PastFormulas::Removal {
 public:
  Removal(const PastFormulas& past, const MakeFormula& make) : past_(past), make_(make) {}

  /// Removes one layer of Y.
  Formula without_yesterdays(Formula formula, const std::vector<Formula>& yesterdays) {
    mark(formula, yesterdays);
    for (const Formula f : marked_in_order_) {
      const auto ahead = [&](Formula operand) { return one_step_ahead(operand); };
      ahead_[f] = f.op() == Op::signal ? past_.meaning(f).begun : mapped(f, ahead);
      image_[0][f] = at_start(f);
    }
    return image(formula, false);
  }

  Formula without_since(Formula formula, Formula since) {
    sets_ = past_.meaning(since).begun;
    clears_ = negated(either(past_.meaning(since).kept, sets_));
    mark(formula, {since});
    for (const Formula f : marked_in_order_) {
      for (const bool bit : {false, true}) image_[bit ? 1 : 0][f] = with_bit(f, bit);
    }
    return image(formula, false);
  }

  /// G(a & b) as G a & G b, and G(c -> a & b) likewise, so that each S multiplies only its own
  /// part.
  Formula with_invariants_split(Formula formula, const std::vector<Formula>& placeholders) {
    mark(formula, placeholders);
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

  template <class Image>
  Formula mapped(Formula f, Image image_of) const {
    if (f.operands().empty()) return f;
    std::vector<Formula> operands;
    for (const Formula operand : f.operands()) operands.push_back(image_of(operand));
    return make_(f.op(), std::move(operands));
  }

  /// Marks `placeholders` and what lies above them. Nothing else changes.
  void mark(Formula formula, const std::vector<Formula>& placeholders) {
    marked_.insert(placeholders.begin(), placeholders.end());
    const auto is_marked = [&](Formula f) { return marked_.count(f) != 0; };
    for (const Formula f : subformulas(formula)) {
      past_.budget_.spend(8);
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
    if (f.op() == Op::signal) return since_now;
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

  const PastFormulas& past_;
  const MakeFormula& make_;
  std::unordered_set<Formula> marked_;
  /// Operands first.
  std::vector<Formula> marked_in_order_;
  /// The result for each marked formula. Only an S needs the second table.
  std::array<HashMap<Formula, Formula>, 2> image_;
  HashMap<Formula, Formula> ahead_;
  Formula sets_;
  Formula clears_;
};

Formula PastFormulas::make(Op op, const std::vector<Formula>& operands, std::size_t offset) {
  const auto since = [&](Formula kept, Formula begun) {
    return placeholder({kept, begun, offset});
  };
  const auto yesterday = [&](Formula f) { return f.is_false() ? f : since(Formula(), f); };
  const Formula last = operands.back();
  if (op == op_yesterday) return yesterday(last);
  if (op == op_weak_yesterday) return !yesterday(!last);
  if (op == op_once) return since(store_.constant(true), last);
  if (op == op_historically) return !since(store_.constant(true), !last);
  if (op == op_since) return since(operands.front(), last);
  const Formula kept = !operands.front();
  return !since(kept, !last);
}

Formula PastFormulas::placeholder(Meaning meaning) {
  const std::uint32_t kept = meaning.kept == Formula() ? UINT32_MAX : meaning.kept.index();
  const PastId id = numbers_.number({kept, meaning.begun.index()});
  if (numbers_.size() > meanings_.size()) meanings_.add(meaning);
  return store_.signal(SignalId(first_placeholder + id.index()));
}

const PastFormulas::Meaning& PastFormulas::meaning(Formula placeholder) const {
  return meanings_[PastId(placeholder.signal().index() - first_placeholder)];
}

std::vector<Formula> PastFormulas::placeholders_in(Formula formula) const {
  std::vector<Formula> found;
  if (meanings_.size() == 0) return found;
  for (const Formula f : subformulas(formula)) {
    budget_.spend(4);
    if (f.op() == Op::signal && f.signal().index() >= first_placeholder) found.push_back(f);
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::optional<std::size_t> PastFormulas::place_in(Formula formula) const {
  const std::vector<Formula> found = placeholders_in(formula);
  if (found.empty()) return std::nullopt;
  return meaning(found.back()).offset;
}

Formula PastFormulas::removed_from(Formula formula, const MakeFormula& make) const {
  formula = Removal(*this, make).with_invariants_split(formula, placeholders_in(formula));
  for (std::vector<Formula> found; !(found = placeholders_in(formula)).empty();) {
    std::vector<Formula> yesterdays;
    for (const Formula f : found) {
      if (meaning(f).kept == Formula()) yesterdays.push_back(f);
    }
    // The last S lies inside no other, so it will not come up again.
    Removal removal(*this, make);
    formula = yesterdays.empty() ? removal.without_since(formula, found.back())
                                 : removal.without_yesterdays(formula, yesterdays);
  }
  return formula;
}

}  // namespace minsynth
