// Whether Verilog does what a table says. Icarus Verilog runs the one on random inputs, and this
// file follows the other, with a reader of conditions that shares nothing with minsynth.
//
// A valuation maps signals to 0 and 1. Bit i of a vector, a number or an enumeration x is x_i.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");

const range = (count) => Array.from({ length: count }, (_, index) => index);

// From the head of the table as text: for each variable its signals, and the codes of its values.
function variablesIn(head) {
  const variables = new Map();
  const declarations = head.match(/^(in|out)puts:.*/gm).map((line) => line.replace(/^\w+: */, "")).join(", ");
  for (const [, name, greatest, values, bits] of declarations.matchAll(/(\w+)(?: in 0\.\.(\d+)| in \{(.*?)\} on (\d+) bits?)?(?:, |$)/g)) {
    const width = greatest ? Number(greatest).toString(2).length : Number(bits);
    const signals = width ? range(width).map((bit) => `${name}_${bit}`) : [name];
    variables.set(name, { signals, codes: Object.fromEntries(values?.split(", ").map((value) => value.split(": ")) ?? []) });
  }
  return variables;
}

// The condition as a function of a valuation. Once its comparisons and names are replaced, it is JavaScript.
function compiled(condition, variables, aliases) {
  const numberOf = (name) => variables.get(name).signals.map((signal, bit) => `${2 ** bit} * v.${signal}`).join(" + ");
  const translated = (text) => text.replace(/(\w+) ([<>=!]=?) (\w+)|@\w+|\w+|^-$/g, (whole, name, relation, value) => {
    if (name) return `(${numberOf(name)} ${relation} ${variables.get(name).codes[value] ?? value})`;
    if (whole.startsWith("@")) return `(${translated(aliases.get(whole))})`;
    return whole === "-" ? "1" : `v.${whole}`;
  });
  return new Function("v", `return Boolean(${translated(condition)});`);
}

function portsIn(verilog, direction) {
  const ports = verilog.matchAll(new RegExp(`^  ${direction} (?:wire|reg) (?:\\[(\\d+):0\\] )?(\\w+)`, "gm"));
  return Array.from(ports, ([, top, name]) => ({ name, signals: top ? range(Number(top) + 1).map((bit) => `${name}_${bit}`) : [name] }))
    .filter(({ name }) => name !== "clk" && name !== "rst");
}

// In each stretch of 50 steps the inputs change at a rate of its own, so that timers run out too.
function randomInputs(signals, steps) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const valuation = Object.fromEntries(signals.map((signal) => [signal, 0]));
  let rate;
  return range(steps).map((step) => {
    if (step % 50 === 0) rate = [0.5, 0.5, 0.2, 0.02][Math.floor(random() * 4)];
    for (const signal of signals) valuation[signal] ^= Number(random() < rate);
    return { ...valuation };
  });
}

// The valuation of all ports in each step.
function runVerilog(file, steps) {
  const verilog = fs.readFileSync(file, "utf8");
  const [inputs, outputs] = ["input", "output"].map((direction) => portsIn(verilog, direction));
  const [read, written] = [inputs, outputs].map((ports) => ports.flatMap(({ signals }) => signals));
  const run = randomInputs(read, steps);
  const connections = [...inputs, ...outputs].map(({ name, signals }) => `.${name}({${[...signals].reverse()}})`);
  const stepOf = (valuation) => `{${read}} = 'b${read.map((signal) => valuation[signal]).join("")}; #1 $display("%b", {${written}}); tick;`;
  fs.writeFileSync(`${file}.bench`, `module bench;
    reg clk = 0, rst = 1, ${read.map((signal) => `${signal} = 0`)};
    wire ${written};
    ${verilog.match(/^module (\w+)/m)[1]} machine(.clk(clk), .rst(rst), ${connections});
    task tick; begin #1 clk = 1; #1 clk = 0; end endtask
    initial begin tick; rst = 0; ${run.map(stepOf).join("\n")} end
  endmodule`);
  execFileSync("iverilog", ["-o", `${file}.run`, `${file}.bench`, file]);
  const lines = execFileSync("vvp", [`${file}.run`], { encoding: "utf8" }).trim().split("\n");
  assert.deepEqual([lines.length, lines.every((line) => /^[01]+$/.test(line))], [steps, true]);
  run.forEach((valuation, step) => written.forEach((signal, index) => (valuation[signal] = Number(lines[step][index]))));
  return { run, written };
}

// `rows` are the cells of the table, and `aliasLines` its abbreviations. Gives how many states were visited.
function assertAgreement(file, { head, rows, aliasLines }, steps) {
  const variables = variablesIn(head);
  const aliases = new Map(aliasLines.split("\n").filter(Boolean).map((line) => line.match(/^(@\w+) = (.*)/).slice(1)));
  const rowsOf = [];
  for (const [state, reads, sets, next] of rows) {
    if (state !== "") rowsOf.push([]);
    rowsOf.at(-1).push({ reads: compiled(reads, variables, aliases), sets: compiled(sets, variables, aliases), next: Number(next) });
  }

  const { run, written } = runVerilog(file, steps);
  // Locals are in the table, but are no ports.
  const locals = Array.from(variables.values()).flatMap(({ signals }) => signals).filter((signal) => !(signal in run[0]));
  const localValues = range(2 ** locals.length).map((bits) => Object.fromEntries(locals.map((signal, bit) => [signal, (bits >> bit) & 1])));
  const allows = (row, valuation) => localValues.some((values) => row.sets({ ...valuation, ...values }));
  const visited = new Set();
  let state = 0;
  run.forEach((valuation, step) => {
    const where = `step ${step}, state ${state}: ${JSON.stringify(valuation)}`;
    const fitting = rowsOf[state].filter(({ reads }) => reads(valuation));
    assert.equal(fitting.length, 1, `not one row fits in ${where}`);
    assert.ok(allows(fitting[0], valuation), `the table says otherwise in ${where}`);
    for (const signal of written) assert.ok(!allows(fitting[0], { ...valuation, [signal]: 1 - valuation[signal] }), `${signal} is left open in ${where}`);
    visited.add(state);
    state = fitting[0].next;
  });
  return visited.size;
}

module.exports = { assertAgreement };
