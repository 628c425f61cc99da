#include "certify/telling_histories.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"
#include "tuned/encode/co_buchi.h"
#include "tuned/machine/controller.h"

namespace minsynth {
namespace {

/// The search is a heuristic, so it may stop early.
constexpr std::size_t situations_per_state = 200;
constexpr std::size_t letters_per_transition = 32;

using SituationId = Id<struct SituationTag>;
/// Where a history leaves the machine and the automata.
using Situation = std::pair<StateId, std::vector<BuchiState>>;

class HistoryChooser {
 public:
  HistoryChooser(const Machine& machine, const std::vector<BuchiAutomaton>& automata,
                 const Budget& budget)
      : bdds_(*automata.front().bdds),
        outputs_(bdds_.set_of(machine.signals.outputs())),
        united_(co_buchi_of(automata, automata.front().bdds, machine.signals, Semantics::mealy)),
        budget_(budget) {
    Substitution copy = transfer_to(bdds_);
    const Machine definite = with_choices_made(compacted(machine, budget));
    for (const std::vector<Transition>& transitions : definite.transitions) {
      const StateId state = transitions_.add();
      for (const auto& [label, target] : transitions) {
        transitions_[state].push_back({copy(label), target});
      }
    }
    situations_.number({Machine::initial, {united_.initial.begin() + 1, united_.initial.end()}});
    origins_.add();
  }

  HistoryTree choose(std::vector<Letter>& letters) {
    find_failing_pairs();
    explore();
    HistoryTree tree;
    history_of_.resize(situations_.size(), 0);
    for (const SituationId situation : most_telling()) {
      const std::size_t history = add_history(situation, tree, letters);
      if (history != 0) tree.order.push_back(history);
    }
    // If those are not all distinct after all, their prefixes may number the remaining states.
    for (std::size_t history = 1; history <= tree.extensions.size(); ++history) {
      if (std::count(tree.order.begin(), tree.order.end(), history) == 0) {
        tree.order.push_back(history);
      }
    }
    return tree;
  }

 private:
  struct Origin {
    SituationId parent;
    Bdd inputs;
  };
  /// Letters that lead the automata to the same states.
  struct LetterClass {
    Bdd letters;
    std::vector<BuchiState> targets;
  };

  Vertex pair_of(StateId s, BuchiState q) const {
    return Vertex(s.index() * united_.size() + q.index());
  }

  /// The pairs from which the product has an accepting run, reachable or not.
  void find_failing_pairs() {
    Digraph product(transitions_.size() * united_.size());
    Digraph accepting(product.size());
    for (const StateId s : transitions_.ids()) {
      for (const BuchiState q : united_.ids()) add_product_edges(s, q, product, accepting);
    }
    const Components components = strongly_connected_components(product, budget_);
    fails_.resize(product.size(), false);
    for (const std::vector<Vertex>& members : components.members) {
      bool fails = false;
      for (const Vertex v : members) {
        for (const Vertex w : product[v]) fails = fails || fails_[w];
        for (const Vertex w : accepting[v]) fails = fails || components.of[w] == components.of[v];
      }
      for (const Vertex v : members) fails_[v] = fails;
    }
  }

  void add_product_edges(StateId s, BuchiState q, Digraph& product, Digraph& accepting) const {
    for (const Transition& transition : transitions_[s]) {
      budget_.spend(united_.of[q].edges.size());
      for (const BuchiEdge& edge : united_.of[q].edges) {
        if (!intersects(transition.label, edge.label)) continue;
        const Vertex target = pair_of(transition.target, edge.target);
        product[pair_of(s, q)].push_back(target);
        if (edge.accepting) accepting[pair_of(s, q)].push_back(target);
      }
    }
  }

  /// Breadth first, so that each situation is recorded with a shortest history.
  void explore() {
    const std::size_t limit = situations_per_state * transitions_.size();
    for (std::size_t next = 0; next < situations_.size() && situations_.size() < limit; ++next) {
      const auto& [state, automaton_states] = situations_[SituationId(next)];
      for (const Transition& transition : transitions_[state]) {
        for (LetterClass& successor : classes_within(transition.label, automaton_states)) {
          situations_.number({transition.target, std::move(successor.targets)});
          if (origins_.size() == situations_.size()) continue;
          origins_.add({SituationId(next), exists(outputs_, successor.letters)});
        }
      }
    }
  }

  /// If there are too many classes, those are kept in which the automata take more edges.
  std::vector<LetterClass> classes_within(Bdd letters, const std::vector<BuchiState>& sources) {
    std::vector<LetterClass> classes{{letters, {}}};
    for (const BuchiState source : sources) {
      for (const BuchiEdge& edge : united_.of[source].edges) {
        budget_.spend(classes.size());
        for (std::size_t k = classes.size(); k-- > 0;) {
          if (!intersects(classes[k].letters, edge.label)) continue;
          const Bdd outside = classes[k].letters - edge.label;
          if (!outside.is_false() && classes.size() < letters_per_transition) {
            classes.push_back({outside, classes[k].targets});
          }
          classes[k].letters &= edge.label;
          classes[k].targets.push_back(edge.target);
        }
      }
    }
    for (auto& [unused, targets] : classes) {
      std::sort(targets.begin(), targets.end());
      targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    }
    return classes;
  }

  std::size_t servers_of(SituationId situation) const {
    const std::vector<BuchiState>& automaton_states = situations_[situation].second;
    budget_.spend(transitions_.size() * automaton_states.size());
    std::size_t servers = 0;
    for (const StateId s : transitions_.ids()) {
      const auto fails = [&](BuchiState q) -> bool { return fails_[pair_of(s, q)]; };
      if (std::none_of(automaton_states.begin(), automaton_states.end(), fails)) ++servers;
    }
    return servers;
  }

  /// One situation for each state of the machine; those with the fewest servers come first.
  std::vector<SituationId> most_telling() const {
    std::vector<std::pair<std::size_t, SituationId>> ranking;
    for (const SituationId id : situations_.ids()) ranking.emplace_back(servers_of(id), id);
    std::sort(ranking.begin(), ranking.end());
    std::vector<SituationId> chosen;
    IdVector<StateId, bool> is_covered(transitions_.size(), false);
    for (const auto& [servers, id] : ranking) {
      const StateId state = situations_[id].first;
      if (!is_covered[state]) chosen.push_back(id);
      is_covered[state] = true;
    }
    return chosen;
  }

  std::size_t add_history(SituationId situation, HistoryTree& tree, std::vector<Letter>& letters) {
    std::vector<SituationId> missing;
    for (SituationId id = situation; id.index() != 0 && history_of_[id] == 0;) {
      missing.push_back(id);
      id = origins_[id].parent;
    }
    for (; !missing.empty(); missing.pop_back()) {
      const Origin& origin = origins_[missing.back()];
      tree.extensions.push_back({history_of_[origin.parent], letter_in(origin.inputs, letters)});
      history_of_[missing.back()] = tree.extensions.size();
    }
    return history_of_[situation];
  }

  static std::size_t letter_in(Bdd inputs, std::vector<Letter>& letters) {
    for (std::size_t position = 0; position < letters.size(); ++position) {
      if (evaluate(inputs, letters[position]).is_true()) return position;
    }
    letters.push_back(pick_letter(inputs));
    return letters.size() - 1;
  }

  BddManager& bdds_;
  VariableSet outputs_;
  CoBuchiAutomaton united_;
  const Budget& budget_;
  IdVector<StateId, std::vector<Transition>> transitions_;

  IdVector<Vertex, bool> fails_;
  Numbering<SituationId, Situation> situations_;
  IdVector<SituationId, Origin> origins_;
  IdVector<SituationId, std::size_t> history_of_;
};

}  // namespace

HistoryTree telling_histories(const Machine& machine, const std::vector<BuchiAutomaton>& automata,
                              std::vector<Letter>& letters, const Budget& budget) {
  if (automata.empty()) return {};
  return HistoryChooser(machine, automata, budget).choose(letters);
}

}  // namespace minsynth
