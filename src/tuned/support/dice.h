/// Pseudo-random numbers that are the same on every platform.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/support/hash.h"

namespace minsynth {

class Dice {
 public:
  std::uint64_t word() { return hash_mix(hash_mix(0, ++throws_), 1); }
  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>((word() >> 32U) * bound >> 32U);
  }
  bool one_in(std::size_t chances) { return below(chances) == 0; }

 private:
  std::uint64_t throws_ = 0;
};

}  // namespace minsynth
