/// The sections of the report, in their order. Each may end in LimitReached.
#pragma once

#include <string>

#include "explain/page.h"
#include "explain/study.h"
#include "model/specification.h"
#include "print/label.h"
#include "print/letters.h"

namespace minsynth {

void explain_formula(const Study& study, Page& page, const Budget& budget);
void explain_buchi(const Study& study, Page& page, const Budget& budget);
void explain_parity(const Study& study, Page& page, const Budget& budget);
void explain_game(const Study& study, Page& page, const Budget& budget);
void explain_bounds(const Study& study, Page& page, const Budget& budget);

// These need a machine: `study.simplest()` must not be null.
void explain_product(const Study& study, Page& page, const Budget& budget);
void explain_tiernan(const Study& study, Page& page, const Budget& budget);
void explain_forest(const Study& study, Page& page, const Budget& budget);
void explain_machines(const Study& study, Page& page, const Budget& budget);
void explain_by_simulation(const Study& study, Page& page, const Budget& budget);

/// For the words that violate `spec`, with accepting states as in the paper.
BuchiAutomaton automaton_of_negation(const Specification& spec, const Budget& budget);

/// Its picture, and a table of what each state stands for.
void show_buchi(const BuchiAutomaton& automaton, const Specification& spec, const std::string& name,
                Page& page, const Budget& budget);

/// Calls `step` until it returns false, or a share of `budget` for the game's manager is used up.
/// This is how the start of an unfinished automaton or game is explored.
template <class Step>
void explore_briefly(const StudiedGame& game, const Budget& budget, Step step) {
  constexpr Work allowance = 10'000'000;
  completes(budget, allowance, [&](const Budget& share) {
    game.bdds->set_budget(share);
    while (step()) share.spend();
  });
  game.bdds->set_budget(budget);
}

/// Spells sets of letters as the drawings of machines do.
LetterPrinter letter_printer(const Specification& spec);
TextLines coloured_label(Colour colour, const std::string& letters);

/// Without labels, for where only the graph matters.
Drawing shape_of(const Machine& machine, bool numbers_states);

}  // namespace minsynth
