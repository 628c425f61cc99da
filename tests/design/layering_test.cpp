/// The rules of docs/architecture.md that can be read off the #include lines.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace minsynth {
namespace {

struct SourceListing {
  std::string path;
  /// The folder directly under src.
  std::string folder;
  std::vector<std::string> own_includes;
  std::vector<std::string> system_includes;
};

SourceListing listing_of(const std::filesystem::path& path) {
  SourceListing listing;
  listing.path = path.generic_string();
  listing.folder = std::next(path.begin())->string();
  std::ifstream file(path);
  const std::string directive = "#include ";
  for (std::string line; std::getline(file, line);) {
    if (line.rfind(directive, 0) != 0) continue;
    const std::size_t start = directive.size() + 1;
    auto& includes = line[start - 1] == '<' ? listing.system_includes : listing.own_includes;
    includes.push_back(line.substr(start, line.find_first_of("\">", start) - start));
  }
  return listing;
}

std::vector<SourceListing> all_source_listings() {
  std::vector<SourceListing> listings;
  for (const auto& entry : std::filesystem::recursive_directory_iterator("src")) {
    const bool in_a_folder = entry.path().parent_path() != "src";
    const bool is_cpp = entry.path().extension() == ".h" || entry.path().extension() == ".cpp";
    if (is_cpp && in_a_folder) listings.push_back(listing_of(entry.path()));
  }
  EXPECT_GT(listings.size(), 50U) << "run the tests from the top of the checkout";
  return listings;
}

/// The folder of `path`, which is relative to src, as in "core/sat".
std::string layer_of(const std::filesystem::path& path) {
  return path.lexically_normal().parent_path().generic_string();
}

TEST(Layering, AFolderIncludesOnlyItselfAndRowsAboveIt) {
  const std::vector<std::vector<std::string>> rows = {
      {"core/support", "audit"},
      {"core/ltl"},
      {"core/machine"},
      {"core/automata"},
      {"core/check"},
      {"core/games"},
      {"core/sat"},
      {"core/encode"},
      {"core/synth"},
      {"core"},
      {"platform"},
      {"model"},
      {"spec", "tuned/support", "tuned/bdd"},
      {"tuned/rewrite", "tuned/machine", "tuned/sat"},
      {"tuned/automata", "tuned/separate", "tuned/circuit"},
      {"tuned/parity"},
      {"tuned/monitor"},
      {"tuned/check", "tuned/symbolic", "tuned/rules"},
      {"tuned/games", "tuned/split", "tuned/eager"},
      {"tuned/encode"},
      {"tuned/export", "tuned/solve"},
      {"tuned/record"},
      {"tuned/minimize"},
      {"tuned/engine"},
      {"print"},
      {"diagnose"},
      {"io/pictures"},
      {"io/machines"},
      {"io/problems"},
      {"certify", "explain"},
      {"request"},
      {"cli", "embed"}};
  std::map<std::string, std::size_t> row_of;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const std::string& layer : rows[row]) row_of[layer] = row;
  }
  for (const SourceListing& file : all_source_listings()) {
    const std::string layer = layer_of(std::filesystem::path(file.path).lexically_relative("src"));
    ASSERT_EQ(row_of.count(layer), 1U) << file.path << " is in no row";
    for (const std::string& header : file.own_includes) {
      // The core names its headers from where the file stands, so that it needs no include path.
      const std::string used =
          layer_of(file.folder == "core" ? std::filesystem::path(layer) / header
                                         : std::filesystem::path(header));
      if (header == "minsynth_c.h" && layer == "embed") continue;
      // The auditor's search finds the evidence, after the answer is known.
      if (used == "audit" && file.path == "src/certify/evidence.cpp") continue;
      const bool is_above =
          row_of.count(used) == 1 && used != "audit" && row_of.at(used) < row_of.at(layer);
      EXPECT_TRUE(used == layer || is_above) << file.path << " includes " << header;
    }
  }
}

TEST(Layering, TheCoreNeedsNoClockFileStreamOrThread) {
  const std::set<std::string> refused = {"chrono",  "ctime",   "fstream", "filesystem",
                                         "sstream", "iomanip", "ostream", "istream",
                                         "locale",  "mutex",   "cstdio"};
  for (const SourceListing& file : all_source_listings()) {
    if (file.folder != "core" || file.path == "src/core/main.cpp") continue;
    for (const std::string& header : file.system_includes) {
      EXPECT_EQ(refused.count(header), 0U) << file.path << " includes <" << header << ">";
    }
  }
}

TEST(Layering, OnlyOneFolderKnowsThePlatform) {
  // No ISO C++ header has a dot in its name. Those listed are ISO, but not in the minimal build.
  const std::set<std::string> beyond_minimal = {"thread", "future", "csignal",
                                                "condition_variable"};
  for (const SourceListing& file : all_source_listings()) {
    if (file.folder == "platform") continue;
    for (const std::string& header : file.system_includes) {
      EXPECT_TRUE(header.find_first_of("./") == std::string::npos &&
                  beyond_minimal.count(header) == 0)
          << file.path << " includes <" << header << ">";
    }
  }
}

TEST(Layering, TheLibraryHasNoStreamToPrintTo) {
  for (const SourceListing& file : all_source_listings()) {
    if (file.folder == "cli" || file.folder == "audit") continue;
    const auto& headers = file.system_includes;
    EXPECT_EQ(std::count(headers.begin(), headers.end(), "iostream"), 0) << file.path;
  }
}

}  // namespace
}  // namespace minsynth
