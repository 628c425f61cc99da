#include "audit/minima.h"

#include <optional>

#include "audit/lower_bound.h"
#include "audit/machine.h"
#include "audit/separation.h"
#include "audit/separation_file.h"

namespace minsynth::audit {
namespace {

/// `separation.txt`, if it takes the place of the files with this stem.
std::optional<SeparationFile> separation_in_place_of(const std::string& stem, const Folder& folder,
                                                     const Claims& claims) {
  std::optional<SeparationFile> file = read_separation_file(folder, claims);
  if (file && stem == "fewer-cycles" && file->links.empty()) return std::nullopt;
  return file;
}

}  // namespace

void check_minimal_states(const Folder& folder, const Claims& claims, Budget& budget) {
  const std::string stem = "fewer-states";
  if (const auto file = separation_in_place_of(stem, folder, claims)) {
    Separation(*file, claims, budget).check_minimal_states();
  } else {
    check_no_solution(folder, claims, stem, budget);
  }
}

void check_minimal_cycles(const Folder& folder, const Claims& claims, Budget& budget) {
  const std::string stem = "fewer-cycles";
  if (const auto file = separation_in_place_of(stem, folder, claims)) {
    const Machine machine(folder, claims, budget);
    Separation(*file, claims, budget).check_minimal_cycles(machine);
    // Links speak of the machine's cycles. A claim that gives their number speaks of that number.
    if (claims.cycles > 0) machine.check_cycles();
  } else if (claims.cycles > 0) {
    check_no_solution(folder, claims, stem, budget);
  } else {
    throw Refusal("there is neither a claim `cycles` nor a `link` line in separation.txt");
  }
}

void print_deciding_clauses(const Folder& folder, const Claims& claims, const std::string& stem,
                            std::ostream& out, Budget& budget) {
  if (separation_in_place_of(stem, folder, claims))
    throw Refusal("there are no clauses: separation.txt takes the place of " + stem + ".txt");
  print_dimacs(folder, claims, stem, out, budget);
}

}  // namespace minsynth::audit
