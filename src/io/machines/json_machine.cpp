#include "io/machines/json_machine.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/machines/hoa_lexer.h"
#include "platform/strings.h"
#include "print/label.h"
#include "spec/json.h"

namespace minsynth {
namespace {

constexpr std::string_view json_machine_format = "minsynth-machine";
constexpr std::size_t json_machine_version = 1;
/// Of one transition or alias. Only one is held at a time, so there may be any number of them.
constexpr std::size_t max_json_machine_values = 4'000'000;

void append_json_label(const Label& label, const Signals& signals, std::string& text) {
  const bool is_conjunction = label.kind == Label::Kind::conjunction;
  if (label.negated) text += R"({"not": )";
  if (label.kind == Label::Kind::signal) {
    text += json_string(signals.name(SignalId(label.number)));
  } else if (label.kind == Label::Kind::alias) {
    text += R"({"alias": )" + std::to_string(label.number) + '}';
  } else if (label.operands.empty()) {
    text += is_conjunction ? "true" : "false";
  } else {
    text += is_conjunction ? R"({"and": [)" : R"({"or": [)";
    for (const Label& operand : label.operands) {
      if (&operand != &label.operands.front()) text += ", ";
      append_json_label(operand, signals, text);
    }
    text += "]}";
  }
  if (label.negated) text += '}';
}

std::string json_signal_list(const Signals& signals, const std::vector<SignalId>& listed) {
  const auto quoted = [&](SignalId signal) { return json_string(signals.name(signal)); };
  return '[' + joined(listed, ", ", quoted) + ']';
}

class JsonMachineReader {
 public:
  JsonMachineReader(const Source& source, const Budget& budget)
      : source_(source), budget_(budget) {}

  HoaFile read() {
    const JsonValue root = parse_json_outline(source_, budget_, max_json_machine_values);
    check_format(root);
    file_.header_offset = root.offset;
    file_.acceptance = Wire::constant(true);
    read_signals(member(root, "inputs"), Direction::input);
    read_signals(member(root, "outputs"), Direction::output);
    file_.labels = Aig(file_.propositions.size());
    if (const JsonValue* aliases = root.find("aliases")) {
      for_each_in(*aliases, [&](const JsonValue& alias) { aliases_.push_back(label(alias)); });
    }
    // A reachable state takes some bytes to mention, which bounds what we allocate.
    const std::size_t states = number_below(member(root, "states"), source_.text().size());
    const HoaState initial(number_below(member(root, "initial"), states));
    budget_.make_room(std::uint64_t{states} * 32);
    file_.edges.resize(states);
    for_each_in(member(root, "transitions"), [&](const JsonValue& transition) {
      const HoaState from(number_below(member(transition, "from"), states));
      const HoaState to(number_below(member(transition, "to"), states));
      file_.edges[from].push_back({label(member(transition, "label")), to, {}, 0});
    });
    file_.move_to_front(initial);
    return std::move(file_);
  }

 private:
  using Type = JsonValue::Type;

  void check_format(const JsonValue& root) const {
    const JsonValue* format = root.find("format");
    if (!format || format->text != json_machine_format) {
      source_.fail(format ? format->offset : root.offset,
                   R"(expected a machine, with "format": )" + json_string(json_machine_format));
    }
    const JsonValue& version = member(root, "version");
    if (version.text != std::to_string(json_machine_version)) {
      source_.fail(version.offset,
                   "only version " + std::to_string(json_machine_version) + " is supported");
    }
  }

  const JsonValue& member(const JsonValue& object, std::string_view key) const {
    const JsonValue* value = object.type == Type::object ? object.find(key) : nullptr;
    if (!value) source_.fail(object.offset, "expected an object with " + json_string(key));
    return *value;
  }

  const JsonValue& as_array(const JsonValue& value) const {
    if (value.type != Type::array) source_.fail(value.offset, "expected an array");
    return value;
  }

  /// For the lists of the root, which its outline leaves empty.
  void for_each_in(const JsonValue& list, const std::function<void(const JsonValue&)>& visit) {
    for_each_json_element(source_, as_array(list), budget_, visit);
  }

  std::size_t number_below(const JsonValue& value, std::size_t bound) const {
    const auto number = whole_number<std::size_t>(value.text);
    if (value.type == Type::number && number && *number < bound) return *number;
    source_.fail(value.offset, "expected a whole number below " + std::to_string(bound));
  }

  void read_signals(const JsonValue& names, Direction direction) {
    for_each_in(names, [&](const JsonValue& name) {
      if (name.type != Type::string) source_.fail(name.offset, "expected a name in quotes");
      if (file_.propositions.size() == max_ports) {
        source_.fail(name.offset,
                     "a machine can have at most " + std::to_string(max_ports) + " signals");
      }
      signals_.emplace(name.text, Aig::source(file_.propositions.size()));
      file_.propositions.push_back({name.text, direction, name.offset});
    });
  }

  /// Recurses at most `max_json_depth` deep.
  Wire label(const JsonValue& value) {
    budget_.spend(4);
    if (value.type == Type::boolean) return Wire::constant(value.text == "true");
    if (value.type == Type::string) {
      const auto signal = signals_.find(value.text);
      if (signal != signals_.end()) return signal->second;
      source_.fail(value.offset, in_quotes(value.text) + " is neither an input nor an output");
    }
    if (value.type == Type::object && value.children.size() == 1) {
      const JsonValue& operand = value.children.front();
      if (operand.key == "not") return !label(operand);
      if (operand.key == "alias") return aliases_[number_below(operand, aliases_.size())];
      if (const bool is_or = operand.key == "or"; is_or || operand.key == "and") {
        std::vector<Wire> wires;
        for (const JsonValue& element : as_array(operand).children) {
          wires.push_back(label(element).negated_if(is_or));
        }
        return take_conjunction(file_.labels, wires).negated_if(is_or);
      }
    }
    source_.fail(
        value.offset,
        R"(expected true, false, a signal, or an object with one of "not", "and", "or", "alias")");
  }

  const Source& source_;
  const Budget& budget_;
  HoaFile file_;
  HashMap<std::string, Wire> signals_;
  std::vector<Wire> aliases_;
};

}  // namespace

HoaFile read_json_machine(const Source& source, const Budget& budget) {
  return JsonMachineReader(source, budget).read();
}

std::string write_json(const Machine& machine, Semantics semantics) {
  const Signals& signals = machine.signals;
  std::string text =
      "{\n  \"format\": " + json_string(json_machine_format) +
      ",\n  \"version\": " + std::to_string(json_machine_version) +
      ",\n  \"semantics\": " + json_string(semantics == Semantics::moore ? "moore" : "mealy") +
      ",\n  \"inputs\": " + json_signal_list(signals, signals.inputs()) +
      ",\n  \"outputs\": " + json_signal_list(signals, signals.outputs()) +
      ",\n  \"states\": " + std::to_string(machine.size()) +
      ",\n  \"initial\": 0,\n  \"transitions\": [";
  const auto start_element = [&] { text += text.back() == '[' ? "\n    " : ",\n    "; };
  const auto end_array = [&] { text += text.back() == '[' ? "]" : "\n  ]"; };
  LabelMaker labels;
  HashMap<Bdd, std::string> label_texts;
  for (const StateId state : machine.states()) {
    for (const auto& [label, target] : machine.transitions[state]) {
      std::string& label_text = label_texts[label];
      if (label_text.empty()) append_json_label(labels(label), signals, label_text);
      machine.bdds->budget().spend(8 + label_text.size() / 16);
      start_element();
      text += R"({"from": )" + std::to_string(state.index()) + R"(, "to": )" +
              std::to_string(target.index()) + R"(, "label": )" + label_text + '}';
    }
  }
  end_array();
  text += ",\n  \"aliases\": [";
  for (const Label& alias : labels.aliases()) {
    start_element();
    append_json_label(alias, signals, text);
  }
  end_array();
  return text + "\n}\n";
}

}  // namespace minsynth
