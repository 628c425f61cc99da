#include "audit/separation_file.h"

#include <cstddef>
#include <string>

namespace minsynth::audit {
namespace {

/// The number with which a line may end.
std::optional<Number> optional_number(Text& text, std::size_t bound, const char* what) {
  if (text.peek().empty()) return std::nullopt;
  return text.number(bound, what);
}

void read_histories_and_tests(Text& text, SeparationFile& file) {
  for (; text.accept("history"); text.end_line()) {
    file.histories.push_back({text.number(file.histories.size(), "earlier history"),
                              text.number(file.letters.size(), "letter"),
                              optional_number(text, file.nodes.size(), "node")});
  }
  for (; text.accept("test"); text.end_line()) {
    file.tests.push_back({text.number(file.letters.size(), "letter"),
                          optional_number(text, file.tests.size(), "earlier test")});
  }
}

void read_states_and_links(Text& text, Number states, SeparationFile& file) {
  for (; text.accept("state"); text.end_line())
    file.states.push_back(text.number(file.histories.size(), "history"));
  if (file.states.size() != states) {
    text.fail("expected " + std::to_string(states) + " `state` lines up to here, and found " +
              std::to_string(file.states.size()));
  }
  for (; text.accept("link"); text.end_line()) {
    file.links.push_back({text.number(states, "state"), text.number(file.letters.size(), "letter"),
                          text.number(states, "state")});
  }
}

}  // namespace

std::optional<SeparationFile> read_separation_file(const Folder& folder, const Claims& claims) {
  const std::string name = "separation.txt";
  if (folder(name) == nullptr) return std::nullopt;
  Text text(folder, name);
  SeparationFile file;
  file.nodes = read_nodes(text, claims.signals.size(), "signal");
  file.letters = read_letters(text, claims);
  read_histories_and_tests(text, file);
  read_states_and_links(text, claims.states, file);
  text.end_file();
  return file;
}

}  // namespace minsynth::audit
