#include "tuned/sat/outside_solver.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/support/source.h"
#include "platform/process.h"
#include "platform/shares.h"
#include "platform/strings.h"
#include "tuned/sat/cnf.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

class OutsideSolver final : public IncrementalSolver {
 public:
  explicit OutsideSolver(std::vector<std::string> command) : command_(std::move(command)) {
    command_.emplace_back("/dev/stdin");
  }

  Literal new_variable() override { return cnf_.new_variable(); }
  std::size_t variable_count() const override { return cnf_.variable_count(); }
  std::size_t clause_count() const override { return cnf_.clause_count(); }
  bool value(Literal literal) const override { return is_true_in(model_, literal); }

  using IncrementalSolver::solve;
  bool solve(const std::vector<Literal>& assumptions, const Budget& caller) override {
    const Budget budget = Share::apart_from(caller);
    assumptions_ = assumptions;
    const auto model = read_solver_answer(run(budget), title(), variable_count(), budget);
    const bool satisfiable = model.has_value();
    if (satisfiable) model_ = *model;
    satisfiable ? check_model(budget) : doubt_refutation(budget);
    return satisfiable;
  }

 private:
  void receive(LiteralSpan clause) override { cnf_.add_clause(clause); }

  std::string title() const { return "the SAT solver " + in_quotes(command_[0]); }
  [[noreturn]] void fail(const std::string& what) const { throw InputError(title() + " " + what); }

  ProcessResult run(const Budget& budget) const {
    std::string text = dimacs_header(variable_count(), clause_count() + assumptions_.size());
    text += dimacs_clauses(cnf_, budget);
    for (const Literal assumption : assumptions_)
      text += std::to_string(assumption.dimacs()) + " 0\n";
    try {
      return run_process(command_, text, budget);
    } catch (const Stopped& limit) {
      throw Stopped(limit.what() + (" before " + title() + " answered"));
    }
  }

  void check_model(const Budget& budget) const {
    const auto holds = [&](Literal literal) { return value(literal); };
    if (!cnf_.satisfied_by(model_, budget) ||
        !std::all_of(assumptions_.begin(), assumptions_.end(), holds)) {
      fail("answered 'SATISFIABLE', but its model does not satisfy the formula");
    }
  }

  /// Our own solver looks briefly for a model.
  void doubt_refutation(const Budget& budget) const {
    const auto satisfiable =
        within(budget, effort::doubting_a_refutation, [&](const Budget& share) {
          const std::unique_ptr<IncrementalSolver> own = make_sat_solver();
          cnf_.copy_to(*own, share);
          return own->solve(assumptions_, share);
        });
    if (satisfiable.value_or(false)) fail("answered 'UNSATISFIABLE', but the formula has a model");
  }

  std::vector<std::string> command_;
  Cnf cnf_;
  std::vector<Literal> assumptions_;
  SatModel model_;
};

/// Takes the text up to the next of `separators` off the front of `rest`, and those around it.
std::string_view take_solver_token(std::string_view& rest, const char* separators) {
  rest.remove_prefix(std::min(rest.find_first_not_of(separators), rest.size()));
  const std::string_view token = rest.substr(0, rest.find_first_of(separators));
  rest.remove_prefix(token.size());
  rest.remove_prefix(std::min(rest.find_first_not_of(separators), rest.size()));
  return token;
}

/// "; it said '...'" with the last line of `errors`, if there is one.
std::string last_complaint(std::string_view errors) {
  std::string_view line;
  while (!errors.empty()) line = take_solver_token(errors, "\r\n");
  return line.empty() ? "" : "; it said " + in_quotes(line);
}

void read_solver_values(std::string_view line, const std::string& title, SatModel& model,
                        const Budget& budget) {
  const auto limit = static_cast<std::int32_t>(model.size());
  while (!line.empty()) {
    budget.spend();
    const std::string_view word = take_solver_token(line, " \t");
    const auto number = whole_number<std::int32_t>(word);
    if (!number || *number > limit || *number < -limit) {
      throw InputError(title + " printed " + in_quotes(word) +
                       " in its model, which is no literal of the formula");
    }
    if (*number != 0) model[Literal::from_dimacs(*number).variable()] = *number > 0;
  }
}

}  // namespace

std::optional<SatModel> read_solver_answer(const ProcessResult& result, const std::string& title,
                                           std::size_t variables, const Budget& budget) {
  const auto fail = [&](const std::string& what) { throw InputError(title + " " + what); };
  const std::string complaint = last_complaint(result.errors);
  if (result.signal != 0) fail("was ended by signal " + std::to_string(result.signal) + complaint);
  SatModel model(variables);
  std::optional<std::string_view> verdict;
  for (std::string_view rest = result.output; !rest.empty();) {
    budget.spend();
    std::string_view line = take_solver_token(rest, "\r\n");
    const std::string_view kind = take_solver_token(line, " \t");
    if (kind == "v") read_solver_values(line, title, model, budget);
    if (kind != "s") continue;
    const std::string_view word = take_solver_token(line, " \t");
    if (verdict && *verdict != word) fail("gave two different answers");
    verdict = word;
  }
  const std::string exit = "exited with code " + std::to_string(result.exit_code);
  if (!verdict) fail(exit + " and printed no 's' line" + complaint);
  if (*verdict == "UNKNOWN" || *verdict == "INDETERMINATE") throw Stopped(title + " gave up");
  const bool satisfiable = *verdict == "SATISFIABLE";
  if (!satisfiable && *verdict != "UNSATISFIABLE") fail("answered " + in_quotes(*verdict));
  if (result.exit_code != 0 && result.exit_code != (satisfiable ? 10 : 20)) {
    fail("answered " + in_quotes(*verdict) + " but " + exit + complaint);
  }
  if (!satisfiable) return std::nullopt;
  return model;
}

std::unique_ptr<IncrementalSolver> make_outside_solver(const std::vector<std::string>& command) {
  return std::make_unique<OutsideSolver>(command);
}

std::unique_ptr<IncrementalSolver> make_solver(const std::vector<std::string>& command,
                                               unsigned jobs) {
  if (!command.empty()) return make_outside_solver(command);
  SatOptions options;
  options.jobs = jobs;
  return make_sat_solver(options);
}

}  // namespace minsynth
