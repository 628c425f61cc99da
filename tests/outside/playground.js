// Uses the playground in a headless browser, opened from its file. Run by `make check-playground`.
// It needs Node.js, Icarus Verilog, a C compiler and unzip.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const crypto = require("node:crypto");
const fs = require("node:fs");
const { runTests } = require("./browser.js");
const { assertAgreement } = require("./playground/agreement.js");
const { isIdle, open, reload, formOf, enter, finish, solve, openExample, view, askFor, contentOf, download, holdRequests } =
  require("./playground/actions.js");

const delay = (steps) => `G(r <-> X[${steps}] g)`;
const commandLineWords = /(^|\s)(--[a-z]|-[fFo]\b)|minsynth [a-z]+ ?['`]/;

const selection = (page) => page.run(() => {
  const { value, selectionStart, selectionEnd } = pick("#text");
  return [value.slice(selectionStart, selectionEnd), pick("#lines mark").textContent];
});
const fitsTheScreen = (page) => page.run(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth);
const tableRows = (page) => page.run(() => Array.from(pick(".reactions tbody").rows, (row) => Array.from(row.cells, (cell) => cell.textContent)));
const traceRows = (page) => page.run(() => Array.from(pick(".trace table").rows, (row) => Array.from(row.cells, (cell) => cell.textContent).join(" ")));
const exampleNames = (page) => page.texts("#example [label=Examples] option");

// How much of the picture, at the size that it is shown at, differs clearly from its paper.
function inkedShare() {
  const { width, height } = pick(".viewer img");
  const canvas = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  canvas.drawImage(pick(".viewer img"), 0, 0, width, height);
  const reds = canvas.getImageData(0, 0, width, height).data.filter((_, index) => index % 4 === 0);
  return reds.filter((red) => red < 160).length / reds.length;
}

const keepingText = {
  async aReloadKeepsTheForm(page) {
    await open(page);
    await page.press("#more summary");
    const form = { text: "G(a <-> X b)", ins: "a", outs: "b", engine: "cycle", semantics: "Moore", independent: "b : a" };
    await enter(page, form);
    await reload(page);
    assert.deepEqual(await formOf(page), form);

    await page.press("#share");
    const link = await page.run(() => pick("#link").value);
    await enter(page, { text: "G(a -> X b)" });
    await reload(page);
    assert.deepEqual(await formOf(page), { ...form, text: "G(a -> X b)" });

    await page.open("about:blank");
    await page.open(link);
    assert.deepEqual(await formOf(page), form);
    await enter(page, { text: "G(a -> b)" });
    await reload(page);
    assert.equal((await formOf(page)).text, "G(a -> b)");
    assert.deepEqual(await page.texts("#example [label^=Your] option"), ["G(a -> b)", "G(a -> X b)"]);
  },

  async menusOnlyChooseAndAnExampleLeavesAWayBack(page) {
    await open(page);
    await solve(page, { text: "G(r -> X g)", engine: "bounded" });
    const own = await formOf(page);
    for (const menu of ["#example", "#file"]) {
      await page.focus(menu);
      for (let count = 0; count < 3; ++count) await page.key("ArrowDown");
      assert.equal(await page.run((menu) => pick(menu).selectedIndex, menu), 3);
    }
    assert.deepEqual([await formOf(page), await page.texts("#downloads p"), page.downloads()], [own, [], []]);

    await openExample(page, "Arbiter");
    await openExample(page, "Burst");
    await reload(page);
    assert.match((await formOf(page)).text, /Four-beat burst/);
    await finish(page, "#back");
    assert.deepEqual(await formOf(page), own);
    assert.ok(await page.hasFocus("#text"));

    await openExample(page, "Arbiter");
    await enter(page, { text: "G g" });
    await openExample(page, own.text);
    assert.deepEqual(await formOf(page), own);
  },
};

const oneResult = {
  async anEditPutsTheResultOutOfDate(page) {
    await open(page);
    const form = await formOf(page);
    for (const [name, value] of Object.entries({ text: "G !g", engine: "game", outs: "", semantics: "Moore" })) {
      await enter(page, { [name]: value });
      assert.match(await page.text("#verdict"), /^Out of date/, name);
      assert.doesNotMatch(await page.text("#verdict"), /verified/);
      await page.press("#download");
      assert.deepEqual(await page.texts("#downloads p"), ["controller.v was not saved: the result is out of date; synthesize again."]);
      await enter(page, { [name]: form[name] });
      assert.match(await page.text("#verdict"), /^Realizable.*verified/, name);
    }
    assert.deepEqual(page.downloads(), []);
  },

  async theEnvironmentsMachineSaysWhoseItIs(page) {
    await open(page);
    assert.match(await page.text("#owner"), /^The controller/);
    assert.match(await openExample(page, "Impatient arbiter (unrealizable)"), /^Unrealizable/);
    assert.match(await page.text("#owner"), /no controller.*the environment's strategy/);
    await page.press("#diagnosis-view button");
    assert.deepEqual(await selection(page), ["    G (!g1 || !g2);", "16"]);
    assert.match(await download(page, "Verilog, readable", "environment.v"), /COUNTER-STRATEGY[^]*^module environment /m);
    assert.match(await download(page, "HOA", "environment.hoa"), /COUNTER-STRATEGY/);
    assert.match(await view(page, "step"), /You are the controller.*The environment sets/);
    for (let step = 0; step < 2; ++step) await finish(page, ".stepper .main");
    assert.match(await page.text(".notes"), /Step 1 violates the guarantee in line 17/);
  },

  async aDownloadOutlastsAViewAnotherDownloadAndANewRun(page) {
    await open(page);
    await download(page, "AIGER", "controller.aag");
    assert.ok(await page.run(() => pick(".viewer img").offsetWidth > 100));
    const release = await holdRequests(page);
    await askFor(page, "Verilog, as gates");
    await page.press("[data-view=table]");
    await askFor(page, "C, as gates");
    await enter(page, { text: "G(r <-> other)", outs: "other" });
    await page.press("#run");
    assert.deepEqual(await page.texts("#downloads .pending"), ["controller_gates.v will follow…", "controller_gates.c will follow…"]);
    await release();
    assert.match(await contentOf(page, "controller_gates.v"), /output wire g$/m);
    assert.match(await contentOf(page, "controller_gates.c"), /bool g;/);
    await isIdle(page);
    assert.match(await page.text("#table-view"), /other/);
  },

  async aStoppedDownloadSaysSoAndTheResultStays(page) {
    await open(page);
    await openExample(page, "Lift");
    const code = await view(page, "code");
    const release = await holdRequests(page);
    await askFor(page, "HOA");
    await page.press("[data-view=table]");
    await page.press("#stop");
    await release();
    assert.deepEqual(await page.texts("#downloads p"), ["controller.hoa was not saved: stopped."]);
    assert.match(await page.text("#verdict"), /^Realizable\. 5 states/);
    await finish(page, "#table-view button = Try again");
    assert.equal((await tableRows(page)).filter(([state]) => state !== "").length, 5);
    assert.ok(code.includes(await download(page, "Verilog, readable", "controller.v")));
  },

  // To delay a signal by so many steps takes a million states.
  async theVerdictComesFirstAndASearchShowsProgress(page) {
    await open(page);
    await enter(page, { text: delay(20), engine: "bounded" });
    await page.press("#run");
    await page.until(async () => /^Searching… [1-9]\d* s, \w+/.test(await page.text("#progress")));
    assert.match(await page.text("#verdict"), /^Working/);
    const workers = await page.driver.workerCount();
    await page.press("#stop");
    assert.deepEqual([await page.text("#verdict"), await page.text("#progress")], ["Stopped. There is no verdict.", ""]);
    await page.until(async () => (await page.driver.workerCount()) < workers);

    await enter(page, { engine: "auto" });
    await page.run(() => new MutationObserver(() => {
      if (pick("#verdict").textContent.startsWith("Realizable")) window.pictureAtVerdict ??= pick("#picture-view").textContent;
    }).observe(pick("#verdict"), { childList: true }));
    await finish(page, "#run");
    assert.equal(await page.run(() => window.pictureAtVerdict), "Working…");
    assert.match(await page.text("#picture-view"), /too many states to list\. You can still step it/);
    assert.match(await download(page, "AIGER", "controller.aag"), /^aag \d+ 1 20 1 0/);
    await view(page, "step");
    assert.deepEqual(await traceRows(page), ["step 0", "r 0", "g 0"]);
  },
};

const reading = {
  async eachContentsLinkOfTheReportLeadsToItsSection(page) {
    await open(page);
    await view(page, "report");
    const report = await page.frame();
    const titles = await report.texts("nav a");
    assert.equal(titles.length, 10);
    if (page.user === "keyboard") await page.tabTo("iframe");
    for (const title of titles) {
      await report.press(`nav a = ${title}`);
      assert.ok(await report.isSeen(`h2 = ${title}`), title);
      assert.ok(await report.hasFocus(`h2 = ${title}`), title);
    }
  },

  async theChargersTableFitsUnderItsHeadings(page) {
    await open(page);
    await openExample(page, "Battery charger");
    await view(page, "table");
    assert.deepEqual(await page.texts(".reactions th"), ["State", "Reads", "Sets", "Next"]);
    assert.deepEqual((await tableRows(page))[2], ["", "level == 100", "charge == OFF & full", "1"]);
    const { edges, overflow } = await page.run(() => ({
      edges: Array.from(pick(".reactions").rows, (row) => Array.from(row.cells, (cell) => cell.getBoundingClientRect().x).join()),
      overflow: pick("#table-view .scroller").scrollWidth - pick("#table-view .scroller").clientWidth,
    }));
    assert.deepEqual([new Set(edges).size, overflow, await fitsTheScreen(page)], [1, 0, true]);
  },

  async aLargePictureFitsZoomsAndPans(page) {
    await open(page);
    assert.match(await solve(page, { text: delay(8), engine: "auto" }), /^Realizable\. 256 states/);
    const measure = () => page.run(async () => {
      await pick(".viewer img").decode();
      const { scrollWidth, scrollHeight, clientWidth, clientHeight, scrollLeft, scrollTop } = pick(".viewer");
      const { width, height } = pick(".viewer img").getBoundingClientRect();
      const isWhole = scrollWidth <= clientWidth && scrollHeight <= clientHeight;
      return { width, isWhole, fills: Math.max(width / clientWidth, height / clientHeight) > 0.9, offset: scrollLeft + scrollTop };
    });
    const fitted = await measure();
    assert.deepEqual([fitted.isWhole, fitted.fills, await fitsTheScreen(page)], [true, true, true]);
    assert.ok((await page.run(inkedShare)) > 0.05);
    await page.press("button = Zoom in");
    assert.ok((await measure()).width > 1.4 * fitted.width);
    await page.press("button = State 0");
    assert.equal(await page.text("#picture-view .row .hint"), "100%");
    for (let count = 0; count < 2; ++count) await page.press("button = Zoom out");

    const start = await measure();
    const { x, y } = await page.pointTo(".viewer");
    const stroke = [0, 30, 60, 90].map((length) => ({ x: x - length, y: y - length }));
    if (page.user === "keyboard") {
      await page.tabTo(".viewer");
      await page.key("ArrowRight");
    } else if (page.user === "phone" && page.driver.scrollsByTouch) {
      await page.driver.touch(stroke.map((point) => [point]));
    } else {
      await page.driver.mouse(stroke);
    }
    await page.until(async () => (await measure()).offset > start.offset);

    if (page.user === "phone") {
      await page.driver.touch([20, 40, 60, 80].map((gap) => [{ x: x - gap, y }, { x: x + gap, y }]));
    } else {
      await page.focus(".viewer");
      await page.key("+");
    }
    await page.until(async () => (await measure()).width > 1.2 * start.width);
    await page.press("button = Fit");
    assert.deepEqual(await measure(), fitted);
  },

  async theVerdictAndErrorsAreOnTheScreen(page) {
    await open(page);
    assert.ok(await page.isSeen("#verdict"));
    await openExample(page, "Lift");
    assert.deepEqual([await page.isSeen("#verdict"), await page.isSeen("#text")], [true, true]);
    await finish(page, "#run");
    assert.deepEqual([await page.isSeen("#verdict"), await page.isSeen("#tabs"), await fitsTheScreen(page)], [true, true, true]);
    await page.press("#help summary");
    await enter(page, { text: 'G(r -> F g) &\nG("🙂" -> X grnat)', ins: "r,🙂", outs: "g" });
    await page.focus("#text");
    await page.key("Enter", "Control");
    await isIdle(page);
    assert.match(await page.text("#verdict"), /^Error/);
    assert.match(await page.text("#messages"), /^Line 2, column 12: .*grnat/);
    assert.deepEqual([await page.isSeen("#verdict"), await page.isSeen(".message"), await fitsTheScreen(page)], [true, true, true]);
    await page.press(".message button");
    assert.deepEqual([await selection(page), await page.hasFocus("#text"), await page.isSeen("#text")], [["grnat", "2"], true, true]);
  },
};

const language = {
  async messagesNameTheFieldsOfThePage(page) {
    await open(page);
    await page.press("#more summary");
    const mixed = "INFO { SEMANTICS: Moore TARGET: Mealy } MAIN { INPUTS { a; } OUTPUTS { b; } GUARANTEE { G b; } }";
    const cases = [
      [{ text: "G(r -> F g)", ins: "", outs: "" }, /list them under Inputs or Outputs/],
      [{ text: "G(request -> F GRANT)", ins: "request" }, /fill in both Inputs and Outputs/],
      [{ text: "G(r -> F g)", ins: "r", independent: "g" }, /Delayed inputs takes outputs, a colon/],
      [{ independent: "r : g" }, /Delayed inputs: 'g' is not an input/],
      [{ text: "HOA: v1", independent: "" }, /an automaton or a game, which this page does not read/],
      [{ text: "aag 0 0 0 0 0" }, /AIGER, which this page does not read/],
      [{ text: "MODULE main\nVAR a : boolean;" }, /enter its LTLSPEC alone/],
      [{ text: "env boolean a;" }, /Spectra; begin it with/],
      [{ text: "oops;\nINFO {" }, /only comments may stand before its start/],
      [{ text: mixed }, /set Machine to always Mealy or always Moore/],
    ];
    for (const [form, advice] of cases) {
      await solve(page, form);
      assert.match(await page.text("#messages"), advice);
      assert.doesNotMatch(await page.text("#messages"), commandLineWords);
    }
  },

  async theHelpHasSamplesThatWork(page) {
    await open(page);
    await page.press("#help summary");
    assert.match(await page.text("#help"), /X a.*in the next step/);
    assert.ok(await fitsTheScreen(page));
    for (const [place, start] of [[1, "// If the requests"], [2, "INFO"]]) {
      await finish(page, `#help > button:nth-of-type(${place})`);
      assert.ok((await formOf(page)).text.startsWith(start));
      assert.match(await page.text("#verdict"), /^Realizable/);
    }
  },

  async theProgramTellsTheLanguageAndTheKindOfMachine(page) {
    await open(page);
    const tlsf = "INFO /* a */ // b\n{ SEMANTICS: Moore TARGET: Moore } MAIN /* c */ { INPUTS { r; } OUTPUTS { g; } ASSERT { r <-> g; } }";
    const json = '// a\n/* b */ { "semantics": "mealy", "inputs": ["r"], "outputs": ["g"], "assumptions": [], "guarantees": ["G (r <-> g)"] }';
    const cases = [
      [json, "read as JSON", "Mealy, as written", /^Realizable/],
      ["main_valve | G(r <-> g) // as in MAIN { }", "read as a formula", "Mealy, by default", /^Realizable/],
      [tlsf, "read as TLSF", "Moore, as written", /^Unrealizable/],
    ];
    await enter(page, { outs: "" });
    for (const [text, said, machine, verdict] of cases) {
      assert.match(await solve(page, { text }), verdict);
      await page.until(async () => (await page.text("#language")) === said);
      assert.equal(await page.run(() => pick("[name=semantics]").selectedOptions[0].text), machine);
      assert.equal(await page.run(() => pick("#signals").hidden), said !== "read as a formula");
    }
    assert.match(await solve(page, { semantics: "Mealy" }), /^Realizable/);
    assert.match(await page.text("#owner"), /a Mealy machine/);
    await openExample(page, "Traffic light (Moore)");
    assert.match(await page.text("#owner"), /a Moore machine/);
  },
};

const purpose = {
  async theCodeIsReadableAndIsWhatIsDownloaded(page) {
    await open(page);
    await openExample(page, "Battery charger");
    await view(page, "code");
    for (const [label, name, sign] of [["Verilog, readable", "controller.v", /\[6:0\] level/], ["C, readable", "controller.c", /int32_t level/]]) {
      await page.choose("#code-view select", label);
      await isIdle(page);
      await finish(page, "#code-view .download");
      assert.match(await page.text("#code-view pre"), sign);
      assert.equal(await contentOf(page, name), await page.text("#code-view pre"));
    }
    execFileSync("cc", ["-std=c99", "-Wall", "-Werror", "-fsyntax-only", await page.downloaded("controller.c")]);
    assert.ok(await fitsTheScreen(page));
  },

  async theMachineCanBeSteppedByHand(page) {
    await open(page);
    await openExample(page, "Battery charger");
    await view(page, "step");
    await page.press(".stepper [type=checkbox]");
    for (const level of ["50", "100", "101", "96", "94"]) {
      await page.fill(".stepper [type=number]", level);
      await finish(page, ".stepper .main");
    }
    const run = ["step 0 1 2 3 4", "state 0 0 1 1 0", "plugged 1 1 1 1 1", "hot 0 0 0 0 0", "level 50 100 96 94 94",
      "charge TRICKLE OFF OFF TRICKLE TRICKLE", "full 0 1 1 0 0"];
    assert.deepEqual(await traceRows(page), run);
    await view(page, "table");
    await view(page, "step");
    for (let count = 0; count < 2; ++count) await finish(page, "button = Undo");
    assert.deepEqual([(await traceRows(page))[4], await page.texts(".stepper output")], ["level 50 100 96", ["OFF", "1"]]);
    await finish(page, "button = Reset");
    assert.deepEqual((await traceRows(page)).slice(0, 3), ["step 0", "state 0", "plugged 0"]);
    assert.ok(await fitsTheScreen(page));

    await openExample(page, "Handshake (JSON)");
    for (let count = 0; count < 2; ++count) {
      await page.press(".stepper [type=checkbox]");
      await finish(page, ".stepper .main");
    }
    assert.match(await page.text(".notes"), /^Step 1 breaks the assumption in line 6/);
  },

  async theCertificateComesWithTheAuditorsReport(page) {
    await open(page);
    await openExample(page, "Arbiter");
    await view(page, "certificate");
    await page.choose("#certificate-view select", "C, readable");
    await isIdle(page);
    await finish(page, "#certificate-view .download");
    assert.equal(await page.text("#certificate-view .banner"), "Every claim holds.");
    const report = await page.text("#certificate-view pre");
    for (const claim of ["realizable", "minimal-states", "minimal-cycles", "specification", "circuit"]) assert.ok(report.includes(`\n${claim}: holds`), claim);

    const archive = await page.downloaded("controller_certificate.zip");
    const unpacked = (name) => execFileSync("unzip", ["-p", archive, name]);
    assert.equal(String(unpacked("audit.txt")), `$ minsynth-audit certificate --spec specification.tlsf --circuit controller.c\n${report}`);
    assert.equal(String(unpacked("specification.tlsf")), (await formOf(page)).text);
    assert.equal(String(unpacked("controller.c")), await download(page, "C, readable", "controller.c"));
    const hashes = Array.from(report.matchAll(/^ +(\S+\.\w+) +([0-9a-f]{64})$/gm));
    assert.ok(hashes.length >= 5);
    for (const [, name, hash] of hashes) assert.equal(crypto.createHash("sha256").update(unpacked(name)).digest("hex"), hash, name);
    assert.ok(await fitsTheScreen(page));
  },
};

const once = {
  async eachExamplesVerilogDoesWhatItsTableSays(page) {
    await open(page);
    for (const name of await exampleNames(page)) {
      const isLost = name.includes("unrealizable");
      const owner = isLost ? "environment" : "controller";
      assert.match(await openExample(page, name), isLost ? /^Unrealizable/ : /^Realizable/, name);
      assert.doesNotMatch((await formOf(page)).text + (await page.text("#messages")), commandLineWords, name);
      await view(page, "table");
      while (await page.run(() => document.querySelector("#table-view [aria-disabled=false]") !== null)) await page.press("button = Show more");
      const head = await download(page, "The table, as text", `${owner}.txt`);
      const table = { head, rows: await tableRows(page), aliasLines: (await page.texts(".aliases")).join("") };
      let visited;
      for (const [label, file] of [["Verilog, as gates", `${owner}_gates.v`], ["Verilog, readable", `${owner}.v`]]) {
        await askFor(page, label);
        visited = assertAgreement(await page.downloaded(file), table, 1000);
      }
      console.log(`  ${name}: ${visited} of ${head.match(/\d+ states?/)} visited`);
      page.forgetDownloads();
    }
  },

  async theComparisonWithTheTableFindsAWrongRow(page) {
    await open(page);
    await solve(page, { text: delay(2), engine: "auto" });
    await view(page, "table");
    const table = { head: await download(page, "The table, as text", "controller.txt"), rows: await tableRows(page), aliasLines: "" };
    await askFor(page, "Verilog, readable");
    const file = await page.downloaded("controller.v");
    assert.equal(assertAgreement(file, table, 1000), 4);
    table.rows.at(-1)[3] = String((Number(table.rows.at(-1)[3]) + 1) % 4);
    assert.throws(() => assertAgreement(file, table, 1000), /the table says otherwise/);
  },

  async theAuditorAcceptsEachExample(page) {
    await open(page);
    for (const name of await exampleNames(page)) {
      await openExample(page, name);
      const shown = await view(page, "certificate");
      assert.match(shown, /Every claim holds/, `${name}: ${shown}`);
      assert.equal(shown.includes("expanded.tlsf"), /JSON|Spectra/.test(name), name);
    }
  },

  async eachEngineGivesAResult(page) {
    await open(page);
    const summaries = { auto: /verified/, readable: /verified/, game: /verified/, symbolic: /verified/,
      bounded: /2 states \(minimal\)/, cycle: /2 states \(minimal\); 1 cycle \(minimal\)/ };
    for (const [engine, summary] of Object.entries(summaries)) assert.match(await solve(page, { engine }), summary, engine);
  },

  async eachFormatCanBeDownloaded(page) {
    await open(page);
    const files = [["JSON", "controller.json", /"minsynth-machine"/], ["DOT", "controller.dot", /^digraph/],
      ["The picture, as SVG", "controller.svg", /^<svg/], ["The certificate, as ZIP", "controller_certificate.zip", /^PK/],
      ["The report, as HTML", "report.html", /The witness forest/]];
    for (const [label, name, sign] of files) assert.match(await download(page, label, name), sign);
  },

  async withDelayedInputsTheEnvironmentMayHaveNoMachine(page) {
    await open(page);
    await page.press("#more summary");
    assert.match(await solve(page, { text: "G(r <-> g) & G(r -> h)", outs: "g, h", independent: "g : r" }), /^Unrealizable/);
    assert.deepEqual(await page.texts("#tabs :not([hidden])"), ["Diagnosis", "Report"]);
    assert.match(await page.text("#diagnosis-view"), /G\(r <-> g\)/);
    assert.match(await view(page, "report"), /empty the field "Delayed inputs"/);
  },

  async aLinkCarriesTheSpecificationAsText(page) {
    const name = "<img src=x onerror=document.title=1>&#ä+%";
    const form = { text: `G("${name}" <-> X g)\n`, ins: "", outs: "g", engine: "cycle" };
    await open(page);
    await solve(page, form);
    await page.press("#share");
    await open(page, await page.run(() => pick("#link").value));
    assert.deepEqual(await formOf(page), { ...form, semantics: "", independent: "" });
    assert.match(await page.text("#verdict"), /^Realizable\. 2 states \(minimal\)/);
    for (const each of ["table", "step", "code"]) assert.match(await view(page, each), /<img src=x/, each);
    assert.deepEqual(await page.run(() => [document.images.length, document.title]), [1, "minsynth playground"]);
  },

  // A new tab is one whose sessionStorage is empty.
  async twoTabsKeepBothTheirTexts(page) {
    await open(page);
    await enter(page, { text: "G g" });
    const firstTab = await page.run(() => ({ ...sessionStorage }));
    await page.run(() => sessionStorage.clear());
    await reload(page);
    assert.equal((await formOf(page)).text, "G g");
    await enter(page, { text: "G !g" });
    await page.run((stored) => void Object.assign(sessionStorage, stored), firstTab);
    await reload(page);
    assert.equal((await formOf(page)).text, "G g");
    await enter(page, { text: "G F g" });
    assert.deepEqual(await page.texts("#example [label^=Your] option"), ["G F g", "G !g"]);
  },

  async withoutStorageThePageWarnsAndStillLeadsBack(page) {
    await open(page);
    await page.run(() => void (Storage.prototype.setItem = () => { throw new Error("full"); }));
    await enter(page, { text: "G g" });
    assert.ok(await page.isSeen("#unsaved"));
    await openExample(page, "Arbiter");
    await finish(page, "#back");
    assert.equal((await formOf(page)).text, "G g");
  },
};

runTests("playground", { forEachUser: { ...keepingText, ...oneResult, ...reading, ...language, ...purpose }, once });
