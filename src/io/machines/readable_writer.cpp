/// The formats for people, a table and a drawing. Both show a label as *reactions*: on these
/// inputs, any of those outputs.
#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/text.h"
#include "io/machines/names.h"
#include "io/machines/state_formats.h"
#include "io/pictures/svg.h"
#include "platform/strings.h"
#include "print/label.h"
#include "print/letters.h"

namespace minsynth {
namespace {

constexpr std::size_t max_reactions_per_label = 8;

struct Reaction {
  Bdd inputs;
  Bdd outputs;
};

/// Groups the inputs by the outputs that `label` allows with them. If that makes many groups, as
/// when outputs copy inputs, there is one reaction whose outputs are described in terms of inputs.
std::vector<Reaction> reactions_in(Bdd label, VariableSet inputs, VariableSet outputs) {
  const Bdd answered = exists(outputs, label);
  std::vector<Reaction> reactions;
  for (Bdd open = answered; !open.is_false(); open = open - reactions.back().inputs) {
    if (reactions.size() == max_reactions_per_label)
      return {{answered, restrict_to(label, answered)}};
    const Letter example = pick_letter(open);
    Cube one_input;
    for (const auto [variable, value] : pick_cube(inputs.cube)) {
      one_input.push_back({variable, example[signal_of(variable)]});
    }
    const Bdd allowed = exists_both(inputs, label, to_bdd(label.manager(), one_input));
    reactions.push_back({!exists(outputs, label ^ allowed), allowed});
  }
  return reactions;
}

class ReactionPrinter {
 public:
  struct Text {
    std::string inputs;
    std::string outputs;
  };

  ReactionPrinter(const Machine& machine, const std::vector<Variable>& variables)
      : inputs_(machine.bdds->set_of(used_among(machine.signals.inputs(), *machine.bdds))),
        outputs_(machine.bdds->set_of(used_among(machine.signals.outputs(), *machine.bdds))),
        labels_(machine.signals, variables, "-") {}

  const std::vector<Text>& operator()(Bdd label) {
    const auto [entry, is_new] = texts_.try_emplace(label);
    if (is_new) {
      for (const auto [inputs, outputs] : reactions_in(label, inputs_, outputs_)) {
        entry->second.push_back({labels_(inputs), labels_(outputs)});
      }
    }
    for (const Text& text : entry->second) {
      label.manager().budget().spend(8 + (text.inputs.size() + text.outputs.size()) / 4);
    }
    return entry->second;
  }

  /// "inputs / outputs" for each reaction.
  std::string lines(Bdd label) {
    return joined((*this)(label), "\n",
                  [](const Text& it) { return it.inputs + " / " + it.outputs; });
  }

  std::string aliases() const { return labels_.alias_lines(); }

 private:
  VariableSet inputs_;
  VariableSet outputs_;
  LetterPrinter labels_;
  HashMap<Bdd, std::vector<Text>> texts_;
};

/// "level in -2..1", or "mode in {OFF: 0, ON: 1} on 1 bit". table_reader.cpp reads it back.
std::string declaration_of(const Variable& variable) {
  const std::string head = name_in_label(variable.name) + " in ";
  if (variable.type == Variable::Type::integer)
    return head + std::to_string(variable.least) + ".." + std::to_string(variable.greatest);
  const auto entry = [](const Variable::Constant& constant) {
    return name_in_label(constant.name) + ": " + std::to_string(code_of(constant));
  };
  return head + '{' + joined(variable.constants, ", ", entry) + "} on " +
         counted(variable.bits.size(), "bit");
}

std::string declarations_of(Direction side, const std::vector<Variable>& variables,
                            const Signals& signals) {
  std::vector<std::string> items;
  for (const Variable& variable : variables) {
    if (variable.direction != side) continue;
    if (has_numeric_value(variable)) {
      items.push_back(declaration_of(variable));
      continue;
    }
    for (const SignalId bit : variable.bits) items.push_back(name_in_label(signals.name(bit)));
  }
  return items.empty() ? "(none)" : joined(items, ", ");
}

/// A very wide cell pushes only its own row to the right.
std::string aligned_rows(const std::vector<TableRow>& rows, const Budget& budget) {
  constexpr std::size_t max_column_width = 48;
  std::array<std::size_t, 4> widths{};
  for (const TableRow& row : rows) {
    budget.spend(4);
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t width = character_count(row[column]);
      if (width <= max_column_width) widths[column] = std::max(widths[column], width);
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    budget.spend(8);
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      const std::size_t width = std::min(character_count(row[column]), widths[column]);
      text.append(row[column]).append(widths[column] - width + 3, ' ');
    }
    text.append(row.back()).append("\n");
  }
  return text;
}

/// Graphviz reads backslashes and HTML entities in labels, and limits the length of one string.
std::string dot_string(std::string_view text) {
  constexpr std::size_t max_piece = 4000;
  std::string result = "\"";
  std::size_t piece_start = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char c = text[index];
    if (result.size() - piece_start > max_piece && !is_continuation_byte(c)) {
      result += "\" + \"";
      piece_start = result.size();
    }
    if (c == '"' || c == '\\' || c == '\n') result += '\\';
    result += c == '\n' ? 'n' : c;
    if (c == '&' && text.substr(index + 1, 1) != " ") result += "amp;";
  }
  return result + '"';
}

}  // namespace

ReactionTable table_of(const Machine& machine, const std::vector<Variable>& variables) {
  ReactionPrinter reactions(machine, variables);
  std::vector<TableRow> rows;
  for (const StateId state : machine.states()) {
    const std::size_t first_row = rows.size();
    for (const auto& [label, target] : machine.transitions[state]) {
      for (const auto& [inputs, outputs] : reactions(label)) {
        rows.push_back({"", inputs, outputs, std::to_string(target.index())});
      }
    }
    if (rows.size() == first_row) rows.push_back({"", "false", "false", "none"});
    rows[first_row][0] = std::to_string(state.index());
  }
  return {std::move(rows), reactions.aliases()};
}

std::string write_table(const Machine& machine, const std::vector<Variable>& variables,
                        Semantics semantics) {
  auto [rows, aliases] = table_of(machine, variables);
  rows.insert(rows.begin(), TableRow{"state", "inputs", "outputs", "next"});
  const Signals& signals = machine.signals;
  return std::string(semantics == Semantics::moore ? "Moore" : "Mealy") + " machine with " +
         counted(machine.size(), "state") +
         ", starting in 0\ninputs:  " + declarations_of(Direction::input, variables, signals) +
         "\noutputs: " + declarations_of(Direction::output, variables, signals) + "\n\n" +
         aligned_rows(rows, machine.bdds->budget()) + (aliases.empty() ? "" : '\n' + aliases);
}

std::string write_dot(const Machine& machine, const std::vector<Variable>& variables) {
  ReactionPrinter reactions(machine, variables);
  std::string text =
      "digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n"
      "  start [shape=point, style=invis];\n  start -> 0;\n";
  for (const StateId state : machine.states()) {
    for (const auto& [label, target] : machine.transitions[state]) {
      text += "  " + std::to_string(state.index()) + " -> " + std::to_string(target.index()) +
              " [label=" + dot_string(reactions.lines(label)) + "];\n";
    }
  }
  const std::string aliases = reactions.aliases();
  if (!aliases.empty()) text += "  label=" + dot_string(aliases) + ";\n";
  return text + "}\n";
}

Drawing drawing_of(const Machine& machine, const std::vector<Variable>& variables) {
  ReactionPrinter reactions(machine, variables);
  Drawing drawing;
  for (const StateId state : machine.states()) {
    const Vertex source = drawing.vertices.add({{std::to_string(state.index())}});
    for (const auto& [label, target] : machine.transitions[state]) {
      drawing.connect({source, Vertex(target.index()), wrapped(reactions.lines(label) + '\n')});
    }
  }
  drawing.legend = wrapped(reactions.aliases());
  return drawing;
}

std::string write_svg(const Machine& machine, const std::vector<Variable>& variables) {
  const Drawing drawing = drawing_of(machine, variables);
  const Layout layout = lay_out_within(drawing, {1000, 700}, machine.bdds->budget());
  return svg_file(svg_shapes(drawing, layout), layout.size, "State diagram");
}

}  // namespace minsynth
