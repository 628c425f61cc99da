/// What the options of `synth` and `batch` ask for.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.h"
#include "io/machines/machine_writer.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

struct Request {
  SynthesisOptions synthesis;
  /// The whole trade-off between states and cycles instead of one machine.
  bool pareto = false;
  bool counter_strategy = false;
  MachineFormat format = MachineFormat::hoa;
  std::string name = WriteOptions().name;
  bool readable = false;
  /// Where the header of readable C goes; empty if it is not a file of its own.
  std::string header_path;
  bool monitor = false;
  /// For the files that record their origin.
  std::vector<std::string> command_line;
};

OptionGroup search_options();
OptionGroup machine_options();

Request request_of(const Arguments& arguments);

/// As --engine spells it.
std::string engine_name(Engine engine);

}  // namespace minsynth
