// The driver of ../browser.js for Firefox, through WebDriver BiDi on a port of the loopback address.
"use strict";
const fs = require("node:fs");
const { findProgram, BrowserProcess } = require("./process.js");
const { connect } = require("./websocket.js");

const keyValues = {
  Tab: "\uE004", Enter: "\uE006", Shift: "\uE008", Control: "\uE009", Home: "\uE011",
  ArrowLeft: "\uE012", ArrowUp: "\uE013", ArrowRight: "\uE014", ArrowDown: "\uE015",
};

function writeProfile(folder) {
  const preferences = {
    "browser.download.folderList": 2,
    "browser.download.dir": `${folder}/downloads`,
    "browser.download.alwaysOpenPanel": false,
    "general.smoothScroll": false,
    "dom.w3c_touch_events.enabled": 1,
    // The tests need no network, and Firefox should not look for one.
    "network.dns.disabled": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
  };
  fs.mkdirSync(`${folder}/profile`);
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  fs.writeFileSync(`${folder}/profile/user.js`, lines.join(""));
}

function addressOf(browser) {
  return new Promise((resolve, reject) => {
    let said = "";
    browser.child.stderr.on("data", (text) => {
      said += text;
      const address = said.match(/BiDi listening on (ws:\S+)\s/);
      if (address) resolve(address[1]);
    });
    browser.ended.then(() => reject(new Error(`Firefox ended: ${said}`)));
  });
}

function pointerActions(id, pointerType, points) {
  const moves = points.map(({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
  const actions = [moves[0], { type: "pointerDown", button: 0 }, ...moves.slice(1), { type: "pointerUp", button: 0 }];
  return { type: "pointer", id, parameters: { pointerType }, actions };
}

async function start(folder, faults) {
  writeProfile(folder);
  const flags = ["--headless", "--no-remote", "--profile", `${folder}/profile`, "--remote-debugging-port", "0", "about:blank"];
  const options = { stdio: ["ignore", "ignore", "pipe"], env: { ...process.env, HOME: folder } };
  const browser = new BrowserProcess(findProgram("FIREFOX", ["firefox-esr", "firefox"]), flags, options);

  function onEvent({ method, params }) {
    if (method === "log.entryAdded" && params.level === "error") faults.push(params.text);
    if (method === "network.beforeRequestSent" && /^http/.test(params.request.url)) faults.push(`loads ${params.request.url}`);
  }
  const write = await connect(`${await addressOf(browser)}/session`, (text) => browser.receive(text, onEvent));
  const send = (method, params = {}) => browser.call(write, { method, params });
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  await send("session.subscribe", { events: ["log.entryAdded", "network.beforeRequestSent"], contexts: [context] });

  const frame = async () => (await send("browsingContext.getTree", { root: context })).contexts[0].children[0].context;
  const perform = (actions) => send("input.performActions", { context, actions });

  return {
    async evaluate(expression, isInFrame) {
      const target = { context: isInFrame ? await frame() : context };
      const { result, exceptionDetails } = await send("script.evaluate", { expression, target, awaitPromise: true });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value;
    },
    navigate: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    reload: () => send("browsingContext.reload", { context, wait: "complete" }),
    goBack: () => send("browsingContext.traverseHistory", { context, delta: -1 }),
    resize: ({ width, height }) => send("browsingContext.setViewport", { context, viewport: { width, height } }),
    key(key, modifier) {
      const values = [modifier, key].filter(Boolean).map((name) => keyValues[name] ?? name);
      const downs = values.map((value) => ({ type: "keyDown", value }));
      const ups = values.map((value) => ({ type: "keyUp", value })).reverse();
      return perform([{ type: "key", id: "keyboard", actions: [...downs, ...ups] }]);
    },
    mouse: (points) => perform([pointerActions("mouse", "mouse", points)]),
    // The touches of a driver reach the page, but Firefox itself does not scroll by them.
    scrollsByTouch: false,
    touch: (moments) => perform(moments[0].map((_, finger) => pointerActions(`finger ${finger}`, "touch", moments.map((fingers) => fingers[finger])))),
    workerCount: async () => (await send("script.getRealms", { type: "dedicated-worker" })).realms.filter(({ origin }) => origin.startsWith("blob:")).length,
    screenshot: async () => (await send("browsingContext.captureScreenshot", { context })).data,
    printOnA4: async () => (await send("browsingContext.print", { context, page: { width: 21, height: 29.7 } })).data,
    async close() {
      await send("browser.close").catch(() => {});
      await browser.ended;
    },
  };
}

module.exports = { start };
