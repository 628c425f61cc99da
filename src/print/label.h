/// Sets of letters as formulas that can be printed.
///
/// A short sum of products is what people and scripts expect, but it can be exponentially longer
/// than the BDD, as for a conjunction of equivalences. A long one is therefore replaced by a nested
/// formula that follows the diagram. Where that would repeat a large subformula or nest too deeply,
/// the subformula becomes an *alias*, defined once. So a label is never much larger than its BDD.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/support/bdd.h"

namespace minsynth {

/// `true` is the empty conjunction, and `false` the empty disjunction.
struct Label {
  enum class Kind : std::uint8_t { signal, alias, conjunction, disjunction };

  Kind kind = Kind::conjunction;
  bool negated = false;
  /// Of the signal or the alias.
  std::uint32_t number = 0;
  std::vector<Label> operands;
};

/// Makes the labels of one file, which share their aliases.
class LabelMaker {
 public:
  /// Scripts read sums of products, so for them it takes many to give that form up.
  static constexpr std::size_t max_cubes_for_scripts = 100;
  static constexpr std::size_t max_cubes_for_people = 8;

  explicit LabelMaker(std::size_t max_cubes = max_cubes_for_scripts) : max_cubes_(max_cubes) {}

  /// `letters` depends on signals only. All arguments must come from one manager.
  Label operator()(Bdd letters);
  /// Each mentions only earlier ones.
  const std::vector<Label>& aliases() const { return aliases_; }

 private:
  Label nested(Bdd letters);
  Label alias_for(Bdd function, Label definition);

  std::size_t max_cubes_;
  std::vector<Label> aliases_;
  HashMap<Bdd, std::uint32_t> alias_numbers_;
};

/// Infix notation with `!`, `|`, parentheses, and `@a0`, `@a1` and so on for the aliases.
struct LabelSyntax {
  IdVector<SignalId, std::string> signals;
  std::string truth;
  std::string falsity;
  std::string conjunction;
};

/// Prints labels, and each distinct one only once.
class LabelPrinter {
 public:
  LabelPrinter(LabelSyntax syntax, std::size_t max_cubes)
      : syntax_(std::move(syntax)), maker_(max_cubes) {}

  const std::string& operator()(Bdd letters);
  /// A line for each alias so far: `before`, its name, `between`, its formula, `after`.
  std::string alias_lines(const std::string& before, const std::string& between,
                          const std::string& after) const;

 private:
  void append(const Label& label, Label::Kind context, std::string& text) const;

  LabelSyntax syntax_;
  LabelMaker maker_;
  HashMap<Bdd, std::string> texts_;
};

}  // namespace minsynth
