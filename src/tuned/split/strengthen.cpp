#include "tuned/split/strengthen.h"

#include <algorithm>
#include <vector>

#include "tuned/split/contracts.h"

namespace minsynth {

Formula responding_unasked(const Specification& spec, const Budget& budget) {
  const auto is_about_inputs = [&](Formula f) { return outputs_of(f, spec, budget).empty(); };
  const auto is_response = [&](Formula f) {
    while (f.op() == Op::next) f = f.operand();
    return f.op() == Op::eventually && !is_about_inputs(f);
  };
  HashMap<Formula, Formula> replacements;
  for (const Formula part : subformulas(spec.formula)) {
    if (part.op() != Op::always) continue;
    std::vector<Formula> options = disjuncts(part.operand());
    if (std::none_of(options.begin(), options.end(), is_response)) continue;
    options.erase(std::remove_if(options.begin(), options.end(), is_about_inputs), options.end());
    replacements.emplace(part, always(spec.store->any_of(options)));
  }
  return substitute(spec.formula, replacements);
}

}  // namespace minsynth
