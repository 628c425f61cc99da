// Reads the evidence for a lower bound, and generates from it the clauses that every solution
// within the bounds satisfies.
//
// The families, their variables and the order of the loops are those of
// docs/certificate-format.md, with its letters: s, t and u are states of the machine, q and r
// states of the automaton, l is a letter and x a decision node.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "audit/labels.h"

namespace minsynth::audit {

/// The machines that are said not to exist. The numbers come from the claims.
struct Bounds {
  Number states;                 // N
  std::optional<Number> cycles;  // B

  std::string file_stem() const { return cycles ? "fewer-cycles" : "fewer-states"; }
};

/// `fewer-states.txt` or `fewer-cycles.txt`. A letter is the set of the read signals that are true.
struct Evidence {
  NodeLines nodes;
  GraphLines automaton;
  std::vector<std::pair<Number, Numbers>> starts;   // a state and a set of positions
  std::vector<std::pair<Number, Numbers>> doomed;   // a state and a letter
  std::map<Number, std::size_t> doomed_line;        // by state, the index into `doomed`
  std::vector<std::pair<Number, Numbers>> watches;  // the anchor and the set
  std::vector<Numbers> letters;
  std::vector<std::pair<Number, Number>> histories{{0, 0}};  // a parent and a letter, from 1
  Numbers order;
  std::vector<Numbers> cycles;

  bool is_doomed(Number state) const { return doomed_line.count(state) != 0; }
};

inline Numbers read_letter(Text& text, const Claims& claims) {
  const Numbers signals = text.numbers(claims.names.size(), "signal");
  for (const Number signal : signals) {
    if (claims.player_drives(signal)) text.fail(std::to_string(signal) + " is not a read signal");
  }
  return as_set(signals);
}

inline void read_automaton_lines(Text& text, const Claims& claims, Evidence& evidence) {
  text.expect("automaton");
  evidence.automaton = read_graph(text, evidence.nodes, false);
  const Number states = evidence.automaton.states;
  Numbers positions;  // they ascend
  for (const Subformula& each : claims.formula.subformulas) positions.push_back(each.position);
  for (; text.accept("start"); text.end_line()) {
    const Number state = text.number(states, "state");
    evidence.starts.emplace_back(state, as_set(text.numbers(Text::any_number, "position")));
    for (const Number at : evidence.starts.back().second) {
      if (!contains(positions, at)) text.fail("no subformula starts at " + std::to_string(at));
    }
  }
  for (; text.accept("doomed"); text.end_line()) {
    const Number state = text.number(states, "state");
    if (evidence.is_doomed(state)) text.fail("the state has two `doomed` lines");
    evidence.doomed_line[state] = evidence.doomed.size();
    evidence.doomed.emplace_back(state, read_letter(text, claims));
  }
  for (; text.accept("watch"); text.end_line()) {
    const Numbers watched = text.numbers(states, "state");
    if (watched.empty()) text.fail("expected a state");
    evidence.watches.emplace_back(watched[0], as_set(watched));
  }
}

inline Evidence read_evidence(const Folder& folder, const Claims& claims, const Bounds& bounds) {
  Text text(folder, bounds.file_stem() + ".txt");
  Evidence evidence;
  evidence.nodes = read_nodes(text, claims.names.size());
  read_automaton_lines(text, claims, evidence);
  for (; text.accept("letter"); text.end_line())
    evidence.letters.push_back(read_letter(text, claims));
  if (evidence.letters.empty()) text.fail("expected `letter`");
  for (; text.accept("history"); text.end_line()) {
    const Number parent = text.number(evidence.histories.size(), "earlier history");
    evidence.histories.emplace_back(parent, text.number(evidence.letters.size(), "letter"));
  }
  text.expect("order");
  evidence.order = text.numbers(evidence.histories.size(), "history");
  const Numbers distinct = as_set(evidence.order);
  if (distinct.size() != evidence.order.size() || contains(distinct, 0))
    text.fail("the histories must be different from each other and from 0");
  std::set<Numbers> seen;  // with the other rules, this lets no cycle count twice
  for (text.end_line(); bounds.cycles && text.accept("cycle"); text.end_line()) {
    const Numbers& cycle = evidence.cycles.emplace_back(text.numbers(bounds.states, "vertex"));
    const Numbers vertices = as_set(cycle);
    if (cycle.empty()) text.fail("expected a vertex");
    if (vertices.size() != cycle.size()) text.fail("a vertex is repeated");
    if (vertices[0] != cycle[0]) text.fail("the first vertex must be the smallest");
    if (!seen.insert(cycle).second) text.fail("the cycle is listed twice");
  }
  text.end_file();
  return evidence;
}

/// A variable's number, from 1, with a minus sign if it is negated.
using Literal = std::int32_t;
using Clause = std::vector<Literal>;

class ClauseGenerator {
 public:
  ClauseGenerator(const Claims& claims, const Bounds& bounds, const Evidence& evidence,
                  Budget& budget)
      : claims_(claims), bounds_(bounds), evidence_(evidence), budget_(budget) {}

  /// Hands the clauses to `take`, in order, and returns the number of variables. Call it once.
  Literal generate(std::function<void(const Clause&)> take) {
    state_limit.check(states_);
    take_ = std::move(take);
    for (const Edge& edge : evidence_.automaton.edges) {
      if (evidence_.is_doomed(edge.source) || evidence_.is_doomed(edge.target)) continue;
      live_edges_.push_back(edge);
    }
    emit_moves();
    emit_labels();
    emit_steps();
    emit_runs();
    for (Number w = 0; w < evidence_.watches.size(); ++w) {
      for (Number u = 0; u < states_; ++u) emit_loops(w, u);
    }
    emit_histories();
    emit_order();
    if (bounds_.cycles) emit_cycles(*bounds_.cycles);
    return variables_;
  }

 private:
  enum Name : std::uint8_t { moves, drives, held, steps, seen, afters, ats, links, has, counts };
  static constexpr Literal yes = 1;
  static constexpr Literal no = -1;

  /// A provisional number. The real one is given in the first clause that is not dropped.
  Literal named(Name name, Number a, Number b = 0, Number c = 0, Number d = 0) {
    budget_.spend(4);
    const auto [entry, is_new] =
        provisional_.try_emplace({name, a, b, c, d}, static_cast<Literal>(real_.size()));
    if (is_new) real_.push_back(0);
    variable_limit.check(real_.size());
    return entry->second;
  }

  void emit(const Clause& literals) {
    budget_.spend(1 + literals.size());
    Clause clause = literals;
    std::sort(clause.begin(), clause.end());
    for (const Literal literal : literals) {
      if (literal == yes || std::binary_search(clause.begin(), clause.end(), -literal)) return;
    }
    clause.clear();
    for (const Literal literal : literals) {
      if (literal == no) continue;
      Literal& number = real_[static_cast<std::size_t>(std::abs(literal))];
      if (number == 0) number = ++variables_;
      clause.push_back(literal > 0 ? number : -number);
    }
    take_(clause);
  }

  Literal move(Number s, Number l, Number t) { return named(moves, s, l, t); }
  Literal step(Number s, Number x, Number t) { return named(steps, s, x, t); }
  Literal reach(Number s, Number q) { return named(seen, s, q); }
  Literal link(Number s, Number t) { return named(links, s, t); }
  Literal present(Number i) { return named(has, i); }

  Literal drive(Number s, Number l, Number o) {
    return named(drives, s, claims_.player_moves_first() ? 0 : l, o);
  }

  Literal holds(Number s, Number l, Number x) {
    while (x > 1 && !claims_.player_drives(evidence_.nodes[x][0])) {
      budget_.spend();
      const auto [signal, low, high] = evidence_.nodes[x];
      x = contains(evidence_.letters[l], signal) ? high : low;
    }
    if (x > 1) return named(held, s, l, x);
    return x == 1 ? yes : no;
  }

  Literal at(Number h, Number s) {
    if (h > 0) return named(ats, h, s);
    return s == 0 ? yes : no;
  }

  /// One of is(0) to is(N - 1), and no two.
  void emit_exactly_one(const std::function<Literal(Number)>& is) {
    Clause some;
    for (Number t = 0; t < states_; ++t) some.push_back(is(t));
    emit(some);
    for (Number t = 0; t < states_; ++t) {
      for (Number u = t + 1; u < states_; ++u) emit({-some[t], -some[u]});
    }
  }

  /// 1. Each state has one successor on each letter.
  void emit_moves() {
    for (Number s = 0; s < states_; ++s) {
      for (Number l = 0; l < letters_; ++l)
        emit_exactly_one([&](Number t) { return move(s, l, t); });
    }
  }

  /// 2. A node holds if the child that the driven signal selects does.
  void emit_labels() {
    for (Number s = 0; s < states_; ++s) {
      for (Number l = 0; l < letters_; ++l) {
        budget_.spend(evidence_.nodes.size());
        for (Number x = 2; x < evidence_.nodes.size(); ++x) {
          const auto [o, low, high] = evidence_.nodes[x];
          if (!claims_.player_drives(o)) continue;
          emit({drive(s, l, o), -holds(s, l, low), holds(s, l, x)});
          emit({-drive(s, l, o), -holds(s, l, high), holds(s, l, x)});
        }
      }
    }
  }

  /// 3. holds(s, l, x) & move(s, l, t) -> step(s, x, t)
  void emit_steps() {
    Numbers labels;
    for (const Edge& edge : live_edges_) labels.push_back(edge.label);
    for (const Number x : as_set(labels)) {
      for (Number s = 0; s < states_; ++s) {
        for (Number l = 0; l < letters_; ++l) {
          const Literal in_label = holds(s, l, x);
          for (Number t = 0; t < states_; ++t) emit({-in_label, -move(s, l, t), step(s, x, t)});
        }
      }
    }
  }

  /// 4. `reach` has the starts, follows the edges, and avoids the doomed states.
  void emit_runs() {
    for (const auto& [q, positions] : evidence_.starts) emit({reach(0, q)});
    for (const auto& [q, letter] : evidence_.doomed) {
      for (Number s = 0; s < states_; ++s) emit({-reach(s, q)});
    }
    for (const auto& [q, x, r, accepting] : evidence_.automaton.edges) {
      if (evidence_.is_doomed(q)) continue;
      for (Number s = 0; s < states_; ++s) {
        if (evidence_.is_doomed(r)) {
          for (Number l = 0; l < letters_; ++l) emit({-reach(s, q), -holds(s, l, x)});
        } else {
          for (Number t = 0; t < states_; ++t) emit({-reach(s, q), -step(s, x, t), reach(t, r)});
        }
      }
    }
  }

  /// 5. If u and the anchor are reached, no path that starts with an accepting edge leads back.
  void emit_loops(Number w, Number u) {
    const auto after = [&](Number s, Number q) { return named(afters, w, u, s, q); };
    const auto& [anchor, watched] = evidence_.watches[w];
    budget_.spend(live_edges_.size());
    for (const auto& [q, x, r, accepting] : live_edges_) {
      if (!contains(watched, q) || !contains(watched, r)) continue;
      if (q == anchor && accepting) {
        for (Number t = 0; t < states_; ++t) emit({-reach(u, q), -step(u, x, t), after(t, r)});
      }
      for (Number s = 0; s < states_; ++s) {
        for (Number t = 0; t < states_; ++t) emit({-after(s, q), -step(s, x, t), after(t, r)});
      }
    }
    emit({-after(u, anchor)});
  }

  /// 6. Each history leads to one state: where its last letter leads from its parent's state.
  void emit_histories() {
    for (Number h = 1; h < evidence_.histories.size(); ++h) {
      const auto [p, l] = evidence_.histories[h];
      emit_exactly_one([&](Number t) { return at(h, t); });
      for (Number s = 0; s < states_; ++s) {
        for (Number t = 0; t < states_; ++t) {
          emit({-at(p, s), -move(s, l, t), at(h, t)});
          emit({-at(p, s), -at(h, t), move(s, l, t)});
        }
      }
    }
  }

  /// 7. The states are numbered in the order in which the listed histories first lead to them.
  void emit_order() {
    const Numbers& order = evidence_.order;
    for (std::size_t j = 0; j < order.size(); ++j) {
      for (Number t = 2; t < states_; ++t) {
        Clause clause{-at(order[j], t)};
        for (std::size_t i = 0; i < j; ++i) clause.push_back(at(order[i], t - 1));
        emit(clause);
      }
    }
  }

  /// 8. The machine's graph has at most `most` of the listed cycles.
  void emit_cycles(Number most) {
    const auto count = [&](Number i, Number j) {
      if (j == 0) return yes;
      return j > i || j > most ? no : named(counts, i, j);
    };
    for (Number s = 0; s < states_; ++s) {
      for (Number l = 0; l < letters_; ++l) {
        for (Number t = 0; t < states_; ++t) emit({-move(s, l, t), link(s, t)});
      }
    }
    for (Number i = 1; i <= evidence_.cycles.size(); ++i) {
      const Numbers& cycle = evidence_.cycles[i - 1];
      Clause clause;
      for (std::size_t k = 0; k < cycle.size(); ++k)
        clause.push_back(-link(cycle[k], cycle[(k + 1) % cycle.size()]));
      clause.push_back(present(i));
      emit(clause);
      for (Number j = 1; j <= std::min(i, most + 1); ++j) {
        emit({-count(i - 1, j), count(i, j)});
        emit({-present(i), -count(i - 1, j - 1), count(i, j)});
      }
    }
  }

  const Claims& claims_;
  Bounds bounds_;
  const Evidence& evidence_;
  Budget& budget_;
  Number states_ = bounds_.states;
  std::size_t letters_ = evidence_.letters.size();
  std::vector<Edge> live_edges_;
  std::function<void(const Clause&)> take_;
  std::unordered_map<std::array<Number, 5>, Literal, HashOfNumbers> provisional_;
  std::vector<Literal> real_{0, 0};  // by provisional number, of which 1 is the constant
  Literal variables_ = 0;
};

}  // namespace minsynth::audit
