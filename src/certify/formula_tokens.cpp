#include "certify/formula_tokens.h"

#include <string_view>
#include <vector>

namespace minsynth {
namespace {

std::string_view operator_token(Op op) {
  switch (op) {
    case Op::truth:
      return "true";
    case Op::falsity:
      return "false";
    case Op::signal:
      break;
    case Op::negation:
      return "!";
    case Op::conjunction:
      return "&";
    case Op::disjunction:
      return "|";
    case Op::implication:
      return "->";
    case Op::equivalence:
      return "<->";
    case Op::exclusive_or:
      return "xor";
    case Op::next:
      return "X";
    case Op::eventually:
      return "F";
    case Op::always:
      return "G";
    case Op::until:
      return "U";
    case Op::weak_until:
      return "W";
    case Op::release:
      return "R";
    case Op::strong_release:
      return "M";
  }
  return {};
}

void append_tokens(std::string& text, Formula formula, const IdVector<SignalId, std::string>& names,
                   const Budget& budget) {
  budget.spend();
  const bool is_infix = formula.operands().size() >= 2;
  const std::string_view symbol =
      formula.op() == Op::signal ? names[formula.signal()] : operator_token(formula.op());
  std::string_view before_operand = is_infix ? "(" : symbol;
  if (formula.operands().empty()) text.append(" ").append(symbol);
  for (const Formula operand : formula.operands()) {
    text.append(" ").append(before_operand);
    append_tokens(text, operand, names, budget);
    before_operand = symbol;
  }
  if (is_infix) text += " )";
}

}  // namespace

std::string percent_encoded(std::string_view text, std::string_view also) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string token;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte <= '~' && byte != '%' &&
        also.find(character) == std::string_view::npos) {
      token += character;
    } else {
      token += {'%', digits[byte / 16U], digits[byte % 16U]};
    }
  }
  return token;
}

std::string name_token(const std::string& name) {
  return '"' + percent_encoded(name, " \"") + '"';
}

FormulaTokens::FormulaTokens(Formula formula, const Budget& budget) : formula_(formula) {
  for (const Formula subformula : subformulas(formula)) {
    budget.spend(1 + subformula.operands().size());
    // One token comes before each operand. A leaf is a token, and so is a closing parenthesis.
    std::size_t count = subformula.operands().size() == 1 ? 0 : 1;
    for (const Formula operand : subformula.operands()) {
      count += 1 + token_count_.at(operand);
      if (count > max_certificate_formula_tokens) {
        throw TooLarge("the formula is too long to be written out in a certificate");
      }
    }
    token_count_.emplace(subformula, count);
  }
}

std::string FormulaTokens::spelled(const Signals& signals, const Budget& budget) const {
  IdVector<SignalId, std::string> names;
  for (const SignalId signal : signals.ids()) names.add(name_token(signals.name(signal)));
  std::string text;
  append_tokens(text, formula_, names, budget);
  return text;
}

std::vector<std::size_t> FormulaTokens::operand_positions(Formula subformula,
                                                          std::size_t position) const {
  std::vector<std::size_t> positions;
  for (const Formula operand : subformula.operands()) {
    positions.push_back(position + 1);
    position += 1 + token_count_.at(operand);
  }
  return positions;
}

}  // namespace minsynth
