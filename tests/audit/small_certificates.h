// What the tests of whole certificates share: an example, a way to damage it, and the audit.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <string>

#include "support/audit_in_memory.h"

namespace minsynth::audit {

using CertificateFiles = FilesInMemory;

inline std::string framed(const std::string& lines) {
  return "minsynth-certificate 1\n" + lines + "end\n";
}

/// The example of docs/certificate-format.md: x repeats a one step later.
inline CertificateFiles delay_certificate() {
  return {
      {"claims.txt",
       framed("semantics mealy\ninput \"a\"\noutput \"x\"\nformula G ( \"a\" <-> X \"x\" )\n"
              "claim realizable\nclaim states 2\nclaim cycles 3\nclaim minimal-states\n")},
      {"machine.txt",
       framed("node 2 1 0 1\nnode 3 1 1 0\nnode 4 0 3 0\nnode 5 0 0 3\nnode 6 0 2 0\nnode 7 0 0 2\n"
              "part 2\nedge 0 4 0\nedge 0 5 1\nedge 1 6 0\nedge 1 7 1\n")},
      {"fewer-states.txt",
       framed("node 2 0 0 1\nnode 3 0 1 0\nnode 4 1 1 0\nnode 5 1 0 1\nautomaton 4\n"
              "edge 0 1 0 0\nedge 0 2 1 0\nedge 0 3 2 0\nedge 1 4 3 0\nedge 2 5 3 0\nedge 3 1 3 1\n"
              "start 0\ndoomed 3\nletter\nletter 0\norder\n")},
      {"fewer-states.lrat", "19 3 0 2 9 11 13 15 3 0\n20 0 19 4 1 10 11 14 17 0\n"}};
}

inline CertificateFiles edited(const std::string& file, const std::string& from,
                               const std::string& to,
                               CertificateFiles files = delay_certificate()) {
  std::string& text = files.at(file);
  text.replace(text.find(from), from.size(), to);
  return files;
}

inline testing::AssertionResult ends_in(const CertificateFiles& files, int exit_code,
                                        const std::string& words,
                                        std::uint64_t steps = default_steps) {
  const auto [code, text] = audit_in_memory(files, steps);
  if (code == exit_code && text.find(words) != std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "exit " << code << "\n" << text.substr(0, 2000);
}

}  // namespace minsynth::audit
