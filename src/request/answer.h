/// The answer to a request, complete and in memory, so that nothing is printed until all of it is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/specification.h"
#include "platform/output.h"
#include "request/reading.h"
#include "request/request.h"
#include "tuned/engine/minimal_engine.h"

namespace minsynth {

struct Answer {
  Outcome outcome;
  /// Only for --pareto. Its own `outcome` has moved to the member above.
  std::optional<ParetoFront> front;

  /// The machine, for each of the request's deliveries; empty if none is to be printed.
  std::vector<WrittenMachine> files;
  /// Its size, as far as that could be counted cheaply.
  std::optional<std::size_t> states;
  std::optional<std::uint64_t> cycles;
  std::optional<CircuitSize> circuit;
  /// What was asked for and is not delivered although there is a verdict, and why; else empty.
  std::string missing;
  /// A line for the reader, to go before the summary; else empty.
  std::string remark;
};

/// Synthesizes and writes the machine. Limits end in the verdict `unknown`, not in an exception.
Answer answer_request(const Specification& spec, const Request& request, const Budget& budget);

/// Sets the size in `answer`, as far as that takes a few milliseconds. A circuit is written part by
/// part, so its states, which may be 2^64, have never been `listed`.
void count_states_and_cycles(Answer& answer, const Controller& controller,
                             std::optional<Digraph> listed);

/// A machine may leave choices, which each format would make in its own way. This one leaves none.
Controller with_one_behaviour(const Outcome& outcome, const Budget& budget);

WriteOptions write_options_for(const Outcome& outcome, const Specification& spec,
                               const Request& request, const Budget& budget);
/// The lines at the head of C and Verilog that say where they come from.
std::string origin_comment(const Request& request, const Specification& spec);
/// If there is a `front`, its machines take the place of `controller`.
WrittenMachine write_delivery(const Delivery& delivery, const Controller& controller,
                              const std::optional<ParetoFront>& front, WriteOptions options,
                              const std::string& origin, const Budget& budget);

/// Drafts the certificate as the folder that `outputs` plans, and warns of each claim left out.
void certify(const Outcome& outcome, const Specification& spec, const Request& request,
             OutputPlan& outputs, const Warn& warn, const Budget& budget);

constexpr const char* fallen_back_to_gates =
    "--readable found no short rules, and wrote gates instead";
/// What was asked of the machine or its code, and is not so.
std::vector<std::string> shortfalls_of(const Answer& answer);

/// The answer when a limit has left nothing to say but `reason`.
Answer unknown_answer(const std::string& reason);

/// "REALIZABLE", "UNREALIZABLE" or "UNKNOWN".
std::string verdict_word(Verdict verdict);

/// Such as "9 states; at least 6; 14 cycles; verified; the time limit was reached".
std::string summary_line(const Answer& answer, const Request& request);

/// One JSON object on one line; docs/cli.md lists its members. `batch` gives a `file`.
std::string statistics_line(const Answer& answer, const Request& request, double seconds,
                            const std::optional<std::string>& file = std::nullopt);

/// The line of `batch` for a file that ended in an error.
std::string error_line(const std::string& file, const std::string& message);

}  // namespace minsynth
