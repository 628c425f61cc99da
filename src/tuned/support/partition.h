/// Disjoint sets of ids (union-find), with path halving.
#pragma once

#include <algorithm>
#include <vector>

#include "core/support/hash.h"

namespace minsynth {

/// Every id starts in a class of its own, which costs nothing.
template <class Key>
class Partition {
 public:
  /// The least id of the class.
  Key representative(Key key) {
    for (auto link = parent_.find(key); link != parent_.end(); link = parent_.find(key)) {
      if (const auto above = parent_.find(link->second); above != parent_.end()) {
        link->second = above->second;
      }
      key = link->second;
    }
    return key;
  }

  void join(const std::vector<Key>& keys) {
    for (const Key key : keys) {
      const Key a = representative(keys.front());
      const Key b = representative(key);
      if (a != b) parent_[std::max(a, b)] = std::min(a, b);
    }
  }

 private:
  HashMap<Key, Key> parent_;
};

}  // namespace minsynth
