#include "parser.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

constexpr std::pair<std::string_view, Op> infix_operators[] = {
    {"&", Op::conjunction},    {"&&", Op::conjunction},   {"|", Op::disjunction},
    {"||", Op::disjunction},   {"->", Op::implication},   {"<->", Op::equivalence},
    {"xor", Op::exclusive_or}, {"U", Op::until},          {"W", Op::weak_until},
    {"R", Op::release},        {"M", Op::strong_release},
};

class PrecedenceParser {
 public:
  PrecedenceParser(const SourceText& source, FormulaStore& store, const Signals& signals)
      : source_(source), text_(source.text()), store_(store), signals_(signals) {}

  Formula whole_text() {
    const Formula result = formula(0);
    if (!peek().empty()) expected("an operator");
    return result;
  }

 private:
  /// The longest formula from here whose infix operators have at least this binding strength.
  Formula formula(int strength) {
    // A level of a formula takes one call for its operator, and one for its brackets.
    if (++depth_ > 2 * max_formula_height) source_.fail(at_, "the formula is nested too deeply");
    Formula left = operand();
    for (auto op = infix(); op && binding_strength(*op) >= strength; op = infix()) {
      // All terms of a & b & c become operands of one node.
      const bool takes_many = op == Op::conjunction || op == Op::disjunction;
      std::vector<Formula> operands{left};
      do {
        take(peek());
        operands.push_back(formula(binding_strength(*op) + (groups_left(*op) ? 1 : 0)));
      } while (takes_many && infix() == op);
      left = make(*op, std::move(operands));
    }
    --depth_;
    return left;
  }

  Formula operand() {
    if (take("(")) {
      const Formula inner = formula(0);
      if (!take(")")) expected("an operator or ')'");
      return inner;
    }
    if (take("true") || take("1")) return store_.constant(true);
    if (take("false") || take("0")) return store_.constant(false);
    if (const auto op = prefix()) {
      ++at_;
      return make(*op, {formula(binding_strength(*op))});
    }
    return signal();
  }

  Formula signal() {
    const std::string_view token = peek();
    const std::size_t begin = at_;
    std::optional<std::string> name(token);
    if (token == "\"") {
      name = unquoted(text_, at_);
      if (!name) source_.fail(begin, "this quote is never closed");
    } else if (token.empty() || !is_word_character(token[0])) {
      expected("a formula");
    } else {
      take(token);
    }
    const SignalId id = signals_.find(*name);
    if (!id.valid()) source_.fail(begin, "signal " + in_quotes(*name) + " is not declared");
    return store_.signal(id);
  }

  /// X, F and G may touch their operand, as in GFa, unless the whole word is a signal, as GRANT.
  std::optional<Op> prefix() {
    const std::string token(peek());
    if (token == "!") return Op::negation;
    if (token.empty() || (token.size() > 1 && signals_.find(token).valid())) return std::nullopt;
    return prefix_letter(token[0]);
  }

  std::optional<Op> infix() {
    const std::string_view token = peek();
    for (const auto& [spelling, op] : infix_operators) {
      if (token == spelling) return op;
    }
    return std::nullopt;
  }

  /// Skips blanks, and shows the word, operator or character that follows; "" at the end.
  std::string_view peek() {
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
    const std::string_view rest = text_.substr(at_);
    std::size_t length = 0;
    while (length < rest.size() && is_word_character(rest[length])) ++length;
    if (length > 0) return rest.substr(0, length);
    for (const std::string_view symbol : {"&&", "||", "->", "<->"}) {
      if (has_prefix(rest, symbol)) return symbol;
    }
    return rest.substr(0, 1);
  }

  bool take(std::string_view token) {
    if (peek() != token) return false;
    at_ += token.size();
    return true;
  }

  Formula make(Op op, std::vector<Formula> operands) {
    const Formula result = store_.make(op, std::move(operands));
    if (result.height() > max_formula_height) source_.fail(at_, "the formula is nested too deeply");
    return result;
  }

  [[noreturn]] void expected(const std::string& what) const {
    source_.fail(at_, "expected " + what + ", found " + source_.describe(at_));
  }

  const SourceText& source_;
  std::string_view text_;
  FormulaStore& store_;
  const Signals& signals_;
  std::size_t at_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace

Formula parse_formula(const SourceText& source, FormulaStore& store, const Signals& signals) {
  return PrecedenceParser(source, store, signals).whole_text();
}

int binding_strength(Op op) {
  if (op == Op::implication || op == Op::equivalence) return 1;
  if (op == Op::exclusive_or) return 2;
  if (op == Op::disjunction) return 3;
  if (op == Op::conjunction) return 4;
  return is_unary(op) ? 6 : 5;
}

bool groups_left(Op op) {
  return op == Op::conjunction || op == Op::disjunction || op == Op::exclusive_or;
}

std::optional<Op> prefix_letter(char letter) {
  if (letter == 'X') return Op::next;
  if (letter == 'F') return Op::eventually;
  if (letter == 'G') return Op::always;
  return std::nullopt;
}

std::optional<std::string> unquoted(std::string_view text, std::size_t& offset) {
  std::string name;
  for (++offset; offset < text.size() && text[offset] != '\n';) {
    const char c = text[offset++];
    if (c == '"') return name;
    const std::size_t escape = c == '\\' && offset < text.size()
                                   ? name_escape_letters.find(text[offset])
                                   : std::string_view::npos;
    name += escape == std::string_view::npos ? c : name_escaped_characters[escape];
    if (escape != std::string_view::npos) ++offset;
  }
  return std::nullopt;
}

}  // namespace minsynth
