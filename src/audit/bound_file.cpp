#include "audit/bound_file.h"

#include <set>

namespace minsynth::audit {
namespace {

void read_starts(Text& text, const Formula& formula, BoundFile& file) {
  Numbers positions;
  for (const Subformula& each : formula.subformulas) positions.push_back(each.position);
  for (; text.accept("start"); text.end_line()) {
    file.starts.push_back({text.number(file.automaton.states, "state"),
                           as_set(text.numbers(Text::any_number, "position"))});
    for (const Number position : file.starts.back().weakened) {
      if (!contains(positions, position))
        text.fail("no subformula starts at " + std::to_string(position));
    }
  }
}

void read_doomed_and_watched(Text& text, const Claims& claims, BoundFile& file) {
  for (; text.accept("doomed"); text.end_line()) {
    const Number state = text.number(file.automaton.states, "state");
    if (file.is_doomed(state)) text.fail("the state has two `doomed` lines");
    file.doomed_line[state] = file.doomed.size();
    file.doomed.push_back({state, read_letter(text, claims)});
  }
  for (; text.accept("watch"); text.end_line()) {
    const Numbers watched = text.numbers(file.automaton.states, "state");
    if (watched.empty()) text.fail("expected a state");
    file.watches.push_back({watched[0], as_set(watched)});
  }
}

void read_histories(Text& text, BoundFile& file) {
  for (; text.accept("history"); text.end_line()) {
    file.histories.push_back({text.number(file.histories.size(), "earlier history"),
                              text.number(file.letters.size(), "letter")});
  }
  text.expect("order");
  file.order = text.numbers(file.histories.size(), "history");
  const Numbers distinct = as_set(file.order);
  if (distinct.size() != file.order.size() || contains(distinct, 0))
    text.fail("the histories must be different from each other and from 0");
  text.end_line();
}

/// Together these rules let no cycle count twice.
void read_cycles(Text& text, Number states, BoundFile& file) {
  for (std::set<Numbers> seen; text.accept("cycle"); text.end_line()) {
    const Numbers cycle = text.numbers(states, "vertex");
    const Numbers vertices = as_set(cycle);
    if (cycle.empty()) text.fail("expected a vertex");
    if (vertices.size() != cycle.size()) text.fail("a vertex is repeated");
    if (vertices[0] != cycle[0]) text.fail("the first vertex must be the smallest");
    if (!seen.insert(cycle).second) text.fail("the cycle is listed twice");
    file.cycles.push_back(cycle);
  }
}

}  // namespace

BoundFile read_bound_file(const Folder& folder, const Claims& claims, const Formula& formula,
                          const Bounds& bounds) {
  Text text(folder, bounds.file_stem() + ".txt");
  BoundFile file;
  file.nodes = read_nodes(text, claims.signals.size(), "signal");
  text.expect("automaton");
  file.automaton = read_graph(text, file.nodes, false);
  read_starts(text, formula, file);
  read_doomed_and_watched(text, claims, file);
  file.letters = read_letters(text, claims);
  read_histories(text, file);
  if (bounds.cycles) read_cycles(text, bounds.states, file);
  text.end_file();
  return file;
}

}  // namespace minsynth::audit
