/// The wires between a system and its environment.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "hash.h"
#include "id.h"

namespace minsynth {

using SignalId = Id<struct SignalTag>;

/// The value of every signal in one step.
using Letter = IdVector<SignalId, bool>;

/// Whether the outputs of a step may depend on the inputs of that step (Mealy) or not (Moore).
enum class Semantics { mealy, moore };

enum class Direction { input, output };

struct Signal {
  std::string name;
  Direction direction = Direction::input;
};

/// An immutable list of signals with distinct names. Cheap to copy.
class Signals {
 public:
  Signals() : Signals(std::vector<Signal>()) {}
  /// The signals are numbered as given. Throws InputError if a name occurs twice.
  explicit Signals(std::vector<Signal> signals);

  std::size_t size() const { return table_->signals.size(); }
  IdRange<SignalId> ids() const { return IdRange<SignalId>(size()); }
  const std::string& name(SignalId id) const { return table_->signals[id.index()].name; }
  bool is_output(SignalId id) const {
    return table_->signals[id.index()].direction == Direction::output;
  }
  const std::vector<SignalId>& inputs() const { return table_->inputs; }
  const std::vector<SignalId>& outputs() const { return table_->outputs; }
  /// The invalid id if there is no such signal.
  SignalId find(const std::string& name) const;

  /// The environment's view: the same ids and names, with inputs and outputs exchanged.
  Signals dual() const;

 private:
  struct Table {
    std::vector<Signal> signals;
    std::vector<SignalId> inputs;
    std::vector<SignalId> outputs;
    HashMap<std::string, SignalId> by_name;
  };
  std::shared_ptr<const Table> table_;
};

}  // namespace minsynth
