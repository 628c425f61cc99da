// Sequential circuits of AND gates and inverters, as in AIGER, and whether one is a solution.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "audit/emptiness.h"
#include "audit/report.h"
#include "audit/tokens.h"

namespace minsynth::audit {

/// Twice the number of a node, plus 1 if it is negated. Node 0 is false.
using Wire = Number;
constexpr Wire wire_false = 0;
constexpr Wire wire_true = 1;

struct Circuit {
  struct Port {
    std::string name;
    Wire wire;
    std::string renamed_from{};  // what a comment in the file says; empty if none does
  };
  struct Latch {
    Wire now;
    Wire next;
    Wire initial;  // a constant
  };

  /// The operands of each node, which are earlier ones. An input or a latch has {0, 0}.
  std::vector<std::array<Wire, 2>> nodes{{}};
  std::vector<Port> inputs;
  std::vector<Port> outputs;
  std::vector<Latch> latches;
  std::string clock;  // empty unless it is a port
  std::string reset;

  Wire add_node(Wire a = wire_false, Wire b = wire_false) {
    node_limit.check(nodes.size());
    nodes.push_back({a, b});
    return static_cast<Wire>(2 * nodes.size() - 2);
  }
  Wire both(Wire a, Wire b) {
    if (a == wire_false || b == wire_false) return wire_false;
    if (a == wire_true || b == wire_true) return a == wire_true ? b : a;
    return add_node(a, b);
  }
  Wire either(Wire a, Wire b) { return both(a ^ 1U, b ^ 1U) ^ 1U; }
  Wire choose(Wire condition, Wire high, Wire low) {
    if (high == low) return high;
    return either(both(condition, high), both(condition ^ 1U, low));
  }
};

/// AIGER (Biere, "The AIGER and-inverter graph format", 2007, and 1.9's reset values), ASCII or
/// binary. The nodes must be numbered in order, and each input and output must have a name.
class AigerReader {
 public:
  explicit AigerReader(const File& file) : file_(file), stream_(file.bytes) {}

  Circuit read() {
    std::string format(4, ' ');
    stream_.read(format.data(), 4);
    require(format == "aag " || format == "aig ", "expected `aag` or `aig`");
    const Numbers header = line_of(5, 5);  // nodes, inputs, latches, outputs, gates
    require(header[0] == header[1] + header[2] + header[4], "the header must add up");
    state_limit.check(header[1]);
    last_wire_ = 2 * header[0] + 1;
    while (circuit_.inputs.size() < header[1]) circuit_.inputs.push_back({"", new_node(0, 0)[0]});
    while (circuit_.latches.size() < header[2]) {
      const Numbers line = new_node(1, 2);
      circuit_.latches.push_back({line[0], line[1], line.size() > 2 ? line[2] : wire_false});
      require(circuit_.latches.back().initial <= wire_true, "a latch must start at 0 or 1");
    }
    while (circuit_.outputs.size() < header[3]) circuit_.outputs.push_back({"", line_of(1, 1)[0]});
    while (circuit_.nodes.size() <= header[0]) read_gate();
    for (std::string line; std::getline(stream_, line) && line != "c";) {
      std::vector<Circuit::Port>& ports = line[0] == 'i' ? circuit_.inputs : circuit_.outputs;
      const std::size_t space = line.find(' ');
      require(line.find_first_of("ilo") == 0 && space < line.size(), "expected a symbol");
      if (line[0] == 'l') continue;
      const Number index = number(line.substr(1, space - 1));
      require(index < ports.size() && ports[index].name.empty(), "expected another port");
      ports[index].name = visible_text({file_.path + ", symbol", line.substr(space + 1)});
    }
    return circuit_;
  }

 private:
  void require(bool condition, const std::string& reason) const {
    if (!condition) throw Refusal(file_.path + ": " + reason);
  }

  Number number(const std::string& digits) const {
    if (const std::optional<Number> value = decimal(digits, last_wire_)) return *value;
    throw Refusal(file_.path + ": a number is malformed or too large");
  }

  Numbers line_of(std::size_t least, std::size_t most) {
    std::string line;
    require(!std::getline(stream_, line).eof(), "the file ends too early");
    std::istringstream words(line);
    Numbers numbers;
    for (std::string word; words >> word;) numbers.push_back(number(word));
    require(least <= numbers.size() && numbers.size() <= most, "a line has the wrong length");
    return numbers;
  }

  /// The line of the next node. The binary format leaves out its wire.
  Numbers new_node(std::size_t least, std::size_t most) {
    const Wire wire = circuit_.add_node();
    Numbers line = is_binary_ ? Numbers() : line_of(least + 1, most + 1);
    if (is_binary_ && most > 0) line = line_of(least, most);
    if (is_binary_) line.insert(line.begin(), wire);
    require(line[0] == wire, "the nodes must be numbered in order");
    return line;
  }

  /// The binary format has two differences, each with seven bits to the byte.
  void read_gate() {
    Numbers line = is_binary_ ? new_node(0, 0) : new_node(2, 2);
    while (line.size() < 3) {
      std::int64_t operand = line.back();
      for (std::int64_t weight = 1, byte = 128; byte >= 128; weight *= 128) {
        byte = stream_.get();
        operand -= byte % 128 * weight;
        require(byte >= 0 && operand >= 0 && weight < UINT32_MAX, "a gate is malformed");
      }
      line.push_back(static_cast<Wire>(operand));
    }
    require(std::max(line[1], line[2]) < line[0], "a gate must come after its operands");
    circuit_.nodes.back() = {line[1], line[2]};
  }

  const File& file_;
  bool is_binary_ = file_.bytes[1] == 'i';
  std::istringstream stream_;
  Wire last_wire_ = 999'999'999;
  Circuit circuit_;
};

/// With one `_` for each run of bytes that are no letter or digit, and none at the end.
inline std::string stem_of(const std::string& quoted) {
  std::string stem;
  for (std::size_t at = 1; at + 1 < quoted.size(); at += quoted[at] == '%' ? 3U : 1U) {
    const char byte = std::isalnum(quoted[at]) != 0 ? quoted[at] : '_';
    if (byte != '_' || stem.empty() || stem.back() != '_') stem += byte;
  }
  if (std::isalpha(stem[0]) == 0) stem.insert(0, "s");
  return stem.back() == '_' ? stem.substr(0, stem.size() - 1) : stem;
}

/// Whether `name` is `stem`, or that with a number such as `_1`.
inline bool is_numbered_form(const std::string& name, const std::string& stem) {
  if (name.rfind(stem + '_', 0) != 0) return name == stem;
  return decimal(name.substr(stem.size() + 1), UINT32_MAX).has_value();
}

/// A circuit has one move in each state for all inputs, so of the four checks on a machine only the
/// last two remain: the order of moves, and the goal.
class CircuitAudit {
 public:
  /// Adds to `notes` what a reviewer should know about the ports.
  CircuitAudit(Circuit circuit, const Claims& claims, Budget& budget, Entries& notes)
      : circuit_(std::move(circuit)), claims_(claims), budget_(budget) {
    connect(circuit_.inputs, false, notes);
    connect(circuit_.outputs, true, notes);
    for (Number signal = 0; signal < claims.names.size(); ++signal) {
      if (wires_.count(signal) == 0) throw Refusal("no port is " + claims.names[signal]);
    }
    if (circuit_.clock.empty()) return;
    notes.emplace_back("the clock", "is " + quoted_name(circuit_.clock) + ", on its rising edge");
    notes.emplace_back("the reset", "is " + quoted_name(circuit_.reset) + ", synchronous, at 1");
    for (const std::string& name : {circuit_.clock, circuit_.reset}) {
      if (renamed_signals_.count(quoted_name(name)) != 0) throw Refusal(name + " is a signal");
    }
  }

  void check() {
    place_sources();
    if (has_word(evaluate(), claims_.formula, claims_.realizable, {}, diagrams_, budget_))
      throw Refusal("the circuit produces a word that violates the goal");
  }

 private:
  /// A port is the signal of its name. Or else it is one that has no port yet: the one that its
  /// comment names, or the only one with its stem.
  void connect(const std::vector<Circuit::Port>& ports, bool driven, Entries& notes) {
    std::vector<Circuit::Port> renamed;
    for (const Circuit::Port& port : ports) {
      const auto signal = claims_.signals.find(quoted_name(port.name));
      if (signal == claims_.signals.end()) {
        renamed.push_back(port);
      } else if (claims_.player_drives(signal->second) != driven ||
                 !wires_.emplace(signal->second, port.wire).second) {
        throw Refusal("the port " + signal->first + " is on the wrong side, or there twice");
      }
    }
    for (const Circuit::Port& port : renamed) {
      const std::string subject = "the port " + quoted_name(port.name);
      const Numbers fits = signals_that_fit(port, driven);
      if (fits.size() > 1) throw Refusal(subject + " may stand for several signals");
      if (fits.empty()) {
        const bool looks_like_control = port.name == "clk" || port.name == "rst";
        if (looks_like_control && !circuit_.clock.empty()) throw Refusal(subject + " is no signal");
        notes.emplace_back(subject, "is not checked");
      } else {
        wires_.emplace(fits[0], port.wire);
        renamed_signals_.insert(claims_.names[fits[0]]);
        notes.emplace_back(subject, "is " + claims_.names[fits[0]]);
      }
    }
  }

  Numbers signals_that_fit(const Circuit::Port& port, bool driven) {
    const std::string stem = stem_of(quoted_name(port.name));
    const std::string original = quoted_name(port.renamed_from);
    Numbers fits;
    for (const auto& [token, signal] : claims_.signals) {
      budget_.spend(4);
      if (claims_.player_drives(signal) != driven || wires_.count(signal) != 0) continue;
      if (token == original) return {signal};
      if (stem_of(token) == stem) fits.push_back(signal);
    }
    return fits;
  }

  /// Gives each input and latch a variable; an input that is no signal may then take any values.
  /// Any order is sound. Without a hint, a latch stands after the last signal that feeds it.
  void place_sources() {
    Numbers place(circuit_.nodes.size());
    for (const auto& [signal, wire] : wires_) place[wire / 2] = wire > wire_true ? signal : 0;
    for (Number node = 1; node < place.size(); ++node) {
      const auto [left, right] = circuit_.nodes[node];
      if (place[node] == 0) place[node] = std::max(place[left / 2], place[right / 2]);
    }
    const bool has_hint = claims_.latch_places.size() == circuit_.latches.size();
    for (Number index = 0; index < circuit_.latches.size(); ++index) {
      const Circuit::Latch& latch = circuit_.latches[index];
      const Variable guess = slot_variable(place[latch.next / 2], index, role_now);
      sources_[latch.now / 2] = has_hint ? claims_.latch_places[index] : guess;
    }
    for (const Circuit::Port& input : circuit_.inputs)
      sources_[input.wire / 2] = {static_cast<Number>(claims_.names.size()) + input.wire, 0};
    for (const auto& [signal, wire] : wires_) {
      if (!claims_.player_drives(signal)) sources_[wire / 2] = {signal, 0};
    }
  }

  /// One part for each output and each latch.
  std::vector<Relation> evaluate() {
    std::vector<Bdd> values(circuit_.nodes.size());
    const auto value = [&](Wire wire) { return diagrams_.same(values[wire / 2], 1 - wire % 2); };
    for (Number node = 1; node < values.size(); ++node) {
      const auto [left, right] = circuit_.nodes[node];
      values[node] = sources_.count(node) != 0 ? diagrams_.variable(sources_[node])
                                               : diagrams_.both(value(left), value(right));
    }
    std::vector<Relation> parts;
    for (const auto& [signal, wire] : wires_) {
      if (!claims_.player_drives(signal)) continue;
      const Bdd function = value(wire);
      for (const auto& [used, slot] : diagrams_.support_of({function})) {
        if (slot == 0 && claims_.player_moves_first())  // an input
          throw Refusal(claims_.names[signal] + " looks ahead");
      }
      parts.push_back(
          {bdd_true, {diagrams_.same(diagrams_.variable(signal), function)}, {{signal, 0}}});
    }
    for (const auto& [now, next, initial] : circuit_.latches) {
      const Bdd later = diagrams_.variable(with_role(sources_[now / 2], role_next));
      parts.push_back({diagrams_.same(value(now), initial),
                       {diagrams_.same(later, value(next))},
                       {sources_[now / 2]}});
    }
    return parts;
  }

  Circuit circuit_;
  const Claims& claims_;
  Budget& budget_;
  Diagrams diagrams_{budget_};
  std::map<Number, Wire> wires_;  // by signal
  std::set<std::string> renamed_signals_;
  std::map<Number, Variable> sources_;  // by node
};

}  // namespace minsynth::audit
