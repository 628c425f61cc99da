#include "print/letters.h"

#include <algorithm>
#include <utility>

#include "core/support/text.h"
#include "print/quoting.h"

namespace minsynth {

std::string name_in_label(const std::string& name) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
  };
  const bool plain = !name.empty() && std::all_of(name.begin(), name.end(), is_plain);
  return plain && name != "true" && name != "false" ? name : quoted_for_display(name);
}

LetterPrinter::LetterPrinter(Signals signals, std::vector<Variable> variables, std::string any)
    : Notation(std::move(variables)), signals_(std::move(signals)), any_(std::move(any)) {}

const std::string& LetterPrinter::operator()(Bdd letters) {
  if (const auto known = texts_.find(letters); known != texts_.end()) return known->second;
  std::string text = condition_text(letters, letters.manager().constant(true), *this);
  return texts_[letters] = std::move(text);
}

std::string LetterPrinter::value(const Variable& variable, std::int64_t code) {
  const Variable::Constant* constant = constant_with_code(variable, code);
  return constant != nullptr ? name_in_label(constant->name) : std::to_string(code);
}

std::string LetterPrinter::abbreviation(const std::string& definition) {
  return "@a" + std::to_string(aliases_.number(definition).index());
}

std::string LetterPrinter::alias_lines() const {
  std::string lines;
  for (const auto alias : aliases_.ids()) {
    lines += "@a" + std::to_string(alias.index()) + " = " + aliases_[alias] + '\n';
  }
  return lines;
}

}  // namespace minsynth
