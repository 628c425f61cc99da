// The files of a run, and downloading them. A view that shows a file gets it from here too.
//
// A file has a `label`, a `name(run)`, and a `content(run)` that gives its `text` and `notes`.
"use strict";

function machineFile(label, ending, format, style = "") {
  const name = (run) => run.owner + ending;
  const content = (run) => run.askMachineOnce({ ask: "file", format, style }, `Writing ${name(run)}`);
  // What the auditor says of the certificate and this file.
  const audit = (run) => run.askMachineOnce({ ask: "audit", format, style, name: name(run) }, "Certifying");
  return { label, name, content, audit, needsMachine: true };
}

const codeFiles = [
  machineFile("Verilog, readable", ".v", "verilog", "readable"),
  machineFile("C, readable", ".c", "c", "readable"),
  machineFile("Verilog, as gates", "_gates.v", "verilog"),
  machineFile("C, as gates", "_gates.c", "c"),
  machineFile("AIGER", ".aag", "aag"),
];

const pictureFile = machineFile("The picture, as SVG", ".svg", "svg");

const reportFile = {
  label: "The report, as HTML",
  name: () => "report.html",
  content: (run) => run.askAside("report", "Writing the report"),
};

// All that the auditor read, with its report and the command that repeats it.
function certificateFile(code) {
  async function content(run) {
    const { files, report, command, notes } = await code.audit(run);
    return { text: zipOf({ ...files, "audit.txt": `$ ${command}\n${report}` }), notes };
  }
  return { label: "The certificate, as ZIP", name: (run) => `${run.owner}_certificate.zip`, content, needsMachine: true };
}

const allFiles = [
  ...codeFiles,
  machineFile("HOA", ".hoa", "hoa"),
  machineFile("JSON", ".json", "json"),
  machineFile("DOT", ".dot", "dot"),
  machineFile("The table, as text", ".txt", "text"),
  pictureFile,
  certificateFile(codeFiles[0]),
  reportFile,
];

const fileOptions = (files) => files.map(({ label }) => new Option(label));

function save(name, content) {
  // The browser may still be reading the content when the click returns.
  const millisecondsToRead = 60000;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), millisecondsToRead);
}

// Each download has a line of its own that says what became of it. Bad news stays until the next
// download or run.
async function deliver(run, file) {
  const millisecondsToShow = 8000;
  const name = file.name(run);
  const line = make("p", { className: "pending" }, `${name} will follow…`);
  forgetFailedDownloads();
  find("#downloads").append(line);
  try {
    if (!isSameForm(run.form, readForm())) throw new Failure("input", "the result is out of date; synthesize again");
    const { text, notes = [] } = await file.content(run);
    save(name, text);
    const remarks = notes.filter(Boolean).map((note) => asSentence(reworded(note)));
    line.textContent = [`${name} is in your downloads.`, ...remarks].join(" ");
    line.className = "";
    setTimeout(() => line.remove(), millisecondsToShow);
  } catch (failure) {
    line.textContent = `${name} was not saved: ${reworded(failure.message)}.`;
    line.className = "failed";
  }
}

function download(run, file) {
  run.waitFor(deliver(run, file));
}

function downloadButton(run, text, chosenFile) {
  return Object.assign(makeButton(text, () => download(run, chosenFile())), { className: "download" });
}

function forgetFailedDownloads() {
  for (const line of document.querySelectorAll("#downloads .failed")) line.remove();
}
