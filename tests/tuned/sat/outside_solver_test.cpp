#include "tuned/sat/outside_solver.h"

#include <gtest/gtest.h>

#include "platform/process.h"
#include "platform/shares.h"

#if !defined(MINSYNTH_MINIMAL) && defined(__unix__)
#include <unistd.h>

#include <array>
#include <csignal>

namespace minsynth {
namespace {

/// A solver for (1 or 2) and not 1 that is played by a shell script, to which the file is $0.
std::unique_ptr<IncrementalSolver> scripted_solver(const std::string& script) {
  auto solver = make_outside_solver({"sh", "-c", script});
  const Literal first = solver->new_variable();
  const Literal second = solver->new_variable();
  solver->add_clause({first, second});
  solver->add_clause({~first});
  return solver;
}

std::string solver_complaint(IncrementalSolver& solver, const Budget& budget = Budget()) {
  try {
    solver.solve(budget);
  } catch (const Error& error) {
    return error.what();
  }
  return "none";
}

/// A pipe that every process started meanwhile inherits, so that it ends only when they all have.
class DescendantWatch {
 public:
  DescendantWatch() { EXPECT_EQ(pipe(ends_.data()), 0); }

  /// Waits, and returns what they wrote to it.
  std::string last_words() {
    close(ends_[1]);
    std::string words;
    for (char c = 0; read(ends_[0], &c, 1) == 1;) words += c;
    close(ends_[0]);
    return words;
  }
  /// A command that reports itself if it lives for some seconds.
  std::string straggler() const {
    return "(sleep 5; echo survived >/dev/fd/" + std::to_string(ends_[1]) + ") & ";
  }

 private:
  std::array<int, 2> ends_{};
};

TEST(OutsideSolver, GetsTheFormulaAndGivesTheModel) {
  const auto solver = scripted_solver(
      R"sh(test "$(tr '\n' / <"$0")" = 'p cnf 2 3/1 2 0/-1 0/2 0/' &&
           printf 'c hello\ns SATISFIABLE\r\nv -1\nv 2 0\n' && exit 10)sh");
  ASSERT_TRUE(solver->solve({Literal::from_dimacs(2)}, Share(Budget(), 1)));
  EXPECT_TRUE(solver->value(Literal::from_dimacs(-1)));
  EXPECT_TRUE(solver->value(Literal::from_dimacs(2)));
}

TEST(OutsideSolver, RefutesUnderAssumptions) {
  const std::vector<Literal> assumptions{Literal::from_dimacs(-2)};
  const auto solver = scripted_solver("echo s UNSATISFIABLE; exit 20");
  EXPECT_FALSE(solver->solve(assumptions, Budget()));
  EXPECT_THROW(scripted_solver("echo s SATISFIABLE; echo v -1 2 0")->solve(assumptions, Budget()),
               InputError);
}

TEST(OutsideSolver, NamesEachWayOfFailing) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"kill -9 $$", "was ended by signal 9"},
      {"echo a >&2; echo no licence >&2; exit 1",
       "exited with code 1 and printed no 's' line; it said 'no licence'"},
      {"echo s PERHAPS", "answered 'PERHAPS'"},
      {"echo s SATISFIABLE; echo s UNSATISFIABLE", "gave two different answers"},
      {"echo s UNSATISFIABLE; exit 10", "answered 'UNSATISFIABLE' but exited with code 10"},
      {"echo s UNSATISFIABLE", "answered 'UNSATISFIABLE', but the formula has a model"},
      {"echo s SATISFIABLE; echo v 1 2 0",
       "answered 'SATISFIABLE', but its model does not satisfy the formula"},
      {"echo s SATISFIABLE", "answered 'SATISFIABLE', but its model does not satisfy the formula"},
      {"echo v -3 0", "printed '-3' in its model, which is no literal of the formula"},
      {"echo v 2x 0", "printed '2x' in its model, which is no literal of the formula"},
  };
  for (const auto& [script, complaint] : cases) {
    EXPECT_EQ(solver_complaint(*scripted_solver(script)), "the SAT solver 'sh' " + complaint);
  }
  EXPECT_EQ(solver_complaint(*make_outside_solver({"no such solver; true"})),
            "cannot run 'no such solver; true': No such file or directory");
}

TEST(OutsideSolver, AHangingSolverIsEndedWithItsChildren) {
  DescendantWatch watch;
  Budget::Limits limits;
  limits.seconds = 0.1;
  EXPECT_EQ(solver_complaint(*scripted_solver(watch.straggler() + "wait"), Budget(limits)),
            "the time limit was reached before the SAT solver 'sh' answered");
  EXPECT_EQ(watch.last_words(), "");
}

TEST(Process, PassesLargeTextsAndEndsWhatTheProgramLeftRunning) {
  DescendantWatch watch;
  const std::string text(1U << 20U, 'x');
  const ProcessResult result =
      run_process({"sh", "-c", watch.straggler() + "cat; exit 7"}, text, Budget());
  EXPECT_EQ(result.exit_code, 7);
  EXPECT_TRUE(result.output == text);
  EXPECT_EQ(watch.last_words(), "");
}

TEST(ProcessDeathTest, NothingSurvivesIfWeAreKilled) {
  DescendantWatch watch;
  EXPECT_EXIT(run_process({"sh", "-c", watch.straggler() + "kill -9 $PPID; wait"}, "", Budget()),
              testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(watch.last_words(), "");
}

}  // namespace
}  // namespace minsynth

#else

TEST(Process, IsRefusedWhereThereAreNone) {
  if (minsynth::can_run_processes()) GTEST_SKIP();
  EXPECT_THROW(minsynth::run_process({"true"}, "", minsynth::Budget()), minsynth::InputError);
}

#endif
