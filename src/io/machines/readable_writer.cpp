/// The formats for people, a table and a drawing. Both show a label as *reactions*: on these
/// inputs, any of those outputs.
#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/text.h"
#include "io/machines/label.h"
#include "io/machines/names.h"
#include "io/machines/state_formats.h"
#include "io/pictures/svg.h"
#include "platform/strings.h"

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

/// A name that could be mistaken for a formula is quoted.
std::string name_in_formula(const std::string& name) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
  };
  const bool plain = !name.empty() && std::all_of(name.begin(), name.end(), is_plain);
  return plain && name != "true" && name != "false" ? name : quoted_for_display(name);
}

class ReactionPrinter {
 public:
  struct Text {
    std::string inputs;
    std::string outputs;
  };

  explicit ReactionPrinter(const Machine& machine)
      : inputs_(machine.bdds->set_of(used_among(machine.signals.inputs(), *machine.bdds))),
        outputs_(machine.bdds->set_of(used_among(machine.signals.outputs(), *machine.bdds))),
        labels_(readable_syntax(machine.signals), LabelMaker::max_cubes_for_people) {}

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

  std::string aliases() const { return labels_.alias_lines("", " = ", "\n"); }

 private:
  VariableSet inputs_;
  VariableSet outputs_;
  LabelPrinter labels_;
  HashMap<Bdd, std::vector<Text>> texts_;
};

std::string signal_list(const Signals& signals, const std::vector<SignalId>& listed) {
  if (listed.empty()) return "(none)";
  return joined(listed, ", ", [&](SignalId id) { return name_in_formula(signals.name(id)); });
}

using TableRow = std::array<std::string, 4>;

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

LabelSyntax readable_syntax(const Signals& signals) {
  LabelSyntax syntax{{}, "-", "false", " & "};
  for (const SignalId signal : signals.ids()) {
    syntax.signals.add(name_in_formula(signals.name(signal)));
  }
  return syntax;
}

std::string write_table(const Machine& machine, Semantics semantics) {
  ReactionPrinter reactions(machine);
  std::vector<TableRow> rows{{"state", "inputs", "outputs", "next"}};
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
  const Signals& signals = machine.signals;
  const std::string aliases = reactions.aliases();
  return std::string(semantics == Semantics::moore ? "Moore" : "Mealy") + " machine with " +
         counted(machine.size(), "state") +
         ", starting in 0\ninputs:  " + signal_list(signals, signals.inputs()) +
         "\noutputs: " + signal_list(signals, signals.outputs()) + "\n\n" +
         aligned_rows(rows, machine.bdds->budget()) + (aliases.empty() ? "" : '\n' + aliases);
}

std::string write_dot(const Machine& machine) {
  ReactionPrinter reactions(machine);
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

Drawing drawing_of(const Machine& machine) {
  ReactionPrinter reactions(machine);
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

std::string write_svg(const Machine& machine) {
  const Drawing drawing = drawing_of(machine);
  const Layout layout = lay_out_within(drawing, {1000, 700}, machine.bdds->budget());
  return svg_file(svg_shapes(drawing, layout), layout.size, "State diagram");
}

}  // namespace minsynth
