/// Controllers as programs for people to read: a `case` over the states of each part.
///
/// Verilog and C get the same statements. Outputs start at 0 and each register's next value at its
/// present one; then each part, and each watcher, overwrites what it decides. Every output has a
/// statement of its own, so the text shows no path from an input that the output does not need.
/// docs/formats.md gives the grammar, which the auditor reads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "diagnose/monitor.h"
#include "io/machines/machine_writer.h"
#include "io/machines/names.h"
#include "print/conditions.h"

namespace minsynth {

/// What Verilog and C spell differently, and the declarations that the statements so far need.
class CaseLanguage : public Notation {
 public:
  /// Starts at 0, and takes the value of `next` at the end of each step.
  struct Register {
    std::string name;
    std::string next;
    std::size_t width;
  };
  /// A case statement has `open`, an arm for each state, and `close`. An arm ends with `leave`.
  struct CaseWords {
    std::string open, before_label, after_label, leave, close;
  };

  CaseLanguage(std::vector<Variable> variables, NamingRules rules);

  Register add_register(const std::string& wish, std::size_t states);
  /// One line of the step, indented by `depth` levels. Abbreviations go just before the next line.
  void add_line(std::size_t depth, const std::string& line);
  std::string abbreviation(const std::string& definition) override;

  virtual std::string present(const Register& held) const = 0;
  virtual std::string number(const Register& held, std::size_t value) const = 0;
  virtual CaseWords case_words(const Register& held) const = 0;
  /// The statement that gives `output`, which is 0 so far, the value of `condition`.
  virtual std::string set_bit(SignalId output, const std::string& condition) = 0;
  /// The whole file, and the header if it has one.
  virtual WrittenMachine finish(const WriteOptions& options) = 0;

 protected:
  const std::string& identifier(const Variable& variable) const {
    return names_[SignalId(static_cast<std::size_t>(&variable - variables().data()))];
  }
  /// The name in the specification if it differs, and the range or the type.
  std::string remark(const Variable& variable) const;
  /// `prefix`, the type and the constant that has this code; empty if there is none.
  std::string constant_name(const std::string& prefix, const Variable& variable, std::int64_t code);

  NameScope& names() { return names_; }
  const NameScope& names() const { return names_; }
  const std::vector<Register>& registers() const { return registers_; }
  const std::vector<std::string>& temporaries() const { return temporaries_; }
  /// With `indent` before each line.
  std::string statements(const std::string& indent) const;

 private:
  NameScope names_;
  HashMap<std::pair<std::string, std::int64_t>, std::string> constants_;
  std::vector<Register> registers_;
  std::vector<std::string> temporaries_;
  std::vector<std::string> pending_;
  std::vector<std::string> lines_;
};

std::unique_ptr<CaseLanguage> case_verilog(std::vector<Variable> variables);
std::unique_ptr<CaseLanguage> case_c(std::vector<Variable> variables, const std::string& name);

/// For the `decided` controller.
void add_cases(CaseLanguage& language, const Controller& controller, const Budget& budget);
/// For a controller whose states are too many to list: an abbreviation for each gate.
void add_gates(CaseLanguage& language, const Circuit& circuit, const Signals& signals,
               const Budget& budget);
/// Comes last, since watchers read outputs.
void add_monitor(CaseLanguage& language, const Monitor& monitor, Semantics semantics,
                 const Budget& budget);

}  // namespace minsynth
