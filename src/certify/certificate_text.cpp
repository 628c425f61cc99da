#include "certify/certificate_text.h"

#include <algorithm>
#include <cstddef>
#include <map>

#include "core/support/bdd_transfer.h"
#include "core/support/version.h"
#include "io/machines/circuit_formats.h"
#include "model/annotations.h"
#include "tuned/circuit/circuit.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

std::string spaced(std::size_t number) {
  return ' ' + std::to_string(number);
}
template <class Tag>
std::string spaced(Id<Tag> id) {
  return spaced(id.index());
}
template <class Value>
std::string spaced(const std::vector<Value>& values) {
  std::string text;
  for (const Value& value : values) text += spaced(value);
  return text;
}

template <class... Values>
std::string line_of(const char* keyword, const Values&... values) {
  return (std::string(keyword) + ... + spaced(values)) + '\n';
}

/// For each latch of a long shift register, the number of latches that come after it.
using DelayStages = std::map<std::size_t, std::size_t>;
DelayStages stages_ahead(const Circuit& circuit) {
  constexpr std::size_t long_line = 8;
  HashMap<AigNode, std::size_t> copied_to;
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch)
    copied_to.emplace(circuit.next[latch].node(), latch);
  DelayStages stages;
  for (std::size_t first = 0; first < circuit.latch_count(); ++first) {
    if (stages.count(first) != 0) continue;
    std::vector<std::size_t> line{first};
    for (;;) {
      const auto copy = copied_to.find(circuit.latch(line.back()).node());
      if (copy == copied_to.end() || copy->second == first) break;
      line.push_back(copy->second);
    }
    for (std::size_t at = 0; line.size() >= long_line && at < line.size(); ++at)
      stages[line[at]] = line.size() - 1 - at;
  }
  return stages;
}

std::string formula_line(const Specification& spec, const Budget& budget) {
  return "formula" + FormulaTokens(spec.formula, budget).spelled(spec.signals, budget) + '\n';
}

std::string source_lines(const TlsfSource& source) {
  std::string lines = "specification\n";
  if (source.is_semantics_overridden) lines += "override-semantics\n";
  for (const auto& [name, value] : source.parameters)
    lines += "param " + name + "=" + std::to_string(value) + '\n';
  return lines;
}

}  // namespace

std::string framed(const std::string& lines) {
  return std::string(certificate_marker) + std::to_string(certificate_version) + '\n' + lines +
         "end\n";
}

std::string origin_lines(const std::string& prefix, const std::vector<std::string>& command,
                         const Specification& spec) {
  std::string lines = prefix + "version " + release_version + '\n' + prefix + "command";
  for (const std::string& word : command) {
    const char* quote = word.find_first_of(" !\"#$&();<>[]{|}~") < word.size() ? "'" : "";
    lines.append(" ").append(quote).append(percent_encoded(word, "'*?\\`")).append(quote);
  }
  return lines + '\n' + prefix + "sha256 " + annotations_of(spec).sha256 + '\n';
}

CertificateText::CertificateText(const Specification& spec, const Budget& budget,
                                 const Controller& evidence, ProblemForm form)
    : number_(spec.signals.size()) {
  // Each latch is placed after the last signal before it, with its index in the order as its rank.
  // But a delay line stands beside the chain of X that it serves.
  constexpr std::size_t first_chain_place = 100'000'000;
  const std::vector<std::size_t>& variable_order = evidence.variable_order;
  const auto delays = evidence.circuit ? stages_ahead(*evidence.circuit) : DelayStages();
  std::map<std::size_t, std::string> latches;
  for (std::size_t rank = 0; rank < variable_order.size(); ++rank) {
    const std::size_t variable = variable_order[rank];
    if (variable < spec.signals.size()) {
      order_.emplace_back(variable);
    } else if (const auto stage = delays.find(variable - spec.signals.size());
               stage != delays.end()) {
      latches[variable] = line_of("latch", first_chain_place + stage->second, rank);
    } else {
      latches[variable] = line_of("latch", std::max<std::size_t>(order_.size(), 1) - 1, rank);
    }
  }
  for (const auto& [variable, line] : latches) circuit_lines_ += line;
  if (order_.empty()) order_ = signal_order(spec);
  Letter is_listed(spec.signals.size(), false);
  for (const SignalId signal : order_) is_listed[signal] = true;
  for (const SignalId signal : spec.signals.ids()) {
    if (!is_listed[signal]) order_.push_back(signal);
  }
  problem_ = spec.semantics == Semantics::moore ? "semantics moore\n" : "semantics mealy\n";
  for (std::size_t number = 0; number < order_.size(); ++number) {
    const SignalId signal = order_[number];
    number_[signal] = number;
    problem_ += spec.signals.is_output(signal) ? "output " : "input ";
    problem_ += name_token(spec.signals.name(signal)) + '\n';
  }
  problem_ += form == ProblemForm::source ? source_lines(*annotations_of(spec).tlsf_source)
                                          : formula_line(spec, budget);
  if (form == ProblemForm::formula) {
    for (const SignalId local : local_signals(variables_of(spec)))
      problem_ += line_of("local", number_[local]);
  }
  const Observation& observation = annotations_of(spec).observation;
  for (const SignalId input : observation.hidden)
    circuit_lines_ += line_of("hidden", number_[input]);
  for (const auto& [output, input] : observation.delays)
    circuit_lines_ += line_of("independent", number_[output], number_[input]);
}

std::string CertificateText::claims_file(const std::vector<std::string>& claims, bool has_circuit,
                                         const std::vector<std::size_t>& ignored) const {
  std::string lines = problem_ + (has_circuit ? "circuit\n" + circuit_lines_ : "");
  for (const std::size_t position : ignored) lines += line_of("ignore", position);
  for (const std::string& claim : claims) lines += "claim " + claim + '\n';
  return framed(lines);
}

std::string CertificateText::machine_file(const Controller& controller,
                                          const Budget& budget) const {
  BddManager bdds(order_.size(), {}, budget);
  place_signals(bdds);
  DecisionNodes nodes;
  std::string parts;
  for (const Machine& part : controller.parts) {
    Substitution copy = transfer_to(bdds);
    parts += line_of("part", part.size());
    for (const StateId state : part.states()) {
      budget.spend(4 * part.transitions[state].size());
      for (const auto& [label, target] : part.transitions[state]) {
        parts += line_of("edge", state, nodes.add(copy(label)), target);
      }
    }
  }
  return framed(node_lines(nodes, budget) + parts);
}

/// The symbol of a latch tells the auditor that it is a bit of a counter.
std::string CertificateText::circuit_file(const Controller& controller, const Budget& budget) {
  std::string text = write_aiger(*controller.circuit, controller.signals, false, budget);
  for (const auto& [latch, bit] : controller.counter_bits)
    text += 'l' + std::to_string(latch) + " ticks" + std::to_string(latch - bit) + '[' +
            std::to_string(bit) + "]\n";
  return text;
}

std::string CertificateText::refutation_file(const Refutation& refutation,
                                             const Budget& budget) const {
  const CanonicalProblem& problem = refutation.problem;
  const Violations& automaton = problem.violations;
  std::string lines = node_lines(automaton.labels, budget) + line_of("automaton", automaton.size());
  for (const auto& [source, label, target, accepting] : automaton.edges) {
    lines += line_of("edge", source, label, target, accepting ? 1U : 0U);
  }
  for (std::size_t k = 0; k < automaton.starts.size(); ++k) {
    lines += line_of("start", automaton.starts[k], refutation.ignored[k]);
  }
  for (const auto& [state, inputs] : automaton.doomed) {
    lines += "doomed" + spaced(state) + true_signals(inputs) + '\n';
  }
  for (const ViolationLoop& loop : automaton.loops) {
    for (const BuchiState anchor : loop.anchors) {
      std::vector<BuchiState> others = loop.states;
      others.erase(std::find(others.begin(), others.end(), anchor));
      lines += line_of("watch", anchor, others);
    }
  }
  for (const Letter& letter : problem.letters) lines += "letter" + true_signals(letter) + '\n';
  for (const auto& [parent, letter] : problem.histories.extensions) {
    lines += line_of("history", parent, letter);
  }
  lines += line_of("order", problem.histories.order);
  for (const Cycle& cycle : problem.cycles) lines += line_of("cycle", cycle);
  return framed(lines);
}

std::string CertificateText::separation_file(const Separation& separation, const Machine& machine,
                                             const Budget& budget) const {
  Numbering<Id<struct LetterLineTag>, std::string> letters;
  const auto number_of = [&](Letter letter) {
    budget.spend(letter.size());
    for (const SignalId output : machine.signals.outputs()) letter[output] = false;
    return letters.number("letter" + true_signals(letter) + '\n');
  };
  BddManager bdds(order_.size(), {}, budget);
  place_signals(bdds);
  DecisionNodes nodes;
  Numbering<Id<struct HistoryLineTag>, std::string> histories;
  std::string states;
  for (const History& history : separation.histories) {
    std::size_t parent = 0;
    for (const HistoryStep& step : history) {
      std::vector<DecisionNodeId> node;
      Bdd awaited = bdds.constant(false);
      for (const Cube& cube : step.awaited) awaited |= to_bdd(bdds, cube);
      if (step.is_wait()) node.push_back(nodes.add(awaited));
      parent =
          histories.number(line_of("history", parent, number_of(step.inputs), node)).index() + 1;
    }
    states += line_of("state", parent);
  }
  std::string tests;
  for (const auto& [first, rest] : separation.tests)
    tests += line_of("test", number_of(first), std::vector<TestId>(rest.valid() ? 1 : 0, rest));
  std::string links;
  if (separation.forces_all_cycles) {
    IdVector<ForcingLetterId, std::size_t> numbers;
    for (const Letter& letter : separation.letters) numbers.add(number_of(letter).index());
    budget.spend(4 * separation.forced_edges.size());
    for (const auto& [source, letter, target] : separation.forced_edges)
      links += line_of("link", source, numbers[letter], target);
  }
  std::string lines = node_lines(nodes, budget);
  for (const auto letter : letters.ids()) lines += letters[letter];
  for (const auto history : histories.ids()) lines += histories[history];
  return framed(lines + tests + states + links);
}

/// Those that the formula does not use join the order only if a label does.
void CertificateText::place_signals(BddManager& bdds) const {
  const std::size_t placed = std::min(order_.size(), BddManager::max_variables);
  for (std::size_t number = 0; number < placed; ++number) bdds.literal(order_[number]);
}

std::string CertificateText::node_lines(const DecisionNodes& nodes, const Budget& budget) const {
  std::string lines;
  for (const DecisionNodeId id : nodes.inner()) {
    budget.spend(4);
    lines += line_of("node", id, number_[nodes[id].signal], nodes[id].low, nodes[id].high);
  }
  return lines;
}

std::string CertificateText::true_signals(const Letter& letter) const {
  std::string text;
  for (const SignalId signal : order_) {
    if (letter[signal]) text += spaced(number_[signal]);
  }
  return text;
}

}  // namespace minsynth
