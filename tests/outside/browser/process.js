// A browser's process, and calls to it. Both protocols match an answer to its call by an `id`.
"use strict";
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

// How many milliseconds anything may take. PATIENCE sets it, in seconds.
const patience = 1000 * Number(process.env.PATIENCE ?? 120);

// The program that the variable `setting` names, or else the first of `names` on PATH.
function findProgram(setting, names) {
  const places = names.flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  const program = process.env[setting] || places.find((place) => fs.existsSync(place));
  if (!program) throw new Error(`no ${names[0]} on PATH`);
  return program;
}

class BrowserProcess {
  #answers = [];

  constructor(program, flags, options) {
    this.child = spawn(program, flags, options);
    this.ended = new Promise((resolve) => this.child.on("exit", resolve));
    // A test that crashes must not leave a browser behind.
    process.on("exit", () => this.child.kill());
  }

  async call(write, message) {
    const answered = new Promise((resolve) => {
      this.#answers.push(resolve);
      setTimeout(resolve, patience, { error: "no answer" }).unref();
    });
    write(JSON.stringify({ id: this.#answers.length - 1, ...message }));
    const answer = await Promise.race([answered, this.ended.then(() => ({ error: "the browser ended" }))]);
    if (answer.error) throw new Error(`${message.method}: ${answer.error.message ?? answer.message ?? answer.error}`);
    return answer.result;
  }

  // A message that answers no call is an event.
  receive(text, onEvent) {
    const message = JSON.parse(text);
    if (message.id === undefined) onEvent(message);
    else this.#answers[message.id](message);
  }
}

module.exports = { patience, findProgram, BrowserProcess };
