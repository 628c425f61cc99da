// The form: its fields as one object of strings, the numbers of its lines, and places in its text.
"use strict";

const fields = find("form").elements;
const emptyForm = { text: "", ins: "", outs: "", engine: "auto", semantics: "", independent: "" };
const fieldNames = Object.keys(emptyForm);

const readForm = () => Object.fromEntries(fieldNames.map((name) => [name, fields[name].value]));
const isSameForm = (one, other) => fieldNames.every((name) => one[name] === other[name]);

// `form` may lack fields, and may come from a link.
function writeForm(form) {
  for (const name of fieldNames) {
    const field = fields[name];
    field.value = form[name] ?? emptyForm[name];
    if (field.selectedIndex === -1) field.value = emptyForm[name];
  }
  fields.text.setSelectionRange(0, 0);
  fields.text.scrollTo(0, 0);
  find("#more").open = fields.independent.value !== "";
  showLines();
  showLanguage();
}

function showLines(marked) {
  const count = fields.text.value.split("\n").length;
  const numbers = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => `${first + index}\n`).join("");
  const parts = marked <= count ? [numbers(1, marked - 1), make("mark", {}, marked), "\n", numbers(marked + 1, count)] : [numbers(1, count)];
  find("#lines").replaceChildren(...parts);
  find("#lines").scrollTop = fields.text.scrollTop;
}

// Selects the word at a column, which counts characters from 1, or without one the whole line.
function selectPlace({ line, column }) {
  const lines = fields.text.value.split("\n");
  const characters = Array.from(lines[line - 1] ?? "");
  const before = characters.slice(0, (column ?? 1) - 1).join("");
  const rest = characters.slice((column ?? 1) - 1).join("");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, before.length);
  const selected = column ? rest.match(/^(\w+|.?)/u)[0] : rest;
  fields.text.setSelectionRange(start, start + selected.length);
  const lineHeight = parseFloat(getComputedStyle(fields.text).lineHeight);
  fields.text.scrollTop = line * lineHeight - fields.text.clientHeight / 2;
  showLines(line);
}

function goToPlace(place) {
  fields.text.focus();
  selectPlace(place);
}

// The program says which language the text is in, and so which fields apply.
const inspector = new Program();
let isInspecting = false;

async function showLanguage() {
  if (isInspecting) return;
  isInspecting = true;
  const text = fields.text.value;
  // A text that cannot be read at all, as with an open comment, leaves the fields as they are.
  const description = await inspector.ask({ ask: "describe", text }).catch(() => null);
  isInspecting = false;
  if (text !== fields.text.value) return showLanguage();
  if (description === null) return;
  const { language, semantics } = description;
  find("#language").textContent = language === "formula" ? "read as a formula" : `read as ${language}`;
  find("#signals").hidden = language !== "formula";
  const source = language === "formula" ? "by default" : "as written";
  fields.semantics.options[0].textContent = semantics ? `${semantics}, ${source}` : source;
}

fields.text.addEventListener("scroll", () => (find("#lines").scrollTop = fields.text.scrollTop));
fields.text.addEventListener("input", () => {
  showLines();
  showLanguage();
});
