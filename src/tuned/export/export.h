/// Bounded synthesis as a problem for other solvers: SAT, QBF and DQBF.
///
/// Each formula is true if and only if the specification has a machine within the bounds. They
/// differ in how much is written out and how much is left to universal quantifiers (Faymonville,
/// Finkbeiner, Rabe and Tentrup, "Encodings of Bounded Synthesis", 2017). io/problems/smtlib.cpp
/// has the fourth of the family.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/specification.h"
#include "tuned/export/canonical.h"
#include "tuned/sat/cnf.h"

namespace minsynth {

/// Clauses with quantifiers, and what they mean.
struct ExportedFormula {
  /// Existential variables whose values may depend on `dependencies` and on nothing else.
  struct Block {
    std::vector<SatVariable> dependencies;
    std::vector<SatVariable> variables;
  };

  Cnf cnf;
  std::vector<SatVariable> universals;
  /// Empty for SAT. For QBF, a block that depends on nothing and one that depends on everything.
  std::vector<Block> blocks;
  /// For SAT: if there are any, the formula is true just if it is true under one of them.
  std::vector<std::vector<Literal>> cubes{};
  /// Lines of text for the reader, then one entry for each variable that has a name.
  std::vector<std::string> comments;
  std::vector<NamedClauses::Entry> legend;
};

struct ExportBounds {
  std::size_t states = 1;
  std::optional<std::uint64_t> cycles;
  /// Bound the cycles by a witness forest, and not by one variable for each possible cycle.
  bool witness_forest = false;
};

/// For more states, only a witness forest is affordable:
/// the complete graph on 8 vertices has 16,072 simple cycles, the next one 125,673.
constexpr std::size_t max_states_for_listed_cycles = 8;
/// For SAT and QBF, the limit on states^3 * letters.
constexpr std::uint64_t max_moves_for_export = std::uint64_t{1} << 26U;

/// The automaton of the negated specification, with the bounds and as yet no letter.
CanonicalProblem problem_to_export(const Specification& spec, const ExportBounds& bounds,
                                   const Budget& budget);
/// Says in a few lines which problem that is.
std::vector<std::string> description_of(const CanonicalProblem& problem);

/// The paper's encoding, with its counters.
ExportedFormula export_plain(const Specification& spec, const ExportBounds& bounds,
                             const Budget& budget);

/// The canonical encoding with all letters. Throws TooLarge if the inputs are too many.
ExportedFormula export_sat(const Specification& spec, const ExportBounds& bounds,
                           const Budget& budget);

/// The canonical encoding with one symbolic letter: there are runs such that for all inputs there
/// are moves and outputs. A Moore machine chooses its outputs before the inputs.
ExportedFormula export_qbf(const Specification& spec, const ExportBounds& bounds,
                           const Budget& budget);

/// The states are symbolic too, so the size is logarithmic in their number.
ExportedFormula export_dqbf(const Specification& spec, std::size_t states, const Budget& budget);

}  // namespace minsynth
