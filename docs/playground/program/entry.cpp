/// The program behind the page: it answers one request after the other, both in JSON.
///
/// The member `ask` says what is wanted. `describe`, `diagnose`, `report` and `solve` come with the
/// fields of the form (form.h). `table`, `file`, `run` and `audit` are about what `solve` has found
/// (result.h). A failure is answered by its `error`, and its `kind`: "input", "limit" or "bug".
/// Each line on standard output tells of progress.
#include <cstdio>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "form.h"
#include "reply.h"
#include "result.h"

namespace minsynth::playground {

struct Session {
  std::optional<Result> result;
  /// The latest, which the page has yet to read.
  std::string reply;
};

namespace {

Budget budget_with_progress() {
  Budget::Limits limits;
  limits.on_progress = [](const std::string& step) { std::puts(step.c_str()); };
  return Budget(std::move(limits));
}

Reply answer(Session& session, const JsonValue& request) {
  const Budget budget = budget_with_progress();
  const std::string ask = text_in(request, "ask");
  if (ask == "describe") return description_of(form_in(request));
  if (ask == "diagnose") return diagnosis_of(form_in(request), budget);
  if (ask == "report") return report_of(form_in(request), budget);
  if (ask == "solve") return session.result.emplace(form_in(request), budget).overview();
  if (!session.result) throw InputError(no_machine);
  if (ask == "table") return session.result->table(budget);
  if (ask == "file") return session.result->file(request, budget);
  if (ask == "run") return session.result->run(request, budget);
  if (ask == "audit") return session.result->audit(request, budget);
  throw InputError("there is no request " + in_quotes(ask));
}

std::string failure(const char* kind, const char* message) {
  return Reply().text("kind", kind).text("error", message).written();
}

std::string answer_or_failure(Session& session, const char* request) {
  try {
    return answer(session, parse_json(SourceText("the request", request))).written();
  } catch (const LimitReached& limit) {
    return failure("limit", limit.what());
  } catch (const std::bad_alloc&) {
    return failure("limit", memory_limit_reached);
  } catch (const std::length_error&) {
    return failure("limit", memory_limit_reached);
  } catch (const SelfCheckFailed& error) {
    return failure("bug", error.what());
  } catch (const Error& error) {
    return failure("input", error.what());
  } catch (const std::exception& error) {
    return failure("bug", error.what());
  }
}

}  // namespace
}  // namespace minsynth::playground

using minsynth::playground::Session;

/// It lasts as long as its worker.
extern "C" Session* playground_new() {
  return new Session;
}

/// The reply lasts until the next call.
extern "C" const char* playground_answer(Session* session, const char* request) {
  session->reply = minsynth::playground::answer_or_failure(*session, request);
  return session->reply.c_str();
}
