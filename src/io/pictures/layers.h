/// The skeleton of a layered drawing, and the three steps that give it a shape.
///
/// Vertices lie in the even layers. An edge becomes a *block* of dummy nodes, one in each layer
/// between its ends, and one of those, in an odd layer, reserves the room for its label. A block
/// stays straight, so a single order of all blocks fixes the order within every layer, and a single
/// number says where a block is. A vertex is a block that fills one layer.
#pragma once

#include <cstddef>
#include <vector>

#include "io/pictures/drawing.h"

namespace minsynth {

using BlockId = Id<struct BlockTag>;

/// How far something reaches to either side of its block's line.
struct Reach {
  int before = 0;
  int after = 0;
};

struct Block {
  std::size_t first_layer = 0;
  std::size_t last_layer = 0;
  /// The blocks that it is linked to, in the layer before its first and that after its last.
  std::vector<BlockId> previous{};
  std::vector<BlockId> next{};
  /// The layer of the vertex or the label. In the others, the block is a mere line.
  std::size_t wide_layer = 0;
  Reach reach{};

  /// An edge between neighbouring ranks that has no label.
  bool is_point() const { return first_layer == last_layer && reach.before + reach.after == 0; }
};

struct Layers {
  /// First the vertices, under their own numbers.
  IdVector<BlockId, Block> blocks;
  /// The block of each edge of the drawing; invalid for a self-loop.
  std::vector<BlockId> block_of_edge;
  std::size_t count = 0;
};

/// Breaks the cycles and ranks the vertices. All reaches are left at zero.
Layers layers_of(const Drawing& drawing, const Budget& budget);

/// An order of the blocks in which few links cross.
std::vector<BlockId> untangled_order(const Layers& layers, const Budget& budget);

/// For each block, a position across the layers that keeps `order` and lets nothing overlap.
IdVector<BlockId, int> positions_across(const Layers& layers, const std::vector<BlockId>& order,
                                        const Budget& budget);

}  // namespace minsynth
