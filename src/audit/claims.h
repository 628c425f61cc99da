// `claims.txt`: the problem, and what is claimed about it.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "audit/diagrams.h"
#include "audit/text.h"

namespace minsynth::audit {

struct Subformula {
  std::string op;  // the operator or the constant; empty for a signal
  Number position = 0;
  Number signal = 0;
  Numbers operands;
};

/// Subformulas refer to each other by index. The whole formula is the first, and an operand comes
/// after its operator, so a backward loop does the work of a recursion.
struct Formula {
  std::vector<Subformula> subformulas;
  std::string spelling;  // with a space before each token
};

/// Keeps its own stack, so any depth is fine.
inline Formula read_formula(Text& text, const std::map<std::string, Number>& signals) {
  const std::set<std::string> unary{"!", "X", "F", "G"};
  const std::set<std::string> infix{"&", "|", "->", "<->", "xor", "U", "W", "R", "M"};
  Formula formula;
  Numbers open;  // the subformulas that wait for an operand or an operator
  bool wants_operand = true;
  for (Number position = 0; wants_operand || !open.empty(); token_limit.check(++position)) {
    const std::string token(text.token());
    formula.spelling += " " + token;
    bool fits = true;
    if (wants_operand) {
      const auto index = static_cast<Number>(formula.subformulas.size());
      if (!open.empty()) formula.subformulas[open.back()].operands.push_back(index);
      const bool is_signal = signals.count(token) != 0;
      formula.subformulas.push_back(
          {is_signal ? "" : token, position, is_signal ? signals.at(token) : 0, {}});
      wants_operand = token == "(" || unary.count(token) != 0;
      if (wants_operand) open.push_back(index);
      fits = wants_operand || is_signal || token == "true" || token == "false";
    } else if (std::string& op = formula.subformulas[open.back()].op; token == ")") {
      fits = op != "(";
      open.pop_back();
    } else {
      fits = op == "(" ? infix.count(token) != 0 : token == op && (op == "&" || op == "|");
      op = token;
      wants_operand = true;
    }
    if (!fits)
      text.fail("the formula cannot go on like this at position " + std::to_string(position));
    while (!wants_operand && !open.empty() && unary.count(formula.subformulas[open.back()].op) != 0)
      open.pop_back();
  }
  return formula;
}

struct Claims {
  bool moore = false;
  std::vector<std::string> names;
  std::vector<bool> is_output;
  Formula formula;
  std::map<std::string, Number> signals;  // by name
  bool realizable = false;
  bool has_circuit = false;            // as the evidence, in place of a machine
  std::vector<Variable> latch_places;  // a hint for the order of its variables
  Numbers ignored;                     // a hint: positions that the machine does not rely on
  Number states = 0;                   // 0 if there is no such claim
  Number cycles = 0;                   // likewise
  bool minimal_states = false;
  bool minimal_cycles = false;

  // The player is the system if the claim is `realizable`, and else the environment.
  bool player_drives(Number signal) const { return is_output[signal] == realizable; }
  bool player_moves_first() const { return moore == realizable; }
  bool goal_is_negated() const { return !realizable; }
};

/// How claims.txt spells a name.
inline std::string quoted_name(std::string_view name) {
  std::string token = "\"";
  for (const char byte : name) {
    const bool is_plain = byte >= '!' && byte <= '~' && byte != '"' && byte != '%';
    token += is_plain ? std::string(1, byte) : '%' + in_hexadecimal(byte, "0123456789ABCDEF");
  }
  return token + '"';
}

/// Sizes are claimed of machine.txt, which is not shown to be a solution if a circuit is.
inline void read_claim_lines(Text& text, Claims& claims) {
  text.expect("claim");
  claims.realizable = text.accept("realizable");
  if (!claims.realizable) text.expect("unrealizable");
  bool has_more = false;
  const auto next_line = [&] {
    text.end_line();
    has_more = text.accept("claim");
  };
  const auto size = [&](const char* measure) {
    if (claims.has_circuit || !has_more || !text.accept(measure)) return Number{0};
    const Number number = text.number();
    if (number == 0) text.fail("the number must be at least 1");
    next_line();
    return number;
  };
  next_line();
  claims.states = size("states");
  claims.cycles = size("cycles");
  claims.minimal_states = has_more && claims.states > 0 && text.accept("minimal-states");
  if (claims.minimal_states) next_line();
  claims.minimal_cycles =
      has_more && claims.states > 0 && claims.cycles > 0 && text.accept("minimal-cycles");
  if (claims.minimal_cycles) next_line();
  if (has_more) text.fail("this claim is unknown, out of order, or lacks what it is about");
}

inline Claims read_claims(const Folder& folder) {
  Text text(folder, "claims.txt");
  Claims claims;
  text.expect("semantics");
  claims.moore = text.accept("moore");
  if (!claims.moore) text.expect("mealy");
  for (text.end_line(); text.peek() == "input" || text.peek() == "output"; text.end_line()) {
    claims.is_output.push_back(text.token() == "output");
    const std::string& name = claims.names.emplace_back(text.token());
    if (name.size() < 2 || name[0] != '"' || name.back() != '"') text.fail("the name lacks quotes");
    const auto number = static_cast<Number>(claims.signals.size());
    if (!claims.signals.emplace(name, number).second) text.fail("the name is taken");
  }
  text.expect("formula");
  claims.formula = read_formula(text, claims.signals);
  text.end_line();
  claims.has_circuit = text.accept("circuit");
  if (claims.has_circuit) text.end_line();
  for (std::set<Number> ranks; claims.has_circuit && text.accept("latch"); text.end_line()) {
    const Number place = text.number();
    const Number rank = text.number(first_term_slot, "rank");
    if (!ranks.insert(rank).second) text.fail("the rank is taken");  // two latches would be one
    claims.latch_places.push_back(slot_variable(place, rank, role_now));
  }
  for (; !claims.has_circuit && text.accept("ignore"); text.end_line())
    claims.ignored.push_back(text.number());
  read_claim_lines(text, claims);
  text.end_file();
  return claims;
}

}  // namespace minsynth::audit
