/// The script of the simulator, whose data simulator_section.cpp describes. It goes on from
/// page_script.cpp, and like that never writes markup.
///
/// Against the environment it tells the reader the plainest way in which the play is lost:
///
/// 1. The automaton of a guarantee has no run left. The values to blame are a set that ends its
/// runs
///    whatever the other values are, and from which none can be left out.
/// 2. The automaton of all guarantees has no infinite run beside the environment's machine. Then
///    every way to go on breaks a guarantee within a known number of steps.
/// 3. The machine is back in an earlier state, so the play can be repeated from there, and the
///    automaton of a guarantee rejects that lasso.
#include <string_view>

#include "explain/page.h"

namespace minsynth {

std::string_view simulator_script() {
  return R"js(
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

// The states that the automaton can reach from `states` by a letter that agrees with `given`.
function statesAfter(automaton, states, given) {
  const moves = states.flatMap((state) => movesFrom(automaton, state, given));
  return Array.from(new Set(moves.map((move) => move.target)));
}

// The first step after which the automaton has no run left from `states`, or -1.
function fatalStep(automaton, letters, states = [0]) {
  return letters.findIndex((letter) => {
    states = statesAfter(automaton, states, letter);
    return states.length === 0;
  });
}

// `letters` leave the automaton no run. This gives them without each value that is not needed for
// that. Early values are dropped first, so that those near the end are blamed.
function valuesToBlame(automaton, letters) {
  const kept = letters.map((letter) => ({ ...letter }));
  let states = [0];
  kept.forEach((letter, step) => {
    for (const [signal, value] of Object.entries(letter)) {
      delete letter[signal];
      if (fatalStep(automaton, kept.slice(step), states) < 0) letter[signal] = value;
    }
    states = statesAfter(automaton, states, letter);
  });
  return kept;
}

// Whether some letter is in both `label` of the machine and `other` of the automaton.
function overlap(machine, label, automaton, other, given = {}) {
  if (label === 0 || !letterIn(automaton, other, given)) return false;
  if (label === 1) return true;
  const [signal, ...branches] = machine.nodes[label - 2];
  return branches.some((branch, value) => overlap(machine, branch, automaton, other, { ...given, [signal]: value }));
}

// The most steps that a run of the automaton from `states` can last beside the machine from `start`.
// That is the longest path in their product, and Infinity if it has a cycle or is too large to search.
function stepsToLive(machine, start, automaton, states) {
  const mostPairs = 2000;
  const longest = new Map();
  function longestFrom(state, run) {
    const pair = `${state} ${run}`;
    if (longest.has(pair)) return longest.get(pair);
    if (longest.size === mostPairs) return Infinity;
    // Whoever comes back to this pair before it is finished has found a cycle.
    longest.set(pair, Infinity);
    let steps = 0;
    for (const [label, target] of machine.edges[state]) {
      for (const [other, next] of automaton.edges[run]) {
        if (overlap(machine, label, automaton, other)) steps = Math.max(steps, 1 + longestFrom(target, next));
        if (steps === Infinity) return Infinity;
      }
    }
    longest.set(pair, steps);
    return steps;
  }
  return Math.max(0, ...states.map((run) => longestFrom(start, run)));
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

)js"
         // Some compilers limit the length of a literal.
         R"js(
const automatonOf = (element) => (element.automaton ??= JSON.parse(element.dataset.automaton));
const nameOf = (element) => element.firstChild.cloneNode(true);

// "r2 was 1 in step 0, and g2 is 0 in step 1", as nodes. `now` is the step that is not yet past.
function valuesInWords(root, letters, now) {
  const nameOfSignal = (signal) => nameOf(root.querySelector(`.trace [data-signal="${signal}"] th`));
  const clauses = letters.map((letter, step) => {
    const verb = step === now ? "is" : "was";
    const values = Object.entries(letter).flatMap(([signal, value]) => [" and ", nameOfSignal(signal), ` ${verb} ${value}`]);
    return values.length ? [...values.slice(1), ` in step ${step}`] : [];
  }).filter((clause) => clause.length);
  const separator = (index) => (index === clauses.length - 1 ? ", and " : ", ");
  return clauses.flatMap((clause, index) => (index ? [separator(index), ...clause] : clause));
}

// A loss has its words, the first and last step to mark, and for each step the values to blame.
function lossAt(root, automaton, letters, { step, now, words }) {
  const blamed = valuesToBlame(automaton, letters.slice(0, step + 1));
  const values = valuesInWords(root, blamed, now);
  const reason = values.length ? [": ", ...values] : [];
  return { words: ["You have lost: ", ...words, ...reason, "."], first: step, last: step, blamed };
}

function brokenGuarantee(root, letters) {
  const [earliest] = all(root, ".referee > [data-automaton]:not(.whole)")
    .map((item) => ({ item, step: fatalStep(automatonOf(item), letters) }))
    .filter(({ step }) => step >= 0)
    .sort((a, b) => a.step - b.step);
  if (!earliest) return null;
  const { item, step } = earliest;
  return lossAt(root, automatonOf(item), letters, { step, now: step, words: [`step ${step} breaks `, nameOf(item)] });
}

function certainLoss(root, letters, machine, state) {
  const whole = root.querySelector(".referee > .whole[data-automaton]");
  if (!whole) return null;
  const automaton = automatonOf(whole);
  const step = fatalStep(automaton, letters);
  if (step >= 0) {
    return lossAt(root, automaton, letters, { step, now: step + 1, words: [`after step ${step}, no move can keep all guarantees`] });
  }
  const states = letters.reduce((reached, letter) => statesAfter(automaton, reached, letter), [0]);
  const latest = letters.length + stepsToLive(machine, state, automaton, states);
  if (latest === Infinity) return null;
  const words = [`You have lost: whatever you set, the guarantees are violated by step ${latest}.`];
  return { words, first: letters.length - 1, last: letters.length - 1, blamed: [] };
}

function losingLoop(root, trace) {
  const last = trace.length - 1;
  const first = trace.map(({ state }) => state).lastIndexOf(trace[last].target);
  if (first < 0) return null;
  const starving = all(root, ".referee > [data-automaton]").find((item) => !acceptsLasso(automatonOf(item), trace, first));
  if (!starving) return null;
  const starved = all(starving, "[data-automaton]").filter((awaited) => !acceptsLasso(automatonOf(awaited), trace.slice(first), 0));
  const words = [first === last ? `Step ${first} is a loop` : `Steps ${first} to ${last} are a loop`,
    ": the environment is back in the same state. Repeat it forever, and you break ", nameOf(starving), ".",
    ...starved.flatMap((awaited) => [" In the loop, ", nameOf(awaited), " never comes."]),
    " Another move only loses in another way."];
  return { words, first, last, blamed: [] };
}

// How the reader has lost, or null if that does not show yet.
function judge(root, trace, machine) {
  if (trace.length === 0) return null;
  const letters = trace.map(({ letter }) => letter);
  const state = trace[trace.length - 1].target;
  return brokenGuarantee(root, letters) ?? certainLoss(root, letters, machine, state) ?? losingLoop(root, trace);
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
      cell.classList.toggle("blamed", loss?.blamed[step]?.[row.dataset.signal] !== undefined);
      cell.classList.toggle("pending", step === trace.length - 1);
    });
  }
  const box = root.querySelector(".trace");
  box.scrollLeft = box.scrollWidth;
}

// Paper cannot scroll, so there the trace is a table for each stretch of steps.
function foldTraceForPrint(root) {
  const stepsInTable = 12;
  const whole = root.querySelector(".trace table");
  const tables = [];
  for (let first = 1; first < whole.rows[0].cells.length; first += stepsInTable) {
    const table = document.createElement("table");
    for (const row of whole.rows) {
      const cells = [row.cells[0], ...Array.from(row.cells).slice(first, first + stepsInTable)];
      table.insertRow().append(...cells.map((cell) => cell.cloneNode(true)));
    }
    tables.push(table);
  }
  root.querySelector(".printed-trace").replaceChildren(...tables);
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
    const loss = judge(root, trace, machines[choice.selectedIndex]);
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
  addEventListener("beforeprint", () => foldTraceForPrint(root));
  switches.forEach((input) => input.addEventListener("change", show));
  show();
}

all(document, ".simulator").forEach(startSimulator);
)js";
}

}  // namespace minsynth
