#include "tuned/encode/acyclicity.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "core/support/hash.h"

namespace minsynth {
namespace {

/// The position of `q` in its component.
std::size_t place_in(const BuchiStateSet& members, BuchiState q) {
  const auto found = std::lower_bound(members.begin(), members.end(), q);
  return static_cast<std::size_t>(found - members.begin());
}

Vertex product_vertex(ProductState pair, const BuchiStateSet& members, std::size_t states) {
  return Vertex(place_in(members, pair.automaton) * states + pair.machine.index());
}

class AcyclicityOnDemand final : public Acyclicity {
 public:
  AcyclicityOnDemand(BuchiStateSet members, std::size_t states, ClauseSink& sink)
      : members_(std::move(members)), states_(states), sink_(sink) {}

  Literal arc(ProductState from, ProductState to, bool accepting) override {
    const Vertex a = product_vertex(from, members_, states_);
    const Vertex b = product_vertex(to, members_, states_);
    const auto [place, is_new] = places_.try_emplace({{a, b}, accepting}, arcs_.size());
    if (is_new) arcs_.push_back({a, b, accepting, sink_.new_variable()});
    return arcs_[place->second].literal;
  }

  /// Each vertex gives at most one clause: against a shortest cycle that enters it on an accepting
  /// arc.
  bool rejects(const SatSolver& model, const Budget& budget) override {
    Leaving leaving(members_.size() * states_);
    Digraph graph(leaving.size());
    budget.spend(arcs_.size() / 2 + leaving.size());
    for (const Arc& arc : arcs_) {
      if (!model.value(arc.literal)) continue;
      leaving[arc.from].push_back(&arc);
      graph[arc.from].push_back(arc.to);
    }
    const Components components = strongly_connected_components(graph, budget);
    std::set<std::vector<Literal>> clauses;
    for (const Vertex vertex : graph.ids()) {
      if (components.members[components.of[vertex]].size() == 1) continue;
      std::vector<Literal> clause = against_cycle_at(vertex, leaving, budget);
      std::sort(clause.begin(), clause.end());
      if (!clause.empty()) clauses.insert(std::move(clause));
    }
    for (const std::vector<Literal>& clause : clauses) sink_.add_clause(clause);
    return !clauses.empty();
  }

 private:
  struct Arc {
    Vertex from;
    Vertex to;
    bool accepting;
    Literal literal;
  };
  using Leaving = IdVector<Vertex, std::vector<const Arc*>>;

  /// Breadth first. Empty if there is no such cycle.
  static std::vector<Literal> against_cycle_at(Vertex start, const Leaving& leaving,
                                               const Budget& budget) {
    HashMap<Vertex, const Arc*> entered_by{{start, nullptr}};
    std::vector<Vertex> reached{start};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      budget.spend(1 + leaving[reached[next]].size());
      for (const Arc* arc : leaving[reached[next]]) {
        if (entered_by.try_emplace(arc->to, arc).second) reached.push_back(arc->to);
        if (arc->to != start || !arc->accepting) continue;
        std::vector<Literal> clause;
        for (; arc != nullptr; arc = entered_by[arc->from]) clause.push_back(~arc->literal);
        return clause;
      }
    }
    return {};
  }

  BuchiStateSet members_;
  std::size_t states_;
  ClauseSink& sink_;
  std::vector<Arc> arcs_;
  HashMap<std::pair<std::pair<Vertex, Vertex>, bool>, std::size_t> places_;
};

class AcyclicityByElimination final : public Acyclicity {
 public:
  AcyclicityByElimination(const CoBuchiAutomaton& automaton, const BuchiStateSet& members,
                          const std::vector<BuchiState>& order, std::size_t states,
                          ClauseSink& sink)
      : members_(members),
        states_(states),
        sink_(sink),
        arcs_(members.size() * states),
        sources_(arcs_.size()),
        is_gone_(arcs_.size(), false) {
    for (const BuchiState source : members) {
      for (const BuchiEdge& edge : automaton.of[source].edges) {
        if (automaton.is_recurrent(source, edge)) add_all_arcs(source, edge);
      }
    }
    for (const BuchiState q : order) {
      for (std::size_t state = states; state-- > 0;) {
        eliminate(product_vertex({StateId(state), q}, members_, states_));
      }
    }
  }

  Literal arc(ProductState from, ProductState to, bool accepting) override {
    return arc_between(product_vertex(from, members_, states_),
                       product_vertex(to, members_, states_), accepting);
  }

 private:
  /// "There is a path" and "there is an accepting path"; invalid while nothing implies them.
  struct Arc {
    Literal plain;
    Literal accepting;

    Literal any() const { return plain.valid() ? plain : accepting; }
  };

  void add_all_arcs(BuchiState source, const BuchiEdge& edge) {
    for (const StateId from : IdRange<StateId>(states_)) {
      for (const StateId to : IdRange<StateId>(states_)) {
        if (from == to && source == edge.target) continue;
        arc({from, source}, {to, edge.target}, edge.accepting);
      }
    }
  }

  Literal arc_between(Vertex from, Vertex to, bool accepting) {
    const auto [entry, is_new] = arcs_[from].try_emplace(to);
    if (is_new) sources_[to].push_back(from);
    Arc& arc = entry->second;
    Literal& literal = accepting ? arc.accepting : arc.plain;
    if (literal.valid()) return literal;
    literal = sink_.new_variable();
    if (arc.plain.valid() && arc.accepting.valid()) sink_.add_clause({~arc.accepting, arc.plain});
    return literal;
  }

  void eliminate(Vertex middle) {
    is_gone_[middle] = true;
    for (const Vertex from : sources_[middle]) {
      if (is_gone_[from]) continue;
      const Arc in = arcs_[from].at(middle);
      for (const auto& [to, out] : arcs_[middle]) {
        if (!is_gone_[to]) bridge(from, in, out, to);
      }
    }
  }

  /// arc(a, v) & arc(v, b)  ->  arc(a, b), accepting if either is; and no accepting arc(a, a)
  void bridge(Vertex from, Arc in, Arc out, Vertex to) {
    const auto derive = [&](Literal first, Literal second, bool accepting) {
      if (!first.valid() || !second.valid()) return;
      if (from != to) {
        sink_.add_clause({~first, ~second, arc_between(from, to, accepting)});
      } else if (accepting) {
        sink_.add_clause({~first, ~second});
      }
    };
    derive(in.plain, out.plain, false);
    derive(in.accepting, out.any(), true);
    derive(in.plain, out.accepting, true);
  }

  BuchiStateSet members_;
  std::size_t states_;
  ClauseSink& sink_;
  IdVector<Vertex, std::map<Vertex, Arc>> arcs_;
  IdVector<Vertex, std::vector<Vertex>> sources_;
  IdVector<Vertex, bool> is_gone_;
};

/// An order in which to eliminate the automaton states, fewest bridges first; or nothing if the
/// product with `states` states would need more than are left.
std::optional<std::vector<BuchiState>> elimination_order(const CoBuchiAutomaton& automaton,
                                                         const BuchiStateSet& members,
                                                         std::uint64_t states,
                                                         std::uint64_t& bridges_left) {
  std::map<BuchiState, std::set<BuchiState>> before;
  std::map<BuchiState, std::set<BuchiState>> after;
  const auto connect = [&](BuchiState source, BuchiState target) {
    after[source].insert(target);
    before[target].insert(source);
  };
  for (const BuchiState source : members) {
    for (const BuchiEdge& edge : automaton.of[source].edges) {
      if (automaton.is_recurrent(source, edge)) connect(source, edge.target);
    }
  }
  const auto bridges = [&](BuchiState q) {
    return std::uint64_t{before[q].size()} * after[q].size();
  };
  std::vector<BuchiState> order;
  std::uint64_t total = 0;
  for (BuchiStateSet left = members; !left.empty();) {
    automaton.bdds->budget().spend(8 * left.size());
    const auto cheapest = std::min_element(left.begin(), left.end(),
                                           [&](auto a, auto b) { return bridges(a) < bridges(b); });
    const BuchiState middle = order.emplace_back(*cheapest);
    left.erase(cheapest);
    total += bridges(middle);
    if (total > bridges_left / (states * states * states)) return std::nullopt;
    before[middle].erase(middle);
    after[middle].erase(middle);
    for (const BuchiState source : before[middle]) {
      after[source].erase(middle);
      for (const BuchiState target : after[middle]) connect(source, target);
    }
    for (const BuchiState target : after[middle]) before[target].erase(middle);
  }
  bridges_left -= total * states * states * states;
  return order;
}

}  // namespace

IdVector<ComponentId, std::unique_ptr<Acyclicity>> forbid_accepting_cycles(
    const CoBuchiAutomaton& automaton, std::size_t states, bool may_eliminate, ClauseSink& sink) {
  std::uint64_t bridges_left = may_eliminate ? 1'500'000 : 0;
  IdVector<ComponentId, std::unique_ptr<Acyclicity>> result;
  for (const BuchiStateSet& members : automaton.components) {
    if (const auto order = elimination_order(automaton, members, states, bridges_left)) {
      result.add(
          std::make_unique<AcyclicityByElimination>(automaton, members, *order, states, sink));
    } else {
      result.add(std::make_unique<AcyclicityOnDemand>(members, states, sink));
    }
  }
  return result;
}

}  // namespace minsynth
