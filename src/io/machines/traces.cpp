#include "io/machines/traces.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/machines/names.h"
#include "platform/strings.h"
#include "spec/spelling.h"

namespace minsynth {
namespace {

/// The columns that `write_trace` adds. Reading skips them, unless a signal has the name.
constexpr std::string_view step_column = "step";
constexpr std::string_view loop_column = "in_loop";

/// A spreadsheet runs a cell that starts with one of these as a formula, even within quotes. An
/// apostrophe before it makes it text, so a name that starts with one gets another.
constexpr std::string_view needs_apostrophe = "=+-@\t\r\n'";

/// A spreadsheet may drop the blanks before a cell.
std::string as_spreadsheet_text(const std::string& name) {
  const bool is_guarded = name.find_first_of(needs_apostrophe) <= name.find_first_not_of(' ');
  return is_guarded ? '\'' + name : name;
}

struct CsvCell {
  std::string text;
  std::size_t offset;
};

/// RFC 4180, and the semicolons and tabs that spreadsheets write instead of commas.
class CsvScanner : TextCursor {
 public:
  explicit CsvScanner(const Source& source) : TextCursor(source, 0) {}

  /// The cells of the next line that has any text; none at the end. Spreadsheets pad lines with
  /// empty cells, so those are dropped from the end while there are more than `width`.
  std::vector<CsvCell> row(std::size_t width = 0) {
    while (at_ < text_.size()) {
      std::vector<CsvCell> cells;
      std::size_t used = 0;
      do {
        cells.push_back(cell());
        if (!cells.back().text.empty()) used = cells.size();
      } while (at_ < text_.size() && text_[at_++] != '\n');
      cells.resize(std::min(cells.size(), std::max(used, width)));
      if (used > 0) return cells;
    }
    return {};
  }

 private:
  CsvCell cell() {
    while (peek() == ' ') ++at_;
    CsvCell result{"", at_};
    // Two quotes in a row stand for one.
    while (peek() == '"') {
      const std::size_t close = text_.find('"', at_ + 1);
      if (close == std::string_view::npos) source_.fail(result.offset, "this quote is not closed");
      if (at_ != result.offset) result.text += '"';
      result.text += text_.substr(at_ + 1, close - at_ - 1);
      at_ = close + 1;
    }
    const std::size_t end = std::min(text_.find_first_of(",;\t\n", at_), text_.size());
    result.text += trimmed(text_.substr(at_, end - at_));
    at_ = end;
    return result;
  }
};

/// What each column sets: a variable, or one bit of it. An output's column sets no bits.
std::vector<Variable> trace_columns(const Source& source, const std::vector<CsvCell>& header,
                                    const Specification& spec) {
  HashMap<std::string, Variable> meanings{{std::string(step_column), {}},
                                          {std::string(loop_column), {}}};
  std::vector<std::string> names;
  for (const Variable& variable : variables_of(spec)) {
    const bool is_input = variable.direction == Direction::input;
    for (const SignalId signal : variable.bits) {
      Variable& bit = meanings[spec.signals.name(signal)];
      if (is_input) bit.bits = {signal};
    }
    meanings[variable.name] = is_input ? variable : Variable();
    names.push_back(variable.name);
  }
  std::vector<Variable> columns;
  IdVector<SignalId, bool> is_set(spec.signals.size(), false);
  for (const auto& [name, offset] : header) {
    // A spreadsheet that saves the file again may or may not keep the apostrophe.
    auto entry = has_prefix(name, "'") ? meanings.find(name.substr(1)) : meanings.end();
    if (entry == meanings.end() || as_spreadsheet_text(entry->first) != name)
      entry = meanings.find(name);
    if (entry == meanings.end()) {
      source.fail(offset, "the first line names the columns, but there is no signal " +
                              in_quotes(name) + did_you_mean(name, names));
    }
    columns.push_back(entry->second);
    for (const SignalId bit : columns.back().bits) {
      if (is_set[bit]) source.fail(offset, in_quotes(name) + " has a column already");
      is_set[bit] = true;
    }
  }
  for (const Variable& variable : variables_of(spec)) {
    const auto lacks_column = [&](SignalId bit) { return !is_set[bit]; };
    if (variable.direction == Direction::input &&
        std::any_of(variable.bits.begin(), variable.bits.end(), lacks_column)) {
      source.fail(0, "there is no column for the input " + in_quotes(variable.name));
    }
  }
  return columns;
}

std::string expected_values(const Variable& variable) {
  const std::string bits = counted(variable.bits.size(), "bit");
  if (variable.type == Variable::Type::bit) return "0 or 1";
  if (variable.type == Variable::Type::integer) {
    return (variable.is_signed() ? "a signed" : "an unsigned") + (" number that fits " + bits);
  }
  std::string names;
  for (const Variable::Constant& constant : variable.constants) names += constant.name + ", ";
  return names.empty() ? bits : names + "or " + bits;
}

std::string csv_cell(const std::string& text) {
  if (text.find_first_of(",;\"\t\n\r ") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// The name of a constant may start with `@`. A negative number is no formula.
std::string cell_value(const Variable& variable, const Letter& letter) {
  const std::string text = value_text(variable, letter);
  return variable.type == Variable::Type::integer ? text : as_spreadsheet_text(text);
}

std::string csv_trace(const Lasso& word, const std::vector<Variable>& variables) {
  const auto is_free = [&](std::string_view name) {
    return std::none_of(variables.begin(), variables.end(),
                        [&](const Variable& variable) { return variable.name == name; });
  };
  const bool shows_step = is_free(step_column);
  const bool shows_loop = !word.loop.empty() && is_free(loop_column);
  std::string text;
  const auto add_row = [&](std::string_view step, const auto& cell, std::string_view loop) {
    if (shows_step) text.append(step) += ',';
    for (const Variable& variable : variables) text += csv_cell(cell(variable)) + ',';
    if (shows_loop) text.append(loop) += ',';
    text.back() = '\n';
  };
  const auto heading = [](const Variable& variable) { return as_spreadsheet_text(variable.name); };
  add_row(step_column, heading, loop_column);
  for (std::size_t step = 0; step < word.size(); ++step) {
    const auto value = [&](const Variable& variable) { return cell_value(variable, word[step]); };
    add_row(std::to_string(step), value, step < word.prefix.size() ? "0" : "1");
  }
  return text;
}

/// The declarations and the changes of a dump, whose unit of time is one step.
class VcdText {
 public:
  explicit VcdText(std::size_t steps) : changes_(steps) {}

  /// `value(step)` gives the bits, from the last down to bit 0.
  template <class Value>
  void add(const std::string& wish, std::size_t width, Value value) {
    // An identifier is a number in base 94, with the printable characters as digits.
    std::string code;
    for (std::size_t rest = ++count_; rest > 0; rest /= 94)
      code += static_cast<char>('!' + rest % 94);
    declarations_ += "$var wire " + std::to_string(width) + ' ' + code + ' ' + names_.fresh(wish) +
                     (width == 1 ? "" : " [" + std::to_string(width - 1) + ":0]") + " $end\n";
    std::string previous;
    for (std::size_t step = 0; step < changes_.size(); ++step) {
      const std::string bits = value(step);
      const std::string spelled = width == 1 ? bits : 'b' + bits + ' ';
      if (bits != previous) changes_[step] += spelled + code + '\n';
      previous = bits;
    }
  }

  std::string text() const {
    std::string result = "$version minsynth $end\n$timescale 1 s $end\n$scope module trace $end\n" +
                         declarations_ + "$upscope $end\n$enddefinitions $end\n";
    for (std::size_t step = 0; step < changes_.size(); ++step) {
      result += '#' + std::to_string(step) + '\n' + changes_[step];
    }
    return result + '#' + std::to_string(changes_.size()) + '\n';
  }

 private:
  NameScope names_{Signals(), verilog_naming()};
  std::size_t count_ = 0;
  std::string declarations_;
  std::vector<std::string> changes_;
};

std::string vcd_trace(const Lasso& word, const std::vector<Variable>& variables) {
  VcdText dump(word.size());
  for (const Variable& variable : variables) {
    dump.add(variable.name, variable.bits.size(), [&](std::size_t step) {
      std::string bits;
      for (const SignalId bit : variable.bits) bits += word[step][bit] ? '1' : '0';
      return std::string(bits.rbegin(), bits.rend());
    });
    // The standard has no names for values, so each gets a wire.
    for (const Variable::Constant& constant : variable.constants) {
      dump.add(variable.name + "_is_" + constant.name, 1, [&](std::size_t step) {
        return value_text(variable, word[step]) == constant.name ? "1" : "0";
      });
    }
  }
  if (!word.loop.empty()) {
    dump.add(std::string(loop_column), 1,
             [&](std::size_t step) { return step < word.prefix.size() ? "0" : "1"; });
  }
  return dump.text();
}

}  // namespace

std::vector<Letter> read_trace(const Source& source, const Specification& spec,
                               const Budget& budget) {
  CsvScanner scanner(source);
  const std::vector<Variable> columns = trace_columns(source, scanner.row(), spec);
  std::vector<Letter> rows;
  for (std::vector<CsvCell> cells; !(cells = scanner.row(columns.size())).empty();) {
    budget.spend(8 * cells.size());
    if (cells.size() != columns.size()) {
      source.fail(cells.front().offset, "expected " + counted(columns.size(), "value") +
                                            ", found " + std::to_string(cells.size()));
    }
    rows.emplace_back(spec.signals.size(), false);
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const Variable& column = columns[index];
      if (column.bits.empty()) continue;
      std::string_view value = cells[index].text;
      if (has_prefix(value, "'")) value.remove_prefix(1);
      const std::optional<std::vector<bool>> bits = value_bits(column, value);
      if (!bits) {
        source.fail(cells[index].offset, "expected " + expected_values(column) + ", found " +
                                             in_quotes(cells[index].text));
      }
      for (std::size_t i = 0; i < bits->size(); ++i) rows.back()[column.bits[i]] = (*bits)[i];
    }
  }
  return rows;
}

std::string write_trace(const Lasso& word, const Specification& spec, std::string_view file_name) {
  const std::vector<Variable> variables = variables_of(spec);
  const std::size_t dot = std::min(file_name.rfind('.'), file_name.size());
  return lower_case(file_name.substr(dot)) == ".vcd" ? vcd_trace(word, variables)
                                                     : csv_trace(word, variables);
}

}  // namespace minsynth
