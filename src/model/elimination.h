/// Plain LTL in the place of observers (after Gabbay's separation theorem, 1987).
///
/// At the start of a word, each formula with past operators is equivalent to one without. It is
/// needed where a formula must be spelt out, and where an observer would have to see the future.
/// The observers are removed from the outside in.
///
///   - Y goes by looking from one step earlier: G(g -> Y r) is !g & G(X g -> r). A window of n
///     steps is n of those.
///   - a S b is one bit of memory, which b sets and !a & !b clears. Whatever came before, the bit
///     is known after such a step, and it stays so until the next one of the other kind. So a
///     future operator can be checked stretch by stretch, each with a constant for the bit:
///     G(g -> O r) is r R (g -> r).
///
/// Y costs a factor of its depth. Each S multiplies the future operators above it by up to five.
/// Some growth is unavoidable: the past makes LTL exponentially more succinct (Markey 2003).
#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// One requirement has too many past operators to be written without them.
class TooMuchPast : public TooLarge {
 public:
  TooMuchPast(std::size_t line_of_requirement, const std::string& what)
      : TooLarge(what), line(line_of_requirement) {}
  std::size_t line;
};

/// An equivalent specification without any observer. Throws TooMuchPast.
Specification without_observers(Specification spec, const Budget& budget);

/// The same for the algorithms of the core, which also recurse through the steps of a timer. Throws
/// TooLarge if a timer is too long for that.
Specification for_the_core(const Specification& spec, const Budget& budget);

/// `without_observers` for just those observers that read a future operator, and so are no
/// registers. Every reader ends with this.
Specification without_foresight(Specification spec, const Budget& budget);

}  // namespace minsynth
