/// Reading the table that `--format text` writes. Its labels differ from HOA's only in how they
/// spell signals and constants, so each line is translated, and the reader of HOA does the rest.
#include <cstddef>
#include <string>
#include <vector>

#include "io/machines/line_scanner.h"
#include "io/machines/state_formats.h"

namespace minsynth {
namespace {

/// The next word, name in quotes or symbol of a line, as it is written. Empty at the line's end.
std::string table_token(LineScanner& scanner, const std::string& text) {
  const std::size_t start = scanner.skip_blanks();
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '@' || (c & 0x80) != 0;
  };
  if (scanner.at_end() || scanner.accept("\n")) return "";
  const unsigned char first = scanner.byte("a token");
  for (unsigned char c = 0; first == '"' && (c = scanner.byte("'\"'")) != '"';) {
    if (c == '\\') scanner.byte("a character");
  }
  while (is_plain(text[start]) && is_plain(text[scanner.offset()])) scanner.byte("a name");
  return text.substr(start, scanner.offset() - start);
}

/// The rest of a line. Two operands in a row start a new column: the outputs, then the next state.
std::vector<std::string> table_columns(LineScanner& scanner, const Source& source,
                                       const HashMap<std::string, std::string>& in_hoa) {
  std::vector<std::string> columns(1);
  bool after_operand = false;
  for (std::string word; !(word = table_token(scanner, source.text())).empty();) {
    const bool is_symbol = word.size() == 1 && word.find_first_of("!&|()=") == 0;
    if (after_operand && (!is_symbol || word == "!" || word == "(")) columns.emplace_back();
    after_operand = !is_symbol || word == ")";
    const bool stays = is_symbol || word[0] == '@' || columns.size() == 3;
    if (!stays && in_hoa.count(word) == 0)
      source.fail(scanner.offset() - word.size(), in_quotes(word) + " is not declared");
    columns.back() += word == "=" ? " " : ' ' + (stays ? word : in_hoa.at(word));
  }
  return columns;
}

}  // namespace

std::string table_as_hoa(const Source& source, std::size_t offset, const Budget& budget) {
  LineScanner scanner(source, offset, LineScanner::Lines::matter, budget);
  const auto token = [&] { return table_token(scanner, source.text()); };
  HashMap<std::string, std::string> in_hoa{{"-", "t"}, {"false", "f"}};
  std::string names;
  std::string outputs;
  std::size_t signals = 0;
  scanner.until('\n');
  for (const std::string heading : {"inputs:", "outputs:"}) {
    if (!scanner.accept(heading)) scanner.fail_expecting(in_quotes(heading));
    scanner.accept("(none)");
    for (std::string name = token(); !name.empty(); scanner.accept(","), name = token()) {
      names += name[0] == '"' ? ' ' + name : " \"" + name + '"';
      if (heading == "outputs:") outputs += ' ' + std::to_string(signals);
      in_hoa[name] = std::to_string(signals++);
    }
  }
  if (!scanner.accept("\nstate ")) scanner.fail_expecting("the heading of the table");
  scanner.until('\n');
  std::string aliases;
  std::string body;
  while (!scanner.at_end()) {
    const bool starts_line = source.text()[scanner.offset() - 1] == '\n';
    if (starts_line && scanner.at_number()) body += "State: " + token() + '\n';
    const std::vector<std::string> columns = table_columns(scanner, source, in_hoa);
    if (starts_line && has_prefix(columns[0], " @") && columns.size() == 1) {
      aliases += "Alias:" + columns[0] + '\n';
    } else if (columns.size() == 3) {
      body += "[(" + columns[0] + ") & (" + columns[1] + ")]" +
              (columns[2] == " none" ? " 0" : columns[2]) + '\n';
    } else if (!columns[0].empty()) {
      source.fail(scanner.offset() - 1, "a row has inputs, outputs and the next state");
    }
  }
  return "HOA: v1 Start: 0 Acceptance: 0 t\nAP: " + std::to_string(signals) + names +
         "\ncontrollable-AP:" + outputs + '\n' + aliases + "--BODY--\n" + body + "--END--\n";
}

}  // namespace minsynth
