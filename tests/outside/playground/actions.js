// What the tests of the playground do with it.
"use strict";
const fs = require("node:fs");

const home = `${process.env.BUILD ?? "build"}/playground/index.html`;

const isIdle = (page) => page.until(() => page.run(() => pick("#stop").getAttribute("aria-disabled") === "true"));

// As a user who has never been here.
async function open(page, place = home) {
  await page.run(() => location.href.includes("/playground/") && [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await page.open("about:blank");
  await page.open(place);
  await isIdle(page);
}

async function reload(page) {
  await page.reload();
  await isIdle(page);
}

const formOf = (page) => page.run(() => Object.fromEntries(new FormData(pick("form"))));

async function enter(page, form) {
  for (const [name, value] of Object.entries(form)) {
    const field = `[name=${name}]`;
    // Which fields there are depends on the text, and the program takes a moment to say.
    await page.until(() => page.run((field) => pick(field).offsetWidth > 0, field));
    await (name === "engine" || name === "semantics" ? page.choose(field, value) : page.fill(field, value));
  }
}

// Presses something, and waits for all the work that this starts.
async function finish(page, name) {
  await page.press(name);
  await isIdle(page);
}

async function solve(page, form) {
  await enter(page, form);
  await finish(page, "#run");
  return page.text("#verdict");
}

async function openExample(page, name) {
  await page.choose("#example", name);
  await finish(page, "#open");
  return page.text("#verdict");
}

async function view(page, name) {
  await finish(page, `[data-view=${name}]`);
  return page.text(`#${name}-view`);
}

async function askFor(page, label) {
  await page.choose("#file", label);
  await page.press("#download");
}

const contentOf = async (page, name) => fs.readFileSync(await page.downloaded(name), "utf8");

async function download(page, label, name) {
  await askFor(page, label);
  return contentOf(page, name);
}

// Keeps requests from reaching the workers, so that whatever starts next is still under way.
// Gives a function that lets them through.
async function holdRequests(page) {
  await page.run(() => {
    const post = Worker.prototype.postMessage;
    const held = [];
    Worker.prototype.postMessage = function hold(message) {
      held.push(() => post.call(this, message));
    };
    window.release = () => {
      Worker.prototype.postMessage = post;
      held.forEach((send) => send());
    };
  });
  return () => page.run(() => window.release());
}

module.exports = { isIdle, open, reload, formOf, enter, finish, solve, openExample, view, askFor, contentOf, download, holdRequests };
