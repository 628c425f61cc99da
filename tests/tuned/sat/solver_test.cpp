#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <sstream>

#include "platform/shares.h"
#include "support/proof_checker.h"
#include "tuned/sat/cdcl.h"
#include "tuned/sat/team.h"

namespace minsynth {
namespace {

const std::vector<bool SatOptions::*>& sat_switches() {
  static const std::vector<bool SatOptions::*> switches{
      &SatOptions::minimize,    &SatOptions::restart, &SatOptions::reduce,
      &SatOptions::save_phases, &SatOptions::subsume, &SatOptions::eliminate,
      &SatOptions::bump_reasons};
  return switches;
}

/// Goes through: each switch off, all off, and twice all on. Periodic work comes very often.
SatOptions options_of_round(std::size_t round) {
  SatOptions options;
  options.interval = 1 + static_cast<std::uint32_t>(round % 3);
  const std::size_t count = sat_switches().size();
  const std::size_t choice = round % (count + 3);
  for (std::size_t next = 0; next < count; ++next) {
    options.*sat_switches()[next] = choice != next && choice != count;
  }
  return options;
}

std::vector<Literal> random_literals(std::mt19937& random, std::size_t variables,
                                     std::size_t count) {
  std::vector<Literal> literals;
  while (literals.size() < count) literals.emplace_back(random() % (2 * variables));
  return literals;
}

/// Clauses of three and four literals, about as many as make half of the formulas satisfiable.
/// Some are split in two by a helper variable, which gives elimination something to do.
Cnf random_cnf(std::mt19937& random, std::size_t variables, std::size_t helpers) {
  Cnf cnf;
  while (cnf.variable_count() < variables) cnf.new_variable();
  for (std::size_t count = 0; count < 11 * variables / 2; ++count) {
    std::vector<Literal> clause = random_literals(random, variables, count % 3 == 0 ? 4 : 3);
    if (count < helpers) {
      const Literal helper = cnf.new_variable();
      cnf.add_clause({~helper, clause[0], clause[1]});
      clause[0] = clause[1] = helper;
    }
    cnf.add_clause(clause);
  }
  return cnf;
}

Cnf pigeonhole_cnf(std::size_t pigeons, std::size_t holes) {
  Cnf cnf;
  std::vector<std::vector<Literal>> sits(pigeons);
  for (std::size_t pigeon = 0; pigeon < pigeons; ++pigeon) {
    for (std::size_t hole = 0; hole < holes; ++hole) {
      sits[pigeon].push_back(cnf.new_variable());
      for (std::size_t other = 0; other < pigeon; ++other) {
        cnf.add_clause({~sits[pigeon][hole], ~sits[other][hole]});
      }
    }
    cnf.add_clause(sits[pigeon]);
  }
  return cnf;
}

/// The assignments that satisfy all clauses so far, each as a bit mask.
class AllModels {
 public:
  explicit AllModels(std::size_t variables) {
    for (std::uint32_t mask = 0; mask < 1U << variables; ++mask) masks_.push_back(mask);
  }
  void add_clause(LiteralSpan clause) {
    const std::uint32_t positive = bits(clause, false);
    const std::uint32_t negative = bits(clause, true);
    const auto fails = [&](std::uint32_t mask) {
      return ((mask & positive) | (~mask & negative)) == 0;
    };
    masks_.erase(std::remove_if(masks_.begin(), masks_.end(), fails), masks_.end());
  }
  bool any_with(LiteralSpan assumptions) const {
    const std::uint32_t positive = bits(assumptions, false);
    const std::uint32_t negative = bits(assumptions, true);
    return std::any_of(masks_.begin(), masks_.end(), [&](std::uint32_t mask) {
      return ((~mask & positive) | (mask & negative)) == 0;
    });
  }

 private:
  static std::uint32_t bits(LiteralSpan literals, bool negated) {
    std::uint32_t mask = 0;
    for (const Literal literal : literals) {
      if (literal.negated() == negated) mask |= 1U << literal.variable().index();
    }
    return mask;
  }

  std::vector<std::uint32_t> masks_;
};

SatModel model_of(const IncrementalSolver& solver) {
  SatModel model(solver.variable_count());
  for (const SatVariable variable : model.ids()) {
    model[variable] = solver.value(Literal::of(variable));
  }
  return model;
}

/// Solves, and checks a model against `cnf` and the assumptions.
bool solve_and_check(IncrementalSolver& solver, const Cnf& cnf,
                     const std::vector<Literal>& assumptions) {
  if (solver.solve(assumptions, Budget())) {
    EXPECT_TRUE(cnf.satisfied_by(model_of(solver), Budget()));
    for (const Literal literal : assumptions) EXPECT_TRUE(solver.value(literal));
    return true;
  }
  return false;
}

/// Solves `cnf`, and checks the model or the proof.
bool solve_with_evidence(const Cnf& cnf, SatOptions options, ProofFormat format) {
  std::ostringstream proof;
  options.proof = &proof;
  options.proof_format = format;
  TunedSolver solver(options);
  cnf.copy_to(solver, Budget());
  if (solve_and_check(solver, cnf, {})) return true;
  PlainProofChecker checker(cnf);
  EXPECT_TRUE(format == ProofFormat::lrat ? checker.accepts_lrat(proof.str())
                                          : checker.accepts_drat(proof.str()));
  return false;
}

bool is_satisfiable_afresh(const Cnf& cnf) {
  TunedSolver solver;
  cnf.copy_to(solver, Budget());
  return solver.solve(Budget());
}

Cnf cnf_of_numbers(const std::vector<std::vector<int>>& clauses) {
  Cnf cnf;
  while (cnf.variable_count() < 3) cnf.new_variable();
  for (const std::vector<int>& numbers : clauses) {
    std::vector<Literal> clause(numbers.size());
    std::transform(numbers.begin(), numbers.end(), clause.begin(), Literal::from_dimacs);
    cnf.add_clause(clause);
  }
  return cnf;
}

TEST(IncrementalSolver, DecidesDegenerateFormulas) {
  for (const ProofFormat format : {ProofFormat::drat, ProofFormat::lrat}) {
    const auto solve = [&](const std::vector<std::vector<int>>& clauses) {
      return solve_with_evidence(cnf_of_numbers(clauses), {}, format);
    };
    EXPECT_TRUE(solve({}));
    EXPECT_TRUE(solve({{1, -1}, {2, 2}}));
    EXPECT_FALSE(solve({{1, 2}, {}, {3}}));
    EXPECT_FALSE(solve({{1}, {-1}}));
    EXPECT_FALSE(solve({{1, 1}, {-1, 2, -1}, {-2, -2, -1}}));
    EXPECT_FALSE(solve({{-1, 2}, {-2, 3}, {-3, -1}, {1}}));
  }
}

TEST(IncrementalSolver, AgreesWithBruteForceWhileClausesAndAssumptionsChange) {
  std::mt19937 random(1);
  for (std::size_t round = 0; round < 300; ++round) {
    const std::size_t variables = 6 + round % 7;
    TunedSolver solver(options_of_round(round));
    Cnf cnf;
    while (cnf.variable_count() < variables) ASSERT_EQ(cnf.new_variable(), solver.new_variable());
    AllModels models(variables);
    while (models.any_with({})) {
      for (int count = 0; count < 4; ++count) {
        const auto clause = random_literals(random, variables, 3 + random() % 2);
        solver.add_clause(clause);
        cnf.add_clause(clause);
        models.add_clause(clause);
      }
      const auto assumptions = random_literals(random, variables, random() % 4);
      const bool satisfiable = solve_and_check(solver, cnf, assumptions);
      ASSERT_EQ(satisfiable, models.any_with(assumptions));
    }
  }
}

TEST(IncrementalSolver, BacksEachAnswerWithAModelOrAProof) {
  std::mt19937 random(2);
  constexpr std::size_t rounds = 240;
  std::size_t satisfiable = 0;
  for (std::size_t round = 0; round < rounds; ++round) {
    const bool drat = round % 7 == 0;
    const Cnf cnf = random_cnf(random, drat ? 30 : 30 + round % 40, round % 50);
    const ProofFormat format = drat ? ProofFormat::drat : ProofFormat::lrat;
    if (solve_with_evidence(cnf, options_of_round(round), format)) ++satisfiable;
  }
  EXPECT_GT(satisfiable, rounds / 5);
  EXPECT_LT(satisfiable, rounds - rounds / 5);
}

TEST(IncrementalSolver, ProvesThePigeonholePrinciple) {
  EXPECT_TRUE(solve_with_evidence(pigeonhole_cnf(7, 7), {}, ProofFormat::lrat));
  EXPECT_FALSE(solve_with_evidence(pigeonhole_cnf(7, 6), {}, ProofFormat::lrat));
  for (std::size_t round = 0; round < sat_switches().size() + 3; ++round) {
    const SatOptions options = options_of_round(round);
    EXPECT_FALSE(solve_with_evidence(pigeonhole_cnf(6, 5), options, ProofFormat::lrat));
    EXPECT_FALSE(solve_with_evidence(pigeonhole_cnf(5, 4), options, ProofFormat::drat));
  }
}

TEST(IncrementalSolver, TheProofCheckersRefuseWrongProofs) {
  const Cnf cnf = cnf_of_numbers({{1, 2}, {1, -2}, {-1, 2}, {-1, -2}});
  EXPECT_TRUE(PlainProofChecker(cnf).accepts_lrat("5 1 0 1 2 0\n6 0 5 3 4 0\n"));
  EXPECT_FALSE(PlainProofChecker(cnf).accepts_lrat("5 1 0 1 0\n6 0 5 3 4 0\n"));
  EXPECT_FALSE(PlainProofChecker(cnf).accepts_lrat("5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n"));
  EXPECT_TRUE(PlainProofChecker(cnf).accepts_drat("1 0\n0\n"));
  EXPECT_FALSE(PlainProofChecker(cnf).accepts_drat("0\n"));
  EXPECT_FALSE(PlainProofChecker(cnf).accepts_drat("1 0\nd 2 -1 0\n0\n"));
}

TEST(IncrementalSolver, RestoresEliminatedVariablesWhenTheyAreMentioned) {
  std::mt19937 random(3);
  std::size_t restorations = 0;
  for (std::size_t round = 0; round < 90; ++round) {
    Cnf cnf = random_cnf(random, 40, 60);
    TunedSolver solver(options_of_round(round));
    cnf.copy_to(solver, Budget());
    while (solve_and_check(solver, cnf, {})) {
      const std::size_t eliminated = solver.eliminated_variables();
      const auto clause = random_literals(random, cnf.variable_count(), 2);
      solver.add_clause(clause);
      cnf.add_clause(clause);
      const auto assumptions = random_literals(random, cnf.variable_count(), 2);
      if (!solve_and_check(solver, cnf, assumptions)) {
        Cnf assumed = cnf;
        for (const Literal literal : assumptions) assumed.add_clause({literal});
        ASSERT_FALSE(is_satisfiable_afresh(assumed));
      }
      if (solver.eliminated_variables() < eliminated) ++restorations;
    }
    ASSERT_FALSE(is_satisfiable_afresh(cnf));
  }
  EXPECT_GT(restorations, 100U);
}

/// Calls `solve` with budgets from `next_budget` until it answers. Returns the number of calls.
template <class NextBudget>
std::size_t refute_in_slices(IncrementalSolver& solver, NextBudget next_budget) {
  for (std::size_t calls = 1;; ++calls) {
    try {
      EXPECT_FALSE(solver.solve(next_budget()));
      return calls;
    } catch (const LimitReached&) {
      continue;
    }
  }
}

TEST(IncrementalSolver, TakesTheSameCourseHoweverTheWorkIsSliced) {
  const Cnf cnf = pigeonhole_cnf(8, 7);
  TunedSolver whole;
  TunedSolver sliced;
  cnf.copy_to(whole, Budget());
  cnf.copy_to(sliced, Budget());
  EXPECT_FALSE(whole.solve(Budget()));
  EXPECT_GT(refute_in_slices(sliced, [] { return Share(Budget(), 1); }), 20U);
  EXPECT_EQ(sliced.conflicts(), whole.conflicts());
}

TEST(IncrementalSolver, SurvivesInterruptionsInEveryPhase) {
  const Cnf cnf = pigeonhole_cnf(8, 7);
  std::ostringstream proof;
  SatOptions options;
  options.interval = 100;
  options.proof = &proof;
  options.proof_format = ProofFormat::lrat;
  TunedSolver solver(options);
  cnf.copy_to(solver, Budget());
  Budget::Limits limits;
  limits.interrupted = [] { return true; };
  EXPECT_GT(refute_in_slices(solver, [&] { return Budget(limits); }), 20U);
  EXPECT_TRUE(PlainProofChecker(cnf).accepts_lrat(proof.str()));
}

TEST(IncrementalSolver, RefusesMisuse) {
  TunedSolver solver;
  EXPECT_THROW(solver.solve({Literal()}, Budget()), SelfCheckFailed);

  std::ostringstream proof;
  SatOptions options;
  options.proof = &proof;
  options.proof_format = ProofFormat::lrat;
  TunedSolver proving(options);
  cnf_of_numbers({{-1, 2}, {1}}).copy_to(proving, Budget());
  EXPECT_TRUE(proving.solve(Budget()));
  EXPECT_THROW(proving.add_clause({}), SelfCheckFailed);
}

std::unique_ptr<IncrementalSolver> team_for(const Cnf& cnf, unsigned jobs, std::ostream* proof) {
  SatOptions options;
  options.jobs = jobs;
  options.proof = proof;
  options.proof_format = ProofFormat::lrat;
  options.work_per_round = 500;
  options.interval = 20;
  auto team = make_sat_solver(options);
  cnf.copy_to(*team, Budget());
  return team;
}

TEST(SolverTeam, AgreesWithOneSolverAndWritesOneProof) {
  std::mt19937 random(5);
  int refuted = 0;
  for (unsigned round = 0; round < 60; ++round) {
    const Cnf cnf = round == 0 ? pigeonhole_cnf(7, 6) : random_cnf(random, 70, 20);
    std::ostringstream proof;
    const auto team = team_for(cnf, 2 + round % 3, &proof);
    const bool satisfiable = team->solve(Budget());
    ASSERT_EQ(satisfiable, team_for(cnf, 1, nullptr)->solve(Budget())) << "round " << round;
    if (satisfiable) {
      SatModel model;
      while (model.size() < cnf.variable_count())
        model.add(team->value(Literal::of(SatVariable(model.size()))));
      EXPECT_TRUE(cnf.satisfied_by(model, Budget())) << "round " << round;
    } else {
      ++refuted;
      EXPECT_TRUE(PlainProofChecker(cnf).accepts_lrat(proof.str())) << "round " << round;
    }
  }
  EXPECT_GE(refuted, 10);
  EXPECT_LE(refuted, 50);
}

TEST(SolverTeam, TakesAssumptionsAndClausesAndCanBeResumed) {
  std::mt19937 random(6);
  for (unsigned round = 0; round < 20; ++round) {
    Cnf cnf;
    while (cnf.variable_count() < 70) cnf.new_variable();
    for (int count = 0; count < 260; ++count) cnf.add_clause(random_literals(random, 70, 3));
    const auto team = team_for(cnf, 2 + round % 2, nullptr);
    const auto alone = team_for(cnf, 1, nullptr);
    for (int question = 0; question < 12; ++question) {
      const std::vector<Literal> assumptions = random_literals(random, 70, random() % 3);
      bool answer = false;
      while (limit_met_by([&] { answer = team->solve(assumptions, Share(Budget(), 1000)); })) {
      }
      ASSERT_EQ(answer, alone->solve(assumptions, Budget())) << "round " << round;
      const std::vector<Literal> clause = random_literals(random, 70, 3);
      team->add_clause(clause);
      alone->add_clause(clause);
    }
  }
}

TEST(SolverTeam, ExportedCubesCoverAllAssignments) {
  const std::vector<SatCube> cubes = cubes_for(pigeonhole_cnf(10, 9), 6, Budget());
  EXPECT_EQ(cubes.size(), 6U);
  Cnf outside = pigeonhole_cnf(10, 9);
  outside.remove_clauses();
  for (SatCube cube : cubes) {
    for (Literal& literal : cube) literal = ~literal;
    outside.add_clause(cube);
  }
  EXPECT_FALSE(team_for(outside, 1, nullptr)->solve(Budget()));
  EXPECT_EQ(cubes_for(pigeonhole_cnf(3, 2), 6, Budget()), std::vector<SatCube>(1));
}

}  // namespace
}  // namespace minsynth
