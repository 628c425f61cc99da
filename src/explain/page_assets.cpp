/// The style sheet and the script that each page carries.
#include <string_view>

#include "explain/page.h"

namespace minsynth {

/// The look of the page around the drawings, which have their own in io/pictures/svg.cpp.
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
nav ol { columns: 17rem 3 }
footer, figcaption, legend, .note { color: var(--faint); font-size: .92rem }
footer { margin-top: 3rem }
.verdict, .note, .formula { padding: .6rem 1rem; border-radius: 6px; background: var(--panel) }
.note { border-left: 4px solid var(--rule) }
.Realizable, span.won { background: var(--won) }
.Unrealizable, span.lost, p.lost, .trace .fatal { background: var(--lost) }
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
.tile, p.lost:empty { display: none }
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
.on, li.current { background: var(--current) }
.trace .pending { border-left: 2px dashed var(--faint); font-style: italic }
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
button:disabled { opacity: .45 }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }

@page { margin: 14mm }
@media print {
  body { padding: 0; font-size: 11pt }
  nav, .controls, noscript, summary, button[name=zoom], .tile ~ svg { display: none }
  h2 { break-after: avoid }
  figure svg, .tile, tr, .formula { break-inside: avoid }
  figure svg, figure .shrunk svg { min-width: 0; max-height: 22cm !important }
  .tile { display: block; margin: .5rem 0; color: var(--faint); font-size: 9pt }
  .tile svg { display: block; margin: auto; outline: 1px dashed var(--rule) }
  .scroll, .stepper ol, .explorer ul { max-height: none !important; overflow: visible }
  .explorer { padding: 0; border: 0 }
  .trace { overflow: hidden }
}
)css";
}

/// What makes the page move: large pictures, the steps of Tiernan's algorithm, and the simulator,
/// whose data simulator_section.cpp describes. It never writes markup, so names stay text.
std::string_view page_script() {
  return R"js(
"use strict";
const all = (root, selector) => Array.from(root.querySelectorAll(selector));
const onPress = (root, name, action) =>
  root.querySelector(`button[name="${name}"]`).addEventListener("click", action);

// Scrolls the box of a picture, and not the page, until `part` is in sight.
function reveal(part) {
  const box = part.closest(".scroll");
  const [inner, outer] = [part, box].map((element) => element.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.left + box.clientWidth)
    box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight)
    box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

// A picture that has to scroll opens at its first vertex, and can be shrunk for an overview.
function startZoom(box) {
  const button = document.createElement("button");
  button.name = "zoom";
  box.nextElementSibling.append(button);
  function show() {
    const isShrunk = box.classList.contains("shrunk");
    const fits = box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
    button.textContent = isShrunk ? "Zoom in" : "Show all";
    button.hidden = fits && !isShrunk;
    reveal(box.querySelector(".vertex.current") ?? box.querySelector(".vertex"));
  }
  button.addEventListener("click", () => { box.classList.toggle("shrunk"); show(); });
  new ResizeObserver(show).observe(box);
}

// Paper cannot scroll. A picture that would shrink below 7 pt on A4 is printed in overlapping tiles.
function tile(picture) {
  const { width, height } = picture.viewBox.baseVal;
  const [across, down] = [[width, 880], [height, 1060]].map(([length, most], axis) => {
    const overlap = axis ? 40 : 200;
    const count = Math.max(1, Math.ceil((length - overlap) / (most - overlap)));
    const stride = (length - overlap) / count;
    return Array.from({ length: count }, (_, index) => [index * stride, stride + overlap]);
  });
  if (across.length * down.length === 1) return;
  down.forEach(([y, high], row) => across.forEach(([x, wide], column) => {
    const piece = document.createElement("div");
    piece.className = "tile";
    piece.append(picture.cloneNode(true), `Row ${row + 1} of ${down.length}, column ${column + 1} of ${across.length}`);
    piece.firstChild.setAttribute("viewBox", [x, y, wide, high]);
    piece.firstChild.style.width = `${wide * 0.75}px`;
    piece.firstChild.style.height = `${high * 0.75}px`;
    picture.before(piece);
  }));
}

// Marks `vertices` and the edges along `path`, and fades all below the number `removed`.
function highlight(root, vertices, path, removed) {
  const edges = path.slice(1).map((target, index) => path[index] + " " + target);
  for (const group of all(root, "[data-vertex], [data-edge]")) {
    const { vertex, edge } = group.dataset;
    const isCurrent = edge ? edges.includes(edge) : vertices.includes(Number(vertex));
    group.classList.toggle("current", isCurrent);
    group.classList.toggle("gone", (edge || vertex).split(" ").some((end) => end < removed));
  }
  all(root, `[data-vertex="${vertices[vertices.length - 1]}"]`).forEach(reveal);
}

function startExplorer(root) {
  let trail = [];
  function go(steps) {
    trail = steps;
    const { place } = trail[trail.length - 1];
    const list = root.querySelector(`[data-place="${place}"]`) ?? root.querySelector(".beyond");
    for (const other of all(root, "[data-place], .beyond")) other.hidden = other !== list;
    root.querySelector("[role=status]").textContent = trail.slice(-8).map((step) => step.name).join(" → ");
    root.querySelector("[name=back]").disabled = trail.length === 1;
    highlight(root, [place], [], 0);
    return list;
  }
  const stepTo = (target) => ({ place: Number(target.value ?? target.dataset.vertex), name: target.textContent });
  const start = { place: 0, name: root.querySelector("[value]")?.textContent };
  root.addEventListener("click", (event) => {
    const target = event.target.closest("li button, [data-vertex]");
    if (!target) return;
    const list = go([...(target.value ? trail : []), stepTo(target)]);
    list.querySelector("button")?.focus({ preventScroll: true });
  });
  onPress(root, "back", () => go(trail.slice(0, -1)));
  go([start]);
}

function startStepper(root) {
  const list = root.querySelector("ol");
  const steps = all(list, "li");
  let current = 0;
  function show(index) {
    current = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[current];
    const path = step.dataset.path.split(" ").filter(Boolean).map(Number);
    steps.forEach((other) => other.classList.toggle("current", other === step));
    highlight(root, path, path, Number(step.dataset.removed));
    root.querySelector("[role=status]").textContent = step.textContent;
    list.scrollTop = step.offsetTop - list.clientHeight / 2;
  }
  onPress(root, "back", () => show(current - 1));
  onPress(root, "next", () => show(current + 1));
  steps.forEach((step, index) => step.addEventListener("click", () => show(index)));
  root.addEventListener("keydown", (event) => {
    if (event.key === "ArrowLeft") show(current - 1);
    if (event.key === "ArrowRight") show(current + 1);
  });
  show(0);
}
)js"
         // Some compilers limit the length of a literal.
         R"js(
// A letter of `label` that agrees with `given`, or null. A letter maps signals to 0 and 1.
function letterIn(graph, label, given) {
  const hopeless = new Set([0]);
  function search(node) {
    if (node === 1) return { ...given };
    if (hopeless.has(node)) return null;
    const [signal, ...branches] = graph.nodes[node - 2];
    for (const value of signal in given ? [given[signal]] : [0, 1]) {
      const letter = search(branches[value]);
      if (letter) return Object.assign(letter, { [signal]: value });
    }
    hopeless.add(node);
    return null;
  }
  return search(label);
}

// The edges of `state` that agree with `given`, each with such a letter.
function movesFrom(graph, state, given) {
  return graph.edges[state]
    .map(([label, target, accepting]) => ({ state, target, accepting, letter: letterIn(graph, label, given) }))
    .filter((move) => move.letter);
}

// The first step after which the automaton has no run left, or -1.
function fatalStep(automaton, trace) {
  let states = [0];
  return trace.findIndex(({ letter }) => {
    const moves = states.flatMap((state) => movesFrom(automaton, state, letter));
    states = Array.from(new Set(moves.map((move) => move.target)));
    return states.length === 0;
  });
}

// Whether the automaton accepts `trace` when its steps from `loop` on are repeated forever.
function acceptsLasso(automaton, trace, loop) {
  const edges = new Map();
  function reachedFrom(start) {
    const reached = new Set([start]);
    for (const pair of reached) {
      const [state, step] = pair.split(" ").map(Number);
      const next = step + 1 < trace.length ? step + 1 : loop;
      if (!edges.has(pair)) {
        const moves = movesFrom(automaton, state, trace[step].letter);
        edges.set(pair, moves.map(({ target, accepting }) => ({ to: target + " " + next, accepting })));
      }
      edges.get(pair).forEach(({ to }) => reached.add(to));
    }
    return reached;
  }
  return Array.from(reachedFrom("0 0")).some((pair) =>
    edges.get(pair).some(({ to, accepting }) => accepting && reachedFrom(to).has(pair)));
}

// How the reader has lost: the words, and the first and last step to blame. Null if not yet.
function judge(root, trace) {
  const automatonOf = (element) => (element.automaton ??= JSON.parse(element.dataset.automaton));
  const nameOf = (element) => element.firstChild.cloneNode(true);
  const guarantees = all(root, ".referee > [data-automaton]");
  const broken = guarantees.map((item) => ({ item, step: fatalStep(automatonOf(item), trace) }))
    .filter(({ step }) => step >= 0).sort((a, b) => a.step - b.step);
  const named = broken.find(({ item }) => !item.matches(".whole"));
  const at = (step, ...words) => ({ words: ["You have lost: ", ...words], first: step, last: step });
  if (named) return at(named.step, `step ${named.step} breaks `, nameOf(named.item), ".");

  const last = trace.length - 1;
  const first = trace.map(({ state }) => state).lastIndexOf(trace[last]?.target);
  const starving = first >= 0 && guarantees.find((item) => !acceptsLasso(automatonOf(item), trace, first));
  if (!starving) {
    const { step } = broken[0] ?? {};
    return broken.length ? at(step, `after step ${step}, no continuation satisfies all guarantees together.`) : null;
  }
  const starved = all(starving, "[data-automaton]").filter((awaited) => !acceptsLasso(automatonOf(awaited), trace.slice(first), 0));
  const words = [first === last ? `Step ${first} is a loop` : `Steps ${first} to ${last} are a loop`,
    ": the environment is back in the same state. Repeat it forever, and you break ", nameOf(starving), ".",
    ...starved.flatMap((awaited) => [" In the loop, ", nameOf(awaited), " never comes."])];
  return { words, first, last };
}

// The last column is the step that is about to be taken.
function showTrace(root, trace, loss) {
  for (const row of all(root, ".trace tr")) {
    all(row, "td").forEach((cell) => cell.remove());
    trace.forEach(({ state, letter }, step) => {
      const cell = row.insertCell();
      const value = letter[row.dataset.signal];
      cell.textContent = value ?? (row.dataset.row === "step" ? step : state);
      cell.classList.toggle("on", value === 1);
      cell.classList.toggle("fatal", loss !== null && step >= loss.first && step <= loss.last);
      cell.classList.toggle("pending", step === trace.length - 1);
    });
  }
  const box = root.querySelector(".trace");
  box.scrollLeft = box.scrollWidth;
}

function startSimulator(root) {
  const panels = all(root, "[data-machine]");
  const machines = panels.map((panel) => JSON.parse(panel.dataset.machine));
  const choice = root.querySelector("select");
  const switches = all(root, "input");
  let trace = [];

  function nextMove() {
    const state = trace.length ? trace[trace.length - 1].target : 0;
    const given = {};
    for (const input of switches) given[input.dataset.signal] = Number(input.checked);
    return movesFrom(machines[choice.selectedIndex], state, given)[0];
  }
  function show() {
    const move = nextMove();
    const { state, target, letter } = move;
    const loss = judge(root, trace);
    for (const lamp of all(root, "output")) {
      lamp.textContent = letter[lamp.dataset.signal];
      lamp.classList.toggle("on", letter[lamp.dataset.signal] === 1);
    }
    panels.forEach((panel, index) => (panel.hidden = index !== choice.selectedIndex));
    highlight(panels[choice.selectedIndex], [state], [state, target], 0);
    showTrace(root, [...trace, move], loss);
    root.querySelector("[role=status]").textContent = `Step ${trace.length}: in state ${state}, next ${target}.`;
    root.querySelector("[role=alert]").replaceChildren(...(loss?.words ?? []));
  }
  // Takes back the steps from `length` on, and sets the switches to `letter`.
  function rewind(length, letter) {
    trace = trace.slice(0, length);
    for (const input of switches) input.checked = letter[input.dataset.signal] === 1;
    show();
  }
  onPress(root, "step", () => { trace.push(nextMove()); show(); });
  onPress(root, "undo", () => trace.length && rewind(trace.length - 1, trace[trace.length - 1].letter));
  onPress(root, "reset", () => rewind(0, {}));
  choice.addEventListener("change", () => rewind(0, {}));
  // A browser that comes back to the page may set the controls after this script has run.
  addEventListener("pageshow", show);
  switches.forEach((input) => input.addEventListener("change", show));
  show();
}

all(document, "figure .scroll").forEach(startZoom);
all(document, ".explorer").forEach(startExplorer);
all(document, ".stepper").forEach(startStepper);
all(document, ".simulator").forEach(startSimulator);
addEventListener("beforeprint", () => {
  all(document, "details").forEach((box) => (box.open = true));
  all(document, ".scroll > svg:first-child").forEach(tile);
});
addEventListener("afterprint", () => all(document, ".tile").forEach((piece) => piece.remove()));
)js";
}

}  // namespace minsynth
