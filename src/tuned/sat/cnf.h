/// A formula in conjunctive normal form, stored just as it was given, and its lines in DIMACS.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/sat/solver.h"
#include "core/support/budget.h"

namespace minsynth {

/// A value for each variable.
using SatModel = IdVector<SatVariable, bool>;

/// A variable beyond the end of `model` is false.
inline bool is_true_in(const SatModel& model, Literal literal) {
  const SatVariable variable = literal.variable();
  return (variable.index() < model.size() && model[variable]) != literal.negated();
}

class Cnf final : public ClauseSink {
 public:
  Literal new_variable() override {
    if (variable_count_ == max_sat_variables) throw TooLarge("too many SAT variables");
    return Literal::of(SatVariable(variable_count_++));
  }

  std::size_t variable_count() const override { return variable_count_; }
  std::size_t clause_count() const override { return starts_.size() - 1; }

  /// Valid until the next clause is added.
  LiteralSpan clause(std::size_t position) const {
    return {literals_.data() + starts_[position], starts_[position + 1] - starts_[position]};
  }

  /// The variables stay.
  void remove_clauses() {
    literals_ = std::vector<Literal>();
    starts_ = std::vector<std::size_t>{0};
  }

  /// Adds the clauses to `sink` in order, after the variables that it still lacks.
  void copy_to(ClauseSink& sink, const Budget& budget) const {
    while (sink.variable_count() < variable_count_) {
      budget.spend();
      sink.new_variable();
    }
    for (std::size_t position = 0; position < clause_count(); ++position) {
      budget.spend(1 + clause(position).size());
      sink.add_clause(clause(position));
    }
  }

  /// Whether `model`, which covers all variables, makes a literal of each clause true.
  bool satisfied_by(const SatModel& model, const Budget& budget) const {
    const auto holds = [&](Literal literal) { return is_true_in(model, literal); };
    for (std::size_t position = 0; position < clause_count(); ++position) {
      budget.spend();
      const LiteralSpan literals = clause(position);
      if (std::none_of(literals.begin(), literals.end(), holds)) return false;
    }
    return true;
  }

 private:
  void receive(LiteralSpan clause) override {
    literals_.insert(literals_.end(), clause.begin(), clause.end());
    starts_.push_back(literals_.size());
  }

  std::size_t variable_count_ = 0;
  std::vector<Literal> literals_;
  std::vector<std::size_t> starts_{0};
};

/// `p cnf variables clauses` and a line end.
inline std::string dimacs_header(std::size_t variables, std::size_t clauses) {
  return "p cnf " + std::to_string(variables) + " " + std::to_string(clauses) + "\n";
}

/// Appends the number and a space.
inline void append_dimacs_number(std::string& text, std::int32_t number) {
  std::array<char, 16> digits{};
  char* const end = std::to_chars(digits.data(), &digits.back(), number).ptr;
  *end = ' ';
  text.append(digits.data(), static_cast<std::size_t>(end + 1 - digits.data()));
}

/// A line for each clause.
inline std::string dimacs_clauses(const Cnf& cnf, const Budget& budget) {
  std::string text;
  for (std::size_t position = 0; position < cnf.clause_count(); ++position) {
    budget.spend(1 + cnf.clause(position).size());
    for (const Literal literal : cnf.clause(position)) append_dimacs_number(text, literal.dimacs());
    text += "0\n";
  }
  return text;
}

}  // namespace minsynth
