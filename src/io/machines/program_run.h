/// Runs the statements of Verilog or C once, on wires instead of values, which builds their
/// circuit.
///
/// An assignment in a branch becomes a multiplexer that the branch's condition selects. The two
/// languages widen and convert values by different rules, so what needs such a rule is refused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/machines/aiger_reader.h"
#include "io/machines/program_lexer.h"
#include "io/machines/program_reader.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// An integer in two's complement.
struct ProgramValue {
  /// As many as its type has, the least significant first.
  std::vector<Wire> bits;
  bool is_signed = false;

  /// The sign or 0 beyond its width.
  Wire operator[](std::size_t bit) const {
    if (bit < bits.size()) return bits[bit];
    return is_signed ? bits.back() : Wire::constant(false);
  }
};

/// Anything that a program declares.
struct ProgramObject {
  enum class Role : std::uint8_t { input, output, state, local, name_only };
  /// What may assign it: nothing, `assign`, or a statement.
  enum class Driver : std::uint8_t { none, assign, statement };

  Role role = Role::local;
  Driver driver = Driver::none;
  std::size_t width = 1;
  bool is_signed = false;
  bool is_vector = false;
  /// Of C, which turns any other number than 0 into 1. With `is_vector`, an array.
  bool is_bool = false;
  std::size_t offset = 0;

  /// Sources of the graph, which stand for the value before any assignment.
  std::vector<Wire> present{};
  std::vector<Wire> value{};
  /// What `<=` has assigned.
  std::vector<Wire> pending{};
  std::vector<Wire> initial{};
};

class ProgramRun {
 public:
  static constexpr std::size_t max_bits = 100'000;

  /// What a statement may do in Verilog. In C it is always `immediate`.
  enum class Effect : std::uint8_t { continuous, immediate, clocked };

  /// `in` must outlive this.
  ProgramRun(ProgramLexer& in, ProgramLanguage language, const Budget& budget)
      : in_(in), is_c_(language == ProgramLanguage::c), budget_(budget) {}

  ProgramObject& declare(const std::string& name, ProgramObject object);
  /// Declares it with this value.
  void define(const std::string& name, const ProgramObject& type, const ProgramValue& value);
  bool is_declared(const std::string& name) const { return objects_.count(name) != 0; }

  ProgramValue literal();
  ProgramValue expression();
  /// `guard` is the conjunction of the conditions around it.
  void statement(Wire guard, Effect effect);
  void assignment(Wire guard, Effect effect);
  /// The bits of `value` as an object of this type holds them.
  std::vector<Wire> stored(const ProgramValue& value, const ProgramObject& type);

  /// The reset has just run. What it assigned becomes the initial state, and is taken back.
  void finish_reset();
  /// How often an expression has read an input or the state.
  std::size_t sources_read() const { return sources_read_; }
  /// An inner variable that is named for one of `locals` becomes an output.
  AigerFile circuit(const LocalNames& locals);

 private:
  /// An object, or one bit of it.
  struct Place {
    ProgramObject* object;
    std::size_t first;
    std::size_t width;
  };

  Place place();
  static ProgramValue value_at(const Place& place);
  ProgramValue bracketed();
  ProgramValue operand();
  ProgramValue comparison();
  Wire nonzero(const ProgramValue& value);
  void require_alike(const ProgramValue& left, const ProgramValue& right) const;
  Wire is_equal(const ProgramValue& left, const ProgramValue& right);
  Wire is_less(const ProgramValue& left, const ProgramValue& right);
  ProgramValue bitwise(const ProgramValue& left, const ProgramValue& right, bool is_or);
  void conditional(Wire guard, Effect effect);
  void cases(Wire guard, Effect effect);
  void enter_nesting();
  std::optional<std::string> name_outside(const std::string& key) const;
  void add_latches(const std::string& name, const ProgramObject& object, std::vector<Wire>& latches,
                   Circuit& circuit) const;
  AigerFile renumbered(AigerFile file, const std::vector<Wire>& sources) const;

  ProgramLexer& in_;
  bool is_c_;
  const Budget& budget_;
  Aig logic_{max_bits};
  std::size_t sources_ = 0;
  std::size_t sources_read_ = 0;
  std::size_t depth_ = 0;
  std::map<std::string, ProgramObject> objects_;
  std::vector<std::string> order_;
};

}  // namespace minsynth
