#include "tuned/monitor/offences.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "tuned/circuit/wire_functions.h"
#include "tuned/monitor/monitor.h"

namespace minsynth {
namespace {

/// The flag of `part`, if that is `G !flag` or `F flag` as `kind` says.
std::optional<Wire> flag_in(Formula part, Op kind, Registers& registers) {
  if (part.op() != kind || !part.operand().is_propositional()) return std::nullopt;
  const Wire flag = wire_of(part.operand()).negated_if(kind == Op::always);
  if (!registers.is_latch(flag)) return std::nullopt;
  const Registers::Latch& latch = registers.latch_of(flag);
  return latch.is_flag && latch.sets_and_clears ? std::optional(flag) : std::nullopt;
}

/// Wires whose disjunction raises `flag`.
std::vector<Wire> events_raising(Wire flag, Registers& registers) {
  std::vector<Wire> events;
  std::set<Wire> seen;
  for (std::vector<Wire> open{registers.latch_of(flag).sets_and_clears->first}; !open.empty();) {
    const Wire wire = open.back();
    open.pop_back();
    if (!seen.insert(wire).second) continue;
    if (wire.is_negated() && registers.logic.is_gate(wire.node())) {
      const auto [left, right] = registers.logic.gate(wire.node());
      open.insert(open.end(), {!right, !left});
    } else {
      events.push_back(wire);
    }
  }
  return events;
}

void add_offences(Formula part, Wire is_excused, Registers& registers,
                  std::vector<Offence>& offences) {
  if (const std::optional<Wire> flag = flag_in(part, Op::always, registers)) {
    for (const Wire event : events_raising(*flag, registers))
      offences.push_back({event, is_excused});
  }
  if (part.op() > Op::next) return;
  for (const Formula option : disjuncts(part)) {
    if (const std::optional<Wire> excuse = flag_in(option, Op::eventually, registers))
      is_excused = registers.logic.either(is_excused, registers.latch_of(*excuse).next);
  }
  for (const Formula operand : part.operands())
    add_offences(operand, is_excused, registers, offences);
}

Formula overlooking(const std::set<Wire>& overlooked, Op kind, Formula condition,
                    Registers& registers) {
  FormulaStore& store = condition.store();
  HashMap<Formula, Formula> replacements;
  for (const Formula part : subformulas(condition)) {
    const std::optional<Wire> flag = flag_in(part, kind, registers);
    if (!flag) continue;
    std::vector<Wire> events = events_raising(*flag, registers);
    const auto is_overlooked = [&](Wire event) { return overlooked.count(event) != 0; };
    events.erase(std::remove_if(events.begin(), events.end(), is_overlooked), events.end());
    const Wire lenient = registers.flag(registers.any_of(std::move(events)));
    replacements[part] =
        kind == Op::always ? always(atom_of(!lenient, store)) : eventually(atom_of(lenient, store));
  }
  return substitute(condition, replacements);
}

}  // namespace

std::vector<Offence> offences_of(Formula condition, Registers& registers) {
  std::vector<Offence> offences;
  add_offences(condition, Wire::constant(false), registers, offences);
  return offences;
}

std::vector<Wire> events_of(const std::vector<Offence>& offences) {
  std::vector<Wire> events;
  events.reserve(offences.size());
  for (const Offence& offence : offences) events.push_back(offence.event);
  return events;
}

Formula easier_condition(Formula condition, const std::set<Wire>& events, Registers& registers) {
  return overlooking(events, Op::always, condition, registers);
}

Formula harder_condition(Formula condition, const std::set<Wire>& events, Registers& registers) {
  return overlooking(events, Op::eventually, condition, registers);
}

std::vector<std::size_t> needed_sources(std::vector<std::size_t> order, Formula condition,
                                        std::vector<Wire> wires, const Registers& registers,
                                        const Budget& budget) {
  for (const SignalId atom : signals_of(condition))
    wires.push_back(wire_of(condition.store().signal(atom)));
  std::vector<bool> is_needed(registers.signal_count(), true);
  is_needed.resize(registers.source_count());
  for (SourceWalk walk(registers.logic, budget); !wires.empty();) {
    const Wire wire = wires.back();
    wires.pop_back();
    for (const std::size_t source : walk.new_sources_of(wire)) {
      if (is_needed[source]) continue;
      is_needed[source] = true;
      wires.push_back(registers.latches[source - registers.signal_count()].next);
    }
  }
  const auto is_spare = [&](std::size_t source) { return !is_needed[source]; };
  order.erase(std::remove_if(order.begin(), order.end(), is_spare), order.end());
  return order;
}

}  // namespace minsynth
