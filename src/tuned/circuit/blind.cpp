#include "tuned/circuit/blind.h"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace minsynth {

Circuit blinded(const Circuit& circuit, const Signals& signals, const Observation& observation,
                const Budget& budget) {
  const Aig& logic = circuit.logic;
  Circuit result{Aig(logic.source_count()), {}, {}};
  const auto copy_without = [&](const std::vector<SignalId>& unseen) {
    budget.spend(logic.node_count());
    WireMap map = WireMap::keeping_sources(logic);
    for (std::size_t port = 0; port < signals.inputs().size(); ++port) {
      if (std::count(unseen.begin(), unseen.end(), signals.inputs()[port]) == 0) continue;
      map.set(Aig::source(port).node(), Wire::constant(false));
    }
    for (const AigNode node : logic.nodes()) {
      if (logic.is_gate(node)) map.copy_gate(node, result.logic);
    }
    return map;
  };
  result.next = copy_without(observation.hidden)(circuit.next);
  for (std::size_t port = 0; port < circuit.outputs.size(); ++port) {
    std::vector<SignalId> unseen = observation.hidden;
    for (const auto [output, input] : observation.delays) {
      if (output == signals.outputs()[port]) unseen.push_back(input);
    }
    result.outputs.push_back(copy_without(unseen)(circuit.outputs[port]));
  }
  return swept(result, budget);
}

}  // namespace minsynth
