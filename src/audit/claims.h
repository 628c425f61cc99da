// `claims.txt`: the problem, and what is claimed about it.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/formula.h"
#include "audit/problem.h"
#include "audit/product.h"
#include "audit/text.h"
#include "audit/tlsf.h"

namespace minsynth::audit {

struct Claims {
  bool is_moore = false;
  Signals signals;
  /// Without it, the problem is that of `specification.tlsf`, read with `source_options`.
  std::optional<Formula> formula;
  TlsfOptions source_options;
  /// With a formula, the outputs that need not be ports of the file that ships.
  std::set<Number> locals;
  /// Inputs that no output may ever see.
  std::set<Number> hidden;
  /// An output, and an input that it may see only from the next step on.
  std::set<std::pair<Number, Number>> independent;

  /// The evidence is `circuit.aag`, and not `machine.txt`.
  bool has_circuit = false;
  /// A hint: the place of each of its latches.
  std::vector<Place> latch_places;
  /// A hint: positions in the formula that the machine does not rely on.
  Numbers ignored;

  bool is_realizable = false;
  /// These two are 0 if there is no such claim.
  Number states = 0;
  Number cycles = 0;
  bool are_states_minimal = false;
  bool are_cycles_minimal = false;

  // The *player* is the system if the claim is `realizable`, and else the environment.
  bool player_drives(Number signal) const { return signals.is_output(signal) == is_realizable; }
  bool player_moves_first() const { return is_moore == is_realizable; }
  Meaning goal_in(Meaning specification) const {
    return is_realizable ? specification : !specification;
  }
};

Claims read_claims(const Folder& folder);

/// Throws if the problem is that of a quoted file.
const Formula& formula_in(const Claims& claims);

/// The problem, as the auditor prints it.
std::string description_of(const Claims& claims);

}  // namespace minsynth::audit
