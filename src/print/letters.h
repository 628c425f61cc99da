/// Sets of letters as the labels of a table or a picture: `level >= 95 & mode == RUN | !door`.
#pragma once

#include <string>
#include <vector>

#include "core/support/bdd.h"
#include "model/variables.h"
#include "print/conditions.h"

namespace minsynth {

/// In double quotes if it could be mistaken for a formula.
std::string name_in_label(const std::string& name);

/// Prints each distinct label only once. A long one uses aliases `@a0`, `@a1` and so on.
class LetterPrinter : private Notation {
 public:
  /// `variables` group `signals`. `any` is the text for the set of all letters.
  LetterPrinter(Signals signals, std::vector<Variable> variables, std::string any);

  /// All arguments must come from one manager.
  const std::string& operator()(Bdd letters);
  /// A line `@a0 = ...` for each alias so far.
  std::string alias_lines() const;

 private:
  std::string truth(bool value) override { return value ? any_ : "false"; }
  std::string whole(const Variable& variable) override { return name_in_label(variable.name); }
  std::string bit(SignalId signal) override { return name_in_label(signals_.name(signal)); }
  std::string value(const Variable& variable, std::int64_t code) override;
  std::string abbreviation(const std::string& definition) override;
  bool is_terse() const override { return true; }

  Signals signals_;
  std::string any_;
  Numbering<Id<struct AliasTag>, std::string> aliases_;
  HashMap<Bdd, std::string> texts_;
};

}  // namespace minsynth
