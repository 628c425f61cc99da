/// The content of a HOA file (Babiak et al. 2015), before it is taken as a machine or as a game.
///
/// Labels are kept as gates, since a good BDD order is only known once all of them have been seen.
/// State labels, implicit labels and marks on states are moved to the edges.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "io/machines/ports.h"
#include "spec/source.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// The most acceptance sets that a file may declare.
constexpr std::size_t max_acceptance_sets = 5000;

using HoaState = Id<struct HoaStateTag>;
using HoaMarks = Id<struct HoaMarksTag>;

struct HoaEdge {
  Wire label;
  HoaState target;
  HoaMarks marks;
  std::uint32_t offset = 0;
};

struct HoaFile {
  /// Without `controllable-AP` they have no direction.
  std::vector<Port> propositions;
  /// Source number i is proposition i.
  Aig labels;
  /// The start has exchanged its number with state 0. If the file gives each player's move an edge
  /// of its own, as ltlsynt can, the two are joined and the states between them are gone.
  IdVector<HoaState, std::vector<HoaEdge>> edges;
  /// Sorted lists of acceptance sets.
  Numbering<HoaMarks, std::vector<std::uint32_t>> marks;

  /// Source 2k is Inf(k), and source 2k + 1 is Inf(!k).
  Aig conditions;
  Wire acceptance;

  /// For a file with an edge for each player's move: Moore if the system has the start. And for
  /// each of the environment's states, the letters that have an edge, and its place.
  std::optional<Semantics> semantics;
  std::vector<std::pair<Wire, std::size_t>> environment_moves;
  /// Whether the labels showed that the file has the players the wrong way round.
  bool owners_are_swapped = false;

  std::size_t header_offset = 0;
  /// Where the text goes on after `--END--`.
  std::size_t next_offset = 0;
  std::size_t acceptance_offset = 0;

  /// Exchanges the numbers of `start` and state 0.
  void move_to_front(HoaState start);
};

/// Whether the first token from `offset` on is `HOA:`.
bool is_hoa_at(const Source& source, std::size_t offset);

HoaFile read_hoa_file(const Source& source, std::size_t offset, const Budget& budget);

/// The signals that the labels mention, in an order for their BDDs.
std::vector<SignalId> label_order(const HoaFile& file, const std::vector<SignalId>& ports,
                                  const Budget& budget);

}  // namespace minsynth
