/// The look of the page around the drawings, which have their own in io/pictures/svg.cpp.
#include <string_view>

#include "explain/page.h"

namespace minsynth {

std::string_view page_style_sheet() {
  return R"css(
:root {
  color-scheme: light dark;
  --paper: #fff; --ink: #1c2430; --faint: #566274; --rule: #d3dae4; --panel: #f3f6fa;
  --accent: #1d5fc2; --won: #cdeed6; --lost: #fbdcdc; --current: #ffe2a8;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #0d1117; --ink: #e4e9f0; --faint: #9ba8ba; --rule: #323c4b; --panel: #171e28;
    --accent: #6cb0ff; --won: #143d23; --lost: #4a1c1c; --current: #5a3c0c;
  }
}
body {
  max-width: 68rem; margin: 0 auto; padding: 1rem; counter-reset: section;
  background: var(--paper); color: var(--ink); font: 17px/1.5 system-ui, sans-serif;
}
h1 { margin: .5rem 0; font-size: 2.2rem; overflow-wrap: anywhere }
h2 { margin: 3rem 0 .5rem; padding-bottom: .2rem; border-bottom: 2px solid var(--rule) }
h2::before { counter-increment: section; content: counter(section) "\2002"; color: var(--accent) }
a { color: var(--accent) }
:focus-visible { outline: 3px solid var(--accent); outline-offset: 2px }
code, .safra { font: .88em "DejaVu Sans Mono", Menlo, Consolas, monospace; overflow-wrap: anywhere }
/* A word of a formula, which is broken only if it is longer than a line. */
code span { display: inline-block }
nav ol { columns: 17rem 3 }
footer, figcaption, legend, .note { color: var(--faint); font-size: .92rem }
footer { margin-top: 3rem }
.verdict, .note, .formula { padding: .6rem 1rem; border-radius: 6px; background: var(--panel) }
.note { border-left: 4px solid var(--rule) }
.Realizable, span.won { background: var(--won) }
.Unrealizable, span.lost, p.lost, td.fatal { background: var(--lost) }
span.won, span.lost, p.lost { padding: .1em .35em; border-radius: 4px }
.formula { display: grid; grid-template-columns: auto 1fr; gap: .3rem .8rem; align-items: baseline }
.formula b { color: var(--faint); font-size: .88em; font-weight: normal; text-align: right }
.formula code { font-size: 1em; line-height: 1.5 }

figure { margin: 1.5rem 0; min-width: 0; text-align: center }
figure svg { width: var(--width); max-width: 100%; min-width: var(--least, 0); height: auto }
.scroll { overflow: auto }
.simulator figure { margin: .5rem 0 }
.simulator figure .scroll { max-height: 48vh }
figure .shrunk svg { min-width: 0; max-height: 88vh }
.simulator figure .shrunk svg { max-height: 46vh }
button[name=zoom] { margin-left: .6rem; padding: 0 .6rem }
.panels { display: flex; flex-wrap: wrap; justify-content: center }
.printed-trace, p.lost:empty { display: none }
summary { margin: .5rem 0; color: var(--accent); cursor: pointer }
.abreast, .stepper { display: flex; flex-wrap: wrap; gap: 0 3rem; justify-content: center }
table { margin: .5rem auto; border-collapse: collapse }
th, td { padding: .25rem .9rem; border-bottom: 1px solid var(--rule); text-align: left }
thead th { border-bottom-width: 2px; white-space: nowrap }
#bounds td:not(:last-child), #bounds th:not(:last-child) { text-align: right }
.safra {
  display: inline-block; margin: .15rem .2rem; padding: .1rem .4rem; font-size: .9rem;
  border: 1.5px solid var(--accent); border-radius: 8px; background: var(--panel);
}
.safra .safra { margin-left: .5rem; background: var(--paper) }
.safra sup { margin-right: .3rem; color: var(--accent) }

.controls { display: flex; flex-wrap: wrap; gap: .6rem; align-items: center; margin: .7rem 0 }
button, select {
  padding: .35rem 1rem; border: 1px solid var(--faint); border-radius: 6px;
  background: var(--panel); color: inherit; font: inherit; cursor: pointer;
}
button[name=step], button[name=next] { background: var(--accent); color: var(--paper) }
select { max-width: 100% }
fieldset { min-width: 0; margin: 0; border: 1px solid var(--rule); border-radius: 6px }
fieldset label { display: inline-block; margin-right: .8rem }
output { padding: 0 .4em; border-radius: 4px }
.on:not(.fatal), li.current { background: var(--current) }
.blamed { font-weight: bold; outline: 2px solid var(--ink); outline-offset: -3px }
.pending { border-left: 2px dashed var(--faint); font-style: italic }
.trace table { margin-left: 0; border-collapse: separate; border-spacing: 0 }
.trace th { position: sticky; left: 0; max-width: 40vw; background: var(--paper); overflow: hidden; text-overflow: ellipsis }
.trace th, .trace td { padding: .1rem .7rem; white-space: nowrap }
.stepper { align-items: center }
.stepper ol { position: relative; max-height: 22rem; overflow-y: auto; padding: 0 1rem 0 3rem }
.stepper li { padding: 0 .4rem; cursor: pointer }
.explorer { margin: 1.5rem 0; padding: 0 1rem 1rem; border: 1px solid var(--rule); border-radius: 6px }
.explorer .vertex { cursor: pointer }
.explorer code { white-space: pre-wrap }
.explorer ul { max-height: 24rem; margin: .5rem 0 0; padding: 0; overflow: auto }
.explorer li { display: flex; gap: .6rem; align-items: center; padding: .3rem; border-top: 1px solid var(--rule) }
.explorer li code { flex: 0 1 26rem; font-size: .8rem }
.explorer [value] { flex: none; padding: .3rem .7rem; border: 1.5px solid var(--ink); border-radius: 2rem }
.explorer .square { border-radius: 3px }
.explorer .twice { border: 4px double var(--ink) }
.explorer button.won { background: var(--won) }
.explorer button.lost { border-style: dashed; background: var(--lost) }
.arrow { flex: 0 0 1.4rem; border-top: 1px solid; color: var(--faint); height: 0 }
.arrow.strong { border-top-width: 4px; color: var(--accent) }
.arrow::after { content: ""; float: right; margin: -6.5px -8px; border: 6px solid transparent; border-left-color: currentColor }
.arrow.strong::after { margin-top: -8px }
button[aria-disabled=true] { opacity: .45 }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }

@page { margin: 12mm }
@media print {
  body { padding: 0; font-size: 11pt }
  nav, .controls, noscript, [open] > summary, button[name=zoom], .on-screen, .trace { display: none }
  h2 { margin-top: 1.5rem }
  h2, .explorer > p { break-after: avoid }
  summary { color: var(--faint); font-size: .92rem }
  summary::after { content: ". This is folded, and printed only when it is open." }
  figure, tr, .formula, .printed-trace table { break-inside: avoid }
  figure { margin: .8rem 0 }
  th, td { padding: .1rem .6rem }
  .scroll, .stepper ol { max-height: none !important; overflow: visible }
  .stepper, .abreast { display: block }
  .abreast figure { display: inline-block; margin: .5rem 1rem; vertical-align: top }
  .stepper ol { columns: 2; column-gap: 3rem; font-size: 9pt }
  .panels { flex-wrap: nowrap }
  .explorer { margin: 0; padding: 0; border: 0 }
  .explorer [data-place], .beyond { display: none }
  /* page.cpp says how each picture fits a page. */
  figure .scroll svg {
    width: var(--printed-width) !important; height: var(--printed-height);
    min-width: 0; max-width: none; max-height: none !important;
  }
  .sideways .scroll { position: relative; width: var(--printed-height); height: var(--printed-width); margin: auto }
  .sideways svg { position: absolute; top: 0; left: 0; transform: rotate(-90deg) translateX(-100%); transform-origin: 0 0 }
  .unprinted .scroll { display: none }
  .unprinted figcaption::after { content: " This picture is too large for a page, and is left out of the print." }
  .printed-trace { display: block; font-size: 9pt }
  .printed-trace table { margin-left: 0 }
  .printed-trace td { min-width: 1.2rem }
}
)css";
}

}  // namespace minsynth
