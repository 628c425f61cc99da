// What a reviewer can file, as text or as JSON: the files, the claims and what stays trusted.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/text.h"

namespace minsynth::audit {

constexpr const char* auditor_version = "minsynth-audit 1.1.0";

inline std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') result += '\\';
    result +=
        static_cast<unsigned char>(byte) < ' ' ? "\\u00" + in_hexadecimal(byte) : std::string{byte};
  }
  return result + '"';
}

/// Under each heading there are subjects, perhaps with a detail. In JSON the headings are keys.
using Entries = std::vector<std::pair<std::string, std::string>>;
using Report = std::map<std::string, Entries>;

inline void print_entries(Report report, std::ostream& out, bool as_json) {
  for (const char* heading : {"files", "notes", "checked", "refused", "unchecked", "trusted"}) {
    std::string list;
    for (const auto& [subject, detail] : report[heading]) {
      if (!as_json) list += "  " + subject + (detail.empty() ? "\n" : "  " + detail + '\n');
      if (!as_json) continue;
      list += (list.empty() ? "{\"subject\": " : ", {\"subject\": ") + json_string(subject);
      list += ", \"detail\": " + json_string(detail) + '}';
    }
    if (as_json) out << ", " << json_string(heading) << ": [" << list << ']';
    if (!as_json && !list.empty()) out << heading << ":\n" << list;
  }
}

/// The constants of SHA-256 (FIPS 180-4): the first 32 bits of the fractions of the roots of the
/// first primes.
inline Numbers root_fractions(std::size_t count, double degree) {
  Numbers words;
  for (Number candidate = 2; words.size() < count; ++candidate) {
    Number divisor = 2;
    while (candidate % divisor != 0) ++divisor;
    const double root = std::pow(candidate, 1 / degree);
    if (divisor == candidate) words.push_back(static_cast<Number>(std::fmod(root, 1) * 0x1p32));
  }
  return words;
}

inline void compress_block(Numbers& hash, std::string_view block) {
  static const Numbers k = root_fractions(64, 3);
  const auto mix = [](Number x, Number a, Number b) {
    return (x >> a | x << (32 - a)) ^ (x >> b | x << (32 - b));
  };
  std::array<Number, 64> w{};
  for (Number t = 0; t < 64; ++t) w[t / 4] = w[t / 4] << 8U | static_cast<unsigned char>(block[t]);
  for (Number t = 16; t < 64; ++t) {
    w[t] = (mix(w[t - 2], 17, 19) ^ w[t - 2] >> 10U) + w[t - 7] +
           (mix(w[t - 15], 7, 18) ^ w[t - 15] >> 3U) + w[t - 16];
  }
  std::array v{hash[0], hash[1], hash[2], hash[3], hash[4], hash[5], hash[6], hash[7]};
  for (Number t = 0; t < 64; ++t) {
    const auto [a, b, c, d, e, f, g, h] = v;
    const Number t1 = h + (mix(e, 6, 11) ^ (e >> 25U | e << 7U)) + (e & f) + (~e & g) + k[t] + w[t];
    const Number t2 = (mix(a, 2, 13) ^ (a >> 22U | a << 10U)) + ((a & b) ^ (a & c) ^ (b & c));
    v = {t1 + t2, a, b, c, d + t1, e, f, g};
  }
  for (Number index = 0; index < 8; ++index) hash[index] += v[index];
}

/// Names a file in the report. No check depends on it.
inline std::string sha256_of(std::istream& stream) {
  Numbers hash = root_fractions(8, 2);
  std::string block(64, '\0');
  std::uint64_t bits = 0;
  for (; stream.read(block.data(), 64); bits += 512) compress_block(hash, block);
  block.resize(static_cast<std::size_t>(stream.gcount()));
  bits += 8 * block.size();
  for (block += '\x80'; block.size() % 64 != 56;) block += '\0';
  for (Number byte = 8; byte-- > 0;) block += static_cast<char>(bits >> 8 * byte);
  for (std::size_t at = 0; at < block.size(); at += 64) compress_block(hash, block.substr(at));
  std::string digest;
  for (const Number word : hash) {
    for (Number byte = 4; byte-- > 0;)
      digest += in_hexadecimal(static_cast<char>(word >> 8 * byte));
  }
  return digest;
}

}  // namespace minsynth::audit
