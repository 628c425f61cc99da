/// Specifications from a plain formula and lists of signals, on the command line or in a part file.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "model/variables.h"
#include "platform/strings.h"
#include "spec/characters.h"
#include "spec/declarations.h"
#include "spec/formats.h"
#include "spec/formula_parser.h"
#include "spec/lowering.h"
#include "spec/read.h"
#include "spec/signal_matcher.h"
#include "spec/spelling.h"

namespace minsynth {
namespace {

bool separates_names(char c) {
  return is_space(c) || c == ',' || c == ';';
}

/// The offset of the next name, after separators and comments.
std::size_t skip_separators(std::string_view text, std::size_t offset) {
  while (offset < text.size() && (separates_names(text[offset]) || text[offset] == '#')) {
    offset = text[offset] == '#' ? std::min(text.find('\n', offset), text.size()) : offset + 1;
  }
  return offset;
}

/// Appends the name or /pattern/ at `offset`, which moves past it. A pattern may hold separators.
void read_name(const FormulaText& input, std::size_t& offset, std::vector<std::string>& names) {
  const std::string_view text = input.text;
  const std::size_t begin = offset;
  if (text[begin] == '"') {
    names.push_back(read_quoted_name(input, offset));
  } else {
    const std::string_view ahead = text.substr(begin, max_signal_name);
    const std::size_t slash = ahead[0] == '/' ? ahead.find_first_of("/\n", 1) : ahead.size();
    if (slash < ahead.size() && ahead[slash] == '/') offset += slash;
    while (offset < text.size() && !separates_names(text[offset])) ++offset;
    names.emplace_back(text.substr(begin, offset - begin));
    check_signal_name(input.source, names.back(), begin);
    if (slash < ahead.size() && ahead[slash] == '/' && names.back().back() != '/') {
      input.fail(begin,
                 "a pattern ends with '/', and a name that starts with '/' goes in double quotes");
    }
  }
  check_count(input.source, begin, names.size(), max_signals, "signals");
}

/// Whether a word of a part file that is no keyword was probably meant as one.
bool resembles_keyword(const std::string& word, bool starts_line) {
  if (starts_line && (word[0] == '.' || word == "inputs" || word == "outputs")) return true;
  return word[0] == '.' && !did_you_mean(word, {".inputs", ".outputs"}).empty();
}

/// A name that is repeated within one list counts once.
Signals signals_of_lists(const SignalLists& lists, const Budget& budget) {
  std::vector<Signal> signals;
  HashMap<std::string, Direction> directions;
  for (const Direction direction : {Direction::input, Direction::output}) {
    const auto& list = direction == Direction::input ? lists.inputs : lists.outputs;
    if (!list) continue;
    for (const std::string& name : *list) {
      budget.spend(16);
      const auto [entry, is_new] = directions.emplace(name, direction);
      if (entry->second != direction) throw InputError(on_both_sides_message(name));
      if (is_new) signals.push_back({name, direction});
    }
  }
  return Signals(std::move(signals));
}

void add_requirements(Specification& spec, const Source& source, Requirement::Section section,
                      const std::vector<WrittenFormula>& parts, const Budget& budget) {
  for (const WrittenFormula& part : parts) {
    budget.spend(8);
    const auto text = std::string_view(source.text()).substr(part.begin, part.end - part.begin);
    spec.requirements.push_back(
        {section, part.formula, std::string(text), source.line(part.begin)});
  }
}

}  // namespace

std::vector<std::string> split_signal_list(const std::string& list) {
  const Source source("<signals>", list);
  std::vector<std::string> names;
  const FormulaText input(source);
  for (std::size_t at = 0; (at = skip_separators(input.text, at)) < input.text.size();) {
    read_name(input, at, names);
  }
  return names;
}

SignalLists read_part_file(const Source& source, const Budget& budget) {
  const FormulaText input(source);
  const std::string_view text = input.text;
  SignalLists lists;
  std::vector<std::size_t> output_offsets;
  std::optional<std::vector<std::string>>* list = nullptr;
  for (std::size_t at = 0; (at = skip_separators(text, at)) < text.size();) {
    budget.spend(4);
    const std::string_view ahead = text.substr(at, max_signal_name);
    const std::string_view written = ahead.substr(0, ahead.find_first_of(" \t\n:,;", 1));
    const std::string word = lower_case(written);
    if (word == ".inputs" || word == ".outputs") {
      list = word == ".inputs" ? &lists.inputs : &lists.outputs;
      if (!*list) list->emplace();
      at = skip_white_space(text, at + word.size());
      if (has_prefix(text.substr(at), ":")) ++at;
      continue;
    }
    if (word == ".unobservables")
      source.fail(at, "give these signals with --unobservable-ins instead");
    if (!list || resembles_keyword(word, text[text.find_last_not_of(" \t", at - 1)] == '\n')) {
      source.fail(at, "expected '.inputs' or '.outputs', found " + in_quotes(written) +
                          did_you_mean(written, {".inputs", ".outputs"}));
    }
    if (list == &lists.outputs) output_offsets.push_back(at);
    read_name(input, at, **list);
  }
  if (!lists.inputs && !lists.outputs) source.fail(0, "expected '.inputs' or '.outputs'");
  if (lists.inputs && lists.outputs) {
    const std::unordered_set<std::string> inputs(lists.inputs->begin(), lists.inputs->end());
    for (std::size_t i = 0; i < output_offsets.size(); ++i) {
      const std::string& name = (*lists.outputs)[i];
      if (inputs.count(name) != 0) source.fail(output_offsets[i], on_both_sides_message(name));
    }
  }
  return lists;
}

Specification read_formula(const Source& source, const SignalLists& lists, const Budget& budget,
                           Words words) {
  Warnings warnings;
  FormulaText input(source);
  input.warnings = &warnings;
  SignalMatcher matcher(source, signals_of_lists(lists, budget), warnings, budget);
  try {
    matcher.survey(input);
  } catch (const InputError&) {
    refuse_foreign_format(source);
    throw;
  }
  std::optional<Direction> rest;
  if (!lists.outputs) rest = Direction::output;
  if (!lists.inputs) rest = Direction::input;
  const MatchedSignals matched = matcher.match(rest);
  Specification spec;
  spec.signals = matched.signals;
  FormulaBuilder builder(source, spec, budget);
  if (words == Words::finite) {
    spec.signals = with_output(spec.signals, name_for_done(spec.signals));
    builder.end_words_with(spec.signals.outputs().back());
  }
  const FormulaOutline outline = parse_outline(input, builder, matched.written, matched.whole);
  add_requirements(spec, source, Requirement::Section::assume, outline.premises, budget);
  add_requirements(spec, source, Requirement::Section::guarantee, outline.conclusions, budget);
  spec.formula = outline.formula;
  lower_to_ltl(spec, builder);
  warnings.attach_to(spec, source);
  return spec;
}

}  // namespace minsynth
