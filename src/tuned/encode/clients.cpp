#include "tuned/encode/clients.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>

#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

/// Numbers formulas so that those with one number are equivalent. The operands of & and | are a
/// set, and all that is propositional is a BDD, however it is bracketed.
class Shapes {
 public:
  using Shape = Id<struct FormulaShapeTag>;

  Shapes(const Specification& spec, const Budget& budget)
      : bdds_(spec.signals.size(), signal_order(spec.formula), budget),
        subformulas_(subformulas(spec.formula)) {}

  /// That of the formula after the exchange.
  Shape after(const Exchange& exchange) {
    std::map<SignalId, SignalId> partner;
    for (const auto& [a, b] : exchange) partner.insert({{a, b}, {b, a}});
    for (const Formula f : subformulas_) {
      bdds_.budget().spend(10 + 4 * f.operands().size());
      if (f.op() == Op::signal) {
        letters_[f] = bdds_.literal(partner.try_emplace(f.signal(), f.signal()).first->second);
      } else if (f.is_propositional()) {
        letters_[f] = function_of(f.op(), f.operands());
      }
      shapes_[f] = f.is_propositional() ? shape_of(letters_[f]) : temporal_shape(f);
    }
    return shapes_[subformulas_.back()];
  }

 private:
  Bdd function_of(Op op, const std::vector<Formula>& operands) {
    Bdd value = bdds_.constant(op == Op::truth || op == Op::conjunction);
    for (const Formula operand : operands) {
      if (op == Op::conjunction) value &= letters_[operand];
      if (op == Op::disjunction) value |= letters_[operand];
    }
    if (op == Op::conjunction || op == Op::disjunction || operands.empty()) return value;
    const Bdd left = letters_[operands.front()];
    const Bdd right = letters_[operands.back()];
    if (op == Op::negation) return !left;
    if (op == Op::implication) return (!left) | right;
    return op == Op::equivalence ? !(left ^ right) : left ^ right;
  }

  Shape shape_of(Bdd letters) {
    return numbers_.number({Op::signal, {Shape(letters.id().index())}});
  }

  Shape temporal_shape(Formula f) {
    const bool is_junction = f.op() == Op::conjunction || f.op() == Op::disjunction;
    std::vector<Formula> propositional;
    std::vector<Shape> operands;
    for (const Formula operand : f.operands()) {
      if (is_junction && operand.is_propositional()) {
        propositional.push_back(operand);
      } else {
        operands.push_back(shapes_[operand]);
      }
    }
    if (is_junction) {
      operands.push_back(shape_of(function_of(f.op(), propositional)));
      std::sort(operands.begin(), operands.end());
    }
    return numbers_.number({f.op(), operands});
  }

  BddManager bdds_;
  std::vector<Formula> subformulas_;
  HashMap<Formula, Bdd> letters_;
  HashMap<Formula, Shape> shapes_;
  Numbering<Shape, std::pair<Op, std::vector<Shape>>> numbers_;
};

/// Signals of one side whose names differ only in their last number, in the order of declaration.
std::vector<std::vector<SignalId>> buses_of(const Signals& signals) {
  constexpr const char* digits = "0123456789";
  std::map<std::pair<bool, std::string>, std::vector<SignalId>> by_pattern;
  for (const SignalId signal : signals.ids()) {
    std::string name = signals.name(signal);
    const std::size_t last = name.find_last_of(digits);
    if (last == std::string::npos) continue;
    const std::size_t first = name.find_last_not_of(digits, last) + 1;
    by_pattern[{signals.is_output(signal), name.replace(first, last + 1 - first, "0")}].push_back(
        signal);
  }
  std::vector<std::vector<SignalId>> buses;
  buses.reserve(by_pattern.size());
  for (auto& [pattern, bus] : by_pattern) buses.push_back(std::move(bus));
  return buses;
}

/// first >= second, in the lexical order:  equal so far  ->  a | !b,  and still equal unless a & !b
void require_not_less(const std::vector<std::pair<Literal, Literal>>& places, ClauseSink& sink) {
  Premise is_equal;
  for (const auto& [a, b] : places) {
    const Literal stays_equal = sink.new_variable();
    add_implication(is_equal, {a, ~b}, sink);
    add_implication(is_equal, {a, stays_equal}, sink);
    add_implication(is_equal, {~b, stays_equal}, sink);
    is_equal = {stays_equal};
  }
}

}  // namespace

/// The buses of one width are exchanged together, at neighbouring places.
std::vector<Exchange> exchanges_of_clients(const Specification& spec, const Budget& budget) {
  if (needs_registers(spec)) return {};
  std::map<std::pair<std::size_t, std::size_t>, Exchange> candidates;
  for (const std::vector<SignalId>& bus : buses_of(spec.signals)) {
    for (std::size_t place = 1; place < bus.size(); ++place)
      candidates[{bus.size(), place}].emplace_back(bus[place - 1], bus[place]);
  }
  Shapes shapes(spec, budget);
  const Shapes::Shape own = shapes.after({});
  std::vector<Exchange> exchanges;
  for (auto& [where, exchange] : candidates) {
    std::sort(exchange.begin(), exchange.end());
    if (shapes.after(exchange) == own) exchanges.push_back(std::move(exchange));
  }
  return exchanges;
}

Letter evened_out(Letter letter, const std::vector<Exchange>& exchanges) {
  for (Letter before; before != letter;) {
    before = letter;
    for (const Exchange& exchange : exchanges) {
      for (const auto& [a, b] : exchange) letter[a] = letter[b] = letter[a] || letter[b];
    }
  }
  return letter;
}

/// at(k, t)  ->  (answer(k, x) <-> output(t, i, x))
void order_clients(const std::vector<Exchange>& exchanges, const UnknownMachine& machine,
                   InputLetterId letter, const Walk& walk, ClauseSink& sink) {
  const Letter& inputs = machine.letters()[letter];
  std::vector<Exchange> useful;
  std::map<SignalId, std::vector<Literal>> answers;
  for (const Exchange& exchange : exchanges) {
    Exchange outputs;
    bool keeps_letter = true;
    for (const auto& [a, b] : exchange) {
      if (machine.signals().is_output(a)) outputs.emplace_back(a, b);
      keeps_letter = keeps_letter && inputs[a] == inputs[b];
    }
    if (!keeps_letter || outputs.empty()) continue;
    for (const auto& [a, b] : outputs) answers.insert({{a, {}}, {b, {}}});
    useful.push_back(std::move(outputs));
  }
  for (std::size_t step = 0; step < machine.size(); ++step) {
    const std::vector<Literal>& at = walk[step];
    for (auto& [signal, values] : answers) values.push_back(sink.new_variable());
    for (const StateId state : IdRange<StateId>(at.size())) {
      const Literal here = at[state.index()];
      for (const auto& [signal, values] : answers) {
        const Literal written = machine.output(state, letter, signal);
        sink.add_clause({~here, ~written, values.back()});
        sink.add_clause({~here, written, ~values.back()});
      }
    }
  }
  for (const Exchange& exchange : useful) {
    std::vector<std::pair<Literal, Literal>> places;
    for (std::size_t step = 0; step < machine.size(); ++step) {
      for (const auto& [a, b] : exchange) places.emplace_back(answers[a][step], answers[b][step]);
    }
    require_not_less(places, sink);
  }
}

}  // namespace minsynth
