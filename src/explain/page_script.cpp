/// What makes the page move: its contents, large pictures, and the steps of Tiernan's algorithm.
/// It never writes markup, so names stay text.
#include <string_view>

#include "explain/page.h"

namespace minsynth {

std::string_view page_script() {
  return R"js(
"use strict";
const all = (root, selector) => Array.from(root.querySelectorAll(selector));
const onPress = (root, name, action) =>
  root.querySelector(`button[name="${name}"]`).addEventListener("click", action);

// Scrolls the box of a picture, and not the page, until `part` is in sight.
function reveal(part) {
  const box = part.closest(".scroll");
  const [inner, outer] = [part, box].map((element) => element.getBoundingClientRect());
  if (inner.left < outer.left || inner.right > outer.left + box.clientWidth)
    box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight)
    box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

// A picture that has to scroll opens at its first vertex, and can be shrunk for an overview.
function startZoom(box) {
  const button = document.createElement("button");
  button.name = "zoom";
  box.nextElementSibling.append(button);
  function show() {
    const isShrunk = box.classList.contains("shrunk");
    const fits = box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
    button.textContent = isShrunk ? "Zoom in" : "Show all";
    button.hidden = fits && !isShrunk;
    reveal(box.querySelector(".vertex.current") ?? box.querySelector(".vertex"));
  }
  button.addEventListener("click", () => { box.classList.toggle("shrunk"); show(); });
  new ResizeObserver(show).observe(box);
}

// A sandboxed frame, such as the playground's, may not follow a link even within its own page.
function startContentsLink(link) {
  const section = document.getElementById(link.getAttribute("href").slice(1));
  const heading = section.querySelector("h2");
  link.addEventListener("click", (event) => {
    if (window.parent === window) return;
    event.preventDefault();
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    scrollBy(0, heading.getBoundingClientRect().top - 8);
  });
}

// Marks `vertices` and the edges along `path`, and fades all below the number `removed`.
function highlight(root, vertices, path, removed) {
  const edges = path.slice(1).map((target, index) => path[index] + " " + target);
  for (const group of all(root, "[data-vertex], [data-edge]")) {
    const { vertex, edge } = group.dataset;
    const isCurrent = edge ? edges.includes(edge) : vertices.includes(Number(vertex));
    group.classList.toggle("current", isCurrent);
    group.classList.toggle("gone", (edge || vertex).split(" ").some((end) => end < removed));
  }
  all(root, `[data-vertex="${vertices[vertices.length - 1]}"]`).forEach(reveal);
}

// The last few steps along edges. A press on the picture is a jump, with which a new walk starts.
function walkInWords(trail) {
  const lastJump = Math.max(0, trail.map((step) => step.isJump).lastIndexOf(true));
  return trail.slice(lastJump).slice(-8).map((step) => step.name).join(" → ");
}

function startExplorer(root) {
  let trail = [];
  function go(steps) {
    trail = steps;
    const { place } = trail[trail.length - 1];
    const list = root.querySelector(`[data-place="${place}"]`) ?? root.querySelector(".beyond");
    for (const other of all(root, "[data-place], .beyond")) other.hidden = other !== list;
    root.querySelector("[role=status]").textContent = walkInWords(trail);
    // A button that is really disabled drops the keyboard's focus.
    root.querySelector("[name=back]").setAttribute("aria-disabled", trail.length === 1);
    highlight(root, [place], [], 0);
    return list;
  }
  const stepTo = (target) => ({ place: Number(target.value ?? target.dataset.vertex), name: target.textContent });
  const start = { place: 0, name: root.querySelector("[value]")?.textContent };
  root.addEventListener("click", (event) => {
    const target = event.target.closest("li button, [data-vertex]");
    if (!target) return;
    const step = stepTo(target);
    const isJump = !target.matches("button");
    if (isJump && step.place === trail[trail.length - 1].place) return;
    const list = go([...trail, { ...step, isJump }]);
    // The button that was pressed is hidden now, so the focus has to move on.
    const next = list.querySelector("button") ?? root.querySelector("[name=back]");
    next.focus({ preventScroll: true });
  });
  onPress(root, "back", () => {
    if (trail.length > 1) go(trail.slice(0, -1));
  });
  go([start]);
}

function startStepper(root) {
  const list = root.querySelector("ol");
  const steps = all(list, "li");
  let current = 0;
  function show(index) {
    current = Math.max(0, Math.min(index, steps.length - 1));
    const step = steps[current];
    const path = step.dataset.path.split(" ").filter(Boolean).map(Number);
    steps.forEach((other) => other.classList.toggle("current", other === step));
    highlight(root, path, path, Number(step.dataset.removed));
    root.querySelector("[role=status]").textContent = step.textContent;
    list.scrollTop = step.offsetTop - list.clientHeight / 2;
  }
  onPress(root, "back", () => show(current - 1));
  onPress(root, "next", () => show(current + 1));
  steps.forEach((step, index) => step.addEventListener("click", () => show(index)));
  root.addEventListener("keydown", (event) => {
    if (event.key === "ArrowLeft") show(current - 1);
    if (event.key === "ArrowRight") show(current + 1);
  });
  show(0);
}

all(document, "nav a").forEach(startContentsLink);
all(document, "figure .scroll").forEach(startZoom);
all(document, ".explorer").forEach(startExplorer);
all(document, ".stepper").forEach(startStepper);
)js";
}

}  // namespace minsynth
