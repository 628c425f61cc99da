/// Sequential circuits: an and-inverter graph, and latches that start at 0.
#pragma once

#include <cstddef>
#include <vector>

#include "core/support/budget.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

struct Circuit {
  /// Its sources are the inputs and then the latches.
  Aig logic;
  std::vector<Wire> outputs;
  /// The value that each latch takes in the next step.
  std::vector<Wire> next;

  std::size_t latch_count() const { return next.size(); }
  std::size_t input_count() const { return logic.source_count() - latch_count(); }
  Wire latch(std::size_t number) const { return Aig::source(input_count() + number); }
  /// The measure that we keep small.
  std::size_t size() const { return latch_count() + logic.gate_count(); }
  /// The outputs, and then the next values.
  std::vector<Wire> roots() const;
};

/// Copies `part` into `whole` with its inputs wired to `inputs`, and returns its outputs. Its
/// latches follow those of `whole`, which start at the source `first_latch` and have room for more.
std::vector<Wire> insert_circuit(const Circuit& part, const std::vector<Wire>& inputs,
                                 std::size_t first_latch, Circuit& whole);

bool has_path_from_input_to_output(const Circuit& circuit);

/// The numbers of the latches on which an output depends, now or later.
std::vector<std::size_t> needed_latches(const Circuit& circuit);
/// Without the gates and latches on which no output depends, now or later. It gets `spare_latches`
/// new latches, which come last and are connected to nothing.
Circuit swept(const Circuit& circuit, const Budget& budget, std::size_t spare_latches = 0);
/// The size of that, or a little more, without building it.
std::size_t swept_size(const Circuit& circuit);

}  // namespace minsynth
