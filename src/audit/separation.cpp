#include "audit/separation.h"

#include <optional>
#include <set>
#include <string>
#include <utility>

#include "audit/components.h"
#include "audit/open_pairs.h"

namespace minsynth::audit {

Separation::Separation(const SeparationFile& file, const Claims& claims, Budget& budget)
    : file_(file),
      budget_(budget),
      diagrams_(budget),
      word_sets_(formula_in(claims), claims.signals.size(), diagrams_, budget) {
  for (const Letter& letter : file.letters)
    letters_.push_back(steps_reading(letter, claims, word_sets_.signals(), diagrams_, budget));
  const std::vector<Bdd> residuals =
      residuals_of_histories(word_sets_.models().negated_if(!claims.is_realizable));
  for (const Number history : file.states) states_.push_back(residuals[history]);
  tests_ = ranges_of_tests();
}

/// With check 1, since a wait that a solution need not end leads to no state.
std::vector<Bdd> Separation::residuals_of_histories(const Bdd& goal) {
  const std::vector<Bdd> labels = functions_of(file_.nodes, word_sets_.signals(), diagrams_);
  std::vector<Bdd> residuals{goal};
  for (Number index = 1; index < file_.histories.size(); ++index) {
    budget_.spend();
    const SeparationFile::History& history = file_.histories[index];
    const Bdd before = residuals[history.parent];
    const Bdd& reading = letters_[history.letter];
    if (!history.awaited) {
      residuals.push_back(word_sets_.behind_one(reading, before));
      continue;
    }
    const Bdd waiting = reading.without(labels[*history.awaited]);
    if (word_sets_.meet(before, word_sets_.range_of_only(waiting)))
      throw Refusal("history " + std::to_string(index) + " may wait for ever");
    // The wait ends in a state whose one answer to the letter is the awaited one.
    residuals.push_back(word_sets_.behind_many(waiting, before).without(waiting));
  }
  return residuals;
}

std::vector<Bdd> Separation::ranges_of_tests() {
  std::vector<Bdd> ranges;
  for (const auto& [letter, rest] : file_.tests) {
    budget_.spend();
    ranges.push_back(rest ? word_sets_.range_of_one_before(letters_[letter], ranges[*rest])
                          : word_sets_.range_of_only(letters_[letter]));
  }
  return ranges;
}

/// Check 2.
void Separation::check_minimal_states() const {
  std::vector<Candidate> candidates;
  for (Number state = 0; state < states_.size(); ++state)
    candidates.push_back({states_[state], state});
  if (const auto open = find_open_pair(candidates, states_, tests_, word_sets_, budget_)) {
    throw Refusal("state " + std::to_string(open->candidate) + " is not separated from state " +
                  std::to_string(open->state));
  }
}

/// A link is forced only if the histories take up all states, so this rests on check 2, whether or
/// not `minimal-states` is claimed.
void Separation::check_minimal_cycles(const Machine& machine) {
  check_minimal_states();
  check_links();
  check_cycles_are_linked(machine);
}

/// Check 3. Its outcome for a link depends on the residual and the target alone, so each such pair
/// is asked about once. Check 2 has asked about each state with its own residual.
void Separation::check_links() {
  std::set<std::pair<Bdd, Number>> asked;
  for (Number state = 0; state < states_.size(); ++state) asked.emplace(states_[state], state);
  std::vector<Candidate> candidates;
  // For each candidate, the first link that has it.
  std::vector<SeparationFile::Link> links;
  for (const SeparationFile::Link& link : file_.links) {
    budget_.spend(list_overhead);
    const Bdd residual = word_sets_.behind_one(letters_[link.letter], states_[link.source]);
    if (!asked.insert({residual, link.target}).second) continue;
    candidates.push_back({residual, link.target});
    links.push_back(link);
  }
  if (const auto open = find_open_pair(candidates, states_, tests_, word_sets_, budget_)) {
    const auto [source, letter, target] = links[open->candidate];
    throw Refusal("link " + std::to_string(source) + " " + std::to_string(letter) + " " +
                  std::to_string(target) + " is not separated from state " +
                  std::to_string(open->state));
  }
}

/// Check 4. An edge lies on a cycle exactly if its ends are in the same component.
void Separation::check_cycles_are_linked(const Machine& machine) const {
  machine.check_states();
  const std::vector<Numbers> successors = machine.successors();
  const Numbers component = components_of(successors, budget_);
  std::vector<Numbers> linked(states_.size());
  for (const SeparationFile::Link& link : file_.links) linked[link.source].push_back(link.target);
  for (Number source = 0; source < successors.size(); ++source) {
    const Numbers targets = as_set(std::move(linked[source]));
    for (const Number target : successors[source]) {
      if (component[source] != component[target] || contains(targets, target)) continue;
      throw Refusal("the edge from state " + std::to_string(source) + " to state " +
                    std::to_string(target) + " lies on a cycle and has no link");
    }
  }
}

}  // namespace minsynth::audit
