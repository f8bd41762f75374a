import type { Lcd } from "../lcd.js";
import type { Time } from "../types.js";

/** A file that is read piece by piece, and so is never in memory whole. */
export interface Source {
  readonly size: number;
  /** Fills `buffer` from that offset on. Returns how many bytes it stored: 0 at the end. */
  read(buffer: Uint8Array, offset: number): number;
}

/** A file's content; a string is never a path. A Blob is read piece by piece only in a worker. */
export type Input = string | Uint8Array | ArrayBuffer | Blob | Source;

export interface PlayerOptions {
  /** For messages; a File's own by default. */
  readonly name?: string;
  /** These two override the file's. */
  readonly module?: string;
  readonly settings?: string;
  /** A capture's wiring: "RS=ch0,E=ch1,D=bus". Without it, that is guessed. */
  readonly map?: string;
  readonly sampleRateHz?: number;
  /** The pictures and fonts that a script names. */
  readonly files?: Readonly<Record<string, Input>>;
  /** How much of the input has been read, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

export interface Player {
  /** It has had no traffic before the first run(). */
  readonly lcd: Lcd;
  /** How far the input has been played. */
  readonly timeNs: number;
  readonly finished: boolean;
  /** What was guessed, or is worth knowing. */
  readonly notes: readonly string[];
  /** The account of each `expect` statement that failed. */
  readonly failures: readonly string[];
  /** A capture's wiring, as the option takes it; null for a script. */
  readonly map: string | null;

  /** Plays up to and at that time, or to the end. After an error, a script can go on. */
  run(untilNs?: Time): void;

  /** Releases it, with its module, now and not when the garbage collector comes to it. */
  free(): void;
}
