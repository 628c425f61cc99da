/// What the page's form says, and the answers that need no machine.
#pragma once

#include <string>

#include "model/specification.h"
#include "reply.h"
#include "request/arguments.h"
#include "request/reading.h"
#include "spec/json.h"
#include "spec/read.h"

namespace minsynth::playground {

struct Form {
  NamedText text;
  Language language = Language::formula;
  /// The other fields, as the options that they stand for.
  Arguments options;
};

Form form_in(const JsonValue& request);
Specification specification_in(const Form& form, const Warn& warn, const Budget& budget);

std::string semantics_name(Semantics semantics);

/// The `language` of the text, and the `semantics` that it asks for if it is quick to read.
Reply description_of(const Form& form);
/// The `text` of `minsynth diagnose`.
Reply diagnosis_of(const Form& form, const Budget& budget);
/// The `text` of `minsynth explain`.
Reply report_of(const Form& form, const Budget& budget);

}  // namespace minsynth::playground
