/// What is delivered says whether it was checked, and what we write is read back whatever it names.
#include <array>
#include <string>
#include <vector>

#include "cli/shell.h"

namespace minsynth {
namespace {

using Trust = Shell;

TEST_F(Trust, AnUncheckedFileSaysSoAndIsStillRead) {
  for (const std::string format : {"hoa", "txt", "json", "aag", "aig", "v", "c", "dot", "svg"}) {
    const std::string synth = "minsynth specs/arbiter.tlsf -q -o m." + format;
    EXPECT_EQ(sh(synth).code, 0);
    EXPECT_FALSE(mentions(folder.read("m." + format), "UNCHECKED")) << format;
    EXPECT_EQ(sh(synth + " --no-verify").code, 0);
    EXPECT_PRED2(mentions, folder.read("m." + format), "UNCHECKED");
    if (format == "dot" || format == "svg") continue;
    EXPECT_EQ(sh("minsynth check specs/arbiter.tlsf m." + format).out, "SATISFIED\n") << format;
  }
}

TEST_F(Trust, ACounterStrategySaysSoAndIsStillRead) {
  const std::string lost = " specs/unrealizable.tlsf --counter-strategy ";
  const std::string synth = "minsynth" + lost + "-q -o ";
  const std::string check = "minsynth check" + lost;
  for (const std::string format : {"hoa", "txt", "json", "aag", "aig", "v", "c", "dot", "svg"}) {
    const std::string file = "m." + format;
    EXPECT_EQ(sh("minsynth specs/arbiter.tlsf --counter-strategy -q -o " + file).code, 0);
    EXPECT_FALSE(mentions(folder.read(file), "COUNTER-STRATEGY")) << format;
    EXPECT_EQ(sh(synth + file).code, 1);
    EXPECT_PRED2(mentions, folder.read(file), "COUNTER-STRATEGY");
    if (format == "dot" || format == "svg") continue;
    EXPECT_EQ(sh(check + file).out, "SATISFIED\n") << format;
  }
  EXPECT_PRED2(mentions, folder.read("m.v"), "module environment");
  EXPECT_PRED2(mentions, folder.read("m.c"), "environment_step");
  EXPECT_EQ(sh(synth + "m.v --name foe").code, 1);
  EXPECT_PRED2(mentions, folder.read("m.v"), "module foe");
}

TEST_F(Trust, ARunThatLeavesAnEarlierOutputSaysSo) {
  const std::string files = " -q -o m.hoa --certificate proof";
  EXPECT_EQ(sh("minsynth specs/arbiter.tlsf" + files).err, "");
  EXPECT_EQ(sh("minsynth specs/arbiter.tlsf" + files).err, "");
  const std::string left = " is not from this run; the earlier one was left in place\n";
  EXPECT_EQ(sh("minsynth specs/unrealizable.tlsf" + files).err, "minsynth: m.hoa" + left);
  const std::string both_left = "\nminsynth: m.hoa" + left + "minsynth: proof" + left;
  for (const std::string failing :
       {"minsynth specs/arbiter.tlsf --states 1", "minsynth -f '(' --ins a"}) {
    EXPECT_PRED2(mentions, sh(failing + files).err, both_left);
  }
}

TEST_F(Trust, TheAuditorAndCheckTakeOurFilesWhateverTheSignalsAreCalled) {
  const std::vector<std::array<std::string, 3>> names = {{"translate_off", "synopsys", "full_case"},
                                                         {"clk", "rst", "clk_1"},
                                                         {"state", "in", "out"},
                                                         {"unused", "m_H", "m_step"},
                                                         {"int", "wire", "module"},
                                                         {"вход", "ключ", "свет"},
                                                         {"a.b", "a-b", "a_b"},
                                                         {"X0", "F1", "G"},
                                                         {"*/", R"(a\\ b\\)", R"(\"??/)"},
                                                         {"synthesis x", "pragma", "verilator"}};
  for (const auto& [first, second, output] : names) {
    const auto quoted = [](const std::string& name) { return '"' + name + '"'; };
    folder.write("spec.ltl", "G (X " + quoted(output) + " <-> " + quoted(first) + " & !" +
                                 quoted(second) + ")");
    folder.write("spec.part",
                 ".inputs " + quoted(first) + ' ' + quoted(second) + " .outputs " + quoted(output));
    const std::string spec = " -F spec.ltl --part-file spec.part ";
    for (const std::string target : {"m.c", "m.v", "m.c --readable", "m.v --readable"}) {
      const std::string file = target.substr(0, 3);
      EXPECT_EQ(sh(("minsynth --certificate proof" + spec).append("-o ").append(target)).code, 0);
      const ShellResult audit = sh("minsynth-audit proof --spec spec.ltl --circuit " + file);
      EXPECT_EQ(audit.code, 0) << target << '\n' << audit.out;
      const ShellResult check = sh(("minsynth check" + spec).append(file));
      EXPECT_EQ(check.out, "SATISFIED\n") << first << ' ' << target << '\n' << check.err;
    }
  }
}

TEST_F(Trust, CheckRefusesWhatACompilerWouldReadOtherwise) {
  using namespace std::string_literals;
  const std::string spec = "minsynth check -f 'G (a <-> X b)' --ins a ";
  sh("for f in m.c m.v; do minsynth -f 'G (a <-> X b)' --ins a -o $f; done");
  const auto refuses = [&](const std::string& file, const std::string& from, const std::string& to,
                           const std::string& reason) {
    std::string text = folder.read(file);
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
    folder.write("changed", text);
    expect_refusal(spec + "changed", reason);
  };
  refuses("m.c", "  out->", "  (void)'a; out->", "not among the symbols");
  refuses("m.c", "  out->", "  // \\\0\n out->"s, "zero byte");
  refuses("m.c", "  out->", "  // \\\n out->", "would join the next line");
  refuses("m.c", "  out->", "#define a b\n out->", "expected a name");
  refuses("m.c", "  out->", "\u00A0out->", "not among the symbols");
  refuses("m.v", "  assign", "// synopsys translate_off\nassign", "for an order");
  refuses("m.v", "  assign", "// note\rassign", "lone CR");
  refuses("m.v", "1'b0", "1'd2", "may not fit");
  refuses("m.v", "clk", "other", "must be 'clk' and 'rst'");
}

TEST_F(Trust, ANameStaysTextInASpreadsheetAndIsReadBack) {
  const std::string spec =
      R"x( -f 'G ("@SUM(A1)" <-> "=1+1" & "+cmd" & !"-x")' --outs '"@SUM(A1)"' )x";
  EXPECT_EQ(sh("minsynth" + spec + "-o m.hoa").code, 0);
  folder.write("in.csv", "=1+1,+cmd,-x\n1,1,0\n0,1,0\n");
  const std::string trace = "step,'=1+1,'+cmd,'-x,'@SUM(A1)\n0,1,1,0,1\n1,0,1,0,0\n";
  EXPECT_EQ(sh("minsynth simulate" + spec + "m.hoa in.csv").out, trace);
  folder.write("again.csv", trace);
  EXPECT_EQ(sh("minsynth simulate" + spec + "m.hoa again.csv").out, trace);
}

}  // namespace
}  // namespace minsynth
