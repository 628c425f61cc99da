/// Clauses over variables that have names such as move(2,0,1), numbered as they first appear.
///
/// An encoder that writes terms reads like its formulas and allocates nothing, and the table of
/// names is the legend of an exported file. docs/certificate-format.md relies on the numbering.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/sat/solver.h"
#include "core/support/budget.h"
#include "core/support/hash.h"

namespace minsynth {

/// A named variable or its negation. The empty name stands for `true`.
struct NamedLiteral {
  /// Must be a string literal.
  std::string_view name;
  std::array<std::uint32_t, 4> arguments{};
  std::uint8_t arity = 0;
  bool negated = false;

  static NamedLiteral constant(bool value) { return NamedLiteral().is(value); }
  bool is_constant() const { return name.empty(); }
  NamedLiteral operator~() const { return {name, arguments, arity, !negated}; }
  NamedLiteral is(bool value) const { return value ? *this : ~*this; }

  /// The variable, as in "move(2,0,1)".
  std::string text() const {
    std::string result(name);
    for (std::size_t position = 0; position < arity; ++position) {
      result += position == 0 ? '(' : ',';
      result += std::to_string(arguments[position]);
    }
    return arity == 0 ? result : result + ')';
  }

  friend bool operator==(const NamedLiteral& a, const NamedLiteral& b) {
    return a.arguments == b.arguments && a.negated == b.negated && a.name == b.name;
  }
};

/// The variable `name(arguments...)`. An argument is a number or an Id.
template <class... Arguments>
NamedLiteral named(std::string_view name, Arguments... arguments) {
  [[maybe_unused]] const auto number = [](auto argument) {
    if constexpr (std::is_integral_v<decltype(argument)>) {
      return static_cast<std::uint32_t>(argument);
    } else {
      return argument.index();
    }
  };
  return {name, {number(arguments)...}, sizeof...(arguments), false};
}

inline NamedLiteral without_sign(const NamedLiteral& term) {
  return term.is(!term.negated);
}

inline bool is_true_as_it_stands(const std::vector<NamedLiteral>& clause) {
  for (const NamedLiteral& term : clause) {
    if (term.is_constant()) {
      if (!term.negated) return true;
    } else if (term.negated && std::find(clause.begin(), clause.end(), ~term) != clause.end()) {
      return true;
    }
  }
  return false;
}

class NamedClauses {
 public:
  NamedClauses(ClauseSink& sink, Budget budget) : sink_(sink), budget_(std::move(budget)) {}

  /// Adds the clause without its false literals, unless it is true as it stands.
  void emit(const std::vector<NamedLiteral>& clause) {
    budget_.spend(3 * clause.size());
    if (is_true_as_it_stands(clause)) return;
    scratch_.clear();
    for (const NamedLiteral& term : clause) {
      if (term.is_constant()) continue;
      const auto [entry, is_new] = literal_of_.try_emplace(without_sign(term));
      if (is_new) {
        entry->second = sink_.new_variable();
        legend_.push_back({entry->second, entry->first});
      }
      scratch_.push_back(entry->second.is(!term.negated));
    }
    sink_.add_clause(scratch_);
  }

  /// The invalid literal if no clause has mentioned the variable.
  Literal find(const NamedLiteral& term) const {
    const auto entry = literal_of_.find(without_sign(term));
    return entry == literal_of_.end() ? Literal() : entry->second.is(!term.negated);
  }

  struct Entry {
    Literal literal;
    NamedLiteral name;
  };
  /// The variables so far, in order.
  const std::vector<Entry>& legend() const { return legend_; }

 private:
  struct NameHash {
    std::size_t operator()(const NamedLiteral& term) const {
      std::uint64_t hash = 0;
      for (const char character : term.name)
        hash = hash * 31 + static_cast<unsigned char>(character);
      for (const std::uint32_t argument : term.arguments) hash = hash_mix(hash, argument);
      return static_cast<std::size_t>(hash);
    }
  };

  ClauseSink& sink_;
  Budget budget_;
  std::unordered_map<NamedLiteral, Literal, NameHash> literal_of_;
  std::vector<Entry> legend_;
  std::vector<Literal> scratch_;
};

}  // namespace minsynth
