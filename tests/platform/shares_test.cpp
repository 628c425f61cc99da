#include "platform/shares.h"

#include <gtest/gtest.h>

namespace minsynth {
namespace {

TEST(Shares, AShareEndsAloneAndResumesAfterAGrant) {
  const Budget whole;
  const Share share(whole, 10'000);
  EXPECT_THROW(share.spend(20'000), LimitReached);
  EXPECT_TRUE(is_exhausted(share));
  EXPECT_FALSE(is_exhausted(whole));
  EXPECT_EQ(whole.spent(), 20'000U);
  share.grant(50'000);
  EXPECT_NO_THROW(share.spend(20'000));
}

TEST(Shares, OneThatIsApartCountsForItselfButIsCancelledWithTheWhole) {
  const Share whole(Budget(), 10);
  const Share fork = Share::apart_from(whole);
  fork.spend(100'000);
  EXPECT_EQ(whole.spent(), 0U);
  whole.cancel();
  EXPECT_THROW(fork.check(), LimitReached);
}

TEST(Shares, WithinChargesEvenLittleWork) {
  const Budget whole;
  within(whole, 100, [](const Budget& share) {
    share.spend(5);
    return true;
  });
  EXPECT_EQ(whole.spent(), 5U);
}

TEST(Shares, WithinTellsItsOwnLimitFromTheCallers) {
  const auto costly = [](const Budget& budget) {
    budget.spend(50'000);
    return 7;
  };
  EXPECT_EQ(within(Budget(), 100'000, costly), 7);
  EXPECT_EQ(within(Budget(), 10'000, costly), std::nullopt);
  EXPECT_THROW(within(Share(Budget(), 10'000), 100'000, costly), LimitReached);
}

}  // namespace
}  // namespace minsynth
