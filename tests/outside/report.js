// The tests of report.sh.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { runTests } = require("./browser.js");

const specifications = {
  arbiter: ["specs/arbiter.tlsf"],
  lift: ["specs/lift.tlsf"],
  unrealizable: ["specs/unrealizable.tlsf"],
  starving: ["-f", "G(r -> F g) & G(r -> !g)", "--ins", "r"],
  delay: ["-f", 'G ("<i>" <-> X "</script>")', "--outs", '"</script>"'],
  tburst4: ["-F", "tests/explain/tburst4.ltl", "--outs", "READY2"],
  // Whatever the first output is, the next input contradicts it.
  prophet: ["-f", "G(g <-> X r)", "--ins", "r"],
  hebrew: ["-f", 'G ("אב" <-> "גד")', "--ins", "אב"],
};

async function open(page, name) {
  const file = `${page.folder}/${name}.html`;
  if (!fs.existsSync(file)) execFileSync(process.env.MINSYNTH ?? "build/minsynth", ["explain", ...specifications[name], "-o", file]);
  await page.open(file);
}

// Quicker than `page.press`, for the tests that are not about reaching a button.
const click = (page, name) => page.run((name) => pick(name).click(), name);
const press = (page, name) => click(page, `.simulator [name=${name}]`);
const row = async (page, index) => (await page.texts(`.trace tr:nth-child(${index + 1}) td:not(.pending)`)).join("");
const switches = (page) => page.run(() => Array.from(document.querySelectorAll(".simulator input"), (input) => Number(input.checked)).join(""));
const loss = (page) => page.text(".simulator [role=alert]");

// Takes a step with the switches set to each of `inputs`, and returns what the lamps showed for it.
const play = (page, inputs) => page.run((inputs) => inputs.map((bits) => {
  document.querySelectorAll(".simulator input").forEach((input, index) => {
    if (input.checked !== (bits[index] === "1")) input.click();
  });
  const lamps = Array.from(document.querySelectorAll("output"), (lamp) => lamp.textContent).join("");
  document.querySelector("[name=step]").click();
  return lamps;
}), inputs);

async function forEachMachine(page, action) {
  assert.equal((await page.texts("option")).length, 3);
  for (const index of [0, 1, 2]) {
    await page.run((index) => Object.assign(document.querySelector("select"), { selectedIndex: index }).dispatchEvent(new Event("change")), index);
    await action(index);
  }
}

const unfold = (page) => page.run(() => document.querySelectorAll("details, [data-machine]").forEach((box) => Object.assign(box, { open: true, hidden: false })));

// The text of each page of the print, and how many dots of ink it has at 20 dots per inch.
async function printedPages(page) {
  const file = await page.print();
  const texts = execFileSync("pdftotext", ["-layout", file, "-"], { encoding: "utf8" }).split("\f").slice(0, -1);
  return texts.map((text, index) => {
    const picture = execFileSync("pdftoppm", ["-gray", "-r", "20", "-f", `${index + 1}`, "-l", `${index + 1}`, file]);
    return { text, ink: picture.filter((shade) => shade < 250).length };
  });
}

const forEachUser = {
  async backUndoesEachPressOfAWalkAndKeepsTheFocus(page) {
    await open(page, "lift");
    const back = "#game .explorer [name=back]";
    const shown = "#game .explorer [data-place]:not([hidden])";
    const isAvailable = () => page.run((back) => pick(back).getAttribute("aria-disabled") === "false", back);
    assert.equal(await isAvailable(), false);
    // A keyboard has the list of edges, and the others the picture too.
    await page.press(page.user === "keyboard" ? `${shown} li button` : "#game .explorer [data-vertex='1'] text");
    assert.deepEqual([await page.text(`${shown} > button`), await isAvailable()], ["v1", true]);
    for (let count = 0; count < 2; ++count) {
      await page.press(back);
      assert.deepEqual([await page.text(`${shown} > button`), await isAvailable(), await page.hasFocus(back)], ["p0", false, true]);
    }
  },

  async aLossIsToldAtOnceAndWithItsValues(page) {
    await open(page, "unrealizable");
    await page.press("[name=step]");
    assert.equal(await loss(page), "You have lost: after step 0, no move can keep all guarantees: r1 was 1 and r2 was 1 in step 0.");
    await page.press(".simulator input");
    await page.press("[name=step]");
    assert.equal(await loss(page), "You have lost: step 1 breaks G (r2 -> X g2) (line 18): r2 was 1 in step 0, and g2 is 0 in step 1.");
    assert.deepEqual(await page.texts(".trace .blamed"), ["0", "1"]);
  },

  async noLineOfAFormulaEndsWithinAnOperatorOrAfterANegation(page) {
    await open(page, "tburst4");
    await unfold(page);
    const { pairs, parted } = await page.run(() => {
      const found = { pairs: 0, parted: [] };
      for (const code of document.querySelectorAll("#formula code, #buchi td code")) {
        const boxes = [];
        const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
        while (walker.nextNode()) {
          for (let index = 0; index < walker.currentNode.length; ++index) {
            const range = new Range();
            range.setStart(walker.currentNode, index);
            range.setEnd(walker.currentNode, index + 1);
            boxes.push(Array.from(range.getClientRects()).at(-1));
          }
        }
        for (const { index } of code.textContent.matchAll(/[!-](?=\S)/g)) {
          ++found.pairs;
          if (boxes[index + 1].top > boxes[index].top + 5) found.parted.push(code.textContent.slice(index, index + 8));
        }
      }
      return found;
    });
    assert.ok(pairs > 50);
    assert.deepEqual(parted, []);
  },
};

const once = {
  // With two requests in each step, every machine has to take turns.
  async theArbiterTakesTurns(page) {
    await open(page, "arbiter");
    await forEachMachine(page, async (index) => {
      const grants = await play(page, Array(6).fill("11"));
      assert.deepEqual(["11", "01", "10"].map((pair) => grants.includes(pair)), [false, true, true]);
      if (index === 0) assert.deepEqual(grants.slice(2), grants.slice(0, 4));
      assert.equal(await row(page, 4), grants.map((pair) => pair[0]).join(""));
    });
  },

  async tiernansAlgorithmCanBeStepped(page) {
    await open(page, "arbiter");
    assert.deepEqual(await page.texts(".stepper .vertex.current"), ["0"]);
    const steps = await page.texts(".stepper li");
    for (const step of steps.slice(1)) {
      await click(page, "[name=next]");
      assert.equal(await page.text(".stepper li.current"), step);
      if (step.startsWith("Cycle")) assert.equal((await page.texts(".stepper .edge.current")).length, step.split("→").length - 1);
    }
    assert.deepEqual(await page.texts(".stepper .vertex:not(.gone)"), []);
    await page.run(() => document.querySelector(".stepper ol").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true })));
    assert.equal(await page.text(".stepper li.current"), steps.at(-2));
  },

  // The first output is free, and each later one repeats the input before it.
  async undoAndResetRestoreTheInputs(page) {
    await open(page, "delay");
    assert.deepEqual(await page.texts(".simulator label code"), ["<i>", "</script>"]);
    await forEachMachine(page, async () => {
      assert.equal((await play(page, [..."1101010"])).join("").slice(1), "110101");
      await press(page, "undo");
      await press(page, "undo");
      assert.deepEqual([await row(page, 2), await switches(page)], ["11010", "1"]);
      const [, state] = (await page.text(".simulator [role=status]")).match(/in state (\d+)/);
      assert.deepEqual(await page.texts("[data-machine]:not([hidden]) .vertex.current"), [state]);
      await press(page, "reset");
      assert.deepEqual([await row(page, 0), await switches(page)], ["", "0"]);
    });
  },

  async theBackButtonLeavesSwitchesAndStateInStep(page) {
    await open(page, "arbiter");
    // With this listener the browser loads the page anew, and does not keep it frozen.
    await page.run(() => addEventListener("unload", () => {}));
    await play(page, ["10", "11"]);
    await open(page, "delay");
    await page.goBack();
    assert.equal((await page.texts(".trace td.pending")).slice(2, 4).join(""), await switches(page));
  },

  async aBrokenGuaranteeIsNamedWithItsStep(page) {
    await open(page, "unrealizable");
    await forEachMachine(page, async () => {
      assert.equal(await loss(page), "");
      await play(page, ["00", "10", "10"]);
      assert.match(await loss(page), /^You have lost: step 1 breaks G \(r2 -> X g2\) \(line 18\)/);
      assert.deepEqual(await page.texts(".trace tr:first-child .fatal"), ["1"]);
      await press(page, "reset");
      await play(page, ["00", "11"]);
      assert.match(await loss(page), /step 1 breaks G \(!g1 \|\| !g2\)/);
    });
  },

  async aLossThatIsStillToComeSuggestsNoWayOut(page) {
    await open(page, "prophet");
    await forEachMachine(page, async () => {
      await play(page, ["0"]);
      assert.equal(await loss(page), "You have lost: whatever you set, the guarantees are violated by step 1.");
      await play(page, ["0"]);
      assert.match(await loss(page), /step 1 breaks .*: g was 0 in step 0, and r is 1 in step 1\.$/);
    });
  },

  async aLossInTheLimitShowsItsLoop(page) {
    await open(page, "starving");
    await forEachMachine(page, async () => {
      await play(page, ["0", "0", "0"]);
      assert.match(await loss(page), /^Step 2 is a loop.* break G\(r -> F g\).* g never comes\. Another move only loses in another way\.$/);
      assert.deepEqual(await page.texts(".trace tr:first-child .fatal"), ["2"]);
      await play(page, ["1"]);
      assert.match(await loss(page), /step 3 breaks G\(r -> !g\)/);
    });
  },

  async aLargeGraphCanBeWalkedThrough(page) {
    await open(page, "lift");
    assert.deepEqual(await page.texts("#parity .note, #game .note"), []);
    for (const section of ["#parity", "#game"]) {
      const shown = `${section} [data-place]:not([hidden])`;
      const names = [await page.text(`${shown} > button`)];
      while (names.length < 5) {
        const targets = await page.texts(`${shown} li button`);
        const index = Math.max(0, targets.findIndex((target) => !names.includes(target)));
        names.push(targets[index]);
        await click(page, `${shown} li:nth-child(${index + 1}) button`);
        assert.equal(await page.text(`${shown} > button`), names.at(-1));
      }
      assert.ok(new Set(names).size > 2);
      assert.equal(await page.text(`${section} [role=status]`), names.join(" → "));
      await click(page, `${section} [name=back]`);
      assert.equal(await page.text(`${shown} > button`), names.at(-2));
    }
  },

  async labelsHaveElevenPixels(page) {
    for (const name of ["arbiter", "lift", "unrealizable"]) {
      await open(page, name);
      await unfold(page);
      for (const screen of ["desktop", "phone"]) {
        await page.become(screen);
        const [least, overflow] = await page.run(() => [
          Math.min(...Array.from(document.querySelectorAll("svg text"), (text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)),
          document.documentElement.scrollWidth - document.documentElement.clientWidth]);
        console.log(`  ${name}, ${screen}: ${least.toFixed(1)} px`);
        assert.ok(least >= 11 && least < 20);
        // A phone would shrink a wider page as a whole.
        if (screen === "phone") assert.equal(overflow, 0);
      }
    }
  },

  async aWidePictureCanBeShownWhole(page) {
    await page.become("phone");
    await open(page, "arbiter");
    const overflows = () => page.run(() => ["scrollWidth", "clientWidth"].map((size) => document.querySelector("#parity .scroll")[size]).reduce((a, b) => a > b));
    for (const expected of [true, false, true]) {
      assert.equal(await overflows(), expected);
      await click(page, "#parity [name=zoom]");
    }
  },

  async labelsHaveSevenPointsOnA4(page) {
    for (const name of ["arbiter", "unrealizable"]) {
      await open(page, name);
      const xml = execFileSync("pdftohtml", ["-xml", "-i", "-stdout", "-zoom", "3", await page.print()], { encoding: "utf8" });
      const least = Math.min(...Array.from(xml.matchAll(/<fontspec [^>]*size="(\d+)"/g), ([, size]) => size / 3));
      console.log(`  ${name}: ${least.toFixed(1)} pt`);
      assert.ok(least >= 7 && least < 12);
      assert.match(xml, />!?g1 &amp; !?g2</);
    }
  },

  async aLongTraceIsPrintedWhole(page) {
    await open(page, "arbiter");
    await play(page, Array(30).fill("10"));
    const text = (await printedPages(page)).map(({ text }) => text).join("");
    const steps = Array.from(text.matchAll(/^ *step((?: +\d+)+)$/gm)).flatMap(([, numbers]) => numbers.trim().split(/ +/).map(Number));
    assert.deepEqual(steps, Array.from({ length: 31 }, (_, step) => step));
  },

  async eachPictureIsPrintedOnOnePageOrLeftOutWithANote(page) {
    for (const [name, mostPages] of [["arbiter", 12], ["tburst4", 14]]) {
      await open(page, name);
      // Two corners of each picture get a mark, which the text of the print shows.
      const printed = await page.run(() => Array.from(document.querySelectorAll("figure:not(.unprinted, [hidden] *, details *) svg"), (picture, index) => {
        const { width, height } = picture.viewBox.baseVal;
        const marks = `<text x="0" y="13">head${index}x</text><text x="${width}" y="${height - 3}" text-anchor="end">foot${index}x</text>`;
        picture.insertAdjacentHTML("beforeend", marks);
        return index;
      }));
      const pages = await printedPages(page);
      const pageWith = (mark) => pages.findIndex(({ text }) => text.includes(mark));
      for (const index of printed) {
        assert.notEqual(pageWith(`head${index}x`), -1, `${name}, picture ${index}`);
        assert.equal(pageWith(`foot${index}x`), pageWith(`head${index}x`), `${name}, picture ${index}`);
      }
      const notes = pages.map(({ text }) => text).join("").replace(/\s+/g, " ").split("left out of the print").length - 1;
      console.log(`  ${name}: ${pages.length} pages, ${printed.length} pictures, ${notes} left out`);
      assert.equal(notes, (await page.texts(".unprinted:not([hidden] *, details *)")).length);
      assert.ok(printed.length > 5 && pages.length <= mostPages);
      assert.deepEqual(pages.filter(({ ink }) => ink < 100), []);
    }
  },

  // The layout only estimates the size of text. This is the size that the browser gives it.
  async textFitsAndNothingCrossesTheLabelOfALoop(page) {
    for (const name of ["arbiter", "lift", "unrealizable", "delay"]) {
      await open(page, name);
      await unfold(page);
      const faults = await page.run(() => {
        const isIn = (box, x, y) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
        const faults = Array.from(document.querySelectorAll(".edge text, .vertex text")).filter((text) => {
          const { x, y, width, height } = text.getBBox();
          return width > 0 && ![x, x + width].every((end) => isIn(text.parentNode.querySelector("rect").getBBox(), end, y + height / 2));
        }).map((text) => `${text.textContent} does not fit`);
        for (const picture of document.querySelectorAll("svg")) {
          const loops = Array.from(picture.querySelectorAll("[data-edge] rect")).filter((label) => /^(\d+) \1$/.test(label.parentNode.dataset.edge));
          const boxes = loops.map((label) => label.getBBox());
          for (const path of loops.length ? picture.querySelectorAll("[data-edge] path") : []) {
            for (let along = path.getTotalLength(); along > 0; along -= 12) {
              const { x, y } = path.getPointAtLength(along);
              const crossed = loops.find((label, index) => label.parentNode !== path.parentNode && isIn(boxes[index], x, y));
              if (crossed) faults.push(`edge ${path.parentNode.dataset.edge} crosses ${crossed.parentNode.textContent}`);
            }
          }
        }
        return Array.from(new Set(faults));
      });
      assert.deepEqual(faults, [], `${name}: ${faults}`);
    }
  },

  async stepAndStateShareAScreenAndRowsKeepTheirNames(page) {
    for (const screen of ["desktop", "phone"]) {
      await page.become(screen);
      await open(page, "lift");
      await page.run(() => document.querySelector(".simulator fieldset").scrollIntoView());
      for (let step = 0; step < 6; ++step) {
        await play(page, Array(5).fill("111"));
        await play(page, ["111"]);
        for (const part of [".simulator input", "[name=step]", "[data-machine]:not([hidden]) .vertex.current"]) assert.ok(await page.isSeen(part), `${part} on a ${screen}`);
      }
      await page.run(() => document.querySelector(".trace").scrollIntoView());
      assert.ok(await page.run(() => document.querySelector(".trace").scrollLeft > 0));
      for (const part of [".trace [data-signal] th", ".trace [data-signal] .pending"]) assert.ok(await page.isSeen(part), `${part} on a ${screen}`);
    }
  },

  async rightToLeftNamesKeepTheirPlaces(page) {
    await open(page, "hebrew");
    // Where the two names and the operator between them stand, in a label and in the formula.
    for (const [selector, between] of [["#product .edge text", "/"], ["#formula .formula code", "<"]]) {
      const places = await page.run((selector, characters) => characters.map((character) => {
        const walker = document.createTreeWalker(document.querySelector(selector), NodeFilter.SHOW_TEXT);
        let text = walker.nextNode();
        while (!text.data.includes(character)) text = walker.nextNode();
        const range = new Range();
        range.setStart(text, text.data.indexOf(character));
        range.setEnd(text, text.data.indexOf(character) + 1);
        return range.getBoundingClientRect().x;
      }), selector, ["ב", "א", between, "ד", "ג"]);
      assert.ok(places.every((x, index) => index === 0 || x > places[index - 1]), `${selector}: ${places}`);
    }
  },
};

runTests("report", { forEachUser, once });
