#include "tuned/minimize/local_steps.h"

#include <algorithm>
#include <utility>

#include "tuned/machine/cycles.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// The table must be free to number its states as the machine does.
BoundedOptions for_local_steps(BoundedOptions options) {
  Speedups& speedups = options.speedups;
  speedups.incompatible_histories = speedups.recurring_outputs = false;
  speedups.symmetry_breaking = speedups.client_symmetry = false;
  options.cycle_encoding = CycleEncoding::direct;
  options.lazy = false;
  return options;
}

}  // namespace

bool LocalSteps::Step::allows_edge(StateId from, StateId to, const Machine& machine) const {
  if (to.index() >= machine.size() || removes_edge(from, to)) return false;
  const bool adds_no_edge = source.valid() && !cycles;
  if (!adds_no_edge || from.index() >= machine.size()) return true;
  const auto leads_there = [&](const Transition& transition) { return transition.target == to; };
  return std::any_of(machine.transitions[from].begin(), machine.transitions[from].end(),
                     leads_there);
}

LocalSteps::LocalSteps(Aim aim, const Specification& spec, BoundedOptions options, Record& record,
                       const Budget& share, Budget budget)
    : aim_(aim),
      record_(record),
      share_(share),
      budget_(std::move(budget)),
      step_share_(share, Budget::unlimited_work),
      finder_(spec, for_local_steps(std::move(options)), step_share_) {}

void LocalSteps::run() {
  while (!is_done()) {
    const Machine machine = *record_.best();
    if (rows_ == 0 || 4 * machine.size() < 3 * rows_) {
      // With nothing taken away, the finder learns the letters that matter.
      const Work before = rows_ == 0 ? 0 : step_share_.spent();
      const Step none{{}, {}, IdVector<StateId, bool>(machine.size(), false)};
      step_share_.leave(Budget::unlimited_work);
      finder_.restricted({machine.size()}, [&](const UnknownMachine& table) {
        return assumptions_for(none, machine, table);
      });
      work_to_start_ = step_share_.spent() - before;
      rows_ = machine.size();
    }
    std::vector<Step> steps = steps_from(machine);
    if (steps_in_vain_ >= steps.size()) {
      steps_in_vain_ = 0;
      open_states_ = std::max<std::size_t>(1, 2 * open_states_);
      continue;
    }
    Step& step = steps[steps_taken_ % steps.size()];
    open_states(step, machine);
    const std::optional<Machine> better = result_of(step, machine);
    ++steps_taken_;
    steps_in_vain_ = better ? 0 : steps_in_vain_ + 1;
    if (!better) continue;
    record_.adopt(Player::system, *better, budget_);
    const std::uint64_t cap = effort::cycles_counted_by_local_steps;
    const std::uint64_t cycles =
        aim_ == Aim::fewer_cycles ? count_cycles(state_graph(*better), budget_, cap) : cap;
    if (cycles < cap) record_.set_cycles(cycles);
  }
}

bool LocalSteps::is_done() const {
  const Machine* best = record_.best();
  if (best == nullptr || best->size() > effort::most_states_for_local_steps) return true;
  if (open_states_ > std::min(effort::most_open_states, best->size() / 2)) return true;
  return aim_ == Aim::fewer_states ? record_.has_fewest_states()
                                   : record_.cycles() == record_.cycles_at_least();
}

/// Late states go first, since few paths lead through them. Only an edge on a cycle can save one.
std::vector<LocalSteps::Step> LocalSteps::steps_from(const Machine& machine) const {
  const auto component = strongly_connected_components(state_graph(machine), share_).of;
  std::vector<Step> steps;
  for (const StateId state : machine.states()) {
    if (aim_ == Aim::fewer_states) {
      if (state != Machine::initial) steps.push_back({StateId(), state, {}});
      continue;
    }
    for (const Transition& transition : machine.transitions[state]) {
      if (component[Vertex(state.index())] == component[Vertex(transition.target.index())])
        steps.push_back({state, transition.target, {}});
    }
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

/// The neighbours of what goes are the likeliest to take over its work, and then theirs.
void LocalSteps::open_states(Step& step, const Machine& machine) {
  step.is_open.resize(machine.size(), false);
  std::vector<StateId> near{step.source.valid() ? step.source : step.target};
  for (std::size_t count = 0; count < open_states_; ++count) {
    std::vector<StateId> candidates;
    for (const StateId source : machine.states()) {
      share_.spend(machine.transitions[source].size());
      for (const Transition& transition : machine.transitions[source]) {
        for (const StateId state : near) {
          if (state == source && !step.is_open[transition.target])
            candidates.push_back(transition.target);
          if (state == transition.target && !step.is_open[source]) candidates.push_back(source);
        }
      }
    }
    if (candidates.empty()) break;
    near.push_back(candidates[hash_mix(hash_mix(0, steps_taken_), count) % candidates.size()]);
    step.is_open[near.back()] = true;
  }
  const std::optional<std::uint64_t> cycles = record_.cycles();
  if (aim_ == Aim::fewer_cycles && cycles && *cycles <= effort::last_doubled_cycle_bound)
    step.cycles = *cycles - 1;
}

std::optional<Machine> LocalSteps::result_of(const Step& step, const Machine& machine) {
  step_share_.leave(work_to_start_ + effort::local_step * (1 + open_states_));
  try {
    return finder_.restricted({rows_, step.cycles}, [&](const UnknownMachine& table) {
      return assumptions_for(step, machine, table);
    });
  } catch (const OutOfWork&) {
    if (is_exhausted(share_)) throw;
    return std::nullopt;
  }
}

/// The table's rows beyond the machine are cut off, and its closed states keep their moves.
std::vector<Literal> LocalSteps::assumptions_for(const Step& step, const Machine& machine,
                                                 const UnknownMachine& table) const {
  std::vector<Literal> assumptions;
  for (const StateId source : table.states()) {
    for (const StateId target : table.states()) {
      if (!step.allows_edge(source, target, machine))
        assumptions.push_back(~table.edges()(Vertex(source.index()), Vertex(target.index())));
    }
    if (source.index() >= machine.size() || step.removes_state(source) || step.is_open[source])
      continue;
    for (const InputLetterId column : table.letters().ids()) {
      Letter letter = table.letters()[column];
      const StateId target = minsynth::step(machine, source, letter);
      if (!step.removes_edge(source, target))
        assumptions.push_back(table.transition(source, column, target));
    }
  }
  step_share_.spend(8 * assumptions.size());
  return assumptions;
}

}  // namespace minsynth
