// Making elements. No script of the page writes markup, so whatever comes from the user, from a link
// or from the program stays text.
"use strict";

const find = (selector) => document.querySelector(selector);

// A child is a node, or a string that becomes text.
function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const makeButton = (text, onclick) => make("button", { type: "button", onclick }, text);
const makeRow = (...children) => make("div", { className: "row" }, ...children);
const makeHint = (...children) => make("p", { className: "hint" }, ...children);

// It takes the focus, so that a keyboard can scroll it.
function makeScroller(label, ...children) {
  const box = make("div", { className: "scroller", tabIndex: 0 }, ...children);
  box.setAttribute("role", "group");
  box.setAttribute("aria-label", label);
  return box;
}

// A button that is really disabled drops the keyboard's focus. This one only looks and says so.
function setAvailable(button, isAvailable) {
  button.setAttribute("aria-disabled", !isAvailable);
}

// A plain loop, since the program has megabytes.
function bytesOfBase64(base64) {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; ++index) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
