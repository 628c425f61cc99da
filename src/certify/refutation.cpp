#include "certify/refutation.h"

#include <algorithm>
#include <string>
#include <utility>

#include "certify/telling_histories.h"
#include "core/check/product.h"
#include "tuned/automata/translate.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/encode/generalize.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/sat/solver.h"

namespace minsynth {
namespace {

template <class Value>
bool append_if_new(std::vector<Value>& values, const Value& value) {
  if (std::find(values.begin(), values.end(), value) != values.end()) return false;
  values.push_back(value);
  return true;
}

std::string bounds_in_words(const CanonicalProblem& problem) {
  std::string words = std::to_string(problem.states) + " states";
  if (problem.max_cycles) words += " and " + std::to_string(*problem.max_cycles) + " cycles";
  return words;
}

/// The machine in a model. The letters are distinct.
Machine candidate_in(const SatSolver& solver, const NamedClauses& clauses,
                     const CanonicalProblem& problem, const std::shared_ptr<BddManager>& bdds) {
  const auto is_true = [&](const NamedLiteral& term) {
    const Literal literal = clauses.find(term);
    return literal.valid() && solver.value(literal);
  };
  MachineTable table(problem.states);
  for (const StateId s : table.ids()) {
    for (std::size_t l = 0; l < problem.letters.size(); ++l) {
      TableStep step{problem.letters[l], Machine::initial};
      for (const SignalId output : problem.signals.outputs())
        step.letter[output] = is_true(problem.drive(s.index(), l, output));
      for (const StateId t : table.ids()) {
        if (is_true(CanonicalProblem::move(s.index(), l, t.index()))) step.target = t;
      }
      table[s].add(std::move(step));
    }
  }
  return machine_around(table, problem.signals, bdds);
}

}  // namespace

RefutationSearch::RefutationSearch(const Specification& spec, bool for_environment,
                                   Machine solution, unsigned jobs, const Budget& budget)
    : player_(for_environment ? dual(spec) : spec),
      solution_(std::move(solution)),
      budget_(budget),
      bdds_(std::make_shared<BddManager>(spec.signals.size(), signal_order(spec), budget)),
      pieces_(spec.formula, for_environment, budget) {
  solving_.jobs = jobs;
  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    unused_pieces_.push_back({index, subformulas(pieces_[index].formula).size()});
    budget.spend(unused_pieces_.back().size);
  }
  std::stable_sort(unused_pieces_.begin(), unused_pieces_.end(),
                   [](const Piece& a, const Piece& b) { return a.size < b.size; });
}

Refutation RefutationSearch::refute(std::size_t states, std::optional<std::uint64_t> max_cycles) {
  Refutation refutation{{player_.signals, player_.semantics, states, max_cycles}, {}};
  budget_.report("refuting " + bounds_in_words(refutation.problem) + " for the certificate");
  do {
    start_over(refutation);
  } while (!has_no_model(refutation.problem));
  return refutation;
}

/// More automata tell more histories apart, and other histories number the states differently.
/// So with each new automaton, only the letters are kept.
void RefutationSearch::start_over(Refutation& refutation) {
  CanonicalProblem& problem = refutation.problem;
  for (std::size_t k = refutation.ignored.size(); k < automata_.size(); ++k) {
    problem.violations.add(automata_[k], problem.signals, budget_);
    refutation.ignored.push_back(ignored_[k]);
  }
  problem.histories = telling_histories(solution_, automata_, problem.letters, budget_);
  if (problem.letters.empty()) problem.letters.emplace_back(problem.signals.size(), false);
  problem.cycles.clear();
}

/// Adds letters and cycles until there is no model, or until a model calls for another automaton.
bool RefutationSearch::has_no_model(CanonicalProblem& problem) {
  const std::unique_ptr<IncrementalSolver> solver = make_sat_solver(solving_);
  NamedClauses clauses(*solver, budget_);
  encode_canonically(problem, clauses);
  while (solver->solve(budget_)) {
    const Machine candidate = candidate_in(*solver, clauses, problem, bdds_);
    const EncodedSoFar so_far{problem.letters.size(), problem.cycles.size()};
    if (add_cycles(candidate, problem) || add_letters(candidate, problem)) {
      extend_canonically(problem, so_far, clauses);
    } else if (add_automata(candidate)) {
      return false;
    } else {
      throw SelfCheckFailed(
          "the machine is not minimal: the certificate's encoding has a solution within " +
          bounds_in_words(problem));
    }
  }
  return true;
}

bool RefutationSearch::add_cycles(const Machine& candidate, CanonicalProblem& problem) const {
  if (!problem.max_cycles) return false;
  const std::uint64_t bound = *problem.max_cycles;
  const std::vector<Cycle> cycles =
      cycles_worth_naming(state_graph(candidate), bound, 32 * (bound + 1), budget_);
  if (cycles.size() <= bound) return false;
  budget_.spend(cycles.size() * problem.cycles.size());
  bool added = false;
  for (const Cycle& cycle : cycles) added = append_if_new(problem.cycles, cycle) || added;
  if (!added) throw SelfCheckFailed("a model of the certificate's encoding has too many cycles");
  return true;
}

/// A violation on listed letters alone is impossible, so each one shows a new letter.
bool RefutationSearch::add_letters(const Machine& candidate, CanonicalProblem& problem) const {
  for (const BuchiAutomaton& automaton : automata_) {
    const auto violation = find_counterexample(product_of(candidate, automaton, budget_), budget_);
    if (!violation) continue;
    for (std::size_t position = 0; position < violation->size(); ++position) {
      Letter letter = (*violation)[position];
      for (const SignalId output : problem.signals.outputs()) letter[output] = false;
      if (append_if_new(problem.letters, letter)) return true;
    }
    throw SelfCheckFailed("a model of the certificate's encoding violates its own automaton");
  }
  return false;
}

/// Each addition starts the search over, so the more automata it has needed, the more it takes.
bool RefutationSearch::add_automata(const Machine& candidate) {
  const std::size_t before = automata_.size();
  auto piece = unused_pieces_.begin();
  while (piece != unused_pieces_.end() && automata_.size() <= before + before / 2) {
    if (!piece->automaton) piece->automaton = translate(!pieces_[piece->index].formula, bdds_);
    if (find_counterexample(product_of(candidate, *piece->automaton, budget_), budget_)) {
      automata_.push_back(*piece->automaton);
      ignored_.push_back(pieces_[piece->index].ignored);
      piece = unused_pieces_.erase(piece);
    } else {
      ++piece;
    }
  }
  return automata_.size() > before;
}

void write_proof(std::ostream& out, const CanonicalProblem& problem, unsigned jobs,
                 const Budget& budget) {
  SatOptions options;
  options.jobs = jobs;
  options.proof = &out;
  options.proof_format = ProofFormat::lrat;
  const std::unique_ptr<IncrementalSolver> solver = make_sat_solver(options);
  NamedClauses clauses(*solver, budget);
  encode_canonically(problem, clauses);
  if (solver->solve(budget)) {
    throw SelfCheckFailed("the certificate's encoding for " + bounds_in_words(problem) +
                          " is satisfiable");
  }
}

}  // namespace minsynth
