/// Specifications from the files and formulas that users have. Every function here throws
/// InputError, with the place of the mistake, or LimitReached if the budget runs out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"
#include "spec/source.h"

namespace minsynth {

/// The limit to give `Source::read` for specifications, formula files and part files.
constexpr std::size_t max_specification_bytes = std::size_t{32} << 20U;

/// Values that replace those in the PARAMETERS of a TLSF file.
using Parameters = std::map<std::string, std::int64_t>;

/// Adds assignments such as "n=4" or "n=4,m=2".
void add_parameters(Parameters& parameters, const std::string& assignments);

enum class Language : std::uint8_t { formula, tlsf, spectra, json };

/// For a caller that is not told whether a text is a plain formula. It need not be free of
/// mistakes.
Language language_of(const Source& source, const Budget& budget = Budget());

/// A specification in TLSF, Spectra or BoSy's JSON; the content tells which. With `machine`, it
/// asks for that kind of machine for the formula as written, whatever the file says.
Specification read_specification(const Source& source, const Parameters& parameters = {},
                                 const Budget& budget = Budget(),
                                 std::optional<Semantics> machine = std::nullopt);

/// What the reader of `spec` found legal but doubtful, each with its place, ready to print.
std::vector<std::string> warnings_of(const Specification& spec);

/// Who drives the signals of a plain formula. If one list is absent, it stands for all the signals
/// that the other does not name. If both are, every signal is an input. An entry in slashes is a
/// regular expression. signal_matcher.h says which spellings count as one name.
struct SignalLists {
  std::optional<std::vector<std::string>> inputs;
  std::optional<std::vector<std::string>> outputs;
  /// Inputs that the system never sees. They need not be among `inputs` too.
  std::vector<std::string> unobservables{};
};

/// The names in a list such as `a, b,"c d"`.
std::vector<std::string> split_signal_list(const std::string& list);

/// A file such as `.inputs a b .outputs c d .unobservables b`, on any number of lines.
SignalLists read_part_file(const Source& source, const Budget& budget = Budget());

/// On finite words, the specification gets a last output, which rises after the end of the word.
enum class Words : std::uint8_t { infinite, finite };

/// What a bare X says of the last step of a finite word: that it holds there, or that it fails.
enum class Next : std::uint8_t { weak, strong };

/// A plain formula, from the command line (`Source("<formula>", text)`) or from a formula file.
/// Signals are numbered inputs first; those of a list as listed, the others as they appear.
/// Without `next`, X is strong if the formula has a spelling of its own for weak next.
Specification read_formula(const Source& source, const SignalLists& lists,
                           const Budget& budget = Budget(), Words words = Words::infinite,
                           std::optional<Next> next = std::nullopt);

}  // namespace minsynth
