#include "audit/claims.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>

#include "audit/names.h"

namespace minsynth::audit {
namespace {

/// One method for each group of lines, in their order.
class ClaimsReader {
 public:
  explicit ClaimsReader(const Folder& folder) : text_(folder, "claims.txt") {}

  Claims read() && {
    text_.expect("semantics");
    claims_.is_moore = text_.accept("moore");
    if (!claims_.is_moore) text_.expect("mealy");
    text_.end_line();
    read_signals();
    if (accept_line("specification")) {
      read_source_options();
    } else {
      text_.expect("formula");
      claims_.formula = read_formula(text_, numbers_);
      text_.end_line();
      while (text_.accept("local")) {
        claims_.locals.insert(signal_on_side(true));
        text_.end_line();
      }
    }
    claims_.has_circuit = accept_line("circuit");
    if (claims_.has_circuit) read_lines_about_circuit();
    while (!claims_.has_circuit && claims_.formula && text_.accept("ignore")) {
      claims_.ignored.push_back(text_.number());
      text_.end_line();
    }
    read_claim_lines();
    text_.end_file();
    return std::move(claims_);
  }

 private:
  bool accept_line(std::string_view word) {
    if (!text_.accept(word)) return false;
    text_.end_line();
    return true;
  }

  void read_signals() {
    while (text_.peek() == "input" || text_.peek() == "output") {
      const bool is_output = text_.token() == "output";
      const std::string token(text_.token());
      if (token.size() < 2 || token[0] != '"' || token.back() != '"')
        text_.fail("the name lacks quotes");
      numbers_[token] = claims_.signals.size();
      if (!claims_.signals.add(unquoted_name(token), is_output)) text_.fail("the name is taken");
      text_.end_line();
    }
  }

  void read_source_options() {
    if (accept_line("override-semantics")) claims_.source_options.is_moore = claims_.is_moore;
    while (text_.accept("param")) {
      if (!add_parameters(std::string(text_.token()), claims_.source_options))
        text_.fail("expected NAME=NUMBER");
      text_.end_line();
    }
  }

  Number signal_on_side(bool is_output) {
    const Number signal = text_.number(claims_.signals.size(), "signal");
    if (claims_.signals.is_output(signal) != is_output)
      text_.fail("the signal is on the other side");
    return signal;
  }

  void read_lines_about_circuit() {
    constexpr Number rank_bound = 1U << 28U;
    for (std::set<Number> ranks; text_.accept("latch");) {
      const Number beside = text_.number();
      const Number rank = text_.number(rank_bound, "rank");
      if (!ranks.insert(rank).second) text_.fail("the rank is taken");
      claims_.latch_places.push_back({beside, rank + 1});
      text_.end_line();
    }
    while (text_.accept("hidden")) {
      claims_.hidden.insert(signal_on_side(false));
      text_.end_line();
    }
    while (text_.accept("independent")) {
      claims_.independent.insert({signal_on_side(true), signal_on_side(false)});
      text_.end_line();
    }
  }

  /// Ends a line, and takes the word `claim` if the next one starts with it.
  void go_to_next_claim() {
    text_.end_line();
    is_in_claim_ = text_.accept("claim");
  }

  /// Sizes are claimed of machine.txt, which is not shown to be a solution if a circuit is.
  Number read_size(std::string_view measure) {
    if (claims_.has_circuit || !is_in_claim_ || !text_.accept(measure)) return 0;
    const Number number = text_.number();
    if (number == 0) text_.fail("the number must be at least 1");
    go_to_next_claim();
    return number;
  }

  /// The evidence for a minimum names positions in the formula.
  bool read_minimum(std::string_view claim) {
    if (!claims_.formula || !is_in_claim_ || !text_.accept(claim)) return false;
    go_to_next_claim();
    return true;
  }

  void read_claim_lines() {
    text_.expect("claim");
    const bool is_restricted = !claims_.hidden.empty() || !claims_.independent.empty();
    claims_.is_realizable = is_restricted || !text_.accept("unrealizable");
    if (claims_.is_realizable) text_.expect("realizable");
    go_to_next_claim();
    claims_.states = read_size("states");
    claims_.cycles = read_size("cycles");
    claims_.are_states_minimal = claims_.states > 0 && read_minimum("minimal-states");
    claims_.are_cycles_minimal = claims_.states > 0 && read_minimum("minimal-cycles");
    if (is_in_claim_) text_.fail("this claim is unknown, out of order, or lacks what it is about");
  }

  Text text_;
  Claims claims_;
  /// By token.
  std::map<std::string, Number> numbers_;
  bool is_in_claim_ = false;
};

}  // namespace

Claims read_claims(const Folder& folder) {
  return ClaimsReader(folder).read();
}

const Formula& formula_in(const Claims& claims) {
  if (!claims.formula) throw Refusal("claims.txt has no formula");
  return *claims.formula;
}

std::string description_of(const Claims& claims) {
  const auto name_of = [&](Number signal) {
    return ' ' + quoted_name(claims.signals.name(signal));
  };
  std::string text = claims.is_moore ? "semantics: moore" : "semantics: mealy";
  for (const bool is_output : {false, true}) {
    text += is_output ? "\noutputs:" : "\ninputs:";
    for (Number signal = 0; signal < claims.signals.size(); ++signal) {
      if (claims.signals.is_output(signal) == is_output) text += name_of(signal);
    }
  }
  text += claims.formula ? "\nformula:" + claims.formula->spelling
                         : "\nformula: that of specification.tlsf";
  for (const auto& [name, value] : claims.source_options.parameters)
    text += "\nparameter: " + name + "=" + std::to_string(value);
  for (const Number output : claims.locals) text += "\nlocal:" + name_of(output);
  for (const Number input : claims.hidden) text += "\nunobservable:" + name_of(input);
  for (const auto& [output, input] : claims.independent)
    text += "\nindependent:" + name_of(output) + " of" + name_of(input);
  return text + '\n';
}

}  // namespace minsynth::audit
