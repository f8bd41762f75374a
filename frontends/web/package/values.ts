// Arguments, checked: WebAssembly would wrap a wrong one into range without a word.
import { DotglassError } from "./error.js";
import type { Bytes, Level, Time, TimeLike } from "./types.js";

const TIME_BITS = 64;
const MAX_BYTE = 0xff;

export const NEVER = (1n << BigInt(TIME_BITS)) - 1n;
export const MAX_UINT16 = 0xffff;
export const MAX_UINT32 = 0xffff_ffff;

export function refuse(message: string): never {
  throw new DotglassError("argument", message);
}

export function toNs(time: Time): bigint {
  const isNumber = typeof time === "number" && Number.isFinite(time);
  const ns: unknown = isNumber ? BigInt(Math.floor(time)) : time;

  if (typeof ns === "bigint" && ns >= 0n && ns <= NEVER) return ns;
  return refuse(
    `a time is a number or a bigint of nanoseconds, from 0 to 2^64 - 1, not the ${typeof time} ${String(time)}`,
  );
}

/** WebAssembly hands over a uint64_t as signed. */
export function unsignedNs(ns: bigint): bigint {
  return BigInt.asUintN(TIME_BITS, ns);
}

export function timeLike<T extends Time>(given: T, ns: bigint): TimeLike<T> {
  return (typeof given === "bigint" ? unsignedNs(ns) : Number(unsignedNs(ns))) as TimeLike<T>;
}

export function whole(name: string, value: number, max: number, min = 0): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  return refuse(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
}

export function byte(value: number): number {
  return whole("a byte", value, MAX_BYTE);
}

export function bytes(values: Bytes): Uint8Array {
  return values instanceof Uint8Array ? values : Uint8Array.from(values, byte);
}

export function flag(level: Level): number {
  return level ? 1 : 0;
}
