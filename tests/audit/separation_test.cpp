// Certificates whose minima rest on `separation.txt`, small enough to be followed by hand.
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "audit/small_certificates.h"

namespace minsynth::audit {
namespace {

/// The second example of docs/certificate-format.md. The last a tells the two states apart.
CertificateFiles separated_delay() {
  return {{"claims.txt", edited("claims.txt", "claim cycles 3\nclaim minimal-states\n",
                                "claim minimal-states\nclaim minimal-cycles\n")["claims.txt"]},
          {"machine.txt", delay_certificate()["machine.txt"]},
          {"separation.txt", framed("letter\nletter 0\nhistory 0 0\nhistory 0 1\ntest 0\nstate 1\n"
                                    "state 2\nlink 0 0 0\nlink 0 1 1\nlink 1 0 0\nlink 1 1 1\n")}};
}

CertificateFiles without_links(const CertificateFiles& files) {
  return edited("separation.txt", "link 0 0 0\nlink 0 1 1\nlink 1 0 0\nlink 1 1 1\n", "", files);
}

/// Signal 0 is the input a, and 1 is the output x.
CertificateFiles about_a_and_x(const std::string& formula, const std::string& claims,
                               const std::string& machine, const std::string& separation) {
  return {{"claims.txt", framed("semantics mealy\ninput \"a\"\noutput \"x\"\nformula " + formula +
                                "\nclaim realizable\n" + claims)},
          {"machine.txt", framed(machine)},
          {"separation.txt", framed(separation)}};
}

/// An arbiter grants in turn. While all clients request, each history waits for one grant.
CertificateFiles separated_arbiter(int clients) {
  std::ostringstream signals;
  std::ostringstream formula;
  std::ostringstream nodes;
  std::ostringstream letter;
  std::ostringstream histories;
  std::ostringstream states;
  for (int i = 0; i < clients; ++i) {
    signals << "input \"r" << i << "\"\noutput \"g" << i << "\"\n";
    formula << " & G ( \"r" << i << "\" -> F \"g" << i << "\" )";
    for (int j = 0; j < i; ++j) formula << " & G ! ( \"g" << i << "\" & \"g" << j << "\" )";
    nodes << "node " << i + 2 << ' ' << 2 * i + 1 << " 0 1\n";
    letter << ' ' << 2 * i;
    histories << "history 0 0 " << i + 2 << '\n';
    states << "state " << i + 1 << '\n';
  }
  std::ostringstream grants;
  std::ostringstream edges;
  for (int i = 0, id = 1; i < clients; ++i) {
    for (int j = 0; j < clients; ++j, ++id) {
      const int rest = j == 0 ? 1 : id;
      grants << "node " << id + 1 << ' ' << 2 * j + 1 << ' ' << (i == j ? 0 : rest) << ' '
             << (i == j ? rest : 0) << '\n';
    }
    edges << "edge " << i << ' ' << id << ' ' << (i + 1) % clients << '\n';
  }
  const std::string size = std::to_string(clients);
  return {{"claims.txt",
           framed("semantics mealy\n" + signals.str() + "formula ( true" + formula.str() +
                  " )\nclaim realizable\nclaim states " + size + "\nclaim minimal-states\n")},
          {"machine.txt", framed(grants.str() + "part " + size + "\n" + edges.str())},
          {"separation.txt", framed(nodes.str() + "letter" + letter.str() + "\nletter\n" +
                                    histories.str() + "test 0\n" + states.str())}};
}

struct Forgery {
  const char* from;
  const char* to;
  const char* words;
};

void expect_refusals(const CertificateFiles& files, const std::string& file,
                     const std::vector<Forgery>& forgeries) {
  for (const auto& [from, to, words] : forgeries)
    EXPECT_TRUE(ends_in(edited(file, from, to, files), 1, words)) << from << " -> " << to;
}

constexpr const char* both_minima_hold = "minimal-states: holds\nminimal-cycles: holds\n";

TEST(AuditSeparation, ShowsBothMinimaWithoutANumberOfCycles) {
  EXPECT_TRUE(ends_in(separated_delay(), 0, std::string("states 2: holds\n") + both_minima_hold));
}

TEST(AuditSeparation, ServesAMooreMachine) {
  EXPECT_TRUE(
      ends_in(edited("claims.txt", "mealy", "moore", separated_delay()), 0, both_minima_hold));
}

TEST(AuditSeparation, ServesTheEnvironment) {
  CertificateFiles files = edited("claims.txt", "input \"a\"\noutput \"x\"\nformula",
                                  "output \"a\"\ninput \"x\"\nformula !", separated_delay());
  files = edited("claims.txt", "realizable", "unrealizable", files);
  EXPECT_TRUE(ends_in(files, 0, both_minima_hold));
  expect_refusals(files, "separation.txt", {{"letter 0", "letter 1", "1 is not a read signal"}});
  expect_refusals(files, "claims.txt", {{"formula !", "formula", "is not separated"}});
}

TEST(AuditSeparation, RefusesEachMalformedLine) {
  expect_refusals(
      separated_delay(), "separation.txt",
      {{"end\n", "", "separation.txt is cut short"},
       {"letter\n", "node 2 2 0 1\nletter\n", "separation.txt:2: there is no signal 2"},
       {"letter\nletter 0\n", "", "separation.txt:2: expected `letter`"},
       {"letter 0", "letter 1", "separation.txt:3: 1 is not a read signal"},
       {"history 0 1", "history 2 1", "separation.txt:5: there is no earlier history 2"},
       {"history 0 1", "history 0 2", "separation.txt:5: there is no letter 2"},
       {"history 0 1", "history 0 1 2", "separation.txt:5: there is no node 2"},
       {"history 0 1", "history 0 1 1 1", "separation.txt:5: expected the end of the line"},
       {"test 0", "test 2", "separation.txt:6: there is no letter 2"},
       {"test 0", "test 0 0", "separation.txt:6: there is no earlier test 0"},
       {"state 2", "state 3", "separation.txt:8: there is no history 3"},
       {"state 2\n", "", "separation.txt:8: expected 2 `state` lines up to here, and found 1"},
       {"state 2", "state 2\nstate 0", "separation.txt:10: expected 2 `state` lines"},
       {"link 1 1 1", "link 2 1 1", "separation.txt:12: there is no state 2"},
       {"link 1 1 1", "link 1 2 1", "separation.txt:12: there is no letter 2"},
       {"link 1 1 1", "link 1 1 2", "separation.txt:12: there is no state 2"},
       {"end\n", "test 0\nend\n", "separation.txt:13: this line is unknown or out of order"}});
}

TEST(AuditSeparation, RefusesStatesThatMayBeOne) {
  const char* const words = "minimal-states: refused: state 0 is not separated from state 1";
  expect_refusals(separated_delay(), "separation.txt",
                  {{"state 2", "state 1", words},
                   {"state 2", "state 0", words},
                   {"history 0 1", "history 1 0", words},
                   {"test 0\n", "", words}});
  // Here x may stay true.
  expect_refusals(separated_delay(), "claims.txt", {{"<->", "->", words}});
}

TEST(AuditSeparation, ChecksTheStatesForTheCyclesAlone) {
  expect_refusals(edited("claims.txt", "claim minimal-states\n", "", separated_delay()),
                  "separation.txt",
                  {{"test 0\n", "", "minimal-cycles: refused: state 0 is not separated"}});
}

TEST(AuditSeparation, RefusesLinksThatAreNotForcedOrAreMissing) {
  expect_refusals(
      separated_delay(), "separation.txt",
      {{"link 1 1 1", "link 1 0 1",
        "minimal-states: holds\nminimal-cycles: refused: link 1 0 1 is not separated from state 0"},
       {"link 1 1 1\n", "", "the edge from state 1 to state 1 lies on a cycle and has no link"},
       {"link 0 1 1\n", "", "the edge from state 0 to state 1 lies on a cycle and has no link"}});
  expect_refusals(separated_delay(), "machine.txt",
                  {{"part 2", "part 3", "minimal-cycles: refused: the machine has 3 states"},
                   {"end", "part 1\nend", "minimal-cycles: refused: the machine has 2 parts"}});
}

TEST(AuditSeparation, RefusesALinkThatLeavesAChoice) {
  // Without a the machine must go on to set x. After a it may go to either state.
  const CertificateFiles files =
      about_a_and_x(R"(( ! "x" & G ( ! "a" -> X "x" ) ))", "claim states 2\nclaim minimal-cycles\n",
                    "node 2 1 1 0\nnode 3 1 0 1\npart 2\nedge 0 2 1\nedge 1 3 1\n",
                    "letter\nletter 0\nhistory 0 0\ntest 0\nstate 0\nstate 1\nlink 1 0 1\n");
  EXPECT_TRUE(ends_in(files, 0, "minimal-cycles: holds"));
  expect_refusals(files, "separation.txt",
                  {{"link 1 0 1", "link 1 1 1", "link 1 1 1 is not separated from state 0"},
                   {"end", "link 1 1 0\nend", "link 1 1 0 is not separated from state 1"}});

  // The edge from 0 to 1 needs a link only once another edge leads back.
  EXPECT_TRUE(ends_in(edited("machine.txt", "end", "edge 1 0 0\nend", files), 0, "holds"));
  expect_refusals(files, "machine.txt", {{"end", "edge 1 3 0\nend", "from state 0 to state 1"}});
}

TEST(AuditSeparation, HoldsLinksToANumberOfCyclesIfThereIsOne) {
  const CertificateFiles files =
      edited("claims.txt", "states 2\n", "states 2\nclaim cycles 3\n", separated_delay());
  EXPECT_TRUE(ends_in(files, 0, both_minima_hold));
  expect_refusals(files, "claims.txt",
                  {{"cycles 3", "cycles 4", "minimal-cycles: refused: the machine has 3 cycles"}});
}

TEST(AuditSeparation, LeavesTheCyclesToARefutationIfThereIsNoLink) {
  CertificateFiles files = without_links(separated_delay());
  const char* const neither = "minimal-cycles: refused: there is neither a claim `cycles` nor";
  EXPECT_TRUE(ends_in(files, 1, neither));
  expect_refusals(files, "claims.txt",
                  {{"states 2\n", "states 2\nclaim cycles 3\n",
                    "states: holds\nminimal-cycles: refused: fewer-cycles.txt cannot be read"}});
  files.erase("separation.txt");
  EXPECT_TRUE(ends_in(files, 1, neither));
}

TEST(AuditSeparation, AloneDecidesIfItIsThere) {
  CertificateFiles files = delay_certificate();
  files["separation.txt"] = without_links(separated_delay())["separation.txt"];
  expect_refusals(files, "separation.txt", {{"state 2", "state 1", "is not separated"}});

  const std::string report = audit_in_memory(files, default_steps, {"--json"}).text;
  EXPECT_NE(report.find("proof/separation.txt"), std::string::npos);
  EXPECT_EQ(report.find("fewer-states"), std::string::npos);

  const AuditResult clauses = audit_in_memory(files, default_steps, {"--dimacs", "fewer-states"});
  EXPECT_EQ(clauses.code, 2);
  EXPECT_EQ(clauses.text,
            "there are no clauses: separation.txt takes the place of fewer-states.txt\n");
  files["fewer-cycles.txt"] = framed("automaton 0\nletter\norder\n");
  EXPECT_EQ(audit_in_memory(files, default_steps, {"--dimacs", "fewer-cycles"}).code, 0);
  files["separation.txt"] = separated_delay()["separation.txt"];
  EXPECT_EQ(audit_in_memory(files, default_steps, {"--dimacs", "fewer-cycles"}).code, 2);
}

TEST(AuditSeparation, CarriesOverOnlyToAFileWithNoFurtherSolution) {
  CertificateFiles files = separated_delay();
  files["spec"] = "G (a <-> X x)";
  EXPECT_TRUE(ends_in(files, 0, "specification: holds"));
  expect_refusals(files, "spec", {{"<->", "->", "the file may have smaller solutions"}});
}

TEST(AuditSeparation, WaitsForEachGrant) {
  EXPECT_TRUE(ends_in(separated_arbiter(2), 0, "minimal-states: holds"));
  expect_refusals(separated_arbiter(2), "separation.txt",
                  {{"history 0 0 3", "history 0 1 3", "history 2 may wait for ever"},
                   {"history 0 0 3", "history 0 0 0", "history 2 may wait for ever"},
                   {"history 0 0 3", "history 0 0 2", "is not separated"},
                   {"history 0 0 3", "history 0 0 1", "is not separated"},
                   // A wait says nothing of the answer to another letter.
                   {"test 0", "test 1", "is not separated"}});
}

TEST(AuditSeparation, CopesWithAMutualExclusionThatIsWrittenPairByPair) {
  EXPECT_NE(audit_in_memory(separated_arbiter(25), 5'000'000).text.find("minimal-states: holds"),
            std::string::npos);
}

TEST(AuditSeparation, LetsAWaitTakeAnyNumberOfSteps) {
  // A residual that lacked the words behind two steps would be empty, and separated from itself.
  const CertificateFiles files = about_a_and_x(
      R"(( ! "x" & X ! "x" & X X G "x" ))", "claim states 3\nclaim minimal-states\n",
      "node 2 1 1 0\nnode 3 1 0 1\npart 3\nedge 0 2 1\nedge 1 2 2\nedge 2 3 2\n",
      "node 2 1 0 1\nletter\nhistory 0 0\nhistory 0 0 2\ntest 0\nstate 0\nstate 1\nstate 2\n");
  EXPECT_TRUE(ends_in(files, 0, "minimal-states: holds"));
  expect_refusals(files, "separation.txt", {{"state 1", "state 2", "is not separated"}});
}

TEST(AuditSeparation, ReadsTheLettersOfATestInTheirOrder) {
  // The states have seen no a, one a, and two in a row. Only one more a tells the first two apart.
  const CertificateFiles files = about_a_and_x(
      R"(( F ( "a" & X "a" ) <-> G F "x" ))", "claim states 3\nclaim minimal-states\n",
      "node 2 1 1 0\nnode 3 1 0 1\nnode 4 0 2 0\nnode 5 0 0 2\n"
      "part 3\nedge 0 4 0\nedge 0 5 1\nedge 1 4 0\nedge 1 5 2\nedge 2 3 2\n",
      "letter\nletter 0\nhistory 0 1\nhistory 1 1\ntest 0\ntest 1 0\nstate 0\nstate 1\nstate 2\n");
  EXPECT_TRUE(ends_in(files, 0, "minimal-states: holds"));
  const char* const words = "state 0 is not separated from state 1";
  expect_refusals(files, "separation.txt",
                  {{"test 1 0", "test 1", words}, {"test 1 0", "test 1\ntest 0 1", words}});
}

TEST(AuditSeparation, EndsAtItsLimits) {
  EXPECT_TRUE(ends_in(separated_arbiter(8), 3, "minimal-states: not checked: more than", 20'000));
  std::string negations;
  std::string delays;
  for (int level = 0; level < 20000; ++level) {
    negations += "! ! ";
    delays += "X ";
  }
  EXPECT_TRUE(ends_in(edited("claims.txt", "G (", negations + "G (", separated_delay()), 0,
                      both_minima_hold));
  EXPECT_TRUE(ends_in(edited("claims.txt", "X ", delays, separated_delay()), 3,
                      "minimal-states: not checked: more than 5000 variables"));
}

}  // namespace
}  // namespace minsynth::audit
