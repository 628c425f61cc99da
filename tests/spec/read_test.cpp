#include <gtest/gtest.h>

#include "model/requirements.h"
#include "spec/json.h"
#include "spec/tlsf_text.h"
#include "support/random_formula.h"
#include "support/refusal.h"

namespace minsynth {
namespace {

/// "a b > c": the signals in order, the outputs after the sign.
std::string interface_text(const Signals& signals) {
  std::string text;
  for (const SignalId id : signals.ids()) {
    if (!signals.outputs().empty() && id == signals.outputs().front()) text += "> ";
    text += signals.name(id) + " ";
  }
  return text;
}

std::string requirement_list(const Specification& spec) {
  std::string text;
  for (const Requirement& r : spec.requirements) {
    text += (r.binds_system() ? "G" : "A") + std::to_string(r.line) + "[" + r.text + "]";
  }
  return text;
}

TEST(Language, IsToldByTheStartOfTheText) {
  const std::vector<std::pair<std::string, Language>> cases = {
      {"", Language::formula},
      {"G (r -> F g) // as in MAIN { }", Language::formula},
      {"main_valve -> F info", Language::formula},
      {"info U main", Language::formula},
      {"spec U module", Language::formula},
      {"G (r ->", Language::formula},
      {"/* a */ INFO /* b */ // c\n {", Language::tlsf},
      {"main{", Language::tlsf},
      {"// a\n/* b */ { \"inputs\":", Language::json},
      {"-- a\nspec Door\nenv boolean", Language::spectra}};
  for (const auto& [text, language] : cases)
    EXPECT_EQ(language_of(Source("text", text)), language) << text;
}

TEST(SignalLists, OneListIsEnough) {
  const Source source("f", "G(z -> F y) & x & w");
  const auto with = [&](const SignalLists& lists) {
    return interface_text(read_formula(source, lists).signals);
  };
  EXPECT_EQ(with({split_signal_list("x, z,unused,x"), {}}), "x z unused > y w ");
  EXPECT_EQ(with({{}, split_signal_list(" w\u00A0y ")}), "z x > w y ");
  EXPECT_EQ(with({split_signal_list(""), {}}), "> z y x w ");
  EXPECT_EQ(with({}), "z y x w ");
  EXPECT_REFUSAL(spec_of("a", "a,b", "b"), "signal 'b' is both an input and an output");
  EXPECT_EQ(split_signal_list(R"("a, b",“c”,,r[0])"),
            (std::vector<std::string>{"a, b", "c", "r[0]"}));
}

TEST(SignalLists, ARegularExpressionIsOneEntry) {
  EXPECT_EQ(split_signal_list("a,/r{1,2} /"), (std::vector<std::string>{"a", "/r{1,2} /"}));
  EXPECT_EQ(split_signal_list(R"("/r/",a/b)"), (std::vector<std::string>{"/r/", "a/b"}));
}

TEST(PartFile, GivesTheLists) {
  const auto read = [](const std::string& text) { return read_part_file(Source("p", text)); };
  const SignalLists lists = read("# who\r\n.inputs a\tb\r\n\r\n .outputs c # last\r\n.INPUTS: d");
  EXPECT_EQ(lists.inputs, split_signal_list("a,b,d"));
  EXPECT_EQ(lists.outputs, split_signal_list("c"));
  EXPECT_EQ(read(".inputs").inputs, split_signal_list(""));
  EXPECT_EQ(read(".inputs").outputs, std::nullopt);
  EXPECT_REFUSAL(read(".inputs a\n.ouputs b"),
                 "p:2:1: expected '.inputs' or '.outputs', found '.ouputs'; did");
  EXPECT_REFUSAL(read(".inputs a\n.outputs b a"), "p:2:12: signal 'a' is both");
  EXPECT_REFUSAL(read("\n"), "p:1:1: expected '.inputs'");
}

TEST(PlainFormula, RequirementsAreItsConjunctsAsWritten) {
  const auto parts = [](const char* text) { return requirement_list(spec_of(text, "a,b", "c")); };
  EXPECT_EQ(parts("GFa & (b &\n (a | c)) & G(c)"), "G1[GFa]G1[b]G2[a | c]G2[G(c)]");
  EXPECT_EQ(parts("(GFa && b ->\n (a->c) && Fc)"), "A1[GFa]A1[b]G2[a->c]G2[Fc]");
  EXPECT_EQ(parts("a -> b -> c"), "A1[a]G1[b -> c]");
  EXPECT_EQ(parts("(a -> b) | c"), "G1[(a -> b) | c]");
}

TEST(PlainFormula, RequirementsAddUpToTheFormulaAndMeanTheirText) {
  const Specification base = spec_of("true", "a,b", "c");
  RandomLtl random(*base.store, 3, 11);
  for (std::size_t round = 0; round < 1000; ++round) {
    std::string text = to_string(random.formula(1 + round % 15), base.signals);
    if (round % 5 == 0) text += round % 2 == 0 ? " -> false" : " & true";
    const Specification spec = spec_of(text, "a,b", "c");
    ASSERT_EQ(assemble(*spec.store, spec.requirements, spec.strict), spec.formula) << text;
    for (const Requirement& r : spec.requirements) ASSERT_EQ(formula_in(spec, r.text), r.formula);
  }
}

std::string bosy_text(const std::string& rest) {
  return R"({"semantics": "Moore", "inputs": ["r",], "outputs": ["GO", "a b"],)" + ("\n" + rest) +
         "}";
}

TEST(BosyJson, IsReadWithTrailingCommas) {
  const Specification spec =
      spec_of_file(bosy_text("\"assumptions\": [\"G F r\"],\n"
                             R"("guarantees": ["F GO", "X \"a b\"",],)"));
  EXPECT_EQ(spec.semantics, Semantics::moore);
  EXPECT_EQ(interface_text(spec.signals), "r > GO a b ");
  EXPECT_EQ(spec.formula, formula_in(spec, R"(G F r -> F GO & X "a b")"));
  EXPECT_EQ(requirement_list(spec), R"(A2[G F r]G3[F GO]G3[X "a b"])");
}

TEST(BosyJson, GroupsAsBosyDoes) {
  const std::pair<std::string, const char*> alike[] = {
      {"r -> GO <-> X r", "(r -> GO) <-> X r"},         {"r <-> GO -> X r", "r <-> (GO -> X r)"},
      {"r -> GO -> X r", "(r -> GO) -> X r"},           {"r U GO W X r", "(r U GO) W X r"},
      {"r & GO U X r -> GO", "(r & (GO U X r)) -> GO"},
  };
  for (const auto& [text, meaning] : alike) {
    const Specification spec = spec_of_file(bosy_text(R"("guarantees": [")" + text + R"("])"));
    EXPECT_EQ(spec.formula, formula_in(spec, meaning)) << text;
  }
}

TEST(BosyJson, TakesFormulasPastedFromAWebPage) {
  const Specification spec = spec_of_file(bosy_text("\"guarantees\": [\"□\u00A0(r → GO)\"]"));
  EXPECT_EQ(spec.formula, formula_in(spec, "G(r -> GO)"));
}

TEST(Characters, ALatin1AccentStandsOnlyInCommentsAndTitles) {
  const std::string main = "INPUTS { a } OUTPUTS { b } GUARANTEE { a -> b } // f\xFCr\n";
  const std::string info = "INFO { TITLE: \"T\xFCr\" SEMANTICS: Mealy TARGET: Mealy }\n";
  EXPECT_EQ(spec_of_file(info + "MAIN {" + main + "}").title, "T\uFFFDr");
  EXPECT_REFUSAL(spec_of_file(info + "MAIN { INPUTS { t\xFCr } }"), "save the file as UTF-8");
  EXPECT_REFUSAL(spec_of("\"t\xFCr\"", "a", "b"), "save the file as UTF-8");
}

TEST(JsonOutline, LimitsEachElementOfAListAndNotTheirNumber) {
  const Source source("j", R"({"list": [[1, 2], [3, 4], [5, 6],], "last": 7})");
  EXPECT_REFUSAL(parse_json(source, Budget(), 3), "more than 3 values");
  EXPECT_REFUSAL(parse_json_outline(source, Budget(), 2), "j:1:15: more than 2 values");
  const JsonValue root = parse_json_outline(source, Budget(), 3);
  EXPECT_TRUE(root.children.at(0).children.empty());
  std::string seen;
  for_each_json_element(source, root.children.at(0), Budget(),
                        [&](const JsonValue& pair) { seen += pair.children.at(1).text; });
  EXPECT_EQ(seen + root.children.at(1).text, "2467");
}

TEST(BosyJson, PointsIntoTheFile) {
  const auto read = [](const std::string& rest) { spec_of_file(bosy_text(rest)); };
  EXPECT_REFUSAL(read(R"("guarantees": ["\"a b\" & q"])"), "t:2:27: signal 'q' is not declared");
  EXPECT_REFUSAL(read(R"("guarantees": ["r &"])"), "t:2:20: expected a formula");
  EXPECT_REFUSAL(read(R"("guarantees": [1])"), "t:2:16: 'guarantees' must be a list of strings");
  EXPECT_REFUSAL(read(R"("asumptions": [])"), "t:2:1: unknown key 'asumptions'; did you mean");
  EXPECT_REFUSAL(read(R"("guarantees": ["\"\u0000\""])"), "t:2:17: a name must be UTF-8");
  EXPECT_REFUSAL(read(R"("hyper": ["a"])"), "HyperLTL is not supported");
  EXPECT_REFUSAL(read(""), "t:1:1: the key 'guarantees' is missing");
  EXPECT_REFUSAL(spec_of_file(R"({"semantics":"mealy","inputs":["a"],"outputs":["a"]})"),
                 "t:1:48: signal 'a' is both an input and an output");
  EXPECT_REFUSAL(spec_of_file(bosy_text(""), {{"n", 1}}), "has no parameters");
}

TEST(ReadSpecification, ADeclaredLetterIsNoPastOperatorInTlsf) {
  const Specification spec =
      spec_of_file(tlsf_text("INPUTS { H; O[2] } OUTPUTS { Y } GUARANTEE { H && O[1] -> X Y }"));
  EXPECT_EQ(spec.formula, formula_in(spec, R"("H" & O_1 -> X "Y")"));
  EXPECT_FALSE(observers_of(tlsf_guarantee("H (a)")).empty());
}

TEST(ReadSpecification, SaysWhatItExpects) {
  EXPECT_REFUSAL(spec_of_file(" \n"), "t:1:1: expected a specification, but the file is empty");
  EXPECT_REFUSAL(spec_of_file("G(a -> F b)"), "a file with a plain formula is read with -F");
}

}  // namespace
}  // namespace minsynth
