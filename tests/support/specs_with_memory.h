/// Specifications whose smallest machines have several states.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "support/parse.h"
#include "support/random_formula.h"

namespace minsynth {

inline Specification arbiter_of(int clients) {
  std::string formula = "true";
  std::string requests;
  std::string grants;
  for (int client = 0; client < clients; ++client) {
    const std::string number = std::to_string(client);
    formula.append(" & G(r").append(number).append(" -> F g").append(number).append(")");
    for (int other = 0; other < client; ++other) {
      formula.append(" & G !(g").append(number).append(" & g" + std::to_string(other) + ")");
    }
    requests.append(client > 0 ? ",r" : "r").append(number);
    grants.append(client > 0 ? ",g" : "g").append(number);
  }
  return spec_of(formula, requests, grants);
}

/// Purely random formulas mostly need one state or are unrealizable. These relate the output to
/// the past, the future or itself, which takes memory.
inline Specification random_spec_with_memory(std::uint32_t seed, const std::string& inputs) {
  Specification spec = spec_of("true", inputs, "x");
  RandomLtl any(*spec.store, spec.signals.size(), seed);
  RandomLtl over_inputs(*spec.store, spec.signals.inputs().size(), seed + 1000);
  const Formula x = formula_in(spec, "x");
  const Formula cause = over_inputs.formula(1 + any.below(4));
  const Formula extra = any.formula(3 + any.below(5));
  const std::vector<std::function<Formula()>> shapes{
      [&] { return iff(cause, always(eventually(x))); },
      [&] { return always(implies(cause, next(extra))); },
      [&] { return implies(extra, formula_in(spec, "G(a <-> X x)")); },
      [&] { return extra & formula_in(spec, "G F x & G F !x"); },
      [&] { return iff(extra, formula_in(spec, "!x & X !x & X X x")); },
      [&] { return implies(cause, extra & formula_in(spec, "G(a -> X X x) & G F !x")); }};
  spec.formula = shapes[seed % shapes.size()]();
  if (any.below(3) == 0) spec.semantics = Semantics::moore;
  return spec;
}

}  // namespace minsynth
