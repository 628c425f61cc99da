// `--spec`: is the problem of `claims.txt` the one in the user's file?
//
// Reads a plain formula, or the basic format of Jacobs, Klein and Schirmer, "A high-level LTL
// synthesis format: TLSF v1.1", 2016. Neither need be fully parenthesized. The parser
// keeps its own stacks, so any depth of brackets is fine.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/terms.h"
#include "audit/tokens.h"

namespace minsynth::audit {

class SpecificationAudit {
 public:
  SpecificationAudit(const File& file, const Claims& claims, Budget& budget)
      : claims_(claims),
        terms_(budget),
        is_tlsf_(Tokens(file, Language::formula).peek() == "INFO"),
        tokens_(file, is_tlsf_ ? Language::tlsf : Language::formula) {}

  /// Throws unless the signals, the semantics and the normal form are those of the claims.
  /// False for a plain formula, which has only the last.
  bool check() {
    const Forms formula = is_tlsf_ ? read_tlsf() : read_expression();
    if (!tokens_.peek().empty()) refuse_syntax("expected the end of the file");
    if (formula.first != terms_.normal_form(claims_.formula, false))
      throw Refusal("the formulas differ");
    return is_tlsf_;
  }

  /// The signals that it declares under LOCALS.
  std::set<std::string> locals;

 private:
  using Forms = Terms::Forms;

  /// An operator that waits for its last operand, or an open bracket.
  struct Pending {
    std::string op;
    int strength = 0;  // a greater one binds tighter
    std::size_t arity = 2;
  };
  static constexpr int unary_strength = 9;

  [[noreturn]] void refuse_syntax(const std::string& reason) const {
    tokens_.fail(reason + "; the auditor reads plain LTL and basic TLSF, which `minsynth expand " +
                 "--to tlsf` writes");
  }

  /// What follows one key of INFO.
  std::set<std::string> read_info_value(const std::string& key) {
    const bool is_prose = key == "TITLE" || key == "DESCRIPTION";
    if (!is_prose && key != "SEMANTICS" && key != "TARGET" && key != "TAGS")
      refuse_syntax("unknown field");
    std::set<std::string> items;
    do {
      const bool is_string = tokens_.peek()[0] == '"';
      if (is_prose && !is_string) tokens_.fail("expected text in double quotes");
      if (!items.insert(is_string ? tokens_.take() : tokens_.name()).second)
        tokens_.fail("a word is given twice");
    } while (!is_prose && tokens_.accept(","));
    return items;
  }

  void read_info() {
    std::map<std::string, std::set<std::string>> fields;
    for (tokens_.expect("INFO {"); !tokens_.accept("}"); tokens_.accept(";")) {
      const std::string key = tokens_.name();
      // Prose may hold quotes of its own, and minsynth knows its end by the `KEY:` that follows.
      if (tokens_.gap().find_first_not_of(" \t") != std::string_view::npos || !tokens_.accept(":"))
        tokens_.fail("expected `:` after the name of the field");
      if (!fields.emplace(key, read_info_value(key)).second) tokens_.fail("a field is given twice");
    }
    const std::set<std::string> mealy{"Mealy"};
    const std::set<std::string> moore{"Moore"};
    is_strict_ = fields["SEMANTICS"].erase("Strict") != 0;
    for (const char* name : {"SEMANTICS", "TARGET"}) {
      if (fields[name] != mealy && fields[name] != moore) refuse_syntax("expected Mealy or Moore");
    }
    if ((fields["TARGET"] == moore) != claims_.moore) tokens_.fail("the semantics differ");
    is_converted_ = fields["SEMANTICS"] != fields["TARGET"];
  }

  /// Bit i of the bus r is written `r[i]`, and is the signal r_i.
  void read_declaration(const std::string& section) {
    const bool is_output = section != "INPUTS";
    const std::string name = tokens_.name();
    if (!declared_names_.insert(name).second) tokens_.fail(name + " is declared twice");
    const bool is_bus = tokens_.match("[ % ]");
    const Number width = is_bus ? tokens_.number(tokens_.words[0]) : 1;
    for (Number bit = 0; bit < width; ++bit) {
      const std::string index = std::to_string(bit);
      const std::string signal_name = is_bus ? (name + "_").append(index) : name;
      const std::string token = quoted_name(signal_name);
      if (section == "LOCALS") locals.insert(signal_name);
      const auto signal = claims_.signals.find(token);
      if (signal == claims_.signals.end() || claims_.is_output[signal->second] != is_output)
        tokens_.fail("the certificate has no " + ((is_output ? "output " : "input ") + token));
      if (!declared_.insert(token).second) tokens_.fail(token + " is declared twice");
      signal_written_[is_bus ? (name + "[").append(index) + "]" : name] = signal->second;
    }
  }

  Forms read_tlsf() {
    read_info();
    if (!tokens_.accept("MAIN")) refuse_syntax("expected `MAIN`");
    const std::map<std::string, std::string> older_names{{"REQUIREMENTS", "REQUIRE"},
                                                         {"INVARIANTS", "ASSERT"},
                                                         {"ASSUMPTIONS", "ASSUME"},
                                                         {"GUARANTEES", "GUARANTEE"}};
    std::map<std::string, std::vector<Forms>> entries;
    for (const char* name : {"INITIALLY", "PRESET", "REQUIRE", "ASSERT", "ASSUME", "GUARANTEE"})
      entries[name] = {terms_.forms_of("true", {})};
    for (tokens_.expect("{"); !tokens_.accept("}");) {
      std::string section = tokens_.name();
      if (older_names.count(section) != 0) section = older_names.at(section);
      const bool declares = section == "INPUTS" || section == "OUTPUTS" || section == "LOCALS";
      if (!declares && entries.count(section) == 0) refuse_syntax("unknown section");
      for (tokens_.expect("{"); !tokens_.accept("}");) {
        if (declares) {
          read_declaration(section);
        } else {
          entries[section].push_back(read_expression());
        }
        if (!tokens_.accept(";") && tokens_.peek() != "}") refuse_syntax("expected `;`");
      }
    }
    for (const std::string& name : claims_.names) {
      if (declared_.count(name) == 0) tokens_.fail("only the certificate has the signal " + name);
    }
    const auto all = [&](const char* section) { return terms_.forms_of("&", entries[section]); };
    const Forms premise =
        terms_.forms_of("&", {terms_.forms_of("G", {all("REQUIRE")}), all("ASSUME")});
    if (is_strict_) {
      entries["PRESET"].push_back(
          terms_.forms_of("W", {all("ASSERT"), terms_.forms_of("!", {all("REQUIRE")})}));
    } else {
      entries["GUARANTEE"].push_back(terms_.forms_of("G", {all("ASSERT")}));
    }
    entries["PRESET"].push_back(terms_.forms_of("->", {premise, all("GUARANTEE")}));
    return terms_.forms_of("->", {all("INITIALLY"), all("PRESET")});
  }

  /// The strength of a binary operator, or 0.
  int strength_of(const std::string& op) const {
    static const std::map<std::string, std::pair<int, int>> in_formula_and_tlsf{
        {"&", {7, 7}},   {"|", {6, 6}}, {"xor", {5, 0}}, {"^", {5, 0}}, {"->", {4, 4}},
        {"<->", {4, 4}}, {"W", {8, 3}}, {"U", {8, 2}},   {"R", {8, 1}}, {"M", {8, 0}}};
    const auto entry = in_formula_and_tlsf.find(op);
    if (entry == in_formula_and_tlsf.end()) return 0;
    return is_tlsf_ ? entry->second.second : entry->second.first;
  }

  Forms read_expression() {
    for (pending_.clear(); true;) {
      while (!read_operand()) continue;
      for (; tokens_.peek() == ")"; tokens_.take(), pending_.pop_back()) {
        reduce_above(0);
        if (pending_.empty()) refuse_syntax("this bracket was not opened");
      }
      std::string op = tokens_.peek();
      if (op == "&&" || op == "||") op.pop_back();
      const int strength = strength_of(op);
      const bool groups_left = is_tlsf_ && op == "R";  // for &, | and xor it makes no difference
      reduce_above(groups_left ? strength - 1 : strength);
      if (strength == 0) break;
      tokens_.take();
      if (!pending_.empty() && pending_.back().op == op && (op == "&" || op == "|")) {
        ++pending_.back().arity;
      } else {
        pending_.push_back({op == "^" ? "xor" : op, strength});
      }
    }
    if (!pending_.empty()) refuse_syntax("expected `)`");
    return std::exchange(operands_, {}).back();
  }

  bool is_signal(const std::string& name) const {
    return claims_.signals.count(quoted_name(name)) != 0;
  }

  /// In a plain formula `GFa` is `G F a`, unless a signal has that name. `X0` is always a name.
  bool starts_with_operator(const std::string& word) const {
    return !is_tlsf_ && word.find_first_of("XFG") == 0 && tokens_.is_name(word.substr(1)) &&
           !is_signal(word);
  }

  /// False if there was only a bracket or a unary operator.
  bool read_operand() {
    std::string word = tokens_.take();
    for (; starts_with_operator(word); word.erase(0, 1))
      pending_.push_back({word.substr(0, 1), unary_strength, 1});
    if (word == "(" || word == "!" || word == "X" || word == "F" || word == "G") {
      if (is_signal(word) && strength_of(tokens_.peek()) != 0)
        tokens_.fail("put the signal " + word + " in double quotes");
      pending_.push_back({word, word == "(" ? 0 : unary_strength, 1});
      return false;
    }
    if (!is_tlsf_ && (word == "1" || word == "0")) word = word == "1" ? "true" : "false";
    if (word == "true" || word == "false") {
      operands_.push_back(terms_.forms_of(word, {}));
    } else {
      operands_.push_back(
          forms_of_signal(is_tlsf_ ? signal_in_tlsf(word) : signal_in_formula(word)));
    }
    return true;
  }

  Number signal_in_tlsf(std::string written) {
    if (tokens_.match("[ % ]")) written += "[" + tokens_.words[0] + "]";
    const auto signal = signal_written_.find(written);
    if (signal == signal_written_.end()) refuse_syntax(quoted_name(written) + " is not a signal");
    return signal->second;
  }

  Number signal_in_formula(const std::string& word) const {
    std::optional<std::string> name;
    if (word[0] == '"') name = unescaped(word.substr(1, word.size() - 2), Language::formula);
    // After operators alone, a bracket holds their steps.
    const bool has_steps = word[std::min(word.find_first_not_of("XFG"), word.size())] == '[';
    if (tokens_.is_name(word) && !has_steps) name = word;
    if (!name || !is_signal(*name)) refuse_syntax(quoted_name(word) + " is not a signal");
    return claims_.signals.at(quoted_name(*name));
  }

  /// If SEMANTICS and TARGET differ, a Mealy machine gets X before each input, and a Moore machine
  /// before each output.
  Forms forms_of_signal(Number signal) {
    const Forms forms = terms_.forms_of("", {}, signal);
    const bool is_late = is_converted_ && claims_.is_output[signal] == claims_.moore;
    return is_late ? terms_.forms_of("X", {forms}) : forms;
  }

  void reduce_above(int strength) {
    for (; !pending_.empty() && pending_.back().strength > strength; pending_.pop_back()) {
      const Pending& top = pending_.back();
      const std::vector<Forms> own(operands_.end() - static_cast<std::ptrdiff_t>(top.arity),
                                   operands_.end());
      operands_.resize(operands_.size() - top.arity);
      operands_.push_back(terms_.forms_of(top.op, own));
    }
  }

  const Claims& claims_;
  Terms terms_;
  bool is_tlsf_;
  Tokens tokens_;
  bool is_strict_ = false;
  bool is_converted_ = false;
  std::set<std::string> declared_names_;
  std::set<std::string> declared_;  // the signals, as the certificate spells them
  std::map<std::string, Number> signal_written_;
  std::vector<Pending> pending_;
  std::vector<Forms> operands_;
};

}  // namespace minsynth::audit
