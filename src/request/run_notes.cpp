#include "request/run_notes.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "diagnose/monitor.h"
#include "diagnose/specification_monitor.h"
#include "platform/shares.h"
#include "print/formulas.h"

namespace minsynth {

std::vector<std::string> notes_on_assumptions(const Specification& spec,
                                              const std::vector<Letter>& run,
                                              const Budget& budget) {
  std::map<std::string, std::size_t> first_steps;
  for (const Watcher& watcher : assumption_watchers(spec, {}, budget)) {
    const std::optional<std::size_t> step = first_bad_step(watcher, run, budget);
    if (!step) continue;
    std::size_t& first =
        first_steps.try_emplace(requirement_in_words(watcher.requirement), *step).first->second;
    first = std::min(first, *step);
  }
  std::vector<std::pair<std::size_t, std::string>> breaks;
  breaks.reserve(first_steps.size());
  for (const auto& [assumption, step] : first_steps) breaks.emplace_back(step, assumption);
  std::sort(breaks.begin(), breaks.end());
  std::vector<std::string> notes;
  notes.reserve(breaks.size());
  for (const auto& [step, assumption] : breaks)
    notes.push_back("step " + std::to_string(step) + " breaks the assumption in " + assumption);
  return notes;
}

std::vector<std::string> notes_on_guarantees(const Specification& spec,
                                             const std::vector<Letter>& run, const Budget& budget) {
  constexpr Work work_for_the_monitor = 100'000'000;
  const auto monitor = within(budget, work_for_the_monitor, [&](const Budget& share) {
    return specification_monitor(spec, share);
  });
  if (!monitor) return {"the guarantees are too large to be watched"};
  const auto firsts = first_steps_with_outputs(monitor->circuit, run, budget);
  std::vector<std::string> notes;
  for (std::size_t index = 0; index < monitor->requirements.size(); ++index) {
    const Requirement& requirement = monitor->requirements[index];
    const std::optional<std::size_t> step = firsts[index];
    if (step && requirement.binds_system())
      notes.push_back("step " + std::to_string(*step) + " violates the guarantee in " +
                      requirement_in_words(requirement));
  }
  return notes;
}

}  // namespace minsynth
