#include "auditing.h"

#include <filesystem>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "audit/audit.h"
#include "certify/certificate_text.h"
#include "cli/specification_input.h"

namespace minsynth::playground {
namespace {

struct Audit {
  std::map<std::string, std::string> files;
  std::vector<std::string> arguments;
  std::string report;
  int exit_code = 0;
};

Audit audit_with(const NamedText& specification, const NamedText& circuit,
                 const std::vector<std::string>& further_arguments) {
  Audit audit;
  for (const auto& entry : std::filesystem::directory_iterator(certificate_folder))
    audit.files[entry.path().string()] = read_bytes(entry.path().string());
  audit.files[specification.name] = specification.bytes;
  audit.files[circuit.name] = circuit.bytes;
  audit.arguments = {certificate_folder, "--spec", specification.name, "--circuit", circuit.name};
  audit.arguments.insert(audit.arguments.end(), further_arguments.begin(), further_arguments.end());

  const auto open = [&](const std::string& path) -> std::unique_ptr<std::istream> {
    const auto file = audit.files.find(path);
    if (file == audit.files.end()) return nullptr;
    return std::make_unique<std::istringstream>(file->second);
  };
  std::ostringstream report;
  audit.exit_code = audit::run(audit.arguments, report, report, {open});
  audit.report = report.str();
  return audit;
}

Audit audit_as_typed(const Form& form, const NamedText& circuit) {
  if (form.language == Language::formula)
    return audit_with({"specification.ltl", form.text.bytes}, circuit, {});
  std::vector<std::string> arguments;
  if (const auto kind = form.options.value("--semantics")) arguments = {"--semantics", *kind};
  return audit_with({"specification.tlsf", form.text.bytes}, circuit, arguments);
}

/// That is how the auditor refuses a construct that it does not read.
bool asks_for_expansion(const Audit& audit) {
  return audit.exit_code != audit::exit_holds &&
         audit.report.find("minsynth expand") != std::string::npos;
}

Reply reply_with(const Audit& audit, bool is_expanded) {
  Reply files;
  for (const auto& [path, bytes] : audit.files) files.text(path, bytes);
  return Reply()
      .text("command", "minsynth-audit " + joined(audit.arguments, " "))
      .text("report", audit.report)
      .json("exit", std::to_string(audit.exit_code))
      .flag("isExpanded", is_expanded)
      .json("files", files.written());
}

}  // namespace

Reply audit_of(const Form& form, const Specification& spec, const NamedText& circuit,
               const Budget& budget) {
  if (form.language == Language::formula || form.language == Language::tlsf) {
    const Audit audit = audit_as_typed(form, circuit);
    if (!asks_for_expansion(audit)) return reply_with(audit, false);
  }
  const NamedText expanded{"expanded.tlsf", basic_tlsf(spelt_out(spec, budget), budget)};
  return reply_with(audit_with(expanded, circuit, {}), true);
}

}  // namespace minsynth::playground
