/// HOA (Babiak et al. 2015) for machines, Büchi automata and parity automata.
#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "core/ltl/printer.h"
#include "core/support/bdd_inspect.h"
#include "io/machines/state_formats.h"
#include "print/label.h"

namespace minsynth {
namespace {

/// The body is written first, since it decides which aliases the header must define.
class HoaText {
 public:
  HoaText(Signals signals, Budget budget)
      : signals_(std::move(signals)),
        budget_(std::move(budget)),
        labels_(syntax(), LabelMaker::max_cubes_for_scripts) {}

  void add_state() { body_ += "State: " + std::to_string(state_count_++) + '\n'; }

  void add_edge(Bdd label, std::size_t target, Colour mark = Colour()) {
    const std::string& text = labels_(label);
    budget_.spend(4 + text.size() / 16);
    body_.append("[").append(text).append("] ").append(std::to_string(target));
    if (mark.valid()) body_ += " {" + std::to_string(mark.index()) + '}';
    body_ += '\n';
  }

  /// `items` are whole lines of the header.
  std::string finish(const std::string& name, const std::string& items) const {
    std::string text = "HOA: v1\n";
    if (!name.empty()) text += "name: " + double_quoted(name) + '\n';
    text += "States: " + std::to_string(state_count_) + "\nStart: 0\n";
    text += "AP: " + std::to_string(signals_.size());
    for (const SignalId signal : signals_.ids()) text += ' ' + double_quoted(signals_.name(signal));
    text += '\n' + items + labels_.alias_lines("Alias: ", " ", "\n") + "--BODY--\n";
    budget_.make_room(body_.size());
    text.reserve(text.size() + body_.size() + 8);
    return std::move(text.append(body_).append("--END--\n"));
  }

  std::string controllable_item() const {
    std::string text = "controllable-AP:";
    for (const SignalId output : signals_.outputs()) text += ' ' + std::to_string(output.index());
    return text + '\n';
  }

 private:
  LabelSyntax syntax() const {
    LabelSyntax syntax{{}, "t", "f", "&"};
    for (const SignalId signal : signals_.ids()) syntax.signals.add(std::to_string(signal.index()));
    return syntax;
  }

  Signals signals_;
  Budget budget_;
  LabelPrinter labels_;
  std::size_t state_count_ = 0;
  std::string body_;
};

/// Inf(0) | (Fin(1) & (Inf(2) | ...)), as the format prescribes.
std::string min_even_acceptance(std::size_t colours) {
  const std::string count = std::to_string(colours);
  std::string text = "acc-name: parity min even " + count + "\nAcceptance: " + count + ' ';
  for (std::size_t colour = 0; colour < colours; ++colour) {
    const bool even = colour % 2 == 0;
    text += (even ? "Inf(" : "Fin(") + std::to_string(colour) + ')';
    if (colour + 1 < colours) text += even ? " | " : " & ";
    if (colour + 2 < colours) text += '(';
  }
  return text + std::string(colours - std::min<std::size_t>(colours, 2), ')') + '\n';
}

/// The edges of all states. Each leads to a state, or else to `true` or `false`, the sink that
/// accepts or rejects.
std::vector<std::vector<Branch>> explored_edges(ParityAutomaton& automaton) {
  std::vector<std::vector<Branch>> states;
  do {
    const Bdd successors = automaton.successors(ParityState(states.size()));
    std::vector<Branch>& edges = states.emplace_back(branches(successors));
    Bdd rejected = successors.manager().constant(true);
    for (const Branch edge : edges) rejected = rejected - edge.letters;
    if (!rejected.is_false()) edges.push_back({rejected, successors.manager().constant(false)});
  } while (states.size() < automaton.size());
  return states;
}

}  // namespace

std::string write_hoa(const Machine& machine) {
  HoaText hoa(machine.signals, machine.bdds->budget());
  for (const auto& transitions : machine.transitions) {
    hoa.add_state();
    for (const auto& [label, target] : transitions) hoa.add_edge(label, target.index());
  }
  return hoa.finish("",
                    "acc-name: all\nAcceptance: 0 t\n"
                    "properties: trans-labels explicit-labels state-acc\n" +
                        hoa.controllable_item());
}

std::string write_hoa(const BuchiAutomaton& automaton, const Signals& signals,
                      const std::string& name, const Budget& budget) {
  HoaText hoa(signals, budget);
  for (const auto& edges : automaton.edges) {
    hoa.add_state();
    for (const auto& [label, target, accepting] : edges) {
      hoa.add_edge(label, target.index(), accepting ? Colour(0) : Colour());
    }
  }
  return hoa.finish(name,
                    "acc-name: Buchi\nAcceptance: 1 Inf(0)\n"
                    "properties: trans-labels explicit-labels trans-acc\n");
}

std::string write_hoa(ParityAutomaton& automaton, const Signals& signals, const std::string& name,
                      const Budget& budget) {
  const std::vector<std::vector<Branch>> states = explored_edges(automaton);
  HoaText hoa(signals, budget);
  // The sinks come after the other states, and only if an edge leads to them.
  Numbering<ParityState, Bdd> sinks;
  std::size_t colours = 1;
  const auto add_edge = [&](Branch edge) {
    const bool to_sink = edge.rest.is_true() || edge.rest.is_false();
    const ParityEdge step =
        to_sink ? ParityEdge{ParityState(states.size() + sinks.number(edge.rest).index()),
                             Colour(edge.rest.is_true() ? 0 : 1)}
                : automaton.edge(edge.rest);
    hoa.add_edge(edge.letters, step.target.index(), step.colour);
    colours = std::max<std::size_t>(colours, step.colour.index() + 1);
  };
  for (const auto& edges : states) {
    hoa.add_state();
    std::for_each(edges.begin(), edges.end(), add_edge);
  }
  for (const ParityState sink : sinks.ids()) {
    hoa.add_state();
    add_edge({sinks[sink].manager().constant(true), sinks[sink]});
  }
  return hoa.finish(name, min_even_acceptance(colours) +
                              "properties: trans-labels explicit-labels trans-acc colored complete"
                              " deterministic\n" +
                              hoa.controllable_item());
}

}  // namespace minsynth
