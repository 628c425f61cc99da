#include "form.h"

#include <array>
#include <cstddef>
#include <string>

#include "cli/specification_input.h"
#include "diagnose/diagnose.h"
#include "explain/report.h"
#include "model/annotations.h"
#include "platform/shares.h"
#include "request/findings.h"

namespace minsynth::playground {
namespace {

/// For a second reading of a text whose warnings have been shown.
void ignore_warning(const std::string& /*warning*/) {}

}  // namespace

Form form_in(const JsonValue& request) {
  Form form;
  form.text = {"specification", text_in(request, "text")};
  form.language = language_of(Source(form.text.name, form.text.bytes));
  const auto give = [&](const char* option, const char* field) {
    const std::string value = text_in(request, field);
    if (!value.empty()) form.options.give(option, value);
  };
  // Any other text declares its own signals, and the page hides these two fields.
  if (form.language == Language::formula) {
    give("--ins", "ins");
    give("--outs", "outs");
  }
  give("--semantics", "semantics");
  give("--independent", "independent");
  if (text_in(request, "engine") == "readable") {
    form.options.give("--readable", "");
  } else {
    give("--engine", "engine");
  }
  return form;
}

Specification specification_in(const Form& form, const Warn& warn, const Budget& budget) {
  Specification spec = form.language == Language::formula
                           ? requested_formula(form.text, form.options, Sides::matter, warn, budget)
                           : requested_specification(form.text, form.options, warn, budget);
  restrict_observation(spec, form.options);
  return spec;
}

std::string semantics_name(Semantics semantics) {
  return semantics == Semantics::moore ? "Moore" : "Mealy";
}

Reply description_of(const Form& form) {
  // This is asked while the user types, so it gets about a tenth of a second.
  constexpr Work work_for_reading = 3'000'000;
  constexpr std::array names{"formula", "TLSF", "Spectra", "JSON"};
  Reply reply;
  reply.text("language", names.at(static_cast<std::size_t>(form.language)));
  if (form.language == Language::formula) return reply.text("semantics", "Mealy");
  try {
    const Share budget(Budget(), work_for_reading);
    const Specification spec = requested_specification(form.text, {}, ignore_warning, budget);
    return reply.text("semantics", semantics_name(spec.semantics));
  } catch (const Error&) {
    return reply;  // The mistake is shown when the text is synthesized.
  }
}

Reply diagnosis_of(const Form& form, const Budget& budget) {
  const Specification spec = specification_in(form, ignore_warning, budget);
  Diagnosis diagnosis = diagnose(spec, budget);
  std::string text = diagnosis_in_words(diagnosis, spec);
  if (diagnosis.note.empty()) text += advice_in_words(diagnosis, spec, budget);
  if (!diagnosis.note.empty()) text += "The diagnosis is incomplete: " + diagnosis.note + ".\n";
  return Reply().text("text", text);
}

Reply report_of(const Form& form, const Budget& budget) {
  const Specification spec = specification_in(form, ignore_warning, budget);
  if (annotations_of(spec).observation.is_partial()) {
    throw InputError(
        "the report follows the paper, in which each output sees each input; to get it, empty "
        "the field \"Delayed inputs\"");
  }
  return Reply().text("text", html_report(spelt_out(spec, budget), budget).text);
}

}  // namespace minsynth::playground
