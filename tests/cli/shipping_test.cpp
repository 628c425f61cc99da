/// The way from a specification to code: notes, wishes, traces, and readable Verilog and C.
#include "cli/shell.h"

namespace minsynth {
namespace {

using Shipping = Shell;

TEST_F(Shipping, SynthNotesOutputsThatNeedNeverChange) {
  EXPECT_PRED2(mentions, sh("minsynth -f 'G (x -> a) & G (y <-> a) & G z' --ins a").err,
               "note: the specification is met even if x stays 0, z stays 1\n");
  // A change that needs a broken assumption does not count.
  EXPECT_PRED2(mentions, sh("minsynth -f 'G !a -> G (x <-> a)' --ins a").err, "x stays 0");
  EXPECT_PRED2(mentions, sh("minsynth specs/charger.tlsf").err, "if charge is never FAST\n");
  EXPECT_FALSE(mentions(sh("minsynth specs/arbiter.tlsf").err, "note"));
  EXPECT_EQ(sh("minsynth -q specs/charger.tlsf").err, "");
}

TEST_F(Shipping, WishesAreKeptInOrderWhileTheyFit) {
  const std::string spec = "-f 'G F a -> G (x -> a)' --ins a ";
  const ShellResult result = sh("minsynth -q " + spec +
                                "--prefer 'G F x' --prefer 'G !x' --prefer 'G (x -> Y a)' "
                                "--prefer 'G (x -> X !x)' -o m.hoa");
  EXPECT_EQ(result.code, 0);
  EXPECT_EQ(result.err,
            "kept: G F x\ndropped, unrealizable: G !x\ndropped, unrealizable: G (x -> Y a)\n"
            "kept: G (x -> X !x)\n");
  EXPECT_EQ(
      sh("minsynth check -f 'G F a -> G (x -> a) & G F x & G (x -> X !x)' --ins a m.hoa").code, 0);
  EXPECT_EQ(sh("minsynth -q specs/stream.tlsf --prefer 'G (finished -> word == words - 1)'").err,
            "kept: G (finished -> word == words - 1)\n");
  EXPECT_EQ(sh("minsynth -q --finite -f 'F x' --outs x --prefer 'G !x' --prefer '!x'").err,
            "dropped, unrealizable: G !x\nkept: !x\n");
  EXPECT_EQ(sh("minsynth specs/unrealizable.tlsf --prefer true").code, 1);
  EXPECT_EQ(sh("minsynth -q specs/handshake.json --prefer true").err, "kept: true\n");
  expect_refusal("minsynth specs/charger.tlsf --prefer 'G (charge == FSAT)'", "<wish>:1:14: ");
  expect_refusal("minsynth specs/charger.tlsf --prefer 'full; hot'", "<wish>:1:5: ");
  expect_refusal("minsynth " + spec + "--prefer 'F y'", "<wish>:1:3: ");
}

TEST_F(Shipping, SimulateSpeaksInVariablesAndNotesBrokenAssumptions) {
  folder.write("t.csv", "level; \"hot\";plugged\r\n50;0;1\r\n\r\n100;0;1\r\n101;0;0\r\n0;0;0");
  for (const std::string file : {"m.hoa", "m.aig"}) {
    sh("minsynth specs/charger.tlsf --monitor -o " + file);
    const ShellResult result = sh("minsynth simulate specs/charger.tlsf " + file + " t.csv");
    EXPECT_EQ(result.code, 0);
    EXPECT_PRED2(mentions, result.out, "step,plugged,hot,level,charge,full,assumption_broken\n0,");
    EXPECT_PRED2(mentions, result.out, ",0,0\n1,1,0,100,OFF,1,0\n2,0,0,101,");
    EXPECT_EQ(result.out.substr(result.out.size() - 3), ",1\n");
    EXPECT_EQ(result.err,
              "note: step 2 breaks the assumption in line 14, in every step: level in 0..100\n");
    EXPECT_EQ(sh("minsynth check specs/charger.tlsf " + file).out, "SATISFIED\n");
  }
  sh("minsynth simulate specs/charger.tlsf m.hoa t.csv -o t.VCD");
  EXPECT_PRED2(mentions, folder.read("t.VCD"), "$var wire 7 $ level [6:0] $end\n");
  EXPECT_PRED2(mentions, folder.read("t.VCD"), " & charge_is_OFF $end\n");
  EXPECT_PRED2(mentions, folder.read("t.VCD"), "\n#1\nb1100100 $\n");
}

TEST_F(Shipping, SimulatePointsAtMistakesInTheTrace) {
  EXPECT_EQ(sh("minsynth simulate specs/arbiter-careful.hoa specs/arbiter-requests.csv").out,
            "step,r1,r2,g1,g2\n0,0,0,0,0\n1,1,1,1,0\n2,1,0,0,1\n3,0,0,1,0\n");
  const auto refuses = [&](const std::string& trace, const std::string& reason) {
    folder.write("t.csv", trace);
    expect_refusal("minsynth simulate specs/arbiter-careful.hoa t.csv", reason);
  };
  refuses("", "has none for the input 'r1'");
  refuses("0,1\n", "t.csv:1:1: the first line names the columns");
  refuses("r1,r2,r1\n", "t.csv:1:7: 'r1' has a column already");
  refuses("r1,r2\n0,0\n1\n", "t.csv:3:1: expected 2 values, found 1");
  refuses("r1,r2\n0,2\n", "t.csv:2:3: expected 0 or 1, found '2'");
  refuses("r1,r2\n0,\"1\n", "t.csv:2:3: this quote is not closed");
  folder.write("t.csv", "step\tr1\tr2\t\n\t\t\t\n\t1\t0\t\n");
  EXPECT_EQ(sh("minsynth simulate specs/arbiter-careful.hoa t.csv | cut -d, -f1-3").out,
            "step,r1,r2\n0,1,0\n");
  folder.write("t.csv", "r1,r2\n0,0\n1,1\n");
  expect_refusal("grep -v '] 2$' specs/arbiter-careful.hoa | minsynth simulate - t.csv",
                 "the machine is incomplete");
}

TEST_F(Shipping, ACounterexampleCanBeSimulated) {
  const std::string spec = "-f 'G (r2 -> g2)' --ins r1,r2 --outs g1,g2 specs/arbiter-careful.hoa";
  EXPECT_EQ(sh("minsynth check " + spec + " -o bad.csv").code, 1);
  EXPECT_PRED2(mentions, folder.read("bad.csv"), "step,r1,r2,g1,g2,in_loop\n");
  EXPECT_EQ(sh("minsynth simulate " + spec + " bad.csv").out, sh("cut -d, -f1-5 bad.csv").out);
  EXPECT_EQ(sh("minsynth diagnose specs/unrealizable.tlsf -o play.vcd").code, 1);
  EXPECT_PRED2(mentions, folder.read("play.vcd"), " in_loop $end\n");
}

TEST_F(Shipping, ReadableCodeComparesWholeValues) {
  folder.write("s.tlsf", R"(INFO { SEMANTICS: Mealy TARGET: Mealy }
    GLOBAL { DEFINITIONS { enum way = UP, DOWN, STILL, OFF; } }
    MAIN { INPUTS { t in -8..7; way w; } OUTPUTS { a; b; c; way v; }
      ASSERT { a <-> t >= -3 && t < 5; b <-> t != 2; c <-> w != DOWN; a -> v == OFF; !a -> v == UP; } })");
  const std::string verilog = sh("minsynth s.tlsf --readable --format verilog").out;
  for (const char* line : {"input wire signed [3:0] t", " a = t >= -4'sd3 && t < 4'sd5;\n",
                           " b = t != 4'sd2;\n", " c = w != way_DOWN;\n", " v = way_UP;\n"}) {
    EXPECT_PRED2(mentions, verilog, line);
  }
  EXPECT_EQ(sh("minsynth s.tlsf --readable -o lift.c").code, 0);
  EXPECT_PRED2(mentions, folder.read("lift.h"), "  int32_t t;");
  EXPECT_PRED2(mentions, folder.read("lift.c"), "#include \"lift.h\"\n");
  EXPECT_PRED2(mentions, folder.read("lift.c"), " out->c = w != lift_way_DOWN;\n");
}

TEST_F(Shipping, TheMonitorReadsNoUnobservableInput) {
  const std::string spec = "-f 'G ((a -> h) & (b -> !h)) -> G x' --ins a,b --unobservable-ins h ";
  const std::string code = sh("minsynth " + spec + "--monitor --readable --format c").out;
  EXPECT_FALSE(mentions(code, "in->h"));
  EXPECT_PRED2(mentions, code, "in->a && in->b");
}

TEST_F(Shipping, TheHeaderReplacesOnlyItsOwnKind) {
  EXPECT_EQ(sh("for n in 1 2; do minsynth specs/arbiter.tlsf --readable -o a.c; done").code, 0);
  folder.write("a.h", "int mine;\n");
  expect_refusal("minsynth specs/arbiter.tlsf --readable -o a.c", "a.h: the header would replace");
  EXPECT_EQ(folder.read("a.h"), "int mine;\n");
  expect_refusal("minsynth specs/arbiter.tlsf --readable", "--readable is for Verilog and C");
}

TEST_F(Shipping, AWishThatStaysUndecidedLeavesTimeForTheController) {
  constexpr std::size_t too_deep = 300;
  std::string inputs = "a";
  std::string wish = std::string(too_deep, '(') + "a";
  for (std::size_t depth = 0; depth < too_deep; ++depth) {
    inputs += ",p" + std::to_string(depth);
    wish += " U p" + std::to_string(depth) + ")";
  }
  const ShellResult result = sh("minsynth -j1 -f 'G (a -> F x)' --outs x,y --ins " + inputs +
                                " --prefer 'G F y <-> " + wish + "' --timeout 4 -o m.hoa");
  EXPECT_EQ(result.out, "REALIZABLE\n");
  EXPECT_PRED2(mentions, result.err, "dropped, undecided: G F y <-> (((");
}

}  // namespace
}  // namespace minsynth
