#include "tuned/export/canonical.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace minsynth {
namespace {

/// As in docs/certificate-format.md, s, t and u are states of the machine, q and r are states of
/// the automaton, l is a letter and x a label.
class CanonicalEncoder {
 public:
  CanonicalEncoder(const CanonicalProblem& problem, EncodedSoFar so_far, NamedClauses& clauses)
      : problem_(problem),
        automaton_(problem.violations),
        states_(problem.states),
        letters_(std::max<std::size_t>(problem.letters.size(), 1)),
        so_far_(so_far),
        clauses_(clauses) {}

  void encode() {
    each_letter_has_one_move();
    labels_follow_the_signals();
    moves_make_steps();
    runs_avoid_doom();
    loops_never_close();
    histories_follow_the_moves();
    states_appear_in_order();
    if (!problem_.max_cycles) return;
    moves_make_links();
    cycles_are_few();
  }

  /// The families that have clauses for each letter or cycle.
  void extend() {
    each_letter_has_one_move();
    labels_follow_the_signals();
    moves_make_steps();
    for (const ViolationEdge& edge : automaton_.edges) {
      if (!automaton_.is_live(edge)) is_never_taken(edge);
    }
    if (!problem_.max_cycles) return;
    moves_make_links();
    cycles_are_few();
  }

 private:
  /// 1.  move(s, l, t) for exactly one t
  void each_letter_has_one_move() {
    for_each_state_and_letter([&](std::size_t s, std::size_t l) {
      exactly_one_state([&](std::size_t t) { return move(s, l, t); });
    });
  }

  /// 2.  the branch of x that its signal selects holds  ->  holds(s, l, x)
  void labels_follow_the_signals() {
    for_each_state_and_letter([&](std::size_t s, std::size_t l) {
      for (const DecisionNodeId x : automaton_.labels.inner()) {
        const auto& [signal, low, high] = automaton_.labels[x];
        if (is_fixed_by_letters(signal)) continue;
        const NamedLiteral value = problem_.signals.is_output(signal) ? problem_.drive(s, l, signal)
                                                                      : named("read", signal);
        clauses_.emit({value, ~holds(s, l, low), holds(s, l, x)});
        clauses_.emit({~value, ~holds(s, l, high), holds(s, l, x)});
      }
    });
  }

  /// 3.  holds(s, l, x) and move(s, l, t)  ->  step(s, x, t)
  /// From here on the letters are gone, so they do not multiply the clauses for runs and loops.
  void moves_make_steps() {
    IdVector<DecisionNodeId, bool> is_needed(automaton_.labels.size(), false);
    for (const ViolationEdge& edge : automaton_.edges) {
      if (automaton_.is_live(edge)) is_needed[edge.label] = true;
    }
    for (const DecisionNodeId x : is_needed.ids()) {
      if (!is_needed[x]) continue;
      for_each_state_and_letter([&](std::size_t s, std::size_t l) {
        const NamedLiteral label = holds(s, l, x);
        for (std::size_t t = 0; t < states_; ++t) {
          clauses_.emit({~label, ~move(s, l, t), step(s, x, t)});
        }
      });
    }
  }

  /// 4.  reach(0, start),  not reach(s, doomed),  and for each edge (q, x, r):
  ///     reach(s, q) and step(s, x, t)  ->  reach(t, r)
  void runs_avoid_doom() {
    for (const BuchiState start : automaton_.starts) clauses_.emit({reach(0, start)});
    for (const DoomWitness& doomed : automaton_.doomed) {
      for (std::size_t s = 0; s < states_; ++s) clauses_.emit({~reach(s, doomed.state)});
    }
    for (const ViolationEdge& edge : automaton_.edges) {
      if (automaton_.is_live(edge)) {
        for_each_pair_of_states([&](std::size_t s, std::size_t t) {
          clauses_.emit({~reach(s, edge.source), ~step(s, edge.label, t), reach(t, edge.target)});
        });
      } else {
        is_never_taken(edge);
      }
    }
  }

  /// 4.  reach(s, q)  ->  not holds(s, l, x),  if the edge (q, x, r) leads into doom
  void is_never_taken(const ViolationEdge& edge) {
    if (automaton_.is_doomed[edge.source]) return;
    for_each_state_and_letter([&](std::size_t s, std::size_t l) {
      clauses_.emit({~reach(s, edge.source), ~holds(s, l, edge.label)});
    });
  }

  /// 5.  Each anchor of each loop is watched, together with each state of the machine.
  void loops_never_close() {
    std::size_t watch = 0;
    for (const ViolationLoop& loop : automaton_.loops) {
      for (const BuchiState anchor : loop.anchors) {
        for (std::size_t u = 0; u < states_; ++u) never_returns(loop, watch, u, anchor);
        ++watch;
      }
    }
  }

  /// reach(u, anchor) and step(u, x, t)  ->  after(t, r)    for accepting edges (anchor, x, r)
  /// after(s, q) and step(s, x, t)       ->  after(t, r)    for all edges (q, x, r) of the loop
  /// not after(u, anchor)
  void never_returns(const ViolationLoop& loop, std::size_t watch, std::size_t u,
                     BuchiState anchor) {
    const auto after = [&](std::size_t s, BuchiState q) { return named("after", watch, u, s, q); };
    for (const ViolationEdge& edge : loop.edges) {
      if (edge.source == anchor && edge.accepting) {
        for (std::size_t t = 0; t < states_; ++t) {
          clauses_.emit({~reach(u, anchor), ~step(u, edge.label, t), after(t, edge.target)});
        }
      }
      for_each_pair_of_states([&](std::size_t s, std::size_t t) {
        clauses_.emit({~after(s, edge.source), ~step(s, edge.label, t), after(t, edge.target)});
      });
    }
    clauses_.emit({~after(u, anchor)});
  }

  /// 6.  at(h, t) for exactly one t,  and if h is p followed by l:
  ///     at(p, s)  ->  (move(s, l, t) <-> at(h, t))
  void histories_follow_the_moves() {
    std::size_t h = 0;
    for (const HistoryTree::Extension& extension : problem_.histories.extensions) {
      ++h;
      exactly_one_state([&](std::size_t t) { return at(h, t); });
      for_each_pair_of_states([&](std::size_t s, std::size_t t) {
        clauses_.emit({~at(extension.parent, s), ~move(s, extension.letter, t), at(h, t)});
        clauses_.emit({~at(extension.parent, s), ~at(h, t), move(s, extension.letter, t)});
      });
    }
  }

  /// 7.  at(h, t)  ->  at(h', t - 1) for some h' before h in the order
  /// Without this, a refutation has to deal with each of the (n - 1)! numberings of a machine.
  void states_appear_in_order() {
    const std::vector<std::size_t>& order = problem_.histories.order;
    for (std::size_t position = 0; position < order.size(); ++position) {
      for (std::size_t t = 2; t < states_; ++t) {
        std::vector<NamedLiteral> clause{~at(order[position], t)};
        for (std::size_t earlier = 0; earlier < position; ++earlier) {
          clause.push_back(at(order[earlier], t - 1));
        }
        clauses_.emit(clause);
      }
    }
  }

  /// 8.  move(s, l, t)  ->  link(s, t)
  void moves_make_links() {
    for_each_state_and_letter([&](std::size_t s, std::size_t l) {
      for (std::size_t t = 0; t < states_; ++t) {
        clauses_.emit({~move(s, l, t), CanonicalProblem::link(s, t)});
      }
    });
  }

  /// 8.  all links of cycle i  ->  present(i),  and a sequential counter (Sinz 2005):
  ///     count(i - 1, j) or (present(i) and count(i - 1, j - 1))  ->  count(i, j)
  void cycles_are_few() {
    const std::uint64_t bound = *problem_.max_cycles;
    const auto count = [&](std::size_t i, std::size_t j) {
      return j == 0 || j > i || j > bound ? NamedLiteral::constant(j == 0) : named("count", i, j);
    };
    for (std::size_t i = so_far_.cycles + 1; i <= problem_.cycles.size(); ++i) {
      const Cycle& cycle = problem_.cycles[i - 1];
      const NamedLiteral present = named("present", i);
      std::vector<NamedLiteral> clause;
      for (std::size_t k = 0; k < cycle.size(); ++k) {
        const Vertex next = cycle[(k + 1) % cycle.size()];
        clause.push_back(~CanonicalProblem::link(cycle[k].index(), next.index()));
      }
      clause.push_back(present);
      clauses_.emit(clause);
      for (std::size_t j = 1; j <= i && j - 1 <= bound; ++j) {
        clauses_.emit({~count(i - 1, j), count(i, j)});
        clauses_.emit({~present, ~count(i - 1, j - 1), count(i, j)});
      }
    }
  }

  static NamedLiteral move(std::size_t s, std::size_t l, std::size_t t) {
    return CanonicalProblem::move(s, l, t);
  }
  static NamedLiteral step(std::size_t s, DecisionNodeId x, std::size_t t) {
    return named("step", s, x, t);
  }
  static NamedLiteral reach(std::size_t s, BuchiState q) { return named("reach", s, q); }
  static NamedLiteral at(std::size_t h, std::size_t s) {
    return h == 0 ? NamedLiteral::constant(s == 0) : named("at", h, s);
  }
  NamedLiteral holds(std::size_t s, std::size_t l, DecisionNodeId x) const {
    while (x > DecisionNodes::truth && is_fixed_by_letters(automaton_.labels[x].signal)) {
      const DecisionNode& node = automaton_.labels[x];
      x = problem_.letters[l][node.signal] ? node.high : node.low;
    }
    if (x > DecisionNodes::truth) return named("holds", s, l, x);
    return NamedLiteral::constant(x == DecisionNodes::truth);
  }

  bool is_fixed_by_letters(SignalId signal) const {
    return !problem_.letters.empty() && !problem_.signals.is_output(signal);
  }

  template <class Choice>
  void exactly_one_state(Choice choice) {
    std::vector<NamedLiteral> choices;
    for (std::size_t t = 0; t < states_; ++t) choices.push_back(choice(t));
    clauses_.emit(choices);
    for_each_pair_of_states([&](std::size_t t, std::size_t u) {
      if (t < u) clauses_.emit({~choices[t], ~choices[u]});
    });
  }

  template <class Visit>
  void for_each_state_and_letter(Visit visit) const {
    for (std::size_t s = 0; s < states_; ++s) {
      for (std::size_t l = so_far_.letters; l < letters_; ++l) visit(s, l);
    }
  }

  template <class Visit>
  void for_each_pair_of_states(Visit visit) const {
    for (std::size_t s = 0; s < states_; ++s) {
      for (std::size_t t = 0; t < states_; ++t) visit(s, t);
    }
  }

  const CanonicalProblem& problem_;
  const Violations& automaton_;
  std::size_t states_;
  std::size_t letters_;
  EncodedSoFar so_far_;
  NamedClauses& clauses_;
};

}  // namespace

void encode_canonically(const CanonicalProblem& problem, NamedClauses& clauses) {
  CanonicalEncoder(problem, {}, clauses).encode();
}

void extend_canonically(const CanonicalProblem& problem, EncodedSoFar so_far,
                        NamedClauses& clauses) {
  CanonicalEncoder(problem, so_far, clauses).extend();
}

}  // namespace minsynth
