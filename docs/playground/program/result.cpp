#include "result.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "auditing.h"
#include "cli/advice.h"
#include "io/machines/state_formats.h"
#include "platform/shares.h"
#include "request/run_notes.h"
#include "stepping.h"

namespace minsynth::playground {
namespace {

/// A few seconds. The product of many parts can take for ever, and other requests wait for it.
constexpr Work work_for_listing = 40'000'000;
/// The requirements are watched anew in each step, and a step should feel immediate.
constexpr Work work_for_watching = 5'000'000;

/// A saved state ends in a checksum of the circuit.
std::string fingerprint_of(const Instance& instance) {
  std::vector<unsigned char> bytes(instance.saved_size());
  instance.save(bytes.data());
  return sha256({bytes.begin(), bytes.end()});
}

void append(std::vector<std::string>& notes, const std::vector<std::string>& more) {
  notes.insert(notes.end(), more.begin(), more.end());
}

}  // namespace

Result::Result(Form form, const Budget& budget) : form_(std::move(form)) {
  std::vector<std::string> notes;
  const Warn warn = [&](const std::string& warning) { notes.push_back(warning); };
  const Specification spec = specification_in(form_, warn, budget);
  const Verdict verdict = job_.synthesize(spec, open_request_of(form_.options), budget);
  append(notes, take_warnings());
  overview_.text("verdict", verdict_word(verdict)).text("summary", summary());
  if (const Job::Result* kept = job_.result()) {
    if (verdict == Verdict::realizable)
      notes.push_back(note_on_idle_outputs(kept->controller, spec, budget.spent()));
    overview_.text("semantics", semantics_name(kept->style.semantics));
    overview_.json("ports", list_of(ports_of(kept->instance), port_json));
    overview_.text("fingerprint", fingerprint_of(kept->instance));
  }
  overview_.json("notes", list_of_texts(notes));
}

std::string Result::summary() const {
  const Job::Result* kept = job_.result();
  if (kept == nullptr) return job_.texts().note;
  Answer answer = kept->answer;
  count_states_and_cycles(answer, kept->controller, std::nullopt);
  return summary_line(answer, kept->request);
}

std::vector<std::string> Result::take_warnings() {
  const std::string& all = job_.texts().warnings;
  return split_at('\n', all.substr(std::exchange(warnings_taken_, all.size())));
}

const Machine& Result::listing(const Budget& budget) {
  if (!listing_ && !obstacle_to_listing_) {
    const Controller& controller = job_.required_result().controller;
    obstacle_to_listing_ = limit_met_by(
        [&] { listing_ = listable_product(controller, Share(budget, work_for_listing)); });
  }
  if (!listing_) throw TooLarge("the machine has too many states to list");
  listing_->bdds->set_budget(budget);
  return *listing_;
}

Reply Result::table(const Budget& budget) {
  const Job::Result& kept = job_.required_result();
  const ReactionTable table =
      table_of(listing(budget), variables_to_write(kept.controller, kept.style));
  return Reply()
      .json("rows", list_of(table.rows, list_of_texts<TableRow>))
      .text("aliases", table.aliases);
}

std::string Result::written(const JsonValue& request, const Budget& budget) {
  const std::string format = text_in(request, "format");
  const auto known = machine_format_named(format);
  // The job would try for much longer.
  if (known && !is_circuit_format(*known)) listing(budget);
  Arguments style;
  if (text_in(request, "style") == "readable") style.give("--readable", "");
  return job_.write(format, style, budget);
}

Reply Result::file(const JsonValue& request, const Budget& budget) {
  Reply reply;
  reply.text("text", written(request, budget));
  return reply.json("notes", list_of_texts(take_warnings()));
}

Reply Result::run(const JsonValue& request, const Budget& budget) {
  const Job::Result& kept = job_.required_result();
  const JsonValue* steps = request.find("steps");
  if (steps == nullptr) throw InputError("a run needs steps");
  const std::vector<Letter> letters = run_of(kept.instance, steps->children);
  const std::vector<Variable> ports = ports_of(kept.instance);
  const auto values_json = [&](const Letter& letter) {
    return list_of(ports,
                   [&](const Variable& port) { return json_string(value_text(port, letter)); });
  };
  Reply reply;
  reply.json("values", list_of(letters, values_json));

  // Without a listing the states have no numbers, and the page leaves out their row.
  limit_met_by([&] {
    const auto number = [](StateId state) { return std::to_string(state.index()); };
    reply.json("states", list_of(states_along(listing(budget), letters), number));
  });

  std::vector<std::string> notes;
  const auto limit = limit_met_by([&] {
    const Share share(budget, work_for_watching);
    append(notes, notes_on_assumptions(kept.spec, letters, share));
    // A controller is known to keep them, but against the environment the user is the system.
    if (kept.style.is_counter_strategy)
      append(notes, notes_on_guarantees(kept.spec, letters, share));
  });
  if (limit) notes.emplace_back("the requirements are too large to be watched here");
  return reply.json("notes", list_of_texts(notes));
}

Reply Result::audit(const JsonValue& request, const Budget& budget) {
  const NamedText circuit{text_in(request, "name"), written(request, budget)};
  std::vector<std::string> notes = take_warnings();
  if (!omissions_) {
    job_.certify(certificate_folder, budget);
    omissions_ = take_warnings();
  }
  append(notes, *omissions_);
  budget.report("the auditor is checking");
  return audit_of(form_, job_.required_result().spec, circuit, budget)
      .json("notes", list_of_texts(notes));
}

}  // namespace minsynth::playground
