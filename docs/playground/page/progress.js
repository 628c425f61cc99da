// The work that is under way: a line for each task, with its time and its latest step.
"use strict";

const tasks = new Set();
// A task that is over by then gets no line, which would only flicker.
const quietMilliseconds = 300;

function showProgress() {
  const now = performance.now();
  const lines = Array.from(tasks)
    .filter(({ start }) => now - start >= quietMilliseconds)
    .map(({ label, start, step }) => make("p", {}, `${label}… ${Math.floor((now - start) / 1000)} s`, step && `, ${step}`));
  find("#progress").replaceChildren(...lines);
  setAvailable(find("#stop"), tasks.size > 0);
}

// Asks `program`, and shows that under `label` until it has answered.
async function askWithProgress(program, request, label) {
  const task = { program, label, start: performance.now(), step: "" };
  const ticker = setInterval(showProgress, quietMilliseconds);
  tasks.add(task);
  showProgress();
  try {
    return await program.ask(request, (step) => (task.step = step));
  } finally {
    clearInterval(ticker);
    tasks.delete(task);
    showProgress();
  }
}

function stopAllTasks() {
  for (const { program } of tasks) program.stop();
}
