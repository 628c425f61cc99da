/// One hard question on several threads: cube and conquer (Heule, Kullmann, Wieringa and Biere
/// 2011), with the cubes made as they are needed (Zhang, Bonacina and Hsiang 1996).
///
/// A *cube* is a list of further assumptions. Each member of the team is a solver with all clauses
/// and one cube. If one has none, it takes half of another's, which is split on a variable that
/// matters much there. Between rounds, the members tell each other their best learnt clauses.
///
/// Invariant: the cubes that are open and those that are refuted cover all assignments. Each
/// refutation is a clause, so once none is open, those of the cubes that were split follow by unit
/// propagation, and the last is the answer. That makes one proof.
///
/// A round is an amount of counted work, so the same number of jobs gives the same result.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <sstream>
#include <vector>

#include "tuned/sat/cdcl.h"

namespace minsynth {

using SatCube = std::vector<Literal>;

class SolverTeam final : public IncrementalSolver {
 public:
  explicit SolverTeam(const SatOptions& options);

  Literal new_variable() override { return unsent_.new_variable(); }
  std::size_t variable_count() const override { return unsent_.variable_count(); }
  std::size_t clause_count() const override { return clause_count_; }

  using IncrementalSolver::solve;
  /// `budget` pays for the busiest member of each round.
  bool solve(const std::vector<Literal>& assumptions, const Budget& budget) override;
  bool value(Literal literal) const override { return members_[finder_].solver.value(literal); }

 private:
  struct Member {
    explicit Member(SatOptions options);

    /// Its lines of this round.
    std::ostringstream proof;
    TunedSolver solver;
    /// With the assumptions in front.
    std::optional<SatCube> cube;
    /// Of this round.
    std::optional<bool> answer;
    Work work = 0;
  };

  void receive(LiteralSpan clause) override;
  void start_on(const std::vector<Literal>& assumptions);
  void hand_out_cubes();
  void play_round(const Budget& budget);
  void continue_proof(std::size_t member);
  void merge_proofs();
  void pass_on(const SharedClause& clause, const Member* author);

  std::ostream* proof_;
  Work work_per_round_;
  ProofId last_id_ = 0;
  std::deque<Member> members_;
  /// The first member gets each clause at once, and the others when they are needed.
  Cnf unsent_;
  std::size_t clause_count_ = 0;

  /// The assumptions of the question, unless it has been answered or has changed.
  std::optional<SatCube> question_;
  /// It has outlasted a round.
  bool is_hard_ = false;
  Work unpaid_ = 0;
  /// The cubes that have been split, each before its halves.
  std::vector<SatCube> split_;
  std::size_t finder_ = 0;
};

/// `count` cubes that cover all assignments, for solving `cnf` in pieces. Fewer if it is easy.
std::vector<SatCube> cubes_for(const Cnf& cnf, std::size_t count, const Budget& budget);

}  // namespace minsynth
