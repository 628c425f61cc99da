#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "audit/audit.h"

int main(int argc, char** argv) try {
  std::error_code ignored;
  // A pipe or a device would give the hash and the check other bytes.
  minsynth::audit::Surroundings surroundings{[&](const std::string& path) {
    const bool is_plain = std::filesystem::is_regular_file(path, ignored);
    return is_plain ? std::make_unique<std::ifstream>(path, std::ios::binary) : nullptr;
  }};
  const std::string device = std::filesystem::canonical("/dev/stderr", ignored).string();
  surroundings.shows_progress = device.find("/dev/pts/") == 0 || device.find("/dev/tty") == 0;
  const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  return minsynth::audit::run(arguments, std::cout, std::cerr, surroundings);
} catch (const std::exception& error) {
  std::cerr << "not checked: " << error.what() << '\n';
  return minsynth::audit::exit_not_checked;
}
