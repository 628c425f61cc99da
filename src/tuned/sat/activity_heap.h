/// Variables by how often they took part in conflicts, with recent conflicts counting more.
///
/// Instead of letting all activities decay, each conflict raises the worth of later ones. Each
/// operation costs O(log n). This is Chaff's VSIDS as refined by Eén and Sörensson, "An Extensible
/// SAT-solver", 2003.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/sat/literal.h"

namespace minsynth {

/// A little more than the customary 1.05: on synthesis problems a shorter memory does better.
constexpr double activity_growth = 1.09;
constexpr double activity_ceiling = 0x1p500;

class ActivityHeap {
 public:
  void add_variable() {
    activity_.add(0);
    offer(place_.add(absent));
  }

  void bump(const std::vector<SatVariable>& variables) {
    for (const SatVariable variable : variables) {
      activity_[variable] += increment_;
      if (place_[variable] != absent) sift_up(variable, place_[variable]);
    }
    increment_ *= activity_growth;
    if (increment_ > activity_ceiling) rescale();
  }

  bool ranks_before(SatVariable a, SatVariable b) const {
    return activity_[a] > activity_[b] || (activity_[a] == activity_[b] && a < b);
  }

  /// The best candidate, or the invalid id. `drop_top` and `offer` end and renew a candidacy.
  SatVariable top() const { return heap_.empty() ? SatVariable() : heap_.front(); }

  void drop_top() {
    place_[heap_.front()] = absent;
    const SatVariable last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) sift_down(last, 0);
  }

  void offer(SatVariable variable) {
    if (place_[variable] != absent) return;
    heap_.push_back(variable);
    sift_up(variable, heap_.size() - 1);
  }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  void sift_up(SatVariable variable, std::size_t place) {
    while (place > 0) {
      const std::size_t parent = (place - 1) / 2;
      if (!ranks_before(variable, heap_[parent])) break;
      put(heap_[parent], place);
      place = parent;
    }
    put(variable, place);
  }

  void sift_down(SatVariable variable, std::size_t place) {
    for (std::size_t child = 2 * place + 1; child < heap_.size(); child = 2 * place + 1) {
      if (child + 1 < heap_.size() && ranks_before(heap_[child + 1], heap_[child])) ++child;
      if (!ranks_before(heap_[child], variable)) break;
      put(heap_[child], place);
      place = child;
    }
    put(variable, place);
  }

  void put(SatVariable variable, std::size_t place) {
    heap_[place] = variable;
    place_[variable] = static_cast<std::uint32_t>(place);
  }

  void rescale() {
    for (double& activity : activity_) activity /= activity_ceiling;
    increment_ /= activity_ceiling;
  }

  /// Only added and multiplied, one step at a time, which IEEE 754 makes the same everywhere.
  IdVector<SatVariable, double> activity_;
  double increment_ = 1;
  std::vector<SatVariable> heap_;
  IdVector<SatVariable, std::uint32_t> place_;
};

}  // namespace minsynth
