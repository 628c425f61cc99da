#include "tuned/games/on_the_fly.h"

#include <gtest/gtest.h>

#include "platform/shares.h"
#include "support/parse.h"

namespace minsynth {
namespace {

/// On its input, each state moves on or starts over. Only the last one is good for the environment.
class ChainAutomaton : public ParityAutomaton {
 public:
  explicit ChainAutomaton(std::size_t length) : length_(length) {}

  Bdd successors(ParityState state) override {
    if (state.index() + 1 == length_) return leaf_for(bdds_, {state, Colour(1)});
    const Bdd onwards = leaf_for(bdds_, {ParityState(state.index() + 1), Colour(2)});
    return ite(bdds_.literal(SignalId(0)), onwards, leaf_for(bdds_, {initial, Colour(2)}));
  }
  std::size_t size() const override { return length_; }

 private:
  std::size_t length_;
  BddManager bdds_{2, {}, Budget()};
};

Work work_on_chain(std::size_t length) {
  ChainAutomaton chain(length);
  const Share share(Budget(), Budget::unlimited_work);
  EXPECT_FALSE(system_wins(chain, spec_of("a | x", "a", "x").signals, share));
  return share.spent();
}

TEST(OnTheFly, TakesLinearWorkOnALongChain) {
  EXPECT_LT(work_on_chain(10'000), 20 * work_on_chain(1'000));
}

}  // namespace
}  // namespace minsynth
