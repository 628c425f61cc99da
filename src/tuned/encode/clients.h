/// Clients that the specification treats alike, and an order for them.
///
/// If exchanging the signals of two clients leaves the formula as it is, it turns each correct
/// machine into another one with the same graph. A solver that has refuted "grant 0, then 1, then
/// 2" knows nothing of the other n! orders. So we feed the machine one input letter that treats the
/// clients alike, again and again, and admit it only if no exchange makes its answers greater in
/// the lexical order (Crawford, Ginsberg, Luks and Roy 1996). Of all the machines that exchanges
/// lead to, one with the greatest answers passes. The rule is about what the machine does, so it
/// goes with any numbering of the states.
#pragma once

#include <utility>
#include <vector>

#include "core/encode/unknown_machine.h"
#include "model/specification.h"

namespace minsynth {

/// Pairs of signals that trade places, each with the smaller one first, and sorted.
using Exchange = std::vector<std::pair<SignalId, SignalId>>;

/// Exchanges that keep the formula. Candidates come from the names: r_1 and g_1 for r_2 and g_2.
std::vector<Exchange> exchanges_of_clients(const Specification& spec, const Budget& budget);

/// `letter` with more signals set, so that each of the `exchanges` keeps it.
Letter evened_out(Letter letter, const std::vector<Exchange>& exchanges);

/// For each step on one letter, and each of the first states: that the machine is there.
using Walk = std::vector<std::vector<Literal>>;

/// Uses those of the `exchanges` that keep `letter`.
void order_clients(const std::vector<Exchange>& exchanges, const UnknownMachine& machine,
                   InputLetterId letter, const Walk& walk, ClauseSink& sink);

}  // namespace minsynth
