/// Writing the evidence for an outcome, for `minsynth-audit` to check (docs/auditing.md).
#pragma once

#include <string>
#include <vector>

#include "model/specification.h"
#include "platform/output.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

struct CertificateReport {
  /// What the certificate claims, as in "realizable" or "states 7".
  std::vector<std::string> claims;
  /// One sentence for each claim of the outcome that it had to leave out.
  std::vector<std::string> omissions;
};

/// How to know a certificate, which a new one may replace.
FolderKind certificate_folder_kind();

/// Fills `folder`, an empty draft (platform/output.h). `outcome` must have a controller.
///
/// A claim of minimality whose proof does not fit `budget` is left out. The machine is written even
/// if the budget has run out before, provided that this takes no more than a moment; otherwise
/// LimitReached is thrown. Throws SelfCheckFailed if a claim of minimality turns out false.
CertificateReport draft_certificate(const std::string& folder, const Specification& spec,
                                    const Outcome& outcome, const SynthesisOptions& options,
                                    const Budget& budget);

}  // namespace minsynth
