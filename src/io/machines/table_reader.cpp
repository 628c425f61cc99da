/// Reading the table that `--format text` writes. Its labels differ from HOA's only in how they
/// spell signals, comparisons and constants, so each line is translated, and the reader of HOA does
/// the rest.
#include <cstddef>
#include <cstdint>
#include <optional>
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

/// An integer or an enumeration of the heading.
struct TableVariable {
  std::size_t first_signal = 0;
  std::size_t width = 1;
  bool is_signed = false;
  HashMap<std::string, std::int64_t> codes;
};

/// The names that the heading declares.
struct TableNames {
  HashMap<std::string, std::string> in_hoa{{"-", "t"}, {"false", "f"}};
  HashMap<std::string, TableVariable> variables;
};

std::int64_t table_number(LineScanner& scanner) {
  const bool is_negative = scanner.accept("-");
  const std::int64_t magnitude = scanner.number("a number");
  return is_negative ? -magnitude : magnitude;
}

/// What follows `name in`: a range, or `{OFF: 0, ON: 1} on 1 bit`.
TableVariable table_type(LineScanner& scanner, const Source& source) {
  constexpr std::size_t widest = 31;
  const auto expect = [&](const char* word) {
    if (!scanner.accept(word)) scanner.fail_expecting(in_quotes(word));
  };
  TableVariable type;
  if (scanner.accept("{")) {
    do {
      const std::string name = table_token(scanner, source.text());
      expect(":");
      type.codes[name] = table_number(scanner);
    } while (scanner.accept(","));
    expect("} on");
    type.width = scanner.number("a number of bits");
    if (!scanner.accept("bits")) expect("bit");
  } else {
    const std::int64_t least = table_number(scanner);
    expect("..");
    type.width = integer_width(least, table_number(scanner));
    type.is_signed = least < 0;
  }
  if (type.width > widest) source.fail(scanner.offset(), "this variable has too many bits");
  return type;
}

/// The rest of a comparison, as a label of HOA. Nothing if no comparison follows.
std::optional<std::string> table_comparison(const TableVariable& variable, LineScanner& scanner,
                                            const Source& source) {
  const bool is_negated = scanner.accept("!=") || scanner.accept(">=");
  const bool is_order =
      is_negated ? source.text()[scanner.offset() - 2] == '>' : scanner.accept("<");
  if (!is_negated && !is_order && !scanner.accept("==")) return std::nullopt;
  const std::size_t offset = scanner.skip_blanks();
  std::int64_t value = 0;
  if (scanner.at_number() || source.text()[offset] == '-') {
    value = table_number(scanner);
  } else if (const auto code = variable.codes.find(table_token(scanner, source.text()));
             code != variable.codes.end()) {
    value = code->second;
  } else {
    source.fail(offset, "expected a value of this variable");
  }
  const std::int64_t count = std::int64_t{1} << variable.width;
  const std::int64_t lowest = variable.is_signed ? -count / 2 : 0;
  if (value < lowest || value >= lowest + count) source.fail(offset, "this value does not fit");
  // From bit 0 up. A higher bit that differs overrules all that the lower ones say.
  std::string label = is_order ? "f" : "t";
  for (std::size_t bit = 0; bit < variable.width; ++bit) {
    const bool is_one = (static_cast<std::uint64_t>(value) >> bit) % 2 == 1;
    const bool is_sign = variable.is_signed && bit + 1 == variable.width;
    const std::string same = (is_one ? "" : "!") + std::to_string(variable.first_signal + bit);
    const bool is_less_if_other = is_order && is_one != is_sign;
    label.insert(0, is_less_if_other ? "(!(" + same + ") | " : '(' + same + " & ") += ')';
  }
  return (is_negated ? "!" : "") + label;
}

/// The rest of a line. Two operands in a row start a new column: the outputs, then the next state.
std::vector<std::string> table_columns(LineScanner& scanner, const Source& source,
                                       const TableNames& names) {
  std::vector<std::string> columns(1);
  bool after_operand = false;
  for (std::string word; !(word = table_token(scanner, source.text())).empty();) {
    const bool is_symbol = word.size() == 1 && word.find_first_of("!&|()=") == 0;
    if (after_operand && (!is_symbol || word == "!" || word == "(")) columns.emplace_back();
    after_operand = !is_symbol || word == ")";
    std::optional<std::string> in_hoa;
    if (is_symbol || word[0] == '@' || columns.size() == 3) in_hoa = word == "=" ? "" : word;
    if (const auto typed = names.variables.find(word); !in_hoa && typed != names.variables.end())
      in_hoa = table_comparison(typed->second, scanner, source);
    if (!in_hoa && names.in_hoa.count(word) == 0)
      source.fail(scanner.offset() - word.size(), in_quotes(word) + " is not declared");
    columns.back() += ' ' + (in_hoa ? *in_hoa : names.in_hoa.at(word));
  }
  return columns;
}

/// Bit `index` of the variable that the table writes as `name`.
std::string name_of_bit(const std::string& name, std::size_t index) {
  return std::string(name).insert(name.size() - (name[0] == '"' ? 1 : 0),
                                  '_' + std::to_string(index));
}

/// Reads the lines of the inputs and the outputs, and returns the items of HOA that say the same.
std::string table_signals(LineScanner& scanner, const Source& source, TableNames& declared) {
  const auto token = [&] { return table_token(scanner, source.text()); };
  std::string names;
  std::string outputs;
  std::size_t signals = 0;
  for (const std::string heading : {"inputs:", "outputs:"}) {
    if (!scanner.accept(heading)) scanner.fail_expecting(in_quotes(heading));
    scanner.accept("(none)");
    for (std::string name = token(); !name.empty(); scanner.accept(","), name = token()) {
      std::vector<std::string> bits{name};
      if (scanner.accept("in ")) {
        TableVariable& variable = declared.variables[name] = table_type(scanner, source);
        variable.first_signal = signals;
        for (bits.clear(); bits.size() < variable.width;)
          bits.push_back(name_of_bit(name, bits.size()));
      }
      for (const std::string& bit : bits) {
        names += bit[0] == '"' ? ' ' + bit : " \"" + bit + '"';
        if (heading == "outputs:") outputs += ' ' + std::to_string(signals);
        declared.in_hoa[bit] = std::to_string(signals++);
      }
    }
  }
  return "AP: " + std::to_string(signals) + names + "\ncontrollable-AP:" + outputs + '\n';
}

}  // namespace

std::string table_as_hoa(const Source& source, std::size_t offset, const Budget& budget) {
  LineScanner scanner(source, offset, LineScanner::Lines::matter, budget);
  scanner.until('\n');
  TableNames declared;
  const std::string signals = table_signals(scanner, source, declared);
  if (!scanner.accept("\nstate ")) scanner.fail_expecting("the heading of the table");
  scanner.until('\n');
  std::string aliases;
  std::string body;
  while (!scanner.at_end()) {
    const bool starts_line = source.text()[scanner.offset() - 1] == '\n';
    if (starts_line && scanner.at_number())
      body += "State: " + table_token(scanner, source.text()) + '\n';
    const std::vector<std::string> columns = table_columns(scanner, source, declared);
    if (starts_line && has_prefix(columns[0], " @") && columns.size() == 1) {
      aliases += "Alias:" + columns[0] + '\n';
    } else if (columns.size() == 3) {
      body += "[(" + columns[0] + ") & (" + columns[1] + ")]" +
              (columns[2] == " none" ? " 0" : columns[2]) + '\n';
    } else if (!columns[0].empty()) {
      source.fail(scanner.offset() - 1, "a row has inputs, outputs and the next state");
    }
  }
  return "HOA: v1 Start: 0 Acceptance: 0 t\n" + signals + aliases + "--BODY--\n" + body +
         "--END--\n";
}

}  // namespace minsynth
