#include "tuned/separate/test_search.h"

#include <algorithm>
#include <utility>

namespace minsynth {

TestSearch::TestSearch(Residuals& residuals, const Budget& budget)
    : residuals_(residuals), budget_(budget), endings_{residuals.with_constant_inputs()} {}

std::vector<std::vector<StateId>> TestSearch::unseparated(
    const std::vector<ServedResidual>& rows, const std::vector<ServedResidual>& columns) {
  std::vector<Block> stuck(1);
  for (const ServedResidual& row : rows) stuck.front().rows.push_back(&row);
  for (const ServedResidual& column : columns) stuck.front().columns.push_back(&column);
  std::size_t known_tests = 0;
  do {
    known_tests = tests_.size();
    for (std::vector<Block> open = std::exchange(stuck, {}); !open.empty();) {
      Block block = std::move(open.back());
      open.pop_back();
      if (block.is_settled()) continue;
      if (block.tests_applied < tests_.size() || add_test_for(block)) {
        apply_next_test(block, open);
      } else {
        stuck.push_back(std::move(block));
      }
    }
  } while (tests_.size() > known_tests);

  std::vector<std::vector<StateId>> result(rows.size());
  for (const Block& block : stuck) {
    for (const ServedResidual* row : block.rows) {
      budget_.spend(block.columns.size());
      for (const ServedResidual* column : block.columns) {
        if (column->state != row->state)
          result[static_cast<std::size_t>(row - rows.data())].push_back(column->state);
      }
    }
  }
  return result;
}

bool TestSearch::Block::is_settled() const {
  const auto is_alike = [&](const ServedResidual* it) {
    return it->state == columns.front()->state;
  };
  return std::all_of(rows.begin(), rows.end(), is_alike) &&
         std::all_of(columns.begin(), columns.end(), is_alike);
}

std::vector<TestSearch::Class> TestSearch::classes_within(const Dd& words,
                                                          const Members& members) const {
  std::vector<Class> classes;
  HashMap<DdEdge, std::size_t> places;
  budget_.spend(4 * members.size());
  for (const ServedResidual* member : members) {
    const Dd own = member->residual & words;
    const auto [place, is_new] = places.try_emplace(own.edge(), classes.size());
    if (is_new) classes.push_back({own, {}});
    classes[place->second].members.push_back(member);
  }
  return classes;
}

void TestSearch::apply_next_test(const Block& block, std::vector<Block>& smaller) const {
  const Dd& words = words_[TestId(block.tests_applied)];
  const std::vector<Class> columns = classes_within(words, block.columns);
  for (const Class& rows : classes_within(words, block.rows)) {
    for (const Class& others : columns) {
      if (intersects(rows.words, others.words))
        smaller.push_back(
            {rows.members, others.members, block.tests_applied + 1, block.endings_tried});
    }
  }
}

std::size_t TestSearch::largest_class(const Dd& words, const Block& block) const {
  std::size_t largest = 0;
  for (const Class& each : classes_within(words, block.columns))
    largest = std::max(largest, each.members.size());
  return largest;
}

/// Whether there is one that separates some pair of `block`. Of two first letters it takes the one
/// that splits the block more evenly, since few tests then do.
bool TestSearch::add_test_for(Block& block) {
  for (std::size_t& tried = block.endings_tried; tried <= tests_.size(); ++tried) {
    const TestId rest = tried == 0 ? TestId() : TestId(tried - 1);
    if (tried == endings_.size()) endings_.push_back(residuals_.one_step_before(words_[rest]));
    const std::vector<Class> columns = classes_within(endings_[tried], block.columns);
    for (const Class& rows : classes_within(endings_[tried], block.rows)) {
      for (const Class& others : columns) {
        const Dd outside = residuals_.inputs_outside(rows.words, others.words);
        if (outside.is_false()) continue;
        const Letter low = residuals_.inputs_in(outside, false);
        const Letter high = residuals_.inputs_in(outside, true);
        const Dd low_words = endings_[tried] & residuals_.reading(low);
        const Dd high_words = endings_[tried] & residuals_.reading(high);
        const bool is_low = largest_class(low_words, block) <= largest_class(high_words, block);
        tests_.add({is_low ? low : high, rest});
        words_.add(is_low ? low_words : high_words);
        return true;
      }
    }
  }
  return false;
}

}  // namespace minsynth
