/// Why a specification is unrealizable, or realizable for a bad reason.
///
/// Dropping a guarantee can only help the system. So a set of guarantees that cannot be met has a
/// subset that cannot be met either, but can without any one of its members: a *core*. It is found
/// by trying to drop guarantees, first many at a time and then singly, with one synthesis run per
/// try: O(n) runs for n guarantees, and far fewer if the core is small. The same search finds the
/// assumptions that no environment can keep.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "diagnose/inquiry.h"
#include "model/specification.h"

namespace minsynth {

struct LostPlay {
  Lasso word;
  /// The position in the core of the one guarantee that the system does not keep.
  std::size_t broken;
  /// The first step after which nothing can satisfy that guarantee, if one is known.
  std::optional<std::size_t> step{};
};

/// `environment` wins against the guarantees in `core`, but not against any fewer. If improving
/// the play is too hard, the result is the best so far.
LostPlay best_play(const Inquiry& inquiry, const RequirementList& core,
                   const Controller& environment, const Budget& budget);

enum class Finding {
  /// Realizable, and the system cannot win by making an assumption false.
  none,
  /// Realizable, since no computation satisfies the culprits, which are assumptions.
  assumptions_unsatisfiable,
  /// Realizable, and the system can win by making one of the culprits false, which are assumptions.
  assumptions_falsifiable,
  /// Unrealizable, since no computation satisfies the culprits, which are guarantees.
  guarantees_unsatisfiable,
  /// Unrealizable, since no computation satisfies the culprits and the assumptions.
  guarantees_contradict_assumptions,
  /// Unrealizable: some computation satisfies everything, but the environment can prevent it.
  guarantees_lost_to_environment,
  /// A limit came first.
  unknown,
};

struct Diagnosis {
  Verdict verdict = Verdict::unknown;
  Finding finding = Finding::unknown;
  /// The requirements to blame, in the order of the specification.
  std::vector<Requirement> culprits;
  /// Without any one of the culprits, the others are not to blame.
  bool culprits_minimal = false;
  /// A strategy that wins against the culprits, if they are guarantees, and a play of it.
  std::optional<Controller> environment;
  std::optional<LostPlay> play;
  /// Which limit ended the diagnosis early; else empty.
  std::string note;
};

/// Whether `requirement` can bind the system even where an assumption is broken.
bool outlasts_assumptions(const Requirement& requirement, const Specification& spec);

/// Every verdict on the way is backed by a checked machine. A limit ends in a diagnosis with what
/// is known by then, not in an exception.
Diagnosis diagnose(const Specification& spec, const Budget& budget);

struct Repairs {
  /// Each is enough alone. Weak ones are preferred to strong ones, and the shortest come first.
  RequirementList assumptions;
  /// Whether they repair the whole specification. If not, they resolve the conflict of the
  /// culprits.
  bool repair_all = true;
};

/// `diagnosis` has found a core of guarantees.
Repairs suggest_repairs(const Specification& spec, const Diagnosis& diagnosis,
                        const Budget& budget);

}  // namespace minsynth
