#include "tuned/parity/product_automaton.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

constexpr std::uint32_t number_of_no_state = UINT32_MAX - 1;

}  // namespace

ProductAutomaton::ProductAutomaton(Formula formula, std::shared_ptr<BddManager> bdds)
    : bdds_(std::move(bdds)),
      first_level_below_signals_(bdds_->signal_order().size()),
      dropped_(bdds_->leaf(number_of_no_state)),
      progression_(*bdds_),
      composition_(compose(formula, progression_, bdds_)),
      branches_(*bdds_),
      states_(2 + composition_.factors.size(), bdds_->budget()),
      rows_read_(2 + composition_.factors.size(), bdds_->budget()),
      path_(first_level_below_signals_.index() + 1, Row(2 + composition_.factors.size())) {
  const Bdd residual = composition_.residual;
  for (const FactorId id : composition_.factors.ids()) {
    const Factor& factor = composition_.factors[id];
    factor_of_verdict_[factor.verdict()] = id;
    for (const Colour colour : factor.marks().ids()) {
      meaning_of_mark_[factor.marks()[colour]] = {id, colour};
    }
  }
  Row row(path_.front().size(), bdds_->leaf(initial.index()).id());
  row[residual_cell] = residual.id();
  row[branch_cell] = bdds_->leaf(branches_.first_branch(limit(residual)).index()).id();
  states_.number(row);
}

Bdd ProductAutomaton::successors(ParityState state) {
  const Row source = states_[state];
  Row& row = path_.front();
  row = source;
  row[residual_cell] = progression_.unfold(at(source, residual_cell)).id();
  if (at(row, residual_cell).is_terminal()) return at(row, residual_cell);
  for (const FactorId id : composition_.factors.ids()) {
    if (at(source, cell_of(id)) == dropped_) continue;
    row[cell_of(id)] = composition_.factors[id].targets(state_in(source, id)).id();
  }
  const auto occurs = [&](BddVariable mark) {
    const auto [id, colour] = meaning_of_mark_.at(mark);
    return composition_.factors[id].letters_of(state_in(source, id), colour);
  };
  row[branch_cell] = branches_.step(TreeNode(at(source, branch_cell).leaf_number()), occurs).id();
  drop_finished_factors(row, live_factors(at(source, residual_cell)));
  return read_letter(0);
}

/// The product of the diagrams in path_[depth]: splits them all on their topmost signal.
Bdd ProductAutomaton::read_letter(std::size_t depth) {
  Row& row = path_[depth];
  if (at(row, residual_cell).is_terminal()) return at(row, residual_cell);
  bdds_->budget().spend(3 + row.size() / 4);
  const RowId id = rows_read_.number(row);
  if (id.index() == diagram_of_row_.size()) diagram_of_row_.add();
  if (diagram_of_row_[id].valid()) return {*bdds_, diagram_of_row_[id]};

  Bdd top = at(row, residual_cell);
  for (std::size_t cell = branch_cell; cell < row.size(); ++cell) {
    if (at(row, cell).level() < top.level()) top = at(row, cell);
  }
  Bdd diagram;
  if (top.level() < first_level_below_signals_) {
    const Bdd low = read_signal(depth, top.level(), false);
    const Bdd high = read_signal(depth, top.level(), true);
    diagram = bdds_->node(top.variable(), low, high);
  } else {
    diagram = edge_to(row);
  }
  diagram_of_row_[id] = diagram.id();
  return diagram;
}

Bdd ProductAutomaton::read_signal(std::size_t depth, BddLevel level, bool value) {
  const Row& before = path_[depth];
  Row& row = path_[depth + 1];
  for (std::size_t cell = 0; cell < row.size(); ++cell) {
    row[cell] = (value ? high_at(level, at(before, cell)) : low_at(level, at(before, cell))).id();
  }
  drop_finished_factors(row, live_factors(at(before, residual_cell)));
  return read_letter(depth + 1);
}

/// Puts the verdicts of the factors that have reached a sink into the residual, and drops every
/// factor on which it no longer depends. Doing this in the middle of a letter matters: once an
/// output has broken a guarantee, the other guarantees no longer multiply the choices that remain.
void ProductAutomaton::drop_finished_factors(Row& row, Bdd factors_before) {
  Bdd residual = at(row, residual_cell);
  if (residual.is_terminal()) return;
  for (const FactorId id : composition_.factors.ids()) {
    const Bdd diagram = at(row, cell_of(id));
    if (!diagram.is_false() && !diagram.is_true()) continue;
    const BddVariable verdict = composition_.factors[id].verdict();
    residual = restrict_to(residual, bdds_->literal(verdict, diagram.is_true()));
    row[cell_of(id)] = dropped_.id();
  }
  row[residual_cell] = residual.id();
  Bdd live = live_factors(residual);
  if (live == factors_before) return;
  for (const FactorId id : composition_.factors.ids()) {
    if (!live.is_true() && live.variable() == composition_.factors[id].verdict()) {
      live = live.high();
    } else {
      row[cell_of(id)] = dropped_.id();
    }
  }
}

/// The edge for a row from which the whole letter has been read.
Bdd ProductAutomaton::edge_to(Row& row) {
  auto [branch, colour] = branches_.outcome(at(row, branch_cell));
  const Bdd condition = limit(at(row, residual_cell));
  if (condition != branches_.condition_of(branch)) {
    branch = branches_.first_branch(condition);
    colour = Colour(1);  // Any colour will do, since no cycle passes here.
  }
  row[branch_cell] = bdds_->leaf(branch.index()).id();
  bdds_->budget().spend(8);
  return leaf_for(*bdds_, {states_.number(row), colour});
}

/// The conjunction of the verdict variables on which `residual` depends.
Bdd ProductAutomaton::live_factors(Bdd residual) {
  if (residual.is_terminal() || composition_.factors.empty()) return bdds_->constant(true);
  if (const BddNodeId known = live_factors_.get(residual); known.valid()) return {*bdds_, known};
  bdds_->budget().spend();
  Bdd live = live_factors(residual.low());
  live &= live_factors(residual.high());
  if (residual.level() >= first_level_below_signals_ &&
      factor_of_verdict_.count(residual.variable()) != 0) {
    live = bdds_->node(residual.variable(), bdds_->constant(false), live);
  }
  live_factors_.set(residual, live.id());
  return live;
}

/// Once no more parts get decided, the atoms' actual values make all undecided safety parts true
/// and all undecided co-safety parts false. The residual is monotone in the parts, and the two
/// kinds share no variable. So those values are the best choice for the first kind and the worst
/// for the second, and quantifying finds the limit without knowing them.
Bdd ProductAutomaton::limit(Bdd residual) {
  if (residual.is_terminal()) return residual;
  if (const auto known = limits_.find(residual); known != limits_.end()) return known->second;
  bdds_->budget().spend(4);
  const Bdd low = limit(residual.low());
  const Bdd high = limit(residual.high());
  Bdd result;
  if (const auto atom = progression_.meaning(residual.variable())) {
    result = atom->undecided == Undecided::holds ? low | high : low & high;
  } else {
    const Factor& factor = composition_.factors[factor_of_verdict_.at(residual.variable())];
    result = ite(factor.acceptance(), high, low);
  }
  return limits_[residual] = result;
}

}  // namespace minsynth
