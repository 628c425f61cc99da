/// BoSy's format: a JSON object with "semantics", "inputs", "outputs", "assumptions" and
/// "guarantees". The formula is the conjunction of the assumptions implying that of the guarantees.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/support/text.h"
#include "model/requirements.h"
#include "spec/declarations.h"
#include "spec/formats.h"
#include "spec/formula_parser.h"
#include "spec/json.h"
#include "spec/lowering.h"
#include "spec/signal_matcher.h"
#include "spec/spelling.h"

namespace minsynth {
namespace {

/// An unknown key is refused: it may be a misspelt "assumptions", or carry a requirement.
void check_bosy_keys(const Source& source, const JsonValue& root) {
  const std::vector<std::string> known = {"semantics",   "inputs",     "outputs",
                                          "assumptions", "guarantees", "name",
                                          "description", "comment",    "hyper"};
  for (const JsonValue& member : root.children) {
    const bool is_empty = member.children.empty() && member.type != JsonValue::Type::string;
    if (member.key == "hyper" && !is_empty)
      source.fail(member.key_offset, "HyperLTL is not supported");
    if (std::find(known.begin(), known.end(), member.key) != known.end()) continue;
    source.fail(member.key_offset,
                "unknown key " + in_quotes(member.key) + did_you_mean(member.key, known));
  }
}

const JsonValue& required_member(const Source& source, const JsonValue& root,
                                 const std::string& key) {
  const JsonValue* member = root.find(key);
  if (!member) source.fail(root.offset, "the key " + in_quotes(key) + " is missing");
  return *member;
}

const std::vector<JsonValue>& list_of_strings(const SourceText& source, const JsonValue& list) {
  const std::string what = in_quotes(list.key) + " must be a list of strings";
  if (list.type != JsonValue::Type::array && list.type != JsonValue::Type::null)
    source.fail(list.offset, what);
  for (const JsonValue& element : list.children) {
    if (element.type != JsonValue::Type::string) source.fail(element.offset, what);
  }
  return list.children;
}

Semantics bosy_semantics(const Source& source, const JsonValue& value) {
  const std::string word = lower_case(trimmed(value.text));
  if (word == "mealy") return Semantics::mealy;
  if (word == "moore") return Semantics::moore;
  source.fail(value.offset, R"('semantics' must be "mealy" or "moore")");
}

/// Calls `visit` with the section, the string and the text of each assumption and guarantee.
template <class Visit>
void for_each_bosy_formula(const Source& source, const JsonValue& root, Visit visit) {
  using Section = Requirement::Section;
  for (const Section section : {Section::assume, Section::guarantee}) {
    const JsonValue* list = section == Section::assume
                                ? root.find("assumptions")
                                : &required_member(source, root, "guarantees");
    if (!list) continue;
    for (const JsonValue& string : list_of_strings(source, *list)) {
      FormulaText input(source);
      input.text = string.text;
      input.grouping = Grouping::as_in_bosy;
      const std::vector<std::size_t> offsets = json_string_offsets(source, string);
      input.locate = [&offsets](std::size_t offset) { return offsets[offset]; };
      visit(section, string, input);
    }
  }
}

}  // namespace

Specification read_bosy(const Source& source, const Budget& budget) {
  const JsonValue root = parse_json(source, budget);
  if (root.type != JsonValue::Type::object) source.fail(root.offset, "expected '{'");
  check_bosy_keys(source, root);

  Specification spec;
  if (const JsonValue* value = root.find("semantics"))
    spec.semantics = bosy_semantics(source, *value);
  if (const JsonValue* name = root.find("name")) spec.title = name->text;
  SignalDeclarations declarations(source, budget);
  for (const Direction direction : {Direction::input, Direction::output}) {
    const std::string key = direction == Direction::input ? "inputs" : "outputs";
    for (const JsonValue& name : list_of_strings(source, required_member(source, root, key))) {
      declarations.add(std::string(trimmed(name.text)), direction, name.offset);
    }
  }
  Warnings warnings;
  SignalMatcher matcher(source, declarations.signals(), warnings, budget);
  for_each_bosy_formula(
      source, root, [&](auto, const auto&, const FormulaText& input) { matcher.survey(input); });
  const MatchedSignals matched = matcher.match(std::nullopt);
  spec.signals = matched.signals;

  FormulaBuilder builder(source, spec, budget);
  for_each_bosy_formula(
      source, root, [&](auto section, const JsonValue& string, FormulaText& input) {
        input.warnings = &warnings;
        const Formula formula =
            parse_outline(input, builder, matched.written, matched.whole).formula;
        spec.requirements.push_back(
            {section, formula, std::string(trimmed(string.text)), source.line(string.offset)});
      });
  spec.formula = assemble(*spec.store, spec.requirements, spec.strict);
  lower_to_ltl(spec, builder);
  warnings.attach_to(spec, source);
  return spec;
}

}  // namespace minsynth
