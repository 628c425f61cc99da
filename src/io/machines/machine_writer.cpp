#include "io/machines/machine_writer.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/support/text.h"
#include "diagnose/simulator.h"
#include "io/machines/circuit_formats.h"
#include "io/machines/json_machine.h"
#include "io/machines/rule_sources.h"
#include "io/machines/rule_writer.h"
#include "io/machines/state_formats.h"
#include "model/annotations.h"
#include "platform/shares.h"
#include "tuned/circuit/blind.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/listing.h"
#include "tuned/circuit/unfold.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

struct FormatSpelling {
  MachineFormat format;
  std::string_view name;
  /// Besides the name.
  std::string_view extensions[2];
};

constexpr FormatSpelling format_spellings[] = {
    {MachineFormat::hoa, "hoa", {"ehoa"}}, {MachineFormat::text, "text", {"txt"}},
    {MachineFormat::dot, "dot", {"gv"}},   {MachineFormat::aag, "aag", {}},
    {MachineFormat::aig, "aig", {}},       {MachineFormat::verilog, "verilog", {"v", "sv"}},
    {MachineFormat::c, "c", {}},           {MachineFormat::json, "json", {}},
    {MachineFormat::svg, "svg", {}},
};

Circuit circuit_to_write(const Controller& controller, const WriteOptions& options,
                         const Budget& budget) {
  CircuitOptions circuit_options;
  circuit_options.verify = options.verify;
  Circuit circuit = build_circuit(controller, options.semantics, budget, circuit_options);
  if (!options.annotations || !options.annotations->observation.is_partial()) return circuit;
  return blinded(circuit, controller.signals, options.annotations->observation, budget);
}

WrittenMachine write_as_circuit(const Controller& controller, MachineFormat format,
                                const WriteOptions& options, const Budget& budget) {
  Circuit circuit = circuit_to_write(controller, options, budget);
  if (options.monitor) circuit = monitored(circuit, *options.monitor, options.semantics, budget);
  const CircuitSize size{circuit.latch_count(), circuit.logic.gate_count()};
  const Signals& signals = options.monitor ? options.monitor->signals : controller.signals;
  const std::vector<SignalId> listed = local_signals(variables_to_write(controller, options));
  const std::set<SignalId> locals(listed.begin(), listed.end());
  switch (format) {
    case MachineFormat::verilog:
      return {write_verilog(circuit, signals, locals, options.name, budget), size};
    case MachineFormat::c:
      return {write_c(circuit, signals, locals, options.name, budget), size};
    default:
      return {write_aiger(circuit, signals, format == MachineFormat::aig, budget), size};
  }
}

/// Nothing if its states or its rules are too many.
std::optional<RuleProgram> rules_by_states(const Controller& controller,
                                           const std::vector<Variable>& variables,
                                           const WriteOptions& options, const Budget& budget) {
  const auto list = [&](const Budget& share) {
    return listed(controller, share, effort::states_worth_reading);
  };
  const std::optional<Controller> with_states = within(budget, effort::listing_for_people, list);
  if (!with_states) return std::nullopt;
  for (const Machine& part : controller.circuit ? with_states->parts : std::vector<Machine>())
    part.bdds->set_budget(budget);
  const Controller machines = decided(*with_states, budget);
  const auto learn = [&](const Budget& share) {
    return rules_for_machines(machines, variables, share);
  };
  std::optional<RuleProgram> rules = within(budget, effort::learning_rules, learn);
  if (rules && options.verify) {
    if (controller.circuit) verify_listing(*with_states, controller, budget);
    const auto circuit = std::make_shared<Circuit>(circuit_of(*rules, controller.signals, budget));
    verify_listing(machines, {controller.signals, {}, circuit}, budget);
  }
  return rules;
}

WrittenMachine write_as_rules(const Controller& controller, MachineFormat format,
                              const WriteOptions& options, const Budget& budget) {
  const std::vector<Variable> ports = variables_to_write(controller, options);
  std::optional<RuleProgram> rules;
  if (controller.program) {
    rules = *controller.program;
  } else {
    const std::vector<Variable> own(ports.begin(), ports.end() - (options.monitor ? 1 : 0));
    rules = rules_by_states(controller, own, options, budget);
  }
  const bool is_gates = !rules;
  if (is_gates) {
    const Circuit circuit = circuit_to_write(decided(controller, budget), options, budget);
    rules = rules_for_gates(circuit, controller.signals, budget);
  }
  if (options.monitor) add_monitor(*rules, *options.monitor, options.semantics, budget);
  WrittenMachine written = format == MachineFormat::c
                               ? write_rules_as_c(*rules, ports, options)
                               : write_rules_as_verilog(*rules, ports, options);
  written.fell_back_to_gates = is_gates;
  return written;
}

WrittenMachine write_as_states(const Controller& controller, MachineFormat format,
                               const WriteOptions& options, const Budget& budget) {
  Machine machine = listable_product(controller, budget);
  if (options.verify && controller.parts.size() != 1) {
    verify_listing(as_controller(machine), controller, budget);
  }
  WrittenMachine written;
  written.states = state_graph(machine);
  if (options.monitor) {
    machine = monitored(as_controller(machine), *options.monitor, options.semantics, budget);
  }
  const std::vector<Variable> variables = variables_to_write(controller, options);
  if (format == MachineFormat::text) {
    written.bytes = write_table(machine, variables, options.semantics);
  } else if (format == MachineFormat::dot) {
    written.bytes = write_dot(machine, variables);
  } else if (format == MachineFormat::svg) {
    written.bytes = write_svg(machine, variables);
  } else if (format == MachineFormat::json) {
    written.bytes = write_json(machine, options.semantics);
  } else {
    written.bytes = write_hoa(machine);
  }
  return written;
}

/// Puts `remark` as near the top as the format allows. AIGER has comments only at its end, and JSON
/// has none, so there it becomes the member `json_key`.
void add_remark(std::string& text, MachineFormat format, const std::string& json_key,
                const std::string& remark) {
  const std::size_t end_of_first_line = text.find('\n');
  switch (format) {
    case MachineFormat::hoa:
      text.insert(end_of_first_line, "\n/* " + remark + " */");
      break;
    case MachineFormat::text:
      text.insert(end_of_first_line, " (" + remark + ")");
      break;
    case MachineFormat::json:
      text.insert(end_of_first_line, "\n  \"" + json_key + "\": \"" + remark + "\",");
      break;
    case MachineFormat::svg:
      text.insert(0, "<!-- " + remark + " -->\n");
      break;
    case MachineFormat::aag:
    case MachineFormat::aig:
      text += "c\n" + remark + '\n';
      break;
    case MachineFormat::dot:
    case MachineFormat::verilog:
    case MachineFormat::c:
      text.insert(0, "// " + remark + '\n');
      break;
  }
}

}  // namespace

WriteOptions write_options_of(Player winner) {
  WriteOptions options;
  options.is_counter_strategy = winner == Player::environment;
  if (options.is_counter_strategy) options.name = "environment";
  return options;
}

std::vector<Variable> variables_to_write(const Controller& controller,
                                         const WriteOptions& options) {
  Specification ports;
  ports.signals = options.monitor ? options.monitor->signals : controller.signals;
  ports.annotations = options.annotations;
  return variables_of(ports);
}

Machine listable_product(const Controller& controller, const Budget& budget) {
  if (controller.circuit) return listed_machine(controller, budget);
  if (controller.parts.size() <= 1) return flatten(controller, budget);
  constexpr Work max_product_work = 150'000'000;
  try {
    Machine product = flatten(controller, Share(budget, max_product_work));
    product.bdds->set_budget(budget);
    return product;
  } catch (const OutOfWork&) {
    budget.check();
    throw TooLarge("the product of the controller's " + std::to_string(controller.parts.size()) +
                   " parts grew too large");
  }
}

std::vector<std::string> machine_format_names() {
  std::vector<std::string> names;
  for (const FormatSpelling& spelling : format_spellings) names.emplace_back(spelling.name);
  return names;
}

std::optional<MachineFormat> machine_format_named(std::string_view name) {
  for (const FormatSpelling& spelling : format_spellings) {
    if (spelling.name == name) return spelling.format;
  }
  return std::nullopt;
}

std::optional<MachineFormat> machine_format_of_file(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string_view::npos || dot + 1 == path.size()) return std::nullopt;
  const std::string extension = lower_case(path.substr(dot + 1));
  for (const auto& [format, name, extensions] : format_spellings) {
    if (extension == name || extension == extensions[0] || extension == extensions[1])
      return format;
  }
  return std::nullopt;
}

bool is_circuit_format(MachineFormat format) {
  return format == MachineFormat::aag || format == MachineFormat::aig ||
         format == MachineFormat::verilog || format == MachineFormat::c;
}

WrittenMachine write_machine(const Controller& controller, MachineFormat format,
                             const WriteOptions& options, const Budget& budget) {
  const bool is_program = format == MachineFormat::verilog || format == MachineFormat::c;
  WrittenMachine written;
  if (options.readable && is_program) {
    written = write_as_rules(controller, format, options, budget);
  } else if (is_circuit_format(format)) {
    written = write_as_circuit(controller, format, options, budget);
  } else {
    written = write_as_states(controller, format, options, budget);
  }
  if (options.is_counter_strategy) {
    add_remark(written.bytes, format, "note",
               "COUNTER-STRATEGY: this machine is the environment's, and no controller");
  }
  if (!options.verify)
    add_remark(written.bytes, format, "warning", "UNCHECKED: this machine has not been verified");
  return written;
}

}  // namespace minsynth
