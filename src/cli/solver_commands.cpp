/// The commands that solve or export the problems to which synthesis reduces.
///
/// minsynth solve GAME: the winner of a parity game.
/// minsynth sat FILE.cnf: the built-in SAT solver on its own.
/// minsynth encode SPEC --states N: bounded synthesis as a problem for another solver.
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "cli/invocation.h"
#include "cli/specification_input.h"
#include "core/games/verify.h"
#include "io/problems/constraints.h"
#include "io/problems/games.h"
#include "platform/output.h"
#include "request/request.h"
#include "tuned/check/game_check.h"
#include "tuned/export/export.h"
#include "tuned/games/on_the_fly.h"
#include "tuned/games/strategy.h"
#include "tuned/games/tangles.h"
#include "tuned/machine/reduce.h"
#include "tuned/sat/team.h"

namespace minsynth {
namespace {

/// The first option given that asks for a machine.
std::optional<std::string> machine_option(const Arguments& arguments) {
  for (const char* option : {"--aiger", "--dot", "--format", "--output", "--counter-strategy"}) {
    if (arguments.has(option)) return option;
  }
  return std::nullopt;
}

/// The system must win all the games of a file, since they are the parts of one specification.
ExitCode solve_hoa_games(Invocation& invocation, const Source& source) {
  const Arguments& arguments = invocation.arguments();
  const Budget& budget = invocation.budget();
  const Request request = request_of(arguments);
  const bool wants_machine = !arguments.has("--realizability") &&
                             (machine_option(arguments) || arguments.has("--from-pgame"));
  bool realizable = true;
  std::string machines;
  for (std::size_t offset = 0; realizable && offset < source.text().size();) {
    const HoaGame game = read_hoa_game(source, budget, offset, semantics_of(arguments));
    offset = game.next_offset;
    for (const std::string& warning : game.warnings) print_warning(warning);
    Arena arena(*game.automaton, game.signals, budget);
    realizable =
        OnTheFlySolver(arena, OnTheFlySolver::Solutions::verified).solve() == Player::system;
    if (!realizable) machines.clear();
    if (!wants_machine || !(realizable || request.counter_strategy)) continue;
    const Machine machine = completed(reduced(winning_machine(arena, game.bdds), budget), budget);
    const bool is_moore = (game.semantics == Semantics::moore) == realizable;
    const Player winner = realizable ? Player::system : Player::environment;
    WriteOptions options = write_options_of(winner);
    options.semantics = is_moore ? Semantics::moore : Semantics::mealy;
    options.name = request.deliveries.front().name.value_or(options.name);
    verify_winning_machine(machine, options.semantics, winner, *game.automaton, budget);
    machines +=
        write_machine(as_controller(machine), request.deliveries.front().format, options, budget)
            .bytes;
  }
  const std::string path = arguments.value("--output").value_or("-");
  const bool prints_machine = names_standard_output(path);
  if (!prints_machine && !machines.empty()) invocation.write(path, machines);
  if (!arguments.has("--hide-status"))
    invocation.print(realizable ? "REALIZABLE\n" : "UNREALIZABLE\n");
  if (prints_machine) invocation.print(machines);
  return realizable ? ExitCode::yes : ExitCode::no;
}

ExitCode run_solve(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  const Budget& budget = invocation.budget();
  const std::optional<std::string> path = arguments.value("--from-pgame");
  arguments.expect_operands(path ? std::vector<std::string>() : std::vector<std::string>{"GAME"});
  invocation.plan_outputs({{"--output"}});
  const Source source = Source::read(path ? *path : arguments.operands().front(), budget);
  if (looks_like_hoa(source)) return solve_hoa_games(invocation, source);
  const PgSolverGame game = read_pgsolver(source, budget);
  if (const auto option = machine_option(arguments)) {
    throw UsageError(*option + " needs a game in extended HOA; PGSolver's format has no signals");
  }
  const GameSolution solution = solve_parity_game(game.game, budget);
  verify_solution(game.game, solution, budget);
  if (invocation.print(write_pgsolver_solution(game, solution))) {
    invocation.summarize(
        std::string("player ") + (solution.winner[game.start] == Player::system ? "0" : "1") +
        " wins from vertex " + std::to_string(game.numbers[game.start]) + "; verified");
  }
  invocation.leave(ExitCode::yes);
}

SatOptions requested_sat_options(const Arguments& arguments) {
  SatOptions options;
  arguments.switch_off("--without", {{"minimize", &options.minimize},
                                     {"bump-reasons", &options.bump_reasons},
                                     {"restart", &options.restart},
                                     {"reduce", &options.reduce},
                                     {"save-phases", &options.save_phases},
                                     {"subsume", &options.subsume},
                                     {"eliminate", &options.eliminate}});
  if (arguments.has("--proof-format") && !arguments.has("--proof")) {
    throw UsageError("--proof-format needs --proof");
  }
  const bool named_lrat =
      std::filesystem::path(arguments.value("--proof").value_or("")).extension() == ".lrat";
  const Arguments::Choices<ProofFormat> formats = {{"drat", ProofFormat::drat},
                                                   {"lrat", ProofFormat::lrat}};
  options.proof_format = arguments.choice("--proof-format", formats)
                             .value_or(named_lrat ? ProofFormat::lrat : ProofFormat::drat);
  return options;
}

ExitCode run_sat(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  const Budget& budget = invocation.budget();
  arguments.expect_operands({"FILE.cnf"});
  SatOptions options = requested_sat_options(arguments);
  invocation.plan_outputs({{"--proof"}});
  const Cnf cnf = read_dimacs(Source::read(arguments.operands().front(), budget), budget);

  std::unique_ptr<IncrementalSolver> solver;
  std::optional<SatModel> model;
  const auto refute = [&](std::ostream* proof) {
    options.proof = proof;
    solver = make_sat_solver(options);
    cnf.copy_to(*solver, budget);
    if (solver->solve(budget)) model = checked_model(*solver, cnf, budget);
    return !model;
  };
  if (const auto path = arguments.value("--proof")) {
    invocation.outputs().write_file(*path, [&](std::ostream& proof) { return refute(&proof); });
  } else {
    refute(nullptr);
  }

  std::ostringstream answer;
  answer.exceptions(std::ios::badbit);  // or a failed allocation would silently cut the model short
  write_sat_answer(answer, model ? &*model : nullptr);
  invocation.print(answer.str());
  invocation.leave(model ? ExitCode::satisfiable : ExitCode::unsatisfiable);
}

enum class ExportLogic { dimacs, qdimacs, dqdimacs, smtlib };

ExportLogic requested_logic(const Arguments& arguments) {
  const Arguments::Choices<ExportLogic> logics = {{"dimacs", ExportLogic::dimacs},
                                                  {"qdimacs", ExportLogic::qdimacs},
                                                  {"dqdimacs", ExportLogic::dqdimacs},
                                                  {"smtlib", ExportLogic::smtlib}};
  const ExportLogic logic = arguments.choice("--to", logics).value_or(ExportLogic::dimacs);
  for (const std::string option : {"--plain", "--cubes"}) {
    if (arguments.has(option) && logic != ExportLogic::dimacs)
      throw UsageError(option + " needs --to dimacs");
  }
  if (arguments.has("--cycles") && logic != ExportLogic::dimacs && logic != ExportLogic::qdimacs) {
    throw UsageError("--cycles needs --to dimacs or --to qdimacs");
  }
  return logic;
}

ExportBounds requested_export_bounds(const Arguments& arguments) {
  const std::optional<std::uint64_t> states = arguments.integer("--states", 1, 1000000);
  if (!states) throw UsageError("encode needs --states N");
  const std::optional<std::uint64_t> cycles = arguments.integer("--cycles", 0, 1000000000);
  const std::optional<bool> witness =
      arguments.choice<bool>("--cycle-encoding", {{"direct", false}, {"witness", true}});
  if (witness && !cycles) throw UsageError("--cycle-encoding needs --cycles");
  const bool too_many_to_list = *states > max_states_for_listed_cycles;
  if (witness == false && too_many_to_list) {
    throw UsageError("--cycle-encoding direct lists every possible cycle, and so takes at most " +
                     counted(max_states_for_listed_cycles, "state"));
  }
  return {static_cast<std::size_t>(*states), cycles, witness.value_or(too_many_to_list)};
}

ExitCode run_encode(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  const Budget& budget = invocation.budget();
  const ExportLogic logic = requested_logic(arguments);
  const ExportBounds bounds = requested_export_bounds(arguments);
  const std::optional<std::uint64_t> cubes = arguments.integer("--cubes", 1, 1000000);
  invocation.plan_outputs({{"--output"}});
  const Specification spec = specification_of(invocation);

  // A cut file could be satisfiable where the whole is not, so nothing is printed before the end.
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  if (logic == ExportLogic::smtlib) {
    write_smtlib(text, spec, bounds.states, budget);
  } else if (logic == ExportLogic::dqdimacs) {
    write_exported_formula(text, export_dqbf(spec, bounds.states, budget), budget);
  } else if (logic == ExportLogic::qdimacs) {
    write_exported_formula(text, export_qbf(spec, bounds, budget), budget);
  } else {
    const auto encode = arguments.has("--plain") ? export_plain : export_sat;
    ExportedFormula formula = encode(spec, bounds, budget);
    if (cubes) formula.cubes = cubes_for(formula.cnf, static_cast<std::size_t>(*cubes), budget);
    write_exported_formula(text, formula, budget);
  }
  invocation.write(arguments.value("--output").value_or("-"), text.str());
  invocation.leave(ExitCode::yes);
}

}  // namespace

Command solve_command() {
  const OptionGroup game = {
      "A game in extended HOA (with -o or a format, the system's machine is written too)",
      {{"--from-pgame", "FILE", "the same as GAME, and the machine is printed"},
       {"--semantics", "NAME", "who moves first: the environment (Mealy) or the system (Moore)"},
       {"--output", "FILE", "write the machine there, in the format of the extension", "-o"},
       {"--realizability", "", "the verdict alone"},
       {"--hide-status", "", "do not print the verdict"}}};
  return {"solve",
          "GAME",
          "solve a parity game in extended HOA or PGSolver format",
          {game, machine_options()},
          {"minsynth translate specs/arbiter.tlsf --to dpa | minsynth solve -",
           "echo 'parity 1; 0 2 0 0,1; 1 3 1 0;' | minsynth solve -"},
          run_solve};
}

Command sat_command() {
  const OptionGroup solver = {
      "The solver (it exits with 10 if satisfiable and 20 if not)",
      {{"--proof", "FILE", "if unsatisfiable, write the refutation there"},
       {"--proof-format", "NAME", "drat or lrat; by default drat, unless FILE ends in .lrat"},
       {"--without", "NAMES",
        "switch off techniques: minimize, bump-reasons, restart, reduce, save-phases, subsume, "
        "eliminate"}}};
  return {"sat",
          "FILE.cnf",
          "decide a formula in DIMACS CNF",
          {solver},
          {"minsynth encode specs/arbiter.tlsf --states 1 --to dimacs | minsynth sat - --proof "
           "one.lrat"},
          run_sat,
          "s UNKNOWN\n"};
}

Command encode_command() {
  const OptionGroup encoding = {
      "The encoding",
      {{"--states", "N", "is there a machine with at most N states?"},
       {"--cycles", "M", "and at most M simple cycles? For dimacs and qdimacs"},
       {"--to", "FORMAT",
        "dimacs (SAT, the default), qdimacs (QBF: symbolic inputs), dqdimacs (DQBF: symbolic "
        "states too) or smtlib"},
       {"--cycle-encoding", "NAME", "direct (the default up to 8 states) or witness"},
       {"--plain", "", "the paper's encoding, with its counters. For dimacs"},
       {"--cubes", "K", "split the question into at most K pieces, and write iCNF. For dimacs"},
       {"--output", "FILE", "write the formula there", "-o"}}};
  return {"encode",
          "SPEC --states N",
          "print the constraints of bounded synthesis, for another solver",
          {encoding, specification_options()},
          {"minsynth encode specs/arbiter.tlsf --states 2 --cycles 1 --to dimacs",
           "minsynth encode -f 'G (a <-> X b)' --ins a --states 2 --to smtlib"},
          run_encode,
          ""};
}

}  // namespace minsynth
