// The examples, each a form.
"use strict";

// A file of specs/. Where the comment at its head speaks of the command line, `head` replaces it.
function specText(file, head) {
  const text = new TextDecoder().decode(bytesOfBase64(specsBase64[file]));
  if (head === undefined) return text;
  return text.replace(/^(\/\/.*\n)*/, head.map((line) => `// ${line}\n`).join(""));
}

const examples = {
  "Server (formula)": {
    text: "// Each request r gets a grant g,\nG(r -> F g) &\n// but never two in a row.\nG(g -> X !g)\n",
    ins: "r",
    outs: "g",
    engine: "readable",
  },
  "Starving client (unrealizable)": { text: "G(r -> F g) &\nG(r -> !g)\n", ins: "r", outs: "g" },
  "Arbiter": { text: specText("arbiter.tlsf"), engine: "cycle" },
  "Impatient arbiter (unrealizable)": {
    text: specText("unrealizable.tlsf", [
      "Each requirement is reasonable, but the environment can send both",
      "requests at once. The diagnosis finds the three that conflict."]),
  },
  "Traffic light (Moore)": { text: specText("traffic-light.tlsf") },
  "Burst": { text: specText("burst.tlsf") },
  "Lift": { text: specText("lift.tlsf", ["A specification with a parameter: try floors = 4 below."]) },
  "Level crossing": { text: specText("level-crossing.tlsf") },
  "Debouncer": { text: specText("debouncer.tlsf", ["One timer for each edge: try settle = 500 below, and look at the code."]), engine: "readable" },
  "Watchdog": { text: specText("watchdog.tlsf", ["A timer costs its logarithm: try patience = 1000 below, and look at the code."]), engine: "readable" },
  "Battery charger": { text: specText("charger.tlsf", ["Numbers, an enumeration and the past. Try it without the marked lines."]), engine: "readable" },
  "Stream source": {
    text: specText("stream.tlsf", [
      "A word is transferred in each step with valid && ready. As in AXI4-Stream,",
      "valid may not wait for ready, or two such ends could form a loop.",
      "No formula can say that, so the field Delayed inputs below does."]),
    independent: "valid, last, word : ready",
  },
  "Well pump": { text: specText("controllers/well-pump.tlsf"), engine: "readable" },
  "Handshake (JSON)": { text: specText("handshake.json") },
  "Two tracks (Spectra)": { text: specText("level-crossing.spectra") },
};
