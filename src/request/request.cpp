#include "request/request.h"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "platform/threads.h"
#include "spec/source.h"
#include "tuned/minimize/objective.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

constexpr unsigned most_default_jobs = 4;

Arguments::Choices<Engine> engine_choices() {
  return {{"auto", Engine::automatic},
          {"game", Engine::game},
          {"symbolic", Engine::symbolic},
          {"bounded", Engine::bounded},
          {"cycle", Engine::cycle}};
}

bool asks_for_fewest_gates(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.value("--objective");
  return text && parse_objective(*text).kind == Objective::Kind::gates;
}

Speedups requested_speedups(const Arguments& arguments) {
  Speedups speedups;
  Arguments::Choices<bool*> switches;
  for (const SpeedupSwitch& each : speedup_switches)
    switches.emplace_back(each.name, &(speedups.*each.is_on));
  arguments.switch_off("--without", switches);
  return speedups;
}

bool switches_off_a_speedup_of_minima(const Arguments& arguments) {
  const Speedups speedups = requested_speedups(arguments);
  for (const SpeedupSwitch& each : speedup_switches) {
    if (each.serves_minima && !(speedups.*each.is_on)) return true;
  }
  return false;
}

std::string help_on_speedups() {
  std::string help = "switch off speed-ups:";
  for (const SpeedupSwitch& each : speedup_switches)
    help.append(help.back() == ':' ? " " : ", ").append(each.name);
  return help;
}

/// An option that only some engines understand selects the first of them, unless --engine objects.
Engine requested_engine(const Arguments& arguments) {
  const std::optional<Engine> named = arguments.choice("--engine", engine_choices());
  for (const std::string option : {"--objective", "--pareto", "--cycle-encoding"}) {
    if (!arguments.has(option)) continue;
    if (option == "--objective" && asks_for_fewest_gates(arguments)) continue;
    if (named && named != Engine::cycle) throw UsageError(option + " needs --engine cycle");
    return Engine::cycle;
  }
  bool needs_bounds = arguments.has("--states");
  for (const std::string option : {"--lazy", "--sat-solver", "--without"}) {
    if (!arguments.has(option)) continue;
    if (option == "--without" && !switches_off_a_speedup_of_minima(arguments)) continue;
    if (named && named != Engine::bounded && named != Engine::cycle) {
      throw UsageError(option + " needs --engine bounded or --engine cycle");
    }
    needs_bounds = true;
  }
  if (named) return *named;
  if (arguments.has("--cycles")) return Engine::cycle;
  return needs_bounds ? Engine::bounded : Engine::automatic;
}

/// Splits at blanks outside quotes. Nothing else of a shell's syntax has a meaning.
std::vector<std::string> words_of_solver_command(const std::string& command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (const char c : command) {
    if (quote == 0 && is_space(c)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw UsageError("--sat-solver has a quote that is not closed");
  if (words.empty()) throw UsageError("--sat-solver needs a command");
  return words;
}

BoundedOptions requested_bounded_options(const Arguments& arguments) {
  BoundedOptions options;
  options.lazy = arguments.has("--lazy");
  const Arguments::Choices<CycleEncoding> encodings = {{"direct", CycleEncoding::direct},
                                                       {"witness", CycleEncoding::witness}};
  if (arguments.has("--plain")) options.cycle_encoding = CycleEncoding::witness;
  options.cycle_encoding =
      arguments.choice("--cycle-encoding", encodings).value_or(options.cycle_encoding);
  if (const auto text = arguments.value("--objective")) options.objective = parse_objective(*text);
  if (const auto command = arguments.value("--sat-solver")) {
    options.solver_command = words_of_solver_command(*command);
  }
  options.speedups = requested_speedups(arguments);
  return options;
}

MachineFormat requested_format(const Arguments& arguments) {
  arguments.forbid_together("--aiger", "--dot");
  arguments.forbid_together("--aiger", "--format");
  arguments.forbid_together("--dot", "--format");
  Arguments::Choices<MachineFormat> formats;
  for (const std::string& name : machine_format_names()) {
    if (const auto format = machine_format_named(name)) formats.emplace_back(name, *format);
  }
  if (const auto format = arguments.choice("--format", formats)) return *format;
  if (arguments.has("--dot")) return MachineFormat::dot;
  const auto of_file = machine_format_of_file(arguments.value("--output").value_or(""));
  if (arguments.has("--aiger") && of_file != MachineFormat::aig) return MachineFormat::aag;
  return of_file.value_or(asks_for_fewest_gates(arguments) ? MachineFormat::aag
                                                           : MachineFormat::hoa);
}

bool holds_circuit(const Delivery& delivery) {
  return is_circuit_format(delivery.format);
}

bool holds_code(const Delivery& delivery) {
  return delivery.format == MachineFormat::verilog || delivery.format == MachineFormat::c;
}

/// The search for a small circuit gives up the machine, so it runs only if nothing asks about that.
void arrange_circuit_search(Request& request, const Arguments& arguments) {
  SynthesisOptions& options = request.synthesis;
  const bool are_all_circuits =
      std::all_of(request.deliveries.begin(), request.deliveries.end(), holds_circuit);
  options.wants_small_circuit = options.engine == Engine::automatic && are_all_circuits &&
                                !request.deliveries.empty() && !options.plain &&
                                !arguments.has("--certificate");
  const bool is_objective = asks_for_fewest_gates(arguments);
  for (const std::string option :
       {"--states", "--cycles", "--readable", "--eager", "--realizability"}) {
    if (!arguments.has(option)) continue;
    if (is_objective) throw UsageError("--objective gates does not go with " + option);
    options.wants_small_circuit = false;
  }
  if (is_objective && !are_all_circuits) {
    throw UsageError("--objective gates needs the format aag, aig, verilog or c");
  }
}

/// Linters want a module to be called like its file, and C programmers a header beside the source.
void name_after_file(Delivery& delivery, bool has_header) {
  std::filesystem::path path = delivery.path;
  if (!holds_code(delivery) || machine_format_of_file(delivery.path) != delivery.format) return;
  delivery.name = path.stem().string();
  const bool can_be_included = delivery.name->find_first_of("\"'\\?\n\r") == std::string::npos;
  if (delivery.format != MachineFormat::c || !can_be_included || !has_header) return;
  delivery.header_path = path.replace_extension(".h").string();
  // The user did not name this file, and may have written one of that name.
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored) &&
      read_bytes(delivery.header_path).find("by minsynth") == std::string::npos) {
    throw InputError(delivery.header_path +
                     ": the header would replace a file that minsynth did not write");
  }
}

std::vector<Delivery> requested_deliveries(const Arguments& arguments) {
  std::vector<Delivery> deliveries{
      {arguments.value("--output").value_or("-"), requested_format(arguments)}};
  for (const std::string& path : arguments.values("--also")) {
    const std::optional<MachineFormat> format = machine_format_of_file(path);
    if (!format)
      throw UsageError("--also takes the format from the extension, and " + in_quotes(path) +
                       " has none that it knows");
    deliveries.push_back({path, *format});
  }
  const bool is_readable = arguments.has("--readable");
  if (is_readable && std::none_of(deliveries.begin(), deliveries.end(), holds_code))
    throw UsageError("--readable is for Verilog and C; add --format verilog or --format c");
  for (Delivery& delivery : deliveries) {
    if (is_readable) name_after_file(delivery, !arguments.has("--pareto"));
    if (arguments.has("--name")) delivery.name = arguments.value("--name");
  }
  return deliveries;
}

/// Eagerness chooses among the winning moves, and so does whatever asks for a small machine.
void refuse_eagerness_with_bounds(const Arguments& arguments, const SynthesisOptions& options) {
  if (!options.eager) return;
  for (const char* option : {"--states", "--cycles", "--plain", "--realizability"})
    arguments.forbid_together("--eager", option);
  if (options.seeks_minimum()) throw UsageError("--eager does not go with a search for a minimum");
}

Request request_for(std::vector<Delivery> deliveries, const Arguments& arguments) {
  arguments.forbid_together("--verify", "--no-verify");
  arguments.forbid_together("--pareto", "--objective");
  arguments.forbid_together("--pareto", "--also");
  for (const char* option : {"--pareto", "--counter-strategy", "--output", "--also"}) {
    arguments.forbid_together("--realizability", option);
  }
  Request request;
  request.command_line = arguments.command_line("synth");
  SynthesisOptions& options = request.synthesis;
  options.engine = requested_engine(arguments);
  if (const auto states = arguments.integer("--states", 1, 1000000000)) {
    options.max_states = static_cast<std::size_t>(*states);
  }
  options.max_cycles = arguments.integer("--cycles", 1, 1000000000);
  options.realizability_only = arguments.has("--realizability");
  options.verify = !arguments.has("--no-verify");
  options.plain = arguments.has("--plain");
  if (options.plain && options.engine == Engine::symbolic) {
    throw UsageError("--plain has no symbolic engine");
  }
  const unsigned default_jobs = std::min(available_threads(), most_default_jobs);
  options.jobs =
      static_cast<unsigned>(arguments.integer("--jobs", 1, most_jobs).value_or(default_jobs));
  options.bounded = requested_bounded_options(arguments);
  request.pareto = arguments.has("--pareto");
  request.counter_strategy = arguments.has("--counter-strategy");
  request.deliveries = std::move(deliveries);
  request.monitor = arguments.has("--monitor");
  options.readable = arguments.has("--readable");
  options.eager = arguments.has("--eager");
  refuse_eagerness_with_bounds(arguments, options);
  options.accepts_circuit =
      options.realizability_only || request.deliveries.empty() ||
      std::any_of(request.deliveries.begin(), request.deliveries.end(), holds_circuit);
  options.accepts_counter_circuit = !request.counter_strategy;
  arrange_circuit_search(request, arguments);
  return request;
}

}  // namespace

OptionGroup search_options() {
  static const std::string speedups = help_on_speedups();
  return {
      "The search",
      {{"--engine", "NAME",
        "auto (the default: the quickest answer), game (a parity game), symbolic (a game on BDDs), "
        "bounded (fewest states) or cycle (fewest states, then fewest cycles)"},
       {"--states", "N", "at most N states"},
       {"--cycles", "M", "at most M simple cycles"},
       {"--objective", "WHAT",
        "states (first), cycles (first), a sum such as 2*states+cycles, or gates (fewest latches "
        "plus gates)"},
       {"--pareto", "", "a machine for each best trade-off between states and cycles"},
       {"--lazy", "", "add constraints only when a counterexample calls for them"},
       {"--cycle-encoding", "NAME",
        "direct (the default) or witness (the paper's; default of --plain)"},
       {"--sat-solver", "COMMAND", "use this SAT solver instead of the built-in one"},
       {"--plain", "", "the paper's algorithms as in minsynth-core; much slower"},
       {"--without", "NAMES", speedups},
       {"--realizability", "", "the verdict alone"},
       {"--no-verify", "", "skip the final model check"},
       {"--verify", "", "do not skip it (the default)"},
       {"--jobs", "N",
        "threads; by default those available, at most 4. With 1, each run prints the same", "-j"}}};
}

OptionGroup machine_options() {
  return {"The machine",
          {{"--format", "NAME", "hoa (the default), text, dot, svg, aag, aig, verilog, c or json"},
           {"--aiger", "", "the same as --format aag"},
           {"--dot", "", "the same as --format dot"},
           {"--name", "NAME", "the name of the Verilog module, and the prefix in C"},
           {"--readable", "",
            "Verilog and C as rules on named variables, with typed ports; implies --eager unless a "
            "minimum is asked for; -o FILE.c also writes FILE.h"},
           {"--eager", "", "meet each deadline and eventuality early, and else keep the outputs"},
           {"--monitor", "", "add the output assumption_broken, which rises once one is"},
           {"--counter-strategy", "", "after UNREALIZABLE, the environment's winning machine"}}};
}

OptionGroup limit_options() {
  return {"Limits and messages",
          {{"--timeout", "SECONDS", "stop after this time"},
           {"--memory", "MIB", "stop at this much memory"}}};
}

Request request_of(const Arguments& arguments) {
  return request_for(requested_deliveries(arguments), arguments);
}

Request open_request_of(const Arguments& arguments) {
  return request_for({}, arguments);
}

Budget::Limits limits_of(const Arguments& arguments) {
  Budget::Limits limits;
  limits.seconds = arguments.positive_number("--timeout");
  if (const auto mebibytes = arguments.integer("--memory", 1, most_mebibytes))
    limits.memory_bytes = *mebibytes << 20U;
  return limits;
}

std::string engine_name(Engine engine) {
  for (const auto& [name, meaning] : engine_choices()) {
    if (meaning == engine) return name;
  }
  return "";
}

}  // namespace minsynth
