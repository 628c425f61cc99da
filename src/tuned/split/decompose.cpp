#include "tuned/split/decompose.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>

#include "tuned/split/contracts.h"
#include "tuned/support/partition.h"

namespace minsynth {
namespace {

class Decomposer {
 public:
  Decomposer(const Specification& spec, const Budget& budget)
      : spec_(spec), budget_(budget), contracts_(contracts_of(spec, budget)) {
    find_clusters();
  }

  std::vector<SpecificationPart> run() {
    for (const Contract& contract : contracts_) {
      for (const Formula guarantee : contract.guarantees) owners_.join(outputs_bound_by(guarantee));
    }
    // Guarantees without outputs share the invalid id.
    std::map<SignalId, Group> groups;
    for (const Contract& contract : contracts_) {
      for (const Formula guarantee : contract.guarantees) {
        const std::vector<SignalId> outputs = outputs_bound_by(guarantee);
        Group& group = groups[outputs.empty() ? SignalId() : owners_.representative(outputs[0])];
        group.guarantees[&contract].push_back(guarantee);
        for (const SignalId signal : subjects_of(guarantee)) {
          group.clusters.insert(clusters_.representative(signal));
        }
      }
    }
    std::vector<SpecificationPart> parts;
    parts.reserve(groups.size());
    for (const auto& [owner, group] : groups) parts.push_back(assemble_part(group));
    return parts;
  }

 private:
  struct Group {
    /// The contracts lie in one vector, so their addresses order them reproducibly.
    std::map<const Contract*, std::vector<Formula>> guarantees;
    std::set<SignalId> clusters;
  };

  /// The signals and atoms in `formula`, and the signals behind those atoms.
  std::vector<SignalId> subjects_of(Formula formula) const {
    std::vector<SignalId> subjects = signals_of(formula);
    if (observers_of(spec_).empty()) return subjects;
    for (const SignalId signal : signals_behind(formula, spec_)) subjects.push_back(signal);
    return subjects;
  }

  /// A *cluster* is a class of signals that assumptions connect, named by its representative.
  void find_clusters() {
    std::set<SignalId> outputs;
    for (const Contract& contract : contracts_) {
      for (const Formula negated : contract.negated_assumptions) {
        const auto [entry, is_new] = a_signal_of_.try_emplace(negated);
        if (!is_new) continue;
        const std::vector<SignalId> signals = subjects_of(negated);
        clusters_.join(signals);
        entry->second = signals.front();  // The store folds formulas without signals away.
        for (const SignalId output : outputs_of(negated, spec_, budget_)) outputs.insert(output);
      }
    }
    for (const SignalId output : outputs) {
      const auto cluster = an_output_of_.emplace(clusters_.representative(output), output).first;
      owners_.join({cluster->second, output});
    }
  }

  /// The outputs of `guarantee`, and one of each cluster that it touches.
  std::vector<SignalId> outputs_bound_by(Formula guarantee) {
    std::vector<SignalId> outputs = outputs_of(guarantee, spec_, budget_);
    for (const SignalId signal : subjects_of(guarantee)) {
      const auto cluster = an_output_of_.find(clusters_.representative(signal));
      if (cluster != an_output_of_.end()) outputs.push_back(cluster->second);
    }
    return outputs;
  }

  SpecificationPart assemble_part(const Group& group) {
    FormulaStore& store = *spec_.store;
    std::vector<Formula> sufficient;
    std::vector<Formula> necessary;
    for (const auto& [contract, guarantees] : group.guarantees) {
      budget_.spend(8 + contract->negated_assumptions.size());
      const Formula guarantee = store.all_of(guarantees);
      std::vector<Formula> related{guarantee};
      for (const Formula negated : contract->negated_assumptions) {
        const SignalId cluster = clusters_.representative(a_signal_of_.at(negated));
        if (group.clusters.count(cluster) != 0) related.push_back(negated);
      }
      sufficient.push_back(store.any_of(related));
      necessary.push_back(store.any_of(contract->negated_assumptions) | guarantee);
    }
    const Formula strong = store.all_of(sufficient);
    return {strong, store.all_of(necessary)};
  }

  const Specification& spec_;
  const Budget& budget_;
  std::vector<Contract> contracts_;
  Partition<SignalId> clusters_;
  HashMap<Formula, SignalId> a_signal_of_;
  HashMap<SignalId, SignalId> an_output_of_;
  /// Outputs that one part must drive.
  Partition<SignalId> owners_;
};

}  // namespace

std::vector<SpecificationPart> decompose(const Specification& spec, const Budget& budget) {
  std::vector<SpecificationPart> parts = Decomposer(spec, budget).run();
  if (parts.empty() || (parts.size() == 1 && parts[0].sufficient == parts[0].necessary)) {
    return {{spec.formula, spec.formula}};
  }
  HashMap<Formula, std::size_t> size;
  for (const auto& part : parts) size[part.sufficient] = subformulas(part.sufficient).size();
  std::stable_sort(parts.begin(), parts.end(), [&](const auto& a, const auto& b) {
    return size[a.sufficient] < size[b.sufficient];
  });
  return parts;
}

}  // namespace minsynth
