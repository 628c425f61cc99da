/// minsynth_c.h, on top of the C++ interface. Every call that can throw goes through `guarded`.
#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <new>
#include <optional>
#include <string>

#include "core/support/version.h"
#include "diagnose/simulator.h"
#include "io/machines/machine_writer.h"
#include "minsynth_c.h"
#include "platform/shares.h"
#include "spec/read.h"
#include "tuned/engine/synthesize.h"
#include "tuned/machine/cycles.h"

struct minsynth_job {
  minsynth::SynthesisOptions options;
  minsynth::Budget::Limits limits;
  std::atomic<bool> is_cancelled{false};

  minsynth::Outcome outcome;
  minsynth::WriteOptions style;
  std::string written;
  std::optional<minsynth::Simulator> simulator;
  /// Of fixed size, since the message may be that memory has run out.
  std::array<char, 1024> message{};

  void say(const char* text) { std::snprintf(message.data(), message.size(), "%s", text); }
};

namespace minsynth {
namespace {

/// Runs `task(budget)`, which returns a status, and turns each exception into one.
template <class Task>
minsynth_status guarded(minsynth_job* job, Task task) noexcept {
  if (job == nullptr) return MINSYNTH_UNKNOWN;
  const auto fail = [job](minsynth_status status, const char* reason) {
    job->say(reason);
    return status;
  };
  minsynth_status status = MINSYNTH_UNKNOWN;
  try {
    job->say("");
    Budget::Limits limits = job->limits;
    limits.interrupted = [job] { return job->is_cancelled.load(); };
    const Budget budget(limits);
    budget.check();
    status = task(budget);
  } catch (const InputError& error) {
    status = fail(MINSYNTH_BAD_INPUT, error.what());
  } catch (const LimitReached& limit) {
    job->say(limit.what());
  } catch (const std::bad_alloc&) {
    job->say(memory_limit_reached);
  } catch (const std::exception& error) {
    status = fail(MINSYNTH_SELF_CHECK_FAILED, error.what());
  }
  job->is_cancelled = false;
  return status;
}

/// Whether `task(controller, budget)` got to its end.
template <class Task>
bool with_machine(minsynth_job* job, Task task) {
  return guarded(job, [&](const Budget& budget) {
           if (!job->outcome.controller) throw InputError("there is no machine");
           task(*job->outcome.controller, budget);
           return MINSYNTH_REALIZABLE;
         }) == MINSYNTH_REALIZABLE;
}

template <class Read>
minsynth_status synthesize_in(minsynth_job* job, const char* text, Read read) {
  if (job == nullptr) return MINSYNTH_UNKNOWN;
  job->simulator.reset();
  job->outcome = {};
  return guarded(job, [&](const Budget& budget) {
    if (text == nullptr) throw InputError("the text is NULL");
    const Specification spec = read(Source("<text>", text), budget);
    job->outcome = synthesize(spec, job->options, budget);
    job->say(job->outcome.note.c_str());
    const bool is_won = job->outcome.verdict == Verdict::realizable;
    const bool moves_first = (spec.semantics == Semantics::moore) == is_won;
    job->style.annotations = spec.annotations;
    job->style.semantics = moves_first ? Semantics::moore : Semantics::mealy;
    if (job->outcome.verdict == Verdict::unknown) return MINSYNTH_UNKNOWN;
    return is_won ? MINSYNTH_REALIZABLE : MINSYNTH_UNREALIZABLE;
  });
}

std::uint64_t figure_of(const Outcome& outcome, minsynth_figure figure, const Budget& budget) {
  const Controller& controller = *outcome.controller;
  switch (figure) {
    case MINSYNTH_INPUTS:
      return controller.signals.inputs().size();
    case MINSYNTH_OUTPUTS:
      return controller.signals.outputs().size();
    case MINSYNTH_STATES:
      return listable_product(controller, budget).size();
    case MINSYNTH_CYCLES:
      // There can be too many to count in a lifetime.
      return count_cycles(state_graph(listable_product(controller, budget)),
                          Share(budget, 200'000'000));
    case MINSYNTH_STATES_MINIMAL:
      return outcome.states_minimal ? 1 : 0;
    case MINSYNTH_CYCLES_MINIMAL:
      return outcome.cycles_minimal ? 1 : 0;
    case MINSYNTH_VERIFIED:
      return outcome.verified ? 1 : 0;
  }
  throw InputError("there is no such figure");
}

}  // namespace
}  // namespace minsynth

const char* minsynth_version() {
  return minsynth::release_version;
}

minsynth_job* minsynth_new() try {
  auto* job = new minsynth_job;
  job->options.accepts_circuit = true;
  return job;
} catch (const std::bad_alloc&) {
  return nullptr;
}

void minsynth_free(minsynth_job* job) {
  delete job;
}

void minsynth_set_engine(minsynth_job* job, minsynth_engine engine, unsigned threads) {
  using minsynth::Engine;
  constexpr std::array engines{Engine::automatic, Engine::game, Engine::bounded, Engine::cycle,
                               Engine::symbolic};
  if (job == nullptr) return;
  const auto number = static_cast<std::size_t>(engine);
  job->options.engine = number < engines.size() ? engines[number] : Engine::automatic;
  job->options.jobs = std::max(threads, 1U);
}

void minsynth_set_limits(minsynth_job* job, double seconds, size_t mebibytes) {
  if (job == nullptr) return;
  job->limits = {};
  if (seconds > 0) job->limits.seconds = seconds;
  if (mebibytes > 0)
    job->limits.memory_bytes = std::min<std::uint64_t>(mebibytes, 1U << 30U) << 20U;
}

minsynth_status minsynth_synthesize(minsynth_job* job, const char* text) {
  using namespace minsynth;
  return synthesize_in(job, text, [](const Source& source, const Budget& budget) {
    return read_specification(source, {}, budget);
  });
}

minsynth_status minsynth_synthesize_formula(minsynth_job* job, const char* formula,
                                            const char* inputs, const char* outputs, int moore) {
  using namespace minsynth;
  return synthesize_in(job, formula, [&](const Source& source, const Budget& budget) {
    SignalLists lists;
    if (inputs != nullptr) lists.inputs = split_signal_list(inputs);
    if (outputs != nullptr) lists.outputs = split_signal_list(outputs);
    Specification spec = read_formula(source, lists, budget);
    if (moore != 0) spec.semantics = Semantics::moore;
    return spec;
  });
}

void minsynth_cancel(minsynth_job* job) {
  if (job != nullptr) job->is_cancelled = true;
}

const char* minsynth_message(const minsynth_job* job) {
  return job == nullptr ? minsynth::memory_limit_reached : job->message.data();
}

long long minsynth_get(minsynth_job* job, minsynth_figure figure) {
  long long value = -1;
  minsynth::with_machine(job, [&](const minsynth::Controller&, const minsynth::Budget& budget) {
    value = static_cast<long long>(minsynth::figure_of(job->outcome, figure, budget));
  });
  return value;
}

const char* minsynth_signal_name(const minsynth_job* job, size_t index) {
  if (job == nullptr || !job->outcome.controller) return nullptr;
  const minsynth::Signals& signals = job->outcome.controller->signals;
  const std::size_t inputs = signals.inputs().size();
  if (index >= signals.size()) return nullptr;
  return signals.name(index < inputs ? signals.inputs()[index] : signals.outputs()[index - inputs])
      .c_str();
}

const char* minsynth_write(minsynth_job* job, const char* format, size_t* size) {
  using namespace minsynth;
  const bool is_written =
      with_machine(job, [&](const Controller& controller, const Budget& budget) {
        const std::string name = format == nullptr ? "" : format;
        const std::optional<MachineFormat> known = machine_format_named(name);
        if (!known) throw InputError("there is no format " + in_quotes(name));
        job->written = write_machine(controller, *known, job->style, budget).bytes;
      });
  if (size != nullptr) *size = is_written ? job->written.size() : 0;
  return is_written ? job->written.c_str() : nullptr;
}

int minsynth_step(minsynth_job* job, const unsigned char* inputs, unsigned char* outputs) {
  using namespace minsynth;
  const bool has_stepped =
      with_machine(job, [&](const Controller& controller, const Budget& budget) {
        if (!job->simulator) job->simulator.emplace(controller, budget);
        Letter letter(controller.signals.size(), false);
        for (const SignalId input : controller.signals.inputs()) letter[input] = *inputs++ != 0;
        job->simulator->step(letter, budget);
        for (const SignalId output : controller.signals.outputs())
          *outputs++ = letter[output] ? 1 : 0;
      });
  if (!has_stepped) minsynth_reset(job);
  return has_stepped ? 1 : 0;
}

void minsynth_reset(minsynth_job* job) {
  if (job != nullptr) job->simulator.reset();
}
