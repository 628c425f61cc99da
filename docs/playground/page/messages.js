// What the program says, in the words of this page, with a button for each place that it names.
"use strict";

// The program's advice is for its command line. Each entry gives the same advice for this page.
const rewordings = [
  [/, with --ins or --outs; .*/, ": list them under Inputs or Outputs"],
  ["give both --ins and --outs", "fill in both Inputs and Outputs"],
  ["give --semantics Mealy or --semantics Moore", "set Machine to always Mealy or always Moore"],
  ["--independent takes OUTPUTS:INPUTS, as in valid:ready", "Delayed inputs takes outputs, a colon and inputs, as in valid : ready"],
  ["--independent:", "Delayed inputs:"],
  ["under --unobservable-ins or --independent", "with Delayed inputs"],
  ["; --states can search further", ""],
  ["; give the file without -F, and begin it with", "; begin it with"],
  ["; give the file without -F", ", but only comments may stand before its start"],
  ["give its LTLSPEC with -f", "enter its LTLSPEC alone"],
  ["; 'minsynth solve' solves games", ", which this page does not read"],
  [/; 'minsynth check' checks a circuit.*/, ", which this page does not read"],
  ["; use --format aag, aig, verilog or c", ""],
  ["--readable found no short rules, and wrote gates instead", "no short rules were found, so the code has gates instead"],
];

function reworded(line) {
  return rewordings.reduce((text, [advice, ownAdvice]) => text.replace(advice, ownAdvice), line);
}

const asSentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

// The place that a message starts with and the rest of its first line, or null.
function placeOf(message) {
  const match = message.match(/^specification:(\d+):(\d+): (.*)/);
  return match && { line: Number(match[1]), column: Number(match[2]), rest: match[3] };
}

function placeButton(place) {
  const text = place.column ? `Line ${place.line}, column ${place.column}` : `line ${place.line}`;
  return Object.assign(makeButton(text, () => goToPlace(place)), { className: "place" });
}

// Lines after the first quote the user's text and point into it, so they stay as they are.
function messageElement(message) {
  const [first, ...quoted] = message.split("\n");
  const place = placeOf(first);
  const words = place ? [placeButton(place), ": ", reworded(place.rest)] : [asSentence(reworded(first))];
  const element = make("div", { className: "message" }, make("p", {}, ...words));
  if (quoted.length > 0) element.append(make("pre", {}, quoted.join("\n")));
  return element;
}

const messageElements = (messages) => messages.filter(Boolean).map(messageElement);

// A diagnosis is prose, with formulas and a play between it in indented lines, which must not wrap.
function diagnosisElements(text) {
  const withoutVerdict = text.slice(text.indexOf("\n") + 1);
  const blocks = withoutVerdict.match(/(^ .*\n)+|(^\S.*\n)+/gm) ?? [];
  return blocks.map((block) => {
    if (!block.startsWith(" ")) return make("p", {}, block);
    const pieces = block.split(/^ +line (\d+)/m);
    const isLineNumber = (index) => index % 2 === 1;
    return make("pre", {}, ...pieces.map((piece, index) => (isLineNumber(index) ? placeButton({ line: Number(piece) }) : piece)));
  });
}
