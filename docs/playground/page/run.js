// One press of Synthesize: the form as it was then, and all that follows from it.
//
// One worker searches once and keeps the machine. Every view and every file of the machine comes
// from that worker, and only when it is wanted, so the verdict waits for none of them.
"use strict";

class Run {
  // The reply to the search, once there is one.
  overview = null;

  #keeper = new Program();
  // Settles when the keeper holds the machine.
  #ready = null;
  #asides = new Set();
  #replies = new Map();
  #downloads = [];
  #urls = [];

  constructor(form) {
    this.form = form;
  }

  get isLost() {
    return this.overview.verdict === "UNREALIZABLE";
  }

  // The environment has none if the outputs do not see all inputs.
  get hasMachine() {
    return this.overview.ports !== undefined;
  }

  // Whose machine it is, as files and modules are named.
  get owner() {
    return this.isLost ? "environment" : "controller";
  }

  async solve() {
    this.#ready = this.#search("Searching");
    this.overview = await this.#ready;
  }

  async askMachine(request, label) {
    if (!this.#keeper.isAlive) this.#ready = this.#searchAgain();
    await this.#ready;
    return askWithProgress(this.#keeper, request, label);
  }

  // The same for a reply that is worth keeping.
  askMachineOnce(request, label) {
    return this.#once(request, () => this.askMachine(request, label));
  }

  // For what needs the form but no machine. It gets a worker of its own, and so holds up nothing.
  askAside(ask, label) {
    return this.#once(ask, () => {
      const program = new Program();
      this.#asides.add(program);
      return askWithProgress(program, { ask, ...this.form }, label).finally(() => program.stop());
    });
  }

  // An address for `content`, which lasts as long as the run.
  urlOf(content, type) {
    const url = URL.createObjectURL(new Blob([content], { type }));
    this.#urls.push(url);
    return url;
  }

  // The run will not end before `download` has.
  waitFor(download) {
    this.#downloads.push(download);
  }

  async end() {
    await Promise.allSettled(this.#downloads);
    for (const program of [this.#keeper, ...this.#asides]) program.stop();
    for (const url of this.#urls) URL.revokeObjectURL(url);
  }

  #search(label) {
    return askWithProgress(this.#keeper, { ask: "solve", ...this.form }, label);
  }

  // Stop has ended the keeper. A search counts its work and never looks at the clock, so it finds
  // the same machine again. Only a lack of memory could change that.
  async #searchAgain() {
    const { fingerprint } = await this.#search("Restoring the machine");
    if (fingerprint !== this.overview.fingerprint) throw new Failure("limit", "the machine could not be restored; synthesize again");
  }

  #once(request, ask) {
    const key = JSON.stringify(request);
    if (!this.#replies.has(key)) {
      const reply = ask();
      this.#replies.set(key, reply);
      reply.catch(() => this.#replies.delete(key));
    }
    return this.#replies.get(key);
  }
}
