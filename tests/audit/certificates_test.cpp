// Whole certificates, small enough to be followed by hand.
#include <gtest/gtest.h>

#include <sstream>

#include "audit/small_certificates.h"

namespace minsynth::audit {
namespace {

/// Signal 0 is the input a, and 1 and 2 are the outputs x and y.
CertificateFiles verdict_certificate(const std::string& semantics, const std::string& formula,
                                     const std::string& verdict, const std::string& machine) {
  return {{"claims.txt",
           framed("semantics " + semantics + "\ninput \"a\"\noutput \"x\"\noutput \"y\"\nformula " +
                  formula + "\nclaim " + verdict + "\n")},
          {"machine.txt", framed(machine)}};
}

TEST(AuditCertificate, PrintsTheDocumentedReportAndClauses) {
  EXPECT_EQ(audit_in_memory(delay_certificate()).text,
            "semantics: mealy\ninputs: \"a\"\noutputs: \"x\"\nformula: G ( \"a\" <-> X \"x\" )\n"
            "realizable: holds\nstates 2: holds\ncycles 3: holds\nminimal-states: holds\n");
  EXPECT_EQ(
      audit_in_memory(delay_certificate(), default_steps, {"--dimacs", "fewer-states"}).text,
      "p cnf 15 18\n1 0\n2 0\n3 4 0\n-3 5 0\n6 7 0\n-6 8 0\n-1 9 0\n-2 9 0\n-2 10 0\n-1 11 0\n"
      "12 0\n-13 0\n-12 -10 14 0\n-12 -11 15 0\n-14 -4 0\n-14 -7 0\n-15 -5 0\n-15 -8 0\n");
}

TEST(AuditCertificate, RefusesEachDamageWithItsReason) {
  struct Damage {
    const char* file;
    const char* from;
    const char* to;
    int exit_code;
    const char* words;
  };
  const std::vector<Damage> damages{
      {"machine.txt", "edge 1 7 1", "edge 1 7 0", 1, "violates the goal"},
      {"machine.txt", "edge 1 7 1", "edge 1 5 1", 1, "violates the goal"},
      {"machine.txt", "edge 1 7 1\n", "", 1, "is incomplete in state 1"},
      {"machine.txt", "end", "part 1\nedge 0 2 0\nend", 1, "two parts drive \"x\""},
      {"machine.txt", "edge 1 7 1", "edge 1 8 1", 1, "machine.txt:12: there is no node 8"},
      {"machine.txt", "node 3 1 1 0", "node 3 1 3 0", 1, "machine.txt:3:"},
      {"machine.txt", "part 2", "part 4294967298", 1, "machine.txt:8:"},
      {"machine.txt", "part 2", "part 999999999", 3, "realizable: not checked"},
      {"machine.txt", "end", "end\nend", 1, "machine.txt:14:"},
      {"claims.txt", "X \"x\"", "X X \"x\"", 1, "violates the goal"},
      {"claims.txt", "cycles 3", "cycles 2", 1, "the machine has more cycles"},
      {"claims.txt", "cycles 3", "cycles 4", 1, "the machine has 3 cycles"},
      {"claims.txt", "states 2", "states 3", 1, "minimal-states: refused: the refutation fails"},
      {"claims.txt", "states 2", "states 999999999", 1, "minimal-states: not checked"},
      {"claims.txt", "end", "claim minimal-cycles\nend", 1, "fewer-cycles.txt cannot be read"},
      {"claims.txt", "states 2", "states 0", 2, "claims.txt:7:"},
      {"claims.txt", "claim states 2\n", "", 2, "claims.txt:8:"},
      {"claims.txt", "end", "claim end\nend", 2, "claims.txt:10:"},
      {"claims.txt", "certificate 1", "certificate 4", 2, "claims.txt:1:"},
      {"claims.txt", "output \"x\"", "output \"a\"", 2, "claims.txt:4:"},
      {"claims.txt", "output \"x\"", "output \"\x1b\"", 2, "claims.txt:4:"},
      {"claims.txt", "X \"x\"", "\"z\"", 2, "claims.txt:5:"},
      {"claims.txt", "X \"x\"", "true <-> true", 2, "claims.txt:5:"},
      {"claims.txt", "<-> X \"x\"", "& true | true", 2, "claims.txt:5:"},
      {"claims.txt", "<-> X \"x\"", "", 2, "claims.txt:5:"},
      {"fewer-states.txt", "edge 0 1 0 0", "edge 0 1 0 1", 1, "accepts too much"},
      {"fewer-states.txt", "start 0", "start 0 4", 1, "accepts too much"},
      {"fewer-states.txt", "start 0", "start 0 3", 1, "fewer-states.txt:13:"},
      {"fewer-states.txt", "edge 3 1 3 1", "edge 3 1 3 0", 1, "is not doomed"},
      {"fewer-states.txt", "edge 3 1 3 1", "edge 3 2 3 1", 1, "is not doomed"},
      {"fewer-states.txt", "edge 3 1 3 1", "edge 3 4 3 1", 1, "is not doomed"},
      {"fewer-states.txt", "doomed 3", "doomed 3\ndoomed 3", 1, "fewer-states.txt:15:"},
      {"fewer-states.txt", "letter 0", "letter 1", 1, "fewer-states.txt:16:"},
      {"fewer-states.txt", "order", "order 0", 1, "fewer-states.txt:17:"},
      {"fewer-states.txt", "order", "order\ncycle 0", 1, "fewer-states.txt:18:"},
      {"fewer-states.txt", "automaton 4", "automaton 999999999", 3, "not checked"},
      {"fewer-states.lrat", "19 3 0 2 9 11 13 15 3 0\n", "", 1, "the refutation fails"},
  };
  for (const Damage& damage : damages) {
    EXPECT_TRUE(
        ends_in(edited(damage.file, damage.from, damage.to), damage.exit_code, damage.words))
        << damage.from << " -> " << damage.to;
  }
}

TEST(AuditCertificate, NoticesEveryCut) {
  for (const auto& [name, text] : delay_certificate()) {
    const bool is_proof = name == "fewer-states.lrat";
    for (std::size_t size = 0; size < text.size() - (is_proof ? 1 : 0); ++size) {
      CertificateFiles files = delay_certificate();
      files[name].resize(size);
      EXPECT_TRUE(ends_in(files, name == "claims.txt" ? 2 : 1,
                          is_proof ? "the refutation fails" : name + " is cut short"));
    }
  }
}

TEST(AuditCertificate, SkipsCommentsAndBlanks) {
  EXPECT_TRUE(ends_in(edited("machine.txt", "end\n", "\n # note\n\tend \r\n# more\n"), 0, "holds"));
}

TEST(AuditCertificate, KnowsWhoMovesFirst) {
  const std::string copy = "node 2 1 0 1\nnode 3 1 1 0\nnode 4 0 3 2\npart 1\nedge 0 4 0\n";
  const std::string same = R"(G ( "a" <-> "x" ))";
  const std::string differ = R"(F ( "a" xor "x" ))";
  EXPECT_TRUE(ends_in(verdict_certificate("mealy", same, "realizable", copy), 0, "holds"));
  EXPECT_TRUE(ends_in(verdict_certificate("moore", same, "realizable", copy), 1, "looks ahead"));
  EXPECT_TRUE(ends_in(verdict_certificate("moore", differ, "unrealizable", copy), 0, "holds"));
  EXPECT_TRUE(
      ends_in(verdict_certificate("mealy", differ, "unrealizable", copy), 1, "looks ahead"));
}

TEST(AuditCertificate, RunsPartsSideBySide) {
  // x copies a, and y is its negation.
  const std::string parts =
      "node 2 1 0 1\nnode 3 1 1 0\nnode 4 0 3 2\nnode 5 2 0 1\nnode 6 2 1 0\nnode 7 0 5 6\n"
      "part 1\nedge 0 4 0\npart 1\nedge 0 7 0\n";
  const auto with = [](const char* formula, const std::string& machine) {
    return verdict_certificate("mealy", formula, "realizable", machine);
  };
  EXPECT_TRUE(ends_in(with(R"(G ( "x" xor "y" ))", parts), 0, "holds"));
  EXPECT_TRUE(ends_in(with(R"(F ( "x" & "y" ))", parts), 1, "violates the goal"));
  EXPECT_TRUE(ends_in(with(R"(( F "x" | G ! "x" ))", ""), 0, "holds"));
  EXPECT_TRUE(ends_in(with(R"(F "x")", ""), 1, "violates the goal"));
}

TEST(AuditCertificate, GeneratesLoopsHistoriesAndCycles) {
  CertificateFiles files =
      edited("claims.txt", "states 2\nclaim cycles 3", "states 1\nclaim cycles 2");
  files["fewer-cycles.txt"] = framed(
      "automaton 1\nedge 0 1 0 1\nstart 0\nwatch 0\nletter\nhistory 0 0\norder 1\ncycle 0\n");
  // 1 move, 2 step, 3 reach, 4 after, 5 at, 6 link, 7 present, 8 count
  EXPECT_EQ(audit_in_memory(files, default_steps, {"--dimacs", "fewer-cycles"}).text,
            "p cnf 8 11\n1 0\n-1 2 0\n3 0\n-3 -2 4 0\n-4 0\n5 0\n-1 5 0\n-5 1 0\n"
            "-1 6 0\n-6 7 0\n-7 8 0\n");
}

TEST(AuditCertificate, LetsNoCycleCountTwice) {
  for (const char* cycles : {"cycle 0 1\ncycle 0 1\n", "cycle 1 0\n", "cycle 0 0\n", "cycle 2\n"}) {
    CertificateFiles files = edited("claims.txt", "end", "claim minimal-cycles\nend");
    files["fewer-cycles.txt"] = framed(std::string("automaton 0\nletter\norder\n") + cycles);
    EXPECT_TRUE(ends_in(files, 1, "refused: fewer-cycles.txt:"));
  }
}

TEST(AuditCertificate, SaysNotCheckedWhenTheStepsRunOut) {
  EXPECT_TRUE(ends_in(delay_certificate(), 3, "realizable: not checked: more than 5 steps", 5));
}

TEST(AuditCertificate, ReadsDeepFormulasWithoutRecursion) {
  std::string formula;
  for (int level = 0; level < 50000; ++level) formula += "! ! ";
  EXPECT_TRUE(
      ends_in(verdict_certificate("mealy", formula + "true", "realizable", ""), 0, "holds"));
}

TEST(AuditCertificate, CopesWithManyFairnessConditions) {
  std::ostringstream signals;
  std::ostringstream assumptions;
  std::ostringstream guarantees;
  std::ostringstream nodes;
  std::ostringstream parts;
  for (int i = 0; i < 30; ++i) {
    signals << "input \"r" << i << "\"\noutput \"g" << i << "\"\n";
    assumptions << " & G F \"r" << i << '"';
    guarantees << " & G F \"g" << i << '"';
    const int id = 2 + 3 * i;
    nodes << "node " << id << ' ' << 2 * i + 1 << " 1 0\nnode " << id + 1 << ' ' << 2 * i + 1
          << " 0 1\nnode " << id + 2 << ' ' << 2 * i << ' ' << id << ' ' << id + 1 << '\n';
    parts << "part 1\nedge 0 " << id + 2 << " 0\n";
  }
  const CertificateFiles files{
      {"claims.txt",
       framed("semantics mealy\n" + signals.str() + "formula ( ( true" + assumptions.str() +
              " ) -> ( true" + guarantees.str() + " ) )\nclaim realizable\n")},
      {"machine.txt", framed(nodes.str() + parts.str())}};
  EXPECT_TRUE(ends_in(files, 0, "realizable: holds", 2'000'000));
  EXPECT_TRUE(ends_in(edited("claims.txt", "G F \"r17\"", "F \"r17\"", files), 1, "violates"));
}

TEST(AuditCommand, ExplainsItsUsage) {
  std::ostringstream out;
  std::ostringstream errors;
  EXPECT_EQ(
      audit_in_memory(delay_certificate(), 99999, {"--dimacs", "fewer-states", "--spec", "s"}).code,
      2);
  const Surroundings no_files{folder_in_memory({})};
  EXPECT_EQ(run({}, out, errors, no_files), 2);
  EXPECT_EQ(run({"--dimacs", "other", "folder"}, out, errors, no_files), 2);
  EXPECT_EQ(run({"no-such-folder"}, out, errors, no_files), 2);
  EXPECT_NE(errors.str().find("claims.txt cannot be read"), std::string::npos);
  EXPECT_EQ(out.str(), "");
  EXPECT_EQ(run({"--help"}, out, errors, no_files), 0);
  EXPECT_EQ(out.str().rfind("usage:", 0), 0U);
}

}  // namespace
}  // namespace minsynth::audit
