/// Past operators, finite words and integers, against evaluators that follow the definitions.
#include <gtest/gtest.h>

#include <functional>
#include <random>

#include "core/ltl/lasso.h"
#include "model/annotations.h"
#include "model/elimination.h"
#include "spec/tlsf_text.h"
#include "support/refusal.h"

namespace minsynth {
namespace {

/// The truth of a formula at each position of a word.
using Truths = std::vector<bool>;

/// A random word over a, b and c, and random formulas with their truth on it.
class DirectSemantics {
 public:
  struct Sample {
    std::string text;
    Truths truths;
  };

  /// An infinite word repeats its loop until every past operator has settled.
  DirectSemantics(std::uint32_t seed, bool is_finite) : random_(seed), is_finite_(is_finite) {
    for (std::size_t n = below(4) + (is_finite ? 1 : 0); n > 0; --n)
      word_.prefix.push_back(letter());
    for (std::size_t n = 1 + below(3); n > 0; --n) word_.loop.push_back(letter());
    for (int round = 0; round < 20 && !is_finite; ++round) {
      word_.prefix.insert(word_.prefix.end(), word_.loop.begin(), word_.loop.end());
    }
    for (Letter& after_the_end : word_.loop) after_the_end[SignalId(3)] = true;
    length_ = is_finite ? word_.prefix.size() : word_.size();
  }

  /// Signal 3 is `done`.
  const Lasso& word() const { return word_; }

  Sample formula(std::size_t size) {
    if (size <= 1) {
      const std::size_t leaf = below(10);
      if (leaf == 9) return truth();
      return sample(std::string(1, "abc"[leaf % 3]),
                    [&](std::size_t i) -> bool { return word_[i][SignalId(leaf % 3)]; });
    }
    if (size == 2 || below(2) == 0) {
      if (below(4) == 0) return windowed("OHY"[below(3)], truth(), formula(size - 1));
      return unary("!XFGYZHON"[below(is_finite_ ? 9 : 8)], formula(size - 1));
    }
    const std::size_t left_size = 1 + below(size - 2);
    const Sample left = formula(left_size);
    const Sample right = formula(size - 1 - left_size);
    if (below(8) == 0) return windowed('S', left, right);
    return binary("&|=UWRST"[below(8)], left, right);
  }

  /// N is X[!].
  Sample unary(char op, const Sample& f) const {
    const Truths& a = f.truths;
    const Truths all(length_, true);
    const std::string name = op == 'N' ? "X[!]" : std::string(1, op);
    return sample("(" + name + " " + f.text + ")", [&](std::size_t i) -> bool {
      if (op == '!') return !a[i];
      if (op == 'X' || op == 'N') return is_last(i) ? op == 'X' : a[word_.after(i)];
      if (op == 'Y' || op == 'Z') return i == 0 ? op == 'Z' : a[i - 1];
      if (op == 'F' || op == 'O') return reaches(all, a, i, op == 'O');
      return !reaches(all, negated(a), i, op == 'H');
    });
  }

  Sample binary(char op, const Sample& f, const Sample& g) const {
    const Truths& a = f.truths;
    const Truths& b = g.truths;
    const std::string name = op == '=' ? "<->" : std::string(op == '&' || op == '|' ? 2 : 1, op);
    return sample("(" + f.text + " " + name + " " + g.text + ")", [&](std::size_t i) -> bool {
      if (op == '&') return a[i] && b[i];
      if (op == '|') return a[i] || b[i];
      if (op == '=') return a[i] == b[i];
      if (op == 'U' || op == 'S') return reaches(a, b, i, op == 'S');
      if (op == 'R' || op == 'T') return !reaches(negated(a), negated(b), i, op == 'T');
      return reaches(a, b, i, false) || !reaches(Truths(length_, true), negated(a), i, false);
    });
  }

 private:
  Sample truth() const {
    return sample("true", [](std::size_t) { return true; });
  }

  /// One of `keeps S[a:b] f`, `O[a:b] f`, `H[a:b] f` and `Y[a] f`, with a random window.
  Sample windowed(char op, const Sample& keeps, const Sample& f) {
    const std::size_t first = below(3);
    const std::size_t last = op == 'Y' ? first : first + below(3);
    const std::string window =
        std::to_string(first) + (op == 'Y' ? "" : ':' + std::to_string(last));
    const std::string left = op == 'S' ? keeps.text + ' ' : "";
    const bool is_dual = op == 'H';
    return sample("(" + left + op + '[' + window + "] " + f.text + ")", [&](std::size_t i) {
      for (std::size_t ago = 0; ago <= std::min(last, i); ++ago) {
        if (ago >= first && f.truths[i - ago] != is_dual) return !is_dual;
        if (!keeps.truths[i - ago]) break;
      }
      return is_dual;
    });
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool is_last(std::size_t i) const { return is_finite_ && i + 1 == length_; }

  Letter letter() {
    Letter letter(4, false);
    for (const std::size_t signal : {0U, 1U, 2U}) letter[SignalId(signal)] = below(2) == 0;
    return letter;
  }

  static Truths negated(Truths truths) {
    truths.flip();
    return truths;
  }

  Sample sample(std::string text, const std::function<bool(std::size_t)>& at) const {
    Truths truths;
    for (std::size_t i = 0; i < length_; ++i) truths.push_back(at(i));
    return {std::move(text), std::move(truths)};
  }

  /// Whether a walk from position i comes to b, with a on the way.
  bool reaches(const Truths& a, const Truths& b, std::size_t i, bool backwards) const {
    for (std::size_t steps = 0; steps <= length_; ++steps) {
      if (b[i]) return true;
      if (!a[i] || (backwards ? i == 0 : is_last(i))) return false;
      i = backwards ? i - 1 : word_.after(i);
    }
    return false;
  }

  std::mt19937 random_;
  bool is_finite_;
  Lasso word_;
  std::size_t length_ = 0;
};

Specification formula_over_abc(const std::string& text, Words words) {
  const SignalLists lists{split_signal_list("a,b"), split_signal_list("c")};
  return read_formula(Source("<formula>", text), lists, Budget(), words);
}

bool is_model(const Lasso& word, const Specification& spec) {
  return holds(spec.formula, observers_of(spec), word, Budget());
}

TEST(Logics, FormulasAgreeWithTheDirectSemantics) {
  std::size_t satisfied = 0;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    const bool is_finite = seed % 2 == 0;
    DirectSemantics semantics(seed, is_finite);
    const auto [text, truths] = semantics.formula(3 + seed % 7);
    const Specification spec = formula_over_abc(text, is_finite ? Words::finite : Words::infinite);
    ASSERT_EQ(is_model(semantics.word(), spec), truths[0]) << seed << ": " << text;
    const Formula eliminated = without_observers(spec, Budget()).formula;
    ASSERT_EQ(holds(eliminated, semantics.word()), truths[0]) << seed << ": " << text;
    satisfied += truths[0] ? 1U : 0U;
  }
  EXPECT_GT(satisfied, 1000U);
  EXPECT_LT(satisfied, 2000U);
}

TEST(Logics, TheSectionsOfTlsfAgreeWithTheDirectSemantics) {
  for (std::uint32_t seed = 0; seed < 800; ++seed) {
    const bool is_finite = seed % 2 == 0;
    const bool is_strict = seed % 4 < 2;
    DirectSemantics direct(seed, is_finite);
    std::string main = "INPUTS { a; b } OUTPUTS { c }";
    const auto section = [&](const std::string& name) {
      DirectSemantics::Sample entry = direct.formula(3);
      main += " " + name + " { " + entry.text + " }";
      return entry;
    };
    const bool initially = section("INITIALLY").truths[0];
    const bool preset = section("PRESET").truths[0];
    const auto required = section("REQUIRE");
    const auto asserted = section("ASSERT");
    const bool premise = section("ASSUME").truths[0] && direct.unary('G', required).truths[0];
    const bool guaranteed = section("GUARANTEE").truths[0];
    const bool is_safe = is_strict
                             ? direct.binary('W', asserted, direct.unary('!', required)).truths[0]
                             : !premise || direct.unary('G', asserted).truths[0];
    const std::string semantics =
        std::string(is_finite ? "Finite," : "") + (is_strict ? "Mealy,Strict" : "Mealy");
    ASSERT_EQ(is_model(direct.word(), spec_of_file(tlsf_text(main, "", semantics))),
              !initially || (preset && is_safe && (!premise || guaranteed)))
        << seed << ": " << main;
  }
}

TEST(Logics, ThePastBecomesShortFormulas) {
  for (const auto& [past, future] :
       {std::pair("G(c -> Y a)", "!c & G(X c -> a)"), std::pair("G(c -> O a)", "a R (c -> a)")}) {
    const Specification spec = formula_over_abc(past, Words::infinite);
    EXPECT_EQ(without_observers(spec, Budget()).formula, formula_in(spec, future)) << past;
  }
  const std::string wide = "ASSERT { a -> &&[0 <= i < 40] (g[i] -> !g[i] S r[i]) }";
  const Specification spec =
      spec_of_file(tlsf_text("INPUTS { a; r[40] } OUTPUTS { g[40] } " + wide));
  EXPECT_LT(subformulas(without_observers(spec, Budget()).formula).size(), 2000U);
}

TEST(Logics, EachPastOperatorIsOneObserver) {
  const Specification spec =
      formula_over_abc("G(c <-> (a S b) && Y c && H[0:5000] a && Y(a S b))", Words::infinite);
  EXPECT_EQ(observers_of(spec).atoms_behind(spec.formula).size(), 3U);
  EXPECT_LT(subformulas(spec.formula).size(), 20U);
}

TEST(Logics, TooMuchPastAboveTheFutureIsRefusedWithItsPlace) {
  std::string deep;
  for (int i = 0; i < 2000; ++i) deep += "Y ";
  EXPECT_REFUSAL(formula_over_abc("G(c <-> " + deep + "F b)", Words::infinite),
                 "1:1: a future operator stands below a past one");
}

TEST(Logics, AFiniteWordHasAStepAndOneEnd) {
  const Specification spec = spec_of_file(
      tlsf_text("OUTPUTS { done } INITIALLY { X false } GUARANTEE { true }", "", "Mealy,Finite"));
  EXPECT_EQ(spec.signals.name(annotations_of(spec).finite.value().done), "done_");
  const Letter on(2, true);
  const Letter off(2, false);
  EXPECT_TRUE(holds(spec.formula, {{off, off}, {on}}));
  EXPECT_FALSE(holds(spec.formula, {{}, {on}}));
  EXPECT_FALSE(holds(spec.formula, {{}, {off}}));
  EXPECT_FALSE(holds(spec.formula, {{}, {off, on}}));
}

/// The letter in which the variables of `spec` have these values, in their order.
Letter letter_with(const Specification& spec, const std::vector<std::string>& values) {
  Letter letter(spec.signals.size(), false);
  const std::vector<Variable> variables = variables_of(spec);
  for (std::size_t v = 0; v < values.size(); ++v) {
    const std::vector<bool> bits = value_bits(variables[v], values[v]).value();
    for (std::size_t i = 0; i < bits.size(); ++i) letter[variables[v].bits[i]] = bits[i];
    EXPECT_EQ(value_text(variables[v], letter), values[v]);
  }
  return letter;
}

Specification over_integers(const std::string& formula, const std::string& semantics = "Mealy") {
  return spec_of_file(tlsf_text(
      "OUTPUTS { x in -5..6; y in 2..3*n; mode m } GUARANTEE {\n" + formula + " }",
      "enum mode = OFF, SLOW, FAST; enum way = UP, DOWN; up(c) = X c == c + 1", semantics));
}

TEST(Integers, ArithmeticIsExact) {
  const auto floor = [](int a, int b) { return (a - (a % b + b) % b) / b; };
  const std::vector<std::pair<std::string, std::function<bool(int, int)>>> cases = {
      {"x < y - 4", [](int x, int y) { return x < y - 4; }},
      {"x + y >= 7", [](int x, int y) { return x + y >= 7; }},
      {"-x == y", [](int x, int y) { return -x == y; }},
      {"x != 3 && y <= 8", [](int x, int y) { return x != 3 && y <= 8; }},
      {"x * y > 3 * x - 2", [](int x, int y) { return x * y > 3 * x - 2; }},
      {"y * x < x * x - 9", [](int x, int y) { return y * x < x * x - 9; }},
      {"x / 3 == y / 4 - 1", [&](int x, int y) { return floor(x, 3) == y / 4 - 1; }},
      {"(x + y) % 5 == 2", [](int x, int y) { return (x + y + 5) % 5 == 2; }},
      {"x IN {-1, 2, y}", [](int x, int y) { return x == -1 || x == 2 || x == y; }},
      {"+[0 <= i < 3] (x + i) == y", [](int x, int y) { return 3 * x + 3 == y; }},
  };
  for (const auto& [text, expected] : cases) {
    const Specification spec = over_integers(text);
    for (int x = -8; x < 8; ++x) {
      for (int y = 0; y < 16; ++y) {
        const Letter letter = letter_with(spec, {std::to_string(x), std::to_string(y)});
        const bool is_in_range = x >= -5 && x <= 6 && y >= 2 && y <= 9;
        ASSERT_EQ(holds(spec.formula, {{}, {letter}}), is_in_range && expected(x, y))
            << text << " for " << x << ", " << y;
      }
    }
  }
}

TEST(Integers, XAndYBindToAnInteger) {
  const auto holds_on_two_steps = [](const std::string& text, bool is_finite) {
    const Specification spec = over_integers(text, is_finite ? "Mealy,Finite" : "Mealy");
    const Letter second = letter_with(spec, {"0", "3", "FAST"});
    const Letter end = is_finite ? letter_with(spec, {"0", "0", "OFF", "1"}) : second;
    return is_model({{letter_with(spec, {"-1", "3", "SLOW"}), second}, {end}}, spec);
  };
  for (const char* text : {"X x == x + 1", "1 == X x - x", "X (x + y) == y", "X m != m", "Y y == 0",
                           "X (Y x == x - 1)", "X X x == X x", "X m == FAST && m IN {OFF, SLOW}"}) {
    EXPECT_TRUE(holds_on_two_steps(text, false)) << text;
  }
  EXPECT_FALSE(holds_on_two_steps("X (x == x + 1)", false));
  EXPECT_FALSE(holds_on_two_steps("G (X x == x + 1)", false));
  EXPECT_TRUE(holds_on_two_steps("G (X x == x + 1) && G (X x != x)", true));
  EXPECT_TRUE(holds_on_two_steps("X[!] x == x + 1", true));
  EXPECT_FALSE(holds_on_two_steps("X (X[!] x == x || X[!] x != x)", true));
}

TEST(Integers, MistakesAreRefused) {
  EXPECT_REFUSAL(over_integers("m == UP"), "4:3: cannot compare a value of 'mode' with a value of");
  EXPECT_REFUSAL(over_integers("m == 1"), "cannot compare a value of 'mode' with a number");
  EXPECT_REFUSAL(over_integers("up(x)"), "write '(X a) == b' or 'X (a == b)'");
  EXPECT_REFUSAL(over_integers("x / y == 1"), "divided only by a positive number");
  EXPECT_REFUSAL(over_integers("x"), "expected a formula, found an integer");
  EXPECT_REFUSAL(over_integers("x * 1000000000000000000 == 1"), "overflow");
  EXPECT_REFUSAL(spec_of_file(tlsf_text("INPUTS { x in 3..2 }")), "3:10: this range is empty");
  EXPECT_REFUSAL(spec_of_file(tlsf_text("INPUTS { x in 0..9000000000 }")), "and 2^32");
}

}  // namespace
}  // namespace minsynth
