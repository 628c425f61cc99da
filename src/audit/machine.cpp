#include "audit/machine.h"

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "audit/cycles.h"
#include "audit/names.h"

namespace minsynth::audit {
namespace {

[[noreturn]] void refuse_count(std::size_t count, const std::string& thing) {
  throw Refusal("the machine has " + std::to_string(count) + " " + thing + (count == 1 ? "" : "s"));
}

}  // namespace

Machine::Machine(const Folder& folder, const Claims& claims, Budget& budget)
    : claims_(claims), budget_(budget), diagrams_(budget) {
  Text text(folder, "machine.txt");
  nodes_ = read_nodes(text, claims.signals.size(), "signal");
  labels_ = labels_of(nodes_, claims.signals.size(), diagrams_);
  std::uint64_t states = 0;
  while (text.accept("part")) {
    parts_.push_back(read_graph(text, nodes_, true));
    states += parts_.back().states;
    state_limit.check(states);
  }
  text.end_file();
}

Product Machine::checked_product() {
  Product product(claims_.signals.size());
  const Wires wires = wires_of(nodes_, product);
  std::set<Number> driven;
  for (const Graph& part : parts_) {
    Numbers labels;
    for (const Edge& edge : part.edges) labels.push_back(edge.label);
    std::set<Number> support;
    for (const Number label : as_set(labels)) support.merge(labels_[label].support());
    Wires own;
    for (const Number signal : support) {
      if (!claims_.player_drives(signal)) continue;
      if (!driven.insert(signal).second)
        throw Refusal("two parts drive " + quoted_name(claims_.signals.name(signal)));
      own.push_back(product.signals()[signal]);
    }
    product.add_part(runs_of(part, {0}, wires, support.empty() ? 0 : *support.begin(), product),
                     own);
  }
  for (Number part = 0; part < parts_.size(); ++part) check_moves(part);
  return product;
}

void Machine::check_moves(Number part) {
  std::set<Variable> driven_signals;
  std::set<Variable> read_signals;
  budget_.spend(claims_.signals.size());
  for (Number signal = 0; signal < claims_.signals.size(); ++signal)
    (claims_.player_drives(signal) ? driven_signals : read_signals).insert(signal);
  const Bdd driven = diagrams_.conjunction_of(driven_signals);
  const Bdd read = diagrams_.conjunction_of(read_signals);

  std::vector<Bdd> allowed(parts_[part].states, diagrams_.constant(false));
  for (const Edge& edge : parts_[part].edges)
    allowed[edge.source] = allowed[edge.source] | labels_[edge.label];
  for (Number state = 0; state < allowed.size(); ++state) {
    const auto refuse = [&](const std::string& fault) {
      throw Refusal("part " + std::to_string(part) + " " + fault + " in state " +
                    std::to_string(state));
    };
    if (!allowed[state].exists(driven).is_true()) refuse("is incomplete");
    if (claims_.player_moves_first() && (!allowed[state]).exists(read).is_true())
      refuse("looks ahead");
  }
}

const Graph& Machine::only_part() const {
  if (parts_.size() != 1) refuse_count(parts_.size(), "part");
  return parts_[0];
}

void Machine::check_states() const {
  if (only_part().states != claims_.states) refuse_count(only_part().states, "state");
}

std::vector<Numbers> Machine::successors() const {
  std::vector<Numbers> successors(only_part().states);
  for (const Edge& edge : only_part().edges) {
    if (!labels_[edge.label].is_false()) successors[edge.source].push_back(edge.target);
  }
  for (Numbers& targets : successors) targets = as_set(std::move(targets));
  return successors;
}

void Machine::check_cycles() const {
  const Number count = count_cycles(successors(), claims_.cycles, budget_);
  if (count > claims_.cycles) throw Refusal("the machine has more cycles than that");
  if (count < claims_.cycles) refuse_count(count, "cycle");
}

}  // namespace minsynth::audit
