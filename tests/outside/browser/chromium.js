// The driver of ../browser.js for Chromium, through its DevTools protocol on a pipe.
"use strict";
const { findProgram, BrowserProcess } = require("./process.js");

const keyCodes = { Tab: 9, Enter: 13, " ": 32, Home: 36, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40 };
const modifierBits = { Control: 2, Shift: 8 };

async function start(folder, faults) {
  const flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-smooth-scrolling",
    "--remote-debugging-pipe", `--user-data-dir=${folder}/profile`];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const program = findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  const browser = new BrowserProcess(program, [...flags, "about:blank"], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });

  function onEvent({ method, params }) {
    if (method === "Runtime.exceptionThrown") faults.push(params.exceptionDetails.exception?.description);
    if (method === "Log.entryAdded" && params.entry.level === "error") faults.push(params.entry.text);
    if (method === "Network.requestWillBeSent" && /^http/.test(params.request.url)) faults.push(`loads ${params.request.url}`);
  }
  let unread = "";
  browser.child.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages) browser.receive(message, onEvent);
  });
  const write = (text) => browser.child.stdio[3].write(`${text}\0`);
  const sendTo = (sessionId) => (method, params = {}) => browser.call(write, { method, params, sessionId });
  const sendToBrowser = sendTo(undefined);
  const attach = async (targetId) => sendTo((await sendToBrowser("Target.attachToTarget", { targetId, flatten: true })).sessionId);
  const targets = async (type) => (await sendToBrowser("Target.getTargets")).targetInfos.filter((target) => target.type === type);

  const send = await attach((await sendToBrowser("Target.createTarget", { url: "about:blank" })).targetId);
  for (const domain of ["Page", "Runtime", "Log", "Network"]) await send(`${domain}.enable`);
  await sendToBrowser("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: `${folder}/downloads` });

  const mouse = (type, { x, y }) => send("Input.dispatchMouseEvent", { type, x, y, button: "left", buttons: type === "mouseReleased" ? 0 : 1, clickCount: 1 });
  const touch = (type, touchPoints) => send("Input.dispatchTouchEvent", { type, touchPoints });

  return {
    async evaluate(expression, isInFrame) {
      // A sandboxed frame has a process of its own.
      const sendThere = isInFrame ? await attach((await targets("iframe"))[0].targetId) : send;
      const { result, exceptionDetails } = await sendThere("Runtime.evaluate", { expression, awaitPromise: true });
      if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
      return result.value;
    },
    navigate: (url) => send("Page.navigate", { url }),
    reload: () => send("Page.reload"),
    async goBack() {
      const { currentIndex, entries } = await send("Page.getNavigationHistory");
      await send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex - 1].id });
    },
    async resize({ width, height, isPhone }) {
      await send("Emulation.setDeviceMetricsOverride", { width, height, mobile: isPhone, deviceScaleFactor: 1 });
      await send("Emulation.setTouchEmulationEnabled", { enabled: isPhone, maxTouchPoints: 2 });
    },
    async key(key, modifier) {
      const event = { key, windowsVirtualKeyCode: keyCodes[key], modifiers: modifierBits[modifier] };
      const text = key === "Enter" ? "\r" : key.length === 1 ? key : undefined;
      await send("Input.dispatchKeyEvent", { type: "keyDown", text, ...event });
      await send("Input.dispatchKeyEvent", { type: "keyUp", ...event });
    },
    async mouse(points) {
      await mouse("mousePressed", points[0]);
      for (const point of points.slice(1)) await mouse("mouseMoved", point);
      await mouse("mouseReleased", points.at(-1));
    },
    scrollsByTouch: true,
    async touch(moments) {
      await touch("touchStart", moments[0]);
      for (const fingers of moments.slice(1)) await touch("touchMove", fingers);
      await touch("touchEnd", []);
    },
    workerCount: async () => (await targets("worker")).length,
    screenshot: async () => (await send("Page.captureScreenshot")).data,
    printOnA4: async () => (await send("Page.printToPDF", { paperWidth: 8.27, paperHeight: 11.69 })).data,
    async close() {
      await sendToBrowser("Browser.close").catch(() => {});
      await browser.ended;
    },
  };
}

module.exports = { start };
