/// SHA-256 (FIPS 180-4), by which generated files name their specification.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>

#include "spec/source.h"

namespace minsynth {
namespace {

using HashWord = std::uint32_t;

/// The standard takes its constants from the fractional parts of the roots of the first primes.
template <std::size_t count, class Root>
std::array<HashWord, count> words_from_primes(Root root) {
  std::array<HashWord, count> words{};
  int prime = 1;
  for (HashWord& word : words) {
    for (int factor = prime++; factor > 1; --factor) {
      if (prime % factor == 0) factor = ++prime;
    }
    word = static_cast<HashWord>(static_cast<std::uint64_t>(std::ldexp(root(prime), 32)));
  }
  return words;
}

HashWord rotated(HashWord word, unsigned by) {
  return (word >> by) | (word << (32 - by));
}

}  // namespace

std::string sha256(std::string bytes) {
  const std::uint64_t length = std::uint64_t{8} * bytes.size();
  bytes += '\x80';
  bytes.append((120 - bytes.size() % 64) % 64, '\0');
  for (int shift = 56; shift >= 0; shift -= 8) bytes += static_cast<char>(length >> shift);

  const auto constants = words_from_primes<64>([](double x) { return std::cbrt(x); });
  auto state = words_from_primes<8>([](double x) { return std::sqrt(x); });
  for (std::size_t at = 0; at < bytes.size();) {
    std::array<HashWord, 64> schedule{};
    auto r = state;  // the standard's a to h
    for (std::size_t round = 0; round < 64; ++round) {
      HashWord& word = schedule[round];
      if (round < 16) {
        for (int i = 0; i < 4; ++i) word = (word << 8U) | static_cast<unsigned char>(bytes[at++]);
      } else {
        const HashWord older = schedule[round - 15];
        const HashWord newer = schedule[round - 2];
        word = schedule[round - 16] + (rotated(older, 7) ^ rotated(older, 18) ^ (older >> 3U)) +
               schedule[round - 7] + (rotated(newer, 17) ^ rotated(newer, 19) ^ (newer >> 10U));
      }
      r[7] += (rotated(r[4], 6) ^ rotated(r[4], 11) ^ rotated(r[4], 25)) +
              ((r[4] & r[5]) | (~r[4] & r[6])) + constants[round] + word;
      r[3] += r[7];
      r[7] += (rotated(r[0], 2) ^ rotated(r[0], 13) ^ rotated(r[0], 22)) +
              ((r[0] & r[1]) | (r[2] & (r[0] | r[1])));
      std::rotate(r.begin(), r.end() - 1, r.end());
    }
    for (std::size_t i = 0; i < state.size(); ++i) state[i] += r[i];
  }
  std::string digits;
  for (const HashWord word : state) {
    for (int shift = 28; shift >= 0; shift -= 4) digits += "0123456789abcdef"[(word >> shift) % 16];
  }
  return digits;
}

}  // namespace minsynth
