// The auditor's algorithms, each against a direct reading of its definition.
#include <gtest/gtest.h>

#include <random>

#include "audit/components.h"
#include "audit/cycles.h"
#include "audit/formula.h"
#include "audit/graphs.h"
#include "audit/inquiry.h"
#include "audit/open_pairs.h"
#include "audit/refutation.h"
#include "audit/word_sets.h"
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
  const std::string& op = subformula.symbol;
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

/// The words that agree with `word` on the first `signals` of two.
Product words_like(const LassoWord& word, Number signals) {
  Product product(2);
  Graph graph{size_of(word.letters), {}};
  Wires labels;
  for (Number at = 0; at < word.letters.size(); ++at) {
    Wires literals;
    for (Number signal = 0; signal < signals; ++signal)
      literals.push_back(
          product.signals()[signal].negated_if((word.letters[at] >> signal & 1U) == 0));
    labels.push_back(product.logic().all_of(literals));
    graph.edges.push_back({at, at, word.after(at), true});
  }
  product.add_part_for_all_questions(runs_of(graph, {0}, labels, 0, product));
  return product;
}

bool tableau_finds(const Formula& formula, bool negated, const LassoWord& word, Number signals,
                   const Numbers& weakened = {}) {
  Budget budget;
  Terms terms(budget);
  const Meaning meaning = meaning_of(formula, terms, weakened);
  return has_word(words_like(word, signals), negated ? meaning.fails : meaning.holds, terms,
                  budget);
}

/// A formula with timers and the past, and its truth at each step of a word. The word's loop is
/// unrolled so often that the past is the same in each further round.
class TimedSample {
 public:
  struct Value {
    Meaning meaning;
    std::vector<bool> truth;
  };

  TimedSample(std::mt19937& random, Terms& terms) : random_(random), terms_(terms) {
    constexpr Number steps_until_the_past_repeats = 200;
    for (Number run = draw_below(random, 4); run-- > 0;) append_run(word.letters);
    Numbers loop;
    for (Number run = 1 + draw_below(random, 2); run-- > 0;) append_run(loop);
    word.loop = size_of(word.letters);
    word.letters.insert(word.letters.end(), loop.begin(), loop.end());
    unrolled_ = word;
    while (unrolled_.loop < word.loop + steps_until_the_past_repeats) {
      unrolled_.loop += size_of(loop);
      unrolled_.letters.insert(unrolled_.letters.end(), loop.begin(), loop.end());
    }
  }

  Value past(int depth) {
    if (depth == 0) {
      const Number signal = draw_below(random_, 2);
      return value_of(terms_.signal(signal),
                      [&](Number at) { return (unrolled_.letters[at] >> signal & 1U) != 0; });
    }
    const Value a = either_sign(past(depth - 1));
    const Value b = either_sign(past(0));
    const Number choice = draw_below(random_, 3);
    if (choice == 0)
      return value_of(terms_.yesterday(a.meaning),
                      [&](Number at) { return at > 0 && a.truth[at - 1]; });
    const Number reach = choice == 1 ? UINT32_MAX : draw_below(random_, 17);
    const Meaning since = choice == 1 ? terms_.since(a.meaning, b.meaning)
                                      : terms_.since_within(reach, a.meaning, b.meaning);
    return value_of(since, [&](Number at) {
      for (Number ago = 0; ago <= std::min(at, reach); ++ago) {
        if (b.truth[at - ago]) return true;
        if (!a.truth[at - ago]) break;
      }
      return false;
    });
  }

  Value any(int depth) {
    if (depth == 0) return past(static_cast<int>(draw_below(random_, 3)));
    const Value a = either_sign(any(depth - 1));
    const Number steps = shortest_counted_timer - 1 + draw_below(random_, 6);
    switch (draw_below(random_, 6)) {
      case 5: {
        const Value run = either_sign(past(0));
        const Meaning implied = terms_.apply(
            "->", {terms_.throughout(steps, run.meaning), terms_.delay(steps, a.meaning)});
        return value_of(implied, [&](Number at) {
          return !lasts(run, at, steps) || a.truth[later(at, steps)];
        });
      }
      case 0:
        return value_of(terms_.delay(steps, a.meaning),
                        [&](Number at) { return a.truth[later(at, steps)]; });
      case 1:
        return value_of(terms_.throughout(steps, a.meaning),
                        [&](Number at) { return lasts(a, at, steps); });
      case 2:
        return value_of(terms_.apply("G", {a.meaning}),
                        [&](Number at) { return lasts(a, at, size_of(a.truth)); });
      case 3:
        return value_of(terms_.apply("X", {a.meaning}),
                        [&](Number at) { return a.truth[later(at, 1)]; });
      default:
        const Value b = either_sign(any(depth - 1));
        return value_of(terms_.all_of({a.meaning, b.meaning}),
                        [&](Number at) { return a.truth[at] && b.truth[at]; });
    }
  }

  LassoWord word{};

 private:
  void append_run(Numbers& letters) {
    const Number length = draw_below(random_, 2) == 0 ? 1 : 10 + draw_below(random_, 8);
    letters.insert(letters.end(), length, draw_below(random_, 4));
  }

  Number later(Number at, Number steps) const {
    return steps == 0 ? at : later(unrolled_.after(at), steps - 1);
  }

  bool lasts(const Value& a, Number at, Number steps) const {
    for (; steps > 0 && a.truth[at]; --steps) at = unrolled_.after(at);
    return a.truth[at];
  }

  template <class Truth>
  Value value_of(Meaning meaning, const Truth& truth) const {
    Value value{meaning, {}};
    for (Number at = 0; at < unrolled_.letters.size(); ++at) value.truth.push_back(truth(at));
    return value;
  }

  Value either_sign(const Value& a) {
    return draw_below(random_, 2) == 0
               ? a
               : value_of(!a.meaning, [&](Number at) { return !a.truth[at]; });
  }

  std::mt19937& random_;
  Terms& terms_;
  LassoWord unrolled_{};
};

TEST(AuditTableau, CountsTimersAndThePastAsTheyAreDefined) {
  std::mt19937 random(4);
  for (int round = 0; round < 600; ++round) {
    Budget budget;
    Terms terms(budget);
    TimedSample sample(random, terms);
    const auto [meaning, truth] = sample.any(1 + round % 3);
    ASSERT_EQ(has_word(words_like(sample.word, 2), meaning.holds, terms, budget), truth[0])
        << round;
    ASSERT_EQ(has_word(words_like(sample.word, 2), meaning.fails, terms, budget), !truth[0])
        << round;
  }
}

TEST(AuditTableau, TheWordThatItFindsIsAModel) {
  std::mt19937 random(5);
  for (int round = 0; round < 500; ++round) {
    const Formula formula = formula_from(drawn_formula(random, 1 + round % 4));
    Budget budget;
    Terms terms(budget);
    Inquiry inquiry(Product(2), {meaning_of(formula, terms).holds}, terms, budget);
    if (!inquiry.has_word(0)) continue;
    const Lasso found = inquiry.word_of(0);
    LassoWord word{{}, static_cast<Number>(found.loop)};
    for (const std::set<Number>& step : found.steps)
      word.letters.push_back(static_cast<Number>(step.count(0) + 2 * step.count(1)));
    ASSERT_TRUE(true_at(formula, 0, word, 0)) << formula.spelling;
  }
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

/// The sets of words of a formula over a and b, where a letter is a value of a.
struct SampleWordSets {
  explicit SampleWordSets(const Formula& formula) : sets(formula, 2, diagrams, budget) {}

  Bdd reading(Number letter) const { return sets.signals()[0].negated_if(letter % 2 == 0); }
  Bdd step(Number bits) const { return reading(bits) & sets.signals()[1].negated_if(bits < 2); }

  /// Of a word whose loop is its last step. Unless `is_b_fixed`, of all that agree with it on a.
  Bdd range_of(const LassoWord& word, bool is_b_fixed) {
    const auto steps_at = [&](Number at) {
      return is_b_fixed ? step(word.letters[at]) : reading(word.letters[at]);
    };
    Bdd range = sets.range_of_only(steps_at(word.loop));
    for (Number at = word.loop; at-- > 0;) range = sets.range_of_one_before(steps_at(at), range);
    return range;
  }

  Budget budget;
  Diagrams diagrams{budget};
  WordSets sets;
};

LassoWord word_with_a_loop_of_one(std::mt19937& random) {
  Numbers letters(1 + draw_below(random, 4));
  for (Number& letter : letters) letter = draw_below(random, 4);
  return {letters, size_of(letters) - 1};
}

LassoWord with_first(Number letter, LassoWord word) {
  word.letters.insert(word.letters.begin(), letter);
  ++word.loop;
  return word;
}

TEST(AuditWordSets, ResidualsHaveTheWordsOfTheirDefinition) {
  std::mt19937 random(4);
  for (int round = 0; round < 3000; ++round) {
    const Formula formula = formula_from(drawn_formula(random, 1 + round % 4));
    const bool is_negated = draw_below(random, 2) == 1;
    const auto is_in_goal = [&](const LassoWord& word) {
      return true_at(formula, 0, word, 0) != is_negated;
    };
    SampleWordSets sample(formula);
    const Bdd goal = sample.sets.models().negated_if(is_negated);
    const LassoWord word = word_with_a_loop_of_one(random);
    const Bdd range = sample.range_of(word, true);
    ASSERT_EQ(sample.sets.meet(goal, range), is_in_goal(word)) << formula.spelling;

    const Number letter = draw_below(random, 2);
    ASSERT_EQ(sample.sets.meet(sample.sets.behind_one(sample.reading(letter), goal), range),
              is_in_goal(with_first(letter, word)) || is_in_goal(with_first(letter + 2, word)))
        << formula.spelling;

    // A formula cannot count further than it has `X`, so a few repetitions show all.
    const Number repeated = draw_below(random, 4);
    bool is_behind_many = false;
    for (LassoWord longer = word; longer.loop < word.loop + 7;
         longer = with_first(repeated, longer))
      is_behind_many = is_behind_many || is_in_goal(longer);
    ASSERT_EQ(sample.sets.meet(sample.sets.behind_many(sample.step(repeated), goal), range),
              is_behind_many)
        << formula.spelling;
  }
}

TEST(AuditWordSets, ATestHasAModelExactlyIfTheTableauFindsOne) {
  std::mt19937 random(5);
  for (int round = 0; round < 2000; ++round) {
    const Formula formula = formula_from(drawn_formula(random, 1 + round % 5));
    const bool is_negated = draw_below(random, 2) == 1;
    const LassoWord word = word_with_a_loop_of_one(random);
    SampleWordSets sample(formula);
    ASSERT_EQ(
        sample.sets.meet(sample.sets.models().negated_if(is_negated), sample.range_of(word, false)),
        tableau_finds(formula, is_negated, word, 1))
        << formula.spelling;
  }
}

/// Its candidate and its state, or nothing.
Numbers first_open_pair_by_asking(const std::vector<Candidate>& candidates,
                                  const std::vector<Bdd>& states, const std::vector<Bdd>& tests) {
  for (Number row = 0; row < candidates.size(); ++row) {
    for (Number state = 0; state < states.size(); ++state) {
      const Bdd common = candidates[row].residual & states[state];
      bool is_open = state != candidates[row].exempt_state;
      for (const Bdd& test : tests) is_open = is_open && !(common & test).is_false();
      if (is_open) return {row, state};
    }
  }
  return {};
}

TEST(AuditOpenPairs, AgreesWithAskingAboutEachPair) {
  constexpr Number signals = 8;
  std::mt19937 random(6);
  Budget budget;
  Diagrams diagrams(budget);
  const WordSets sets(formula_from("true"), signals, diagrams, budget);
  // A conjunction of literals, which leaves out each signal with this chance.
  const auto drawn_cube = [&](Number percent_left_out) {
    Bdd cube = diagrams.constant(true);
    for (const Bdd& signal : sets.signals()) {
      if (draw_below(random, 100) >= percent_left_out)
        cube = cube & signal.negated_if(draw_below(random, 2) == 1);
    }
    return cube;
  };
  for (Number round = 0; round < 300; ++round) {
    std::vector<Bdd> states;
    std::vector<Bdd> tests;
    std::vector<Candidate> candidates;
    while (states.size() <= round / 2) states.push_back(drawn_cube(10));
    while (tests.size() < round % 4) tests.push_back(drawn_cube(90));
    while (candidates.size() < 6) {
      const Number state = draw_below(random, states.size());
      candidates.push_back({draw_below(random, 2) == 1 ? states[state] : drawn_cube(10), state});
    }
    const std::optional<OpenPair> open = find_open_pair(candidates, states, tests, sets, budget);
    ASSERT_EQ(open ? Numbers({open->candidate, open->state}) : Numbers(),
              first_open_pair_by_asking(candidates, states, tests))
        << round;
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

std::vector<Numbers> drawn_graph(std::mt19937& random, Number round) {
  std::vector<Numbers> successors(1 + round % 8);
  for (Numbers& targets : successors) {
    for (Number target = 0; target < successors.size(); ++target) {
      if (draw_below(random, 6) <= round % 3) targets.push_back(target);
    }
  }
  return successors;
}

std::vector<bool> reachable_from(Number start, const std::vector<Numbers>& successors) {
  std::vector<bool> is_reached(successors.size(), false);
  is_reached[start] = true;
  for (Number pass = 0; pass < successors.size(); ++pass) {
    for (Number source = 0; source < successors.size(); ++source) {
      for (const Number target : successors[source])
        is_reached[target] = is_reached[target] || is_reached[source];
    }
  }
  return is_reached;
}

TEST(AuditComponents, AgreeWithReachingEachOther) {
  std::mt19937 random(7);
  for (Number round = 0; round < 300; ++round) {
    const std::vector<Numbers> successors = drawn_graph(random, round);
    Budget budget;
    const Numbers component = components_of(successors, budget);
    for (Number a = 0; a < successors.size(); ++a) {
      for (Number b = 0; b < a; ++b) {
        ASSERT_EQ(component[a] == component[b],
                  reachable_from(a, successors)[b] && reachable_from(b, successors)[a]);
      }
    }
  }
}

TEST(AuditComponents, FollowALongPathWithoutRecursion) {
  constexpr Number size = 200'000;
  std::vector<Numbers> ring;
  for (Number vertex = 0; vertex < size; ++vertex) ring.push_back({(vertex + 1) % size});
  Budget budget;
  EXPECT_EQ(as_set(components_of(ring, budget)).size(), 1U);
}

TEST(AuditCycles, AgreesWithTryingAllPaths) {
  std::mt19937 random(3);
  for (Number round = 0; round < 2000; ++round) {
    const std::vector<Numbers> successors = drawn_graph(random, round);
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
