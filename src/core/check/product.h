/// Model checking: the product and its emptiness (section 3), and its annotation (section 5).
///
/// A machine satisfies a formula if the automaton of the negation accepts none of its computations,
/// that is, if no cycle of their product holds an accepting edge. Such a cycle is a counterexample.
/// If there is none, each path passes boundedly many accepting edges, and those bounds annotate the
/// product with a proof that can be checked edge by edge. All of it is linear in the product.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "../automata/buchi.h"
#include "../ltl/lasso.h"
#include "../ltl/problem.h"
#include "../machine/machine.h"
#include "../support/graph.h"

namespace minsynth {

struct ProductState {
  StateId machine;
  BuchiState automaton;
};

struct ProductEdge {
  /// The letters that both the transition and the automaton's edge allow. Never `false`.
  Bdd label;
  Vertex target;
  bool accepting = false;
};

/// The reachable part of the product, which the paper calls the run graph.
struct Product {
  static constexpr Vertex initial{0};

  std::shared_ptr<BddManager> bdds;
  IdVector<Vertex, ProductState> states;
  IdVector<Vertex, std::vector<ProductEdge>> edges;
};

/// The labels live in the automaton's manager; the machine may have another.
Product product_of(const Machine& machine, const BuchiAutomaton& automaton, const Budget& budget);

/// The letters on a short lasso through an accepting edge, or nothing if the product is empty.
std::optional<Lasso> find_counterexample(const Product& product, const Budget& budget);

/// For each vertex, a bound on the number of accepting edges on the paths that lead to it.
using Annotation = IdVector<Vertex, std::uint32_t>;

/// The least valid annotation, or nothing if there is a counterexample.
std::optional<Annotation> annotate(const Product& product, const Budget& budget);

/// Whether the annotation never falls along an edge, and rises along each accepting one.
bool is_valid(const Annotation& annotation, const Product& product);

/// Whether `machine` solves `problem`, whichever choices it makes: it answers every input, is a
/// Moore machine if that is asked for, and its product with A_!formula has a valid annotation.
bool satisfies(const Machine& machine, const Problem& problem, const Budget& budget);

}  // namespace minsynth
