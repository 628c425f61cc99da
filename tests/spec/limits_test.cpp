/// Large and hostile input. Work is counted here; tests/bench/scaling.sh measures time and memory.
#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>

#include "platform/shares.h"
#include "spec/tlsf_text.h"
#include "support/refusal.h"

namespace minsynth {
namespace {

std::string times(std::size_t count, const std::string& text) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

void on_a_1_mb_stack(std::function<void()> task) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{1} << 20U);
  const auto run = [](void* argument) -> void* {
    EXPECT_NO_THROW((*static_cast<std::function<void()>*>(argument))());
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &task), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

enum class Nesting { flat, left, right };

/// r_0 && r_1 && ..., or with `r[0]` for TLSF.
std::string long_conjunction(std::size_t terms, Nesting nesting, bool is_tlsf) {
  std::string text = nesting == Nesting::left ? times(terms, "(") : "";
  for (std::size_t i = 0; i < terms; ++i) {
    text += i == 0 ? "" : " && ";
    text += nesting == Nesting::right ? "(" : "";
    text += is_tlsf ? "r[" + std::to_string(i) + "]" : "r_" + std::to_string(i);
    text += nesting == Nesting::left ? ")" : "";
  }
  return text + (nesting == Nesting::right ? times(terms, ")") : "");
}

/// `read(terms, budget)` must give a conjunction of that many terms, with linear work.
void expect_linear(const std::function<Specification(std::size_t, const Budget&)>& read) {
  on_a_1_mb_stack([&] {
    const Budget small;
    const Budget large;
    read(2000, small);
    EXPECT_EQ(conjuncts(read(20'000, large).formula).size(), 20'000U);
    EXPECT_LT(large.spent(), 11 * small.spent());
    EXPECT_THROW(read(20'000, Share(Budget(), 10'000)), LimitReached);
  });
}

Specification read_with_bus(std::size_t width, const std::string& formula, const Budget& budget) {
  const std::string text = tlsf_text("INPUTS { r[n] } GUARANTEE { " + formula + " }",
                                     "all(i) = i == n : true  otherwise : r[i] && all(i + 1)");
  return spec_of_file(text, {{"n", static_cast<std::int64_t>(width)}}, budget);
}

TEST(ReaderLimits, LongConjunctionsTakeLinearWorkAndLittleStack) {
  for (const Nesting nesting : {Nesting::flat, Nesting::left, Nesting::right}) {
    expect_linear([&](std::size_t terms, const Budget& budget) {
      return read_formula(Source("f", long_conjunction(terms, nesting, false)), {}, budget);
    });
    expect_linear([&](std::size_t terms, const Budget& budget) {
      return read_with_bus(terms, long_conjunction(terms, nesting, true), budget);
    });
  }
  for (const char* formula : {"all(0)", "&&[0 <= i < n] r[i]"}) {
    expect_linear([&](std::size_t terms, const Budget& budget) {
      return read_with_bus(terms, formula, budget);
    });
  }
}

TEST(ReaderLimits, TheDeepestFormulasFitTheStack) {
  on_a_1_mb_stack([] {
    const Specification spec = spec_of(times(max_written_height, "X ") + "a", "a", "");
    EXPECT_EQ(formula_in(spec, to_string(spec.formula, spec.signals, Parentheses::full)),
              spec.formula);
    EXPECT_EQ(
        tlsf_guarantee(times(199, "f(") + "a" + times(199, ")"), "f(x) = X x").formula.height(),
        199U);
    const Specification strict = spec_of_file(
        tlsf_text("INPUTS { a; b } INITIALLY { b } PRESET { b } GUARANTEE { b } ASSUME { a } "
                  "REQUIRE { b; X[1489] a } ASSERT { b }",
                  "", "Moore,Strict"));
    EXPECT_LE(strict.formula.height(), max_formula_height);
  });
}

TEST(ReaderLimits, PlainFormulasPastALimitAreRefused) {
  on_a_1_mb_stack([] {
    EXPECT_REFUSAL(spec_of(std::string(1'000'000, '(') + "a", "a", ""),
                   "nested more than 500000 deep");
    EXPECT_REFUSAL(spec_of(times(2000, "a U ") + "a", "a", ""), "nested more than 1490 deep");
    EXPECT_REFUSAL(spec_of(std::string(2000, 'X') + "a", "a", ""),
                   "a name of more than 1000 bytes");
    EXPECT_REFUSAL(spec_of("X[2000000000] a", "a", ""), "1:1: more than 100000 steps");
  });
}

TEST(ReaderLimits, TlsfPastALimitIsRefused) {
  on_a_1_mb_stack([] {
    EXPECT_REFUSAL(tlsf_guarantee(std::string(1'000'000, '(')), "nested more than 500000 deep");
    EXPECT_REFUSAL(tlsf_guarantee(times(300, "f(")), "nested more than 200 deep");
    EXPECT_REFUSAL(tlsf_guarantee(times(300, "&&[")), "nested more than 200 deep");
    EXPECT_REFUSAL(tlsf_guarantee(times(20'000, "G ") + "a"), "nested more than 1490 deep");
    EXPECT_REFUSAL(tlsf_guarantee("f({})", "f(s) = f({s})"), "2:8: 'f' is called more than 100000");
    EXPECT_REFUSAL(tlsf_guarantee("X[2000000000] a"), "4:1: more than 100000 steps");
    EXPECT_REFUSAL(tlsf_guarantee("&&[0 <= i < 4000000000] a"), "more than 1000000 elements");
    EXPECT_REFUSAL(tlsf_guarantee("&&[0 <= i < 99] 0 IN {0, 1 .. 999999}"),
                   "more than 20000000 steps");
    EXPECT_REFUSAL(spec_of_file(tlsf_text("INPUTS { r[2147483648] }")),
                   "3:12: a bus has 0 to 250000 bits");
    EXPECT_REFUSAL(spec_of_file(tlsf_text("INPUTS { " + std::string(2000, 'r') + "[9] }")),
                   "a name of more than 1000 bytes");
  });
}

TEST(ReaderLimits, SharedTermsAreExpandedOnce) {
  const Specification spec =
      tlsf_guarantee("f(a || b, 200)", "f(x, i) = i == 0 : x  otherwise : f(x && x, i - 1)");
  EXPECT_EQ(spec.formula, formula_in(spec, "a | b"));
}

}  // namespace
}  // namespace minsynth
