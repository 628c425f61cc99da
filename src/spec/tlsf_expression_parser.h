/// The expressions of TLSF.
///
/// As for plain formulas, operators and round brackets wait on a stack of their own, because
/// generated files nest them very deep. Arguments, indices and sets are read by recursion, to a
/// small depth.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spec/formula_builder.h"
#include "spec/tlsf_lexer.h"
#include "spec/tlsf_syntax.h"

namespace minsynth {

/// Argument lists, indices and sets inside one another.
constexpr std::size_t max_tlsf_list_depth = 200;
constexpr std::size_t max_tlsf_expressions = 2'000'000;

inline bool is_reserved_in_tlsf(std::string_view word) {
  if (past_prefix(word)) return false;
  return tlsf_prefix_operator(word) != nullptr || word == "true" || word == "false" ||
         word == "otherwise" || word == "_";
}

/// Whether Spot, Owl or the textbooks would group `a earlier b later c` otherwise than TLSF does.
inline bool groups_unusually(const TlsfOperator& earlier, const TlsfOperator& later) {
  using Form = TlsfOperator::Form;
  if (earlier.kind != TlsfExpression::Kind::logic || later.kind != earlier.kind) return false;
  if (earlier.form != Form::left && earlier.form != Form::right) return false;
  return earlier.op >= Op::until || later.op >= Op::until ||
         (earlier.op == Op::implication && later.op == Op::equivalence);
}

inline std::string_view first_spelling(const TlsfOperator& symbol) {
  return symbol.spellings.substr(0, symbol.spellings.find(' '));
}

inline bool is_upper_bound(const TlsfExpression& e) {
  return e.kind == TlsfExpression::Kind::less || e.kind == TlsfExpression::Kind::less_equal;
}

class TlsfExpressionParser {
 public:
  /// Adds to the expressions and names of `file`.
  TlsfExpressionParser(TlsfLexer& lexer, TlsfFile& file) : lexer_(lexer), file_(file) {}

  /// Reads as far as an expression can go.
  TlsfExpressionId expression() {
    if (++depth_ > max_tlsf_list_depth) {
      lexer_.source().fail(lexer_.token().begin,
                           "arguments, indices and sets are nested more than " +
                               std::to_string(max_tlsf_list_depth) + " deep");
    }
    std::vector<Waiting> waiting;
    while (true) {
      while (prefix(waiting)) continue;
      TlsfExpressionId operand = atom();
      while (lexer_.sees(")")) {
        operand = complete(waiting, operand, nullptr);
        if (waiting.empty()) break;
        waiting.pop_back();
        --open_;
        lexer_.take();
      }
      const TlsfToken token = lexer_.token();
      // `&&[` is no infix operator: it starts the next case of a definition.
      const TlsfOperator* infix = tlsf_infix_operator(token.text);
      if (infix != nullptr && lexer_.is_followed_by('[') && !is_past_operator(*infix))
        infix = nullptr;
      operand = complete(waiting, operand, infix);
      if (!infix) {
        if (!waiting.empty()) lexer_.unexpected("an operator or ')'");
        --depth_;
        return operand;
      }
      const std::size_t offset = lexer_.take().begin;
      if (lexer_.accept("[")) {
        stepped(waiting, infix, offset, {operand});
      } else {
        wait(waiting, infix, offset, {operand});
      }
    }
  }

  /// What follows the `=` of a definition: an expression, or cases `guard : expression`.
  TlsfExpressionId definition_body() {
    const std::size_t offset = lexer_.token().begin;
    std::vector<TlsfExpressionId> cases;
    TlsfExpressionId fallback;
    do {
      const std::size_t start = lexer_.token().begin;
      const TlsfExpressionId guard = lexer_.accept("otherwise") ? TlsfExpressionId() : expression();
      if (guard.valid() && cases.empty() && !fallback.valid() && !lexer_.sees(":")) return guard;
      if (!lexer_.accept(":")) lexer_.unexpected("':' after a guard", "; is a ';' missing?");
      if (guard.valid()) {
        cases.insert(cases.end(), {guard, expression()});
      } else {
        if (fallback.valid()) lexer_.source().fail(start, "'otherwise' is given twice");
        fallback = expression();
      }
    } while (!lexer_.sees(";") && !lexer_.sees("}"));
    if (fallback.valid()) cases.insert(cases.end(), {constant(true, offset), fallback});
    return add(Kind::cases, offset, std::move(cases));
  }

  /// A name that is being declared. It must not be an operator.
  TlsfName new_name(const std::string& expected) {
    const TlsfToken word = lexer_.take_word(expected);
    if (is_reserved_in_tlsf(word.text)) {
      lexer_.source().fail(word.begin, in_quotes(word.text) + " is a keyword and cannot be a name");
    }
    check_count(lexer_.source(), word.begin, ++declared_, 2 * max_signals, "names");
    return {file_.names.number(word.text), word.begin};
  }

  /// From now on, X and Y before this name bind tighter than any other operator.
  void note_integer(TlsfNameId name) { integers_.insert(name); }

 private:
  using Kind = TlsfExpression::Kind;

  /// An operator that lacks its last operand, or, without `symbol`, an open bracket.
  struct Waiting {
    const TlsfOperator* symbol;
    TlsfExpressionId expression;
  };

  TlsfExpressionId add(Kind kind, std::size_t offset, std::vector<TlsfExpressionId> operands = {}) {
    check_count(lexer_.source(), offset, file_.expressions.size() + 1, max_tlsf_expressions,
                "operators and operands");
    return file_.expressions.add({kind, Op::truth, false, {}, offset, 0, std::move(operands)});
  }

  TlsfExpressionId number(std::int64_t value, std::size_t offset) {
    const TlsfExpressionId id = add(Kind::number, offset);
    file_.expressions[id].number = value;
    return id;
  }

  TlsfExpressionId constant(bool value, std::size_t offset) {
    const TlsfExpressionId id = add(Kind::logic, offset);
    file_.expressions[id].op = value ? Op::truth : Op::falsity;
    return id;
  }

  void wait(std::vector<Waiting>& waiting, const TlsfOperator* symbol, std::size_t offset,
            std::vector<TlsfExpressionId> operands = {}) {
    check_open_operators(lexer_.source(), ++open_, offset);
    TlsfExpressionId id;
    if (symbol) {
      id = add(symbol->kind, offset, std::move(operands));
      file_.expressions[id].op = symbol->op;
    }
    waiting.push_back({symbol, id});
  }

  /// Hands `operand` to the waiting operators that bind before `next`; to all of them, back to the
  /// nearest bracket, if nothing comes next.
  TlsfExpressionId complete(std::vector<Waiting>& waiting, TlsfExpressionId operand,
                            const TlsfOperator* next) {
    const TlsfExpressionId innermost = operand;
    for (; !waiting.empty() && waiting.back().symbol; waiting.pop_back(), --open_) {
      TlsfExpression& outer = file_.expressions[waiting.back().expression];
      TlsfExpression& inner = file_.expressions[operand];
      // `X count == count + 1` is about the next count, where `X a == b` is X (a == b) on buses.
      const int level = outer.is_step() && inner.is_integer ? 0 : waiting.back().symbol->level;
      if (next) {
        const TlsfOperator& earlier = *waiting.back().symbol;
        const bool binds_first =
            level == next->level ? next->form != TlsfOperator::Form::right : level < next->level;
        if (groups_unusually(earlier, *next)) {
          file_.warnings.add_grouping(lexer_.token().begin, first_spelling(earlier),
                                      first_spelling(*next), binds_first);
        }
        if (!binds_first) break;
      }
      outer.operands.push_back(operand);
      inner.is_bare = outer.is_step() && operand != innermost;
      outer.is_integer = (outer.is_step() || outer.is_arithmetic()) &&
                         (inner.is_integer || file_.expressions[outer.operands[0]].is_integer);
      operand = waiting.back().expression;
    }
    return operand;
  }

  /// The past came to TLSF late, so a file that has declared the present word means its name.
  bool is_past_operator(const TlsfOperator& symbol) const {
    return is_past(symbol.op) && !file_.names.find(lexer_.token().text).valid();
  }

  /// Reads one prefix operator or opening bracket, if there is one.
  bool prefix(std::vector<Waiting>& waiting) {
    const TlsfOperator* symbol = tlsf_prefix_operator(lexer_.token().text);
    if (!symbol && !lexer_.sees("(")) return false;
    if (symbol != nullptr && is_past(symbol->op) && !is_past_operator(*symbol)) return false;
    const bool is_big = symbol != nullptr && symbol->form == TlsfOperator::Form::big;
    if (is_big && !lexer_.is_followed_by('[')) lexer_.unexpected("an expression");
    const std::size_t offset = lexer_.take().begin;
    if (is_big) {
      lexer_.expect("[");
      do {
        iterator(waiting, symbol, offset);
      } while (lexer_.accept(","));
      lexer_.expect("]");
    } else if (symbol && symbol->kind == Kind::subtract) {
      wait(waiting, symbol, offset, {number(0, offset)});
    } else if (symbol && symbol->op >= Op::next && lexer_.accept("[")) {
      stepped(waiting, symbol, offset, {});
    } else {
      wait(waiting, symbol, offset);
    }
    return true;
  }

  /// The rest of X[n], F[a:b] or G[a:b], or of their like in the past. The bounds join `operands`.
  /// A `!` at either end makes it strong, and X[!] is X[!1].
  void stepped(std::vector<Waiting>& waiting, const TlsfOperator* symbol, std::size_t offset,
               std::vector<TlsfExpressionId> operands) {
    const Op op = symbol->op;
    const bool is_single = op == Op::next || op == op_yesterday || op == op_weak_yesterday;
    bool is_strong = !is_past(op) && lexer_.accept("!");
    if (is_single) {
      operands.push_back(is_strong && lexer_.sees("]") ? number(1, offset) : expression());
    } else {
      const bool starts_now = lexer_.accept("<=");
      operands.push_back(starts_now ? number(0, offset) : expression());
      if (!starts_now && !lexer_.accept(",")) lexer_.expect(":");
      operands.push_back(expression());
    }
    is_strong = is_strong || (!is_past(op) && lexer_.accept("!"));
    lexer_.expect("]");
    wait(waiting, symbol, offset, std::move(operands));
    file_.expressions[waiting.back().expression].kind = Kind::bounded;
    file_.expressions[waiting.back().expression].is_strong = is_strong;
  }

  /// `i IN set` or `a <= i < b`. Each iterator of a big operator becomes a big operator of its own.
  void iterator(std::vector<Waiting>& waiting, const TlsfOperator* symbol, std::size_t offset) {
    const std::size_t start = lexer_.token().begin;
    const TlsfExpressionId written = expression();
    const TlsfExpression outer = file_.expressions[written];
    TlsfExpressionId variable;
    TlsfExpressionId domain;
    if (outer.kind == Kind::element) {
      variable = outer.operands[0];
      domain = outer.operands[1];
    } else if (is_upper_bound(outer) && is_upper_bound(file_.expressions[outer.operands[0]])) {
      const TlsfExpression inner = file_.expressions[outer.operands[0]];
      variable = inner.operands[1];
      TlsfExpressionId first = inner.operands[0];
      TlsfExpressionId last = outer.operands[1];
      if (inner.kind == Kind::less) first = add(Kind::add, start, {first, number(1, start)});
      if (outer.kind == Kind::less) last = add(Kind::subtract, start, {last, number(1, start)});
      domain = add(Kind::interval, start, {first, last});
    }
    if (!variable.valid() || file_.expressions[variable].kind != Kind::name) {
      lexer_.source().fail(start, "expected an iterator such as '0 <= i < n' or 'i IN set'");
    }
    wait(waiting, symbol, offset, {domain});
    TlsfExpression& big = file_.expressions[waiting.back().expression];
    big.is_big = true;
    big.name = file_.expressions[variable].name;
  }

  TlsfExpressionId atom() {
    const TlsfToken token = lexer_.token();
    if (token.kind == TlsfToken::Kind::number) {
      const auto value = whole_number<std::int64_t>(token.text);
      if (!value) lexer_.source().fail(token.begin, "this number does not fit in 64 bits");
      return number(*value, lexer_.take().begin);
    }
    if (lexer_.accept("true")) return constant(true, token.begin);
    if (lexer_.accept("false")) return constant(false, token.begin);
    if (lexer_.accept("_")) return add(Kind::wildcard, token.begin);
    if (lexer_.sees("{")) return set();
    if (lexer_.accept("|")) {
      const TlsfExpressionId operand = expression();
      lexer_.expect("|");
      return add(Kind::size, token.begin, {operand});
    }
    if (token.kind != TlsfToken::Kind::word || lexer_.sees("otherwise")) {
      lexer_.unexpected("an expression");
    }
    return named();
  }

  /// `name`, `name(arguments)` or `name[index]`.
  TlsfExpressionId named() {
    const TlsfToken word = lexer_.take();
    const bool is_call = lexer_.accept("(");
    std::vector<TlsfExpressionId> arguments;
    if (is_call) arguments = list_before(")");
    if (is_call && !lexer_.accept(")")) lexer_.unexpected("',' or ')'");
    const TlsfExpressionId id =
        add(is_call ? Kind::call : Kind::name, word.begin, std::move(arguments));
    file_.expressions[id].name = file_.names.number(word.text);
    file_.expressions[id].is_integer = integers_.count(file_.expressions[id].name) != 0;
    if (!lexer_.accept("[")) return id;
    const TlsfExpressionId index = expression();
    lexer_.expect("]");
    return add(Kind::index, word.begin, {id, index});
  }

  /// `{a, b, c}` or `{first, second .. last}`.
  TlsfExpressionId set() {
    const std::size_t offset = lexer_.take().begin;
    std::vector<TlsfExpressionId> elements = list_before("}");
    const bool is_range = elements.size() == 2 && lexer_.accept("..");
    if (is_range) elements.push_back(expression());
    if (!lexer_.accept("}")) {
      lexer_.unexpected("',' or '}'", lexer_.sees("..") ? "; a range is written {0, 1 .. n}" : "");
    }
    return add(is_range ? Kind::range : Kind::set, offset, std::move(elements));
  }

  /// Expressions with commas between them, or none if `close` comes at once.
  std::vector<TlsfExpressionId> list_before(std::string_view close) {
    if (lexer_.sees(close)) return {};
    std::vector<TlsfExpressionId> elements{expression()};
    while (lexer_.accept(",")) elements.push_back(expression());
    return elements;
  }

  TlsfLexer& lexer_;
  TlsfFile& file_;
  std::size_t depth_ = 0;
  /// How many operators and brackets wait, at all depths together.
  std::size_t open_ = 0;
  std::size_t declared_ = 0;
  std::set<TlsfNameId> integers_;
};

}  // namespace minsynth
