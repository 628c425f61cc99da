/// The solver's clauses, back to back in one array.
///
/// Propagation spends most of its time waiting for memory. With a clause's header and literals
/// side by side, a visit costs one cache miss instead of two, and a reference takes 32 bits.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/sat/literal.h"
#include "core/support/error.h"

namespace minsynth {

/// Where a clause starts in the arena.
using ClauseRef = Id<struct ClauseRefTag>;
/// What a clause is called in an LRAT proof.
using ProofId = std::uint32_t;

/// The LBD (literal block distance) of a learnt clause is the number of decision levels among its
/// literals, here less one (Audemard and Simon, 2009). Clauses of low LBD tend to be used again and
/// again. A learnt clause has at least 1. A clause that must be kept has 0, and so counts as low.
constexpr std::uint32_t core_lbd = 2;
constexpr std::uint32_t useful_lbd = 6;

/// A watch keeps one bit of a reference for itself.
constexpr std::size_t max_arena_cells = std::size_t{1} << 31U;
constexpr std::uint32_t first_unwatched = 2;

/// A view of a clause of two or more literals. Adding a clause to the arena ends all views.
class Clause {
 public:
  enum Flag : std::uint32_t {
    learnt = 1,    ///< implied by the other clauses, so it may be forgotten
    garbage = 2,   ///< waiting to be collected
    used = 4,      ///< took part in a conflict since the last round of forgetting
    was_used = 8,  ///< the same for the round before
  };
  /// The header is kept in cells of the same type as the literals, which saves all casts.
  enum Field : std::uint8_t { id_field, status_field, cursor_field, size_field, header_size };

  explicit Clause(Literal* cells) : cells_(cells) {}

  std::uint32_t size() const { return get(size_field); }
  Literal* begin() const { return cells_ + header_size; }
  Literal* end() const { return begin() + size(); }
  Literal& operator[](std::size_t position) const { return begin()[position]; }
  LiteralSpan literals() const { return {begin(), size()}; }
  ProofId id() const { return get(id_field); }

  bool is(Flag flag) const { return (get(status_field) & flag) != 0; }
  void set(Flag flag, bool value = true) const {
    put(status_field, (get(status_field) & ~flag) | (value ? flag : 0U));
  }
  std::uint32_t lbd() const { return get(status_field) / lbd_unit; }
  void set_lbd(std::uint32_t lbd) const {
    put(status_field, get(status_field) % lbd_unit + lbd * lbd_unit);
  }
  /// Where the last search for a literal to watch ended. While garbage is collected, it holds the
  /// clause's destination instead.
  std::uint32_t cursor() const { return get(cursor_field); }
  void set_cursor(std::uint32_t cursor) const { put(cursor_field, cursor); }

 private:
  static constexpr std::uint32_t lbd_unit = 16;

  std::uint32_t get(Field field) const { return cells_[field].index(); }
  void put(Field field, std::uint32_t value) const { cells_[field] = Literal(value); }

  Literal* cells_;
};

class ClauseArena {
 public:
  ClauseRef add(LiteralSpan literals, ProofId id) {
    if (cells_.size() + Clause::header_size + literals.size() >= max_arena_cells) {
      throw TooLarge("the SAT solver's clauses outgrew 8 GiB");
    }
    const ClauseRef ref(cells_.size());
    cells_.insert(cells_.end(),
                  {Literal(id), Literal(0), Literal(first_unwatched), Literal(literals.size())});
    cells_.insert(cells_.end(), literals.begin(), literals.end());
    return ref;
  }

  Clause operator[](ClauseRef ref) { return Clause(&cells_[ref.index()]); }
  std::size_t cell_count() const { return cells_.size(); }

  /// Calls `visit(ref, clause)` for each clause that exists now and is not garbage in its turn.
  template <class Visitor>
  void for_each(Visitor visit) {
    for (ClauseRef ref(0), end(cells_.size()); ref != end; ref = after(ref)) {
      if (!(*this)[ref].is(Clause::garbage)) visit(ref, (*this)[ref]);
    }
  }

  void discard(ClauseRef ref) {
    (*this)[ref].set(Clause::garbage);
    first_garbage_ = std::min(first_garbage_, ref);
  }

  bool has_garbage() const { return first_garbage_.valid(); }

  /// Garbage is collected in three steps, without a second arena: `plan_moves`, then replace each
  /// reference by its `destination`, which is invalid for garbage, then `move_clauses`.
  void plan_moves() {
    std::uint32_t free = first_garbage_.index();
    for (ClauseRef ref = first_garbage_; ref.index() < cells_.size(); ref = after(ref)) {
      const Clause clause = (*this)[ref];
      clause.set_cursor(clause.is(Clause::garbage) ? ClauseRef().index() : free);
      if (!clause.is(Clause::garbage)) free += Clause::header_size + clause.size();
    }
  }

  ClauseRef destination(ClauseRef ref) {
    return ref < first_garbage_ ? ref : ClauseRef((*this)[ref].cursor());
  }

  void move_clauses() {
    Literal* const cells = cells_.data();
    Literal* free = cells + first_garbage_.index();
    for (ClauseRef ref = first_garbage_, next; ref.index() < cells_.size(); ref = next) {
      next = after(ref);
      if ((*this)[ref].is(Clause::garbage)) continue;
      (*this)[ref].set_cursor(first_unwatched);
      free = std::copy(cells + ref.index(), cells + next.index(), free);
    }
    cells_.resize(static_cast<std::size_t>(free - cells));
    first_garbage_ = ClauseRef();
  }

 private:
  ClauseRef after(ClauseRef ref) {
    return ClauseRef(ref.index() + Clause::header_size + (*this)[ref].size());
  }

  std::vector<Literal> cells_;
  ClauseRef first_garbage_;
};

}  // namespace minsynth
