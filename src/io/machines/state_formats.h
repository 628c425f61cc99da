/// The formats that list the states of a machine or automaton. They add nodes to its manager, and
/// for a machine they spend its budget.
#pragma once

#include <cstddef>
#include <string>

#include "core/automata/buchi.h"
#include "core/automata/parity_automaton.h"
#include "core/machine/machine.h"
#include "io/machines/label.h"
#include "io/pictures/drawing.h"
#include "spec/source.h"

namespace minsynth {

std::string write_hoa(const Machine& machine);
/// A table with a row for each state and reaction.
std::string write_table(const Machine& machine, Semantics semantics);
std::string write_dot(const Machine& machine);
std::string write_svg(const Machine& machine);

/// What `write_svg` draws.
Drawing drawing_of(const Machine& machine);
/// How the formats for people spell a label.
LabelSyntax readable_syntax(const Signals& signals);

/// HOA with transition-based Büchi acceptance. `name` goes into the header unless it is empty.
std::string write_hoa(const BuchiAutomaton& automaton, const Signals& signals,
                      const std::string& name, const Budget& budget);

/// Explores all of `automaton`, and writes it as a complete deterministic automaton with
/// transition-based "parity min even" acceptance. If `signals` has outputs, they are listed as
/// `controllable-AP`, so that the result is also a game.
std::string write_hoa(ParityAutomaton& automaton, const Signals& signals, const std::string& name,
                      const Budget& budget);

/// The table at `offset`, translated for the reader of HOA.
std::string table_as_hoa(const Source& source, std::size_t offset, const Budget& budget);

}  // namespace minsynth
