#include "tuned/circuit/build.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "platform/shares.h"
#include "tuned/circuit/relation.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

struct CircuitRecipe {
  StateCodes codes;
  LogicStyle style = LogicStyle::multiplexers;
  EarlierRoots earlier = EarlierRoots::hidden;
};

struct CircuitDraft {
  CircuitRecipe recipe;
  /// With a latch for each bit of the codes.
  Circuit circuit;
  /// Once it is swept.
  std::size_t size = 0;
  Work cost = 0;
};

CircuitDraft draft_of(const CircuitPart& part, const CircuitRecipe& recipe, const Budget& budget) {
  const Work start = budget.spent();
  Circuit circuit = circuit_within(part, recipe.codes, recipe.style, recipe.earlier, budget);
  const std::size_t size = swept_size(circuit);
  budget.check();  // A share passes its work on only when it is checked.
  return {recipe, std::move(circuit), size, budget.spent() - start};
}

class CircuitSearch {
 public:
  CircuitSearch(const CircuitPart& part, CircuitDraft plain, Work allowance, const Budget& budget)
      : part_(part), budget_(budget), end_(budget.spent() + allowance), best_(std::move(plain)) {}

  CircuitDraft run() && {
    // The encoding matters most, and covers show its merit best.
    if (can_afford_draft()) {
      for (const StateCodes& codes : promising_codes(part_, budget_)) {
        try_recipe({codes, LogicStyle::covers});
      }
    }
    const StateCodes codes = best_.recipe.codes;
    try_recipe({codes, LogicStyle::covers, EarlierRoots::readable});
    if (!(codes == binary_codes(part_))) try_recipe({codes, LogicStyle::multiplexers});
    return std::move(best_);
  }

 private:
  bool can_afford_draft() const {
    const std::size_t could_save = best_.size - std::min(best_.size, bits_for(part_.size()));
    const Work left = end_ - std::min(end_, budget_.spent());
    return std::min(effort::encoding_search_per_gate * could_save, left) > best_.cost / 2;
  }

  void try_recipe(const CircuitRecipe& recipe) {
    if (!can_afford_draft()) return;
    auto draft =
        within(budget_, std::min(end_ - budget_.spent(), effort::draft_over_best * best_.cost),
               [&](const Budget& share) { return draft_of(part_, recipe, share); });
    if (draft && draft->size < best_.size) best_ = std::move(*draft);
  }

  const CircuitPart& part_;
  const Budget& budget_;
  Work end_;
  CircuitDraft best_;
};

/// A part's circuit, and the signals that its inputs and outputs stand for.
struct WiredPart {
  Circuit circuit;
  std::vector<SignalId> inputs;
  std::vector<SignalId> outputs;
};

/// An output that no part drives is 0.
Circuit joined_circuit(const std::vector<WiredPart>& parts, const Signals& signals) {
  IdVector<SignalId, std::size_t> port_of(signals.size());
  for (const auto* side : {&signals.inputs(), &signals.outputs()}) {
    for (std::size_t port = 0; port < side->size(); ++port) port_of[(*side)[port]] = port;
  }
  std::size_t source_count = signals.inputs().size();
  for (const WiredPart& part : parts) source_count += part.circuit.latch_count();

  Circuit whole{Aig(source_count), std::vector<Wire>(signals.outputs().size()), {}};
  for (const auto& [circuit, inputs, outputs] : parts) {
    std::vector<Wire> wires;
    wires.reserve(inputs.size());
    for (const SignalId input : inputs) wires.push_back(Aig::source(port_of[input]));
    wires = insert_circuit(circuit, wires, signals.inputs().size(), whole);
    for (std::size_t at = 0; at < outputs.size(); ++at)
      whole.outputs[port_of[outputs[at]]] = wires[at];
  }
  return whole;
}

}  // namespace

Circuit build_circuit(const Controller& controller, Semantics semantics, const Budget& budget,
                      CircuitOptions options) {
  if (controller.circuit) return *controller.circuit;
  std::vector<WiredPart> parts;
  Work unspent = options.search ? effort::encoding_search_ceiling : 0;
  for (const Machine& machine : controller.parts) {
    const CircuitPart part = circuit_part(machine, semantics, budget);
    CircuitDraft plain = draft_of(part, {binary_codes(part)}, budget);
    const Work allowance =
        std::min(unspent, effort::encoding_search_floor / controller.parts.size() +
                              effort::encoding_search_factor * plain.cost);
    const Work start = budget.spent();
    const CircuitDraft best = CircuitSearch(part, std::move(plain), allowance, budget).run();
    unspent -= std::min(unspent, budget.spent() - start);
    if (options.verify) verify_circuit(best.circuit, part, best.recipe.codes);
    parts.push_back({swept(best.circuit, budget), part.inputs, part.outputs});
  }
  return swept(joined_circuit(parts, controller.signals), budget);
}

}  // namespace minsynth
