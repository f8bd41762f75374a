// Which rows a waveform has.
import type { Lcd } from "../package/lcd.js";
import { DATA_PINS, type Levels, TRANSFER } from "./messages.js";

export interface Lane {
  readonly name: string;
  readonly mask: number;
  /** A "bus" shows its value; "ticks" stand for transfers, which have no edges. */
  readonly kind: "pin" | "bus" | "ticks";
}

const UPPER_NIBBLE = 0xf0;

export function lanesOf(lcd: Lcd, { pins }: Levels): Lane[] {
  const [first = 0] = pins;
  const moved = pins.reduce((mask, levels) => mask | (levels ^ first), 0);

  const lanes = lcd.pinNames
    .map((name): Lane => ({ name, mask: lcd.pin(name), kind: "pin" }))
    .filter(({ mask }) => mask > DATA_PINS && (mask & moved) !== 0);
  if ((moved & TRANSFER) !== 0) lanes.push({ name: "Strobe", mask: TRANSFER, kind: "ticks" });

  const isNarrow = (moved & (DATA_PINS | TRANSFER) & ~UPPER_NIBBLE) === 0;
  if ((moved & DATA_PINS) === 0) return lanes;
  return [
    ...lanes,
    isNarrow
      ? { name: "D7–D4", mask: UPPER_NIBBLE, kind: "bus" }
      : { name: "Data", mask: DATA_PINS, kind: "bus" },
  ];
}

/** In hex, as wide as the lane. */
export function valueOf({ mask }: Lane, levels: number): string {
  const digits = (levels & mask).toString(16).toUpperCase().padStart(2, "0");
  return mask === UPPER_NIBBLE ? digits.charAt(0) : digits;
}

/** The last level at or before that time; the first if there is none. */
export function indexAt({ timesNs }: Levels, timeNs: number): number {
  let low = 0;
  for (let high = timesNs.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if ((timesNs[middle] ?? 0) <= timeNs) low = middle;
    else high = middle;
  }
  return low;
}

/** Calls `visit` with the lane's level at fromNs, and then with each change up to toNs. */
export function eachChange(
  levels: Levels,
  { mask, kind }: Lane,
  [fromNs, toNs]: readonly [number, number],
  visit: (timeNs: number, level: number) => void,
): void {
  let last = -1;
  for (let index = indexAt(levels, fromNs - 1); index < levels.pins.length; index++) {
    const timeNs = levels.timesNs[index] ?? 0;
    const level = (levels.pins[index] ?? 0) & mask;
    if (timeNs > toNs) return;

    if (level !== last || kind === "ticks") visit(timeNs, level);
    last = level;
  }
}
