/// What the user wrote, kept from the reader to the last printer.
///
/// The core's `Problem` is a formula over bits. A specification adds the terms that its author
/// thinks in: the requirements that the formula was assembled from, and the declarations.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "core/ltl/problem.h"

namespace minsynth {

/// One entry of a specification, as its author wrote it.
struct Requirement {
  /// The sections of TLSF. The first three bind the environment, the others the system.
  enum class Section { initially, require, assume, preset, assertion, guarantee };

  Section section = Section::guarantee;
  /// Without the G that `require` and `assertion` imply.
  Formula formula;
  std::string text;
  std::size_t line = 1;

  bool binds_system() const { return section >= Section::preset; }
};

struct Annotations;

struct Specification : Problem {
  std::string title{};
  /// What `formula` was assembled from. Empty in derived specifications.
  std::vector<Requirement> requirements{};
  /// Whether the requirements combine by TLSF's strict implication.
  bool strict = false;
  /// See model/annotations.h.
  std::shared_ptr<const Annotations> annotations{};
};

/// The same signals and semantics with another formula of the same store.
Specification with_formula(const Specification& spec, Formula formula);

/// The environment's problem, as in the core.
Specification dual(const Specification& spec);

/// The same problem in a store of its own, for another thread.
Specification isolated(const Specification& spec);

}  // namespace minsynth
