#include "certify/audited_folder.h"
#include "certify/certificate_text.h"
#include "platform/shares.h"
#include "support/random_formula.h"
#include "support/specs_with_memory.h"
#include "tuned/sat/cnf.h"

namespace minsynth {
namespace {

Specification two_step_delay() {
  return spec_of("G(a <-> X X x)", "a", "x");
}

TEST(Certificate, HoldsForEachEngineVerdictAndSemantics) {
  for (const Engine engine : {Engine::automatic, Engine::game, Engine::bounded, Engine::cycle}) {
    Specification copy = spec_of("G(a <-> x) & G(b -> F y) & G F !y", "a,b", "x,y");
    EXPECT_TRUE(AuditedFolder(copy, engine).holds("realizable"));
    copy.semantics = Semantics::moore;
    EXPECT_TRUE(AuditedFolder(copy, engine).holds("unrealizable"));
    EXPECT_TRUE(AuditedFolder(spec_of("G(x <-> X a)", "a", "x"), engine).holds("unrealizable"));
  }
}

TEST(Certificate, ProvesBothMinima) {
  const AuditedFolder folder(two_step_delay());
  EXPECT_TRUE(folder.says(
      "states 4: holds\ncycles 6: holds\nminimal-states: holds\nminimal-cycles: holds\n", 0));
}

TEST(Certificate, HoldsForRandomSpecifications) {
  const Specification blank = spec_of("true", "a,b", "x,y");
  const Formula remember = formula_in(blank, "G(a -> X x) & G F !y");
  RandomLtl random(*blank.store, 4, 11);
  for (int round = 0; round < 40; ++round) {
    Specification spec = with_formula(blank, remember & always(random.formula(8)));
    spec.semantics = round % 2 == 0 ? Semantics::mealy : Semantics::moore;
    EXPECT_TRUE(AuditedFolder(spec).says(": holds", 0)) << round;
  }
}

TEST(Certificate, ListsFewOfTheLettersOfManyInputs) {
  std::string inputs = "i0";
  std::string all = "i0";
  for (int k = 1; k < 40; ++k) {
    inputs += ",i" + std::to_string(k);
    all += " & i" + std::to_string(k);
  }
  const AuditedFolder folder(spec_of("G((" + all + ") <-> X x)", inputs, "x"));
  EXPECT_TRUE(folder.holds("minimal-cycles"));
}

TEST(Certificate, SpellsAnyName) {
  const AuditedFolder folder(spec_of(R"(G("a b%" <-> X "G"))", R"("a b%")", "G"));
  EXPECT_TRUE(folder.says(R"(G ( "a%20b%25" <-> X "G" ))", 0));
}

TEST(Certificate, ProvesTheEnvironmentsMachineMinimal) {
  const Specification spec = spec_of("!G(x <-> X a)", "a", "x");
  Outcome outcome = AuditedFolder::outcome_of(dual(spec));
  outcome.verdict = Verdict::unrealizable;
  const AuditedFolder folder;
  write_certificate(folder.path(), spec, outcome, Budget());
  EXPECT_TRUE(folder.holds("minimal-cycles"));
}

TEST(Certificate, LeavesOutWhatTheBudgetCannotProve) {
  const Specification spec = two_step_delay();
  const Share spent(Budget(), 0);
  spent.cancel();
  const AuditedFolder folder;
  const CertificateReport report =
      write_certificate(folder.path(), spec, AuditedFolder::outcome_of(spec), spent);
  EXPECT_EQ(report.claims, (std::vector<std::string>{"realizable", "states 4", "cycles 6"}));
  // The two minima, and the evidence.
  EXPECT_EQ(report.omissions.size(), 3U);
  EXPECT_TRUE(folder.holds("cycles 6"));
}

TEST(Certificate, IsWholeWhereverTheBudgetEnds) {
  const Specification spec = two_step_delay();
  const Outcome outcome = AuditedFolder::outcome_of(spec);
  const AuditedFolder folder;
  std::size_t omissions = 2;
  for (Work allowance = 1000; omissions > 0; allowance *= 2) {
    const Share budget(Budget(), allowance);
    omissions = write_certificate(folder.path(), spec, outcome, budget).omissions.size();
    EXPECT_TRUE(folder.holds("realizable")) << allowance;
  }
}

TEST(Certificate, AFalseMinimumFailsTheSelfCheckAndWritesNothing) {
  const Specification easy = spec_of("G(a -> X X x)", "a", "x");
  Outcome outcome = AuditedFolder::outcome_of(two_step_delay());
  const AuditedFolder folder;
  outcome.cycles_minimal = false;
  EXPECT_THROW(write_certificate(folder.path(), easy, outcome, Budget()), SelfCheckFailed);
  std::swap(outcome.states_minimal, outcome.cycles_minimal);
  EXPECT_THROW(write_certificate(folder.path(), easy, outcome, Budget()), SelfCheckFailed);
  EXPECT_FALSE(std::filesystem::exists(folder.path()));
}

bool has_file(const AuditedFolder& folder, const std::string& name) {
  return std::filesystem::exists(folder.path() + '/' + name);
}

TEST(Certificate, LargeMinimaRestOnSeparatedHistories) {
  for (const Specification& spec :
       {spec_of("(F a & F b & F c) <-> G F x", "a,b,c", "x"), arbiter_of(9),
        spec_of("G b -> G(a <-> X X X x)", "a,b", "x"), spec_of("G(a <-> X[7] x)", "a", "x")}) {
    const AuditedFolder folder(spec);
    EXPECT_TRUE(folder.holds("minimal-states"));
    EXPECT_TRUE(folder.holds("minimal-cycles"));
    EXPECT_TRUE(has_file(folder, "separation.txt"));
    EXPECT_FALSE(has_file(folder, "fewer-states.lrat") || has_file(folder, "fewer-cycles.lrat"));
  }
}

TEST(Certificate, WithoutSeparationATeamWritesRefutations) {
  const Specification spec = arbiter_of(7);
  SynthesisOptions options;
  options.jobs = 2;
  options.bounded.speedups.separation = false;
  const AuditedFolder folder;
  write_certificate(folder.path(), spec, AuditedFolder::outcome_of(spec), Budget(), options);
  EXPECT_TRUE(folder.holds("minimal-states"));
  EXPECT_TRUE(has_file(folder, "fewer-states.lrat"));
}

/// The machine is the complete graph on 13 states, which has 1,421,542,641 cycles.
TEST(Certificate, ClaimsNoNumberOfCyclesThatTheAuditorCannotCount) {
  const AuditedFolder folder(
      spec_of("G(!(a & b) | !c & !d) -> G((a <-> X w) & (b <-> X x) & (c <-> X y) & (d <-> X z))",
              "a,b,c,d", "w,x,y,z"));
  EXPECT_TRUE(folder.holds("states 13"));
  EXPECT_TRUE(folder.holds("minimal-cycles"));
  EXPECT_EQ(folder.read("claims.txt").find("claim cycles"), std::string::npos);
}

TEST(Certificate, TheAuditorGeneratesTheSameClauses) {
  const Specification spec =
      spec_of("G F b -> G(a <-> X x) & G(a -> F y) & G(y -> X !y) & !y", "a,b", "x,y");
  const Outcome outcome = AuditedFolder::outcome_of(spec);
  const Machine& machine = outcome.controller->parts.front();
  const std::uint64_t cycles = count_cycles(state_graph(machine), Budget());
  const AuditedFolder folder;
  write_certificate(folder.path(), spec, outcome, Budget());

  const Refutation refutation =
      RefutationSearch(spec, false, machine, 1, Budget()).refute(machine.size(), cycles - 1);
  folder.write("fewer-cycles.txt",
               CertificateText(spec, Budget()).refutation_file(refutation, Budget()));
  Cnf cnf;
  NamedClauses clauses(cnf, Budget());
  encode_canonically(refutation.problem, clauses);
  std::ostringstream text;
  text << "p cnf " << cnf.variable_count() << ' ' << cnf.clause_count() << '\n';
  for (std::size_t position = 0; position < cnf.clause_count(); ++position) {
    for (const Literal literal : cnf.clause(position)) text << literal.dimacs() << ' ';
    text << "0\n";
  }
  EXPECT_EQ(folder.audit("--dimacs fewer-cycles"), text.str() + "exit 0\n");
}

TEST(GoalPieces, AddUpToTheGoal) {
  FormulaStore store;
  RandomLtl random(store, 3, 3);
  std::size_t divided = 0;
  for (int round = 0; round < 600; ++round) {
    const Formula formula = random.formula(14);
    const bool negated = round % 2 == 0;
    GoalPieces pieces(formula, negated, Budget());
    std::vector<Formula> all;
    for (std::size_t k = 0; k < pieces.size(); ++k) all.push_back(pieces[k].formula);
    if (all.size() > 1) ++divided;
    for (int word = 0; word < 8; ++word) {
      const Lasso lasso = random.lasso();
      EXPECT_EQ(holds(store.all_of(all), lasso), holds(formula, lasso) != negated) << round;
    }
  }
  EXPECT_GT(divided, 100U);
}

TEST(FormulaTokens, RefusesAFormulaThatSharingKeptShort) {
  FormulaStore store;
  Formula formula = store.signal(SignalId(0));
  for (int level = 0; level < 80; ++level) formula = until(formula, next(formula));
  EXPECT_THROW(FormulaTokens(formula, Budget()), LimitReached);
}

}  // namespace
}  // namespace minsynth
