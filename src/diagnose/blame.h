/// Which requirements a violating computation breaks, and when.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/specification.h"
#include "tuned/check/model_check.h"

namespace minsynth {

struct Breach {
  Requirement requirement;
  /// For one that must hold in every step, the first in which it does not.
  std::optional<std::size_t> step;
};

struct Blame {
  /// The broken guarantees that no broken assumption excuses, the earliest first.
  std::vector<Breach> guarantees;
  /// The broken assumptions, the earliest first.
  std::vector<Breach> assumptions;
};

/// `word` violates `spec`.
Blame blame_for(const Lasso& word, const Specification& spec, const Budget& budget);

/// The fault in the author's terms. For a violation, that is the requirement and the step, why a
/// broken assumption is no excuse, and the steps that lead there. The last line has no line end.
std::string describe(const Fault& fault, const Specification& spec, const Budget& budget);

}  // namespace minsynth
