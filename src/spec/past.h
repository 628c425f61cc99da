/// Past operators, and their removal (after Gabbay's separation theorem, 1987).
///
/// At the start of a word, each formula with past operators is equivalent to one without. Taking
/// that one needs no helper signal, so the machines of both formulas are the very same.
///
/// While a formula is read, each Y and S stands in it as a *placeholder*, a signal that nobody
/// drives. They are then removed from the outside in.
///
///   - Y goes by looking from one step earlier: G(g -> Y r) is !g & G(X g -> r).
///   - a S b is one bit of memory, which b sets and !a & !b clears. Whatever came before, the bit
///     is known after such a step, and it stays so until the next one of the other kind. So a
///     future operator can be checked stretch by stretch, each with a constant for the bit:
///     G(g -> O r) is r R (g -> r).
///
/// Y costs a factor of its depth. Each S multiplies the future operators above it by up to five, so
/// many of them under one operator can exceed the limits on formulas. Some growth is unavoidable:
/// the past makes LTL exponentially more succinct (Markey 2003).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "core/ltl/formula.h"
#include "core/support/budget.h"

namespace minsynth {

// These operators exist for the readers alone. No Formula has one.
constexpr Op op_yesterday{64};       ///< Y a: there is a step before this one, and a held in it
constexpr Op op_weak_yesterday{65};  ///< Z a: !Y !a
constexpr Op op_historically{66};    ///< H a: a has held in every step up to now
constexpr Op op_once{67};            ///< O a: a has held in some step up to now
constexpr Op op_since{68};           ///< a S b: b has held, and a in every step after that
constexpr Op op_trigger{69};         ///< a T b: !(!a S !b)

constexpr bool is_past(Op op) {
  return op >= op_yesterday && op <= op_trigger;
}

/// The prefix operator Y, Z, H or O, if `word` is one.
constexpr std::optional<Op> past_prefix(std::string_view word) {
  if (word == "Y") return op_yesterday;
  if (word == "Z") return op_weak_yesterday;
  if (word == "H") return op_historically;
  if (word == "O") return op_once;
  return std::nullopt;
}

/// Makes a formula as FormulaStore::make does, and throws if that grows too large.
using MakeFormula = std::function<Formula(Op, std::vector<Formula>)>;

class PastFormulas {
 public:
  PastFormulas(FormulaStore& store, Budget budget) : store_(store), budget_(std::move(budget)) {}

  /// A placeholder for a past operator on `operands`, or the negation of one.
  Formula make(Op op, const std::vector<Formula>& operands, std::size_t offset);
  /// The offset of one of the past operators in `formula`, if it has any.
  std::optional<std::size_t> place_in(Formula formula) const;
  /// A formula without placeholders that holds at the start of the same words as `formula`.
  Formula removed_from(Formula formula, const MakeFormula& make) const;

 private:
  using PastId = Id<struct PastFormulaTag>;
  class Removal;

  /// `kept S begun`, or `Y begun` if there is no `kept`.
  struct Meaning {
    Formula kept;
    Formula begun;
    std::size_t offset;
  };

  Formula placeholder(Meaning meaning);
  /// In the order of their making, so each comes after those inside it.
  std::vector<Formula> placeholders_in(Formula formula) const;
  const Meaning& meaning(Formula placeholder) const;

  FormulaStore& store_;
  Budget budget_;
  IdVector<PastId, Meaning> meanings_;
  /// By the indices of `kept` and `begun`.
  Numbering<PastId, std::pair<std::uint32_t, std::uint32_t>> numbers_;
};

}  // namespace minsynth
