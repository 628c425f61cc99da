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
#include "model/requirements.h"
#include "model/variables.h"
#include "platform/shares.h"
#include "platform/strings.h"
#include "print/conditions.h"
#include "print/formulas.h"
#include "spec/source.h"
#include "tuned/parity/progression.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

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
  const std::vector<Variable> variables = variables_of(spec);
  std::vector<Formula> conditions;
  for (const Variable& variable : variables) {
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
  for (const Variable& variable : variables) {
    if (variable.direction == Direction::input) continue;
    if (std::all_of(variable.bits.begin(), variable.bits.end(), is_stuck)) {
      findings.push_back(variable.name + " stays " + value_text(variable, stuck));
      continue;
    }
    for (const SignalId bit : variable.bits) {
      if (variable.type != Variable::Type::bus || !is_stuck(bit)) continue;
      findings.push_back(formula_in_words(store.signal(bit), spec) +
                         (stuck[bit] ? " stays 1" : " stays 0"));
    }
    for (const Variable::Constant& constant : variable.constants) {
      if (never.count(has_constant(variable, constant, store)) == 0) continue;
      findings.push_back(variable.name + " is never " + constant.name);
    }
  }
  return findings;
}

}  // namespace

std::string note_on_idle_outputs(const Controller& controller, const Specification& spec,
                                 Work work_of_search) {
  const Work allowance = std::min<Work>(400'000 + work_of_search, 3'000'000);
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> findings;
  limit_met_by([&] { findings = idle_outputs(controller, spec, Share(Budget(), allowance)); });
  std::string text;
  for (std::size_t index = 0; index < std::min(findings.size(), most_listed); ++index) {
    text += (index == 0 ? "note: the specification is met even if " : ", ") + findings[index];
  }
  if (findings.size() <= most_listed) return text;
  return text + ", and " + std::to_string(findings.size() - most_listed) + " more";
}

}  // namespace minsynth
