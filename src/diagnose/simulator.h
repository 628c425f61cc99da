/// Running a controller on given inputs. It is made a circuit first, so one way serves for all.
#pragma once

#include <vector>

#include "tuned/circuit/circuit.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// `with_choices_made` for each part, on the outputs that it mentions; the others are 0.
/// Simulation, readable code and the note on idle outputs all choose so. Throws InputError if it is
/// incomplete.
Controller decided(const Controller& controller, const Budget& budget);

class Simulator {
 public:
  Simulator(const Controller& controller, const Budget& budget);

  /// Fills in the outputs of `letter`, and moves on.
  void step(Letter& letter, const Budget& budget);

 private:
  Signals signals_;
  Circuit circuit_;
  /// Node 0 is false, and the latches start so.
  IdVector<AigNode, bool> values_;
};

/// `steps` with the outputs filled in.
std::vector<Letter> simulate(const Controller& controller, std::vector<Letter> steps,
                             const Budget& budget);

}  // namespace minsynth
