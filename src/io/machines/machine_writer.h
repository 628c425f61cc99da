/// Writing a controller in any of the supported formats. docs/formats.md describes them.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/variables.h"
#include "tuned/machine/controller.h"

namespace minsynth {

enum class MachineFormat { hoa, text, dot, svg, aag, aig, verilog, c, json };

/// The names that `machine_format_named` knows.
std::vector<std::string> machine_format_names();
std::optional<MachineFormat> machine_format_named(std::string_view name);
/// The format that the extension of `path` stands for, in any case.
std::optional<MachineFormat> machine_format_of_file(std::string_view path);

/// Whether the format holds a circuit. A circuit is built part by part; the other formats list the
/// states of the parts' product, of which there may be exponentially many.
bool is_circuit_format(MachineFormat format);

/// `flatten`, but it throws LimitReached long before a huge product fills the memory.
Machine listable_product(const Controller& controller, const Budget& budget);

struct Annotations;
struct Monitor;

struct WriteOptions {
  /// Under Moore semantics a circuit has no path from its inputs to its outputs.
  Semantics semantics = Semantics::mealy;
  /// Names the Verilog module and prefixes the identifiers in C.
  std::string name = "controller";
  /// Whether the form that is written, a circuit or a list of states, is checked against the
  /// controller. A failure throws SelfCheckFailed. Without this, the text says that it is
  /// unchecked.
  bool verify = true;

  /// Verilog and C as ordered rules, not as gates. No other format looks at this.
  bool readable = false;
  /// Those of the specification, which tell tables, pictures and the readable style about buses and
  /// their types, and Verilog and C about locals.
  std::shared_ptr<const Annotations> annotations{};
  /// If set, readable C includes the file of this name instead of holding its own declarations.
  std::string header_file{};
  /// If set, its alarm is written as one more output (diagnose/monitor.h).
  std::shared_ptr<const Monitor> monitor{};
  /// The text says that the machine is the environment's.
  bool is_counter_strategy = false;
};

/// The default options for the machine of `winner`. The environment's is named after it.
WriteOptions write_options_of(Player winner);

/// Those of the written machine, with the alarm if there is a monitor.
std::vector<Variable> variables_to_write(const Controller& controller, const WriteOptions& options);

struct CircuitSize {
  std::size_t latches = 0;
  std::size_t gates = 0;
};

struct WrittenMachine {
  /// Text that ends in a newline, except in the binary format `aig`.
  std::string bytes;
  /// Set by the circuit formats, except in the readable style.
  std::optional<CircuitSize> circuit;
  /// The text for `WriteOptions::header_file`.
  std::string header{};
  /// Set by the formats that list the states. It leaves out the monitor.
  std::optional<Digraph> states{};
  /// The readable style was asked for, but its rules would have been too many.
  bool fell_back_to_gates = false;
};

/// A circuit needs a complete controller, and makes the choices that it leaves open. The other
/// formats keep the choices. All work is charged to `budget`, none to the parts' own.
WrittenMachine write_machine(const Controller& controller, MachineFormat format,
                             const WriteOptions& options, const Budget& budget);

}  // namespace minsynth
