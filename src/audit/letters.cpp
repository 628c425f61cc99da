#include "audit/letters.h"

#include <string>

namespace minsynth::audit {

Letter read_letter(Text& text, const Claims& claims) {
  const Numbers signals = text.numbers(claims.signals.size(), "signal");
  for (const Number signal : signals) {
    if (claims.player_drives(signal)) text.fail(std::to_string(signal) + " is not a read signal");
  }
  return as_set(signals);
}

std::vector<Letter> read_letters(Text& text, const Claims& claims) {
  std::vector<Letter> letters;
  for (; text.accept("letter"); text.end_line()) letters.push_back(read_letter(text, claims));
  if (letters.empty()) text.fail("expected `letter`");
  return letters;
}

Bdd steps_reading(const Letter& letter, const Claims& claims, const std::vector<Bdd>& signals,
                  Diagrams& diagrams, Budget& budget) {
  Bdd steps = diagrams.constant(true);
  for (Number signal = claims.signals.size(); signal-- > 0;) {
    budget.spend();
    if (!claims.player_drives(signal))
      steps = signals[signal].negated_if(!contains(letter, signal)) & steps;
  }
  return steps;
}

}  // namespace minsynth::audit
