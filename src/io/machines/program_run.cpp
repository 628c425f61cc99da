#include "io/machines/program_run.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/support/text.h"
#include "io/machines/names.h"
#include "platform/strings.h"

namespace minsynth {
namespace {

constexpr std::size_t max_program_nesting = 200;
constexpr std::size_t bits_of_c_int = 32;

ProgramValue truth_value(Wire wire) {
  return {{wire}, false};
}

/// Enough bits to hold either, whatever their signs.
std::size_t common_width(const ProgramValue& left, const ProgramValue& right) {
  return std::max(left.bits.size(), right.bits.size()) + 1;
}

}  // namespace

ProgramObject& ProgramRun::declare(const std::string& name, ProgramObject object) {
  if (object.width == 0 || is_declared(name))
    in_.fail(in_quotes(name) + " is empty or declared twice");
  budget_.spend(object.width);
  // Whatever is read before it is assigned gets sources too, and is refused in the end.
  if (object.value.empty() && sources_ + object.width > max_bits)
    in_.fail("there are too many bits");
  while (object.value.size() < object.width) object.value.push_back(Aig::source(sources_++));
  object.present = object.value;
  object.pending = object.value;
  order_.push_back(name);
  return objects_[name] = std::move(object);
}

void ProgramRun::define(const std::string& name, const ProgramObject& type,
                        const ProgramValue& value) {
  ProgramObject object = type;
  object.value = stored(value, type);
  declare(name, std::move(object));
}

std::vector<Wire> ProgramRun::stored(const ProgramValue& value, const ProgramObject& type) {
  if (type.is_bool) return {nonzero(value)};
  ProgramValue result{{}, type.is_signed};
  for (std::size_t bit = 0; bit < type.width; ++bit) result.bits.push_back(value[bit]);
  if (!is_c_) require_alike(value, result);
  for (std::size_t bit = 0; bit < common_width(value, result); ++bit) {
    if (result[bit] != value[bit]) in_.fail("a value may not fit its type");
  }
  return result.bits;
}

/// Decimal in C. In Verilog WIDTH'b0, WIDTH'b1, WIDTH'dDIGITS or WIDTH'sdDIGITS.
ProgramValue ProgramRun::literal() {
  const bool is_negative = in_.accept("-");
  const std::string text = (is_c_ ? "32'sd" : "") + std::string(in_.token());
  const std::size_t tick = text.find('\'');
  const std::size_t digits = text.find_first_of("bd") + 1;
  const std::string base = tick < digits ? text.substr(tick, digits - tick) : "";
  if (base != "'b" && base != "'d" && base != "'sd") in_.fail("expected a number");
  const std::uint64_t magnitude = in_.value_of(text.substr(digits), base == "'b" ? 1 : INT32_MAX);
  const std::uint64_t code = is_negative ? 0 - magnitude : magnitude;
  ProgramValue exact{{}, true};
  for (std::size_t bit = 0; bit <= bits_of_c_int; ++bit)
    exact.bits.push_back(Wire::constant((code >> bit) % 2 == 1));
  ProgramValue value{{}, base == "'sd"};
  const std::size_t width = in_.value_of(text.substr(0, tick), max_bits);
  budget_.spend(width);
  for (std::size_t bit = 0; bit < width; ++bit) value.bits.push_back(exact[bit]);
  for (std::size_t bit = 0; bit < exact.bits.size(); ++bit) {
    if (width == 0 || value[bit] != exact[bit]) in_.fail("a value may not fit its type");
  }
  in_.take();
  return value;
}

ProgramRun::Place ProgramRun::place() {
  const std::size_t offset = in_.offset();
  std::string name = in_.name();
  if (in_.accept("->")) name += "->" + in_.name();
  if (in_.accept(".")) name += '.' + in_.name();
  const auto entry = objects_.find(name);
  if (entry == objects_.end() || entry->second.role == ProgramObject::Role::name_only)
    in_.source().fail(offset, in_quotes(name) + " is not declared, or has no value");
  ProgramObject& object = entry->second;
  const bool selects = object.is_vector && (is_c_ ? object.is_bool : in_.token() == "[");
  if (!selects) return {&object, 0, object.width};
  in_.expect("[");
  const std::size_t bit = in_.value_of(in_.take(), object.width - 1);
  in_.expect("]");
  return {&object, bit, 1};
}

ProgramValue ProgramRun::value_at(const Place& place) {
  const ProgramObject& object = *place.object;
  if (place.width == object.width) return {object.value, object.is_signed};
  return truth_value(object.value[place.first]);
}

void ProgramRun::enter_nesting() {
  if (++depth_ > max_program_nesting) in_.fail("this is nested too deeply");
}

ProgramValue ProgramRun::bracketed() {
  in_.expect("(");
  enter_nesting();
  ProgramValue value = expression();
  --depth_;
  in_.expect(")");
  return value;
}

ProgramValue ProgramRun::operand() {
  const bool inverts = in_.accept("~");
  const bool negates = inverts || in_.accept("!");
  ProgramValue value;
  if (in_.token() == "(") {
    value = bracketed();
  } else if (in_.token().find_first_of(negates ? "0123456789" : "-0123456789") == 0) {
    value = literal();
  } else {
    const Place read = place();
    const ProgramObject::Role role = read.object->role;
    if (role == ProgramObject::Role::input || role == ProgramObject::Role::state) ++sources_read_;
    value = value_at(read);
  }
  if (inverts) require_alike(value, truth_value(Wire()));
  return negates ? truth_value(!nonzero(value)) : value;
}

ProgramValue ProgramRun::comparison() {
  ProgramValue left = operand();
  if (in_.accept("==")) return truth_value(is_equal(left, operand()));
  if (in_.accept("!=")) return truth_value(!is_equal(left, operand()));
  if (in_.accept("<")) return truth_value(is_less(left, operand()));
  if (in_.accept(">=")) return truth_value(!is_less(left, operand()));
  return left;
}

/// A comparison binds tightest, as in both languages. Other operators must not be mixed.
ProgramValue ProgramRun::expression() {
  ProgramValue left = comparison();
  const std::string op(in_.token());
  while ((op == "&&" || op == "||" || op == "&") && in_.accept(op)) {
    const ProgramValue right = comparison();
    if (op == "&") {
      left = bitwise(left, right, false);
    } else {
      left = bitwise(truth_value(nonzero(left)), truth_value(nonzero(right)), op == "||");
    }
  }
  return left;
}

Wire ProgramRun::nonzero(const ProgramValue& value) {
  Wire any = Wire::constant(false);
  for (const Wire bit : value.bits) any = logic_.either(any, bit);
  return any;
}

/// Verilog would widen one of the two, and C would turn a negative number into a large one.
void ProgramRun::require_alike(const ProgramValue& left, const ProgramValue& right) const {
  budget_.spend(left.bits.size());
  const bool differs_in_sign = left.is_signed != right.is_signed;
  const ProgramValue& with_sign = left.is_signed ? left : right;
  const bool is_unsafe = is_c_ ? differs_in_sign && with_sign.bits.back() != Wire::constant(false)
                               : differs_in_sign || left.bits.size() != right.bits.size();
  if (is_unsafe) in_.fail("two values differ in width or sign");
}

Wire ProgramRun::is_equal(const ProgramValue& left, const ProgramValue& right) {
  require_alike(left, right);
  Wire equal = Wire::constant(true);
  for (std::size_t bit = 0; bit < common_width(left, right); ++bit)
    equal = logic_.both(equal, logic_.choose(left[bit], right[bit], !right[bit]));
  return equal;
}

/// The highest bit in which they differ decides. There the lesser has a 0, unless it is the sign.
Wire ProgramRun::is_less(const ProgramValue& left, const ProgramValue& right) {
  require_alike(left, right);
  const std::size_t sign = common_width(left, right) - 1;
  Wire less = Wire::constant(false);
  for (std::size_t bit = 0; bit <= sign; ++bit) {
    const Wire differs = logic_.choose(left[bit], !right[bit], right[bit]);
    less = logic_.choose(differs, bit == sign ? left[bit] : right[bit], less);
  }
  return less;
}

ProgramValue ProgramRun::bitwise(const ProgramValue& left, const ProgramValue& right, bool is_or) {
  require_alike(left, right);
  ProgramValue result{{}, left.is_signed && right.is_signed};
  for (std::size_t bit = 0; bit + 1 < common_width(left, right); ++bit) {
    const Wire a = left[bit];
    const Wire b = right[bit];
    result.bits.push_back(is_or ? logic_.either(a, b) : logic_.both(a, b));
  }
  return result;
}

void ProgramRun::statement(Wire guard, Effect effect) {
  enter_nesting();
  if (!is_c_ && in_.accept("begin")) {
    while (!in_.accept("end")) statement(guard, effect);
  } else if (in_.accept("if")) {
    conditional(guard, effect);
  } else if (in_.accept(is_c_ ? "switch" : "case")) {
    cases(guard, effect);
  } else {
    assignment(guard, effect);
  }
  --depth_;
}

/// A chain of `else if` may be long, so it is a loop and no recursion.
void ProgramRun::conditional(Wire guard, Effect effect) {
  do {
    const Wire condition = nonzero(bracketed());
    statement(logic_.both(guard, condition), effect);
    guard = logic_.both(guard, !condition);
    if (!in_.accept("else")) return;
  } while (in_.accept("if"));
  statement(guard, effect);
}

/// No two labels are the same, none falls through, and `default` is the last.
void ProgramRun::cases(Wire guard, Effect effect) {
  const ProgramValue selector = bracketed();
  const std::string_view closing = is_c_ ? "}" : "endcase";
  if (is_c_) in_.expect("{");
  std::set<std::vector<Wire>> labels;
  bool is_default = false;
  do {
    is_default = in_.accept("default");
    if (is_c_ && !is_default) in_.expect("case");
    const ProgramValue label = is_default ? ProgramValue() : literal();
    if (!labels.insert(label.bits).second) in_.fail("this label is there twice");
    const Wire fits = is_default ? Wire::constant(true) : is_equal(selector, label);
    in_.expect(":");
    if (is_c_) {
      while (!in_.accept("break")) statement(logic_.both(guard, fits), effect);
      in_.expect(";");
    } else {
      statement(logic_.both(guard, fits), effect);
    }
    guard = logic_.both(guard, !fits);
  } while (!is_default && in_.token() != closing);
  in_.expect(closing);
}

void ProgramRun::assignment(Wire guard, Effect effect) {
  using Driver = ProgramObject::Driver;
  const Place target = place();
  ProgramObject& object = *target.object;
  const bool is_clocked = effect == Effect::clocked;
  if (object.role == ProgramObject::Role::input) in_.fail("an input cannot be assigned");
  if (object.driver != (effect == Effect::continuous ? Driver::assign : Driver::statement) ||
      (!is_c_ && is_clocked != (object.role == ProgramObject::Role::state))) {
    in_.fail("this may not be assigned here");
  }
  const bool adds_bits = is_c_ && in_.accept("|=");
  if (!adds_bits) in_.expect(is_clocked ? "<=" : "=");
  ProgramValue value = expression();
  if (adds_bits) value = bitwise(value_at(target), value, true);

  ProgramObject type;
  type.width = target.width;
  type.is_signed = object.is_signed && target.width == object.width;
  type.is_bool = object.is_bool;
  std::vector<Wire>& bits = is_clocked ? object.pending : object.value;
  std::size_t at = target.first;
  for (const Wire bit : stored(value, type)) {
    if (effect == Effect::continuous && bits[at] != object.present[at])
      in_.fail("this wire has two drivers");
    bits[at] = logic_.choose(guard, bit, bits[at]);
    ++at;
  }
  in_.expect(";");
}

void ProgramRun::finish_reset() {
  for (auto& [name, object] : objects_) {
    if (object.role != ProgramObject::Role::state) continue;
    const std::vector<Wire> bits =
        std::exchange(is_c_ ? object.value : object.pending, object.present);
    if (object.initial.empty()) object.initial = bits;
    if (object.initial != bits) in_.fail(in_quotes(name) + " does not start at its reset value");
  }
}

/// Without `in->` and the like. Nothing if it can be no port, latch or local of the specification.
std::optional<std::string> ProgramRun::name_outside(const std::string& key) const {
  const ProgramObject& object = objects_.at(key);
  if (object.role == ProgramObject::Role::local) {
    const std::string_view prefix = is_c_ ? c_local_prefix : verilog_local_prefix;
    return has_prefix(key, prefix) ? std::optional(key.substr(prefix.size())) : std::nullopt;
  }
  // C has no empty struct, so one without signals has a member that nothing assigns.
  const bool is_filler = key == "out->unused" && object.value == object.present;
  if (object.role == ProgramObject::Role::name_only || is_filler) return std::nullopt;
  return key.substr(key.find('>') + 1);
}

/// A latch that starts at 1 is stored inverted.
void ProgramRun::add_latches(const std::string& name, const ProgramObject& object,
                             std::vector<Wire>& latches, Circuit& circuit) const {
  for (std::size_t bit = 0; bit < object.width; ++bit) {
    if (object.initial.empty() || !object.initial[bit].is_constant())
      in_.fail(in_quotes(name) + " is not reset");
    const bool starts_at_one = object.initial[bit].is_negated();
    latches.push_back(object.present[bit].negated_if(starts_at_one));
    circuit.next.push_back((is_c_ ? object.value : object.pending)[bit].negated_if(starts_at_one));
  }
}

AigerFile ProgramRun::circuit(const LocalNames& locals) {
  using Role = ProgramObject::Role;
  std::vector<Port> ports;
  std::vector<Wire> sources;  // the inputs, and then the latches
  std::vector<Wire> latches;
  Circuit result;
  for (const std::string& key : order_) {
    const ProgramObject& object = objects_.at(key);
    const std::optional<std::string> outer_name = name_outside(key);
    if (!outer_name) continue;
    const std::string& name = *outer_name;
    if (object.role == Role::state) {
      add_latches(name, object, latches, result);
      continue;
    }
    for (std::size_t bit = 0; bit < object.width; ++bit) {
      const std::string signal = object.is_vector ? name + '_' + std::to_string(bit) : name;
      if (object.role == Role::local && locals.count(signal) == 0) continue;
      const bool is_output = object.role != Role::input;
      ports.push_back({signal, is_output ? Direction::output : Direction::input, object.offset});
      (is_output ? result.outputs : sources).push_back(object.value[bit]);
    }
  }
  if (ports.size() > max_ports) in_.fail("there are too many signals");
  std::stable_partition(ports.begin(), ports.end(),
                        [](const Port& port) { return port.direction == Direction::input; });
  sources.insert(sources.end(), latches.begin(), latches.end());
  result.logic = Aig(sources.size());
  return renumbered({std::move(result), std::move(ports)}, sources);
}

/// Copies the gates that `file` needs into it, with `sources` numbered as a Circuit wants them.
AigerFile ProgramRun::renumbered(AigerFile file, const std::vector<Wire>& sources) const {
  IdVector<AigNode, bool> needed = logic_.cone_of(file.circuit.roots());
  WireMap map(logic_);
  for (std::size_t source = 0; source < sources.size(); ++source) {
    const Wire wire = sources[source];
    map.set(wire.node(), Aig::source(source).negated_if(wire.is_negated()));
    if (source < file.circuit.input_count()) file.ports[source].is_used = needed[wire.node()];
    needed[wire.node()] = false;
  }
  for (const AigNode node : logic_.nodes()) {
    if (!needed[node] || node.index() == 0) continue;
    if (!logic_.is_gate(node)) in_.fail("something is used before it is assigned");
    map.copy_gate(node, file.circuit.logic);
  }
  file.circuit.outputs = map(file.circuit.outputs);
  file.circuit.next = map(file.circuit.next);
  return file;
}

}  // namespace minsynth
