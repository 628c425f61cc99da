#include "spec/read.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/text.h"
#include "model/annotations.h"
#include "platform/strings.h"
#include "spec/characters.h"
#include "spec/formats.h"
#include "spec/source.h"
#include "spec/spectra_syntax.h"
#include "spec/tlsf_lexer.h"

namespace minsynth {
namespace {

/// The specification with the same declarations whose only entry is the wish.
Specification with_only_the_wish(const Source& wish, const Specification& spec,
                                 const std::optional<TlsfOrigin>& origin, const Budget& budget) {
  if (origin) {
    // The wish comes first, so that a message about it has the right line and column.
    const std::string front = wish.text() + "\n;";
    const Source both(wish.name(), front + origin->file.text(), budget);
    return read_tlsf(both, origin->parameters, budget, origin->machine, front.size());
  }
  const std::optional<FiniteWords>& finite = annotations_of(spec).finite;
  SignalLists lists{std::vector<std::string>(), std::vector<std::string>()};
  for (const SignalId signal : spec.signals.ids()) {
    if (finite && signal == finite->done) continue;
    (spec.signals.is_output(signal) ? lists.outputs : lists.inputs)
        ->push_back(spec.signals.name(signal));
  }
  if (!finite) return read_formula(wish, lists, budget);
  return read_formula(wish, lists, budget, Words::finite,
                      finite->is_next_strong ? Next::strong : Next::weak);
}

/// A formula may start with a signal such as `main_valve` or `info`, but no brace follows that.
bool opens_tlsf_block(const Source& source, std::size_t offset) {
  for (const std::string_view keyword : {"info", "global", "main"}) {
    if (lower_case(source.text().substr(offset, keyword.size())) != keyword) continue;
    return source.text()[skip_tlsf_blanks(source, offset + keyword.size())] == '{';
  }
  return false;
}

bool reads_as_formula(const Source& source, const Budget& budget) {
  try {
    read_formula(source, {}, budget);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Language language_of(const Source& source, const Budget& budget) {
  // The words that open a Spectra file are legal names of signals.
  if (spectra::is_spectra(source))
    return reads_as_formula(source, budget) ? Language::formula : Language::spectra;
  const std::size_t start = skip_tlsf_blanks(source, 0);
  if (opens_tlsf_block(source, start)) return Language::tlsf;
  return source.text()[start] == '{' ? Language::json : Language::formula;
}

void refuse_foreign_format(const Source& source) {
  struct Format {
    /// How a line of it may start.
    std::vector<std::string_view> signs;
    std::string name;
    std::string way_forward;
  };
  const std::string from_gr1 =
      ", which is not read; write it in TLSF with 'SEMANTICS: Mealy,Strict': initial conditions "
      "under INITIALLY and PRESET, transitions under REQUIRE and ASSERT with X for the next value, "
      "and each goal as 'G F goal' under ASSUME and GUARANTEE";
  const Format formats[] = {
      {{"ENV:", "SYS:", "SYSTRANS", "SYSGOAL"}, "gr1c's format", from_gr1},
      {{"[INPUT]", "[OUTPUT]", "[SYS_"}, "the format of Slugs", from_gr1},
      {{"env boolean", "sys boolean", "env Int", "sys Int", "env {", "sys {"},
       "Spectra",
       "; give the file without -F, and begin it with 'spec NAME'"},
      {{"MODULE "}, "SMV", ", which is not read; give its LTLSPEC with -f, or write it in TLSF"},
      {{"always assume", "always guarantee"}, "TSL", "; tsltools converts it to TLSF"},
      {{"HOA:", "parity "}, "an automaton or a game", "; 'minsynth solve' solves games"},
      {{"aag ", "aig "},
       "AIGER",
       "; 'minsynth check' checks a circuit, but its safety games are not read"},
      {{"INFO {", "INFO{", "\"guarantees\""}, "TLSF or JSON", "; give the file without -F"},
  };
  const std::string_view text = std::string_view(source.text()).substr(0, std::size_t{1} << 16U);
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size())) {
    at = skip_white_space(text, at);
    for (const auto& [signs, name, way_forward] : formats) {
      const auto is_here = [&](std::string_view sign) { return has_prefix(text.substr(at), sign); };
      if (std::any_of(signs.begin(), signs.end(), is_here)) {
        source.fail(at, ("this looks like " + name).append(way_forward));
      }
    }
  }
}

void add_parameters(Parameters& parameters, const std::string& assignments) {
  const std::string text = Source("<parameters>", assignments).text();
  for (std::size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
    end = std::min(text.find(',', at), text.size());
    const std::string_view assignment = std::string_view(text).substr(at, end - at);
    const std::size_t equals = std::min(assignment.find('='), assignment.size());
    const std::string_view name = trimmed(assignment.substr(0, equals));
    const std::string_view digits = trimmed(assignment.substr(std::min(equals + 1, end - at)));
    const auto value = whole_number<std::int64_t>(digits);
    if (name.empty() || !value) {
      throw InputError("a parameter is set as NAME=INTEGER, such as n=4, not as " +
                       in_quotes(assignment));
    }
    parameters[std::string(name)] = *value;
  }
}

bool is_tlsf(const Source& source) {
  if (spectra::is_spectra(source)) return false;
  const std::string start = lower_case(source.text().substr(skip_tlsf_blanks(source, 0), 6));
  return has_prefix(start, "info") || has_prefix(start, "global") || has_prefix(start, "main");
}

Specification read_specification(const Source& source, const Parameters& parameters,
                                 const Budget& budget, std::optional<Semantics> machine) {
  if (spectra::is_spectra(source))
    return read_spectra(source, parameters, budget, machine.value_or(Semantics::mealy));
  if (is_tlsf(source)) return read_tlsf(source, parameters, budget, machine);
  // JSON may open with comments too, which the lexer of TLSF skips.
  const std::size_t start = skip_tlsf_blanks(source, 0);
  const std::string_view text = std::string_view(source.text()).substr(start);
  if (has_prefix(text, "{")) {
    if (!parameters.empty()) {
      throw InputError(source.name() + ": BoSy's JSON has no parameters");
    }
    Specification spec = read_bosy(source, budget);
    spec.semantics = machine.value_or(spec.semantics);
    return spec;
  }
  refuse_foreign_format(source);
  if (text.empty()) source.fail(start, "expected a specification, but the file is empty");
  source.fail(
      start,
      "expected 'INFO' for TLSF, 'spec' for Spectra or '{' for BoSy's JSON, found " +
          source.describe(start) +
          "; a file with a plain formula is read with -F, and on finite words with --finite too");
}

std::vector<std::string> warnings_of(const Specification& spec) {
  return annotations_of(spec).warnings;
}

Requirement read_wish(const std::string& text, Specification& spec,
                      const std::optional<TlsfOrigin>& origin, std::vector<std::string>& warnings,
                      const Budget& budget) {
  const Source wish("<wish>", text, budget);
  const Specification alone = with_only_the_wish(wish, spec, origin, budget);
  bool is_numbered_alike = alone.signals.size() == spec.signals.size();
  for (const SignalId signal : alone.signals.ids()) {
    is_numbered_alike =
        is_numbered_alike && alone.signals.name(signal) == spec.signals.name(signal);
  }
  if (!is_numbered_alike)
    wish.fail(0, "a wish cannot be read over the signals of this specification");
  for (const std::string& warning : warnings_of(alone)) {
    // The others are about the file, and have been given.
    if (warning.find("<wish>:1:") != std::string::npos) warnings.push_back(warning);
  }
  return {Requirement::Section::guarantee, imported(alone.formula, alone, spec), wish.text(), 1};
}

}  // namespace minsynth
