#include "tuned/rewrite/narrow_order.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <unordered_set>
#include <utility>

#include "core/ltl/normal_form.h"
#include "platform/shares.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

using SignalList = std::vector<SignalId>;

/// The operators that must be evaluated in every step. A conjunction of
/// requirements is none of them, since a BDD stops at the first that fails.
std::vector<Formula> recurring_operators(Formula formula) {
  std::unordered_set<Formula> recurring;
  std::unordered_set<Formula> inner;
  std::vector<Formula> operators;
  const std::vector<Formula> parts = subformulas(formula);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const bool recurs = recurring.count(*part) != 0;
    const bool is_junction = part->op() == Op::conjunction || part->op() == Op::disjunction;
    const bool counts =
        recurs && is_junction && (part->op() == Op::disjunction || inner.count(*part) != 0);
    if (counts) operators.push_back(*part);
    for (const Formula operand : part->operands()) {
      if (recurs || part->op() > Op::next) recurring.insert(operand);
      if (counts || inner.count(*part) != 0) inner.insert(operand);
    }
  }
  return operators;
}

/// The number of those operators on each set of signals. Wide ones say little about neighbours.
std::map<SignalList, std::int64_t> links_of(const Specification& spec, const Budget& budget) {
  constexpr std::size_t widest = 100;
  const Formula formula = negation_normal_form(spec.formula, budget);
  HashMap<Formula, SignalList> below;
  for (const Formula part : subformulas(formula)) {
    SignalList signals;
    if (part.op() == Op::signal) signals = observers_of(spec).real_signals({part.signal()});
    for (const Formula operand : part.operands())
      signals.insert(signals.end(), below[operand].begin(), below[operand].end());
    budget.spend(4 + signals.size());
    std::sort(signals.begin(), signals.end());
    signals.erase(std::unique(signals.begin(), signals.end()), signals.end());
    signals.resize(std::min(signals.size(), widest + 1));
    below[part] = std::move(signals);
  }
  std::map<SignalList, std::int64_t> links;
  for (const Formula part : recurring_operators(formula)) {
    if (below[part].size() > 1 && below[part].size() <= widest) ++links[below[part]];
  }
  return links;
}

/// A set of signals that lie above all others. At first it is empty.
class Cut {
 public:
  Cut(const Specification& spec, const Budget& budget)
      : budget_(budget), signals_(spec.signals.size()) {
    for (const auto& [signals, count] : links_of(spec, budget)) {
      for (const SignalId signal : signals) signals_[signal].links.push_back(links_.size());
      links_.push_back({signals, count});
    }
  }

  /// Takes `signal` to the other side.
  void move(SignalId signal) {
    Node& moved = signals_[signal];
    bits_ -= moved.paid();
    moved.is_above = !moved.is_above;
    bits_ += moved.paid();
    for (const std::size_t number : moved.links) {
      Link& link = links_[number];
      const std::int64_t before = link.charge();
      link.above = moved.is_above ? link.above + 1 : link.above - 1;
      const std::int64_t more = link.charge() - before;
      for (const SignalId each : link.signals) {
        Node& node = signals_[each];
        bits_ -= node.paid();
        node.charged += more;
        bits_ += node.paid();
      }
      budget_.spend(1 + link.signals.size() / 8);
    }
  }

  /// About 2 to the power of the bits.
  double width() const {
    constexpr std::int64_t largest_exponent = 900;
    const auto exponent = static_cast<int>(std::min(bits_ / one_bit, largest_exponent));
    return std::ldexp(static_cast<double>(one_bit + bits_ % one_bit), exponent);
  }

 private:
  /// Bits are counted in integers, so that all machines find the same order.
  static constexpr std::int64_t one_bit = 1024;

  struct Link {
    SignalList signals;
    std::int64_t count = 0;
    std::size_t above = 0;

    std::int64_t charge() const {
      const bool is_cut = above > 0 && above < signals.size();
      return is_cut ? count * one_bit / static_cast<std::int64_t>(above) : 0;
    }
  };
  struct Node {
    std::vector<std::size_t> links;
    bool is_above = false;
    std::int64_t charged = 0;

    std::int64_t paid() const { return is_above ? std::min(charged, one_bit) : 0; }
  };

  Budget budget_;
  std::vector<Link> links_;
  IdVector<SignalId, Node> signals_;
  std::int64_t bits_ = 0;
};

/// The width after each number of `signals` that are added to `cut`, which is then as it was.
std::vector<double> widths_along(const SignalList& signals, Cut& cut) {
  std::vector<double> widths{cut.width()};
  for (const SignalId signal : signals) {
    cut.move(signal);
    widths.push_back(cut.width());
  }
  for (const SignalId signal : signals) cut.move(signal);
  return widths;
}

double cost_of(const SignalList& order, Cut& cut) {
  double cost = 0;
  for (const double width : widths_along(order, cut)) cost += width;
  return cost;
}

/// Moves the `length` signals from `first` on to where the order costs least. Whether they moved.
bool sift(SignalList& order, std::size_t first, std::size_t length, Cut& cut) {
  const auto at = [](SignalList& list, std::size_t place) {
    return list.begin() + static_cast<std::ptrdiff_t>(place);
  };
  const SignalList group(at(order, first), at(order, first + length));
  SignalList rest = order;
  rest.erase(at(rest, first), at(rest, first + length));
  std::vector<double> costs;
  std::vector<double> with_group;
  double above = 0;
  for (std::size_t place = 0; place <= rest.size(); ++place) {
    const std::vector<double> widths = widths_along(group, cut);
    costs.push_back(above);
    for (const double width : widths) costs.back() += width;
    above += widths.front();
    with_group.push_back(widths.back());
    if (place < rest.size()) cut.move(rest[place]);
  }
  for (const SignalId signal : rest) cut.move(signal);
  double below = 0;
  for (std::size_t place = costs.size(); place-- > 0; below += with_group[place])
    costs[place] += below;
  const auto best = std::min_element(costs.begin(), costs.end());
  constexpr double noticeably_less = 0.999;
  if (*best >= costs[first] * noticeably_less) return false;
  rest.insert(rest.begin() + (best - costs.begin()), group.begin(), group.end());
  order = std::move(rest);
  return true;
}

void sift_until_settled(SignalList& order, Cut& cut) {
  constexpr std::size_t longest_group = 4;
  for (std::size_t length = 1; length <= longest_group;) {
    bool has_moved = false;
    for (std::size_t first = 0; first + length <= order.size(); ++first)
      has_moved = sift(order, first, length, cut) || has_moved;
    length = has_moved ? 1 : length + 1;
  }
}

/// From the bottom up, always the signal that leaves the narrowest cut above it.
SignalList greedy_order(SignalList signals, Cut& cut) {
  for (const SignalId signal : signals) cut.move(signal);
  for (auto end = signals.end(); end != signals.begin(); --end) {
    std::vector<double> widths;
    for (auto signal = std::make_reverse_iterator(end); signal != signals.rend(); ++signal)
      widths.push_back(widths_along({*signal}, cut).back());
    const auto best = end - 1 - (std::min_element(widths.begin(), widths.end()) - widths.begin());
    cut.move(*best);
    std::rotate(best, best + 1, end);
  }
  return signals;
}

}  // namespace

std::vector<SignalId> narrow_order(const Specification& spec, const Budget& budget) {
  SignalList order = signal_order(spec);
  within(budget, effort::ordering_signals, [&](const Budget& share) {
    Cut cut(spec, share);
    const SignalList greedy = greedy_order(order, cut);
    if (cost_of(greedy, cut) < cost_of(order, cut)) order = greedy;
    sift_until_settled(order, cut);
    return true;
  });
  return order;
}

}  // namespace minsynth
