#include "tuned/engine/scheduler.h"
#include "platform/shares.h"

#include <gtest/gtest.h>

#include <new>

namespace minsynth {
namespace {

/// Has the answer once it has spent `work`.
Task needing(Work work) {
  return {[work](const Budget& budget) {
    while (budget.spent() < work) budget.spend(1000);
    return true;
  }};
}

template <class Exception>
Task throwing(const Exception& exception) {
  return {[exception](const Budget&) -> bool { throw exception; }};
}

TEST(Scheduler, TheAnswerStopsATaskThatWouldNeverEnd) {
  for (const unsigned jobs : {1U, 2U, 3U}) {
    const Task endless = needing(Budget::unlimited_work);
    const Task slow = needing(20'000'000);
    EXPECT_EQ(take_turns({endless, endless, slow}, jobs, Budget()), 2U);
    EXPECT_EQ(take_turns({slow, endless, endless}, jobs, Budget()), 0U);
  }
}

TEST(Scheduler, ATaskOutOfMemoryDropsOut) {
  const Task broke = throwing(std::bad_alloc());
  for (const unsigned jobs : {1U, 2U}) {
    EXPECT_EQ(take_turns({broke, needing(5'000'000)}, jobs, Budget()), 1U);
    EXPECT_THROW(take_turns({broke, broke}, jobs, Budget()), TooLarge);
  }
}

TEST(Scheduler, ATaskThatRanOutOfMemoryAtTheEndOfItsTurnIsNotResumed) {
  int calls = 0;
  const auto failing = [&calls](const Budget& budget) -> bool {
    ++calls;
    limit_met_by([&] { budget.spend(10'000'000); });
    throw std::bad_alloc();
  };
  EXPECT_THROW(take_turns({{failing}}, 1, Budget()), TooLarge);
  EXPECT_EQ(calls, 1);
}

TEST(Scheduler, TurnsAreAsLongAsTheWeights) {
  Task longer = needing(12'000'000);
  EXPECT_EQ(take_turns({needing(5'000'000), longer}, 1, Budget()), 0U);
  longer.weight = 8;
  EXPECT_EQ(take_turns({needing(5'000'000), longer}, 1, Budget()), 1U);
}

TEST(Scheduler, AFailedSelfCheckEndsIt) {
  const Task endless = needing(Budget::unlimited_work);
  EXPECT_THROW(take_turns({endless, throwing(SelfCheckFailed("bug"))}, 2, Budget()),
               SelfCheckFailed);
}

}  // namespace
}  // namespace minsynth
