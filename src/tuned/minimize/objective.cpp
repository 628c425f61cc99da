#include "tuned/minimize/objective.h"

#include <algorithm>
#include <optional>

#include "core/support/source.h"

namespace minsynth {
namespace {

/// The weight in `name` or `weight*name`, if `term` has that form and the weight is in range.
std::optional<std::uint32_t> weight_in_term(const std::string& term, const std::string& name) {
  if (term == name) return 1;
  const std::size_t digits = term.find_first_not_of("0123456789");
  if (digits == std::string::npos || term.substr(digits) != "*" + name) return std::nullopt;
  std::uint32_t weight = 0;
  for (const char digit : term.substr(0, digits)) {
    weight = 10 * weight + static_cast<std::uint32_t>(digit - '0');
    if (weight > max_objective_weight) return std::nullopt;
  }
  if (weight == 0) return std::nullopt;
  return weight;
}

}  // namespace

Objective parse_objective(const std::string& text) {
  std::string sum = text;
  sum.erase(std::remove(sum.begin(), sum.end(), ' '), sum.end());
  if (sum == "states") return {Objective::Kind::states_first, 1, 1};
  if (sum == "cycles") return {Objective::Kind::cycles_first, 1, 1};
  if (sum == "gates") return {Objective::Kind::gates, 1, 1};
  if (const std::size_t plus = sum.find('+'); plus != std::string::npos) {
    std::string first = sum.substr(0, plus);
    std::string second = sum.substr(plus + 1);
    if (weight_in_term(first, "cycles")) first.swap(second);
    const auto state_weight = weight_in_term(first, "states");
    const auto cycle_weight = weight_in_term(second, "cycles");
    if (state_weight && cycle_weight) {
      return {Objective::Kind::weighted, *state_weight, *cycle_weight};
    }
  }
  throw InputError("the objective " + in_quotes(text) +
                   " is not 'states', 'cycles', 'gates', or a sum such as '2*states+cycles' with "
                   "weights from 1 to " +
                   std::to_string(max_objective_weight));
}

std::uint64_t cycles_worth_having(const Objective& objective, MachineSize best,
                                  std::size_t states) {
  if (objective.kind == Objective::Kind::cycles_first) return best.cycles - 1;
  if (objective.kind != Objective::Kind::weighted) return 0;
  const std::uint64_t price = std::uint64_t{objective.state_weight} * (states - best.states);
  const std::uint64_t cycles_to_save = price / objective.cycle_weight + 1;
  return cycles_to_save < best.cycles ? best.cycles - cycles_to_save : 0;
}

}  // namespace minsynth
