#include "print/label.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/circuit/decomposition.h"
#include "tuned/support/diagrams.h"

namespace minsynth {
namespace {

constexpr std::size_t max_label_paths = 1000;
/// A subformula with more atoms than this is not repeated.
constexpr std::size_t max_repeated_atoms = 8;
constexpr std::size_t max_label_nesting = 24;

Label literal_label(BddVariable variable, bool value) {
  return {Label::Kind::signal, !value, variable.index(), {}};
}

/// One operand stands for itself.
Label label_of(Label::Kind kind, std::vector<Label> operands) {
  if (operands.size() == 1) return std::move(operands.front());
  return {kind, false, 0, std::move(operands)};
}

Label sum_of_products(std::vector<Cube> cubes) {
  std::vector<Label> products;
  for (Cube& cube : cubes) {
    std::sort(cube.begin(), cube.end(),
              [](BddLiteral a, BddLiteral b) { return a.variable < b.variable; });
    std::vector<Label> literals;
    literals.reserve(cube.size());
    for (const auto [variable, value] : cube) literals.push_back(literal_label(variable, value));
    products.push_back(label_of(Label::Kind::conjunction, std::move(literals)));
  }
  return label_of(Label::Kind::disjunction, std::move(products));
}

struct MeasuredLabel {
  Label label;
  std::size_t atoms = 1;
  std::size_t nesting = 0;
};

/// Chains of one operator stay flat.
MeasuredLabel joined_labels(Label::Kind kind, MeasuredLabel first, MeasuredLabel second) {
  MeasuredLabel result{{kind, false, 0, {}}, first.atoms + second.atoms, 0};
  for (MeasuredLabel* operand : {&first, &second}) {
    std::vector<Label>& operands = result.label.operands;
    if (operand->label.kind == kind && !operand->label.negated) {
      std::move(operand->label.operands.begin(), operand->label.operands.end(),
                std::back_inserter(operands));
      result.nesting = std::max(result.nesting, operand->nesting);
    } else {
      operands.push_back(std::move(operand->label));
      result.nesting = std::max(result.nesting, operand->nesting + 1);
    }
  }
  return result;
}

MeasuredLabel label_of_split(const Split& split, std::vector<MeasuredLabel> operands) {
  const BddVariable variable = split.function.variable();
  switch (split.kind) {
    case Split::Kind::literal:
      return {literal_label(variable, split.function.high().is_true())};
    case Split::Kind::negation:
      operands[0].label.negated = !operands[0].label.negated;
      return std::move(operands[0]);
    case Split::Kind::conjunction:
      return joined_labels(Label::Kind::conjunction, std::move(operands[0]),
                           std::move(operands[1]));
    case Split::Kind::disjunction:
      return joined_labels(Label::Kind::disjunction, std::move(operands[0]),
                           std::move(operands[1]));
    case Split::Kind::choice:
      break;
  }
  const auto branch = [&](bool value) {
    return joined_labels(Label::Kind::conjunction, {literal_label(variable, value)},
                         std::move(operands[value ? 1 : 0]));
  };
  return joined_labels(Label::Kind::disjunction, branch(false), branch(true));
}

}  // namespace

Label LabelMaker::operator()(Bdd letters) {
  if (has_few_paths(letters, max_label_paths)) {
    std::vector<Cube> cubes = cover(letters, letters);
    if (cubes.size() <= max_cubes_) return sum_of_products(std::move(cubes));
  }
  return nested(letters);
}

Label LabelMaker::alias_for(Bdd function, Label definition) {
  const auto [entry, is_new] =
      alias_numbers_.try_emplace(function, static_cast<std::uint32_t>(aliases_.size()));
  if (is_new) aliases_.push_back(std::move(definition));
  return {Label::Kind::alias, false, entry->second, {}};
}

Label LabelMaker::nested(Bdd letters) {
  const std::vector<Split> splits = Decomposition().add(letters);
  HashMap<Bdd, std::size_t> uses_left;
  for (const Split& split : splits) {
    for (const Bdd operand : split.operands()) ++uses_left[operand];
  }
  HashMap<Bdd, MeasuredLabel> labels;
  for (const Split& split : splits) {
    std::vector<MeasuredLabel> operands;
    for (const Bdd operand : split.operands()) {
      MeasuredLabel& known = labels[operand];
      operands.push_back(--uses_left[operand] == 0 ? std::move(known) : known);
    }
    MeasuredLabel made = label_of_split(split, std::move(operands));
    letters.manager().budget().spend(16 + made.label.operands.size() / 4);
    const bool is_repeated = uses_left[split.function] > 1 && made.atoms > max_repeated_atoms;
    if (is_repeated || made.nesting > max_label_nesting) {
      made = {alias_for(split.function, std::move(made.label))};
    }
    labels[split.function] = std::move(made);
  }
  return std::move(labels[letters].label);
}

const std::string& LabelPrinter::operator()(Bdd letters) {
  if (const auto known = texts_.find(letters); known != texts_.end()) return known->second;
  std::string text;
  append(maker_(letters), Label::Kind::disjunction, text);
  letters.manager().budget().spend(8 + text.size() / 4);
  return texts_[letters] = std::move(text);
}

std::string LabelPrinter::alias_lines(const std::string& before, const std::string& between,
                                      const std::string& after) const {
  std::string text;
  for (std::size_t number = 0; number < maker_.aliases().size(); ++number) {
    text.append(before).append("@a").append(std::to_string(number)).append(between);
    append(maker_.aliases()[number], Label::Kind::disjunction, text);
    text += after;
  }
  return text;
}

void LabelPrinter::append(const Label& label, Label::Kind context, std::string& text) const {
  if (label.negated) text += '!';
  const bool is_conjunction = label.kind == Label::Kind::conjunction;
  if (label.kind == Label::Kind::signal) {
    text += syntax_.signals[SignalId(label.number)];
  } else if (label.kind == Label::Kind::alias) {
    text += "@a" + std::to_string(label.number);
  } else if (label.operands.empty()) {
    text += is_conjunction ? syntax_.truth : syntax_.falsity;
  } else {
    const bool bracketed =
        label.negated || (!is_conjunction && context == Label::Kind::conjunction);
    if (bracketed) text += '(';
    for (const Label& operand : label.operands) {
      if (&operand != &label.operands.front())
        text += is_conjunction ? syntax_.conjunction.c_str() : " | ";
      append(operand, label.kind, text);
    }
    if (bracketed) text += ')';
  }
}

}  // namespace minsynth
