#include "audit/lower_bound.h"

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "audit/clauses.h"
#include "audit/inquiry.h"
#include "audit/refutation.h"

namespace minsynth::audit {
namespace {

Bounds bounds_for(const std::string& stem, const Claims& claims) {
  if (claims.states == 0) throw Refusal("claims.txt has no claim `states`");
  if (stem == "fewer-states") return {claims.states - 1, std::nullopt};
  if (claims.cycles == 0) throw Refusal("claims.txt has no claim `cycles`");
  return {claims.states, claims.cycles - 1};
}

/// Check 1. Weakening only adds words to the goal, so a word that the automaton accepts violates
/// the goal itself. Starts with the same weakened goal share one product.
void check_only_violations(const Claims& claims, const BoundFile& file, Budget& budget) {
  std::map<Numbers, Numbers> groups;
  for (const auto& [state, weakened] : file.starts) groups[weakened].push_back(state);
  for (const auto& [weakened, starts] : groups) {
    Product product(claims.signals.size());
    const Wires labels = wires_of(file.nodes, product);
    product.add_part_for_all_questions(runs_of(file.automaton, starts, labels, 0, product));
    Terms terms(budget);
    const Meaning goal = claims.goal_in(meaning_of(formula_in(claims), terms, weakened));
    if (has_word(std::move(product), goal.holds, terms, budget))
      throw Refusal("the automaton accepts too much: a word that satisfies the weakened goal");
  }
}

/// Check 2. By playing these letters the opponent keeps a run among the doomed states, whatever
/// the player does. The run cannot go to earlier lines for ever, so it is accepting.
void check_doomed(const Claims& claims, const BoundFile& file, Budget& budget) {
  Diagrams diagrams(budget);
  const std::vector<Bdd> signals = first_variables(claims.signals.size(), diagrams);
  const std::vector<Bdd> labels = functions_of(file.nodes, signals, diagrams);
  // For each line, the valuations that take such an edge.
  std::vector<Bdd> caught(file.doomed.size(), diagrams.constant(false));
  for (const Edge& edge : file.automaton.edges) {
    if (!file.is_doomed(edge.source) || !file.is_doomed(edge.target)) continue;
    const std::size_t line = file.doomed_line.at(edge.source);
    if (edge.is_accepting || file.doomed_line.at(edge.target) < line)
      caught[line] = caught[line] | labels[edge.label];
  }
  for (const auto& [state, letter] : file.doomed) {
    const Bdd played = steps_reading(letter, claims, signals, diagrams, budget);
    if (!played.implies(caught[file.doomed_line.at(state)]))
      throw Refusal("state " + std::to_string(state) + " is not doomed");
  }
}

}  // namespace

void check_no_solution(const Folder& folder, const Claims& claims, const std::string& stem,
                       Budget& budget) {
  const Bounds bounds = bounds_for(stem, claims);
  // Every machine has a state and, being finite and complete, a cycle.
  if (bounds.states == 0 || bounds.cycles == Number{0}) return;
  const BoundFile file = read_bound_file(folder, claims, formula_in(claims), bounds);
  check_only_violations(claims, file, budget);
  check_doomed(claims, file, budget);
  RefutationChecker checker(folder, stem + ".lrat", budget);
  generate_clauses(
      claims, bounds, file, [&](const Clause& clause) { checker.add_given(clause); }, budget);
  checker.check();
}

void print_dimacs(const Folder& folder, const Claims& claims, const std::string& stem,
                  std::ostream& out, Budget& budget) {
  const Bounds bounds = bounds_for(stem, claims);
  if (bounds.states == 0) throw Refusal("there are no clauses for fewer states than 1");
  const BoundFile file = read_bound_file(folder, claims, formula_in(claims), bounds);
  std::string lines;
  std::size_t count = 0;
  const auto print = [&](const Clause& clause) {
    for (const Literal literal : clause) lines += std::to_string(literal) + ' ';
    lines += "0\n";
    ++count;
  };
  const Literal variables = generate_clauses(claims, bounds, file, print, budget);
  out << "p cnf " << variables << ' ' << count << '\n' << lines;
}

}  // namespace minsynth::audit
