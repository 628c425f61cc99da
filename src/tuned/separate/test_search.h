/// Finding tests that separate residuals, as in Moore's minimization of automata: first constant
/// inputs, and then one letter in front of an earlier test.
///
/// The pairs that no test has separated yet are kept in *blocks*, each of which has all pairs of
/// some rows and some columns. A test sorts both into classes that allow the same answers to it,
/// and leaves a smaller block for each two classes that have an answer in common. So if the
/// specification determines the answers, a test takes linear time.
#pragma once

#include <cstddef>
#include <vector>

#include "core/machine/machine.h"
#include "tuned/separate/residuals.h"

namespace minsynth {

using TestId = Id<struct SeparatingTestTag>;

/// `first` and then the test `rest`, or `first` for ever if that is invalid.
struct SeparatingTest {
  Letter first;
  TestId rest;
};

/// A residual, and a state of our machine that serves it. Nothing separates two with one state.
struct ServedResidual {
  Dd residual;
  StateId state;
};

class TestSearch {
 public:
  /// Both must outlive this.
  TestSearch(Residuals& residuals, const Budget& budget);

  /// Adds tests for as long as they separate more. Returns for each of the `rows` the other states
  /// of those `columns` from which it is not separated.
  std::vector<std::vector<StateId>> unseparated(const std::vector<ServedResidual>& rows,
                                                const std::vector<ServedResidual>& columns);

  const IdVector<TestId, SeparatingTest>& tests() const { return tests_; }

 private:
  using Members = std::vector<const ServedResidual*>;
  struct Block {
    Members rows;
    Members columns;
    std::size_t tests_applied = 0;
    std::size_t endings_tried = 0;

    bool is_settled() const;
  };
  /// Those whose residuals have the same `words` within some set.
  struct Class {
    Dd words;
    Members members;
  };

  std::vector<Class> classes_within(const Dd& words, const Members& members) const;
  std::size_t largest_class(const Dd& words, const Block& block) const;
  void apply_next_test(const Block& block, std::vector<Block>& smaller) const;
  bool add_test_for(Block& block);

  Residuals& residuals_;
  const Budget& budget_;
  IdVector<TestId, SeparatingTest> tests_;
  /// The words that read each test.
  IdVector<TestId, Dd> words_;
  /// Tests whose first letter is still open: the constant ones, and then one for each test.
  std::vector<Dd> endings_;
};

}  // namespace minsynth
