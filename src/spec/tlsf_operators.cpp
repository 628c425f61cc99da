/// The operators of TLSF: their spellings, meanings and precedence.
#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "spec/tlsf_syntax.h"

namespace minsynth {
namespace {

using TlsfOperatorIndex = std::unordered_map<std::string_view, TlsfOperator>;

TlsfOperatorIndex by_spelling(std::initializer_list<TlsfOperator> operators) {
  TlsfOperatorIndex index;
  for (const TlsfOperator& entry : operators) {
    for (std::string_view rest = entry.spellings; !rest.empty();) {
      const std::string_view spelling = rest.substr(0, rest.find(' '));
      index.emplace(spelling, entry);
      rest.remove_prefix(std::min(spelling.size() + 1, rest.size()));
    }
  }
  return index;
}

const TlsfOperator* spelled(const TlsfOperatorIndex& index, std::string_view text) {
  const auto entry = index.find(text);
  return entry == index.end() ? nullptr : &entry->second;
}

}  // namespace

// Three things surprise: W, U and R bind looser than ->; `*` binds tighter than `/`; and `/` groups
// to the right. Files are written for SyFCo, the reference implementation, which reads them so.
const TlsfOperator* tlsf_infix_operator(std::string_view text) {
  using Form = TlsfOperator::Form;
  using Kind = TlsfExpression::Kind;
  static const TlsfOperatorIndex index = by_spelling({
      {"* MUL", Form::left, 2, Kind::multiply},
      {"/ DIV", Form::right, 3, Kind::divide},
      {"% MOD", Form::right, 3, Kind::modulo},
      {"+ PLUS", Form::left, 4, Kind::add},
      {"- MINUS", Form::left, 4, Kind::subtract},
      {"(\\) (-) SETMINUS", Form::right, 6, Kind::set_difference},
      {"(*) CAP", Form::left, 7, Kind::set_intersection},
      {"(+) CUP", Form::left, 8, Kind::set_union},
      {"== EQ", Form::left, 9, Kind::equal},
      {"!= /= NEQ", Form::left, 9, Kind::not_equal},
      {"< LE", Form::left, 9, Kind::less},
      {"<= LEQ", Form::left, 9, Kind::less_equal},
      {"> GE", Form::left, 9, Kind::greater},
      {">= GEQ", Form::left, 9, Kind::greater_equal},
      {"<- IN ELEM", Form::left, 10, Kind::element},
      {"&& AND", Form::left, 12, Kind::logic, Op::conjunction},
      {"|| OR", Form::left, 13, Kind::logic, Op::disjunction},
      {"-> IMPLIES", Form::right, 14, Kind::logic, Op::implication},
      {"<-> EQUIV", Form::right, 14, Kind::logic, Op::equivalence},
      {"W", Form::right, 15, Kind::logic, Op::weak_until},
      {"U", Form::right, 16, Kind::logic, Op::until},
      {"R", Form::left, 17, Kind::logic, Op::release},
      {"S", Form::right, 18, Kind::logic, op_since},
      {"T", Form::left, 19, Kind::logic, op_trigger},
      {"~", Form::left, 20, Kind::match},
  });
  return spelled(index, text);
}

const TlsfOperator* tlsf_prefix_operator(std::string_view text) {
  using Form = TlsfOperator::Form;
  using Kind = TlsfExpression::Kind;
  static const TlsfOperatorIndex index = by_spelling({
      {"-", Form::prefix, 1, Kind::subtract},
      {"SIZE", Form::prefix, 1, Kind::size},
      {"MIN", Form::prefix, 1, Kind::minimum},
      {"MAX", Form::prefix, 1, Kind::maximum},
      {"SIZEOF", Form::prefix, 1, Kind::width},
      {"+ SUM", Form::big, 1, Kind::add},
      {"* PROD", Form::big, 1, Kind::multiply},
      {"(*) CAP", Form::big, 5, Kind::set_intersection},
      {"(+) CUP", Form::big, 5, Kind::set_union},
      {"! NOT", Form::prefix, 11, Kind::logic, Op::negation},
      {"X", Form::prefix, 11, Kind::logic, Op::next},
      {"F", Form::prefix, 11, Kind::logic, Op::eventually},
      {"G", Form::prefix, 11, Kind::logic, Op::always},
      {"Y", Form::prefix, 11, Kind::logic, op_yesterday},
      {"Z", Form::prefix, 11, Kind::logic, op_weak_yesterday},
      {"H", Form::prefix, 11, Kind::logic, op_historically},
      {"O", Form::prefix, 11, Kind::logic, op_once},
      {"&& AND FORALL", Form::big, 11, Kind::logic, Op::conjunction},
      {"|| OR EXISTS", Form::big, 11, Kind::logic, Op::disjunction},
  });
  return spelled(index, text);
}

}  // namespace minsynth
