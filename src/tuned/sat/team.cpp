#include "tuned/sat/team.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "platform/shares.h"
#include "platform/threads.h"

namespace minsynth {
namespace {

SatOptions writing_to(std::ostream& proof, SatOptions options) {
  if (options.proof != nullptr) options.proof = &proof;
  return options;
}

/// Nothing if `share` is used up first.
std::optional<bool> answer_within(const Share& share, TunedSolver& solver, const SatCube& cube) {
  try {
    return solver.solve(cube, share);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

/// Adds a literal of `variable` to `cube`, and returns the other half.
SatCube split_off(SatCube& cube, SatVariable variable) {
  SatCube other = cube;
  cube.push_back(Literal::of(variable, false));
  other.push_back(~cube.back());
  return other;
}

}  // namespace

SolverTeam::Member::Member(SatOptions options) : solver(writing_to(proof, options)) {
  proof.exceptions(std::ios::badbit);
}

SolverTeam::SolverTeam(const SatOptions& options)
    : proof_(options.proof), work_per_round_(options.work_per_round) {
  assert_that(proof_ == nullptr || options.proof_format == ProofFormat::lrat,
              "the steps of a team have ids");
  while (members_.size() < options.jobs) members_.emplace_back(options);
}

void SolverTeam::receive(LiteralSpan clause) {
  TunedSolver& first = members_.front().solver;
  while (first.variable_count() < variable_count()) first.new_variable();
  first.add_clause(clause);
  unsent_.add_clause(clause);
  ++clause_count_;
  question_.reset();
}

bool SolverTeam::solve(const std::vector<Literal>& assumptions, const Budget& budget) {
  if (question_ != assumptions) start_on(assumptions);
  for (;;) {
    budget.spend(std::exchange(unpaid_, 0));
    budget.check();
    hand_out_cubes();
    play_round(budget);
    for (finder_ = 0; finder_ < members_.size(); ++finder_) {
      const Member& member = members_[finder_];
      const bool ends = member.answer == true || member.solver.is_refuted() ||
                        (member.answer == false && member.cube == question_);
      if (!ends) continue;
      question_.reset();
      return member.answer == true;
    }
    for (std::size_t index = 0; index < members_.size(); ++index) {
      Member& member = members_[index];
      if (!member.answer) continue;
      continue_proof(index);
      pass_on(member.solver.refutation(), nullptr);
      member.cube.reset();
    }
    merge_proofs();
    is_hard_ = true;
  }
}

void SolverTeam::start_on(const std::vector<Literal>& assumptions) {
  for (Member& member : members_) member.cube.reset();
  TunedSolver& first = members_.front().solver;
  while (first.variable_count() < variable_count()) first.new_variable();
  question_ = members_.front().cube = assumptions;
  is_hard_ = false;
  split_.clear();
}

/// A cube that was split comes back once its halves are refuted, and then takes no work.
void SolverTeam::hand_out_cubes() {
  const auto is_busy = [](const Member& member) { return member.cube.has_value(); };
  if (std::none_of(members_.begin(), members_.end(), is_busy)) {
    members_.front().cube = std::move(split_.back());
    split_.pop_back();
    return;
  }
  if (!is_hard_) return;
  std::vector<Member*> idle;
  std::vector<Member*> busy;
  for (Member& member : members_) (member.cube ? busy : idle).push_back(&member);
  std::stable_sort(busy.begin(), busy.end(),
                   [](Member* a, Member* b) { return a->cube->size() < b->cube->size(); });
  for (auto donor = busy.begin(); donor != busy.end() && !idle.empty(); ++donor) {
    const SatVariable variable = (*donor)->solver.variable_to_split_on();
    if (!variable.valid()) continue;
    split_.push_back(*(*donor)->cube);
    idle.back()->cube = split_off(*(*donor)->cube, variable);
    idle.pop_back();
  }
}

void SolverTeam::play_round(const Budget& budget) {
  const auto is_helping = [](const Member& member) { return member.cube.has_value(); };
  if (std::any_of(members_.begin() + 1, members_.end(), is_helping)) {
    // A limit must not leave the members with different clauses.
    for (auto member = members_.begin() + 1; member != members_.end(); ++member)
      unsent_.copy_to(member->solver, Budget());
    unsent_.remove_clauses();
  }
  std::vector<std::function<void()>> turns;
  for (std::size_t index = 0; index < members_.size(); ++index) {
    Member& member = members_[index];
    member.answer.reset();
    member.work = 0;
    if (!member.cube) continue;
    continue_proof(index);
    turns.emplace_back([this, &member, share = Share::apart_from(budget)] {
      share.leave(work_per_round_);
      member.answer = answer_within(share, member.solver, *member.cube);
      member.work = share.spent();
    });
  }
  run_together(std::move(turns));
  merge_proofs();
  Work most = 0;
  for (Member& member : members_) {
    most = std::max(most, member.work);
    for (const SharedClause& clause : member.solver.take_news()) {
      if (is_hard_ || clause.lbd <= core_lbd) pass_on(clause, &member);
    }
  }
  unpaid_ += most;
}

void SolverTeam::pass_on(const SharedClause& clause, const Member* author) {
  for (Member& member : members_) {
    if (&member != author) member.solver.hear(clause);
  }
}

void SolverTeam::continue_proof(std::size_t member) {
  members_[member].solver.proof().join_team(member, members_.size(), clause_count_, last_id_);
}

/// Each line starts with an id, and the ids of a proof must rise. The first empty clause ends it.
void SolverTeam::merge_proofs() {
  if (proof_ == nullptr) return;
  std::vector<std::string> texts;
  ProofId end = UINT32_MAX;
  for (Member& member : members_) {
    member.solver.proof().flush();
    last_id_ = std::max(last_id_, member.solver.proof().last_id());
    if (member.solver.is_refuted()) end = std::min(end, member.solver.proof().last_id());
    texts.push_back(member.proof.str());
    member.proof.str({});
  }
  std::vector<std::pair<std::uint64_t, std::string_view>> lines;
  for (std::string_view text : texts) {
    while (!text.empty()) {
      const std::size_t length = text.find('\n') + 1;
      lines.emplace_back(std::strtoul(text.data(), nullptr, 10), text.substr(0, length));
      text.remove_prefix(length);
    }
  }
  std::stable_sort(lines.begin(), lines.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& [id, line] : lines) {
    if (id <= end) *proof_ << line;
  }
}

/// The widest cube is split next. One that a round decides stays as it is.
std::vector<SatCube> cubes_for(const Cnf& cnf, std::size_t count, const Budget& budget) {
  SatOptions as_in_a_team;
  as_in_a_team.jobs = 2;
  TunedSolver solver(as_in_a_team);
  cnf.copy_to(solver, budget);
  std::vector<SatCube> cubes;
  std::deque<SatCube> open(1);
  while (!open.empty() && cubes.size() + open.size() < count) {
    budget.check();
    solver.take_news();
    SatCube& cube = open.front();
    if (answer_within(Share(budget, as_in_a_team.work_per_round), solver, cube)) {
      cubes.push_back(std::move(cube));
    } else if (const SatVariable variable = solver.variable_to_split_on(); variable.valid()) {
      open.push_back(split_off(cube, variable));
      open.push_back(std::move(cube));
    } else {
      continue;
    }
    open.pop_front();
  }
  cubes.insert(cubes.end(), open.begin(), open.end());
  return cubes;
}

}  // namespace minsynth
