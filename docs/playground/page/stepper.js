// Stepping the machine by hand. The page keeps only the inputs of each step, and the program runs
// them from the start after each change. So there is no state that could differ from the machine's.
"use strict";

// The control of an input port: its `element`, and its value as text.
function controlFor({ values, least, greatest }) {
  if (values === undefined && least === undefined) {
    const element = make("input", { type: "checkbox" });
    return { element, read: () => (element.checked ? "1" : "0"), write: (value) => (element.checked = value === "1") };
  }
  const write = (value) => (element.value = value);
  const element = values
    ? make("select", {}, ...values.map((value) => new Option(value, value)))
    : make("input", { type: "number", required: true, min: least, max: greatest, value: Math.max(least, Math.min(0, greatest)) });
  return { element, read: () => (values ? element.value : String(element.valueAsNumber)), write };
}

class Stepper {
  // For each step that was taken, the values of the input ports.
  #steps = [];
  #latestRequest = 0;

  constructor(run) {
    this.run = run;
    this.ports = run.overview.ports;
    const inputs = this.ports.filter(({ isInput }) => isInput);
    const outputs = this.ports.filter(({ isInput }) => !isInput);
    this.controls = inputs.map(controlFor);
    this.firstValues = this.#values();
    this.lamps = outputs.map(() => make("output"));
    this.notes = make("div", { className: "notes" });
    this.notes.setAttribute("role", "status");
    this.trace = makeScroller("The steps so far");
    this.trace.classList.add("trace");

    const labelled = (port, element) => make("label", {}, make("code", {}, port.name), " ", element);
    const group = (legend, labels) => make("fieldset", {}, make("legend", {}, legend), ...labels);
    this.form = make("form", { className: "stepper" },
      makeRow(
        group("You set", inputs.map((port, index) => labelled(port, this.controls[index].element))),
        group(`The ${run.owner} sets`, outputs.map((port, index) => labelled(port, this.lamps[index])))),
      makeRow(make("button", { className: "main" }, "Take the step"), makeButton("Undo", () => this.#undo()), makeButton("Reset", () => this.#reset())),
      this.trace,
      this.notes);
    this.form.addEventListener("input", () => this.show());
    // A form is submitted only if its numbers are in range.
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#steps.push(this.#values());
      this.show();
    });
  }

  // Shows the steps that were taken, and after them the one that the controls describe.
  async show() {
    if (!this.form.checkValidity()) return;
    const request = ++this.#latestRequest;
    try {
      const reply = await this.run.askMachine({ ask: "run", steps: [...this.#steps, this.#values()] }, "Stepping");
      if (request === this.#latestRequest) this.#showReply(reply);
    } catch (failure) {
      this.notes.replaceChildren(messageElement(failure.message));
    }
  }

  #values() {
    return this.controls.map((control) => control.read());
  }

  #rewind(values) {
    this.controls.forEach((control, index) => control.write(values[index]));
    this.show();
  }

  #undo() {
    if (this.#steps.length > 0) this.#rewind(this.#steps.pop());
  }

  #reset() {
    this.#steps = [];
    this.#rewind(this.firstValues);
  }

  #showReply({ values, states, notes }) {
    const pending = values.length - 1;
    const outputs = values[pending].slice(this.controls.length);
    this.lamps.forEach((lamp, index) => {
      lamp.textContent = outputs[index];
      lamp.classList.toggle("on", outputs[index] === "1");
    });

    const table = make("table");
    const addRow = (heading, valueIn, isBit) => {
      const row = table.insertRow();
      row.append(make("th", { scope: "row" }, heading));
      values.forEach((_, step) => {
        const cell = row.insertCell();
        cell.textContent = valueIn(step);
        cell.classList.toggle("on", isBit && valueIn(step) === "1");
        cell.classList.toggle("pending", step === pending);
      });
    };
    addRow("step", (step) => step, false);
    if (states) addRow("state", (step) => states[step], false);
    this.ports.forEach((port, index) => addRow(make("code", {}, port.name), (step) => values[step][index], port.least === undefined));
    this.trace.replaceChildren(table);
    this.trace.scrollLeft = this.trace.scrollWidth;

    const isAboutPending = (note) => note.startsWith(`step ${pending} `);
    this.notes.replaceChildren(...messageElements(notes.filter((note) => !isAboutPending(note))));
  }
}
