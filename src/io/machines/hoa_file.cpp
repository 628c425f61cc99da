#include "io/machines/hoa_file.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/machines/hoa_lexer.h"
#include "spec/spelling.h"
#include "tuned/circuit/wire_functions.h"

namespace minsynth {
namespace {

using HoaToken = HoaLexer::Kind;

HoaMarks marks_of(HoaFile& file, std::vector<std::uint32_t> sets) {
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  return file.marks.number(std::move(sets));
}

HoaMarks united_marks(HoaFile& file, HoaMarks a, HoaMarks b, const Budget& budget) {
  if (file.marks[b].empty()) return a;
  if (file.marks[a].empty()) return b;
  std::vector<std::uint32_t> sets = file.marks[a];
  sets.insert(sets.end(), file.marks[b].begin(), file.marks[b].end());
  budget.spend(sets.size());
  return marks_of(file, std::move(sets));
}

class HoaParser {
 public:
  HoaParser(const Source& source, std::size_t offset, const Budget& budget)
      : source_(source), budget_(budget), in_(source, offset, budget) {}

  HoaFile read() {
    file_.header_offset = in_.offset();
    no_marks_ = file_.marks.number({});
    read_header();
    while (in_.accept("State:")) read_state();
    if (!in_.accept("--END--")) in_.fail_expecting("an edge, 'State:' or '--END--'");
    file_.next_offset = in_.kind() == HoaToken::end ? source_.text().size() : in_.offset();
    if (players_offset_) join_half_steps(*players_offset_);
    file_.move_to_front(start_);
    return std::move(file_);
  }

 private:
  /// Items may come in any order, so we first note where they are, and then read them in ours.
  void read_header() {
    in_.expect("HOA:");
    if (!in_.accept("v1") && !in_.accept("v1.1")) in_.fail_expecting("the version 'v1'");
    while (in_.text() != "--BODY--") note_item();
    const std::size_t body = in_.offset();

    // Each state takes some bytes to list, which bounds what we allocate.
    state_limit_ = source_.text().size();
    read_item("States:", [&] { read_state_count(); });
    read_item("Start:", [&] { start_ = read_state_number(); });
    read_item("AP:", [&] { read_propositions(); });
    read_item("controllable-AP:", [&] { read_controllable(); });
    file_.labels = Aig(file_.propositions.size());
    read_item("Alias:", [&] { read_alias(); });
    read_item("Acceptance:", [&] { read_acceptance(); });
    read_item("spot-state-player:", [&] { read_players(); });
    for (const char* item : {"Start:", "Acceptance:"}) {
      if (items_.count(item) == 0) source_.fail(body, "the header lacks " + in_quotes(item));
    }
    in_.go_to(body);
    in_.advance();
  }

  void note_item() {
    static const std::vector<std::string> known{
        "States:",           "Start:", "AP:", "Alias:", "Acceptance:", "controllable-AP:",
        "spot-state-player:"};
    std::string name(in_.text());
    if (in_.kind() != HoaToken::keyword || name.front() == '-' || name == "State:") {
      in_.fail_expecting("a header item or '--BODY--'");
    }
    if (name == "spot.state-player:") name = "spot-state-player:";
    if (std::find(known.begin(), known.end(), name) != known.end()) {
      if (name != "Alias:" && items_.count(name) != 0) {
        source_.fail(in_.offset(), name == "Start:"
                                       ? "only one start state is supported"
                                       : "the header has " + in_quotes(name) + " twice");
      }
      items_[name].push_back(in_.offset());
    } else if (name.front() >= 'A' && name.front() <= 'Z') {
      // Only items in lower case may be ignored.
      source_.fail(in_.offset(),
                   "unknown header item " + in_quotes(name) + did_you_mean(name, known));
    }
    do {
      in_.advance();
    } while (in_.kind() != HoaToken::keyword && in_.kind() != HoaToken::end);
  }

  template <class Read>
  void read_item(const std::string& name, Read read) {
    const auto entry = items_.find(name);
    if (entry == items_.end()) return;
    for (const std::size_t offset : entry->second) {
      in_.go_to(offset);
      in_.advance();
      read();
      if (in_.kind() != HoaToken::keyword) in_.fail_expecting("the end of " + in_quotes(name));
    }
  }

  void read_state_count() {
    const std::size_t offset = in_.offset();
    const std::size_t count = in_.number("the number of states");
    if (count > state_limit_) source_.fail(offset, "the file is too short to list so many states");
    if (count == 0) source_.fail(offset, "there must be a state to start in");
    state_limit_ = count;
    make_states(count);
  }

  void make_states(std::size_t count) {
    if (count <= file_.edges.size()) return;
    if (count - file_.edges.size() > 4096) budget_.make_room(std::uint64_t{count} * 32);
    file_.edges.resize(count);
    listed_.resize(count);
  }

  HoaState read_state_number() {
    const HoaState state(in_.number_below(state_limit_, "a state number"));
    if (in_.text() == "&") source_.fail(in_.offset(), "alternating automata are not supported");
    make_states(state.index() + 1);
    return state;
  }

  void read_propositions() {
    const std::size_t count = in_.number_below(max_ports + 1, "a number of propositions");
    while (file_.propositions.size() < count) {
      const std::size_t offset = in_.offset();
      file_.propositions.push_back(
          {in_.string("a proposition's name in quotes"), std::nullopt, offset});
    }
  }

  std::uint32_t read_proposition() {
    return in_.number_below(file_.propositions.size(), "a proposition's number");
  }

  void read_controllable() {
    for (Port& port : file_.propositions) port.direction = Direction::input;
    while (in_.kind() == HoaToken::number) {
      file_.propositions[read_proposition()].direction = Direction::output;
    }
  }

  void read_alias() {
    if (in_.kind() != HoaToken::alias) in_.fail_expecting("a name that starts with '@'");
    const std::string_view name = in_.text();
    if (aliases_.count(name) != 0)
      source_.fail(in_.offset(), in_quotes(name) + " is defined twice");
    in_.advance();
    const Wire definition = read_formula();
    aliases_.emplace(name, definition);
  }

  void read_acceptance() {
    file_.acceptance_offset = in_.offset();
    set_count_ = in_.number_below(max_acceptance_sets + 1, "a number of acceptance sets");
    file_.conditions = Aig(2 * set_count_);
    file_.acceptance = in_.formula(file_.conditions, [&] {
      const bool finitely = in_.accept("Fin");
      if (!finitely && !in_.accept("Inf")) in_.fail_expecting("'Inf', 'Fin', 't' or 'f'");
      in_.expect("(");
      const bool complemented = in_.accept("!");
      const std::size_t set = in_.number_below(set_count_, "an acceptance set");
      in_.expect(")");
      return Aig::source(2 * set + (complemented ? 1 : 0)).negated_if(finitely);
    });
  }

  void read_players() {
    players_offset_ = in_.offset();
    while (in_.kind() == HoaToken::number)
      is_system_state_.add(in_.number_below(2, "a player") == 1);
  }

  Wire read_formula() {
    return in_.formula(file_.labels, [&] {
      if (in_.kind() != HoaToken::alias) return Aig::source(read_proposition());
      const auto alias = aliases_.find(in_.text());
      if (alias == aliases_.end())
        source_.fail(in_.offset(), in_quotes(in_.text()) + " is not defined");
      in_.advance();
      return alias->second;
    });
  }

  std::optional<Wire> read_label() {
    if (!in_.accept("[")) return std::nullopt;
    const Wire label = read_formula();
    in_.expect("]");
    return label;
  }

  HoaMarks read_marks() {
    if (!in_.accept("{")) return no_marks_;
    std::vector<std::uint32_t> sets;
    while (!in_.accept("}")) sets.push_back(in_.number_below(set_count_, "an acceptance set"));
    return marks_of(file_, std::move(sets));
  }

  void read_state() {
    const std::optional<Wire> state_label = read_label();
    const std::size_t place = in_.offset();
    const HoaState state = read_state_number();
    if (listed_[state]) source_.fail(place, "this state is listed twice");
    listed_[state] = true;
    if (in_.kind() == HoaToken::string) in_.advance();
    const HoaMarks state_marks = read_marks();

    std::vector<HoaEdge> edges;
    const bool edges_are_labelled = !state_label && in_.text() == "[";
    while (in_.kind() == HoaToken::number || in_.text() == "[") {
      const auto offset = static_cast<std::uint32_t>(in_.offset());
      const std::optional<Wire> label = read_label();
      if (label.has_value() != edges_are_labelled) {
        source_.fail(offset, "a label belongs on the state, on all of its edges, or on none");
      }
      const HoaState target = read_state_number();
      edges.push_back({label.value_or(state_label.value_or(Wire())), target,
                       united_marks(file_, state_marks, read_marks(), budget_), offset});
    }
    if (!state_label && !edges_are_labelled && !edges.empty()) label_implicitly(edges, place);
    file_.edges[state] = std::move(edges);
  }

  /// Edge number n is for the letter whose proposition i is bit i of n.
  void label_implicitly(std::vector<HoaEdge>& edges, std::size_t place) {
    const std::size_t count = file_.propositions.size();
    if (count > 30 || edges.size() != std::size_t{1} << count) {
      source_.fail(place, "without labels this state needs 2^" + std::to_string(count) +
                              " edges, but it has " + std::to_string(edges.size()));
    }
    for (std::size_t letter = 0; letter < edges.size(); ++letter) {
      budget_.spend(count);
      edges[letter].label = Wire::constant(true);
      for (std::size_t bit = 0; bit < count; ++bit) {
        const Wire literal = Aig::source(bit).negated_if((letter >> bit & 1U) == 0);
        edges[letter].label = file_.labels.both(edges[letter].label, literal);
      }
    }
  }

  /// Whether the edges of each player mention only the other's signals, and some do. ltlsynt prints
  /// such games with --algo=sd --semantics=Moore.
  bool owners_are_swapped() const {
    bool is_swapped = false;
    for (const bool of_system : {false, true}) {
      SourceWalk walk(file_.labels, budget_);
      for (const HoaState state : file_.edges.ids()) {
        if (is_system_state_[state] != of_system) continue;
        for (const HoaEdge& edge : file_.edges[state]) {
          for (const std::size_t port : walk.new_sources_of(edge.label)) {
            is_swapped = file_.propositions[port].direction ==
                         (of_system ? Direction::input : Direction::output);
            if (!is_swapped) return false;
          }
        }
      }
    }
    return is_swapped;
  }

  /// The first mover's states are kept. Each edge from one is joined with each edge that follows.
  void join_half_steps(std::size_t place) {
    if (is_system_state_.size() != file_.edges.size())
      source_.fail(place, "expected a player for each state");
    file_.owners_are_swapped = owners_are_swapped();
    for (const HoaState state : file_.edges.ids()) {
      is_system_state_[state] = is_system_state_[state] != file_.owners_are_swapped;
    }
    file_.semantics = is_system_state_[start_] ? Semantics::moore : Semantics::mealy;
    Numbering<HoaState, HoaState> kept;
    for (const HoaState state : file_.edges.ids()) {
      if (is_system_state_[state] == is_system_state_[start_]) kept.number(state);
      Wire letters = Wire::constant(false);
      for (const HoaEdge& edge : file_.edges[state]) {
        letters = file_.labels.either(letters, edge.label);
        if (is_system_state_[state] != is_system_state_[edge.target]) continue;
        source_.fail(edge.offset, "the players must take turns, but this edge stays with one");
      }
      if (is_system_state_[state]) continue;
      const std::vector<HoaEdge>& edges = file_.edges[state];
      file_.environment_moves.emplace_back(letters, edges.empty() ? place : edges.front().offset);
    }
    IdVector<HoaState, std::vector<HoaEdge>> steps(kept.size());
    for (const HoaState state : kept.ids()) {
      for (const HoaEdge& first : file_.edges[kept[state]]) {
        for (const HoaEdge& second : file_.edges[first.target]) {
          budget_.spend(4);
          steps[state].push_back(
              {file_.labels.both(first.label, second.label), kept.find(second.target),
               united_marks(file_, first.marks, second.marks, budget_), second.offset});
        }
      }
    }
    file_.edges = std::move(steps);
    start_ = kept.find(start_);
  }

  const Source& source_;
  const Budget& budget_;
  HoaLexer in_;
  HoaFile file_;
  HashMap<std::string, std::vector<std::size_t>> items_;
  HashMap<std::string_view, Wire> aliases_;
  HoaMarks no_marks_;
  HoaState start_;
  std::size_t state_limit_ = 0;
  std::size_t set_count_ = 0;
  IdVector<HoaState, bool> listed_;
  IdVector<HoaState, bool> is_system_state_;
  std::optional<std::size_t> players_offset_;
};

}  // namespace

void HoaFile::move_to_front(HoaState start) {
  const HoaState front(0);
  edges[front].swap(edges[start]);
  for (auto& leaving : edges) {
    for (HoaEdge& edge : leaving) {
      if (edge.target == start || edge.target == front)
        edge.target = edge.target == front ? start : front;
    }
  }
}

bool is_hoa_at(const Source& source, std::size_t offset) {
  const Budget unlimited;
  return HoaLexer(source, offset, unlimited).text() == "HOA:";
}

HoaFile read_hoa_file(const Source& source, std::size_t offset, const Budget& budget) {
  return HoaParser(source, offset, budget).read();
}

std::vector<SignalId> label_order(const HoaFile& file, const std::vector<SignalId>& ports,
                                  const Budget& budget) {
  std::vector<SignalId> order;
  SourceWalk walk(file.labels, budget);
  for (const auto& edges : file.edges) {
    for (const HoaEdge& edge : edges) {
      if (order.size() == ports.size()) return order;
      for (const std::size_t port : walk.new_sources_of(edge.label)) order.push_back(ports[port]);
    }
  }
  return order;
}

}  // namespace minsynth
