// The views of a run. Each `show` gives the elements of its panel, or fails with a Failure.
"use strict";

// Fills `panel` with what `show` gives, or with the reason why there is nothing. The latest call counts.
async function fillPanel(panel, show) {
  const waiting = makeHint("Working…");
  panel.replaceChildren(waiting);
  const elements = await show().catch((failure) => {
    if (!(failure instanceof Failure)) throw failure;
    if (failure.kind !== "stopped") return [messageElement(failure.message)];
    const again = () => {
      // The button goes away, and would take the focus with it.
      panel.tabIndex = -1;
      panel.focus({ preventScroll: true });
      fillPanel(panel, show);
    };
    return [makeRow("Stopped.", makeButton("Try again", again))];
  });
  if (waiting.parentNode === panel) panel.replaceChildren(...elements);
}

// For a view that lists states, which a large machine has too many of.
async function orElseTheCircuit(reply) {
  try {
    return await reply;
  } catch (failure) {
    if (failure.kind !== "limit") throw failure;
    throw new Failure("limit", `${failure.message}. You can still step it, read its code and certify it`);
  }
}

async function showPicture(run) {
  const { text } = await orElseTheCircuit(pictureFile.content(run));
  const viewer = new Viewer(text, (svg) => run.urlOf(svg, "image/svg+xml"));
  return [viewer.controls, viewer.box, makeHint("An edge has what the machine reads before the slash, and what it sets after it. A dash means anything.")];
}

// Each alternative gets a line, which may end only before `&`. A browser would also end it within
// a comparison, or between `!` and its signal.
function conditionCell(text) {
  const pieces = text.split(/(?= [&|] )/).flatMap((piece) => [piece.startsWith(" | ") ? make("br") : "", make("span", {}, piece)]);
  return make("td", {}, make("code", {}, ...pieces));
}

function tableRow([state, inputs, outputs, next]) {
  const row = make("tr", {}, make("td", {}, state), conditionCell(inputs), conditionCell(outputs), make("td", {}, next));
  row.classList.toggle("first", state !== "");
  return row;
}

async function showTable(run) {
  // More rows at once would keep the browser busy for seconds.
  const rowsAtOnce = 1000;
  const { rows, aliases } = await orElseTheCircuit(run.askMachineOnce({ ask: "table" }, "Listing the states"));
  const headings = ["State", "Reads", "Sets", "Next"].map((text) => make("th", { scope: "col" }, text));
  const body = make("tbody");
  const count = make("span", { className: "hint" });
  const more = makeButton("Show more", showMore);
  function showMore() {
    body.append(...rows.slice(body.rows.length, body.rows.length + rowsAtOnce).map(tableRow));
    count.textContent = `${body.rows.length} of ${rows.length} rows`;
    setAvailable(more, body.rows.length < rows.length);
  }
  showMore();
  return [
    makeScroller("The table", make("table", { className: "reactions" }, make("thead", {}, make("tr", {}, ...headings)), body)),
    rows.length > rowsAtOnce ? makeRow(more, count) : "",
    aliases && makeScroller("Abbreviations", make("pre", { className: "aliases" }, aliases)),
    makeHint("The machine starts in state 0. In each step it takes the row that fits what it reads. A dash means anything."),
  ];
}

async function showStepper(run) {
  const stepper = new Stepper(run);
  await stepper.show();
  const task = run.isLost ? "You are the controller, and cannot win." : "You are the environment.";
  return [makeHint(`${task} The last column is the step to come.`), stepper.form];
}

// A menu of the code files, a button that downloads `downloaded(file)`, and `show(file)` below them.
function withCodeMenu(run, { label, buttonText, downloaded, show }) {
  const menu = make("select", {}, ...fileOptions(codeFiles));
  const chosen = () => codeFiles[menu.selectedIndex];
  const panel = make("div");
  const fill = () => fillPanel(panel, () => show(chosen()));
  menu.addEventListener("change", fill);
  fill();
  return [makeRow(make("label", {}, `${label} `, menu), downloadButton(run, buttonText, () => downloaded(chosen()))), panel];
}

async function showCode(run) {
  async function show(file) {
    const { text, notes } = await file.content(run);
    return [...messageElements(notes), makeScroller(file.name(run), make("pre", {}, text))];
  }
  return withCodeMenu(run, { label: "Language", buttonText: "Download this code", downloaded: (file) => file, show });
}

// By the auditor's exit code.
const auditOutcomes = [
  ["yes", "Every claim holds."],
  ["no", "The auditor refuses a claim."],
  ["no", "The auditor could not read the certificate."],
  ["", "No claim is refused, but one was too large to check."],
];

async function showCertificate(run) {
  async function show(file) {
    const { exit, report, notes, isExpanded } = await file.audit(run);
    const [kind, sentence] = auditOutcomes[exit];
    const expansion = "the auditor cannot read this text as it is, so it got expanded.tlsf, which says the same in basic TLSF; " +
      "review that file, which is in the download";
    return [
      make("p", { className: `banner ${kind}` }, sentence),
      ...messageElements([...notes, isExpanded && expansion]),
      makeScroller("The auditor's report", make("pre", { className: "wrapped" }, report)),
    ];
  }
  return [
    makeHint("The certificate is evidence for the verdict. The auditor, which shares no code with the search, checks it against your text and the code."),
    ...withCodeMenu(run, { label: "Code", buttonText: "Download the certificate", downloaded: certificateFile, show }),
  ];
}

async function showDiagnosis(run) {
  const { text } = await run.askAside("diagnose", "Diagnosing");
  return [make("div", { className: "diagnosis" }, ...diagnosisElements(text))];
}

async function showReport(run) {
  const { text } = await reportFile.content(run);
  return [
    makeHint("The report takes your text through three textbook algorithms. Its machines are theirs, and need not be the one of this run."),
    make("iframe", { sandbox: "allow-scripts", src: run.urlOf(text, "text/html"), title: "The report" }),
  ];
}

const views = {
  picture: { label: "Picture", show: showPicture, needsMachine: true },
  table: { label: "Table", show: showTable, needsMachine: true },
  step: { label: "Step", show: showStepper, needsMachine: true },
  code: { label: "Code", show: showCode, needsMachine: true },
  certificate: { label: "Certificate", show: showCertificate, needsMachine: true },
  diagnosis: { label: "Diagnosis", show: showDiagnosis },
  report: { label: "Report", show: showReport },
};
