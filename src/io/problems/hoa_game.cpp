/// Parity games in SYNTCOMP's extended HOA: a deterministic automaton with `controllable-AP`.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "io/machines/hoa_file.h"
#include "io/problems/games.h"
#include "tuned/circuit/wire_functions.h"

namespace minsynth {
namespace {

/// Reads an acceptance formula as a parity condition.
///
/// A parity condition has a most important set: if that is seen infinitely often, the formula is
/// true, or false, whatever else is seen. That set gets the least colour of that parity. Supposing
/// it is not seen leaves a parity condition on the other sets, and in the end a constant, which
/// judges the edges without a mark. This covers every spelling, and Büchi, Rabin 1 and so on.
class AcceptanceColours {
 public:
  AcceptanceColours(const Source& source, const HoaFile& file, const Budget& budget)
      : colour_of_(file.conditions.source_count()) {
    std::vector<SignalId> open;
    for (const std::size_t set :
         SourceWalk(file.conditions, budget).new_sources_of(file.acceptance)) {
      open.emplace_back(set);
    }
    BddManager bdds(colour_of_.size(), open, budget);
    WireFunctions functions(file.conditions);
    functions.restart(bdds, [&](std::size_t set) { return bdds.literal(SignalId(set)); });
    Bdd rest = functions(file.acceptance);
    while (!rest.is_terminal()) {
      const auto if_seen = [&](SignalId set) { return restrict_to(rest, bdds.literal(set)); };
      const auto decisive = std::find_if(open.begin(), open.end(),
                                         [&](SignalId set) { return if_seen(set).is_terminal(); });
      if (decisive == open.end()) {
        source.fail(file.acceptance_offset, "this acceptance condition is not a parity condition");
      }
      colour_of_[decisive->index()] = next_colour(if_seen(*decisive).is_true());
      if (decisive->index() % 2 == 1) complemented_.push_back(decisive->index() / 2);
      rest = restrict_to(rest, bdds.literal(*decisive, false));
      open.erase(decisive);
    }
    next_colour(rest.is_true());
  }

  Colour of(const std::vector<std::uint32_t>& sets) const {
    Colour least = last_;
    for (const std::size_t set : sets) least = std::min(least, colour_of_[2 * set]);
    for (const std::size_t set : complemented_) {
      if (std::binary_search(sets.begin(), sets.end(), set)) continue;
      return std::min(least, colour_of_[2 * set + 1]);
    }
    return least;
  }

 private:
  Colour next_colour(bool even) {
    if (is_even(last_) != even) last_ = Colour(last_.index() + 1);
    return last_;
  }

  /// By source of the conditions. One that does not matter has the invalid colour, the greatest.
  std::vector<Colour> colour_of_;
  /// The sets whose complements matter, most important first.
  std::vector<std::uint32_t> complemented_;
  Colour last_{0};
};

class HoaAutomaton : public ParityAutomaton {
 public:
  HoaAutomaton(const Source& source, const HoaFile& file, const IdVector<HoaMarks, Colour>& colours,
               std::vector<SignalId> order, const Signals& signals, const Budget& budget)
      : bdds_(std::make_shared<BddManager>(signals.size(), inputs_first(std::move(order), signals),
                                           budget)) {
    WireFunctions functions(file.labels);
    functions.restart(*bdds_, [&](std::size_t port) { return bdds_->literal(SignalId(port)); });
    for (const auto& edges : file.edges) {
      Bdd successors = bdds_->constant(false);
      Bdd covered = bdds_->constant(false);
      for (const HoaEdge& edge : edges) {
        budget.spend(4);
        const Bdd label = functions(edge.label);
        const Bdd leaf = leaf_for(*bdds_, {ParityState(edge.target.index()), colours[edge.marks]});
        if (intersects(label, covered) && ite(label & covered, leaf, successors) != successors) {
          source.fail(
              edge.offset,
              "a game must be deterministic, but this edge shares a letter with an earlier one");
        }
        successors = ite(label, leaf, successors);
        covered |= label;
      }
      successors_.add(successors);
    }
    for (const auto& [letters, offset] : file.environment_moves) {
      if (!functions(letters).is_true()) lacks_move_ = offset;
    }
  }

  Bdd successors(ParityState state) override { return successors_[state]; }
  std::size_t size() const override { return successors_.size(); }
  const std::shared_ptr<BddManager>& bdds() const { return bdds_; }
  /// Where a state of the environment has no edge for some input.
  std::optional<std::size_t> lacks_move() const { return lacks_move_; }

 private:
  /// The inputs that no label mentions are on top as well, since a later use would put them last.
  static std::vector<SignalId> inputs_first(std::vector<SignalId> order, const Signals& signals) {
    order.insert(order.end(), signals.inputs().begin(), signals.inputs().end());
    std::stable_partition(order.begin(), order.end(),
                          [&](SignalId signal) { return !signals.is_output(signal); });
    return order;
  }

  std::shared_ptr<BddManager> bdds_;
  std::optional<std::size_t> lacks_move_;
  IdVector<ParityState, Bdd> successors_;
};

}  // namespace

bool looks_like_hoa(const Source& source) {
  return is_hoa_at(source, 0);
}

HoaGame read_hoa_game(const Source& source, const Budget& budget, std::size_t offset,
                      std::optional<Semantics> semantics) {
  const HoaFile file = read_hoa_file(source, offset, budget);
  if (file.semantics && semantics && file.semantics != semantics) {
    source.fail(file.header_offset, "the owner of the start state contradicts the given semantics");
  }
  const Semantics turns = file.semantics.value_or(semantics.value_or(Semantics::mealy));
  if (!file.propositions.empty() && !file.propositions.front().direction) {
    source.fail(file.header_offset,
                "a game needs 'controllable-AP:' to say which propositions the system sets");
  }
  const PortBinding binding = bind_ports(source, file.propositions, std::nullopt);
  const AcceptanceColours acceptance(source, file, budget);
  IdVector<HoaMarks, Colour> colours;
  for (const HoaMarks marks : file.marks.ids()) colours.add(acceptance.of(file.marks[marks]));

  const Signals first_as_inputs =
      turns == Semantics::mealy ? binding.signals : binding.signals.dual();
  auto automaton = in_better_order(
      label_order(file, binding.ports, budget), source.text().size() / 4, budget,
      [&](const std::vector<SignalId>& order, const Budget& share) {
        return std::make_unique<HoaAutomaton>(source, file, colours, order, first_as_inputs, share);
      });
  HoaGame game{binding.signals, turns, automaton->bdds(), nullptr, {}, file.next_offset};
  game.bdds->set_budget(budget);
  if (const auto place = automaton->lacks_move()) {
    game.warnings.push_back(source.message(
        *place,
        "warning: the environment has no edge for some input here, so the system loses on "
        "that input; if it cannot occur, lead it to a state where the system wins"));
  }
  if (file.owners_are_swapped) {
    game.warnings.push_back(source.message(
        file.header_offset,
        "warning: by 'spot-state-player' each player sets the other's signals; the game is read by "
        "'controllable-AP', so correct one of the two"));
  }
  game.automaton = std::move(automaton);
  return game;
}

}  // namespace minsynth
