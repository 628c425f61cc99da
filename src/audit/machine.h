// The claims that `machine.txt` is the evidence for. Each check throws unless its claim holds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "audit/emptiness.h"

namespace minsynth::audit {

/// `blocked` has each vertex with those that stay blocked only as long as it does.
inline void unblock(Number vertex, std::unordered_map<Number, std::set<Number>>& blocked) {
  for (Numbers pending{vertex}; !pending.empty();) {
    const auto entry = blocked.find(pending.back());
    pending.pop_back();
    if (entry == blocked.end()) continue;
    pending.insert(pending.end(), entry->second.begin(), entry->second.end());
    blocked.erase(entry);
  }
}

/// Counts simple cycles (Johnson, "Finding all the elementary circuits of a directed graph", 1975).
///
/// Each cycle is found once, from its smallest vertex, by extending a simple path. A vertex is
/// *blocked* while it is on the path, or while every way from it to the start meets the path. That
/// makes the cost linear in the graph for each cycle and each start.
/// Returns the number of cycles, or `most` + 1 if there are more. Successors must not repeat.
inline Number count_cycles(const std::vector<Numbers>& successors, Number most, Budget& budget) {
  Number count = 0;
  for (Number start = 0; start < successors.size(); ++start) {
    std::unordered_map<Number, std::set<Number>> blocked;
    // Each vertex of the path, the count on arriving there, and how many of its edges are done.
    for (std::vector<std::array<Number, 3>> path{{start, count, 0}}; !path.empty();) {
      budget.spend(4);
      auto& [vertex, count_before, edges_done] = path.back();
      if (edges_done < successors[vertex].size()) {
        const Number target = successors[vertex][edges_done++];
        if (target == start && ++count > most) return count;
        if (target > start && blocked.try_emplace(target).second)
          path.push_back({target, count, 0});
        continue;
      }
      if (count > count_before) unblock(vertex, blocked);
      for (const Number target : successors[vertex]) {
        if (count == count_before && target > start) blocked.at(target).insert(vertex);
      }
      path.pop_back();
    }
  }
  return count;
}

class MachineAudit {
 public:
  MachineAudit(const Folder& folder, const Claims& claims, Budget& budget)
      : claims_(claims), budget_(budget), diagrams_(budget) {
    Text text(folder, "machine.txt");
    const NodeLines nodes = read_nodes(text, claims.names.size());
    const std::vector<Bdd> functions = functions_of(nodes, diagrams_);
    for (std::uint64_t states = 0; text.accept("part");) {
      const GraphLines part = read_graph(text, nodes, true);
      state_limit.check(states += part.states);
      parts_.push_back(graph_of(part, functions, diagrams_));
    }
    text.end_file();
  }

  /// `realizable` and `unrealizable`: checks 1 to 4.
  void check_winner() {
    std::vector<Relation> relations;
    std::set<Variable> driven;
    for (Number part = 0; part < parts_.size(); ++part) {
      relations.push_back(relation_of(parts_[part], {0}, part, diagrams_));
      for (const Variable& signal : support_of(parts_[part], diagrams_)) {
        if (!claims_.player_drives(signal.first)) continue;
        if (!driven.insert(signal).second)
          throw Refusal("two parts drive " + claims_.names[signal.first]);
        relations.back().owned.insert(signal);
      }
    }
    check_moves();
    if (has_word(relations, claims_.formula, claims_.realizable, claims_.ignored, diagrams_,
                 budget_))
      throw Refusal("the machine produces a word that violates the goal");
  }

  void check_states() const {
    if (only_part().size() != claims_.states) refuse_count(only_part().size(), " state");
  }

  void check_cycles() const {
    std::vector<Numbers> successors(only_part().size());
    for (const std::vector<Edge>& edges : only_part()) {
      for (const Edge& edge : edges) successors[edge.source].push_back(edge.target);
    }
    const Number count = count_cycles(successors, claims_.cycles, budget_);
    if (count > claims_.cycles) throw Refusal("the machine has more cycles than that");
    if (count < claims_.cycles) refuse_count(count, " cycle");
  }

 private:
  [[noreturn]] static void refuse_count(std::size_t count, const std::string& thing) {
    throw Refusal("the machine has " + std::to_string(count) + thing + (count == 1 ? "" : "s"));
  }

  const Graph& only_part() const {
    if (parts_.size() != 1) refuse_count(parts_.size(), " part");
    return parts_[0];
  }

  /// Checks 2 and 3.
  void check_moves() {
    Bdd driven = bdd_true;
    Bdd read = bdd_true;
    for (auto signal = static_cast<Number>(claims_.names.size()); signal-- > 0;) {
      Bdd& side = claims_.player_drives(signal) ? driven : read;
      side = diagrams_.both(diagrams_.variable(signal), side);
    }
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      for (std::size_t state = 0; state < parts_[part].size(); ++state) {
        Bdd allowed = bdd_false;
        for (const Edge& edge : parts_[part][state])
          allowed = diagrams_.either(allowed, edge.label);
        const std::string place = " in state " + std::to_string(state);
        if (diagrams_.exists_both(driven, allowed, bdd_true) != bdd_true)
          throw Refusal("part " + std::to_string(part) + " is incomplete" + place);
        if (claims_.player_moves_first() &&
            diagrams_.exists_both(read, diagrams_.negation(allowed), bdd_true) == bdd_true)
          throw Refusal("part " + std::to_string(part) + " looks ahead" + place);
      }
    }
  }

  const Claims& claims_;
  Budget& budget_;
  Diagrams diagrams_;
  std::vector<Graph> parts_;
};

}  // namespace minsynth::audit
