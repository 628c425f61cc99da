// A picture that can be fitted, zoomed and panned.
//
// It is an image in a box that scrolls, so scroll bars, arrow keys and fingers pan it as they do
// anything else. To zoom is to change the image's size, and to scroll so that one point stays put.
"use strict";

class Viewer {
  static #zoomStep = 1.5;
  static #greatestScale = 4;
  static #leastLegible = 0.4;
  // A small picture is enlarged only so far to fill the box.
  static #greatestFit = 1.4;

  #scale = 1;
  #isFitted = true;

  // `svg` is the text of the picture, and `urlOf` gives an address for such a text.
  constructor(svg, urlOf) {
    // A document that is only parsed runs no script.
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    const numberIn = (element, name) => Number(element.getAttribute(name));
    const first = drawing.querySelector("[data-vertex='0'] rect");
    this.size = { width: numberIn(drawing, "width"), height: numberIn(drawing, "height") };
    this.start = { x: numberIn(first, "x"), y: numberIn(first, "y") };
    // With this class of the picture's own style, lines keep their width. Or a large one would fade away.
    drawing.classList.add("scaled");
    const url = urlOf(new XMLSerializer().serializeToString(drawing));

    this.image = make("img", { src: url, alt: "The state diagram. The view Table has the same as text.", draggable: false });
    this.box = makeScroller("The picture. Plus and minus zoom, 0 fits, and the arrows pan.", this.image);
    this.box.classList.add("viewer");
    this.percent = make("span", { className: "hint" });
    this.controls = makeRow(
      makeButton("Zoom in", () => this.#zoomBy(Viewer.#zoomStep)),
      makeButton("Zoom out", () => this.#zoomBy(1 / Viewer.#zoomStep)),
      makeButton("Fit", () => this.#fit()),
      makeButton("State 0", () => this.#showStart()),
      this.percent);

    this.#listenToKeysAndWheel();
    this.#listenToDragging();
    this.#listenToPinching();
    new ResizeObserver(() => this.#isFitted && this.#fit()).observe(this.box, { box: "border-box" });
  }

  get #fittingScale() {
    const margin = 8;
    const { offsetWidth, offsetHeight } = this.box;
    return Math.min((offsetWidth - margin) / this.size.width, (offsetHeight - margin) / this.size.height, Viewer.#greatestFit);
  }

  get #middle() {
    const { left, top } = this.box.getBoundingClientRect();
    return { x: left + this.box.clientWidth / 2, y: top + this.box.clientHeight / 2 };
  }

  #setScale(scale) {
    this.#scale = Math.max(this.#fittingScale, Math.min(scale, Viewer.#greatestScale));
    this.#isFitted = this.#scale === this.#fittingScale;
    this.image.style.width = `${this.size.width * this.#scale}px`;
    this.image.style.height = `${this.size.height * this.#scale}px`;
    const advice = this.#scale < Viewer.#leastLegible ? ", too small to read" : "";
    this.percent.textContent = `${Number((100 * this.#scale).toPrecision(2))}%${advice}`;
  }

  #fit() {
    const isHidden = this.box.offsetWidth === 0;
    if (!isHidden) this.#setScale(0);
  }

  // Scrolls until `point` of the picture is at `anchor` of the window.
  #bring(point, anchor) {
    const { left, top } = this.image.getBoundingClientRect();
    this.box.scrollBy(left + point.x * this.#scale - anchor.x, top + point.y * this.#scale - anchor.y);
  }

  #zoomBy(factor, anchor = this.#middle) {
    const { left, top } = this.image.getBoundingClientRect();
    const point = { x: (anchor.x - left) / this.#scale, y: (anchor.y - top) / this.#scale };
    this.#setScale(this.#scale * factor);
    this.#bring(point, anchor);
  }

  #showStart() {
    this.#setScale(1);
    this.#bring(this.start, this.#middle);
  }

  #listenToKeysAndWheel() {
    this.box.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      // With these, the keys zoom the whole page.
      if (ctrlKey || metaKey) return;
      if (key === "+" || key === "=") this.#zoomBy(Viewer.#zoomStep);
      if (key === "-") this.#zoomBy(1 / Viewer.#zoomStep);
      if (key === "0") this.#fit();
    });
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    this.box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const notches = Math.max(-1, Math.min(event.deltaY / 100, 1));
      this.#zoomBy(Viewer.#zoomStep ** -notches, { x: event.clientX, y: event.clientY });
    }, { passive: false });
  }

  #listenToDragging() {
    let last = null;
    this.image.addEventListener("pointerdown", (event) => {
      if (event.pointerType !== "mouse" || event.button !== 0) return;
      this.image.setPointerCapture(event.pointerId);
      last = event;
    });
    this.image.addEventListener("pointermove", (event) => {
      if (last === null) return;
      this.box.scrollBy(last.clientX - event.clientX, last.clientY - event.clientY);
      last = event;
    });
    this.image.addEventListener("lostpointercapture", () => (last = null));
  }

  #listenToPinching() {
    const spreadOf = ([one, other]) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
    const middleOf = ([one, other]) => ({ x: (one.clientX + other.clientX) / 2, y: (one.clientY + other.clientY) / 2 });
    let spread = 0;
    this.box.addEventListener("touchstart", ({ touches }) => {
      if (touches.length === 2) spread = spreadOf(touches);
    }, { passive: true });
    this.box.addEventListener("touchmove", (event) => {
      if (event.touches.length !== 2 || spread === 0) return;
      if (event.cancelable) event.preventDefault();
      this.#zoomBy(spreadOf(event.touches) / spread, middleOf(event.touches));
      spread = spreadOf(event.touches);
    }, { passive: false });
  }
}
