/// Each subformula is needed in at most two polarities. One pass from the root finds out which, and
/// one from the leaves builds them, so even a chain of `<->` stays linear.
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "normal_form.h"

namespace minsynth {
namespace {

class NormalForm {
 public:
  Formula of(Formula formula, const Budget& budget) {
    const std::vector<Formula> parts = subformulas(formula);
    form(formula, true).is_needed = true;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      budget.spend(4 + part->operands().size());
      for (const bool positive : {true, false}) {
        if (form(*part, positive).is_needed) mark_operands(*part, positive);
      }
    }
    for (const Formula part : parts) {
      budget.spend(8 + part.operands().size());
      for (const bool positive : {true, false}) {
        if (form(part, positive).is_needed) form(part, positive).formula = build(part, positive);
      }
    }
    return form(formula, true).formula;
  }

 private:
  struct Form {
    bool is_needed = false;
    Formula formula;
  };

  Form& form(Formula f, bool positive) { return forms_[f][positive ? 1 : 0]; }

  static bool flips(Formula f, std::size_t operand) {
    return f.op() == Op::negation || (f.op() == Op::implication && operand == 0);
  }

  void mark_operands(Formula f, bool positive) {
    const bool needs_both = f.op() == Op::equivalence || f.op() == Op::exclusive_or;
    for (std::size_t i = 0; i < f.operands().size(); ++i) {
      form(f.operands()[i], positive != flips(f, i)).is_needed = true;
      if (needs_both) form(f.operands()[i], !positive).is_needed = true;
    }
  }

  Formula build(Formula f, bool positive) {
    if (f.operands().empty()) return positive ? f : !f;
    if (f.op() == Op::equivalence) return agreement(f.left(), f.right(), positive);
    if (f.op() == Op::exclusive_or) return agreement(f.left(), f.right(), !positive);
    std::vector<Formula> operands;
    for (std::size_t i = 0; i < f.operands().size(); ++i) {
      operands.push_back(form(f.operands()[i], positive != flips(f, i)).formula);
    }
    if (f.op() == Op::negation) return operands.front();
    const Op op = f.op() == Op::implication ? Op::disjunction : f.op();
    return f.store().make(positive ? op : dual_operator(op), std::move(operands));
  }

  /// (a & b) | (!a & !b) if `equal`, else (a & !b) | (!a & b).
  Formula agreement(Formula a, Formula b, bool equal) {
    const Formula if_true = form(a, true).formula & form(b, equal).formula;
    return if_true | (form(a, false).formula & form(b, !equal).formula);
  }

  HashMap<Formula, std::array<Form, 2>> forms_;
};

}  // namespace

Op dual_operator(Op op) {
  constexpr std::pair<Op, Op> duals[] = {{Op::conjunction, Op::disjunction},
                                         {Op::eventually, Op::always},
                                         {Op::until, Op::release},
                                         {Op::weak_until, Op::strong_release}};
  for (const auto& [one, other] : duals) {
    if (op == one) return other;
    if (op == other) return one;
  }
  return op;
}

Formula negation_normal_form(Formula formula, const Budget& budget) {
  return NormalForm().of(formula, budget);
}

}  // namespace minsynth
