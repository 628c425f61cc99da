#include "tuned/circuit/registers.h"

#include <algorithm>
#include <cstddef>
#include <string>

#include "core/support/error.h"

namespace minsynth {

Registers::Registers(std::size_t signal_count, Time time, Readership readership)
    : logic(std::max(max_sources, signal_count)),
      signal_count_(signal_count),
      time_(time),
      readership_(readership) {
  clocks_[Wire::constant(true)] = {0, false};
  clocks_[at_start()] = {0, true};
  clocks_[!at_start()] = {1, false};
}

Wire Registers::add_latch() {
  if (source_count() >= max_sources) {
    throw TooLarge("the symbolic engine needs more than " + std::to_string(max_sources) +
                   " signals and latches");
  }
  latches.emplace_back();
  return latch(latches.size() - 1);
}

Wire Registers::previous(Wire wire) {
  if (wire == Wire::constant(false)) return wire;
  const auto [entry, is_new] = previous_.try_emplace(wire);
  if (is_new) {
    entry->second = add_latch();
    latches.back().next = wire;
  }
  return entry->second;
}

Wire Registers::clock(Clock time) {
  const Wire elapsed = held(Wire::constant(true), time.step);
  const Wire wire = time.is_once ? rising(elapsed) : elapsed;
  clocks_[wire] = time;
  return wire;
}

Wire Registers::delayed(Wire wire, std::uint32_t steps) {
  if (const auto time = clocks_.find(wire); time != clocks_.end()) {
    return clock({time->second.step + steps, time->second.is_once});
  }
  if (time_ != Time::exact && steps > longest_shift() + 1) {
    if (readership_ == Readership::people) {
      const Wire is_under_way = countdown(wire, Wire::constant(true), steps - 1);
      overflows.push_back(logic.both(wire, is_under_way));
      return logic.both(previous(is_under_way), !is_under_way);
    }
    const Wire has_started = since(wire, Wire::constant(false));
    const Wire is_over = held(!wire, steps - 1);
    overflows.push_back(logic.both(wire, logic.both(previous(has_started), !previous(is_over))));
    return logic.both(has_started, rising(is_over));
  }
  for (; steps > 0; --steps) wire = previous(wire);
  return wire;
}

Wire Registers::since(Wire set, Wire clear) {
  if (const auto time = clocks_.find(set); time != clocks_.end()) {
    if (clear == Wire::constant(false) || !time->second.is_once) {
      return logic.both(clock({time->second.step, false}), !clear);
    }
  }
  if (set == Wire::constant(false)) return set;
  const auto [entry, is_new] = since_.try_emplace({set, clear});
  if (is_new) {
    const Wire before = add_latch();
    entry->second = latches.back().next = logic.both(logic.either(set, before), !clear);
    latches.back().sets_and_clears = {set, clear};
    previous_.emplace(entry->second, before);
  }
  return entry->second;
}

Wire Registers::flag(Wire event) {
  const Wire risen = previous(since(event, Wire::constant(false)));
  if (!risen.is_constant()) latch_of(risen).is_flag = true;
  return risen;
}

std::vector<Wire> Registers::add_counter(Counter counter) {
  for (std::uint32_t most = counter.steps; most > 0; most /= 2) {
    const Wire bit = add_latch();
    latches.back() = {{}, false, counters.size() + 1, counter.bits.size()};
    counter.bits.push_back(bit);
  }
  counters.push_back(counter);
  return counter.bits;
}

Wire Registers::at_least(const std::vector<Wire>& bits, std::uint32_t number) {
  Wire result = Wire::constant(true);
  for (std::size_t place = 0; place < bits.size(); ++place) {
    const bool is_one = (number >> place) % 2 == 1;
    result = is_one ? logic.both(bits[place], result) : logic.either(bits[place], result);
  }
  return result;
}

Wire Registers::add_stand_in(Wire real) {
  const Wire stand_in = add_latch();
  latches.back().stands_for = real;
  return stand_in;
}

/// The counter has the number of steps for which the result stays true if nothing happens.
Wire Registers::countdown(Wire sets, Wire keeps, std::uint32_t steps) {
  if (steps == 1) return previous(sets);
  const auto [entry, is_new] = countdowns_.try_emplace({sets, keeps, steps});
  if (!is_new) return entry->second;
  const std::vector<Wire> bits = add_counter({{}, steps, keeps, sets});
  const Wire is_running = any_of(bits);
  Wire borrow = is_running;
  for (std::size_t place = 0; place < bits.size(); ++place) {
    const Wire bit = bits[place];
    const Wire lowered = logic.both(keeps, logic.choose(borrow, !bit, bit));
    latch_of(bit).next = logic.choose(sets, Wire::constant((steps >> place) % 2 == 1), lowered);
    borrow = logic.both(borrow, !bit);
  }
  if (time_ != Time::abstracted) return entry->second = is_running;
  const Wire is_due = add_stand_in(!at_least(bits, 2));
  const Wire stand_in = add_stand_in(is_running);
  const Wire goes_on = logic.both(logic.both(stand_in, keeps), !is_due);
  latch_of(stand_in).next = logic.either(sets, goes_on);
  latch_of(is_due).next = sets;
  timers.push_back({steps, !sets, !stand_in, is_due});
  return entry->second = stand_in;
}

/// The counter has the number of steps in a row in which `wire` has held, and stops at `steps`.
Wire Registers::held(Wire wire, std::uint32_t steps) {
  if (steps == 0 || wire == Wire::constant(false)) return wire;
  if (const auto time = clocks_.find(wire); time != clocks_.end()) {
    if (time->second.step > 0 && !time->second.is_once) return delayed(wire, steps);
  }
  if (steps <= longest_shift()) return logic.both(wire, previous(held(wire, steps - 1)));
  const auto [entry, is_new] = held_.try_emplace({wire, steps});
  if (!is_new) return entry->second;
  const std::vector<Wire> bits = add_counter({{}, steps, wire});
  // "At least", though no run gets further: sets of states are simpler if they are intervals.
  const Wire is_full = at_least(bits, steps);
  Wire carry = !is_full;
  for (const Wire bit : bits) {
    const Wire either = logic.either(bit, carry);
    carry = logic.both(bit, carry);
    latch_of(bit).next = logic.both(wire, logic.both(either, !carry));
  }
  if (time_ != Time::abstracted) return entry->second = logic.both(wire, is_full);
  const Wire is_due = add_stand_in(at_least(bits, steps - 1));
  const Wire is_over = add_stand_in(is_full);
  latch_of(is_over).next = logic.both(wire, logic.either(is_over, is_due));
  latch_of(is_due).next = wire;
  timers.push_back({steps, wire, is_over, is_due});
  return entry->second = logic.both(wire, is_over);
}

/// A counter that counts up is shared more often. One that counts down needs no flag beside it.
Wire Registers::recent(Wire wire, std::uint32_t steps) {
  if (readership_ == Readership::people && clocks_.count(wire) == 0 && !wire.is_constant())
    return logic.either(wire, countdown(wire, Wire::constant(true), steps));
  const Wire is_recent = !held(!wire, steps);
  return logic.both(is_recent, since(wire, Wire::constant(false)));
}

/// The bits of the counter with these operands, which is built if it is not there.
std::vector<Wire> Registers::bits_like(const Counter& wanted) {
  if (wanted.loads) {
    countdown(*wanted.loads, wanted.runs, wanted.steps);
  } else {
    held(wanted.runs, wanted.steps);
  }
  for (const Counter& counter : counters) {
    if (counter.steps == wanted.steps && counter.runs == wanted.runs &&
        counter.loads == wanted.loads)
      return counter.bits;
  }
  return std::vector<Wire>(wanted.bits.size());  // It never runs.
}

/// The operands of a block are older than its latch, and so are all gates before them.
WireMap Registers::adopt(const Registers& other, const std::vector<SignalId>& signals,
                         std::vector<Wire> wanted) {
  for (const Counter& counter : other.counters)
    wanted.insert(wanted.end(), {counter.runs, counter.loads.value_or(counter.runs)});
  for (const Latch& each : other.latches) {
    wanted.push_back(each.next);
    if (each.sets_and_clears)
      wanted.insert(wanted.end(), {each.sets_and_clears->first, each.sets_and_clears->second});
  }
  const IdVector<AigNode, bool> is_wanted = other.logic.cone_of(wanted);
  WireMap image(other.logic);
  std::size_t copied = other.logic.source_count() + 1;
  const auto copy = [&](Wire wire) {
    for (; copied <= wire.node().index(); ++copied) {
      if (is_wanted[AigNode(copied)]) image.copy_gate(AigNode(copied), logic);
    }
    return image(wire);
  };
  for (std::size_t signal = 0; signal < other.signal_count(); ++signal)
    image.set(Aig::source(signal).node(), Aig::source(signals[signal].index()));
  std::vector<std::size_t> by_hand;
  for (std::size_t number = 0; number < other.latches.size(); ++number) {
    const Latch& original = other.latches[number];
    const auto block = other.previous_.find(original.next);
    Wire own;
    if (original.counter != 0) {
      Counter counter = other.counters[original.counter - 1];
      counter.runs = copy(counter.runs);
      if (counter.loads) counter.loads = copy(*counter.loads);
      own = bits_like(counter).at(original.bit);
    } else if (original.sets_and_clears) {
      const Wire set = copy(original.sets_and_clears->first);
      own = previous(since(set, copy(original.sets_and_clears->second)));
    } else if (block != other.previous_.end() && block->second == other.latch(number)) {
      own = previous(copy(original.next));
    } else {
      own = add_latch();
      by_hand.push_back(number);
    }
    image.set(other.latch(number).node(), own);
  }
  for (const Wire wire : wanted) copy(wire);
  for (const std::size_t number : by_hand)
    latch_of(image(other.latch(number))).next = image(other.latches[number].next);
  return image;
}

/// `G[0:n] p -> X[n] q` comes with `G[0:n-1] !q` for the start, and their timers must end together.
Wire Registers::finish() {
  const auto is_clock = [](const Timer& timer) { return timer.runs == Wire::constant(true); };
  for (std::size_t number = 0; number < timers.size(); ++number) {
    const auto is_its_clock = [&](const Timer& other) {
      return is_clock(other) && other.steps == timers[number].steps;
    };
    if (counters[number].loads || std::none_of(timers.begin(), timers.end(), is_its_clock))
      continue;
    timers[number].is_in_step_with_clock =
        !previous(since(!timers[number].runs, Wire::constant(false)));
  }
  return flag(any_of(overflows));
}

Wire Registers::any_of(std::vector<Wire> wires) {
  if (wires.empty()) return Wire::constant(false);
  for (std::size_t stride = 1; stride < wires.size(); stride *= 2) {
    for (std::size_t index = 0; index + stride < wires.size(); index += 2 * stride) {
      wires[index] = logic.either(wires[index], wires[index + stride]);
    }
  }
  return wires.front();
}

Circuit Registers::circuit_for(const std::vector<Wire>& outputs, const Budget& budget) const {
  Circuit circuit{Aig(source_count()), {}, {}};
  WireMap image(logic);
  for (std::size_t source = 0; source < source_count(); ++source) {
    image.set(Aig::source(source).node(), Aig::source(source));
  }
  for (const AigNode node : logic.nodes()) {
    if (logic.is_gate(node)) image.copy_gate(node, circuit.logic);
  }
  circuit.outputs = image(outputs);
  for (const Latch& each : latches) circuit.next.push_back(image(each.next));
  return swept(circuit, budget);
}

}  // namespace minsynth
