/// Bounded synthesis, encoded for speed. Read the plain version first, core/encode/bounded.h.
///
/// The question is the same: a machine with at most n states, and the reachable pairs of its
/// product with the co-Büchi automaton. What differs:
///
/// - The machine's moves imply everything else by unit propagation, so they are all that the solver
///   has to guess. Vertex elimination takes the place of the counters (acyclicity.h).
/// - What is known in advance is stated outright: forbidden letters, conflicts and pinned states.
/// - Symmetry breaking admits few of the numberings of each machine, and few orders of its clients.
///
/// Any correct machine with at most n states gives a model, whichever letters have been added.
/// For an automaton with q states, a letter costs O(n * |edges| + n^2 * (q + |recurrent edges|)).
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/encode/unknown_machine.h"
#include "tuned/encode/acyclicity.h"
#include "tuned/encode/clients.h"
#include "tuned/encode/conflicts.h"
#include "tuned/encode/recurrence.h"

namespace minsynth {

/// What a model says: a machine for the letters added so far.
struct SampledMachine {
  MachineTable table;
  StateId initial;
  /// The pairs that the encoding requires outright. All others follow from these along the table.
  std::vector<ProductState> given;
};

/// Distinct states that every correct machine has, and that get the first numbers. At least one.
/// They are known in one of three ways, and the other members are empty.
struct PinnedStates {
  /// State k is paired with the automaton states `histories[k]`.
  std::vector<BuchiStateSet> histories;
  /// State k answers these inputs from `recurrence.answers[k]`.
  Recurrence recurrence;
  /// State k stays where it is on the inputs `loops[k]`.
  std::vector<Letter> loops{};

  std::size_t size() const { return histories.size() + recurrence.answers.size() + loops.size(); }
};

class TunedEncoding {
 public:
  /// `states` is at least the number of pinned ones.
  /// `automaton` must outlive this.
  TunedEncoding(const CoBuchiAutomaton& automaton, const Conflicts& conflicts, PinnedStates pinned,
                std::size_t states, bool may_eliminate, ClauseSink& sink);

  void add_letter(const Letter& inputs);
  /// Orders the states by the letters added so far. Two such orders may contradict each other,
  /// so the clauses go to a sink of the caller's choice, which can make them conditional.
  void break_symmetry(ClauseSink& sink) const;

  /// Breaks the symmetries that show while the machine reads one letter again and again. Once.
  void order_the_walk(InputLetterId letter, const std::vector<Exchange>& exchanges);

  const UnknownMachine& machine() const { return machine_; }
  /// Whether the model has an accepting cycle that no clause had excluded. Now one has.
  bool rejects(const SatSolver& solver);
  SampledMachine sample_in(const SatSolver& solver) const;

 private:
  std::vector<Premise> ways_to_write(Bdd label, StateId state, InputLetterId letter,
                                     Literal condition);
  void require_given_pairs();
  void require_initial_state();
  void keep_rivals_apart(const Conflicts& conflicts);
  void require_recurring_answers(InputLetterId letter);
  void avoid_forbidden_letters(StateId state, InputLetterId letter,
                               const IdVector<BuchiState, CoBuchiNode>& on_letter);
  std::vector<StateId> possible_targets(StateId state, InputLetterId letter,
                                        const IdVector<BuchiState, CoBuchiNode>& on_letter);
  void follow_edges(StateId state, InputLetterId letter,
                    const IdVector<BuchiState, CoBuchiNode>& on_letter);
  void record_arcs(ProductState from, InputLetterId letter, const BuchiEdge& edge, Literal taken,
                   const std::vector<StateId>& targets);

  const CoBuchiAutomaton* automaton_;
  ClauseSink* sink_;
  UnknownMachine machine_;
  PinnedStates pinned_;
  /// The paper's rgstate(t, q).
  IdVector<StateId, IdVector<BuchiState, Literal>> reached_;
  /// The pairs that are false, since they are in conflict with a pinned one. They need no clauses.
  IdVector<StateId, IdVector<BuchiState, bool>> is_excluded_;
  /// The cubes of each label, or none if they may be too many.
  HashMap<Bdd, std::vector<Cube>> covers_;
  std::vector<Literal> starts_in_;
  std::vector<ProductState> given_;
  IdVector<ComponentId, std::unique_ptr<Acyclicity>> acyclicity_;
};

/// The edges that the table takes, in the order of its columns.
Digraph table_graph(const MachineTable& table);

}  // namespace minsynth
