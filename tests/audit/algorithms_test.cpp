// The auditor's algorithms, each against a direct reading of its definition.
#include <gtest/gtest.h>

#include <random>

#include "audit/lower_bound.h"
#include "audit/machine.h"
#include "support/audit_in_memory.h"

namespace minsynth::audit {
namespace {

Number draw_below(std::mt19937& random, std::size_t bound) {
  return static_cast<Number>(random() % bound);
}

std::string drawn_formula(std::mt19937& random, int depth) {
  const auto one_of = [&](const std::vector<std::string>& words) {
    return words[draw_below(random, words.size())];
  };
  if (depth == 0) return one_of({"\"a\"", "\"b\"", "\"a\"", "\"b\"", "! \"a\"", "true", "false"});
  const std::string left = drawn_formula(random, depth - 1);
  if (draw_below(random, 5) < 2) return one_of({"! ", "X ", "F ", "G ", "G F "}) + left;
  const std::string right =
      drawn_formula(random, static_cast<int>(draw_below(random, 2)) * (depth - 1));
  return "( " + left +
         one_of({" & ", " | ", " -> ", " <-> ", " xor ", " U ", " W ", " R ", " M "}) + right +
         " )";
}

Formula formula_from(const std::string& spelling) {
  Text text(folder_in_memory({{"f", "minsynth-certificate 1\n" + spelling + "\nend\n"}}), "f");
  return read_formula(text, {{"\"a\"", 0}, {"\"b\"", 1}});
}

/// Bit i of a letter is signal i. After the last letter the word goes on at `loop`.
struct LassoWord {
  Numbers letters;
  Number loop;

  Number after(Number at) const { return at + 1 < letters.size() ? at + 1 : loop; }
};

bool true_at(const Formula& formula, Number index, const LassoWord& word, Number at) {
  const Subformula& subformula = formula.subformulas[index];
  const auto a = [&](Number i) { return true_at(formula, subformula.operands.front(), word, i); };
  const auto b = [&](Number i) { return true_at(formula, subformula.operands.back(), word, i); };
  const auto always = [](Number) { return true; };
  const auto not_a = [&](Number i) { return !a(i); };
  const auto until = [&](const auto& meanwhile, const auto& goal) {
    for (Number i = at, steps = 0; steps < word.letters.size(); ++steps, i = word.after(i)) {
      if (goal(i)) return true;
      if (!meanwhile(i)) return false;
    }
    return false;
  };
  const std::string& op = subformula.op;
  if (op.empty()) return (word.letters[at] >> subformula.signal & 1U) != 0;
  if (op == "!") return !a(at);
  if (op == "X") return a(word.after(at));
  if (op == "F") return until(always, a);
  if (op == "G") return !until(always, not_a);
  if (op == "&") return a(at) && b(at);
  if (op == "|") return a(at) || b(at);
  if (op == "->") return !a(at) || b(at);
  if (op == "<->") return a(at) == b(at);
  if (op == "xor") return a(at) != b(at);
  if (op == "U") return until(a, b);
  if (op == "W") return until(a, b) || !until(always, not_a);
  if (op == "R") return !until(not_a, [&](Number i) { return !b(i); });
  if (op == "M") return until(b, [&](Number i) { return a(i) && b(i); });
  return op == "true";
}

/// Does the tableau find a model among the words that agree with `word` on the first `signals`?
bool tableau_finds(const Formula& formula, bool negated, const LassoWord& word, Number signals,
                   const Numbers& weakened = {}) {
  Budget budget;
  Diagrams diagrams(budget);
  Graph graph;
  for (Number at = 0; at < word.letters.size(); ++at) {
    Bdd label = bdd_true;
    for (Number signal = 0; signal < signals; ++signal) {
      const Bdd high = diagrams.variable(signal);
      const bool value = (word.letters[at] >> signal & 1U) != 0;
      label = diagrams.both(label, value ? high : diagrams.negation(high));
    }
    graph.push_back({{at, label, word.after(at), true}});
  }
  return has_word({relation_of(graph, {0}, 0, diagrams)}, formula, negated, weakened, diagrams,
                  budget);
}

TEST(AuditTableau, AgreesWithEvaluationOnLassos) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    const Formula formula = formula_from(drawn_formula(random, 1 + round % 4));
    LassoWord word{Numbers(1 + draw_below(random, 5)), 0};
    for (Number& letter : word.letters) letter = draw_below(random, 4);
    word.loop = draw_below(random, word.letters.size());
    const bool expected = true_at(formula, 0, word, 0);
    ASSERT_EQ(tableau_finds(formula, false, word, 2), expected) << formula.spelling;
    ASSERT_EQ(tableau_finds(formula, true, word, 2), !expected) << formula.spelling;

    // Neither an open signal nor weakening may lose the word.
    ASSERT_TRUE(tableau_finds(formula, !expected, word, draw_below(random, 2))) << formula.spelling;
    const Number position =
        formula.subformulas[draw_below(random, formula.subformulas.size())].position;
    ASSERT_TRUE(tableau_finds(formula, !expected, word, 2, {position})) << formula.spelling;
  }
}

TEST(AuditTableau, FindsNoModelOfAContradiction) {
  std::mt19937 random(2);
  for (int round = 0; round < 500; ++round) {
    const std::string spelling = drawn_formula(random, 3);
    std::string both = "( " + spelling;
    both.append(" & ! ").append(spelling).append(" )");
    ASSERT_FALSE(tableau_finds(formula_from(both), false, {{0}, 0}, 0)) << spelling;
  }
}

Number simple_paths_back(const std::vector<Numbers>& successors, Number start, Number at,
                         Number used) {
  Number count = 0;
  for (const Number target : successors[at]) {
    if (target == start) ++count;
    if (target <= start || (used >> target & 1U) != 0) continue;
    count += simple_paths_back(successors, start, target, used | 1U << target);
  }
  return count;
}

TEST(AuditCycles, AgreesWithTryingAllPaths) {
  std::mt19937 random(3);
  for (Number round = 0; round < 2000; ++round) {
    std::vector<Numbers> successors(1 + round % 8);
    for (Numbers& targets : successors) {
      for (Number target = 0; target < successors.size(); ++target) {
        if (draw_below(random, 6) <= round % 3) targets.push_back(target);
      }
    }
    Number expected = 0;
    for (Number start = 0; start < successors.size(); ++start) {
      expected += simple_paths_back(successors, start, start, 0);
    }
    Budget budget;
    ASSERT_EQ(count_cycles(successors, 100000, budget), expected);
    ASSERT_EQ(count_cycles(successors, 3, budget), std::min<Number>(expected, 4));
  }
}

/// Why the proof does not refute all four clauses over two variables, or "passes".
std::string outcome_of_proof(const std::string& proof) {
  Budget budget;
  RefutationChecker checker(folder_in_memory({{"proof", proof}}), "proof", budget);
  for (const Clause& clause : {Clause{1, 2, 2}, Clause{1, -2}, Clause{-1, 2}, Clause{-1, -2}}) {
    checker.add_given(clause);
  }
  try {
    checker.check();
    return "passes";
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

TEST(AuditRefutation, FollowsTheRulesOfTheFormat) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"5 1 0 1 2 0\n6 0 5 3 4 0\n", "passes"},
      {"5 1 1 0 1 1 2 99 0\r\n\n0 d 1 2 77 0\n999999999999999999 0 5 3 4 0\nrest", "passes"},
      {"5 2 -2 0 0\n6 1 0 1 5 2 0\n7 0 6 3 4 0", "passes"},
      {"", "ends before"},
      {"5 1 0 1 2 0\n", "ends before"},
      {"5 0 0\n", "run out"},
      {"5 1 0 1 0\n", "run out"},
      {"5 1 1 0 0\n", "run out"},
      {"5 0 1 2 0\n", "forces no literal"},
      {"5 1 0 1 2 0\n6 0 3 4 0\n", "proof:2: clause 3 forces no literal"},
      {"5 1 -1 0 0\n6 0 5 0\n", "forces no literal"},
      {"5 0 5 0\n", "no clause 5"},
      {"4 d 2 0\n5 1 0 1 2 0\n", "no clause 2"},
      {"4 1 0 1 2 0\n", "greater than 4"},
      {"5 1 0 1 2 0\n5 d 5 0\n5 1 0 1 2 0\n", "greater than 5"},
      {"5 3 0 1 2 0\n", "does not occur"},
      {"5 4294967297 0 1 2 0\n", "does not occur"},
      {"5 1 0 -1 2 0\n", "expected a number"},
      {"5 1 0 18446744073709551617 2 0\n", "18 digits"},
      {"5 1 -0 1 2 0\n", "expected a number"},
      {"5 1 0 1 2\n0\n", "ends too early"},
      {"5 1 0 1 2x 0\n", "expected a number"},
      {"5 1 0 1 2 0 6 0 5 3 4 0\n", "end of the line"},
  };
  for (const auto& [proof, words] : cases) {
    const std::string outcome = outcome_of_proof(proof);
    EXPECT_NE(outcome.find(words), std::string::npos) << proof << outcome;
  }
}

}  // namespace
}  // namespace minsynth::audit
