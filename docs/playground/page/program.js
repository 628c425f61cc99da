// minsynth in a worker. ../program/entry.cpp lists the requests that it answers.
"use strict";

// `kind` is "input", "limit" or "bug" as in the program's replies, or "stopped".
class Failure extends Error {
  constructor(kind, message) {
    super(message);
    this.kind = kind;
  }
}

// This function runs in the worker, beside startProgram of packed-program.js.
function serve() {
  let started;
  function start(compiled) {
    return new Promise((resolve, reject) => {
      const Module = {
        print: (progress) => postMessage({ progress }),
        // What the runtime says there, it also throws.
        printErr() {},
        instantiateWasm(imports, done) {
          WebAssembly.instantiate(compiled, imports).then(done, reject);
          return {};
        },
        onRuntimeInitialized: () => resolve({ Module, session: Module._playground_new() }),
      };
      startProgram(Module);
    });
  }
  onmessage = async ({ data: { compiled, request } }) => {
    try {
      started ??= start(compiled);
      const { Module, session } = await started;
      const text = Module.allocateUTF8(JSON.stringify(request));
      const reply = Module.UTF8ToString(Module._playground_answer(session, text));
      Module._free(text);
      postMessage({ reply: JSON.parse(reply) });
    } catch (error) {
      postMessage({ crash: String(error) });
    }
  };
}

const workerUrl = URL.createObjectURL(new Blob([`${startProgram}\n(${serve})();`], { type: "text/javascript" }));
const compiledProgram = WebAssembly.compile(bytesOfBase64(programBase64));

// A queue of requests to one worker. Each gets its reply or a Failure, so none is dropped unseen.
class Program {
  #worker = null;
  // The first is under way.
  #queue = [];

  get isAlive() {
    return this.#worker !== null;
  }

  ask(request, onProgress = () => {}) {
    return new Promise((resolve, reject) => {
      this.#queue.push({ request, onProgress, resolve, reject });
      if (this.#queue.length === 1) this.#sendFirst();
    });
  }

  // A worker that computes hears no message, so it can only be ended, with all that it holds.
  stop(failure = new Failure("stopped", "stopped")) {
    this.#worker?.terminate();
    this.#worker = null;
    for (const { reject } of this.#queue.splice(0)) reject(failure);
  }

  #sendFirst() {
    this.#worker ??= this.#startWorker();
    const worker = this.#worker;
    const { request } = this.#queue[0];
    compiledProgram.then((compiled) => worker.postMessage({ compiled, request }), (error) => this.#crash(error.message));
  }

  #startWorker() {
    const worker = new Worker(workerUrl);
    worker.onerror = (error) => this.#crash(error.message);
    worker.onmessage = ({ data }) => {
      if (worker === this.#worker) this.#receive(data);
    };
    return worker;
  }

  #receive({ progress, reply, crash }) {
    if (progress !== undefined) return this.#queue[0].onProgress(progress);
    if (crash !== undefined) return this.#crash(crash);
    const { resolve, reject } = this.#queue.shift();
    if (this.#queue.length > 0) this.#sendFirst();
    if (reply.error === undefined) resolve(reply);
    else reject(new Failure(reply.kind, reply.error));
  }

  #crash(reason) {
    this.stop(new Failure("limit", `the browser ended the program (${reason})`));
  }
}
