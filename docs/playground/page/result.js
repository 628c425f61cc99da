// The right half of the page: the latest run, its verdict, and which of its views is open.
"use strict";

let currentRun = null;
// What the banner says while the form is still that of the run.
let verdict = { word: "", sentence: "", kind: "" };
// The view that the user chose last, for each verdict.
const chosenViews = { REALIZABLE: "picture", UNREALIZABLE: "diagnosis" };

// A result for another form must not look valid. It is valid again if the edit is undone.
function showVerdict() {
  const isOutOfDate = !isSameForm(currentRun.form, readForm());
  const outOfDate = { word: "Out of date.", sentence: "The text or a setting has changed. Synthesize again.", kind: "stale" };
  const { word, sentence, kind } = isOutOfDate ? outOfDate : verdict;
  find("#outcome").classList.toggle("stale", isOutOfDate);
  const banner = find("#verdict");
  // A screen reader would repeat it on each key.
  if (banner.textContent === `${word} ${sentence}`) return;
  banner.className = `banner ${kind}`;
  banner.replaceChildren(make("strong", {}, word), ` ${sentence}`);
}

function announce(word, sentence = "", kind = "") {
  verdict = { word, sentence, kind };
  showVerdict();
}

// A panel is filled when it is first opened, and then keeps its state while others are open.
function openView(name) {
  for (const tab of find("#tabs").children) tab.setAttribute("aria-pressed", tab.dataset.view === name);
  for (const panel of find("#views").children) panel.hidden = panel.id !== `${name}-view`;
  if (find(`#${name}-view`)) return;
  const panel = make("div", { id: `${name}-view` });
  const run = currentRun;
  find("#views").append(panel);
  fillPanel(panel, () => views[name].show(run));
}

function ownerInWords(run) {
  if (!run.hasMachine) return ["The environment wins only in hindsight here, which no machine can show."];
  const machine = `a ${run.overview.semantics} machine`;
  if (!run.isLost) return [make("strong", {}, "The controller"), ` is ${machine}. It reads the inputs and sets the outputs.`];
  return ["There is no controller. The machine below is ", make("strong", {}, "the environment's strategy"),
    `: ${machine} that reads the outputs, and sets the inputs so that any controller fails.`];
}

function showResult(run) {
  const { verdict: word, summary, notes } = run.overview;
  const sentence = summary && asSentence(reworded(summary));
  find("#messages").replaceChildren(...messageElements(notes));
  if (word === "UNKNOWN") return announce("Unknown.", sentence);
  if (run.isLost) announce("Unrealizable.", sentence, "no");
  else announce("Realizable.", sentence, "yes");

  const isOffered = ({ needsMachine }) => run.hasMachine || !needsMachine;
  for (const tab of find("#tabs").children) tab.hidden = !isOffered(views[tab.dataset.view]);
  const menu = find("#file");
  allFiles.forEach((file, index) => (menu.options[index].disabled = !isOffered(file)));
  if (menu.selectedOptions[0].disabled) menu.selectedIndex = allFiles.findIndex(isOffered);
  find("#owner").replaceChildren(...ownerInWords(run));
  find("#result").hidden = false;
  openView(isOffered(views[chosenViews[word]]) ? chosenViews[word] : "diagnosis");
}

function showFailure({ kind, message }) {
  if (kind === "stopped") return announce("Stopped.", "There is no verdict.");
  if (kind === "input") announce("Error.", "The specification could not be read.", "no");
  if (kind === "limit") announce("Unknown.", "There is no verdict.");
  if (kind === "bug") announce("Failed.", "A check of minsynth on itself failed, which is a bug.", "no");
  find("#messages").replaceChildren(messageElement(message));
  const place = placeOf(message);
  if (place && isSameForm(currentRun.form, readForm())) selectPlace(place);
}

// Runs the form. Gives whether that is still the latest run when it has ended.
async function synthesize() {
  const run = new Run(readForm());
  currentRun?.end();
  currentRun = run;
  find("#result").hidden = true;
  find("#views").replaceChildren();
  find("#messages").replaceChildren();
  forgetFailedDownloads();
  showLines();
  announce("Working…");
  const failure = await run.solve().catch((reason) => reason);
  if (run !== currentRun) return false;
  if (failure) showFailure(failure);
  else showResult(run);
  return true;
}

for (const [name, { label }] of Object.entries(views)) {
  const tab = makeButton(label, () => {
    chosenViews[currentRun.overview.verdict] = name;
    openView(name);
  });
  tab.dataset.view = name;
  find("#tabs").append(tab);
}
find("#file").append(...fileOptions(allFiles));
find("#download").addEventListener("click", () => download(currentRun, allFiles[find("#file").selectedIndex]));
