/// Faults in words.
#include <cstddef>
#include <string>
#include <vector>

#include "tuned/check/model_check.h"

namespace minsynth {
namespace {

/// "a !b c"
std::string values_in_words(const Letter& letter, const std::vector<SignalId>& shown,
                            const Signals& signals) {
  std::string text;
  for (const SignalId signal : shown) {
    if (!text.empty()) text += ' ';
    text += (letter[signal] ? "" : "!") + signals.name(signal);
  }
  return text.empty() ? "(none)" : text;
}

class FaultDescriber {
 public:
  explicit FaultDescriber(const Signals& signals) : signals_(signals) {}

  std::string operator()(const MissingTransition& fault) const {
    return "the machine is incomplete: " + place(fault.part, fault.state) +
           " has no transition for the input " + inputs(fault.letter);
  }

  std::string operator()(const NotMoore& fault) const {
    return "the machine is not a Moore machine: " + place(fault.part, fault.state) +
           " allows the output " + outputs(fault.allowed) + " on the input " +
           inputs(fault.allowed) + ", but not on " + inputs(fault.refused);
  }

  std::string operator()(const SharedOutput& fault) const {
    return "parts " + std::to_string(fault.first_part) + " and " +
           std::to_string(fault.second_part) + " both drive the output " +
           signals_.name(fault.output);
  }

  std::string operator()(const Violation& fault) const {
    std::string text = "the specification is false on this computation:";
    for (std::size_t position = 0; position < fault.word.size(); ++position) {
      if (position == fault.word.prefix.size()) text += "\n  forever:";
      text += position < fault.word.prefix.size() ? "\n  " : "\n    ";
      text += "step " + std::to_string(position);
      if (!fault.states.empty()) {
        const std::vector<StateId>& states = fault.states[position];
        text += ", state" + (states.empty() ? " 0" : ids_text("", states));
      }
      text += ": " + inputs(fault.word[position]) + " / " + outputs(fault.word[position]);
    }
    return text;
  }

 private:
  static std::string place(std::size_t part, StateId state) {
    const std::string text = "state " + std::to_string(state.index());
    return part == 0 ? text : text + " of part " + std::to_string(part);
  }
  std::string inputs(const Letter& letter) const {
    return values_in_words(letter, signals_.inputs(), signals_);
  }
  std::string outputs(const Letter& letter) const {
    return values_in_words(letter, signals_.outputs(), signals_);
  }

  const Signals& signals_;
};

}  // namespace

std::string describe(const Fault& fault, const Signals& signals) {
  return std::visit(FaultDescriber(signals), fault);
}

}  // namespace minsynth
