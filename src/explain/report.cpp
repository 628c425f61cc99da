#include "explain/report.h"

#include <string>
#include <string_view>
#include <vector>

#include "core/support/version.h"
#include "explain/sections.h"
#include "platform/shares.h"

namespace minsynth {
namespace {

struct ReportSection {
  std::string_view anchor;
  std::string_view title;
  void (*write)(const Study&, Page&, const Budget&);
  bool needs_machine = false;
};

std::vector<ReportSection> sections_for(const Study& study) {
  return {{"formula", "The formula", explain_formula},
          {"buchi", "The Büchi automaton", explain_buchi},
          {"parity", "The parity automaton", explain_parity},
          {"game", "The game", explain_game},
          {"product", "The annotated product", explain_product, true},
          {"bounds", "The bounds", explain_bounds},
          {"tiernan", "Counting cycles", explain_tiernan, true},
          {"forest", "The witness forest", explain_forest, true},
          {"machines", "Three machines", explain_machines, true},
          {"simulator", study.is_lost() ? "Play against the environment" : "Run a machine",
           explain_by_simulation, true}};
}

std::string section_html(const ReportSection& section, const Study& study, const Budget& budget) {
  constexpr Work work_per_section = 60'000'000;
  // After a limit, a few milliseconds more are enough to show much of what is known by then.
  constexpr Work work_after_limit = 400'000;
  const Budget own = is_exhausted(budget) ? Share(Budget(), work_after_limit) : budget;
  budget.report("explaining: " + std::string(section.title));
  Page page;
  page.add(html_element("h2", section.title));
  const auto write = [&](const Budget& share) { section.write(study, page, share); };
  if (section.needs_machine && study.simplest() == nullptr) {
    page.note("This step needs a machine, and no engine gave one within its limits.");
  } else if (!completes(own, work_per_section, write)) {
    page.note(is_exhausted(budget)
                  ? "The limit on time or memory ended this step."
                  : "The rest of this step takes more work or memory than it is given.");
  }
  return html_element("section", page.html(), markup_attribute("id", section.anchor)) + "\n";
}

std::string verdict_html(const Study& study) {
  const auto banner = [](const std::string& word, const std::string& sentence) {
    return html_element("p", html_element("strong", word + ".") + " " + sentence,
                        markup_attribute("class", "verdict " + word));
  };
  if (study.verdict == Verdict::unknown) {
    return banner("Unknown", "No engine decided this specification within the report's limits.");
  }
  const StudiedEngine* simplest = study.simplest();
  const std::string size = simplest ? ", with a machine of " + simplest->size_in_words() : "";
  return study.is_lost() ? banner("Unrealizable", "The environment wins" + size + ".")
                         : banner("Realizable", "The system wins" + size + ".");
}

std::string head_html(const std::string& title) {
  return R"html(<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
)html" + html_element("title", title) +
         html_element("style", std::string(page_style_sheet()).append(svg_style_sheet()));
}

}  // namespace

Explanation html_report(const Specification& spec, const Budget& budget) {
  const Study study = study_of(spec, budget);
  std::string contents;
  std::string sections;
  for (const ReportSection& section : sections_for(study)) {
    const std::string link = markup_attribute("href", "#" + std::string(section.anchor));
    contents += html_element("li", html_element("a", section.title, link));
    sections += section_html(section, study, budget);
  }
  const std::string title = escaped_markup(spec.title.empty() ? "A specification" : spec.title);
  const std::string header = html_element("h1", title) + verdict_html(study) +
                             html_element("nav", html_element("ol", contents));
  const std::string footer = "Made by minsynth " + std::string(release_version) +
                             ". The steps are those of B. Finkbeiner and F. Klein, “Reactive "
                             "Synthesis: Towards Output-Sensitive Algorithms”.";
  const std::string script = std::string(page_script()).append(simulator_script());
  const std::string body = html_element("header", header) + html_element("main", sections) +
                           html_element("footer", footer) + html_element("script", script);
  return {study.verdict, "<!DOCTYPE html>\n<html lang=\"en\">\n" +
                             html_element("head", head_html(title)) + "\n" +
                             html_element("body", body) + "\n</html>\n"};
}

}  // namespace minsynth
