/// The operations on BDDs. All have one shape: answer the trivial cases, look for a remembered
/// result, split the operands on their topmost variable, recurse, and join the two results.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "bdd.h"

namespace minsynth {

class BddOperations {
 public:
  using Ref = BddNodeId;
  static constexpr Ref zero{0};
  static constexpr Ref one{1};

  explicit BddOperations(Bdd operand) : manager_(operand.manager()) {}

  Ref ite(Ref f, Ref g, Ref h) {
    if (g == f) g = one;
    if (h == f) h = zero;
    if (f == one || g == h) return g;
    if (f == zero) return h;
    if (g == one && h == zero) return f;
    return remembered(f, g, h, [&] {
      const BddLevel top = std::min({level(f), level(g), level(h)});
      const Ref if_false = ite(low(f, top), low(g, top), low(h, top));
      const Ref if_true = ite(high(f, top), high(g, top), high(h, top));
      return manager_.find_or_add(top, if_false, if_true);
    });
  }

  // Ordering the operands lets f & g and g & f share one remembered result.
  Ref both(Ref f, Ref g) { return ite(std::min(f, g), std::max(f, g), zero); }
  Ref either(Ref f, Ref g) { return ite(std::min(f, g), one, std::max(f, g)); }

  /// Whether some assignment satisfies `f` and gives `g` the terminal `value`.
  bool meets(Ref f, Ref g, Ref value) {
    if (f == zero) return false;
    if (g == zero || g == one) return g == value;
    if (f == one) return true;
    if (f == g) return value == one;
    return one == remembered(f, g, value == one ? tag_intersects : tag_escapes, [&] {
             const BddLevel top = std::min(level(f), level(g));
             const bool found =
                 meets(low(f, top), low(g, top), value) || meets(high(f, top), high(g, top), value);
             return found ? one : zero;
           });
  }

  Ref exists_both(Ref cube, Ref f, Ref g) {
    if (f > g) std::swap(f, g);
    if (f == zero || g == one) return f;
    const BddLevel top = std::min(level(f), level(g));
    while (level(cube) < top) cube = node(cube).high;
    if (cube == one) return both(f, g);
    return remembered(f, g, Ref(cube.index() | quantifier_bit), [&] {
      const bool quantified = level(cube) == top;
      const Ref if_false = exists_both(cube, low(f, top), low(g, top));
      if (quantified && if_false == one) return one;
      const Ref if_true = exists_both(cube, high(f, top), high(g, top));
      return quantified ? either(if_false, if_true) : manager_.find_or_add(top, if_false, if_true);
    });
  }

  Ref restrict_to(Ref f, Ref care) {
    if (care == one || care == zero || !level(f).valid()) return f;
    if (f == care) return one;
    return remembered(f, care, tag_restrict, [&] {
      const BddLevel top = std::min(level(f), level(care));
      if (level(f) != top) return restrict_to(f, either(low(care, top), high(care, top)));
      if (low(care, top) == zero) return restrict_to(high(f, top), high(care, top));
      if (high(care, top) == zero) return restrict_to(low(f, top), low(care, top));
      const Ref if_false = restrict_to(low(f, top), low(care, top));
      const Ref if_true = restrict_to(high(f, top), high(care, top));
      return manager_.find_or_add(top, if_false, if_true);
    });
  }

 private:
  // All operations share one table. The third key tells them apart by values that no node has.
  static constexpr Ref tag_intersects{0x40000000};
  static constexpr Ref tag_escapes{0x40000001};
  static constexpr Ref tag_restrict{0x40000002};
  static constexpr std::uint32_t quantifier_bit = 0x80000000;

  const BddManager::Node& node(Ref f) const { return manager_.nodes_[f.index()]; }
  BddLevel level(Ref f) const { return node(f).level; }
  Ref low(Ref f, BddLevel top) const { return level(f) == top ? node(f).low : f; }
  Ref high(Ref f, BddLevel top) const { return level(f) == top ? node(f).high : f; }

  BddManager::Memo& slot(Ref f, Ref g, Ref h) const {
    const std::uint64_t pair = std::uint64_t{f.index()} << 32U | g.index();
    const auto hash = static_cast<std::size_t>(hash_mix(hash_mix(0, pair), h.index()));
    return manager_.memos_[hash & (manager_.memos_.size() - 1)];
  }

  /// A step takes several times longer once the tables have outgrown the processor's cache.
  Work step_cost() const { return manager_.buckets_.size() > (1U << 19U) ? 4 : 1; }

  template <class Compute>
  Ref remembered(Ref f, Ref g, Ref h, Compute compute) {
    const BddManager::Memo& memo = slot(f, g, h);
    if (memo.first == f && memo.second == g && memo.third == h) return memo.result;
    manager_.budget_.spend(step_cost());
    const Ref result = compute();
    slot(f, g, h) = {f, g, h, result};  // Looked up again: the table may have grown meanwhile.
    return result;
  }

  BddManager& manager_;
};

Bdd ite(Bdd condition, Bdd high, Bdd low) {
  return {condition.manager(), BddOperations(condition).ite(condition.id(), high.id(), low.id())};
}

Bdd operator!(Bdd f) {
  return ite(f, f.manager().constant(false), f.manager().constant(true));
}

Bdd operator&(Bdd f, Bdd g) {
  return {f.manager(), BddOperations(f).both(f.id(), g.id())};
}

Bdd operator|(Bdd f, Bdd g) {
  return {f.manager(), BddOperations(f).either(f.id(), g.id())};
}

Bdd operator^(Bdd f, Bdd g) {
  return ite(f, !g, g);
}

Bdd operator-(Bdd f, Bdd g) {
  return ite(g, f.manager().constant(false), f);
}

bool intersects(Bdd f, Bdd g) {
  return BddOperations(f).meets(f.id(), g.id(), BddOperations::one);
}

bool is_subset(Bdd f, Bdd g) {
  return !BddOperations(f).meets(f.id(), g.id(), BddOperations::zero);
}

Bdd exists_both(VariableSet variables, Bdd f, Bdd g) {
  return {f.manager(), BddOperations(f).exists_both(variables.cube.id(), f.id(), g.id())};
}

Bdd exists(VariableSet variables, Bdd f) {
  return exists_both(variables, f, f.manager().constant(true));
}

Bdd for_all(VariableSet variables, Bdd f) {
  return !exists(variables, !f);
}

Bdd restrict_to(Bdd f, Bdd care) {
  return {f.manager(), BddOperations(f).restrict_to(f.id(), care.id())};
}

}  // namespace minsynth
