/// The text files of a certificate, as docs/certificate-format.md defines them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "certify/refutation.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"
#include "tuned/separate/separation.h"

namespace minsynth {

/// The first line of each file is this, and the version.
constexpr std::string_view certificate_marker = "minsynth-certificate ";
constexpr int certificate_version = 3;

/// A whole file: the first line, these lines and the last.
std::string framed(const std::string& lines);

/// Where a generated file comes from: the lines `version`, `command` and `sha256`, each after
/// `prefix`. Bytes that are unsafe in a comment of TLSF, Verilog or C are written as %XX.
std::string origin_lines(const std::string& prefix, const std::vector<std::string>& command,
                         const Specification& spec);

/// TLSF's basic format, for `minsynth-audit --spec` (basic_tlsf.cpp).
/// One line for each requirement, with its line in the source. SEMANTICS and TARGET are the same:
/// any X that converts between them is written out. Throws InputError if TLSF cannot name a signal.
std::string basic_tlsf(const Specification& spec, const Budget& budget);

/// How a certificate states its problem: as a formula, or by a copy of the TLSF file.
enum class ProblemForm { formula, source };

class CertificateText {
 public:
  /// If `evidence` has a circuit and an order of its variables, the auditor gets that as a hint.
  CertificateText(const Specification& spec, const Budget& budget, const Controller& evidence = {},
                  ProblemForm form = ProblemForm::formula);

  /// Each claim is the text after the word `claim`.
  std::string claims_file(const std::vector<std::string>& claims, bool has_circuit = false,
                          const std::vector<std::size_t>& ignored = {}) const;
  std::string machine_file(const Controller& controller, const Budget& budget) const;
  static std::string circuit_file(const Controller& controller, const Budget& budget);
  std::string refutation_file(const Refutation& refutation, const Budget& budget) const;
  /// It has links only if they are all.
  std::string separation_file(const Separation& separation, const Machine& machine,
                              const Budget& budget) const;

 private:
  void place_signals(BddManager& bdds) const;
  std::string node_lines(const DecisionNodes& nodes, const Budget& budget) const;
  std::string true_signals(const Letter& letter) const;

  /// The files list and number the signals in an order that suits the auditor's BDDs.
  std::vector<SignalId> order_;
  IdVector<SignalId, std::size_t> number_;
  /// The lines of claims.txt before the claims.
  std::string problem_;
  /// Those that follow the line `circuit`.
  std::string circuit_lines_;
};

}  // namespace minsynth
