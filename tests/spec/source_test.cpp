#include "spec/source.h"

#include <gtest/gtest.h>

#include "core/support/text.h"
#include "spec/json.h"
#include "spec/spelling.h"
#include "support/refusal.h"

namespace minsynth {
namespace {

std::string text_of(const std::string& bytes) {
  return Source("f", bytes).text();
}

TEST(Source, RefusesUtf16AndNamesTheCure) {
  using namespace std::string_literals;
  for (const std::string& bytes : {"a\0&\0"s, "\0a\0&"s, "\xFF\xFE"s + "a\0"s, "a\0\0\0"s}) {
    EXPECT_REFUSAL(text_of(bytes), "a zero byte, as UTF-16 and UTF-32 have them");
    EXPECT_REFUSAL(text_of(bytes), "save the file as UTF-8");
  }
}

TEST(Source, MarksAByteThatIsNotUtf8) {
  EXPECT_EQ(text_of("B\xFC"
                    "chi é"),
            "B\uFFFDchi é");
  EXPECT_REFUSAL(text_of("// 5 \x80"), "f:1:6: the byte 0x80 is not UTF-8; save the file as UTF-8");
  EXPECT_REFUSAL(text_of("// \xAD"), "the byte 0xAD");
}

TEST(Source, RefusesHiddenCharactersEvenInCommentsAndQuotes) {
  for (const std::string hidden : {"\x1A", "\f", "\x7F", "\u0085", "\u00AD", "\u200B", "\u2028",
                                   "\xE2\x80\xAE", "\uFE0F", "\uFEFF", "\U000E0041"}) {
    EXPECT_REFUSAL(text_of("a\n// " + hidden), "f:2:4: the control or invisible character U+");
    EXPECT_REFUSAL(text_of('"' + hidden + '"'), "f:1:2: the control or invisible character U+");
  }
}

TEST(Source, EvensOutLineEndsSpacesAndQuotes) {
  EXPECT_EQ(text_of("\uFEFFa\r\nb\rc\n\r\n"), "a\nb\nc\n\n");
  EXPECT_EQ(text_of("a\u00A0&\u202Fb “c” „d“"), R"(a & b "c" "d")");
}

TEST(Source, LeavesQuotedNamesAlone) {
  const std::string names = "\"a\u00A0b\" \"\\\"“c”\"";
  EXPECT_EQ(text_of(names), names);
  EXPECT_EQ(text_of("// 5\"\na\u00A0b"), "// 5\"\na b");
}

TEST(Source, PointsAtTheCharacter) {
  const Source source("f", "one\n\té ? x\nthree");
  EXPECT_EQ(source.message(source.text().find('?'), "what"), "f:2:4: what\n   é ? x\n     ^");
  EXPECT_EQ(Source("f", "a &\n\n").message(5, "what"), "f:1:4: what\n  a &\n     ^");
  EXPECT_EQ(Source("f", "").message(0, "what"), "f:1:1: what\n  \n  ^");
}

TEST(Source, CountsLinesAsAScanDoes) {
  std::string text;
  for (std::size_t i = 0; i < 300; ++i) text += std::string(i * 7 % 13, 'x') + "\n";
  const Source source("f", text);
  std::size_t line = 1;
  for (std::size_t offset = 0; offset <= text.size(); ++offset) {
    ASSERT_EQ(source.line(offset), line);
    if (text[offset] == '\n') ++line;
  }
}

TEST(Source, ShowsAnExcerptOfALongLineAndNoControlCharacters) {
  const std::string side(100'000, 'a');
  const std::string message =
      Source::binary("f", side + "\x1B" + side).message(side.size(), "what");
  const std::string shown(59, 'a');
  EXPECT_EQ(message, "f:1:100001: what\n  ...a" + shown + "?" + shown + "...\n  " +
                         std::string(63, ' ') + "^");
}

TEST(Source, RefusesFilesThatAreMissingOrTooLarge) {
  EXPECT_REFUSAL(Source::read("no/such/file"), "no/such/file: cannot open");
  EXPECT_REFUSAL(Source::read("specs"), "specs: cannot");
  EXPECT_REFUSAL(Source::read("Makefile", Budget(), 10), "Makefile: larger than the limit");
}

TEST(DidYouMean, NamesOnlyANearCandidate) {
  const std::vector<std::string> words = {"request", "grant", "r", "--timeout"};
  EXPECT_EQ(did_you_mean("grnat", words), "; did you mean 'grant'?");
  EXPECT_EQ(did_you_mean("R", words), "; did you mean 'r'?");
  EXPECT_EQ(did_you_mean("--time-out", words), "; did you mean '--timeout'?");
  EXPECT_EQ(did_you_mean("x", words), "");
  EXPECT_EQ(did_you_mean("cancel", words), "");
}

TEST(Json, ReadsValuesWithTheirPlaces) {
  const Source source("j",
                      R"({"a": [1.5e-3, true, null,], /* c */ "b": "x\u00e9\ud83d\ude00\n",})");
  const JsonValue root = parse_json(source);
  ASSERT_EQ(root.children.size(), 2U);
  EXPECT_EQ(root.find("a")->children.size(), 3U);
  EXPECT_EQ(root.find("a")->children[0].text, "1.5e-3");
  EXPECT_EQ(root.find("b")->text, "xé\xF0\x9F\x98\x80\n");
  EXPECT_EQ(json_string_offsets(source, *root.find("b"))[7], source.text().find("\\n"));
  EXPECT_EQ(root.find("c"), nullptr);
}

TEST(Json, PointsAtMistakes) {
  const auto parse = [](const std::string& text) { parse_json(Source("j", text)); };
  EXPECT_REFUSAL(parse("[1 2]"), "j:1:4: expected ',' or ']'");
  EXPECT_REFUSAL(parse("[,]"), "j:1:2: expected a value");
  EXPECT_REFUSAL(parse(R"({"a":1,"a":2})"), "j:1:8: 'a' is given twice");
  EXPECT_REFUSAL(parse(R"("\ud83d")"), "j:1:2: half of a surrogate pair");
  EXPECT_REFUSAL(parse(R"("\u12)"), "expected a hexadecimal digit");
  EXPECT_REFUSAL(parse(R"("a\)"), "j:1:3: unknown escape");
  EXPECT_REFUSAL(parse("{} x"), "j:1:4: expected the end");
  EXPECT_REFUSAL(parse(std::string(1'000'000, '[')), "nested more than 100 deep");
}

TEST(Json, EscapedStringsReadBack) {
  std::string text = "é“”\u00A0\u200D\U000E0041";
  for (int c = 0; c < 128; ++c) text += static_cast<char>(c);
  EXPECT_EQ(parse_json(Source("j", json_string(text))).text, text);
  EXPECT_EQ(json_string("a\"\xFF"), R"("a\"\u00ff")");
}

}  // namespace
}  // namespace minsynth
