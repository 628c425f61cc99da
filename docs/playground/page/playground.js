// The controls of the form, and what the page starts with.
//
// A menu only ever chooses, and a button beside it acts. So the arrow keys can go through a menu.
"use strict";

// As in the style sheet.
const isSideBySide = () => matchMedia("(min-width: 60rem)").matches;

function revealAnswer() {
  if (isSideBySide()) {
    if (currentRun.overview === null && find("#lines mark")) fields.text.focus({ preventScroll: true });
    return find("#status").scrollIntoView({ block: "nearest" });
  }
  // The text does not get the focus here, since a phone's keyboard would then cover the message.
  const top = find("#messages").getBoundingClientRect().top - find("#status").offsetHeight;
  const roomForButtons = innerHeight / 4;
  if (top > roomForButtons || top < 0) scrollBy(0, top - roomForButtons);
}

// Runs the form, and shows the user the answer unless they have gone on to something else.
async function runAndReveal() {
  const focused = document.activeElement;
  const isLatest = await synthesize();
  if (isLatest && document.activeElement === focused && isSameForm(currentRun.form, readForm())) revealAnswer();
}

// What was just opened stays in sight, unless it has a mistake.
async function openAndRun(opened) {
  openForm(opened);
  find("#library").scrollIntoView({ block: "nearest" });
  const isLatest = await synthesize();
  if (isLatest && currentRun.overview === null && find("#messages").hasChildNodes()) revealAnswer();
}

function showLibrary() {
  const menu = find("#example");
  const chosen = menu.value;
  const drafts = allDrafts().map((draft) => new Option(draftName(draft), draft.id));
  menu.replaceChildren(make("optgroup", { label: "Examples" }, ...Object.keys(examples).map((name) => new Option(name))));
  if (drafts.length > 0) menu.append(make("optgroup", { label: "Your texts, the latest first" }, ...drafts));
  menu.value = chosen;
  if (menu.selectedIndex === -1) menu.selectedIndex = 0;
  find("#back").hidden = leftDraft() === undefined;
}

// Shows an example, a link, or with its `id` a draft.
function openForm({ form, id }) {
  writeForm(form);
  noteOpening(readForm(), id);
  showLibrary();
  find("#link").hidden = true;
}

// The form that the address carries, or null. It is taken off the address, or a reload would bring
// it back over later edits.
function takeLink() {
  const form = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (form.text === undefined) return null;
  history.replaceState(null, "", location.href.split("#")[0]);
  // Links of release 1.1.0 say it like this.
  if (form.moore) form.semantics = "Moore";
  return { form };
}

function showLink() {
  const changed = Object.entries(readForm()).filter(([name, value]) => name === "text" || value !== emptyForm[name]);
  const link = find("#link");
  link.value = `${location.href.split("#")[0]}#${new URLSearchParams(changed)}`;
  link.hidden = false;
  link.focus();
  link.select();
}

find("#open").addEventListener("click", () => {
  const chosen = find("#example").value;
  openAndRun(draftWith(chosen) ?? { form: examples[chosen] });
});
find("#back").addEventListener("click", () => {
  openAndRun(leftDraft());
  // The button is hidden now.
  fields.text.focus();
});
find("#stop").addEventListener("click", stopAllTasks);
find("#share").addEventListener("click", showLink);
find("form").addEventListener("submit", (event) => {
  event.preventDefault();
  runAndReveal();
});
find("form").addEventListener("input", () => {
  find("#link").hidden = true;
  noteEdit(readForm());
  showLibrary();
  showVerdict();
});
fields.text.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) runAndReveal();
});
for (const sample of document.querySelectorAll("#help [data-sample]")) {
  const form = { text: `${sample.textContent}\n`, ins: sample.dataset.ins };
  sample.after(makeButton("Try it", () => openAndRun({ form })));
}
// Another tab has changed the drafts.
addEventListener("storage", showLibrary);
addEventListener("hashchange", () => {
  const linked = takeLink();
  if (linked !== null) openAndRun(linked);
});

openAndRun(takeLink() ?? earlierForm() ?? { form: Object.values(examples)[0] });
