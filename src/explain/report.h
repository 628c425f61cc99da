/// The paper's figures for any specification, from the data of the real engines.
///
/// study.h runs the engines, each file named *_section.cpp turns one step into text and pictures,
/// and page.h holds the markup. Every step has its own share of counted work. One that
/// exceeds it leaves a note, and so does the end of `budget`: neither function throws LimitReached.
#pragma once

#include <string>

#include "model/specification.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

struct Explanation {
  Verdict verdict = Verdict::unknown;
  std::string text;
};

/// One HTML page that needs no other file.
Explanation html_report(const Specification& spec, const Budget& budget);

/// An SVG file with the three engines' machines side by side.
Explanation comparison_picture(const Specification& spec, const Budget& budget);

}  // namespace minsynth
