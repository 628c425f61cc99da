/// A real certificate in a temporary folder, to be damaged and shown to the real auditor.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>

#include "certify/certificate.h"
#include "model/specification.h"
#include "support/parse.h"
#include "support/scratch.h"

namespace minsynth {

/// Writes the folder `path` as the program does: whole or not at all.
inline CertificateReport write_certificate(const std::string& path, const Specification& spec,
                                           const Outcome& outcome, const Budget& budget,
                                           const SynthesisOptions& options = {}) {
  OutputPlan plan({{"the certificate", path, certificate_folder_kind()}}, {});
  CertificateReport report;
  plan.write_folder([&](const std::string& draft) {
    report = draft_certificate(draft, spec, outcome, options, budget);
  });
  plan.commit();
  return report;
}

class AuditedFolder {
 public:
  AuditedFolder() = default;
  explicit AuditedFolder(const Specification& spec, Engine engine = Engine::cycle) {
    write_certificate(path(), spec, outcome_of(spec, engine), Budget());
  }

  static Outcome outcome_of(const Specification& spec, Engine engine = Engine::cycle) {
    SynthesisOptions options;
    options.engine = engine;
    return synthesize(spec, options, Budget());
  }

  std::string path() const { return scratch_.path("certificate"); }
  std::string read(const std::string& name) const { return scratch_.read("certificate/" + name); }
  void write(const std::string& name, const std::string& text) const {
    scratch_.write("certificate/" + name, text);
  }
  /// Replaces the first occurrence, which must exist.
  void replace(const std::string& name, const std::string& old, const std::string& with) const {
    std::string text = read(name);
    const std::size_t position = text.find(old);
    ASSERT_NE(position, std::string::npos) << "no " << old << " in\n" << text;
    write(name, text.replace(position, old.size(), with));
  }

  /// What the auditor prints, followed by "exit" and its exit code.
  std::string audit(const std::string& options = "") const {
    const char* program = std::getenv("MINSYNTH_AUDIT");
    const std::string log = scratch_.path("log");
    const std::string command = "{ '" + std::string(program ? program : "build/minsynth-audit") +
                                "' " + options + " '" + path() + "'; echo exit $?; } >'" + log +
                                "' 2>&1";
    EXPECT_EQ(std::system(command.c_str()), 0);
    return scratch_.read("log");
  }

  testing::AssertionResult says(const std::string& words, int exit_code) const {
    const std::string output = audit();
    if (output.find(words) != std::string::npos &&
        output.find("exit " + std::to_string(exit_code) + '\n') != std::string::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << output;
  }
  testing::AssertionResult holds(const std::string& claim) const {
    return says('\n' + claim + ": holds\n", 0);
  }
  testing::AssertionResult is_refused(const std::string& reason) const { return says(reason, 1); }

 private:
  ScratchFolder scratch_;
};

}  // namespace minsynth
