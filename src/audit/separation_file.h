// `separation.txt`: histories that need states of their own, the tests that tell them apart, and
// the edges that those states must have.
#pragma once

#include <optional>
#include <vector>

#include "audit/claims.h"
#include "audit/graphs.h"
#include "audit/letters.h"

namespace minsynth::audit {

/// Each number is an index into one of its lists, and is within that list.
struct SeparationFile {
  struct History {
    /// An earlier history.
    Number parent = 0;
    Number letter = 0;
    /// For a wait, the node before which it ends.
    std::optional<Number> awaited{};
  };
  struct Test {
    Number letter = 0;
    /// An earlier test. Without it, the letter is repeated for ever.
    std::optional<Number> rest{};
  };
  struct Link {
    Number source = 0;
    Number letter = 0;
    Number target = 0;
  };

  DecisionNodes nodes;
  std::vector<Letter> letters;
  /// The first is the empty word, whose fields mean nothing.
  std::vector<History> histories{History()};
  std::vector<Test> tests;
  /// The history of each state. There are as many as the claim `states` says.
  Numbers states;
  std::vector<Link> links;
};

/// Nothing if the certificate has no such file.
std::optional<SeparationFile> read_separation_file(const Folder& folder, const Claims& claims);

}  // namespace minsynth::audit
