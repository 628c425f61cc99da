/// And-inverter graphs: logic made of two-input AND gates, with inverters on the wires.
///
/// No gate exists twice (structural hashing), and none is made where a look at the two levels below
/// shows that a wire will do (Brummayer and Biere 2006). A gate comes after its operands.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/id.h"

namespace minsynth {

/// Node 0 is the constant false. The sources follow, and then the gates.
using AigNode = Id<struct AigNodeTag>;

/// A node or its negation.
class Wire {
 public:
  constexpr Wire() = default;
  constexpr explicit Wire(AigNode node) : code_(2 * node.index()) {}
  static constexpr Wire constant(bool value) { return Wire().negated_if(value); }

  constexpr AigNode node() const { return AigNode(code_ / 2); }
  constexpr bool is_negated() const { return code_ % 2 == 1; }
  constexpr bool is_constant() const { return code_ < 2; }
  /// Twice the node, plus one if negated: AIGER's number for the wire.
  constexpr std::uint32_t code() const { return code_; }

  constexpr Wire negated_if(bool condition) const {
    Wire result = *this;
    result.code_ ^= condition ? 1U : 0U;
    return result;
  }
  constexpr Wire operator!() const { return negated_if(true); }

  friend constexpr bool operator==(Wire a, Wire b) { return a.code_ == b.code_; }
  friend constexpr bool operator!=(Wire a, Wire b) { return a.code_ != b.code_; }
  friend constexpr bool operator<(Wire a, Wire b) { return a.code_ < b.code_; }

 private:
  std::uint32_t code_ = 0;
};

struct Gate {
  Wire left;  ///< the older operand
  Wire right;
};

class Aig {
 public:
  explicit Aig(std::size_t sources = 0) : sources_(sources), nodes_(sources + 1) {}

  std::size_t source_count() const { return sources_; }
  std::size_t gate_count() const { return nodes_.size() - sources_ - 1; }
  std::size_t node_count() const { return nodes_.size(); }
  IdRange<AigNode> nodes() const { return nodes_.ids(); }

  static Wire source(std::size_t number) { return Wire(AigNode(number + 1)); }
  static std::size_t source_number(AigNode node) { return node.index() - 1; }
  bool is_gate(AigNode node) const { return node.index() > sources_; }
  Gate gate(AigNode node) const { return nodes_[node].gate; }

  Wire both(Wire a, Wire b);
  Wire either(Wire a, Wire b) { return !both(!a, !b); }
  /// If `condition` then `high` else `low`.
  Wire choose(Wire condition, Wire high, Wire low);

  /// Which nodes the `roots` depend on, themselves included.
  IdVector<AigNode, bool> cone_of(const std::vector<Wire>& roots) const;

 private:
  struct Node {
    Gate gate;
    AigNode next_in_bucket;
  };

  bool implies(Wire a, Wire b) const;
  Wire find_or_add(Gate gate);
  AigNode& bucket_of(Gate gate);

  std::size_t sources_;
  IdVector<AigNode, Node> nodes_;
  std::vector<AigNode> buckets_;
};

/// Where the nodes of one graph went in another.
class WireMap {
 public:
  explicit WireMap(const Aig& original) : original_(&original), images_(original.node_count()) {}

  static WireMap keeping_sources(const Aig& original) {
    WireMap map(original);
    for (std::size_t source = 0; source < original.source_count(); ++source) {
      map.set(Aig::source(source).node(), Aig::source(source));
    }
    return map;
  }

  Wire operator()(Wire wire) const { return images_[wire.node()].negated_if(wire.is_negated()); }
  std::vector<Wire> operator()(std::vector<Wire> wires) const {
    for (Wire& wire : wires) wire = (*this)(wire);
    return wires;
  }
  void set(AigNode node, Wire image) { images_[node] = image; }
  /// Copies a gate whose operands have their images.
  void copy_gate(AigNode node, Aig& target) {
    const Gate gate = original_->gate(node);
    images_[node] = target.both((*this)(gate.left), (*this)(gate.right));
  }

 private:
  const Aig* original_;
  IdVector<AigNode, Wire> images_;
};

}  // namespace minsynth
