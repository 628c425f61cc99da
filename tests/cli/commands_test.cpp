/// The contract of docs/cli.md: what each command prints, and its exit code.
#include <sstream>

#include "cli/shell.h"

namespace minsynth {
namespace {

using Synth = Shell;
using Commands = Shell;
using Usage = Shell;

TEST_F(Synth, PrintsTheVerdictThenTheMachineAndSummarizesOnStandardError) {
  const ShellResult result = sh("minsynth specs/arbiter.tlsf --engine cycle");
  EXPECT_EQ(result.code, 0);
  EXPECT_EQ(result.out.rfind("REALIZABLE\nHOA: v1\n", 0), 0U);
  EXPECT_PRED2(mentions, result.out, "Acceptance: 0 t\n");
  EXPECT_PRED2(mentions, result.out, "controllable-AP:");
  EXPECT_EQ(result.err, "2 states (minimal); 1 cycle (minimal); verified\n");
  EXPECT_PRED2(mentions, sh("minsynth specs/arbiter.tlsf --engine game --no-verify").err,
               "unverified");
  EXPECT_EQ(sh("minsynth specs/arbiter.tlsf -q").err, "");
}

TEST_F(Synth, EveryEngineSolvesEveryExampleAndCheckAgrees) {
  for (const std::string spec :
       {"arbiter.tlsf", "traffic-light.tlsf", "lift.tlsf", "burst.tlsf", "handshake.json"}) {
    for (const char* options : {"--engine auto --aiger", "--engine game",
                                "--engine bounded --format aig", "--engine cycle"}) {
      const ShellResult result =
          sh("set -e; s=specs/" + spec + "; minsynth $s " + options + " -o m; minsynth check $s m");
      EXPECT_EQ(result.out, "REALIZABLE\nSATISFIED\n")
          << spec << " " << options << ": " << result.err;
    }
  }
}

TEST_F(Synth, UnrealizableExitsWithOneAndHasACounterStrategy) {
  for (const std::string engine : {"auto", "game", "bounded", "cycle"}) {
    const ShellResult result =
        sh("minsynth -f '(X(p | q) & X(!p & q)) -> r' --ins p,q,r --engine " + engine);
    EXPECT_EQ(result.code, 1);
    EXPECT_EQ(result.out, "UNREALIZABLE\n");
    EXPECT_EQ(sh("minsynth specs/unrealizable.tlsf --counter-strategy -o env.aag --engine " +
                 engine + "; minsynth check specs/unrealizable.tlsf env.aag --counter-strategy")
                  .out,
              "UNREALIZABLE\nSATISFIED\n");
  }
}

TEST_F(Synth, ABoundThatIsTooSmallIsUnknownAndNotUnrealizable) {
  for (const std::string engine :
       {"", "--engine auto", "--engine game", "--engine bounded", "--engine cycle"}) {
    const ShellResult result = sh("minsynth specs/arbiter.tlsf --states 1 -q " + engine);
    EXPECT_EQ(result.code, 3) << engine;
    EXPECT_EQ(result.out, "UNKNOWN\n") << engine;
    EXPECT_PRED2(mentions, result.err, "machine");
  }
  EXPECT_EQ(sh("minsynth specs/arbiter.tlsf --states 2 --cycles 1 --realizability").out,
            "REALIZABLE\n");
}

TEST_F(Synth, MooreOutputsCannotCopyTheInput) {
  EXPECT_EQ(sh("minsynth -f 'G (a <-> x)' --outs x").code, 0);
  EXPECT_EQ(sh("minsynth -f 'G (a <-> x)' --outs x --moore").code, 1);
}

TEST_F(Synth, MooreMachinesOfSeparatePartsKeepToTheirOwnOutputs) {
  EXPECT_EQ(sh("minsynth -f 'G F !x & G (a -> !(x | (a xor (a W !y)))) & G (a -> X (!y U y))' "
               "--ins a --moore -j 1 -o /dev/null")
                .out,
            "REALIZABLE\n");
}

TEST_F(Synth, AllWaysToGiveASpecificationAgree) {
  const std::string expected = sh("minsynth -f 'G (a <-> X x)' --ins a --outs x -j 1").out;
  ASSERT_EQ(expected.rfind("REALIZABLE\n", 0), 0U);
  folder.write("f.ltl", "G (a <-> X x)\n");
  folder.write("f.part", ".inputs a\n.outputs x\n");
  for (const std::string way :
       {"minsynth synth --formula='G (a <-> X x)' --ins=a", "minsynth -F f.ltl --outs ' x'",
        "minsynth --file=f.ltl --part-file f.part", "cat f.ltl | minsynth -F - --ins a"}) {
    EXPECT_EQ(sh(way + " --jobs=1").out, expected) << way;
  }
  const std::string arbiter = sh("minsynth specs/arbiter.tlsf -j1").out;
  EXPECT_EQ(sh("minsynth -j1 - <specs/arbiter.tlsf").out, arbiter);
  EXPECT_EQ(sh("minsynth -j1 -- specs/arbiter.tlsf").out, arbiter);
  EXPECT_EQ("REALIZABLE\n" + sh("minsynth -j1 --tlsf specs/arbiter.tlsf --hide-status").out,
            arbiter);
}

TEST_F(Synth, StatisticsDescribeThePrintedMachine) {
  sh("minsynth specs/arbiter.tlsf --engine cycle --aiger --stats s.json");
  const std::string statistics = folder.read("s.json");
  EXPECT_EQ(
      statistics.substr(0, statistics.find(", \"gates\"")),
      R"({"version": 1, "verdict": "realizable", "engine": "cycle", "states": 2, "cycles": 1, )"
      R"("states_minimal": true, "cycles_minimal": true, "states_at_least": 2, )"
      R"("cycles_at_least": 1, "latches": 1)");
  EXPECT_PRED2(mentions, statistics,
               R"("verified": true, "cycles_unavoidable": false, "seconds": )");
  EXPECT_PRED2(mentions, sh("minsynth specs/unrealizable.tlsf --stats -").out,
               "UNREALIZABLE\n"
               R"({"version": 1, "verdict": "unrealizable", "engine": "auto", "states": null)");
}

TEST_F(Synth, ACircuitIsWrittenWhereItsStatesCannotBeCounted) {
  std::string formula = "true";
  std::string outputs;
  for (int i = 0; i < 64; ++i) {
    const std::string number = std::to_string(i);
    formula.append(" & G (a").append(number).append(" <-> X x").append(number).append(")");
    outputs.append(" --outs x").append(number);
  }
  const ShellResult result = sh("minsynth -f '" + formula + "'" + outputs + " -o m.aag --stats -");
  EXPECT_EQ(result.code, 0);
  EXPECT_PRED2(mentions, result.out, R"("states": null, "cycles": null)");
  EXPECT_PRED2(mentions, result.out, R"("latches": 64)");

  const ShellResult listed = sh("minsynth -f '" + formula + "'" + outputs + " --timeout 0.1");
  EXPECT_EQ(listed.code, 3);
  EXPECT_EQ(listed.out, "UNKNOWN\n");
}

TEST_F(Synth, StatesCanBeTradedForCycles) {
  const std::string example =
      "minsynth -f 'X G b -> ((a U !x) & G(F !b <-> X x))' --ins a,b --stats - ";
  const ShellResult front = sh(example + "--pareto");
  EXPECT_PRED2(mentions, front.out, "REALIZABLE\n/* 2 states, 2 cycles */\nHOA: v1\n");
  EXPECT_PRED2(mentions, front.out, "--END--\n/* 3 states, 1 cycle */\nHOA: v1\n");
  EXPECT_PRED2(mentions, front.out,
               R"("front": [{"states": 2, "cycles": 2}, {"states": 3, "cycles": 1}])");
  for (const char* objective : {"states", "'2*states+cycles'"}) {
    EXPECT_PRED2(mentions, sh(example + "--objective " + objective).out,
                 R"("states": 2, "cycles": 2)");
  }
  for (const char* objective : {"cycles", "'3*cycles + states'"}) {
    EXPECT_PRED2(mentions, sh(example + "--objective " + objective).out,
                 R"("states": 3, "cycles": 1)");
  }
}

TEST_F(Commands, ThePapersThreeArbitersAreCorrectAndDifferInCycles) {
  EXPECT_EQ(sh("for m in careful switching alternating; do m=specs/arbiter-$m.hoa\n"
               "minsynth check specs/arbiter.tlsf $m; minsynth cycles $m; minsynth cycles "
               "--tiernan $m; done")
                .out,
            "SATISFIED\n4\n4\nSATISFIED\n3\n3\nSATISFIED\n1\n1\n");
  EXPECT_EQ(sh("minsynth cycles specs/arbiter-switching.hoa --list").out,
            "3\n0 -> 0\n0 -> 1 -> 0\n1 -> 1\n");
}

TEST_F(Commands, CheckShowsAViolation) {
  const ShellResult result = sh("minsynth check specs/unrealizable.tlsf specs/arbiter-careful.hoa");
  EXPECT_EQ(result.code, 1);
  EXPECT_EQ(result.out.rfind("VIOLATED\n", 0), 0U);
  EXPECT_PRED2(mentions, result.out, "g1");
}

TEST_F(Commands, TheOutputOfOneIsTheInputOfAnother) {
  EXPECT_EQ(sh("minsynth specs/burst.tlsf | minsynth check specs/burst.tlsf -").out, "SATISFIED\n");
  EXPECT_EQ(sh("s='specs/lift.tlsf --param floors=2'; minsynth expand $s >f; minsynth expand $s "
               "--signals | tee p\n"
               "minsynth -F f --part-file p | minsynth check $s -")
                .out,
            ".inputs call_0 call_1\n.outputs at_0 at_1\nSATISFIED\n");
  EXPECT_EQ(sh("minsynth translate specs/arbiter.tlsf --to dpa | minsynth solve -").out,
            "REALIZABLE\n");
  EXPECT_EQ(
      sh("minsynth translate specs/unrealizable.tlsf --to dpa --plain | minsynth solve -").code, 1);
  EXPECT_PRED2(mentions, sh("minsynth translate -f 'G F a'").out, "Acceptance: 1 Inf(0)");
}

TEST_F(Commands, SolvePrintsTheSolutionOfAPgsolverGame) {
  const ShellResult result = sh("echo 'parity 1; 0 2 0 0,1; 1 3 1 0;' | minsynth solve -");
  EXPECT_EQ(result.code, 0);
  EXPECT_PRED2(mentions, result.out, "0 0 0;\n1 0;\n");
}

TEST_F(Commands, SatAnswersAsInTheCompetition) {
  const ShellResult yes = sh(R"(printf 'p cnf 2 2\n1 2 0\n-1 0\n' | minsynth sat -)");
  EXPECT_EQ(yes.code, 10);
  EXPECT_EQ(yes.out, "s SATISFIABLE\nv -1 2 0\n");
  folder.write("no.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
  const ShellResult no =
      sh("minsynth sat no.cnf --proof p.drat; minsynth sat no.cnf --proof p.lrat");
  EXPECT_EQ(no.code, 20);
  EXPECT_EQ(no.out, "s UNSATISFIABLE\ns UNSATISFIABLE\n");
  EXPECT_PRED2(mentions, "\n" + folder.read("p.drat"), "\n0\n");
  EXPECT_EQ(folder.read("p.lrat").rfind("5 ", 0), 0U);
}

TEST_F(Commands, BatchGoesOnAfterABadFile) {
  folder.write("bad.tlsf", "INFO {");
  const ShellResult result =
      sh("minsynth batch specs/arbiter.tlsf bad.tlsf missing specs/unrealizable.tlsf");
  EXPECT_EQ(result.code, 2);
  std::istringstream lines(result.out);
  std::string line;
  for (const char* expected : {R"("specs/arbiter.tlsf", "verdict": "realizable")",
                               R"("bad.tlsf", "verdict": "error", "error": "bad.tlsf:1:)",
                               R"("missing", "verdict": "error")",
                               R"("specs/unrealizable.tlsf", "verdict": "unrealizable")"}) {
    std::getline(lines, line);
    EXPECT_PRED2(mentions, line, expected);
  }
  EXPECT_FALSE(std::getline(lines, line));
  EXPECT_EQ(sh("minsynth batch specs/arbiter.tlsf specs/unrealizable.tlsf").code, 0);
}

TEST_F(Usage, ASyntaxErrorHasItsPlaceAndACaret) {
  const ShellResult result = sh("minsynth -f 'G (a -> )' --ins a");
  EXPECT_EQ(result.code, 2);
  EXPECT_EQ(result.err.rfind("<formula>:1:9: ", 0), 0U) << result.err;
  EXPECT_PRED2(mentions, result.err, "G (a -> )\n");
  EXPECT_PRED2(mentions, result.err, "        ^");
}

TEST_F(Usage, AMistakeIsNamed) {
  const std::string arbiter = "minsynth specs/arbiter.tlsf ";
  expect_refusal("minsynth", "SPEC is missing");
  expect_refusal("minsynth chek a b", "did you mean 'check'?");
  expect_refusal("minsynth missing.tlsf", "missing.tlsf");
  expect_refusal("minsynth check specs/arbiter.tlsf", "MACHINE is missing");
  expect_refusal("minsynth -f 'G a'", "--ins or --outs");
  expect_refusal("minsynth -f a -f b --ins a", "give one specification");
  expect_refusal("minsynth -f 'a & b' --ins a --outs c", "'b'");
  expect_refusal("minsynth -f a --ins a --outs a", "'a'");
  expect_refusal(arbiter + "other", "unexpected argument 'other'");
  expect_refusal(arbiter + "--enigne game", "did you mean '--engine'?");
  expect_refusal(arbiter + "-format dot", "did you mean '--format'?");
  expect_refusal(arbiter + "--engine cycles", "did you mean 'cycle'?");
  expect_refusal(arbiter + "--list", "an option of 'cycles'");
  expect_refusal(arbiter + "--states", "needs a value");
  expect_refusal(arbiter + "--stats --moore", "needs a value");
  expect_refusal(arbiter + "--moore=no", "takes no value");
  expect_refusal(arbiter + "--engine game --lazy", "--lazy needs");
  expect_refusal(arbiter + "--aiger --dot", "do not go together");
  expect_refusal(arbiter + "--ins a", "declares its own signals");
  expect_refusal(arbiter + "--sat-solver \"'x\"", "quote");
  for (const char* number : {"0", "-1", "2x", "99999999999999999999", "''"}) {
    expect_refusal(arbiter + "--states " + number, "whole number");
  }
  for (const char* seconds : {"0", "-1", "nan", "inf", "1m", "''"}) {
    expect_refusal(arbiter + "--timeout " + seconds, "above 0");
  }
  for (const char* sum :
       {"states+states", "0*states+cycles", "2*states", "states+cycles+gates", "''"}) {
    expect_refusal(arbiter + "--objective " + sum, "2*states+cycles");
  }
}

/// A shell loop over the commands that --help lists.
constexpr const char* for_each_listed_command =
    R"(for c in $(minsynth --help | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p'); do )";

TEST_F(Usage, EveryExampleOfTheHelpWorks) {
  const ShellResult result = sh(std::string(for_each_listed_command) + R"(
      minsynth help $c | sed -n '/^Examples/,/^$/s/^  //p' | while read -r example; do
        sh -c "$example" </dev/null >/dev/null
        case $? in 0 | 1 | 10 | 20) echo fine ;; *) echo "failed: $example" ;; esac
      done; done | sort -u)");
  EXPECT_EQ(result.out, "fine\n") << result.err;
}

TEST_F(Usage, TheManualNamesEveryCommandAndOption) {
  const std::string manual = std::filesystem::absolute("docs/cli.md").string();
  const ShellResult result = sh(std::string(for_each_listed_command) + R"(
      echo "minsynth $c"; minsynth $c --help | sed -n 's/^  \(-., \)*\(--[a-z-]*\).*/\2/p'
    done | sort -u | while read -r word; do
      if grep -q -e "$word" ')" +
                                manual + R"('; then echo named; else echo "$word"; fi
    done | sort -u)");
  EXPECT_EQ(result.out, "named\n");
}

}  // namespace
}  // namespace minsynth
