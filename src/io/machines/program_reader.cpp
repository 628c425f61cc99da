/// Reading the Verilog and the C that we write. The statements are executed once, on wires instead
/// of values: an assignment in a branch becomes a multiplexer that the branch's condition selects.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "io/machines/aiger_reader.h"

namespace minsynth {
namespace {

struct ProgramToken {
  std::string_view text;
  const Source* source;
  std::size_t offset;
};

/// The token at or after `at`; empty at the end. Of C's directives only `#include` is kept.
ProgramToken program_token(const Source& source, std::size_t at) {
  const std::string_view text = source.text();
  const auto starts = [&](std::string_view prefix) { return has_prefix(text.substr(at), prefix); };
  while (at < text.size()) {
    const bool is_guard = starts("#ifndef ") || starts("#define ") || starts("#endif");
    const std::string_view end = starts("/*") ? "*/" : "\n";
    if (!is_space(text[at]) && !starts("/*") && !starts("//") && !is_guard) break;
    at = is_space(text[at])
             ? at + 1
             : std::min(text.find(end, at + 2), text.size() - end.size()) + end.size();
  }
  const auto is_word = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '\''; };
  std::size_t end = at;
  while (end < text.size() && is_word(text[end])) ++end;
  for (const std::string_view symbol :
       {"#include", "->", "&&", "||", "==", "!=", "<=", ">=", "|="}) {
    if (starts(symbol)) end = at + symbol.size();
  }
  if (starts("\"")) end = std::min(text.find('"', at + 1), text.size() - 1) + 1;
  return {text.substr(at, std::max<std::size_t>(end - at, 1)), &source, at};
}

class ProgramRun {
 public:
  ProgramRun(const Source& source, std::size_t offset, const Budget& budget)
      : budget_(budget), token_(program_token(source, offset)) {}

  AigerFile read() {
    accept("module") ? read_module() : read_unit();
    if (!token_.text.empty()) fail("expected the end of the file");
    return compacted();
  }

 private:
  /// The bits of a number, least significant first; as an operand, `operand_bits` of them.
  using Bits = std::vector<Wire>;
  static constexpr Wire low = Wire::constant(false);
  static constexpr Wire high = Wire::constant(true);
  static constexpr std::size_t operand_bits = 33;
  static constexpr std::size_t max_sources = 100'000;

  enum class Use : std::uint8_t { input, output, state, local };
  struct Object {
    Use use = Use::local;
    std::size_t width = 1;
    bool is_signed = false;
    bool is_vector = false;
    bool is_bool = false;  ///< of C, which turns any other number than 0 into 1
    Bits value{};
    Bits present{};  ///< sources, which stand for `value` until that is assigned
    Bits pending{};  ///< what `<=` has assigned
    Bits initial{};
    std::size_t offset = 0;
  };

  [[noreturn]] void fail(const std::string& what) const {
    token_.source->fail(token_.offset, what);
  }

  std::string take() {
    if (token_.text.empty()) fail("the file ends too early");
    budget_.spend(8);
    const ProgramToken taken = token_;
    token_ = program_token(*taken.source, taken.offset + taken.text.size());
    if (token_.text.empty() && resume_) token_ = *std::exchange(resume_, std::nullopt);
    return std::string(taken.text);
  }
  bool accept(std::string_view word) { return token_.text == word && take() == word; }
  /// An empty word stands for any.
  void expect(std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) {
      if (!word.empty() && token_.text != word) fail("expected " + in_quotes(word));
      take();
    }
  }
  std::size_t count(const std::string& digits, std::size_t most) const {
    const std::size_t value = std::strtoul(digits.c_str(), nullptr, 10);
    if (value > most || std::to_string(value) != digits) fail("a number is malformed or too large");
    return value;
  }

  Object& declare(const std::string& name, Object object) {
    if (object.width == 0 || objects_.count(name) != 0)
      fail(in_quotes(name) + " is empty or declared twice");
    budget_.spend(object.width);
    object.offset = resume_ ? resume_->offset : token_.offset;
    // Whatever is read before it is assigned gets sources too, and is refused in the end.
    if (object.value.empty() && sources_ + object.width > max_sources)
      fail("there are too many bits");
    while (object.value.size() < object.width) object.value.push_back(Aig::source(sources_++));
    object.present = object.pending = object.value;
    order_.push_back(name);
    return objects_[name] = std::move(object);
  }

  void define(const std::string& name, Object object) {
    expect({"="});
    object.value = stored(expression(), object.width);
    declare(name, object);
  }

  void read_module() {
    expect({"", "(", "input", "wire"});
    const std::string clock = take();
    expect({",", "input", "wire"});
    const std::string reset = take();
    const auto typed = [&](Use use) {
      Object object{use, 1, accept("signed"), accept("[")};
      if (object.is_vector) object.width = count(take(), max_sources) + 1;
      if (object.is_vector) expect({":", "0", "]"});
      return object;
    };
    while (accept(",")) {
      const Use use = accept("input") ? Use::input : Use::output;
      if (use == Use::output) expect({"output"});
      if (!accept("reg")) expect({"wire"});
      const Object port = typed(use);
      declare(take(), port);
    }
    for (expect({")", ";"}); token_.text != "always" && token_.text != "endmodule";) {
      if (accept("assign")) {
        execute(high);
        continue;
      }
      const bool is_reg = accept("reg");
      if (!is_reg && !accept("localparam")) expect({"wire"});
      const Object type = typed(Use::local);
      const std::string name = take();
      is_reg ? void(declare(name, type)) : define(name, type);
      if (is_reg && accept("=")) objects_[name].initial = stored(expression(), type.width);
      expect({";"});
    }
    for (bool is_last = false; !is_last && accept("always");) {
      expect({"@"});
      is_last = !accept("*");
      if (is_last) expect({"(", "posedge", clock, ")", "begin", "if", "(", reset, ")"});
      execute(high);
      if (!is_last) continue;
      note_reset(&Object::pending);
      expect({"else"});
      execute(high);
      expect({"end"});
    }
    expect({"endmodule"});
  }

  void read_unit() {
    is_c_ = true;
    if (accept("#include")) {
      const std::string& path = token_.source->name();
      const std::string file = take();
      header_ = Source::read(path.substr(0, path.rfind('/') + 1) + file.substr(1, file.size() - 2),
                             budget_);
      resume_ = std::exchange(token_, program_token(*header_, 0));
    }
    for (; accept("enum"); expect({";"})) {
      for (expect({"{"}); !accept("}"); accept(",")) define(take(), {Use::local, 32, true});
    }
    read_struct("in->", Use::input);
    read_struct("out->", Use::output);
    read_struct("state->", Use::state);
    while (!accept("{")) take();  // the prototypes, and the head of the reset
    while (!accept("}")) execute(high);
    note_reset(&Object::value);
    expect({"void", "", "(", "", "*", "state", ",", "const", "", "*", "in", ",", "", "*", "out"});
    for (expect({")", "{"}); !accept("}");) {
      accept("const");
      const bool is_bool = accept("_Bool");
      if (is_bool || accept("unsigned")) {
        define(take(), {Use::local, is_bool ? 1U : 32U, false, false, is_bool});
        expect({";"});
      } else {
        accept("(") ? expect({"void", ")", "", ";"}) : execute(high);
      }
    }
  }

  void read_struct(const std::string& scope, Use use) {
    for (expect({"typedef", "struct", "", "{"}); !accept("}"); expect({";"})) {
      const bool is_bool = accept("_Bool");
      Object member{use, is_bool ? 1U : 32U, !is_bool && accept("signed"), false, is_bool};
      if (!is_bool && !member.is_signed) expect({"unsigned"});
      const std::string name = take();
      member.is_vector = accept(is_bool ? "[" : ":");
      if (member.is_vector) member.width = count(take(), is_bool ? max_sources : 31);
      if (member.is_vector && is_bool) expect({"]"});
      declare(scope + name, member);
    }
    expect({"", ";"});
  }

  /// The reset has just run, and has left its values in `where`.
  void note_reset(Bits Object::*where) {
    for (auto& [name, object] : objects_) {
      if (object.use != Use::state) continue;
      const Bits bits = std::exchange(object.*where, object.present);
      if (object.initial.empty()) object.initial = bits;
      if (object.initial != bits) fail(in_quotes(name) + " does not start at its reset value");
    }
  }

  Wire nonzero(const Bits& bits) {
    Wire any = low;
    for (const Wire bit : bits) any = logic_.either(any, bit);
    return any;
  }
  static Bits widened(Bits bits, bool is_signed = false) {
    bits.resize(operand_bits, is_signed ? bits.back() : low);
    return bits;
  }
  Bits stored(Bits bits, std::size_t width) {
    const bool is_bit = bits == widened({bits[0]}) || bits == widened({bits[0]}, true);
    if (width == 1 && !is_bit) fail("this is more than a bit");
    bits.resize(width, Wire(bits.back()));
    return bits;
  }

  /// An object or one bit of it: the object, the first bit, and the number of bits.
  using Place = std::tuple<Object*, std::size_t, std::size_t>;
  Place place() {
    std::string name = take();
    if (accept("->")) name += "->" + take();
    if (objects_.count(name) == 0) fail(in_quotes(name) + ", before this, is not declared");
    if (!accept("[")) return {&objects_[name], 0, objects_[name].width};
    const std::size_t bit = count(take(), objects_[name].width - 1);
    expect({"]"});
    return {&objects_[name], bit, 1};
  }
  static Bits value_at(const Place& at) {
    const auto [object, first, width] = at;
    return width == object->width ? widened(object->value, object->is_signed)
                                  : widened({object->value[first]});
  }

  Bits operand() {
    if (++depth_ > 200) fail("this is nested too deeply");
    const bool inverts = accept("~");
    const bool negates = inverts || accept("!");
    Bits bits;
    if (accept("(")) {
      bits = expression();
      expect({")"});
    } else if (token_.text == "&") {  // `&{1'b0, ...}` names the unread ports, for linters
      for (expect({"&", "{", "1'b0"}); !accept("}");) expect({",", ""});
      bits = widened({});
    } else if (token_.text.find_first_of("-0123456789") == 0) {
      const bool is_negative = accept("-");
      const std::string text = take();
      const bool is_binary = text.find("'b") != std::string::npos;
      const std::uint64_t magnitude =
          count(text.substr(text.find_last_of("bd") + 1), is_binary ? 1 : INT32_MAX);
      const std::uint64_t code = is_negative ? 0 - magnitude : magnitude;
      while (bits.size() < operand_bits)
        bits.push_back(Wire::constant((code >> bits.size()) % 2 == 1));
    } else {
      bits = value_at(place());
    }
    --depth_;
    return negates ? widened({inverts ? !stored(bits, 1)[0] : !nonzero(bits)}) : bits;
  }

  Bits combined(const std::string& op, Bits left, const Bits& right) {
    if (op == "&&") return widened({logic_.both(nonzero(left), nonzero(right))});
    if (op == "||") return widened({logic_.either(nonzero(left), nonzero(right))});
    Wire less = low;
    for (std::size_t bit = 0; bit < operand_bits; ++bit) {
      const Wire a = left[bit];
      const Wire b = right[bit];
      if (op == "&" || op == "|=") {
        left[bit] = op == "&" ? logic_.both(a, b) : logic_.either(a, b);
      } else {
        left[bit] = logic_.choose(a, !b, b);
        less = logic_.choose(left[bit], bit + 1 == operand_bits ? a : b, less);
      }
    }
    if (op == "<" || op == ">=") return widened({less.negated_if(op == ">=")});
    return op == "==" || op == "!=" ? widened({nonzero(left).negated_if(op == "==")}) : left;
  }

  /// We bracket operators of different kinds, except a comparison inside `&&` or `||`.
  Bits expression() {
    const auto comparison = [&] {
      const Bits left = operand();
      const std::string op(token_.text);
      const bool compares = (op == "==" || op == "!=" || op == "<" || op == ">=") && accept(op);
      return compares ? combined(op, left, operand()) : left;
    };
    Bits value = comparison();
    const std::string op(token_.text);
    while ((op == "&&" || op == "||" || op == "&") && accept(op))
      value = combined(op, value, op == "&" ? operand() : comparison());
    return value;
  }

  void execute(Wire guard) {
    if (++depth_ > 200) fail("this is nested too deeply");
    if (accept("begin")) {
      while (!accept("end")) execute(guard);
    } else if (accept("if")) {
      bool has_else = true;
      do {
        const Wire condition = nonzero(operand());
        execute(logic_.both(guard, condition));
        guard = logic_.both(guard, !condition);
        has_else = accept("else");
      } while (has_else && accept("if"));
      if (has_else) execute(guard);
    } else if (accept(is_c_ ? "switch" : "case")) {
      execute_cases(guard);
    } else {
      assign(guard);
    }
    --depth_;
  }

  void execute_cases(Wire guard) {
    const Bits selector = operand();
    if (is_c_) expect({"{"});
    for (bool is_default = false; !is_default && token_.text != "}" && token_.text != "endcase";) {
      is_default = accept("default");
      if (is_c_ && !is_default) expect({"case"});
      const Wire fits = is_default ? high : combined("==", selector, operand())[0];
      expect({":"});
      while (is_c_ && !accept("break")) execute(logic_.both(guard, fits));
      is_c_ ? expect({";"}) : execute(logic_.both(guard, fits));
      guard = logic_.both(guard, !fits);
    }
    expect({is_c_ ? "}" : "endcase"});
  }

  void assign(Wire guard) {
    const Place target = place();
    auto [object, first, width] = target;
    if (object->use == Use::input) fail("an input cannot be assigned");
    const bool is_clocked = !is_c_ && accept("<=");
    const bool adds_bits = is_c_ && accept("|=");
    if (!is_clocked && !adds_bits) expect({"="});
    if (is_clocked && object->use == Use::output) fail("an output must not be clocked");
    if (is_clocked) object->use = Use::state;
    const Bits value = adds_bits ? combined("|=", value_at(target), expression()) : expression();
    Bits& bits = is_clocked ? object->pending : object->value;
    for (const Wire bit : object->is_bool ? Bits{nonzero(value)} : stored(value, width)) {
      bits[first] = logic_.choose(guard, bit, bits[first]);
      ++first;
    }
    expect({";"});
  }

  /// A latch that starts at 1 is stored inverted.
  void add_latches(const std::string& name, const Object& object, Bits& latches, Bits& next) {
    for (std::size_t bit = 0; bit < object.width; ++bit) {
      if (object.initial.empty() || !object.initial[bit].is_constant())
        fail(in_quotes(name) + " is not reset");
      const bool is_inverted = object.initial[bit].is_negated();
      latches.push_back(object.present[bit].negated_if(is_inverted));
      next.push_back((is_c_ ? object.value : object.pending)[bit].negated_if(is_inverted));
    }
  }

  AigerFile compacted() {
    std::vector<Port> ports;  // the inputs first
    Bits sources;
    Bits outputs;
    Bits latches;
    Bits next;
    for (const std::string& key : order_) {
      const Object& object = objects_[key];
      const std::string name = key.substr(key.find('>') + 1);
      // C has no empty struct, so one without signals has a member that nothing assigns.
      const bool is_filler = key == "out->unused" && object.value == object.present;
      if (object.use == Use::state) add_latches(name, object, latches, next);
      if (object.use == Use::state || object.use == Use::local || is_filler) continue;
      const bool is_output = object.use == Use::output;
      for (std::size_t bit = 0; bit < object.width; ++bit) {
        ports.push_back({object.is_vector ? name + '_' + std::to_string(bit) : name,
                         is_output ? Direction::output : Direction::input, object.offset});
        (is_output ? outputs : sources).push_back(object.value[bit]);
      }
    }
    if (ports.size() > max_ports) fail("there are too many signals");
    std::stable_partition(ports.begin(), ports.end(),
                          [](const Port& port) { return port.direction == Direction::input; });
    sources.insert(sources.end(), latches.begin(), latches.end());
    return renumbered({{Aig(sources.size()), outputs, next}, ports}, sources);
  }

  /// Copies the gates that `file` needs into it, with `sources` numbered as a Circuit wants them.
  AigerFile renumbered(AigerFile file, const Bits& sources) {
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
      if (!logic_.is_gate(node)) fail("something is used before it is assigned");
      map.copy_gate(node, file.circuit.logic);
    }
    file.circuit.outputs = map(file.circuit.outputs);
    file.circuit.next = map(file.circuit.next);
    return file;
  }

  const Budget& budget_;
  ProgramToken token_;
  std::optional<Source> header_;
  std::optional<ProgramToken> resume_;  ///< where to go on after the header
  bool is_c_ = false;
  std::size_t depth_ = 0;
  Aig logic_{max_sources};
  std::size_t sources_ = 0;
  std::map<std::string, Object> objects_;
  std::vector<std::string> order_;
};

}  // namespace

bool is_program_at(const Source& source, std::size_t offset) {
  const std::string_view word = program_token(source, offset).text;
  return word == "module" || word == "typedef" || word == "enum" || word == "#include";
}

AigerFile read_program(const Source& source, std::size_t offset, const Budget& budget) {
  return ProgramRun(source, offset, budget).read();
}

}  // namespace minsynth
