/// What the options of `synth`, `batch` and the C interface ask for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/machines/machine_writer.h"
#include "request/arguments.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

constexpr std::uint64_t most_jobs = 1024;
constexpr std::uint64_t most_mebibytes = std::uint64_t{1} << 30U;

/// One file with the machine.
struct Delivery {
  /// "-" for standard output.
  std::string path = "-";
  MachineFormat format = MachineFormat::hoa;
  /// In place of that of `write_options_of`.
  std::optional<std::string> name{};
  /// Where the header of readable C goes; empty if it is not a file of its own.
  std::string header_path{};
};

struct Request {
  SynthesisOptions synthesis;
  /// The whole trade-off between states and cycles instead of one machine.
  bool pareto = false;
  bool counter_strategy = false;
  /// That of --output, and then one for each --also.
  std::vector<Delivery> deliveries{1};
  bool monitor = false;
  /// For the files that record their origin.
  std::vector<std::string> command_line;
};

OptionGroup search_options();
OptionGroup machine_options();
OptionGroup limit_options();

Request request_of(const Arguments& arguments);
/// For a caller that will choose the formats once it has the machine. It has no deliveries.
Request open_request_of(const Arguments& arguments);

/// What --timeout and --memory say.
Budget::Limits limits_of(const Arguments& arguments);

/// As --engine spells it.
std::string engine_name(Engine engine);

}  // namespace minsynth
