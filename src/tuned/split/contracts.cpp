#include "tuned/split/contracts.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "tuned/support/partition.h"

namespace minsynth {
namespace {

class ContractReader {
 public:
  ContractReader(const Specification& spec, const Budget& budget) : spec_(spec), budget_(budget) {}

  /// Reads `negated_assumptions | formula`.
  void read(Formula formula, const std::vector<Formula>& negated_assumptions) {
    Contract contract{negated_assumptions, {}};
    for (const Formula term : conjuncts(formula)) {
      std::vector<Formula> options = disjuncts(term);
      if (options.size() > 1 && !term.is_propositional()) {
        const auto heaviest = std::max_element(
            options.begin(), options.end(), [&](auto a, auto b) { return weight(a) < weight(b); });
        const Formula conclusion = *heaviest;
        options.erase(heaviest);
        options.insert(options.end(), negated_assumptions.begin(), negated_assumptions.end());
        read(conclusion, options);
      } else {
        for (const Formula guarantee : separate(term)) contract.guarantees.push_back(guarantee);
      }
    }
    if (!contract.guarantees.empty()) contracts_.push_back(std::move(contract));
  }

  std::vector<Contract> take() { return std::move(contracts_); }

 private:
  const std::vector<SignalId>& outputs(Formula formula) {
    const auto [entry, is_new] = outputs_.try_emplace(formula);
    if (is_new) entry->second = outputs_of(formula, spec_, budget_);
    return entry->second;
  }

  /// Of the operands of a disjunction, the guarantees are the one that says most about outputs.
  std::pair<std::size_t, std::size_t> weight(Formula formula) {
    return {outputs(formula).size(), conjuncts(formula).size()};
  }

  /// Conjuncts of `formula` with disjoint outputs, as in G(a -> x & y) = G(a -> x) & G(a -> y).
  std::vector<Formula> separate(Formula formula) {
    if (outputs(formula).size() < 2) return {formula};
    if (formula.op() == Op::conjunction) return group_by_outputs(formula);
    std::vector<Formula> operands = formula.operands();
    const auto has_outputs = [&](Formula f) { return !outputs(f).empty(); };
    if (std::count_if(operands.begin(), operands.end(), has_outputs) != 1) return {formula};
    const auto hole = std::find_if(operands.begin(), operands.end(), has_outputs);
    if (!distributes_over_and(formula.op(), hole == operands.begin())) return {formula};
    std::vector<Formula> pieces = separate(*hole);
    for (Formula& piece : pieces) {
      budget_.spend(8 + operands.size());
      *hole = piece;
      piece = spec_.store->make(formula.op(), operands);
    }
    return pieces;
  }

  static bool distributes_over_and(Op op, bool in_first_operand) {
    if (op == Op::until || op == Op::weak_until) return in_first_operand;
    if (op == Op::release || op == Op::strong_release) return !in_first_operand;
    return op == Op::disjunction || op == Op::next || op == Op::always;
  }

  std::vector<Formula> group_by_outputs(Formula conjunction) {
    std::vector<Formula> pieces;
    Partition<SignalId> classes;
    for (const Formula term : conjunction.operands()) {
      for (const Formula piece : separate(term)) {
        pieces.push_back(piece);
        classes.join(outputs(piece));
      }
    }
    using GroupId = Id<struct OutputGroupTag>;
    Numbering<GroupId, SignalId> ids;
    IdVector<GroupId, std::vector<Formula>> groups;
    for (const Formula piece : pieces) {
      const auto& its = outputs(piece);
      const GroupId id = ids.number(its.empty() ? SignalId() : classes.representative(its.front()));
      groups.resize(ids.size());
      groups[id].push_back(piece);
    }
    if (groups.size() == 1) return {conjunction};
    pieces.clear();
    for (const auto& group : groups) pieces.push_back(spec_.store->all_of(group));
    return pieces;
  }

  const Specification& spec_;
  const Budget& budget_;
  HashMap<Formula, std::vector<SignalId>> outputs_;
  std::vector<Contract> contracts_;
};

}  // namespace

std::vector<Contract> contracts_of(const Specification& spec, const Budget& budget) {
  ContractReader reader(spec, budget);
  reader.read(spec.formula, {});
  return reader.take();
}

std::vector<SignalId> outputs_of(Formula formula, const Specification& spec, const Budget& budget) {
  std::vector<SignalId> mentioned;
  for (const Formula part : subformulas(formula)) {
    budget.spend(4);
    if (part.op() == Op::signal) mentioned.push_back(part.signal());
  }
  std::vector<SignalId> outputs;
  for (const SignalId signal : observers_of(spec).real_signals(mentioned)) {
    if (spec.signals.is_output(signal)) outputs.push_back(signal);
  }
  return outputs;
}

}  // namespace minsynth
