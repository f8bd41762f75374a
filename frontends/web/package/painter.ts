// Keeps a canvas up to date with a module's glass, and does nothing while that is still.
import type { Lcd } from "./lcd.js";
import { type Extent, Surface } from "./surface.js";
import type { Time } from "./types.js";
import { NEVER, toNs, unsignedNs } from "./values.js";

const NS_PER_MS = 1e6;
const FRAME_MS = 16;
const MAX_SLEEP_MS = 60_000;

export class Painter {
  #surface: Surface | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #frame: number | undefined;

  #paused = false;
  #shownNs = 0n;
  #shownAtMs = performance.now();

  /** `onPaint` is called after each look at the module. */
  constructor(
    readonly lcd: Lcd,
    readonly canvas: HTMLCanvasElement,
    readonly onPaint: () => void,
  ) {}

  /** It runs with the wall clock unless it is paused, and is never behind the bus. */
  get timeNs(): bigint {
    const { handle } = this.lcd;
    const elapsedMs = this.#paused ? 0 : performance.now() - this.#shownAtMs;
    const ownNs = this.#shownNs + toNs(elapsedMs * NS_PER_MS);
    const busNs = handle.freed ? 0n : unsignedNs(handle.engine.c.dg_bus_time(handle.lcd));
    return ownNs > busNs && ownNs < NEVER ? ownNs : busNs;
  }

  set timeNs(time: Time) {
    this.#shownNs = toNs(time);
    this.#shownAtMs = performance.now();
    this.#wake();
  }

  pause(paused: boolean): void {
    this.timeNs = this.#shownNs === 0n ? 0 : this.timeNs;
    this.#paused = paused;
  }

  /** In device pixels. With no extent it stops, and holds no memory. */
  resize(extent?: Extent): void {
    this.#rest();
    this.#surface?.free();
    this.#surface = undefined;
    if (extent === undefined) return;

    // At once, because a canvas is cleared when its size is set.
    this.#surface = new Surface(this.lcd.handle, "glass", extent);
    Object.assign(this.canvas, extent);
    this.#paint();
  }

  readonly #wake = (): void => {
    if (this.#surface === undefined) return;
    this.#frame ??= requestAnimationFrame(() => {
      this.#paint();
    });
  };

  #rest(): void {
    clearTimeout(this.#timer);
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = this.#timer = undefined;
    this.lcd.handle.sleepers.delete(this.#wake);
  }

  #paint(): void {
    this.#rest();
    if (this.#surface === undefined || this.lcd.handle.freed) return;

    this.#shownNs = this.timeNs;
    this.#shownAtMs = performance.now();
    const drawn = this.#surface.update(this.#shownNs);
    if (drawn.width > 0) {
      const { data, width, height } = this.#surface.view();
      const image = new ImageData(data, width, height);
      this.canvas
        .getContext("2d")
        ?.putImageData(image, 0, 0, drawn.x, drawn.y, drawn.width, drawn.height);
    }

    this.onPaint();
    this.#sleep();
  }

  #sleep(): void {
    const { handle } = this.lcd;
    const nextNs = unsignedNs(handle.engine.c.dg_glass_next_change(handle.glass, this.#shownNs));
    handle.sleepers.add(this.#wake);
    if (this.#paused || nextNs === NEVER) return;

    const delayMs = Number(nextNs - this.#shownNs) / NS_PER_MS;
    if (delayMs < FRAME_MS) this.#wake();
    else this.#timer = setTimeout(this.#wake, Math.min(delayMs, MAX_SLEEP_MS));
  }
}
