// Uses a page in a headless browser as a person does, with Node.js alone.
//
// BROWSER_NAME is chromium, the default, or firefox. CHROMIUM or FIREFOX names a program that is not
// on PATH. Each browser has a driver in browser/, with the same few functions.
"use strict";
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { patience } = require("./browser/process.js");

const browserName = process.env.BROWSER_NAME ?? "chromium";

// Three users: one has a mouse, one a finger, and one only keys.
const users = {
  desktop: { width: 1280, height: 720, isPhone: false },
  phone: { width: 390, height: 664, isPhone: true },
  keyboard: { width: 1280, height: 720, isPhone: false },
};

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// The functions below run in the page, where `pick` finds what a test names: a selector, perhaps
// with ` = ` and the text of the element after it.
function pick(name) {
  const [selector, text] = name.split(" = ");
  const element = Array.from(document.querySelectorAll(selector)).find((each) => text === undefined || each.textContent === text);
  if (!element) throw new Error(`there is no ${name}`);
  return element;
}

// The middle of the element, if that is on the screen and not covered.
function visibleMiddle(name) {
  const element = pick(name);
  const { x, y, width, height } = element.getBoundingClientRect();
  const middle = { x: x + width / 2, y: y + height / 2 };
  return element.contains(document.elementFromPoint(middle.x, middle.y)) ? middle : null;
}

async function scrollToMiddle(name) {
  pick(name).scrollIntoView({ block: "center", inline: "center" });
  // Input goes by what is drawn.
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
}

function wayToFocus(name) {
  const element = pick(name);
  if (document.activeElement === element) return "there";
  return document.activeElement.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING ? "back" : "on";
}

class Page {
  user = "desktop";

  // With `isFrame`, this is the first frame of the driver's page.
  constructor(driver, folder, isFrame = false) {
    Object.assign(this, { driver, folder, isFrame });
  }

  // Runs `action` in the page. Its arguments and its result travel as JSON.
  async run(action, ...values) {
    const call = `(async () => { ${pick}; return JSON.stringify([await (${action})(...${JSON.stringify(values)})]); })()`;
    return JSON.parse(await this.driver.evaluate(call, this.isFrame))[0];
  }

  // Asks until `condition`, a function for this side, gives something.
  async until(condition) {
    const deadline = Date.now() + patience;
    let failure = "";
    while (Date.now() < deadline) {
      const value = await Promise.resolve().then(condition).catch((error) => void (failure = error.message));
      if (value) return value;
      await sleep(25);
    }
    throw new Error(`waited in vain for ${condition} ${failure}`);
  }

  // Has the driver leave the page, and waits for the next one. A script of the page cannot do that
  // for a test, since the page may be gone before the script's answer is sent.
  async #leave(action) {
    await this.run(() => {
      window.isLeft = true;
      addEventListener("pageshow", () => (window.isLeft = false));
    });
    await action();
    await this.until(() => this.run(() => !window.isLeft && document.readyState === "complete"));
  }

  open(place) {
    const url = /^[a-z]+:/.test(place) ? place : pathToFileURL(place).href;
    return this.#leave(() => this.driver.navigate(url));
  }

  reload() {
    return this.#leave(() => this.driver.reload());
  }

  goBack() {
    return this.#leave(() => this.driver.goBack());
  }

  async become(user) {
    this.user = user;
    await this.driver.resize(users[user]);
  }

  // The page inside the first frame, once it has loaded.
  async frame() {
    const frame = Object.assign(new Page(this.driver, this.folder, true), { user: this.user, parent: this });
    await this.until(() => frame.run(() => location.protocol === "blob:" && document.readyState === "complete"));
    return frame;
  }

  text(name) {
    return this.run((name) => pick(name).textContent, name);
  }

  texts(selector) {
    return this.run((selector) => Array.from(document.querySelectorAll(selector), (element) => element.textContent), selector);
  }

  async isSeen(name) {
    return (await this.run(visibleMiddle, name)) !== null;
  }

  async hasFocus(name) {
    return (await this.run(wayToFocus, name)) === "there";
  }

  key(key, modifier) {
    return this.driver.key(key, modifier);
  }

  // Scrolls to the element, and gives its middle in the window.
  async pointTo(name) {
    if (this.isFrame) await this.parent.pointTo("iframe");
    // After typing, a browser may scroll back to the text once more.
    const middle = await this.until(async () => {
      await this.run(scrollToMiddle, name);
      return (await this.run(visibleMiddle, name)) ?? assert.fail(`${name} is hidden or covered`);
    });
    if (!this.isFrame) return middle;
    const corner = await this.parent.run(() => pick("iframe").getBoundingClientRect().toJSON());
    return { x: corner.x + middle.x, y: corner.y + middle.y };
  }

  async tabTo(name) {
    const mostTabs = 300;
    for (let count = 0; count < mostTabs; ++count) {
      const way = await this.run(wayToFocus, name);
      if (way === "there") return;
      await this.key("Tab", way === "back" ? "Shift" : undefined);
    }
    assert.fail(`the Tab key does not reach ${name}`);
  }

  // Clicks, taps, or tabs there and presses a key.
  async press(name) {
    if (this.user === "keyboard") {
      await this.tabTo(name);
      return this.key((await this.run((name) => pick(name).type, name)) === "checkbox" ? " " : "Enter");
    }
    const point = await this.pointTo(name);
    // The click of a tap comes some time after the touch.
    await this.run(() => {
      window.wasClicked = false;
      addEventListener("click", () => (window.wasClicked = true), { capture: true, once: true });
    });
    await (this.user === "phone" ? this.driver.touch([[point]]) : this.driver.mouse([point]));
    await this.until(() => this.run(() => window.wasClicked));
  }

  async focus(name) {
    if (this.user === "keyboard") return this.tabTo(name);
    await this.pointTo(name);
    await this.run((name) => pick(name).focus(), name);
  }

  // Replaces the text of a field, as pasting does.
  async fill(name, text) {
    await this.focus(name);
    await this.run((text) => {
      document.activeElement.select();
      document.execCommand(text === "" ? "delete" : "insertText", false, text);
    }, text);
  }

  // Picks the option with this text or value. A headless browser opens no menu, so all users do it
  // with the arrow keys.
  async choose(name, option) {
    await this.focus(name);
    const distance = await this.run((option) => {
      const { options, selectedIndex } = document.activeElement;
      return Array.from(options).find(({ text, value }) => text === option || value === option).index - selectedIndex;
    }, option);
    for (let count = 0; count < Math.abs(distance); ++count) await this.key(distance < 0 ? "ArrowUp" : "ArrowDown");
  }

  downloads() {
    return fs.readdirSync(`${this.folder}/downloads`);
  }

  // The path of a download, once it is complete.
  async downloaded(name) {
    const file = `${this.folder}/downloads/${name}`;
    const isPartial = (other) => /\.(part|crdownload)$/.test(other);
    await this.until(() => fs.statSync(file).size > 0 && !this.downloads().some(isPartial));
    return file;
  }

  forgetDownloads() {
    for (const name of this.downloads()) fs.rmSync(`${this.folder}/downloads/${name}`, { force: true });
  }

  // The path of a PDF.
  async print() {
    const file = `${this.folder}/print.pdf`;
    fs.writeFileSync(file, await this.driver.printOnA4(), "base64");
    return file;
  }
}

// Calls `use(page, faults)` with a browser that has one page. Whatever that page throws, or asks of
// the network, is added to `faults`.
async function withPage(use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "minsynth-browser-"));
  fs.mkdirSync(`${folder}/downloads`);
  const faults = [];
  const driver = await require(`./browser/${browserName}.js`).start(folder, faults);
  try {
    const page = new Page(driver, folder);
    await page.become("desktop");
    await use(page, faults);
  } finally {
    await driver.close();
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

// Runs each test of `once` as the desktop's user, and each of `forEachUser` as all three. The command
// line may name tests, and a user.
function runTests(suite, { once, forEachUser }) {
  const words = process.argv.slice(2);
  const isWanted = (name, names) => words.includes(name) || !names.some((other) => words.includes(other));
  const names = Object.keys({ ...forEachUser, ...once });
  const runs = [
    ...Object.entries(forEachUser).flatMap(([name, test]) => Object.keys(users).map((user) => ({ name, test, user }))),
    ...Object.entries(once).map(([name, test]) => ({ name, test, user: "desktop" })),
  ].filter(({ name, user }) => isWanted(name, names) && isWanted(user, Object.keys(users)));
  const secondsSince = (start) => ((Date.now() - start) / 1000).toFixed(1);
  const start = Date.now();
  return withPage(async (page, faults) => {
    let failed = 0;
    for (const { name, test, user } of runs) {
      const began = Date.now();
      page.forgetDownloads();
      await page.become(user);
      await test(page).catch((error) => faults.push(error.stack));
      console.log(`${suite}, ${name}, ${user}: ${faults.join("\n") || "passed"} (${secondsSince(began)} s)`);
      if (faults.splice(0).length > 0) ++failed;
    }
    console.log(`${suite} in ${browserName}: ${runs.length - failed} passed, ${failed} failed, in ${secondsSince(start)} s`);
    if (failed > 0) process.exitCode = 1;
  });
}

module.exports = { withPage, runTests, sleep };
