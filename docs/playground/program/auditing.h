/// The auditor, run on exactly the files that the page hands out.
#pragma once

#include "form.h"
#include "reply.h"

namespace minsynth::playground {

/// In the worker's file system, which is in memory.
constexpr const char* certificate_folder = "certificate";

/// The auditor's `command`, `report` and `exit` code, and the `files` that it was given by name.
/// `isExpanded` says that it cannot read the text as typed, and got `basic_tlsf` instead.
Reply audit_of(const Form& form, const Specification& spec, const NamedText& circuit,
               const Budget& budget);

}  // namespace minsynth::playground
