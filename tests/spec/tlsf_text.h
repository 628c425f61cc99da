/// Small TLSF files for tests.
#pragma once

#include <string>

#include "model/specification.h"
#include "spec/source.h"
#include "support/parse.h"

namespace minsynth {

/// INFO is on line 1, `definitions` on line 2 and `main` on line 3, each from column 1.
inline std::string tlsf_text(const std::string& main, const std::string& definitions = "",
                             const std::string& semantics = "Mealy",
                             const std::string& target = "Mealy") {
  return "INFO { SEMANTICS: " + semantics + " TARGET: " + target +
         " } GLOBAL { PARAMETERS { n = 3 } DEFINITIONS {\n" + definitions + " } } MAIN {\n" + main +
         " }";
}

inline Specification spec_of_file(const std::string& text, const Parameters& parameters = {},
                                  const Budget& budget = Budget()) {
  return read_specification(Source("t", text), parameters, budget);
}

/// One guarantee, on line 4, over the inputs a, b, r[n] and the outputs c, d, g[n].
inline Specification tlsf_guarantee(const std::string& formula,
                                    const std::string& definitions = "") {
  return spec_of_file(tlsf_text(
      "INPUTS { a; b; r[n] } OUTPUTS { c; d; g[n] } GUARANTEE {\n" + formula + " }", definitions));
}

}  // namespace minsynth
