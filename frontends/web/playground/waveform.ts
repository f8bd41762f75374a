// The waveform: which part of it is in view, and what the pointer does to that.
import type { Lcd } from "../package/lcd.js";
import { find, onClick } from "./dom.js";
import { clamp, duration, instant } from "./format.js";
import { type Lane, lanesOf } from "./lanes.js";
import type { Fault, Span, Stretch } from "./messages.js";
import { heightOf, LABEL_WIDTH, Plot } from "./plot.js";

const MIN_SPAN_NS = 100;
const DRAG_PIXELS = 4;
const ZOOM_STEP = 3;
const WHEEL_PIXELS_PER_STEP = 200;

export class Waveform {
  readonly #canvas = find("waveform", HTMLCanvasElement);

  #stretch: Stretch | undefined;
  #lanes: Lane[] = [];
  #lastNs = 0;

  #view: Span = { fromNs: 0, toNs: MIN_SPAN_NS };
  #cursorNs = 0;
  #marked: { readonly fault: Fault; readonly label: string } | undefined;

  constructor(onPoint: (timeNs: number) => void) {
    const canvas = this.#canvas;
    const draw = this.#draw.bind(this);
    new ResizeObserver(draw).observe(canvas.parentElement ?? canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);

    onClick("zoom-in", this.#zoom.bind(this, 1 / ZOOM_STEP, undefined));
    onClick("zoom-out", this.#zoom.bind(this, ZOOM_STEP, undefined));
    onClick("zoom-all", this.fit.bind(this));

    this.#followPointer(onPoint);
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** (event.deltaY / WHEEL_PIXELS_PER_STEP), this.#timeAt(event));
    });
  }

  show(stretch: Stretch, lcd: Lcd, lastNs: number): void {
    this.#stretch = stretch;
    this.#lanes = lanesOf(lcd, stretch.levels);
    this.#lastNs = lastNs;
    this.#draw();
  }

  /** All the levels that the page holds. */
  fit(): void {
    const { fromNs = 0, toNs = 0 } = this.#stretch?.levels ?? {};
    const endNs = Math.min(toNs, this.#lastNs);
    this.frame(fromNs, endNs);
  }

  frame(fromNs: number, toNs: number): void {
    const spanNs = clamp(toNs - fromNs, MIN_SPAN_NS, Math.max(this.#lastNs, MIN_SPAN_NS));
    const startNs = clamp(fromNs, 0, Math.max(this.#lastNs - spanNs / 2, 0));
    this.#view = { fromNs: startNs, toNs: startNs + spanNs };
    this.#draw();
  }

  /** The view follows a cursor that has left it. */
  point(timeNs: number): void {
    const { fromNs, toNs } = this.#view;
    const halfNs = (toNs - fromNs) / 2;
    this.#cursorNs = timeNs;

    if (timeNs < fromNs || timeNs > toNs) this.frame(timeNs - halfNs, timeNs + halfNs);
    else this.#draw();
  }

  mark(fault: Fault, lcd: Lcd): void {
    const { timeNs, measuredNs, requiredNs } = fault;
    const [measured, required] = [measuredNs, requiredNs].map((ns) =>
      duration(lcd.handle.engine, ns),
    );
    const limit = measuredNs > requiredNs ? "at most" : "needs";
    this.#marked = { fault, label: requiredNs > 0 ? `${measured}; ${limit} ${required}` : "" };

    const reachNs = Math.max(measuredNs, requiredNs);
    const startNs = timeNs - measuredNs;
    if (reachNs > 0) this.frame(startNs - reachNs / 2, startNs + 1.5 * reachNs);
  }

  unmark(): void {
    this.#marked = undefined;
  }

  /** A click points to a time, and a drag moves the view. */
  #followPointer(onPoint: (timeNs: number) => void): void {
    const canvas = this.#canvas;
    let grip: { readonly x: number; readonly timeNs: number; dragged: boolean } | undefined;

    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      grip = { x: event.offsetX, timeNs: this.#timeAt(event), dragged: false };
    });
    canvas.addEventListener("pointermove", (event) => {
      if (grip === undefined || !canvas.hasPointerCapture(event.pointerId)) return;
      grip.dragged ||= Math.abs(event.offsetX - grip.x) > DRAG_PIXELS;

      const shiftNs = grip.dragged ? grip.timeNs - this.#timeAt(event) : 0;
      this.frame(this.#view.fromNs + shiftNs, this.#view.toNs + shiftNs);
    });
    canvas.addEventListener("click", (event) => {
      if (grip?.dragged !== true) onPoint(this.#timeAt(event));
    });
  }

  #zoom(factor: number, pivotNs = this.#cursorNs): void {
    const { fromNs, toNs } = this.#view;
    const atNs = clamp(pivotNs, fromNs, toNs);
    this.frame(atNs - (atNs - fromNs) * factor, atNs + (toNs - atNs) * factor);
  }

  #timeAt({ offsetX }: MouseEvent): number {
    const { fromNs, toNs } = this.#view;
    const fraction = (offsetX - LABEL_WIDTH) / (this.#canvas.clientWidth - LABEL_WIDTH);
    return Math.round(fromNs + clamp(fraction, 0, 1) * (toNs - fromNs));
  }

  #describe(): string {
    const names = this.#lanes.map(({ name }) => name).join(", ") || "a quiet bus";
    const shown = `Waveform of ${names}, from ${instant(this.#view.fromNs)} to ${instant(this.#view.toNs)}`;
    if (this.#marked === undefined) return shown;

    const { fault, label } = this.#marked;
    const ends = [fault.timeNs - fault.measuredNs, fault.timeNs].map((ns) => instant(ns, 1));
    return `${shown}. Marked from ${ends.join(" to ")}: ${label}`;
  }

  #draw(): void {
    const canvas = this.#canvas;
    const pen = canvas.getContext("2d");
    if (this.#stretch === undefined || pen === null || canvas.clientWidth <= LABEL_WIDTH) return;

    const height = heightOf(this.#lanes.length);
    canvas.style.height = `${height}px`;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    canvas.ariaLabel = this.#describe();
    pen.scale(devicePixelRatio, devicePixelRatio);

    const plot = new Plot(pen, canvas.clientWidth, this.#view, this.#stretch, this.#lanes);
    plot.axis();
    plot.levels();
    plot.faults();
    plot.cursor(this.#cursorNs);
    if (this.#marked !== undefined) plot.mark(this.#marked.fault, this.#marked.label);
    plot.names();
  }
}
