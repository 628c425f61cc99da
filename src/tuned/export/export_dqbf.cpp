/// Bounded synthesis as a dependency quantified Boolean formula.
///
/// States are binary numbers, and the machine and the annotation are functions of them. The
/// constraint on a transition compares the annotation at two states, but a variable of a DQBF is a
/// function of one fixed list of universals. So there are two universal states, `here` and `there`,
/// each with its own copy of the annotation, and the copies must agree when the states do.
///
/// For n states and an automaton with e edges, there are O(e log n) clauses besides the labels'.
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "tuned/export/export.h"

namespace minsynth {
namespace {

std::size_t bits_to_write(std::uint64_t largest) {
  std::size_t bits = 0;
  for (; largest > 0; largest /= 2) ++bits;
  return bits;
}

class DqbfEncoder {
 public:
  DqbfEncoder(const CanonicalProblem& problem, NamedClauses& clauses)
      : problem_(problem),
        automaton_(problem.violations),
        state_bits_(bits_to_write(problem.states - 1)),
        clauses_(clauses) {}

  void encode() {
    successors_are_states();
    labels_follow_the_signals();
    comparisons_of_states_are_justified();
    runs_start_and_avoid_doom();
    runs_follow_the_edges();
    for (const ViolationLoop& loop : automaton_.loops) ranks_rise_within(loop);
  }

 private:
  /// next <= n - 1:  where n - 1 has a 0, next may have a 1 only if it is smaller further up.
  void successors_are_states() {
    std::vector<NamedLiteral> smaller_further_up;
    for (std::size_t bit = state_bits_; bit-- > 0;) {
      smaller_further_up.push_back(~named("next", bit));
      if (((problem_.states - 1) >> bit & 1U) != 0) continue;
      clauses_.emit(smaller_further_up);
      smaller_further_up.pop_back();
    }
  }

  /// the branch of x that its signal selects holds  ->  holds(x)
  void labels_follow_the_signals() {
    for (const DecisionNodeId x : automaton_.labels.inner()) {
      const auto& [signal, low, high] = automaton_.labels[x];
      const NamedLiteral value =
          named(problem_.signals.is_output(signal) ? "drive" : "read", signal);
      clauses_.emit({value, ~holds(low), holds(x)});
      clauses_.emit({~value, ~holds(high), holds(x)});
    }
  }

  /// here = there  ->  stays,    next = there  ->  arrives
  void comparisons_of_states_are_justified() {
    holds_if_equal_to_there("stays", "here", "here_differs");
    holds_if_equal_to_there("arrives", "next", "next_differs");
  }

  void holds_if_equal_to_there(std::string_view result, std::string_view state,
                               std::string_view differs) {
    std::vector<NamedLiteral> clause{named(result)};
    for (std::size_t bit = 0; bit < state_bits_; ++bit) {
      clauses_.emit({~named(differs, bit), named(state, bit), named("there", bit)});
      clauses_.emit({~named(differs, bit), ~named(state, bit), ~named("there", bit)});
      clause.push_back(named(differs, bit));
    }
    clauses_.emit(clause);
  }

  /// here = 0  ->  reach_here(start),    not reach_here(doomed),
  /// stays  ->  (reach_here(q) <-> reach_there(q))
  void runs_start_and_avoid_doom() {
    for (const BuchiState start : automaton_.starts) {
      std::vector<NamedLiteral> clause{named("reach_here", start)};
      for (std::size_t bit = 0; bit < state_bits_; ++bit) clause.push_back(named("here", bit));
      clauses_.emit(clause);
    }
    for (const BuchiState q : automaton_.is_doomed.ids()) {
      copies_agree(named("reach_here", q), named("reach_there", q));
      if (automaton_.is_doomed[q]) clauses_.emit({~named("reach_here", q)});
    }
  }

  /// reach_here(q) and holds(x) and arrives  ->  reach_there(r),  for each edge (q, x, r)
  void runs_follow_the_edges() {
    for (const ViolationEdge& edge : automaton_.edges) {
      if (!automaton_.is_doomed[edge.source]) when_taken(edge, named("reach_there", edge.target));
    }
  }

  /// An edge (q, x, r) of the loop is taken  ->  rank_there(r) >= rank_here(q),  and > if it is
  /// accepting. Without an accepting cycle, a path meets each anchor once with each state at most.
  void ranks_rise_within(const ViolationLoop& loop) {
    const std::size_t bits = bits_to_write(std::uint64_t{problem_.states} * loop.anchors.size());
    for (const BuchiState q : loop.states) {
      for (std::size_t bit = 0; bit < bits; ++bit) {
        copies_agree(named("rank_here", q, bit), named("rank_there", q, bit));
      }
    }
    for (const ViolationEdge& edge : loop.edges) when_taken(edge, rank_rises(edge, bits));
  }

  /// Compares from the lowest bit up, like the carry of a subtraction.
  NamedLiteral rank_rises(const ViolationEdge& edge, std::size_t bits) {
    NamedLiteral below = NamedLiteral::constant(!edge.accepting);
    for (std::size_t bit = 0; bit < bits; ++bit) {
      const NamedLiteral rises = named("rises", edge.source, edge.target, edge.accepting, bit);
      const NamedLiteral old_bit = named("rank_here", edge.source, bit);
      const NamedLiteral new_bit = named("rank_there", edge.target, bit);
      clauses_.emit({~rises, new_bit, ~old_bit});
      clauses_.emit({~rises, new_bit, below});
      clauses_.emit({~rises, ~old_bit, below});
      below = rises;
    }
    return below;
  }

  void when_taken(const ViolationEdge& edge, const NamedLiteral& consequence) {
    clauses_.emit(
        {~named("reach_here", edge.source), ~holds(edge.label), ~named("arrives"), consequence});
  }

  void copies_agree(const NamedLiteral& here, const NamedLiteral& there) {
    clauses_.emit({~named("stays"), ~here, there});
    clauses_.emit({~named("stays"), here, ~there});
  }

  static NamedLiteral holds(DecisionNodeId x) {
    if (x > DecisionNodes::truth) return named("holds", x);
    return NamedLiteral::constant(x == DecisionNodes::truth);
  }

  const CanonicalProblem& problem_;
  const Violations& automaton_;
  std::size_t state_bits_;
  NamedClauses& clauses_;
};

/// What the existential variables of each block of the prefix depend on.
enum DqbfBlock : std::uint8_t { on_here, on_there, on_here_and_inputs, on_everything };

DqbfBlock dqbf_block_of(std::string_view name, Semantics semantics) {
  if (name == "reach_here" || name == "rank_here") return on_here;
  if (name == "reach_there" || name == "rank_there") return on_there;
  if (name == "drive" && semantics == Semantics::moore) return on_here;
  if (name == "drive" || name == "next" || name == "holds") return on_here_and_inputs;
  return on_everything;
}

void add_dqbf_prefix(ExportedFormula& formula, Semantics semantics) {
  formula.blocks.resize(on_everything + 1);
  for (const auto& [literal, term] : formula.legend) {
    const SatVariable variable = literal.variable();
    if (term.name != "here" && term.name != "there" && term.name != "read") {
      formula.blocks[dqbf_block_of(term.name, semantics)].variables.push_back(variable);
      continue;
    }
    formula.universals.push_back(variable);
    formula.blocks[on_everything].dependencies.push_back(variable);
    if (term.name == "here") formula.blocks[on_here].dependencies.push_back(variable);
    const DqbfBlock block = term.name == "there" ? on_there : on_here_and_inputs;
    formula.blocks[block].dependencies.push_back(variable);
  }
}

}  // namespace

ExportedFormula export_dqbf(const Specification& spec, std::size_t states, const Budget& budget) {
  const CanonicalProblem problem = problem_to_export(spec, {states, std::nullopt}, budget);
  ExportedFormula formula;
  formula.comments = description_of(problem);
  formula.comments.insert(
      formula.comments.end(),
      {"here(b), there(b): bit b of two states; state 0 is initial",
       "read(i): the value of signal i",
       "next(b), drive(o): the successor of `here` on those inputs, and the value of signal o",
       "holds(x): label x of the automaton for the negated formula holds",
       "reach_here(q), reach_there(q): some word leads to that state and to q in the automaton",
       "rank_here(q,b), rank_there(q,b): bit b of the annotation of that pair",
       "stays, arrives: `there` equals `here`, or `next`",
       "here_differs(b), next_differs(b): it differs from them in bit b",
       "rises(q,r,strictly,b): up to bit b, rank_there(r) is at least rank_here(q)"});
  NamedClauses clauses(formula.cnf, budget);
  DqbfEncoder(problem, clauses).encode();
  formula.legend = clauses.legend();
  add_dqbf_prefix(formula, spec.semantics);
  return formula;
}

}  // namespace minsynth
