/// Writes the solver's reasoning as a DRAT or LRAT proof.
///
/// Every clause that the solver derives follows by *reverse unit propagation*: make its literals
/// false, and propagation runs into a conflict. DRAT lists just these clauses. LRAT adds to each
/// the clauses that become unit, in order, and the one that conflicts, so that a checker needs no
/// search. The techniques do not collect these hints themselves: they say in which of three ways
/// a clause follows, and the hints are worked out here. Without a stream, each call does nothing.
///
/// Wetzler, Heule and Hunt, "DRAT-trim", 2014; Cruz-Filipe, Heule, Hunt, Kaufmann and
/// Schneider-Kamp, "Efficient Certified RAT Verification", 2017.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "tuned/sat/clause_arena.h"
#include "tuned/sat/cnf.h"
#include "tuned/sat/solver.h"
#include "tuned/sat/trail.h"

namespace minsynth {

class ProofWriter {
 public:
  ProofWriter(const SatOptions& options, ClauseArena& clauses, const Trail& trail)
      : out_(options.proof),
        with_hints_(out_ != nullptr && options.proof_format == ProofFormat::lrat),
        clauses_(clauses),
        trail_(trail) {}

  bool wanted() const { return out_ != nullptr; }

  /// Several writers can make one LRAT proof. Each takes the ids that leave its own remainder, and
  /// forgets no others. Its next steps may cite the `given` clauses, and the steps up to `last_id`.
  void join_team(std::size_t member, std::size_t team_size, std::size_t given, ProofId last_id) {
    member_ = static_cast<ProofId>(member);
    team_size_ = static_cast<ProofId>(team_size);
    last_given_id_ = static_cast<ProofId>(given);
    last_id_ = std::max(last_id_, last_id);
  }
  ProofId last_id() const { return last_id_; }

  void add_variable() {
    if (!with_hints_) return;
    unit_ids_.add();
    is_reached_.add();
  }

  /// Reserves the next id for a given clause.
  void note_given_clause() {
    if (!with_hints_) return;
    if (has_steps_) throw SelfCheckFailed("a clause was added after its LRAT proof had begun");
    next_id();
  }

  /// Remembers the unit clause that made `literal` true at the root.
  void note_unit(Literal literal, ProofId id) {
    if (with_hints_) unit_ids_[literal.variable()] = id;
  }

  /// `clause` follows from `conflict` by resolving away, with their reasons on the trail, all
  /// literals that are not in `clause`.
  /// Walks from the conflict back through the reasons and stops at the clause's own variables.
  /// In the order of the trail, each reason met on the way is unit when its turn comes.
  ProofId by_propagation(LiteralSpan clause, ClauseRef conflict) {
    if (!with_hints_) return write_step(clause);
    reach(clause);
    const std::size_t own = reached_.size();
    reach(clauses_[conflict].literals());
    for (std::size_t next = own; next < reached_.size(); ++next) {
      const Trail::Origin& origin = trail_.origin(reached_[next]);
      if (origin.level > 0) reach(clauses_[origin.reason].literals());
    }
    std::sort(reached_.begin() + static_cast<std::ptrdiff_t>(own), reached_.end(),
              [&](Literal a, Literal b) {
                return trail_.origin(a).position < trail_.origin(b).position;
              });
    for (std::size_t next = own; next < reached_.size(); ++next) {
      const Trail::Origin& origin = trail_.origin(reached_[next]);
      hints_.push_back(origin.level > 0 ? clauses_[origin.reason].id()
                                        : unit_ids_[reached_[next].variable()]);
    }
    hints_.push_back(clauses_[conflict].id());
    clear_reached();
    return write_step(clause);
  }

  /// `clause` is the resolvent of the other two.
  ProofId by_resolution(LiteralSpan clause, ProofId first, ProofId second) {
    if (with_hints_) hints_ = {first, second};
    return write_step(clause);
  }

  /// The same clause under a new id.
  ProofId by_copy(LiteralSpan clause, ProofId original) {
    if (with_hints_) hints_ = {original};
    return write_step(clause);
  }

  /// `clause` has the literal `forced`, which its other literals force on the trail.
  ProofId by_trail(LiteralSpan clause, Literal forced) {
    const Trail::Origin& origin = trail_.origin(forced);
    if (origin.level > 0) return by_propagation(clause, origin.reason);
    return by_copy(clause, with_hints_ ? unit_ids_[forced.variable()] : 0);
  }

  /// `clause` is `longer` without repetitions and without the literals false at the root.
  ProofId by_root_values(LiteralSpan clause, LiteralSpan longer, ProofId longer_id) {
    if (!with_hints_) return write_step(clause);
    reach(longer);
    for (const Literal literal : reached_) {
      if (trail_.is_false(literal)) hints_.push_back(unit_ids_[literal.variable()]);
    }
    hints_.push_back(longer_id);
    clear_reached();
    return write_step(clause);
  }

  /// DRAT: `d literals 0`. LRAT: `latest-id d id 0`.
  void forget(Clause clause) {
    if (!wanted()) return;
    if (team_size_ > 1 && (clause.id() <= last_given_id_ || clause.id() % team_size_ != member_))
      return;
    if (with_hints_) write_number(last_id_);
    buffer_ += "d ";
    if (with_hints_) {
      write_number(clause.id());
    } else {
      write_literals(clause.literals());
    }
    end_line();
  }

  void flush() {
    if (!wanted()) return;
    out_->write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  void reach(LiteralSpan literals) {
    for (const Literal literal : literals) {
      if (is_reached_[literal.variable()]) continue;
      is_reached_[literal.variable()] = true;
      reached_.push_back(literal);
    }
  }

  void clear_reached() {
    for (const Literal literal : reached_) is_reached_[literal.variable()] = false;
    reached_.clear();
  }

  ProofId next_id() {
    if (last_id_ > INT32_MAX - team_size_) throw TooLarge("the proof outgrew 2^31 steps");
    ++last_id_;
    return last_id_ += (team_size_ + member_ - last_id_ % team_size_) % team_size_;
  }

  /// DRAT: `literals 0`. LRAT: `id literals 0 hints 0`.
  ProofId write_step(LiteralSpan clause) {
    if (!wanted()) return 0;
    has_steps_ = true;
    if (with_hints_) write_number(next_id());
    write_literals(clause);
    if (with_hints_) {
      write_number(0);
      for (const ProofId hint : hints_) write_number(hint);
      hints_.clear();
    }
    end_line();
    return last_id_;
  }

  void write_number(ProofId id) { append_dimacs_number(buffer_, static_cast<std::int32_t>(id)); }

  void write_literals(LiteralSpan literals) {
    for (const Literal literal : literals) append_dimacs_number(buffer_, literal.dimacs());
  }

  void end_line() {
    constexpr std::size_t full_buffer = 65536;
    buffer_ += "0\n";
    if (buffer_.size() >= full_buffer) flush();
  }

  std::ostream* out_;
  bool with_hints_;
  ClauseArena& clauses_;
  const Trail& trail_;
  ProofId last_id_ = 0;
  bool has_steps_ = false;
  ProofId member_ = 0;
  ProofId team_size_ = 1;
  ProofId last_given_id_ = 0;
  IdVector<SatVariable, ProofId> unit_ids_;

  std::vector<ProofId> hints_;
  std::vector<Literal> reached_;
  IdVector<SatVariable, bool> is_reached_;
  std::string buffer_;
};

}  // namespace minsynth
