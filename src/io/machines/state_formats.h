/// The formats that list the states of a machine or automaton. They add nodes to its manager, and
/// for a machine they spend its budget.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "core/automata/buchi.h"
#include "core/automata/parity_automaton.h"
#include "core/machine/machine.h"
#include "io/pictures/drawing.h"
#include "model/variables.h"
#include "spec/source.h"

namespace minsynth {

std::string write_hoa(const Machine& machine);
/// A table with a row for each state and reaction. The formats for people print its labels in terms
/// of `variables`.
std::string write_table(const Machine& machine, const std::vector<Variable>& variables,
                        Semantics semantics);
std::string write_dot(const Machine& machine, const std::vector<Variable>& variables);
std::string write_svg(const Machine& machine, const std::vector<Variable>& variables);

/// The state, which only its first row names, the inputs, the outputs and the next state.
using TableRow = std::array<std::string, 4>;

/// What `write_table` sets in columns.
struct ReactionTable {
  std::vector<TableRow> rows;
  /// A line for each abbreviation that the rows use.
  std::string aliases;
};
ReactionTable table_of(const Machine& machine, const std::vector<Variable>& variables);

/// What `write_svg` draws.
Drawing drawing_of(const Machine& machine, const std::vector<Variable>& variables);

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
