/// A specification in TLSF's basic format, which the auditor and other tools read.
#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "certify/certificate_text.h"
#include "core/ltl/printer.h"
#include "model/annotations.h"
#include "model/requirements.h"
#include "model/variables.h"
#include "spec/read.h"

namespace minsynth {
namespace {

/// TLSF has neither `xor` nor `M`.
std::string in_tlsf_syntax(Formula formula, const Signals& signals, const Budget& budget) {
  HashMap<Formula, Formula> image;
  for (const Formula f : subformulas(formula)) {
    std::vector<Formula> operands;
    for (const Formula operand : f.operands()) operands.push_back(image.at(operand));
    if (f.op() == Op::exclusive_or) {
      image.emplace(f, !iff(operands[0], operands[1]));
    } else if (f.op() == Op::strong_release) {
      image.emplace(f, until(operands[1], operands[0] & operands[1]));
    } else {
      image.emplace(f, operands.empty() ? f : f.store().make(f.op(), operands));
    }
  }
  std::string text = to_string(image.at(formula), signals, Parentheses::full, budget);
  text.erase(std::remove(text.begin(), text.end(), '"'), text.end());
  return text;
}

/// The reader of TLSF is the judge of its names.
bool is_tlsf_name(const std::string& name) {
  const std::string file =
      "INFO { SEMANTICS: Mealy TARGET: Mealy } MAIN { INPUTS { " + name + "; } OUTPUTS { } }";
  try {
    return read_specification(Source("", file)).signals.find(name).valid();
  } catch (const InputError&) {
    return false;
  }
}

std::string tlsf_declarations(const std::vector<SignalId>& ids, const Signals& signals) {
  std::string lines;
  for (const SignalId id : ids) {
    const std::string& name = signals.name(id);
    if (!is_tlsf_name(name)) throw InputError("TLSF allows no signal " + in_quotes(name));
    lines += "    " + name + ";\n";
  }
  return lines;
}

}  // namespace

std::string basic_tlsf(const Specification& spec, const Budget& budget) {
  using Section = Requirement::Section;
  if (annotations_of(spec).observation.is_partial()) {
    throw InputError("TLSF cannot say which inputs an output may not see");
  }
  const bool has_sections = assemble(*spec.store, spec.requirements, spec.strict) == spec.formula;
  const std::vector<Requirement> whole{{Section::guarantee, spec.formula, "", 1}};
  const std::string target = spec.semantics == Semantics::moore ? "Moore" : "Mealy";
  std::string title = on_one_line(spec.title);
  std::replace_if(
      title.begin(), title.end(), [](char c) { return c == '"' || c == '\\'; }, '\'');

  std::string text = "INFO {\n  TITLE:       \"" + title + "\"\n  DESCRIPTION: \"\"\n";
  text += "  SEMANTICS:   " + target + (has_sections && spec.strict ? ",Strict\n" : "\n");
  text += "  TARGET:      " + target + "\n}\n\nMAIN {\n";
  text += "  INPUTS {\n" + tlsf_declarations(spec.signals.inputs(), spec.signals) + "  }\n";
  const std::vector<SignalId> locals = local_signals(variables_of(spec));
  std::vector<SignalId> ports;
  std::set_difference(spec.signals.outputs().begin(), spec.signals.outputs().end(), locals.begin(),
                      locals.end(), std::back_inserter(ports));
  text += "  OUTPUTS {\n" + tlsf_declarations(ports, spec.signals) + "  }\n";
  if (!locals.empty()) text += "  LOCALS {\n" + tlsf_declarations(locals, spec.signals) + "  }\n";
  const std::pair<Section, std::string> sections[] = {
      {Section::initially, "INITIALLY"}, {Section::preset, "PRESET"},
      {Section::require, "REQUIRE"},     {Section::assertion, "ASSERT"},
      {Section::assume, "ASSUME"},       {Section::guarantee, "GUARANTEE"}};
  for (const auto& [section, keyword] : sections) {
    std::string lines;
    for (const Requirement& requirement : has_sections ? spec.requirements : whole) {
      if (requirement.section != section) continue;
      lines += "    " + in_tlsf_syntax(requirement.formula, spec.signals, budget);
      lines += has_sections ? ";  // line " + std::to_string(requirement.line) + '\n' : ";\n";
    }
    if (!lines.empty()) text.append("  " + keyword).append(" {\n" + lines).append("  }\n");
  }
  return text + "}\n";
}

}  // namespace minsynth
