/// Like Numbering, for millions of rows of ids that all have one length. The rows lie end to end in
/// large blocks and the table probes linearly, so a new row costs no allocation of its own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/budget.h"
#include "core/support/hash.h"

namespace minsynth {

template <class Key, class Cell>
class RowNumbering {
 public:
  using Row = std::vector<Cell>;

  RowNumbering(std::size_t width, Budget budget) : width_(width), budget_(std::move(budget)) {}

  Key number(const Row& row) {
    if (2 * size_ >= slots_.size()) grow();
    std::uint64_t full_hash = 0;
    for (const Cell cell : row) full_hash = full_hash * 0x9E3779B97F4A7C15ULL + cell.index();
    const auto hash = static_cast<std::uint32_t>(hash_mix(0, full_hash));
    std::size_t index = hash & (slots_.size() - 1);
    for (; slots_[index].key.valid(); index = (index + 1) & (slots_.size() - 1)) {
      const Slot slot = slots_[index];
      if (slot.hash == hash && std::equal(row.begin(), row.end(), cells(slot.key))) return slot.key;
    }
    if (size_ / rows_per_block == blocks_.size()) blocks_.emplace_back();
    blocks_.back().insert(blocks_.back().end(), row.begin(), row.end());
    slots_[index] = {Key(size_++), hash};
    return slots_[index].key;
  }

  Row operator[](Key key) const { return Row(cells(key), cells(key) + width_); }
  std::size_t size() const { return size_; }

 private:
  static constexpr std::size_t rows_per_block = 4096;

  struct Slot {
    Key key;
    std::uint32_t hash = 0;
  };

  const Cell* cells(Key key) const {
    return &blocks_[key.index() / rows_per_block][key.index() % rows_per_block * width_];
  }

  void grow() {
    const std::size_t capacity = std::max<std::size_t>(64, 2 * slots_.size());
    if (size_ > 64 * rows_per_block) budget_.make_room(std::uint64_t{capacity} * sizeof(Slot));
    std::vector<Slot> slots(capacity);
    for (const Slot slot : slots_) {
      if (!slot.key.valid()) continue;
      std::size_t index = slot.hash & (capacity - 1);
      while (slots[index].key.valid()) index = (index + 1) & (capacity - 1);
      slots[index] = slot;
    }
    slots_ = std::move(slots);
  }

  std::size_t width_;
  Budget budget_;
  std::size_t size_ = 0;
  std::vector<Row> blocks_;
  std::vector<Slot> slots_;
};

}  // namespace minsynth
