// Draws one view of a waveform. All lengths are CSS pixels.
import { instant } from "./format.js";
import { eachChange, type Lane, valueOf } from "./lanes.js";
import type { Fault, Span, Stretch } from "./messages.js";

export const LABEL_WIDTH = 56;

const AXIS_HEIGHT = 22;
const LANE_PITCH = 26;
const LANE_HEIGHT = 15;
const NOTE_HEIGHT = 22;
const TICK_PITCH = 110;
const MIN_VALUE_WIDTH = 20;
const FONT = "11px ui-monospace, Menlo, Consolas, monospace";

export function heightOf(laneCount: number): number {
  return AXIS_HEIGHT + Math.max(laneCount, 1) * LANE_PITCH + NOTE_HEIGHT;
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(leastNs: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(leastNs, 1)));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= leastNs) ?? 10);
}

export class Plot {
  readonly #style: CSSStyleDeclaration;
  readonly #bottom: number;

  constructor(
    readonly pen: CanvasRenderingContext2D,
    readonly width: number,
    readonly view: Span,
    readonly stretch: Stretch,
    readonly lanes: readonly Lane[],
  ) {
    this.#style = getComputedStyle(pen.canvas);
    this.#bottom = heightOf(lanes.length) - NOTE_HEIGHT;
    pen.font = FONT;
    pen.textBaseline = "middle";
  }

  axis(): void {
    const { fromNs, toNs } = this.view;
    const stepNs = roundStep(((toNs - fromNs) * TICK_PITCH) / (this.width - LABEL_WIDTH));

    for (let tick = Math.ceil(fromNs / stepNs); tick * stepNs <= toNs; tick++) {
      const x = this.#x(tick * stepNs);
      this.#ink("line").fillRect(x, 0, 1, this.#bottom);

      const label = instant(tick * stepNs, stepNs);
      const fits = x + this.pen.measureText(label).width + 4 < this.width;
      if (fits) this.#ink("quiet").fillText(label, x + 4, AXIS_HEIGHT / 2);
    }
  }

  levels(): void {
    this.lanes.forEach((lane, index) => {
      this.#lane(lane, this.#top(index));
    });
  }

  /** Each fault in view, as a stroke under the lanes. */
  faults(): void {
    for (const { timeNs, severity } of this.stretch.faults.items)
      if (this.#inView(timeNs))
        this.#ink(severity).fillRect(this.#x(timeNs) - 1, this.#bottom - 4, 3, 4);
  }

  /** Shades the time that was measured, and strokes the edges at its two ends. */
  mark({ timeNs, measuredNs, requiredNs, severity }: Fault, label: string): void {
    const startNs = timeNs - measuredNs;
    const left = this.#x(startNs);
    const height = this.#bottom - AXIS_HEIGHT;
    const pen = this.#ink(severity);

    pen.globalAlpha = 0.14;
    pen.fillRect(left, AXIS_HEIGHT, this.#x(timeNs) - left + 1, height);
    pen.globalAlpha = 1;
    this.#edges(startNs);
    this.#edges(timeNs);

    const limitX = this.#x(startNs + requiredNs);
    for (let y = AXIS_HEIGHT; requiredNs > 0 && y < this.#bottom; y += 6)
      pen.fillRect(limitX, y, 1, 3);

    const x = Math.max(Math.min(left, this.width - pen.measureText(label).width), LABEL_WIDTH);
    pen.fillText(label, x, this.#bottom + NOTE_HEIGHT / 2);
  }

  cursor(timeNs: number): void {
    if (!this.#inView(timeNs)) return;

    const x = Math.min(this.#x(timeNs), this.width - 1);
    this.#ink("accent").fillRect(x, AXIS_HEIGHT - 4, 1, this.#bottom - AXIS_HEIGHT + 4);
    this.pen.fillRect(x - 3, AXIS_HEIGHT - 4, 7, 3);
  }

  /** Last, since it covers what ran over the left edge. */
  names(): void {
    this.pen.clearRect(0, 0, LABEL_WIDTH - 1, this.#bottom);
    this.lanes.forEach(({ name }, index) => {
      this.#ink("text").fillText(name, 0, this.#top(index) + LANE_HEIGHT / 2 + 1);
    });
  }

  #lane(lane: Lane, top: number): void {
    const { levels } = this.stretch;
    const range = [this.view.fromNs, Math.min(this.view.toNs, levels.toNs)] as const;
    const pen = this.#ink("wave");
    let last: { x: number; level: number } | undefined;

    eachChange(levels, lane, range, (timeNs, level) => {
      const x = this.#x(timeNs);
      if (last !== undefined && x > last.x) this.#hold(lane, top, last.x, x, last.level);

      const isEdge = lane.kind === "ticks" ? level !== 0 : last !== undefined;
      const isDrawn = x === last?.x && lane.kind !== "ticks" && x > this.#x(0);
      if (isEdge && !isDrawn) pen.fillRect(x, top, 1, LANE_HEIGHT + 1);
      last = { x, level };
    });
    if (last !== undefined) this.#hold(lane, top, last.x, this.#x(range[1]), last.level);
  }

  /** A stretch in which the lane does not change. */
  #hold(lane: Lane, top: number, from: number, to: number, level: number): void {
    const { pen } = this;
    const isHigh = lane.kind === "pin" && level !== 0;
    if (isHigh || lane.kind === "bus") pen.fillRect(from, top, to - from, 1);
    if (!isHigh) pen.fillRect(from, top + LANE_HEIGHT, to - from, 1);

    const left = Math.max(from, LABEL_WIDTH);
    if (lane.kind === "bus" && to - left >= MIN_VALUE_WIDTH)
      pen.fillText(valueOf(lane, level), left + 4, top + LANE_HEIGHT / 2 + 1);
  }

  #edges(timeNs: number): void {
    const x = this.#x(timeNs);

    this.lanes.forEach((lane, index) => {
      eachChange(this.stretch.levels, lane, [timeNs, timeNs], (edgeNs, level) => {
        const isEdge = edgeNs === timeNs && (lane.kind !== "ticks" || level !== 0);
        if (isEdge) this.pen.fillRect(x - 1, this.#top(index) - 2, 3, LANE_HEIGHT + 5);
      });
    });
  }

  #inView(timeNs: number): boolean {
    return timeNs >= this.view.fromNs && timeNs <= this.view.toNs;
  }

  #x(timeNs: number): number {
    const { fromNs, toNs } = this.view;
    const x = LABEL_WIDTH + ((timeNs - fromNs) / (toNs - fromNs)) * (this.width - LABEL_WIDTH);
    return Math.round(Math.min(Math.max(x, 0), this.width + LABEL_WIDTH));
  }

  #top(lane: number): number {
    return AXIS_HEIGHT + lane * LANE_PITCH + 4;
  }

  /** The colours are the style sheet's. */
  #ink(name: string): CanvasRenderingContext2D {
    this.pen.fillStyle = this.#style.getPropertyValue(`--${name}`);
    return this.pen;
  }
}
