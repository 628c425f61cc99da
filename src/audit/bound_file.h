// `fewer-states.txt` and `fewer-cycles.txt`: an automaton for violations of the goal, and the
// choices from which the clauses are made.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "audit/claims.h"
#include "audit/graphs.h"
#include "audit/letters.h"

namespace minsynth::audit {

/// The machines that are said not to exist. The numbers come from the claims.
struct Bounds {
  Number states;                 // N
  std::optional<Number> cycles;  // B

  std::string file_stem() const { return cycles ? "fewer-cycles" : "fewer-states"; }
};

struct BoundFile {
  struct Start {
    Number state;
    /// The positions at which the goal is weakened for it, as a set.
    Numbers weakened;
  };
  struct Doom {
    Number state;
    Letter letter;
  };
  struct Watch {
    Number anchor;
    /// As a set.
    Numbers states;
  };
  struct History {
    Number parent;
    Number letter;
  };

  DecisionNodes nodes;
  Graph automaton;
  std::vector<Start> starts;
  std::vector<Doom> doomed;
  /// By state, its index in `doomed`.
  std::map<Number, std::size_t> doomed_line;
  std::vector<Watch> watches;
  std::vector<Letter> letters;
  /// The first is the empty word.
  std::vector<History> histories{{0, 0}};
  Numbers order;
  std::vector<Numbers> cycles;

  bool is_doomed(Number state) const { return doomed_line.count(state) != 0; }
};

/// `formula` is that of the claims.
BoundFile read_bound_file(const Folder& folder, const Claims& claims, const Formula& formula,
                          const Bounds& bounds);

}  // namespace minsynth::audit
