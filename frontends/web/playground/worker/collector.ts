// Keeps the part of a run that lies around one instant, so that memory does not grow with a file.
import type { Observer } from "../../package/readers/host.js";
import type { Excerpt, Fault, Levels, Line, Severity, Stretch } from "../messages.js";
import { DATA_PINS, RS_PIN, RW_PIN, TRANSFER } from "../messages.js";

const MAX_LINES = 2000;
const MAX_FAULTS = 20_000;
const MAX_LEVELS = 200_000;

const TRANSFER_PINS = DATA_PINS | RS_PIN | RW_PIN;

class Keeper<Item extends { readonly timeNs: number }> implements Excerpt<Item> {
  readonly items: Item[] = [];
  fromNs = 0;
  toNs = Infinity;

  constructor(
    readonly capacity: number,
    readonly focusNs: number,
  ) {}

  get full(): boolean {
    return this.toNs !== Infinity;
  }

  add(item: Item): void {
    if (this.full) return;
    this.items.push(item);
    if (this.items.length < this.capacity) return;

    const middleNs = this.items[this.capacity / 2]?.timeNs ?? 0;
    if (middleNs >= this.focusNs) {
      this.toNs = item.timeNs;
    } else {
      this.items.splice(0, this.capacity / 4);
      this.fromNs = this.items[0]?.timeNs ?? 0;
    }
  }
}

export class Collector implements Observer {
  readonly #lines: Keeper<Line>;
  readonly #faults: Keeper<Fault>;
  readonly #levels: Keeper<{ timeNs: number; pins: number }>;
  #pins = 0;

  constructor(focusNs: number) {
    this.#lines = new Keeper(MAX_LINES, focusNs);
    this.#faults = new Keeper(MAX_FAULTS, focusNs);
    this.#levels = new Keeper(MAX_LEVELS, focusNs);
  }

  get full(): boolean {
    return this.#lines.full && this.#levels.full;
  }

  /** The levels before the first traffic. */
  begin(idlePins: number): void {
    this.onLevels(0, idlePins, false);
  }

  onLine(timeNs: number, endNs: number, text: () => string, severity: string | null): void {
    if (this.#lines.full) return;
    this.#lines.add({ timeNs, endNs, text: text(), severity: severity as Severity | null });
  }

  onFault(timeNs: number, measuredNs: number, requiredNs: number, severity: () => string): void {
    if (this.#faults.full) return;
    this.#faults.add({ timeNs, measuredNs, requiredNs, severity: severity() as Severity });
  }

  onLevels(timeNs: number, levels: number, transfer: boolean): void {
    if (this.#levels.full) return;

    this.#pins = transfer ? (this.#pins & ~TRANSFER_PINS) | levels : levels;
    this.#levels.add({ timeNs, pins: transfer ? this.#pins | TRANSFER : this.#pins });
  }

  stretch(): Stretch {
    const { items, fromNs, toNs } = this.#levels;
    const levels: Levels = {
      fromNs,
      toNs,
      timesNs: Float64Array.from(items, ({ timeNs }) => timeNs),
      pins: Uint32Array.from(items, ({ pins }) => pins),
    };
    return { lines: this.#lines, faults: this.#faults, levels };
  }
}
