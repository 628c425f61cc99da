// Keeps what is typed, in the browser's storage.
//
// A draft is a form that the user has edited. The drafts are shared by all tabs and outlast them.
// Each tab also remembers its own form, and which draft that is, so that a reload changes nothing.
// To open something else leaves the draft where it is, and the next edit starts a new one.
"use strict";

const mostDrafts = 50;

// A value in a storage. If that is refused or full, it lives in memory, and the page says so.
class Stored {
  #isInMemory = false;
  #latest = null;

  constructor(storageName, key) {
    this.storageName = storageName;
    this.key = key;
  }

  read() {
    try {
      return this.#isInMemory ? this.#latest : JSON.parse(window[this.storageName].getItem(this.key));
    } catch {
      return null;
    }
  }

  write(value) {
    this.#latest = value;
    try {
      window[this.storageName].setItem(this.key, JSON.stringify(value));
      this.#isInMemory = false;
    } catch {
      this.#isInMemory = true;
    }
  }

  get isLasting() {
    return !this.#isInMemory;
  }
}

// A list of { id, form }, the latest first.
const storedDrafts = new Stored("localStorage", "minsynth-drafts");
// { form, id, leftId }. `id` is missing unless the form is a draft, and `leftId` is the draft that it replaced.
const storedTab = new Stored("sessionStorage", "minsynth-tab");

const allDrafts = () => storedDrafts.read() ?? [];
const draftWith = (id) => allDrafts().find((draft) => draft.id === id);
const leftDraft = () => draftWith(storedTab.read()?.leftId);

// What a tab shows when it is loaded: its own form, or else the latest draft.
const earlierForm = () => storedTab.read() ?? allDrafts()[0];

function noteEdit(form) {
  const tab = storedTab.read();
  const draft = draftWith(tab?.id);
  // If another tab has gone on with this draft, its work must stay.
  const isOwn = draft !== undefined && isSameForm(draft.form, tab.form);
  const id = isOwn ? draft.id : `${Date.now()}-${Math.random()}`;
  const others = allDrafts().filter((other) => other.id !== id);
  storedDrafts.write([{ id, form }, ...others].slice(0, mostDrafts));
  storedTab.write({ form, id });
  find("#unsaved").hidden = storedDrafts.isLasting;
}

// `id` is that of the draft, if one was opened.
function noteOpening(form, id) {
  const tab = storedTab.read() ?? allDrafts()[0];
  const leftId = id === undefined ? tab?.id ?? tab?.leftId : undefined;
  storedTab.write({ form, id, leftId });
}

// Its title if it has one, or else its start.
function draftName({ form }) {
  const longestName = 32;
  const title = form.text.match(/TITLE:\s*"([^"]+)"/)?.[1];
  const characters = Array.from((title ?? form.text.slice(0, 200)).replace(/\s+/g, " ").trim() || "(empty)");
  return characters.slice(0, longestName).join("") + (characters.length > longestName ? "…" : "");
}
