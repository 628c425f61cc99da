#include "stepping.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "reply.h"

namespace minsynth::playground {
namespace {

void set_port(Instance& instance, const Variable& port, const std::string& value) {
  const auto bits = value_bits(port, value);
  if (!bits) throw InputError(port.name + " cannot be " + in_quotes(value));
  for (std::size_t index = 0; index < bits->size(); ++index)
    instance.set(port.bits[index], (*bits)[index]);
}

}  // namespace

std::vector<Variable> ports_of(const Instance& instance) {
  std::vector<Variable> ports;
  for (const Variable& variable : instance.variables()) {
    if (has_numeric_value(variable)) {
      ports.push_back(variable);
      continue;
    }
    for (const SignalId bit : variable.bits) {
      Variable& port = ports.emplace_back();
      port.name = instance.signals().name(bit);
      port.direction = variable.direction;
      port.bits = {bit};
    }
  }
  return ports;
}

std::string port_json(const Variable& port) {
  Reply reply;
  reply.text("name", port.name).flag("isInput", port.direction == Direction::input);
  if (port.type == Variable::Type::integer) {
    reply.json("least", std::to_string(port.least));
    reply.json("greatest", std::to_string(port.greatest));
  }
  if (port.type == Variable::Type::enumeration) {
    const auto name = [](const Variable::Constant& value) { return json_string(value.name); };
    reply.json("values", list_of(port.constants, name));
  }
  return reply.written();
}

std::vector<Letter> run_of(Instance instance, const std::vector<JsonValue>& steps) {
  const std::vector<Variable> ports = ports_of(instance);
  std::vector<Letter> run;
  for (const JsonValue& step : steps) {
    for (std::size_t index = 0; index < step.children.size(); ++index)
      set_port(instance, ports.at(index), step.children[index].text);
    instance.step();
    run.push_back(instance.letter());
  }
  return run;
}

std::vector<StateId> states_along(const Machine& machine, const std::vector<Letter>& run) {
  std::vector<StateId> states{Machine::initial};
  for (const Letter& letter : run) {
    const std::vector<Transition>& moves = machine.transitions[states.back()];
    const auto is_taken = [&](const Transition& move) {
      return evaluate(move.label, letter).is_true();
    };
    const auto taken = std::find_if(moves.begin(), moves.end(), is_taken);
    assert_that(taken != moves.end(), "the table has each step of the running machine");
    states.push_back(taken->target);
  }
  return states;
}

}  // namespace minsynth::playground
