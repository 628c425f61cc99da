/// The symbolic solver: from a formula to either player's circuit, without listing a state.
///
/// The formula becomes a monitor (monitor/monitor.h), the game on that gives a plan
/// (symbolic/game.h), and the plan becomes gates (symbolic/extractor.h). Lenient games go
/// round this in a loop: each that the system wins is played anew, with more offences heeded.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "model/specification.h"
#include "tuned/circuit/registers.h"
#include "tuned/solve/solver.h"

namespace minsynth {

enum class SymbolicGames {
  exact,
  /// Time is abstracted, so the result is only a guess (monitor/untimed.h).
  untimed,
  /// They overlook offences (symbolic/refinement.h), so only the environment's win counts.
  lenient,
};

/// Its controller is a circuit alone.
class SymbolicSolver : public Solver {
 public:
  /// With `reduces`, more work goes into making the circuit small.
  SymbolicSolver(Specification spec, bool reduces, const Budget& budget,
                 SymbolicGames games = SymbolicGames::exact);
  ~SymbolicSolver() override;

  std::optional<Strategy> solve() override;
  /// The first half of that, without the circuit.
  std::optional<Player> winner();

  /// The same in one call. If a limit strikes while the circuit is being made smaller, the result
  /// is the one before.
  std::optional<Strategy> solve_at_once();

 private:
  struct Progress;

  void start_game();
  bool overlooks_enough() const;
  bool play_games();
  bool heed_more();
  void build_circuit();

  Specification spec_;
  bool reduces_;
  Share budget_;
  SymbolicGames games_;
  std::vector<SignalId> first_order_;
  /// The events of the offences that a lenient game heeds. Each monitor has the same wires for
  /// them.
  std::set<Wire> heeded_;
  std::unique_ptr<Progress> progress_;
};

}  // namespace minsynth
