/// Bounded synthesis in SMT-LIB 2, after Finkbeiner and Schewe, "SMT-Based Synthesis of Distributed
/// Systems" (2007).
///
/// The machine and the annotation are uninterpreted functions, and the ranks are integers, so the
/// paper's constraint can be stated as it is. It is stated once, for all states and inputs, so the
/// text grows only with the automaton.

#include <cstddef>
#include <optional>
#include <string>

#include "io/problems/constraints.h"
#include "tuned/export/export.h"

namespace minsynth {
namespace {

class SmtlibWriter {
 public:
  SmtlibWriter(std::ostream& out, const CanonicalProblem& problem, const Budget& budget)
      : out_(out), problem_(problem), automaton_(problem.violations), budget_(budget) {
    for (const SignalId input : problem.signals.inputs()) {
      input_sorts_ += " Bool";
      input_values_ += ' ' + symbol("signal", input);
      input_parameters_ += " (" + symbol("signal", input) + " Bool)";
    }
  }

  void write() {
    for (const std::string& line : description_of(problem_)) out_ << "; " << line << '\n';
    out_ << "(set-logic UFLIA)\n";
    declare_machine();
    declare_annotation();
    assert_start_is_reached();
    assert_transitions_are_correct();
    out_ << "(check-sat)\n(exit)\n";
  }

 private:
  void declare_machine() {
    out_ << "; The successor of a state on the inputs, and drive_o for the value of signal o.\n"
         << "(declare-fun next (Int" << input_sorts_ << ") Int)\n";
    for (const SignalId output : problem_.signals.outputs()) {
      out_ << "(declare-fun " << symbol("drive", output) << " (Int"
           << (is_mealy() ? input_sorts_ : "") << ") Bool)\n";
    }
  }

  void declare_annotation() {
    out_ << "; For state q of the automaton of the negated formula, reach_q says which states of\n"
            "; the machine a word can lead to along with q, and rank_q is their annotation.\n";
    for (const BuchiState q : automaton_.is_doomed.ids()) {
      const std::string reach = symbol("reach", q);
      if (automaton_.is_doomed[q]) {
        out_ << "(define-fun " << reach << " ((s Int)) Bool false)\n";
      } else {
        out_ << "(declare-fun " << reach << " (Int) Bool)\n";
      }
    }
    for (const ViolationLoop& loop : automaton_.loops) {
      for (const BuchiState q : loop.states) {
        out_ << "(declare-fun " << symbol("rank", q) << " (Int) Int)\n";
      }
    }
  }

  void assert_start_is_reached() {
    out_ << "; State 0 is initial.\n";
    for (const BuchiState start : automaton_.starts) {
      out_ << "(assert (" << symbol("reach", start) << " 0))\n";
    }
  }

  /// For all states s and all inputs, with t the successor:  0 <= t < n,
  /// for each edge (q, x, r):  reach_q(s) and x  ->  reach_r(t),
  /// and within a loop also rank_q(s) <= rank_r(t), strictly if the edge is accepting.
  ///
  /// The body stands in place: Z3 4.8.12 stalls on reading it as a `define-fun`.
  void assert_transitions_are_correct() {
    out_ << "; Each transition respects the annotation.\n"
         << "(assert (forall ((s Int)" << input_parameters_ << ")\n"
         << "  (=> (and (<= 0 s) (< s " << problem_.states << "))\n";
    bind_transition_and_labels();
    out_ << "  (and (<= 0 t) (< t " << problem_.states << ")";
    for (const ViolationEdge& edge : automaton_.edges) {
      if (automaton_.is_doomed[edge.source]) continue;
      when_taken(edge, '(' + symbol("reach", edge.target) + " t)");
    }
    for (const ViolationLoop& loop : automaton_.loops) {
      for (const ViolationEdge& edge : loop.edges) {
        when_taken(edge, (edge.accepting ? "(< (" : "(<= (") + symbol("rank", edge.source) +
                             " s) (" + symbol("rank", edge.target) + " t))");
      }
    }
    const std::size_t open_lets = 1 + automaton_.labels.inner().size();
    out_ << ')' << std::string(open_lets, ')') << ")))\n";
  }

  void bind_transition_and_labels() {
    out_ << "  (let ((t (next s" << input_values_ << "))";
    for (const SignalId output : problem_.signals.outputs()) {
      out_ << "\n        (" << symbol("signal", output) << " (" << symbol("drive", output) << " s"
           << (is_mealy() ? input_values_ : "") << "))";
    }
    out_ << ")\n";
    for (const DecisionNodeId x : automaton_.labels.inner()) {
      budget_.spend(16);
      const DecisionNode& node = automaton_.labels[x];
      out_ << "  (let ((" << label(x) << " (ite " << symbol("signal", node.signal) << ' '
           << label(node.high) << ' ' << label(node.low) << ")))\n";
    }
  }

  void when_taken(const ViolationEdge& edge, const std::string& consequence) {
    budget_.spend(16);
    out_ << "\n    (=> (and (" << symbol("reach", edge.source) << " s) " << label(edge.label)
         << ") " << consequence << ')';
  }

  template <class Tag>
  static std::string symbol(const std::string& kind, Id<Tag> id) {
    return kind + '_' + std::to_string(id.index());
  }
  static std::string label(DecisionNodeId x) {
    if (x > DecisionNodes::truth) return symbol("label", x);
    return x == DecisionNodes::truth ? "true" : "false";
  }
  bool is_mealy() const { return problem_.semantics == Semantics::mealy; }

  std::ostream& out_;
  const CanonicalProblem& problem_;
  const Violations& automaton_;
  const Budget& budget_;
  std::string input_sorts_;
  std::string input_values_;
  std::string input_parameters_;
};

}  // namespace

void write_smtlib(std::ostream& out, const Specification& spec, std::size_t states,
                  const Budget& budget) {
  const CanonicalProblem problem = problem_to_export(spec, {states, std::nullopt}, budget);
  SmtlibWriter(out, problem, budget).write();
}

}  // namespace minsynth
