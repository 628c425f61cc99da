// The claims `minimal-states` and `minimal-cycles`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "audit/clauses.h"
#include "audit/emptiness.h"

namespace minsynth::audit {

/// Checks a refutation in textual LRAT without RAT steps (Cruz-Filipe, Heule, Hunt, Kaufmann and
/// Schneider-Kamp, "Efficient certified RAT verification", 2017).
///
/// Invariant: every clause that is kept follows from the given ones. A clause is added only if,
/// with all its literals false, its hints force one literal after another until one hint is false.
/// The cost is the total length of the hinted clauses, and the file is read as a stream.
class RefutationChecker {
 public:
  RefutationChecker(const Folder& folder, const std::string& name, Budget& budget)
      : file_(folder, name, "the refutation fails: " + name), budget_(budget) {}

  void add_given(const Clause& clause) {
    for (const Literal literal : clause) variables_ = std::max(variables_, std::abs(literal));
    keep(last_id_ + 1, clause);
  }

  /// Throws unless the file refutes the given clauses.
  void check() {
    is_true_.assign(index_of(variables_) + 2, 0);
    for (bool refuted = false; !refuted;) {
      if (!file_.load_line()) file_.fail("the file ends before the empty clause");
      budget_.spend(1 + file_.rest_of_line().size());
      if (file_.peek().empty()) continue;
      const std::int64_t id = number();
      if (file_.accept("d")) {
        for (std::int64_t old = number(); old != 0; old = number()) forget(old);
      } else {
        if (id <= last_id_) file_.fail("the ID must be greater than " + std::to_string(last_id_));
        const Clause clause = read_and_check_clause();
        keep(id, clause);
        refuted = clause.empty();
      }
      if (!file_.peek().empty()) file_.fail("expected the end of the line");
    }
  }

 private:
  std::int64_t number() { return file_.value_of(file_.token(), 18); }

  Literal literal_or_zero() {
    const std::string_view token = file_.token();
    const bool negated = token[0] == '-';
    const std::int64_t variable = file_.value_of(token.substr(negated ? 1 : 0), 18);
    if (negated && variable == 0) file_.fail("expected a number");
    if (variable > variables_) file_.fail("a variable does not occur in the clauses");
    return static_cast<Literal>(negated ? -variable : variable);
  }

  Clause read_and_check_clause() {
    Clause clause;
    bool passes = false;
    for (Literal literal = literal_or_zero(); literal != 0; literal = literal_or_zero()) {
      if (is_true(literal)) passes = true;  // the clause has its negation too
      make_true(-literal);
      clause.push_back(literal);
    }
    for (std::int64_t hint = number(); hint != 0; hint = number()) passes = passes || follow(hint);
    if (!passes) file_.fail("the hints run out without a conflict");
    for (const Literal literal : true_literals_) is_true_[index_of(literal)] = 0;
    true_literals_.clear();
    return clause;
  }

  /// True if all literals of the hinted clause are false.
  bool follow(std::int64_t hint) {
    const auto hinted = clauses_.find(hint);
    if (hinted == clauses_.end()) file_.fail("there is no clause " + std::to_string(hint));
    budget_.spend(hinted->second.size() / 4);
    Literal unassigned = 0;
    bool has_several = false;
    for (const Literal literal : hinted->second) {
      if (is_true(literal)) return false;
      if (is_true(-literal)) continue;
      if (unassigned != 0 && unassigned != literal) has_several = true;
      unassigned = literal;
    }
    if (has_several) file_.fail("clause " + std::to_string(hint) + " forces no literal");
    if (unassigned != 0) make_true(unassigned);
    return unassigned == 0;
  }

  void keep(std::int64_t id, const Clause& clause) {
    clause_limit.check(stored_ += list_overhead + clause.size());
    clauses_.emplace(last_id_ = id, clause);
  }

  void forget(std::int64_t id) {
    if (const auto old = clauses_.extract(id)) stored_ -= list_overhead + old.mapped().size();
  }

  static Number index_of(Literal x) { return static_cast<Number>(x > 0 ? 2 * x : 1 - 2 * x); }
  bool is_true(Literal literal) const { return is_true_[index_of(literal)] != 0; }
  void make_true(Literal literal) { is_true_[index_of(true_literals_.emplace_back(literal))] = 1; }

  Lines file_;
  Budget& budget_;
  std::int64_t last_id_ = 0;
  std::unordered_map<std::int64_t, Clause> clauses_;  // by ID, unless forgotten
  std::uint64_t stored_ = 0;
  Literal variables_ = 0;
  std::vector<std::uint8_t> is_true_;
  std::vector<Literal> true_literals_;
};

/// Check 1. Weakening only adds words to the goal, so a word that the automaton accepts violates
/// the goal itself. Starts with the same weakened goal share one product.
inline void check_only_violations(const Claims& claims, const Evidence& evidence,
                                  const Graph& automaton, Diagrams& diagrams, Budget& budget) {
  std::map<Numbers, Numbers> groups;
  for (const auto& [state, positions] : evidence.starts) groups[positions].push_back(state);
  for (const auto& [positions, starts] : groups) {
    const Relation runs = relation_of(automaton, starts, 0, diagrams);
    if (has_word({runs}, claims.formula, claims.goal_is_negated(), positions, diagrams, budget))
      throw Refusal("the automaton accepts too much: a word that satisfies the weakened goal");
  }
}

/// Check 2. By playing these letters the opponent keeps a run among the doomed states, whatever
/// the player does. The run cannot go to earlier lines for ever, so it is accepting.
inline void check_doomed(const Claims& claims, const Evidence& evidence, const Graph& automaton,
                         Diagrams& diagrams) {
  for (const auto& [state, letter] : evidence.doomed) {
    Bdd escapes = bdd_true;  // the valuations that agree with the letter and take no such edge
    for (auto signal = static_cast<Number>(claims.names.size()); signal-- > 0;) {
      const Bdd high = diagrams.variable(signal);
      if (claims.player_drives(signal)) continue;
      escapes = diagrams.both(contains(letter, signal) ? high : diagrams.negation(high), escapes);
    }
    for (const Edge& edge : automaton[state]) {
      if (!evidence.is_doomed(edge.target)) continue;
      const bool is_earlier = evidence.doomed_line.at(edge.target) < evidence.doomed_line.at(state);
      if (edge.accepting || is_earlier) escapes = diagrams.ite(edge.label, bdd_false, escapes);
    }
    if (escapes != bdd_false) throw Refusal("state " + std::to_string(state) + " is not doomed");
  }
}

/// Throws unless the certificate shows that no solution is within the bounds.
inline void check_no_solution(const Folder& folder, const Claims& claims, const Bounds& bounds,
                              Budget& budget) {
  // Every machine has a state and, being finite and complete, a cycle.
  if (bounds.states == 0 || bounds.cycles == Number{0}) return;
  const Evidence evidence = read_evidence(folder, claims, bounds);
  Diagrams diagrams(budget);
  const Graph automaton =
      graph_of(evidence.automaton, functions_of(evidence.nodes, diagrams), diagrams);
  check_only_violations(claims, evidence, automaton, diagrams, budget);
  check_doomed(claims, evidence, automaton, diagrams);
  RefutationChecker checker(folder, bounds.file_stem() + ".lrat", budget);
  ClauseGenerator generator(claims, bounds, evidence, budget);
  generator.generate([&](const Clause& clause) { checker.add_given(clause); });
  checker.check();
}

}  // namespace minsynth::audit
