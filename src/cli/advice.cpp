#include "cli/advice.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "core/ltl/printer.h"
#include "diagnose/vacuity.h"
#include "io/machines/conditions.h"
#include "model/requirements.h"
#include "platform/strings.h"
#include "spec/source.h"
#include "tuned/parity/progression.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

class AuthorsNotation : public Notation {
 public:
  using Notation::Notation;

  std::string truth(bool value) override { return value ? "true" : "false"; }
  std::string whole(const Variable& variable) override { return variable.name; }
  std::string bit(SignalId signal) override {
    const Variable& variable = owner(signal);
    if (variable.type == Variable::Type::bit) return spelled_in_formula(variable.name);
    return variable.name + '[' + std::to_string(position(signal)) + ']';
  }
  std::string value(const Variable& variable, std::int64_t code) override {
    for (const Variable::Constant& constant : variable.constants) {
      if (code_of(constant) == code) return constant.name;
    }
    return std::to_string(code);
  }
  std::string abbreviation(const std::string& definition) override {
    return '(' + definition + ')';
  }
  bool has_nameless_codes() const override { return false; }
};

std::string spelled_for_author(Formula formula, const Signals& signals, AuthorsNotation& notation) {
  if (formula.is_propositional()) {
    // The order shows in the text. With few signals, that of the declarations does no harm.
    std::vector<SignalId> order = signal_order(formula);
    if (order.size() <= 8) std::sort(order.begin(), order.end());
    BddManager bdds(signals.size(), order, Budget());
    const Bdd letters = Progression(bdds).unfolded(negation_normal_form(formula), Undecided::holds);
    return condition_text(letters, bdds.constant(true), notation);
  }
  const auto operand = [&](Formula part) {
    const std::string text = spelled_for_author(part, signals, notation);
    const bool is_prefixed = part.op() >= Op::next && part.op() <= Op::always;
    return is_prefixed || text.find(' ') == std::string::npos ? text : '(' + text + ')';
  };
  // In the order of Op, from negation on.
  constexpr const char* symbols[] = {"!",  " && ", " || ", " -> ", " <-> ", " ^ ", "X ",
                                     "F ", "G ",   " U ",  " W ",  " R ",   " M "};
  const char* symbol = symbols[static_cast<int>(formula.op()) - static_cast<int>(Op::negation)];
  if (formula.operands().size() == 1) return symbol + operand(formula.operand());
  return joined(formula.operands(), symbol, operand);
}

Formula has_constant(const Variable& variable, const Variable::Constant& constant,
                     FormulaStore& store) {
  std::vector<Formula> patterns;
  for (const std::string& pattern : constant.patterns) {
    std::vector<Formula> literals;
    for (std::size_t index = 0; index < pattern.size(); ++index) {
      const Formula bit = store.signal(variable.bits[index]);
      if (pattern[index] != '*') literals.push_back(pattern[index] == '1' ? bit : !bit);
    }
    patterns.push_back(store.all_of(std::move(literals)));
  }
  return store.any_of(std::move(patterns));
}

std::vector<std::string> idle_outputs(const Controller& controller, const Specification& spec,
                                      const Budget& budget) {
  FormulaStore& store = *spec.store;
  AuthorsNotation notation(variables_of(spec));
  std::vector<Formula> conditions;
  for (const Variable& variable : notation.variables()) {
    if (variable.direction == Direction::input) continue;
    for (const Variable::Constant& constant : variable.constants) {
      conditions.push_back(has_constant(variable, constant, store));
    }
    for (const SignalId bit : variable.bits) {
      conditions.push_back(store.signal(bit));
      conditions.push_back(!conditions.back());
    }
  }
  const std::vector<Formula> list = never_met(controller, spec, conditions, budget);
  const std::set<Formula> never(list.begin(), list.end());
  Letter stuck(spec.signals.size());
  const auto is_stuck = [&](SignalId bit) {
    const Formula signal = store.signal(bit);
    stuck[bit] = never.count(signal) == 0;
    // If neither value occurs, no computation keeps the assumptions.
    return never.count(signal) + never.count(!signal) == 1;
  };
  std::vector<std::string> findings;
  for (const Variable& variable : notation.variables()) {
    if (variable.direction == Direction::input) continue;
    if (std::all_of(variable.bits.begin(), variable.bits.end(), is_stuck)) {
      findings.push_back(variable.name + " stays " + value_text(variable, stuck));
      continue;
    }
    for (const SignalId bit : variable.bits) {
      if (variable.type != Variable::Type::bus || !is_stuck(bit)) continue;
      findings.push_back(notation.bit(bit) + (stuck[bit] ? " stays 1" : " stays 0"));
    }
    for (const Variable::Constant& constant : variable.constants) {
      if (never.count(has_constant(variable, constant, store)) == 0) continue;
      findings.push_back(variable.name + " is never " + constant.name);
    }
  }
  return findings;
}

}  // namespace

std::string requirement_in_words(const Requirement& requirement) {
  const char* when = holds_in_every_step(requirement) ? ", in every step: " : ": ";
  return "line " + std::to_string(requirement.line) + when + on_one_line(requirement.text);
}

std::string formula_in_words(Formula formula, const Specification& spec) {
  AuthorsNotation notation(variables_of(spec));
  return spelled_for_author(formula, spec.signals, notation);
}

std::string note_on_idle_outputs(const Controller& controller, const Specification& spec,
                                 Work work_of_search) {
  const Work allowance = std::min<Work>(400'000 + work_of_search, 3'000'000);
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> findings;
  limit_met_by([&] { findings = idle_outputs(controller, spec, Budget().share(allowance)); });
  std::string text;
  for (std::size_t index = 0; index < std::min(findings.size(), most_listed); ++index) {
    text += (index == 0 ? "note: the specification is met even if " : ", ") + findings[index];
  }
  if (findings.size() <= most_listed) return text;
  return text + ", and " + std::to_string(findings.size() - most_listed) + " more";
}

}  // namespace minsynth
