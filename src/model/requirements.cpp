#include "model/requirements.h"

#include <utility>
#include <vector>

namespace minsynth {

Formula assemble(FormulaStore& store, const std::vector<Requirement>& requirements, bool strict) {
  using Section = Requirement::Section;
  const auto all_in = [&](Section section) {
    std::vector<Formula> terms;
    for (const Requirement& requirement : requirements) {
      if (requirement.section == section) terms.push_back(requirement.formula);
    }
    return store.all_of(std::move(terms));
  };
  const Formula initially = all_in(Section::initially);
  const Formula preset = all_in(Section::preset);
  const Formula required = all_in(Section::require);
  const Formula assumed = all_in(Section::assume);
  const Formula premise = always(required) & assumed;
  const Formula asserted = all_in(Section::assertion);
  const Formula guaranteed = all_in(Section::guarantee);
  if (!strict) return implies(initially, preset & implies(premise, always(asserted) & guaranteed));
  const Formula safety = weak_until(asserted, !required);
  return implies(initially, store.all_of({preset, safety, implies(premise, guaranteed)}));
}

}  // namespace minsynth
