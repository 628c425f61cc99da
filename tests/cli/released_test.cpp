/// What earlier releases wrote, kept unchanged in tests/released, still opens whole.
#include "cli/shell.h"

namespace minsynth {
namespace {

class Released : public Shell {
 protected:
  void SetUp() override {
    Shell::SetUp();
    std::filesystem::create_directory_symlink(std::filesystem::absolute("tests/released/1.0.0"),
                                              folder.path("old"));
    std::filesystem::create_directory_symlink(std::filesystem::absolute("tests/released/1.1.0"),
                                              folder.path("newer"));
  }
};

TEST_F(Released, CertificatesPassTheAudit) {
  const ShellResult minimal = sh("minsynth-audit old/arbiter-certificate");
  EXPECT_EQ(minimal.code, 0);
  for (const std::string claim : {"realizable", "minimal-states", "minimal-cycles"}) {
    EXPECT_PRED2(mentions, minimal.out, claim + ": holds");
  }
  const ShellResult lost = sh("minsynth-audit old/unrealizable-certificate");
  EXPECT_EQ(lost.code, 0);
  EXPECT_PRED2(mentions, lost.out, "unrealizable: holds");
}

TEST_F(Released, JsonMachinesAreRead) {
  EXPECT_EQ(sh("minsynth check specs/arbiter.tlsf old/arbiter.json").out, "SATISFIED\n");
  EXPECT_EQ(sh("minsynth cycles old/arbiter.json").out, "1\n");
}

TEST_F(Released, StatisticsKeepTheirMembers) {
  const std::string members = " tr ',{}' '\\n' | grep -v 'seconds\\|memory' | sed 's/^ //' | sort";
  const ShellResult lost =
      sh("minsynth specs/arbiter.tlsf --engine cycle -q -o m.json --stats - --hide-status |" +
         members + " >now; <old/arbiter-statistics.json" + members +
         " >then; grep -c : then; comm -23 then now");
  EXPECT_EQ(lost.out, "13\n");
}

TEST_F(Released, CertificatesOfVersion2AndAuditedProgramsStillHold) {
  for (const std::string file : {"gates.c", "gates.v", "cases.c", "cases.v"}) {
    const std::string audit =
        "minsynth-audit newer/certificate --spec newer/basic.tlsf --circuit newer/";
    EXPECT_EQ(sh(audit + file).code, 0) << file;
    EXPECT_EQ(sh("minsynth check newer/fan.tlsf newer/" + file).out, "SATISFIED\n") << file;
  }
}

TEST_F(Released, TheAuditorsJsonKeepsItsMembersAndEntries) {
  const std::string items = " tr '[]{}' '\\n' | sed 's/minsynth-audit [0-9.]*//' | sort -u";
  const ShellResult lost =
      sh("(cd newer && minsynth-audit certificate --spec basic.tlsf --circuit cases.v --json) |" +
         items + " >now; <newer/audit.json" + items + " >then; test -s then && comm -23 then now");
  EXPECT_EQ(lost.code, 0);
  EXPECT_EQ(lost.out, "");
}

}  // namespace
}  // namespace minsynth
