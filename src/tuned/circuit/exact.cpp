#include "tuned/circuit/exact.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "tuned/sat/solver.h"

namespace minsynth {
namespace {

/// A circuit whose wiring is left to the solver. Its nodes are numbered as in an Aig.
class UnknownCircuit {
 public:
  UnknownCircuit(std::size_t latches, std::size_t gates, const Referee& referee, ClauseSink& sink)
      : referee_(referee),
        signals_(referee.spec().signals),
        sink_(sink),
        algebra_(sink),
        first_gate_(1 + signals_.inputs().size() + latches),
        uses_(first_gate_ + gates) {
    for (std::size_t node = first_gate_; node < uses_.size(); ++node) {
      Socket left = new_socket(node);
      gates_.emplace_back(std::move(left), new_socket(node));
    }
    while (outputs_.size() < signals_.outputs().size())
      outputs_.push_back(new_socket(uses_.size()));
    while (next_.size() < latches) next_.push_back(new_socket(uses_.size()));
    // In a smallest circuit, each latch and each gate is read.
    for (std::size_t node = first_gate_ - latches; node < uses_.size(); ++node) {
      sink_.add_clause(uses_[node]);
    }
    // An output that nothing constrains is 0.
    const std::vector<SignalId> mentioned = signals_behind(referee.spec().formula, referee.spec());
    for (const SignalId output : signals_.outputs()) {
      if (std::find(mentioned.begin(), mentioned.end(), output) != mentioned.end()) continue;
      sink_.add_clause({outputs_[referee.port_of(output)].reads[0]});
      sink_.add_clause({~outputs_[referee.port_of(output)].inverts});
    }
    order_the_gates();
    if (referee.spec().semantics == Semantics::moore) hide_inputs_from_outputs();
  }

  /// The formula holds on the run along the inputs of `trial`, as far as `rounds` of its loop show.
  void require(const Lasso& trial, std::size_t rounds) {
    const std::size_t steps = trial.prefix.size() + rounds * trial.loop.size();
    std::vector<std::vector<Literal>> states{std::vector(next_.size(), algebra_.constant(false))};
    IdVector<SignalId, std::vector<Literal>> word(signals_.size());
    for (std::size_t step = 0, at = 0; step < steps; ++step, at = trial.after(at)) {
      std::vector<Literal> nodes{algebra_.constant(false)};
      for (const SignalId input : signals_.inputs()) {
        nodes.push_back(word[input].emplace_back(algebra_.constant(trial[at][input])));
      }
      nodes.insert(nodes.end(), states.back().begin(), states.back().end());
      for (const auto& [left, right] : gates_) {
        const Literal first = read(left, nodes);
        nodes.push_back(algebra_.both(first, read(right, nodes)));
      }
      for (const SignalId output : signals_.outputs()) {
        word[output].push_back(read(outputs_[referee_.port_of(output)], nodes));
      }
      states.emplace_back();
      for (const Socket& next : next_) states.back().push_back(read(next, nodes));
    }
    std::vector<LoopBack<Literal>> loops;
    for (std::size_t step = trial.prefix.size(); step < steps; step += trial.loop.size()) {
      Literal same = algebra_.constant(true);
      for (std::size_t latch = 0; latch < next_.size(); ++latch) {
        same = algebra_.both(same, ~algebra_.differ(states[step][latch], states[steps][latch]));
      }
      loops.push_back({step, same});
    }
    sink_.add_clause({referee_.truth().of_word(algebra_, word, steps, loops)});
  }

  Circuit chosen_by(const SatSolver& solver) const {
    Circuit circuit{Aig(first_gate_ - 1), {}, {}};
    std::vector<Wire> nodes;
    while (nodes.size() < first_gate_) nodes.emplace_back(AigNode(nodes.size()));
    const auto wire_in = [&](const Socket& socket) {
      std::size_t node = 0;
      while (!solver.value(socket.reads[node])) ++node;
      return nodes[node].negated_if(solver.value(socket.inverts));
    };
    for (const auto& [left, right] : gates_) {
      nodes.push_back(circuit.logic.both(wire_in(left), wire_in(right)));
    }
    for (const Socket& output : outputs_) circuit.outputs.push_back(wire_in(output));
    for (const Socket& next : next_) circuit.next.push_back(wire_in(next));
    return circuit;
  }

 private:
  /// A place that reads one wire.
  struct Socket {
    /// One for each node that it may read; exactly one holds.
    std::vector<Literal> reads;
    Literal inverts;
  };

  Socket new_socket(std::size_t nodes) {
    Socket socket{{}, sink_.new_variable()};
    for (std::size_t node = 0; node < nodes; ++node) {
      const Literal reads = sink_.new_variable();
      for (const Literal other : socket.reads) sink_.add_clause({~reads, ~other});
      socket.reads.push_back(reads);
      uses_[node].push_back(reads);
    }
    sink_.add_clause(socket.reads);
    return socket;
  }

  /// reads(n) -> (value <-> node n xor inverts)
  Literal read(const Socket& socket, const std::vector<Literal>& nodes) {
    const Literal plain = sink_.new_variable();
    for (std::size_t node = 0; node < socket.reads.size(); ++node) {
      sink_.add_clause({~socket.reads[node], ~nodes[node], plain});
      sink_.add_clause({~socket.reads[node], nodes[node], ~plain});
    }
    return algebra_.differ(plain, socket.inverts);
  }

  /// 0 < left(g) < right(g) <= right(g + 1). Any circuit can be numbered so: of the gates whose
  /// operands have their numbers, always take one whose higher operand is least.
  void order_the_gates() {
    for (std::size_t gate = 0; gate < gates_.size(); ++gate) {
      const auto& [left, right] = gates_[gate];
      sink_.add_clause({~left.reads[0]});
      for (std::size_t high = 0; high < right.reads.size(); ++high) {
        for (std::size_t low = 0; low <= high; ++low) {
          sink_.add_clause({~left.reads[high], ~right.reads[low]});
          if (low == high || gate + 1 == gates_.size()) continue;
          sink_.add_clause({~right.reads[high], ~gates_[gate + 1].second.reads[low]});
        }
      }
    }
  }

  /// An input is hidden, a gate that reads a hidden node is hidden, and no output reads one.
  void hide_inputs_from_outputs() {
    std::vector<Literal> hidden;
    for (std::size_t node = 0; node < first_gate_; ++node) {
      hidden.push_back(algebra_.constant(node > 0 && node <= signals_.inputs().size()));
    }
    const auto spread = [&](const Socket& socket, Literal to) {
      for (std::size_t node = 0; node < socket.reads.size(); ++node) {
        sink_.add_clause({~socket.reads[node], ~hidden[node], to});
      }
    };
    for (const auto& [left, right] : gates_) {
      hidden.push_back(sink_.new_variable());
      spread(left, hidden.back());
      spread(right, hidden.back());
    }
    for (const Socket& output : outputs_) spread(output, algebra_.constant(false));
  }

  const Referee& referee_;
  const Signals& signals_;
  ClauseSink& sink_;
  LiteralAlgebra algebra_;
  std::size_t first_gate_;
  /// For each node, the literals that say that some socket reads it.
  std::vector<std::vector<Literal>> uses_;
  std::vector<std::pair<Socket, Socket>> gates_;
  std::vector<Socket> outputs_;
  std::vector<Socket> next_;
};

}  // namespace

std::optional<Circuit> circuit_of_shape(std::size_t latches, std::size_t gates, Referee& referee,
                                        const Budget& budget) {
  const std::unique_ptr<IncrementalSolver> solver = make_sat_solver();
  MeteredSink sink(*solver, budget);
  UnknownCircuit unknown(latches, gates, referee, sink);
  // A trial that fails again was not followed far enough.
  HashMap<const Lasso*, std::size_t> rounds;
  while (solver->solve(budget)) {
    Circuit candidate = unknown.chosen_by(*solver);
    if (const auto failure = referee.failure_of(candidate, budget)) {
      const Lasso& trial = referee.shortest_of(*failure);
      unknown.require(trial, ++rounds[&trial]);
    } else if (referee.accepts(candidate, budget)) {
      return candidate;
    }
  }
  return std::nullopt;
}

}  // namespace minsynth
