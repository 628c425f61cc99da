#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "io/problems/constraints.h"
#include "platform/strings.h"
#include "tuned/sat/cnf.h"

namespace minsynth {
namespace {

class DimacsReader : TextCursor {
 public:
  DimacsReader(const Source& source, const Budget& budget)
      : TextCursor(source, 0), budget_(budget) {}

  Cnf read() {
    read_header();
    std::vector<Literal> clause;
    for (skip_blanks_and_comments(); !at_end() && peek() != '%'; skip_blanks_and_comments()) {
      if (cnf_.clause_count() == declared_clauses_) {
        source_.fail(at_, "more clauses than the " + declared() + " that the header declares");
      }
      const Literal literal = read_literal();
      if (literal.valid()) {
        clause.push_back(literal);
      } else {
        cnf_.add_clause(clause);
        clause.clear();
      }
    }
    if (!clause.empty()) source_.fail(end_of_number_, "the last clause does not end with 0");
    if (cnf_.clause_count() < declared_clauses_) {
      source_.fail(clause_count_at_, "the header declares " + declared() +
                                         " clauses, but the file has " +
                                         std::to_string(cnf_.clause_count()));
    }
    return std::move(cnf_);
  }

 private:
  bool at_end() const { return at_ == text_.size(); }
  bool at_end_of_word() const { return is_space(peek()) || at_end(); }
  std::string declared() const { return std::to_string(declared_clauses_); }

  void skip_blanks_and_comments() {
    while (is_space(peek()) || peek() == 'c') {
      budget_.spend();
      at_ = peek() == 'c' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
    }
  }

  void skip_within_line() {
    while (peek() == ' ' || peek() == '\t') ++at_;
  }

  void read_keyword(const std::string& word) {
    if (!accept(word) || !at_end_of_word()) fail_expecting("the header 'p cnf VARIABLES CLAUSES'");
    skip_within_line();
  }

  void read_header() {
    skip_blanks_and_comments();
    read_keyword("p");
    read_keyword("cnf");
    variables_ = read_count("variables", max_sat_variables);
    clause_count_at_ = at_;
    declared_clauses_ = read_count("clauses", max_dimacs_clauses);
    if (!at_end_of_word()) fail_expecting("the end of the header");
    while (cnf_.variable_count() < variables_) cnf_.new_variable();
  }

  std::size_t read_count(const std::string& what, std::size_t limit) {
    const std::size_t start = at_;
    const std::size_t count = read_number(("the number of " + what).c_str());
    if (count > limit) {
      source_.fail(start, "too many " + what + "; the limit is " + std::to_string(limit));
    }
    skip_within_line();
    return count;
  }

  /// Invalid for the 0 that ends a clause.
  Literal read_literal() {
    const std::size_t start = at_;
    const bool negated = peek() == '-';
    if (negated) ++at_;
    const std::size_t number = read_number(negated ? "a variable" : "a literal or 0");
    if (number > variables_ || (number == 0 && negated)) {
      source_.fail(start, in_quotes(text_.substr(start, at_ - start)) +
                              " is no literal: the header declares " + std::to_string(variables_) +
                              " variables");
    }
    return number == 0 ? Literal() : Literal::of(SatVariable(number - 1), !negated);
  }

  /// A number beyond all limits stays there instead of overflowing.
  std::size_t read_number(const char* what) {
    constexpr std::size_t beyond_limits = max_dimacs_clauses + 1;
    const std::size_t start = at_;
    std::size_t number = 0;
    for (; is_digit(peek()); ++at_) {
      number = std::min(10 * number + static_cast<std::size_t>(peek() - '0'), beyond_limits);
    }
    if (at_ == start || !at_end_of_word()) fail_expecting(what);
    end_of_number_ = at_;
    return number;
  }

  const Budget& budget_;
  std::size_t end_of_number_ = 0;
  std::size_t clause_count_at_ = 0;
  std::size_t variables_ = 0;
  std::size_t declared_clauses_ = 0;
  Cnf cnf_;
};

std::string numbers_and_zero(const std::vector<SatVariable>& variables) {
  std::string text;
  for (const SatVariable variable : variables) {
    text += ' ' + std::to_string(Literal::of(variable).dimacs());
  }
  return text + " 0\n";
}

/// QDIMACS allows neither an empty block nor two of a kind in a row.
void write_quantifier_prefix(std::ostream& out, const ExportedFormula& formula) {
  std::vector<SatVariable> outermost;
  std::vector<SatVariable> innermost;
  std::string dependent;
  for (const auto& [dependencies, variables] : formula.blocks) {
    if (dependencies.empty()) {
      outermost.insert(outermost.end(), variables.begin(), variables.end());
    } else if (dependencies.size() == formula.universals.size()) {
      innermost.insert(innermost.end(), variables.begin(), variables.end());
    } else {
      const std::string list = numbers_and_zero(dependencies);
      for (const SatVariable variable : variables) {
        dependent += "d " + std::to_string(Literal::of(variable).dimacs()) + list;
      }
    }
  }
  if (!outermost.empty()) out << 'e' << numbers_and_zero(outermost);
  if (!formula.universals.empty()) out << 'a' << numbers_and_zero(formula.universals);
  if (!innermost.empty()) out << 'e' << numbers_and_zero(innermost);
  out << dependent;
}

}  // namespace

Cnf read_dimacs(const Source& source, const Budget& budget) {
  return DimacsReader(source, budget).read();
}

void write_exported_formula(std::ostream& out, const ExportedFormula& formula,
                            const Budget& budget) {
  for (const std::string& comment : formula.comments) out << "c " << comment << '\n';
  for (const auto& [literal, name] : formula.legend) {
    budget.spend(8);
    out << "c " + std::to_string(literal.dimacs()) + ' ' + name.text() + '\n';
  }
  const Cnf& cnf = formula.cnf;
  out << (formula.cubes.empty() ? dimacs_header(cnf.variable_count(), cnf.clause_count())
                                : "p inccnf\n");
  write_quantifier_prefix(out, formula);
  out << dimacs_clauses(cnf, budget);
  for (const std::vector<Literal>& cube : formula.cubes) {
    std::string line = "a ";
    for (const Literal literal : cube) append_dimacs_number(line, literal.dimacs());
    out << line << "0\n";
  }
}

SatModel checked_model(const SatSolver& solver, const Cnf& cnf, const Budget& budget) {
  SatModel model(cnf.variable_count());
  for (const SatVariable variable : model.ids()) {
    model[variable] = solver.value(Literal::of(variable));
  }
  if (!cnf.satisfied_by(model, budget)) {
    throw SelfCheckFailed("the SAT solver's model does not satisfy the formula");
  }
  return model;
}

void write_sat_answer(std::ostream& out, const SatModel* model) {
  constexpr std::size_t full_line = 70;
  out << (model ? "s SATISFIABLE\n" : "s UNSATISFIABLE\n");
  if (!model) return;
  std::string line = "v ";
  for (const SatVariable variable : model->ids()) {
    append_dimacs_number(line, Literal::of(variable, (*model)[variable]).dimacs());
    if (line.size() < full_line) continue;
    line.back() = '\n';
    out << line;
    line = "v ";
  }
  out << line << "0\n";
}

}  // namespace minsynth
