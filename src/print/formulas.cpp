#include "print/formulas.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "core/ltl/printer.h"
#include "model/requirements.h"
#include "platform/shares.h"
#include "platform/strings.h"
#include "print/conditions.h"
#include "spec/source.h"

namespace minsynth {
namespace {

/// The names of its variables are finished text.
class OccurrenceNotation : public Notation {
 public:
  using Notation::Notation;

  std::string truth(bool value) override { return value ? "true" : "false"; }
  std::string whole(const Variable& variable) override { return variable.name; }
  std::string bit(SignalId signal) override {
    const Variable& variable = owner(signal);
    if (variable.type == Variable::Type::bit) return variable.name;
    return variable.name + '[' + std::to_string(position(signal)) + ']';
  }
  std::string value(const Variable& variable, std::int64_t code) override {
    const Variable::Constant* constant = constant_with_code(variable, code);
    return constant != nullptr ? constant->name : std::to_string(code);
  }
  std::string abbreviation(const std::string& definition) override {
    return '(' + definition + ')';
  }
  bool has_nameless_codes() const override { return false; }
};

/// `F[first:last] body` or `G[first:last] body`.
struct SpeltWindow {
  Op op;
  Formula body;
  std::int64_t last = 0;
};

/// The window that `a | X (a | X a)` spells, if it is long enough to be worth the name.
std::optional<SpeltWindow> window_of(Formula formula) {
  constexpr std::int64_t shortest = 2;
  const Op op = formula.op();
  if (op != Op::conjunction && op != Op::disjunction) return std::nullopt;
  // The rest of the window is made last, so it is the last operand.
  const std::vector<Formula> terms(formula.operands().begin(), formula.operands().end() - 1);
  SpeltWindow window{op == Op::conjunction ? Op::always : Op::eventually,
                     formula.store().make(op, terms)};
  for (Formula rest = formula; rest != window.body; ++window.last) {
    const std::vector<Formula>& operands = rest.operands();
    const bool goes_on =
        rest.op() == op && operands.back().op() == Op::next &&
        std::equal(terms.begin(), terms.end(), operands.begin(), operands.end() - 1);
    if (!goes_on) return std::nullopt;
    rest = operands.back().operand();
  }
  return window.last >= shortest ? std::optional(window) : std::nullopt;
}

/// "X ", "X[3] ", "Y " or nothing.
std::string steps_in_words(std::int64_t ahead) {
  if (ahead == 0) return "";
  const std::string letter = ahead > 0 ? "X" : "Y";
  return std::abs(ahead) == 1 ? letter + ' '
                              : letter + '[' + std::to_string(std::abs(ahead)) + "] ";
}

class FormulaWriter {
 public:
  explicit FormulaWriter(const Specification& spec) : spec_(spec), declared_(variables_of(spec)) {}

  std::string text(Formula formula) {
    const bool joins_temporal = formula.op() == Op::implication && !formula.is_propositional();
    if (joins_temporal || formula.op() == Op::equivalence) {
      const std::string left = operand(formula.left());
      return left + (formula.op() == Op::implication ? " -> " : " <-> ") + operand(formula.right());
    }
    const Leaf leaf = leaf_at({formula, 0});
    return leaf.is_whole ? temporal(leaf) : condition(formula);
  }

 private:
  /// A subformula, so many steps from now.
  using Moment = std::pair<Formula, std::int64_t>;

  struct Leaf {
    Formula formula;
    std::int64_t ahead;
    /// Neither a real signal nor a Boolean operator.
    bool is_whole;
  };

  /// Moves through X, and through the Y of a signal, which is a 0 before the first step.
  Leaf leaf_at(Moment moment) const {
    auto [formula, ahead] = moment;
    for (; formula.op() == Op::next; ++ahead) formula = formula.operand();
    const auto is_atom = [](Formula f) {
      return f.op() == Op::signal && Observers::is_atom(f.signal());
    };
    Leaf earlier{formula, ahead, false};
    while (ahead == 0 && is_atom(earlier.formula)) {
      const Observer& observer = observers_of(spec_)[earlier.formula.signal()];
      if (observer.steps != 1) break;
      earlier = {observer.sets, earlier.ahead - 1, false};
    }
    if (earlier.formula.op() == Op::signal && !is_atom(earlier.formula)) return earlier;
    return {formula, ahead, is_atom(formula) || formula.op() > Op::next || window_of(formula)};
  }

  std::string operand(Formula formula) {
    const std::string words = text(formula);
    const Leaf leaf = leaf_at({formula, 0});
    const bool is_prefixed = leaf.is_whole ? leaf.formula.op() <= Op::always || leaf.ahead > 0
                                           : leaf.formula.op() == Op::signal;
    return is_prefixed || words.find(' ') == std::string::npos ? words : '(' + words + ')';
  }

  std::string temporal(const Leaf& leaf) {
    const Formula f = leaf.formula;
    if (const std::optional<SpeltWindow> window = window_of(f)) {
      return (window->op == Op::always ? "G[" : "F[") + std::to_string(leaf.ahead) + ':' +
             std::to_string(leaf.ahead + window->last) + "] " + operand(window->body);
    }
    if (leaf.ahead > 0) return steps_in_words(leaf.ahead) + operand(f);
    if (f.op() == Op::signal) return past(observers_of(spec_)[f.signal()]);
    if (f.op() == Op::eventually || f.op() == Op::always)
      return (f.op() == Op::always ? "G " : "F ") + operand(f.operand());
    constexpr const char* binary[] = {" U ", " W ", " R ", " M "};
    const std::string left = operand(f.left());
    return left + binary[static_cast<int>(f.op()) - static_cast<int>(Op::until)] +
           operand(f.right());
  }

  std::string past(const Observer& observer) {
    if (observer.steps == 1) return "Y " + operand(observer.sets);
    const bool has_window = observer.steps != Observer::for_ever;
    if (has_window && observer.keeps.is_true())
      return "O[1:" + std::to_string(observer.steps) + "] " + operand(observer.sets);
    if (observer.keeps.is_true()) return "Y O " + operand(observer.sets);
    const std::string window = has_window ? "[0:" + std::to_string(observer.steps - 1) + "]" : "";
    const std::string keeps = operand(observer.keeps);
    return "Y (" + keeps + " S" + window + ' ' + operand(observer.sets) + ')';
  }

  /// The Boolean operators below `formula`, operands first, and the leaves at which they end.
  void collect(Moment moment, std::vector<Leaf>& order,
               std::map<Moment, std::size_t>& places) const {
    if (places.count(moment) != 0) return;
    const Leaf leaf = leaf_at(moment);
    if (!leaf.is_whole) {
      for (const Formula below : leaf.formula.operands())
        collect({below, leaf.ahead}, order, places);
    }
    places.emplace(moment, order.size());
    order.push_back(leaf);
  }

  /// Occurrences sort by their step, then as declared. Whole subformulas come last.
  using OccurrenceKey = std::tuple<bool, std::int64_t, std::size_t>;

  OccurrenceKey key_of(const Leaf& leaf) const {
    if (leaf.is_whole) return {true, leaf.ahead, leaf.formula.index()};
    return {false, leaf.ahead, declared_.owner(leaf.formula.signal()).bits.front().index()};
  }

  /// Its bits are not yet numbered.
  Variable occurrence_of(const Leaf& leaf) {
    Variable variable;
    if (leaf.is_whole) {
      const bool is_infix = leaf.formula.op() >= Op::until && leaf.ahead == 0;
      variable.name = is_infix ? '(' + temporal(leaf) + ')' : temporal(leaf);
      variable.bits.resize(1);
      return variable;
    }
    variable = declared_.owner(leaf.formula.signal());
    const bool is_bit = variable.type == Variable::Type::bit;
    variable.name =
        steps_in_words(leaf.ahead) + (is_bit ? spelled_in_formula(variable.name) : variable.name);
    return variable;
  }

  std::string condition(Formula formula) {
    std::vector<Leaf> order;
    std::map<Moment, std::size_t> places;
    collect({formula, 0}, order, places);
    std::map<OccurrenceKey, Variable> occurrences;
    for (const Leaf& leaf : order) {
      const bool is_leaf = leaf.is_whole || leaf.formula.op() == Op::signal;
      if (is_leaf && occurrences.count(key_of(leaf)) == 0)
        occurrences[key_of(leaf)] = occurrence_of(leaf);
    }
    std::vector<SignalId> bits;
    std::vector<Variable> variables;
    for (auto& [key, variable] : occurrences) {
      for (SignalId& bit : variable.bits) bit = bits.emplace_back(bits.size());
      variables.push_back(variable);
    }
    BddManager bdds(bits.size(), bits, Share(Budget(), work_for_one_condition));
    std::vector<Bdd> values;
    for (const Leaf& leaf : order) {
      if (leaf.is_whole || leaf.formula.op() == Op::signal) {
        const std::size_t place = leaf.is_whole ? 0 : declared_.position(leaf.formula.signal());
        values.push_back(bdds.literal(occurrences.at(key_of(leaf)).bits[place]));
        continue;
      }
      std::vector<Bdd> operands;
      for (const Formula below : leaf.formula.operands())
        operands.push_back(values[places.at({below, leaf.ahead})]);
      values.push_back(applied(leaf.formula.op(), operands, bdds));
    }
    Bdd typed = bdds.constant(true);
    for (const Variable& variable : variables) typed &= values_of_type(variable, bdds);
    OccurrenceNotation notation(std::move(variables));
    // A condition on the types themselves must not vanish.
    const bool is_about_types =
        !intersects(values.back(), typed) || is_subset(typed, values.back());
    return condition_text(values.back(), is_about_types ? bdds.constant(true) : typed, notation);
  }

  static Bdd applied(Op op, const std::vector<Bdd>& operands, BddManager& bdds) {
    if (op == Op::negation) return !operands[0];
    if (op == Op::implication) return (!operands[0]) | operands[1];
    if (op == Op::equivalence) return !(operands[0] ^ operands[1]);
    if (op == Op::exclusive_or) return operands[0] ^ operands[1];
    const bool is_all = op == Op::truth || op == Op::conjunction;
    Bdd result = bdds.constant(is_all);
    for (const Bdd term : operands) result = is_all ? result & term : result | term;
    return result;
  }

  /// Two wide integers that are compared have no small diagram in the order of their declarations.
  static constexpr Work work_for_one_condition = 20'000'000;

  const Specification& spec_;
  OccurrenceNotation declared_;
};

}  // namespace

std::string requirement_in_words(const Requirement& requirement) {
  const char* when = holds_in_every_step(requirement) ? ", in every step: " : ": ";
  return "line " + std::to_string(requirement.line) + when + on_one_line(requirement.text);
}

std::string formula_in_words(Formula formula, const Specification& spec) {
  std::string words = "(a condition that is too large to print)";
  limit_met_by([&] { words = FormulaWriter(spec).text(formula); });
  return words;
}

}  // namespace minsynth
