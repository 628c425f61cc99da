#include "tuned/check/split.h"

#include <cstddef>
#include <optional>

#include "core/ltl/normal_form.h"

namespace minsynth {
namespace {

/// The operand in which `f` distributes over `junction`. For &, that is the one marked here:
///   X _     G _     _ U b     _ W b     a R _     a M _
/// and for | the dual.
std::optional<std::size_t> distributing_operand(Formula f, Op junction) {
  const Op op = junction == Op::conjunction ? f.op() : dual_operator(f.op());
  if (op == Op::next || op == Op::always) return 0;
  if (op == Op::until || op == Op::weak_until) return 0;
  if (op == Op::release || op == Op::strong_release) return 1;
  return std::nullopt;
}

class FormulaSplitter {
 public:
  FormulaSplitter(Op junction, const std::function<bool(Formula)>& is_unwieldy,
                  const Budget& budget)
      : junction_(junction), is_unwieldy_(is_unwieldy), budget_(budget) {}

  /// Formulas whose junction is equivalent to `f`. `depth` is 0 in the outermost junction, and
  /// counts the operators passed below it.
  std::vector<Formula> terms(Formula f, int depth) {
    constexpr int max_depth = 6;
    budget_.spend(4 + f.operands().size());
    if (depth > max_depth) return {f};
    if (f.op() == junction_) return terms_of_operands(f.operands(), depth);
    if (f.operands().empty() || !is_unwieldy_(f)) return {f};
    if (const auto position = distributing_operand(f, junction_)) {
      return put_into(f, *position, terms(f.operands()[*position], depth + 1));
    }
    if (depth == 0 || f.op() != dual_operator(junction_)) return {f};
    // a | (b & c) = (a | b) & (a | c), if just one operand is unwieldy.
    std::size_t culprit = 0;
    std::vector<Formula> pieces;
    for (std::size_t position = 0; position < f.operands().size(); ++position) {
      if (!is_unwieldy_(f.operands()[position])) continue;
      if (!pieces.empty()) return {f};
      culprit = position;
      pieces = terms(f.operands()[position], depth + 1);
    }
    return pieces.empty() ? std::vector<Formula>{f} : put_into(f, culprit, pieces);
  }

 private:
  std::vector<Formula> terms_of_operands(const std::vector<Formula>& operands, int depth) {
    std::vector<Formula> all;
    for (const Formula operand : operands) {
      const std::vector<Formula> some = terms(operand, depth == 0 ? 0 : depth + 1);
      all.insert(all.end(), some.begin(), some.end());
    }
    return all;
  }

  /// One copy of `f` for each term, with that term as operand number `position`.
  std::vector<Formula> put_into(Formula f, std::size_t position, std::vector<Formula> terms) {
    std::vector<Formula> operands = f.operands();
    for (Formula& term : terms) {
      budget_.spend(10 + operands.size());
      operands[position] = term;
      term = f.store().make(f.op(), operands);
    }
    return terms;
  }

  Op junction_;
  const std::function<bool(Formula)>& is_unwieldy_;
  const Budget& budget_;
};

}  // namespace

std::vector<Formula> split_into(Op junction, Formula formula,
                                const std::function<bool(Formula)>& is_unwieldy,
                                const Budget& budget) {
  return FormulaSplitter(junction, is_unwieldy, budget).terms(formula, 0);
}

}  // namespace minsynth
