/// The paper's three algorithms on the arbiter, on a microcontroller. Nothing here depends on the
/// board. run.sh builds this and runs it in an emulator.
#include <cstdint>
#include <new>
#include <string>

#include "board.h"
#include "core/check/product.h"
#include "core/ltl/parser.h"
#include "core/machine/tiernan.h"
#include "core/support/host.h"
#include "core/support/text.h"
#include "core/synth/engines.h"

using namespace minsynth;

// No Budget here has a limit on time or memory, so these figures are not needed.
double minsynth::seconds_now() {
  return 0;
}
std::uint64_t minsynth::memory_in_use() {
  return 0;
}

namespace {

using Engine = Solution (*)(const Problem&, const Budget&);

Problem arbiter() {
  Problem spec;
  spec.store = std::make_shared<FormulaStore>();
  spec.signals = Signals({{"r1", Direction::input},
                          {"r2", Direction::input},
                          {"g1", Direction::output},
                          {"g2", Direction::output}});
  spec.formula = parse_formula({"arbiter", "G !(g1 & g2) & G(r1 -> F g1) & G(r2 -> F g2)"},
                               *spec.store, spec.signals);
  return spec;
}

/// Running out of memory unwinds the call, which frees all that it held.
void synthesize(const char* name, Engine engine) {
  board_print(name);
  try {
    const Problem spec = arbiter();
    const Budget budget;
    const auto [winner, machine] = engine(spec, budget);
    if (winner == Player::environment) return board_print(": UNREALIZABLE\n");
    const std::string size = counted(machine.size(), "state") + ", " +
                             counted(count_cycles_tiernan(state_graph(machine), budget), "cycle");
    const char* check = satisfies(machine, spec, budget) ? ", verified\n" : ", WRONG\n";
    board_print((": REALIZABLE, " + size + check).c_str());
  } catch (const std::bad_alloc&) {
    board_print(": UNKNOWN\n");
  } catch (const LimitReached&) {
    board_print(": UNKNOWN\n");
  }
}

}  // namespace

bool run_example() {
  limit_heap(12 * 1024);
  synthesize("cycle in 12 KiB", bounded_cycle_synthesis);
  limit_heap(SIZE_MAX);
  synthesize("game", game_based_synthesis);
  synthesize("bounded", bounded_synthesis);
  synthesize("cycle", bounded_cycle_synthesis);
  const bool is_all_freed = heap_in_use() == 0;
  board_print(("heap " + std::to_string(heap_extent()) + " bytes, stack " +
               std::to_string(stack_extent()) + " bytes\n")
                  .c_str());
  return is_all_freed;
}
