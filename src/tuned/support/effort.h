/// How much work goes into what, and which speed-ups take part.
///
/// Nothing here bears on whether an answer is right. Work is counted (core/support/budget.h), so
/// the same constants give the same result on every machine. A second is about 30 million units.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/support/budget.h"

namespace minsynth {

/// Each speed-up can be switched off, by `--without` and the name in `speedup_switches`, so that it
/// can be measured and tested against the others. None changes a verdict or a minimum.
struct Speedups {
  /// Simplify each requirement by the invariants of the others (split/invariants.h).
  bool invariants = true;
  /// Fix the signals that occur in one polarity only (split/preprocess.h).
  bool polarity = true;
  /// Merge the compatible states of an explicit game's machine (machine/reduce.h).
  bool state_merging = true;
  /// Solve the independent parts of a specification one by one (split/decompose.h).
  bool parts = true;
  /// Play the game on BDDs too (solve/symbolic_solver.h).
  bool symbolic_game = true;
  /// Guess a controller from the game without clocks (monitor/untimed.h).
  bool untimed_game = true;
  /// Play a stronger specification that needs no memory of requests (split/strengthen.h).
  bool stronger_game = true;
  /// Play for the environment against few of the requirements (symbolic/refinement.h).
  bool lenient_game = true;
  /// Let bounded search for either player race the games.
  bool bounded_search = true;
  /// Offer the winning machine to bounded search for a moment.
  bool brief_minimization = true;

  // These serve the search for minima; docs/encodings.md says why each is sound.

  /// Forbid the letters after which the environment surely wins.
  bool doomed_obligations = true;
  /// Exclude accepting cycles by vertex elimination, and not one by one as models show them.
  bool vertex_elimination = true;
  /// Give states of their own to histories that no one state can serve.
  bool incompatible_histories = true;
  /// Give states of their own to outputs that must all recur and exclude each other.
  bool recurring_outputs = true;
  /// Show by tests that the states and edges of a machine are all needed.
  bool separation = true;
  /// Admit few of the numberings of each machine.
  bool symmetry_breaking = true;
  /// Admit few of the permutations of clients that the specification treats alike.
  bool client_symmetry = true;
  /// Improve the best machine by solving for a few of its states anew.
  bool local_steps = true;
  /// Ask the solvers for the verdict and for a first machine.
  bool game_engine = true;
  /// Race a search that needs no automaton (solve/formulation_lassos.cpp).
  bool lassos = true;
};

struct SpeedupSwitch {
  const char* name;
  bool Speedups::*is_on;
  bool serves_minima;
};

constexpr SpeedupSwitch speedup_switches[] = {
    {"invariants", &Speedups::invariants, false},
    {"polarity", &Speedups::polarity, false},
    {"merging", &Speedups::state_merging, false},
    {"parts", &Speedups::parts, false},
    {"symbolic", &Speedups::symbolic_game, false},
    {"untimed", &Speedups::untimed_game, false},
    {"stronger", &Speedups::stronger_game, false},
    {"lenient", &Speedups::lenient_game, false},
    {"bounded", &Speedups::bounded_search, false},
    {"shrinking", &Speedups::brief_minimization, false},
    {"doomed", &Speedups::doomed_obligations, true},
    {"elimination", &Speedups::vertex_elimination, true},
    {"histories", &Speedups::incompatible_histories, true},
    {"recurring", &Speedups::recurring_outputs, true},
    {"separation", &Speedups::separation, true},
    {"symmetry", &Speedups::symmetry_breaking, true},
    {"clients", &Speedups::client_symmetry, true},
    {"local", &Speedups::local_steps, true},
    {"game", &Speedups::game_engine, true},
    {"lassos", &Speedups::lassos, true},
};

namespace effort {

// The scheduler.

/// The first task runs alone for so long. Most problems end there, and start no thread.
constexpr Work head_start = 1'000'000;
/// Times a task's weight. Each round is half as long again, so a step that cannot be resumed is
/// repeated at no more than three times its cost.
constexpr Work first_turn = 200'000;
/// Once the symbolic solver knows the winner, it is likelier to deliver than any other. Its turn
/// goes on for so long, and for twice its work so far, which covers all that building may take.
constexpr Work finishing = 100'000'000;

// Before the solvers.

/// Applying invariants compares each with each subformula, so it is given up on a large formula.
constexpr Work invariants = 2'000'000;

// The weights of the solvers. They follow how often each is the only one to decide a hard instance.

constexpr Work explicit_weight = 8;
/// Automata for finite words are small, and need no determinization of Büchi automata.
constexpr Work finite_words_weight = 24;
constexpr Work symbolic_weight = 16;
/// An explicit automaton has a state for each value of a timer.
constexpr Work symbolic_weight_with_timers = 256;
/// It soon drops out where it cannot win.
constexpr Work lenient_weight = 32;
constexpr Work stronger_weight = 1;
constexpr Work bounded_system_weight = 2;
constexpr Work bounded_environment_weight = 1;
/// Under partial observation, against 1 for bounded search, which lists all letters there.
constexpr Work observing_weight = 4;

// Timers.

/// From so many steps on, explicit automata are too large to be worth their turns.
constexpr std::uint32_t long_timer = 41;
/// Shorter timers cost the exact game little, so nothing is guessed for them.
constexpr std::uint32_t timer_worth_guessing = 12;
/// The exact solvers go first for so long, since their answer needs no luck. With a long timer
/// they get only the head start.
constexpr Work before_guessing = 10'000'000;
/// A game without clocks that takes longer is hard for another reason than its timers.
constexpr Work guessing = 1'000'000'000;
/// A guess is wired as if its game had taken so much longer. Only a thorough draft leaves out the
/// counters of the deadlines, and that makes its check far cheaper.
constexpr Work wiring_a_guess = 100'000'000;
/// The check without clocks is a game with one player, so it needs less than the guess did.
constexpr Work checking_without_clocks = 600'000'000;
/// With one counter, the checker's forward search has nothing to relate it to, and is as quick.
constexpr std::size_t counters_for_backward_search = 2;

// The explicit solver, and automata.

/// Each player's guess is followed for half the work so far, and for at least one small component.
constexpr Work least_exploration = 20'000;
/// Zielonka's algorithm is the quicker on most games. Beyond linear time, tangles take over.
constexpr Work zielonka_per_edge = 40;
/// Merging states is quadratic, and any part of it is correct. So it gets the least of these, and
/// some for each state up to the most.
constexpr Work least_for_merging = 2'000'000;
constexpr Work merging_per_state = 4'000;
constexpr Work most_for_merging = 20'000'000;
/// Simulation is cubic, and gains little on the automata for which this is not enough.
constexpr Work simulation = 4'000'000;

// The symbolic solver.

/// The graph of phases is worth its cost while it is tiny. GR(1) needs about eight latches.
constexpr std::size_t most_phase_latches = 16;
/// In BDD nodes. Substituting such a function costs little, so it is left as it is.
constexpr std::size_t small_next_value = 30;
/// A larger one becomes part of the rules, unless they would be so many times as large as both.
constexpr std::size_t growth_of_rules = 16;
/// Each flag on top may double a BDD. Of more flags, those that read so little go to what they
/// read.
constexpr std::size_t most_flags_on_top = 12;
constexpr std::size_t sources_of_a_local_flag = 8;
/// Enough to settle the order of about a hundred signals. Any part of that search does some good.
constexpr Work ordering_signals = 5'000'000;
/// In BDD nodes. With larger rules, a game first looks for its reachable states.
constexpr std::size_t large_rules = 4'000;
constexpr Work reaching_before_the_game = 10'000'000;
/// With more conjuncts that have fairness assumptions of their own, a game without those goes
/// first. Its Zielonka tree has n branches, where theirs has n!.
constexpr std::size_t few_excused_conjuncts = 2;
/// A lenient game is played while it overlooks the first of these, and the second for each offence
/// that it heeds. The plays that refine it have so many steps in all.
constexpr std::size_t least_overlooked = 40;
constexpr std::size_t overlooked_per_heeded = 3;
constexpr std::size_t steps_of_lawful_play = 32;
/// One that takes longer is hard for another reason than the number of its offences.
constexpr Work lenient_game = 30'000'000;
/// Knowing the reachable states makes the circuit smaller, but any circuit is correct. So that
/// search gets the least of these, and twice the work of the game up to the most.
constexpr Work least_for_reachability = 1'000'000;
constexpr Work most_for_reachability = 10'000'000;
/// In BDD nodes. Beyond this, the size of a plan decides whether it is wired in time.
constexpr std::size_t large_plan = 100'000;
/// Each step of a timer is one more round of that search.
constexpr Work reachability_per_timer_step = 4'000;
/// Sums of products are often ten times smaller than multiplexers, and far slower to find. They get
/// the least of these, half the work of the game, and some for each node of the plan.
constexpr Work least_for_wiring = 3'000'000;
constexpr Work wiring_per_node = 2'000;
constexpr Work most_for_wiring = 45'000'000;
/// After so much of that, a function of more BDD nodes reads no source that a quick one spares.
constexpr Work patient_wiring = 12'000'000;
constexpr std::size_t large_function = 10'000;
/// For the environment's circuit, which is seldom printed, and for a second draft.
constexpr Work most_for_lesser_wiring = 12'000'000;

// Eager controllers, and their rules.

/// Most specifications that are unrealizable are seen to be so within this.
constexpr Work before_eager_games = 20'000'000;
/// The rest of a time limit is kept for a controller that is not eager.
constexpr double share_of_time_for_eagerness = 0.8;
/// For each game, of which a specification may need several. A minute or so.
constexpr Work eager_game = 1'500'000'000;
/// With short timers, the exact game goes first for so long. Only it knows how much time is left.
constexpr Work exact_before_untimed = 100'000'000;
/// Rules are learnt for so long before gates are written instead.
constexpr Work learning_rules = 600'000'000;
/// In tests and assignments. Nobody reads a longer decision more easily than its gates.
constexpr std::size_t longest_decision = 400;
/// A variable that needs more comparisons or constants than these does not get short rules anyway.
constexpr std::size_t thresholds_per_variable = 16;
constexpr std::size_t constants_offered = 16;
/// An output that reads so few things is a helper of the others, and is decided before them.
constexpr std::size_t features_of_a_helper = 4;
/// A circuit without rules is written state by state if it has so few, and they are found so soon.
constexpr std::size_t states_worth_reading = 64;
constexpr Work listing_for_people = 2'000'000;
/// A requirement is blamed for a move if it alone is then lost within so many steps.
constexpr std::size_t steps_to_blame = 3;
/// Saying why an output was forced may take so long for each game.
constexpr Work explaining_game = 150'000'000;

// After the solvers.

/// A circuit with so few latches is listed, since the reductions of machines may then pay.
constexpr std::size_t few_latches = 3;
constexpr Work listing_a_small_circuit = 500'000;
/// After a harder game, the circuit's witness is worth more, since the check will need it.
constexpr Work game_that_needs_a_witness = 20'000'000;
/// Enough for bounded search to find a machine of a few states. Half of it, if gates are next.
constexpr Work brief_minimization = 500'000;
/// If the states are what the user gets, each of them is worth more, up to the most.
constexpr Work minimization_per_state = 200'000;
constexpr std::size_t most_states_paid_for = 25;

// The final check.

/// The check on automata is the quicker for most machines. If it needs more than this, the one on
/// BDDs gets a quarter of it, and then each gets four times as much.
constexpr Work checking_on_automata = 8'000'000;
/// The edges into a witness's invariant only guide the order, so they are not worth more.
constexpr Work anchoring_the_order = 3'000'000;

// Fewest states and cycles.

/// The weights of the tasks. The lower bound is what takes the time.
constexpr Work automata_weight = 6;
constexpr Work lassos_weight = 3;
constexpr Work first_machine_weight = 2;
/// If the user's bound is too small, it is worth a moment to see whether any bound would do.
constexpr Work least_for_a_verdict = 1'000'000;
/// A larger machine that cannot be reduced is compared with its circuit, and not checked again.
constexpr std::size_t states_worth_checking_again = 500;
/// Local steps have their own table, which is quadratic in the states. A step gets so much work for
/// each open state, beside that of filling in the table.
constexpr Work local_steps_weight = 3;
constexpr std::size_t most_states_for_local_steps = 200;
constexpr Work local_step = 200'000;
constexpr std::size_t most_open_states = 8;
constexpr std::uint64_t cycles_counted_by_local_steps = 100'000;
/// Separating the states of a machine gets the sum of these.
constexpr Work least_for_separation = 4'000'000;
constexpr Work separation_per_state = 200'000;
constexpr Work separation_per_edge = 100;
/// The work of a certificate's refutation is at least cubic in the states.
constexpr Work refutation_per_triple = 5'000;
constexpr Work states_beyond_refutation = 64;
/// Enough for all cycles among 18 states.
constexpr Work counting_forced_cycles = 10'000'000;
/// Beyond so many cycles only dense graphs are left, and it pays to count the best one.
constexpr std::uint64_t last_doubled_cycle_bound = 128;
/// Presolving gets twice the work so far, and at least this.
constexpr Work least_presolving = 500'000;
/// With less, not even a small game between two obligations gets solved.
constexpr Work least_for_conflict_games = 100'000;
/// There are quadratically many such games, so one that is not small is given up.
constexpr Work one_conflict_game = 300'000;
/// Once the work has passed this, presolving goes on whenever a hard question has doubled it.
constexpr Work before_presolving_again = 2'000'000;
/// A graph with too many cycles is thinned edge by edge, which only makes its clause shorter.
constexpr Work thinning_per_edge = 500'000;
/// A few milliseconds, which expose an outside solver that says "unsatisfiable" to everything.
constexpr Work doubting_a_refutation = 500'000;

// From a machine to gates.

/// The search for a part's encoding may spend this multiple of the plain way's work. The floor and
/// the ceiling are for the whole controller.
constexpr Work encoding_search_factor = 16;
constexpr Work encoding_search_floor = 40'000;
constexpr Work encoding_search_ceiling = 4'000'000;
/// No draft may cost more than this for each gate that it could save.
constexpr Work encoding_search_per_gate = 3'000;
/// A draft that takes so many times the work of the best one is unlikely to be smaller.
constexpr Work draft_over_best = 8;

// Fewest gates.

/// A cover has no more products than its diagram has paths, and factoring is quadratic in them.
constexpr std::size_t paths_for_a_cover = 1000;
/// Local search alone gets a smaller circuit to its minimum, so no other draft is asked for.
constexpr std::size_t size_worth_a_second_draft = 12;
/// A controller in so many parts has its requirements apart already, as a symbolic draft would.
constexpr std::size_t parts_that_need_no_draft = 200;
/// The second draft may take four times the work so far, but no more than these allow.
constexpr Work least_for_a_draft = 1'600'000;
constexpr Work draft_per_gate = 4'000;
/// The reverse order gains only where its BDDs are no larger than the circuit.
constexpr Work reversal_per_gate = 400;
/// That draft has no witness, so its check may take far longer than the first one did.
constexpr Work checking_a_reversal = 10'000'000;
/// One step of local search costs the size of the circuit, so a brief search gains nothing here.
constexpr std::size_t size_beyond_brief_search = 600;
/// Random plays seldom see a timer end, so the model checker must find most faults there.
constexpr std::size_t size_beyond_search_with_timers = 250;
/// The brief search gets the first of these, the second for each gate, and a sixteenth of the work
/// so far, up to the most. It ends sooner without a gain.
constexpr Work brief_gate_search = 600'000;
constexpr Work gate_search_per_gate = 250'000;
constexpr Work most_for_gate_search = 90'000'000;
constexpr Work patience_per_gate = 64'000;
/// Random plays between the steps of that search: some thousands, whatever the size.
constexpr Work testing_per_gate = 2'000;
/// Proofs get most of the work once the bounds are so close, since each size takes several times
/// as long as the one before.
constexpr std::size_t provable_gap = 4;

}  // namespace effort
}  // namespace minsynth
