/// Specifications from text, for tests.
#pragma once

#include <string>

#include "core/ltl/parser.h"
#include "core/ltl/printer.h"
#include "model/specification.h"
#include "spec/formula_parser.h"
#include "spec/read.h"
#include "spec/source.h"

namespace minsynth {

/// A Mealy specification. `ins` and `outs` are comma-separated lists, and either may be empty.
/// Signals are numbered as listed, inputs first.
inline Specification spec_of(const std::string& formula, const std::string& ins,
                             const std::string& outs) {
  return read_formula(Source("<formula>", formula),
                      {split_signal_list(ins), split_signal_list(outs)});
}

/// Another formula over the signals of `spec`, in its store.
inline Formula formula_in(Specification spec, const std::string& formula) {
  const Source source("<formula>", formula);
  FormulaBuilder builder(source, spec, Budget());
  return parse_outline(FormulaText(source), builder, spec.signals, spec.signals).formula;
}

}  // namespace minsynth
