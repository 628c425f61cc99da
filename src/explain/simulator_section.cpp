/// A machine that the reader can step. If it is the environment's, the reader plays the system.
///
/// The script in simulator_script.cpp gets each machine as JSON, with the labels as decision
/// diagrams:
///
///     {"nodes": [[signal, low, high], ...], "edges": [[[label, target], ...], ...]}
///
/// A label, `low` and `high` are 0 for false, 1 for true, and otherwise a node's position plus 2.
/// An accepting edge of an automaton has a third entry, 1.
///
/// Against the environment the reader always loses, and the script says how. For that it gets the
/// Büchi automaton of each guarantee, and of all of them together.
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "core/ltl/normal_form.h"
#include "explain/sections.h"
#include "io/machines/state_formats.h"
#include "model/requirements.h"
#include "platform/shares.h"
#include "tuned/automata/translate.h"

namespace minsynth {
namespace {

constexpr std::size_t max_simulated_states = 2000;

std::string json_list(const std::vector<std::string>& items) {
  return "[" + joined(items, ",") + "]";
}

/// `edges` holds, for each state of a machine or an automaton, edges with a label and a target.
template <class Edges>
std::string labelled_graph_json(const Edges& edges, BddManager& bdds) {
  Numbering<BddNodeId, Bdd> numbers;
  numbers.number(bdds.constant(false));
  numbers.number(bdds.constant(true));
  const auto number = [&](Bdd node) { return std::to_string(numbers.number(node).index()); };
  std::vector<std::string> states;
  for (const auto& leaving : edges) {
    std::vector<std::string> pairs;
    pairs.reserve(leaving.size());
    for (const auto& edge : leaving) {
      bdds.budget().spend(100);
      std::vector<std::string> entries{number(edge.label), std::to_string(edge.target.index())};
      if constexpr (std::is_same_v<decltype(edge), const BuchiEdge&>) {
        if (edge.accepting) entries.emplace_back("1");
      }
      pairs.push_back(json_list(entries));
    }
    states.push_back(json_list(pairs));
  }
  std::vector<std::string> nodes;
  while (nodes.size() + 2 < numbers.size()) {
    bdds.budget().spend(100);
    const Bdd node = numbers[BddNodeId(nodes.size() + 2)];
    nodes.push_back(json_list(
        {std::to_string(node.variable().index()), number(node.low()), number(node.high())}));
  }
  return R"({"nodes":)" + json_list(nodes) + R"(,"edges":)" + json_list(states) + "}";
}

std::string signal_attribute(SignalId signal) {
  return markup_attribute("data-signal", std::to_string(signal.index()));
}

std::string switches_html(const Signals& signals, const std::string& legend) {
  std::string html = html_element("legend", legend);
  for (const SignalId signal : signals.inputs()) {
    html +=
        html_element("label", R"(<input type="checkbox" autocomplete="off")" +
                                  signal_attribute(signal) + ">" + code_html(signals.name(signal)));
  }
  return html_element("fieldset", html);
}

std::string lamps_html(const Signals& signals, const std::string& legend) {
  std::string html = html_element("legend", legend);
  for (const SignalId signal : signals.outputs()) {
    html += html_element("label", code_html(signals.name(signal)) + " = " +
                                      html_element("output", "", signal_attribute(signal)));
  }
  return html_element("fieldset", html);
}

/// A row for the state and for each signal. The script adds a column for each step.
std::string trace_html(const Signals& signals) {
  std::string rows = R"(<tr data-row="step"><th>step</th></tr>)"
                     R"(<tr data-row="state"><th>state</th></tr>)";
  for (const auto* listed : {&signals.inputs(), &signals.outputs()}) {
    for (const SignalId signal : *listed) {
      rows += html_element("tr", html_element("th", code_html(signals.name(signal))),
                           signal_attribute(signal));
    }
  }
  return html_element("div", html_element("table", rows), R"( class="scroll trace" tabindex="0")") +
         div_html("printed-trace", "");
}

/// Empty if the automaton of `formula` is too large.
std::string automaton_attribute(Formula formula, const Signals& signals, const Budget& budget) {
  constexpr Work allowance = 2'000'000;
  const auto json = within(budget, allowance, [&](const Budget& share) {
    const auto bdds = std::make_shared<BddManager>(signals.size(), signals_of(formula), share);
    return labelled_graph_json(translate(formula, bdds).edges, *bdds);
  });
  return json ? markup_attribute("data-automaton", *json) : "";
}

/// `name`, and what the eventualities of `formula` wait for, each with the automaton of its coming.
std::string guarantee_html(const std::string& name, Formula formula, const Signals& signals,
                           const Budget& budget) {
  std::string html = html_element("span", name);
  for (const Formula part : subformulas(negation_normal_form(formula, budget))) {
    const Op op = part.op();
    if (op != Op::eventually && op != Op::until && op != Op::strong_release) continue;
    const Formula awaited = op == Op::strong_release ? part.left() : part.right();
    html += html_element("i", formula_html(awaited, signals),
                         automaton_attribute(eventually(awaited), signals, budget));
  }
  return html_element("li", html, automaton_attribute(formula, signals, budget));
}

/// The guarantees as their author wrote them, and last their conjunction.
std::string referee_html(const Specification& spec, const Budget& budget) {
  constexpr Work allowance = 30'000'000;
  std::string html;
  completes(budget, allowance, [&](const Budget& share) {
    for (const Requirement& requirement : spec.requirements) {
      if (!requirement.binds_system()) continue;
      const std::string name =
          code_html(requirement.text) + " (line " + std::to_string(requirement.line) + ")";
      html += guarantee_html(name, demand_of(requirement), spec.signals, share);
    }
  });
  std::vector<Formula> demands;
  for (const Requirement& requirement : spec.requirements) {
    if (requirement.binds_system()) demands.push_back(demand_of(requirement));
  }
  const Formula whole = demands.empty() ? spec.formula : spec.store->all_of(demands);
  html += html_element("li", "<span>the specification</span>",
                       R"( class="whole")" + automaton_attribute(whole, spec.signals, budget));
  return html_element("ul", html, R"( class="referee" hidden)");
}

std::string simulated_machine_html(const StudiedEngine& engine, const Specification& problem,
                                   const Budget& budget) {
  const Machine& machine = *engine.machine;
  machine.bdds->set_budget(budget);
  const std::string caption = engine.name + ": " + engine.size_in_words() + ".";
  std::string figure = note_html(escaped_markup(caption) + " It is too large to draw.");
  if (is_drawable(machine.size(), 0)) {
    const Drawing drawing = drawing_of(machine, variables_of(problem));
    if (is_drawable(drawing))
      figure = figure_html(drawing, lay_out_within(drawing, {1100, 340}, budget), caption);
  }
  const std::string json = labelled_graph_json(machine.transitions, *machine.bdds);
  return html_element("div", figure, markup_attribute("data-machine", json));
}

}  // namespace

void explain_by_simulation(const Study& study, Page& page, const Budget& budget) {
  page.paragraph(study.is_lost()
                     ? "You are the system. Set the outputs and take a step. However you play, the "
                       "sequence will violate the specification: either at some step, or in a loop "
                       "in which something that it promises never happens."
                     : "You are the environment. Set the inputs, see what the machine answers, and "
                       "take a step. The last column and the marked edge show the step to come.");
  std::string options;
  std::string machines;
  for (auto engine = study.engines.rbegin(); engine != study.engines.rend(); ++engine) {
    if (!engine->machine || engine->machine->size() > max_simulated_states) continue;
    options += html_element("option", engine->name);
    machines += simulated_machine_html(*engine, study.problem(), budget);
  }
  if (machines.empty()) {
    return page.note("With " + study.simplest()->size_in_words() +
                     ", it is too large to run here.");
  }
  const Signals signals = study.problem().signals;
  const std::string panel =
      div_html("controls",
               html_element("label", "Machine " + html_element("select", options,
                                                               R"( autocomplete="off")")) +
                   switches_html(signals, "You set") +
                   lamps_html(signals,
                              study.is_lost() ? "The environment sets" : "The machine answers")) +
      div_html("controls", button_html("step", "Step") + button_html("undo", "Undo") +
                               button_html("reset", "Reset") +
                               html_element("span", "", markup_attribute("role", "status"))) +
      machines + html_element("p", "", R"( class="lost" role="alert")") + trace_html(signals) +
      (study.is_lost() ? referee_html(study.spec, budget) : "");
  page.add(div_html("simulator", panel));
  page.add(html_element("noscript", "Stepping needs JavaScript."));
}

}  // namespace minsynth
