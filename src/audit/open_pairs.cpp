#include "audit/open_pairs.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>

namespace minsynth::audit {
namespace {

/// A set of states, with one bit for each.
class StateSet {
 public:
  /// The empty set.
  explicit StateSet(Number states) : blocks_(blocks_for(states), 0) {}

  static std::size_t blocks_for(Number states) { return (states + block_size - 1) / block_size; }

  void insert(Number state) { blocks_[state / block_size] |= bit_of(state); }
  void erase(Number state) { blocks_[state / block_size] &= ~bit_of(state); }
  void insert_all(const StateSet& other) {
    for (std::size_t at = 0; at < blocks_.size(); ++at) blocks_[at] |= other.blocks_[at];
  }
  void erase_all(const StateSet& other) {
    for (std::size_t at = 0; at < blocks_.size(); ++at) blocks_[at] &= ~other.blocks_[at];
  }

  bool is_empty() const {
    return std::all_of(blocks_.begin(), blocks_.end(), [](Block block) { return block == 0; });
  }
  /// From the smallest on.
  Numbers elements() const {
    Numbers states;
    for (Number at = 0; at < blocks_.size(); ++at) {
      Number state = at * block_size;
      for (Block rest = blocks_[at]; rest != 0; rest /= 2, ++state) {
        if (rest % 2 == 1) states.push_back(state);
      }
    }
    return states;
  }

 private:
  using Block = std::uint64_t;
  static constexpr Number block_size = 64;

  static Block bit_of(Number state) { return Block{1} << (state % block_size); }

  std::vector<Block> blocks_;
};

/// Sorts residuals by what they have within the range of one test.
class ResidualClasses {
 public:
  ResidualClasses(const Bdd& range, Budget& budget) : range_(range), budget_(budget) {}

  /// The classes are numbered from 0, as they turn up.
  Number class_of(const Bdd& residual) {
    budget_.spend(list_overhead);
    const auto [entry, is_new] = numbers_.try_emplace(residual & range_, size());
    if (is_new) parts_.push_back(entry->first);
    return entry->second;
  }

  Number size() const { return size_of(parts_); }
  /// What the members of a class have within the range.
  const Bdd& part(Number number) const { return parts_[number]; }

 private:
  Bdd range_;
  Budget& budget_;
  std::map<Bdd, Number> numbers_;
  std::vector<Bdd> parts_;
};

class PairMatrix {
 public:
  PairMatrix(const std::vector<Candidate>& candidates, const std::vector<Bdd>& states,
             const WordSets& word_sets, Budget& budget)
      : candidates_(candidates),
        states_(states),
        word_sets_(word_sets),
        budget_(budget),
        row_cost_(list_overhead + StateSet::blocks_for(size_of(states))) {
    table_limit.check(candidates.size() * row_cost_);
    StateSet all = no_states();
    for (Number state = 0; state < states.size(); ++state) all.insert(state);
    for (const Candidate& candidate : candidates) {
      budget_.spend(row_cost_);
      rows_.push_back(all);
      rows_.back().erase(candidate.exempt_state);
    }
  }

  std::optional<OpenPair> first_open_pair() const {
    for (Number row = 0; row < rows_.size(); ++row) {
      budget_.spend(row_cost_);
      if (!rows_[row].is_empty()) return OpenPair{row, rows_[row].elements()[0]};
    }
    return std::nullopt;
  }

  /// Closes the pairs that the test with this range separates.
  void apply_test(const Bdd& range) {
    ResidualClasses classes(range, budget_);
    std::map<Number, Numbers> rows_by_class;
    Numbers open_rows;
    for (Number row = 0; row < rows_.size(); ++row) {
      budget_.spend(row_cost_);
      if (rows_[row].is_empty()) continue;
      open_rows.push_back(row);
      rows_by_class[classes.class_of(candidates_[row].residual)].push_back(row);
    }
    Numbers class_of_state(states_.size());
    for (const Number state : states_open_in(open_rows))
      class_of_state[state] = classes.class_of(states_[state]);

    for (const auto& [row_class, rows] : rows_by_class) {
      // By class, whether it meets that of these rows, once that has been asked.
      std::vector<std::optional<bool>> meets(classes.size());
      budget_.spend(meets.size());
      StateSet separated = no_states();
      for (const Number state : states_open_in(rows)) {
        std::optional<bool>& answer = meets[class_of_state[state]];
        if (!answer.has_value())
          answer = word_sets_.meet(classes.part(row_class), classes.part(class_of_state[state]));
        if (!*answer) separated.insert(state);
      }
      for (const Number row : rows) rows_[row].erase_all(separated);
    }
  }

 private:
  StateSet no_states() const { return StateSet(size_of(states_)); }

  Numbers states_open_in(const Numbers& rows) const {
    budget_.spend(rows.size() * row_cost_ + states_.size());
    StateSet open = no_states();
    for (const Number row : rows) open.insert_all(rows_[row]);
    return open.elements();
  }

  const std::vector<Candidate>& candidates_;
  const std::vector<Bdd>& states_;
  const WordSets& word_sets_;
  Budget& budget_;
  /// What a row counts for, both in entries and in steps.
  std::uint64_t row_cost_;
  /// For each candidate, the states from which it has yet to be separated.
  std::vector<StateSet> rows_;
};

}  // namespace

std::optional<OpenPair> find_open_pair(const std::vector<Candidate>& candidates,
                                       const std::vector<Bdd>& states,
                                       const std::vector<Bdd>& tests, const WordSets& word_sets,
                                       Budget& budget) {
  PairMatrix matrix(candidates, states, word_sets, budget);
  for (const Bdd& range : tests) {
    if (!matrix.first_open_pair()) break;
    matrix.apply_test(range);
  }
  return matrix.first_open_pair();
}

}  // namespace minsynth::audit
