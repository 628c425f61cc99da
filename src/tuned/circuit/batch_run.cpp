#include "tuned/circuit/batch_run.h"

namespace minsynth {

void run_on_words(const Circuit& circuit, const std::vector<TrialMask>& inputs, std::size_t steps,
                  BatchRun& run, const Budget& budget) {
  const Aig& logic = circuit.logic;
  run.steps = steps;
  run.wires = 2 * logic.node_count();
  budget.spend(run.steps * run.wires / trial_words_per_work);
  if (run.values.size() < run.steps * run.wires) run.values.resize(run.steps * run.wires);
  const TrialMask* input = inputs.data();
  const std::size_t input_count = circuit.input_count();
  const AigNode end(logic.node_count());
  for (std::size_t step = 0; step < run.steps; ++step) {
    TrialMask* const now = &run.values[step * run.wires];
    TrialMask* place = now;
    const auto append = [&place](TrialMask value) {
      *place++ = value;
      *place++ = ~value;
    };
    append(0);
    for (std::size_t port = 0; port < input_count; ++port) append(*input++);
    for (const Wire next : circuit.next) append(step == 0 ? 0 : run(next, step - 1));
    for (AigNode node(logic.source_count() + 1); node < end; node = AigNode(node.index() + 1)) {
      const auto [left, right] = logic.gate(node);
      append(now[left.code()] & now[right.code()]);
    }
  }
}

}  // namespace minsynth
