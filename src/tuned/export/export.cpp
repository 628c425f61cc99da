#include "tuned/export/export.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/encode/bounded.h"
#include "core/encode/witness.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/monitor/observed_automata.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

std::vector<SignalId> inputs_tested_in(const CanonicalProblem& problem) {
  const DecisionNodes& labels = problem.violations.labels;
  Letter is_tested(problem.signals.size(), false);
  for (const DecisionNodeId node : labels.inner()) is_tested[labels[node].signal] = true;
  std::vector<SignalId> inputs;
  for (const SignalId input : problem.signals.inputs()) {
    if (is_tested[input]) inputs.push_back(input);
  }
  return inputs;
}

/// A machine gains nothing, neither states nor cycles, from reading an input that no label tests.
void list_all_letters(CanonicalProblem& problem, std::vector<std::string>& comments,
                      const Budget& budget) {
  const std::vector<SignalId> inputs = inputs_tested_in(problem);
  if (inputs.size() > max_enumerated_inputs) {
    throw TooLarge("DIMACS spells out all input letters, and " + std::to_string(inputs.size()) +
                   " inputs are more than " + std::to_string(max_enumerated_inputs) +
                   "; the other encodings have no such limit");
  }
  for (std::size_t bit = 0; bit < inputs.size(); ++bit) {
    comments.push_back("bit " + std::to_string(bit) + " of a letter l is signal " +
                       std::to_string(inputs[bit].index()));
  }
  budget.spend(problem.signals.size() << inputs.size());
  problem.letters = all_input_letters(inputs, problem.signals);
}

void bound_links_by_witness_forest(const CanonicalProblem& problem, const NamedClauses& clauses,
                                   Cnf& cnf, const Budget& budget) {
  const EdgeLiterals edges(problem.states, cnf);
  for (const Vertex s : edges.vertices()) {
    for (const Vertex t : edges.vertices()) {
      cnf.add_clause({clauses.find(~CanonicalProblem::link(s.index(), t.index())), edges(s, t)});
    }
  }
  const WitnessForest forest(edges, *problem.max_cycles, cnf, budget);
}

/// Choosing one successor takes a clause for each pair of states, for each state and letter.
void refuse_too_many_moves(const CanonicalProblem& problem) {
  std::uint64_t room = max_moves_for_export / std::max<std::size_t>(problem.letters.size(), 1);
  for (int factor = 0; factor < 3; ++factor) room /= problem.states;
  if (room > 0) return;
  throw TooLarge("the formula for " + std::to_string(problem.states) +
                 " states is too large to write out; DQDIMACS and SMT-LIB stay small");
}

void add_canonical_clauses(CanonicalProblem& problem, const ExportBounds& bounds,
                           ExportedFormula& formula, const Budget& budget) {
  refuse_too_many_moves(problem);
  const bool lists_cycles = !bounds.witness_forest;
  if (bounds.cycles && lists_cycles) {
    if (bounds.states > max_states_for_listed_cycles) {
      throw TooLarge("there are too many possible cycles to list them all");
    }
    problem.cycles = all_possible_cycles(bounds.states, budget);
  }
  NamedClauses clauses(formula.cnf, budget);
  encode_canonically(problem, clauses);
  formula.legend = clauses.legend();
  formula.comments.insert(
      formula.comments.end(),
      {"move(s,l,t): on letter l, state s goes to state t; state 0 is initial",
       "drive(s,l,o): and sets signal o (Moore: only l = 0; an output that is absent is free)",
       "holds(s,l,x): and label x of the automaton for the negated formula holds",
       "step(s,x,t): s can go to t while label x holds",
       "reach(s,q): some word leads to s and to state q of the automaton",
       "after(w,u,s,q): (s,q) follows an accepting edge from u and the w-th anchor"});
  if (!bounds.cycles) return;
  formula.comments.emplace_back("link(s,t): the machine's graph has this edge");
  if (lists_cycles) {
    formula.comments.emplace_back("present(i): it has the i-th of all cycles, in lexical order");
    formula.comments.emplace_back("count(i,j): it has at least j of the first i");
  } else {
    formula.comments.emplace_back("variables without a name form the witness forest");
    bound_links_by_witness_forest(problem, clauses, formula.cnf, budget);
  }
}

/// A name on one line, whatever it contains.
std::string printable_name(std::string name) {
  for (char& character : name) {
    if (static_cast<unsigned char>(character) < ' ') character = '?';
  }
  return name;
}

}  // namespace

CanonicalProblem problem_to_export(const Specification& spec, const ExportBounds& bounds,
                                   const Budget& budget) {
  const auto bdds = std::make_shared<BddManager>(spec.signals.size(), signal_order(spec), budget);
  CanonicalProblem problem{spec.signals, spec.semantics, bounds.states, bounds.cycles};
  problem.violations.add(buchi_automaton_for(!spec.formula, spec, bdds), spec.signals, budget);
  return problem;
}

std::vector<std::string> description_of(const CanonicalProblem& problem) {
  std::string question = "minsynth: is there a ";
  question += problem.semantics == Semantics::moore ? "Moore" : "Mealy";
  question += " machine with states <= " + std::to_string(problem.states);
  if (problem.max_cycles) question += " and cycles <= " + std::to_string(*problem.max_cycles);
  std::vector<std::string> lines{question + "?"};
  for (const SignalId signal : problem.signals.ids()) {
    lines.push_back("signal " + std::to_string(signal.index()) + " is the " +
                    (problem.signals.is_output(signal) ? "output " : "input ") +
                    printable_name(problem.signals.name(signal)));
  }
  return lines;
}

ExportedFormula export_sat(const Specification& spec, const ExportBounds& bounds,
                           const Budget& budget) {
  CanonicalProblem problem = problem_to_export(spec, bounds, budget);
  ExportedFormula formula;
  formula.comments = description_of(problem);
  list_all_letters(problem, formula.comments, budget);
  add_canonical_clauses(problem, bounds, formula, budget);
  return formula;
}

ExportedFormula export_qbf(const Specification& spec, const ExportBounds& bounds,
                           const Budget& budget) {
  CanonicalProblem problem = problem_to_export(spec, bounds, budget);
  ExportedFormula formula;
  formula.comments = description_of(problem);
  formula.comments.emplace_back("read(i): the value of signal i in the one letter, l = 0");
  add_canonical_clauses(problem, bounds, formula, budget);

  ExportedFormula::Block before_inputs;
  ExportedFormula::Block after_inputs;
  for (const auto& [literal, term] : formula.legend) {
    const bool answers_inputs = term.name == "move" || term.name == "holds" ||
                                (term.name == "drive" && spec.semantics == Semantics::mealy);
    if (term.name == "read") {
      formula.universals.push_back(literal.variable());
    } else {
      (answers_inputs ? after_inputs : before_inputs).variables.push_back(literal.variable());
    }
  }
  // The witness forest comes last and has no names.
  for (std::size_t index = formula.legend.size(); index < formula.cnf.variable_count(); ++index) {
    before_inputs.variables.emplace_back(index);
  }
  after_inputs.dependencies = formula.universals;
  formula.blocks = {before_inputs, after_inputs};
  return formula;
}

}  // namespace minsynth
