/// Adding and removing clauses, with their watches and their lines in the proof; then propagation.
#include "tuned/sat/core.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace minsynth {

void SatCore::add_variable() {
  trail.add_variable();
  proof.add_variable();
  notes.add();
  watches_.resize(2 * notes.size());
  in_clause_.resize(2 * notes.size());
}

ClauseRef SatCore::add(LiteralSpan literals, ProofId id, std::uint32_t lbd) {
  if (literals.empty()) refuted_ = true;
  if (literals.size() == 1) add_unit(literals[0], id);
  if (literals.size() < 2) return {};

  const ClauseRef ref = clauses.add(literals, id);
  const bool binary = literals.size() == 2;
  watches_[literals[0]].emplace_back(ref, binary, literals[1]);
  watches_[literals[1]].emplace_back(ref, binary, literals[0]);
  clauses[ref].set_lbd(lbd);
  clauses[ref].set(Clause::learnt, lbd > 0);
  clauses[ref].set(Clause::used);
  if (lbd <= useful_lbd) {
    for (const Literal literal : literals) notes[literal.variable()].gained_clause = true;
  }
  return ref;
}

void SatCore::add_unit(Literal literal, ProofId id) {
  if (trail.is_false(literal)) {
    proof.by_root_values({}, {&literal, 1}, id);
    refuted_ = true;
  } else if (!trail.is_true(literal)) {
    trail.assign(literal, ClauseRef());
    proof.note_unit(literal, id);
  }
}

ClauseRef SatCore::add_simplified(LiteralSpan literals, ProofId id, std::uint32_t lbd) {
  simplified_.clear();
  bool satisfied = false;
  for (const Literal literal : literals) {
    satisfied = satisfied || trail.is_true(literal) || in_clause_[~literal];
    if (trail.is_false(literal) || in_clause_[literal]) continue;
    in_clause_[literal] = true;
    simplified_.push_back(literal);
  }
  for (const Literal literal : simplified_) in_clause_[literal] = false;
  if (satisfied) return {};
  // Even a given empty clause is derived, since a proof has to end with one.
  if (simplified_.size() < literals.size() || literals.empty()) {
    id = proof.by_root_values(simplified_, literals, id);
  }
  return add(simplified_, id, lbd);
}

ClauseRef SatCore::replace(ClauseRef ref, LiteralSpan shorter, ProofId id) {
  const auto highest_lbd = static_cast<std::uint32_t>(shorter.size() - 1);
  const ClauseRef replacement = add(shorter, id, std::min(clauses[ref].lbd(), highest_lbd));
  discard(ref);
  return replacement;
}

ClauseRef SatCore::simplify(ClauseRef ref) {
  const Clause clause = clauses[ref];
  const auto assigned = [&](Literal literal) { return trail.is_assigned(literal); };
  if (std::none_of(clause.begin(), clause.end(), assigned)) return ref;
  const ClauseRef replacement = add_simplified(clause.literals(), clause.id(), clause.lbd());
  discard(ref);
  return replacement;
}

void SatCore::discard(ClauseRef ref) {
  if (!refuted_) proof.forget(clauses[ref]);
  set_aside(ref);
}

void SatCore::set_aside(ClauseRef ref) {
  clauses.discard(ref);
  if (clauses[ref].is(Clause::learnt)) return;
  for (const Literal literal : clauses[ref]) notes[literal.variable()].lost_clause = true;
}

void SatCore::collect_garbage() {
  if (!clauses.has_garbage()) return;
  clauses.plan_moves();
  for (std::vector<ClauseWatch>& watches : watches_) update_watches(watches);
  for (const Literal literal : trail.above(0)) {
    const ClauseRef reason = trail.origin(literal).reason;
    if (reason.valid()) trail.set_reason(literal, clauses.destination(reason));
  }
  clauses.move_clauses();
}

/// Binary clauses go to the front on this occasion: they are the cheapest and best reasons.
void SatCore::update_watches(std::vector<ClauseWatch>& watches) {
  work += 1 + watches.size() / 8;
  long_watches_.clear();
  auto kept = watches.begin();
  for (const ClauseWatch watch : watches) {
    const ClauseRef moved = clauses.destination(watch.clause());
    if (!moved.valid()) continue;
    if (watch.binary()) {
      *kept++ = ClauseWatch(moved, true, watch.blocker());
    } else {
      long_watches_.emplace_back(moved, false, watch.blocker());
    }
  }
  watches.erase(std::copy(long_watches_.begin(), long_watches_.end(), kept), watches.end());
}

/// The solver spends most of its time here.
ClauseRef SatCore::propagate() {
  ClauseRef conflict;
  while (!conflict.valid() && !trail.all_propagated()) {
    conflict = visit_watches(~trail.next_to_propagate());
  }
  if (trail.level() == 0) prove_root_literals(conflict);
  return conflict;
}

/// Each clause that watches `falsified` is satisfied, or finds another literal to watch and leaves
/// the list, or else forces its other watched literal, which is a conflict if that is false too.
inline ClauseRef SatCore::visit_watches(Literal falsified) {
  std::vector<ClauseWatch>& watches = watches_[falsified];
  const auto end = watches.end();
  auto next = watches.begin();
  auto kept = next;
  ClauseRef conflict;
  Work visits = 1 + watches.size() / 8;
  while (next != end) {
    const ClauseWatch watch = *kept++ = *next++;
    Literal other = watch.blocker();
    if (trail.is_true(other)) continue;
    if (!watch.binary()) {
      ++visits;
      const Clause clause = clauses[watch.clause()];
      // Either watch may be `falsified`; xor finds the other without an unpredictable branch.
      other = Literal(clause[0].index() ^ clause[1].index() ^ falsified.index());
      if (trail.is_true(other)) {
        kept[-1] = ClauseWatch(watch.clause(), false, other);
        continue;
      }
      if (Literal* const found = find_new_watch(clause)) {
        const Literal replacement = *found;
        if (trail.is_true(replacement)) {
          kept[-1] = ClauseWatch(watch.clause(), false, replacement);
          continue;
        }
        clause[0] = other;
        clause[1] = replacement;
        *found = falsified;
        watches_[replacement].emplace_back(watch.clause(), false, other);
        --kept;
        continue;
      }
    }
    if (trail.is_false(other)) {
      conflict = watch.clause();
      break;
    }
    trail.assign(other, watch.clause());
  }
  watches.erase(kept, next);
  work += visits;
  return conflict;
}

/// An unwatched literal that is not false, or null. Going round from where the last search ended
/// avoids passing the same false literals again and again (Gent, 2013).
inline Literal* SatCore::find_new_watch(Clause clause) const {
  const std::uint32_t size = clause.size();
  const std::uint32_t start = clause.cursor();
  std::uint32_t position = start;
  while (position < size && trail.is_false(clause[position])) ++position;
  if (position == size) {
    position = 2;
    while (position < start && trail.is_false(clause[position])) ++position;
    if (position == start) return nullptr;
  }
  clause.set_cursor(position);
  return &clause[position];
}

/// Each literal forced at the root becomes a unit clause of the proof, so that its reason can go.
void SatCore::prove_root_literals(ClauseRef conflict) {
  for (; proved_root_literals_ < trail.size(); ++proved_root_literals_) {
    const Literal literal = trail[proved_root_literals_];
    const ClauseRef reason = trail.origin(literal).reason;
    if (reason.valid()) proof.note_unit(literal, proof.by_propagation({&literal, 1}, reason));
  }
  if (conflict.valid()) add({}, proof.by_propagation({}, conflict));
}

}  // namespace minsynth
