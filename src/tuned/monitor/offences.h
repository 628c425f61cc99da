/// A monitor that overlooks some of the ways in which a requirement is broken.
///
/// One flag sums up all safety requirements of a part of the formula, so its BDD is as large as
/// all of them together. It rises on any of its *offences*. A flag that heeds only some of them
/// rises no sooner. So `G !flag` becomes easier to meet, and `F flag` harder.
#pragma once

#include <set>
#include <vector>

#include "core/ltl/formula.h"
#include "tuned/circuit/registers.h"

namespace minsynth {

struct Offence {
  Wire event;
  /// An assumption under which it is forbidden is broken, now or earlier.
  Wire is_excused;
};

/// Those of each `G !flag` in a monitor's condition.
std::vector<Offence> offences_of(Formula condition, Registers& registers);
std::vector<Wire> events_of(const std::vector<Offence>& offences);

/// A condition that `condition` implies: each `G !flag` overlooks `events`.
Formula easier_condition(Formula condition, const std::set<Wire>& events, Registers& registers);
/// A condition that implies `condition`: each `F flag` overlooks `events`.
Formula harder_condition(Formula condition, const std::set<Wire>& events, Registers& registers);

/// The signals of `order`, and the latches that `condition` or `wires` read, now or later. That
/// leaves out the flags that were replaced.
std::vector<std::size_t> needed_sources(std::vector<std::size_t> order, Formula condition,
                                        std::vector<Wire> wires, const Registers& registers,
                                        const Budget& budget);

}  // namespace minsynth
