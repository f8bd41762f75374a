import type { Engine } from "../package/engine.js";
import { toNs } from "../package/values.js";

const NS_PER_MS = 1e6;
const MS_DIGITS = 6;
const USUAL_RESOLUTION_NS = 1000;

/** As the command prints it, or with the digits that tell `resolutionNs` apart. */
export function instant(timeNs: number, resolutionNs = USUAL_RESOLUTION_NS): string {
  const digits = MS_DIGITS - Math.floor(Math.log10(Math.max(resolutionNs, 1)));
  return `${(timeNs / NS_PER_MS).toFixed(Math.max(digits, 0))} ms`;
}

/** As reports have it: "1.52 ms". */
export function duration(engine: Engine, ns: number): string {
  return engine.written((text, size) => engine.c.dg_format_time(toNs(ns), text, size));
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
