/// Long timers through the commands, whose results are circuits alone.
#include "cli/shell.h"

namespace minsynth {
namespace {

using Timers = Shell;

TEST_F(Timers, AWatchdogAndADebouncerStaySmall) {
  for (const std::string spec :
       {"specs/watchdog.tlsf/patience=1000", "specs/debouncer.tlsf/settle=500"}) {
    const ShellResult result = sh("minsynth --tlsf " + spec + " -o timer.aag");
    EXPECT_EQ(result.out, "REALIZABLE\n");
    EXPECT_PRED2(mentions, result.err, "; verified");
    EXPECT_LT(std::stoi(sh("wc -l <timer.aag").out), 200);
    EXPECT_EQ(sh("minsynth check --tlsf " + spec + " timer.aag").out, "SATISFIED\n");
  }
}

TEST_F(Timers, EachCommandTakesALongOneOrSaysWhyNot) {
  const std::string spec = " specs/watchdog.tlsf --param patience=760 ";
  ASSERT_EQ(sh("minsynth" + spec + "--monitor -o dog.aag").code, 0);
  EXPECT_EQ(sh("minsynth" + spec + "--readable -o dog.v").code, 0);
  std::string trace = "kick\n";
  for (int step = 0; step <= 760; ++step) trace += "0\n";
  folder.write("quiet.csv", trace);
  EXPECT_EQ(sh("minsynth simulate" + spec + "dog.aag quiet.csv | tail -n 2").out,
            "759,0,0,0\n760,0,1,0\n");
  EXPECT_EQ(sh("minsynth check specs/watchdog.tlsf --param patience=759 dog.aag").code, 1);
  expect_refusal("minsynth expand" + spec, "too long");
}

}  // namespace
}  // namespace minsynth
