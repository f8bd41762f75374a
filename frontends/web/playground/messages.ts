// What the page and its workers say to each other. A request is complete in itself, so that a
// worker can be ended at any moment, and another take its place.
import type { Diagnostic } from "../package/types.js";

export type Severity = Diagnostic["severity"];

/** An input, and how to read it. An empty text leaves the choice to the file, or to a guess. */
export interface Job {
  /** Differs for each job. */
  readonly serial: number;
  readonly kind: "script" | "capture" | "firmware";
  readonly name: string;
  readonly input: Blob | string;
  /** The pictures and fonts that a script may name. */
  readonly files: Readonly<Record<string, Blob | Uint8Array>>;
  readonly module: string;
  readonly settings: string;
  readonly map: string;
  /** How long firmware runs. */
  readonly runNs: number;
}

/** A module at one instant. */
export interface Moment {
  readonly module: string;
  readonly settings: string;
  readonly snapshot: Uint8Array;
  readonly timeNs: number;
}

/** The first report of its kind. */
export interface Finding extends Diagnostic {
  readonly count: number;
  readonly cause: boolean;
  /** It may be no more than an effect of the cause. */
  readonly follows: boolean;
}

export interface Line {
  readonly timeNs: number;
  readonly endNs: number;
  readonly text: string;
  /** Null for a transfer. */
  readonly severity: Severity | null;
}

export type Fault = Pick<Diagnostic, "timeNs" | "measuredNs" | "requiredNs" | "severity">;

export interface Span {
  readonly fromNs: number;
  readonly toNs: number;
}

/** All that happened within the span, which ends at Infinity if nothing was left out after it. */
export interface Excerpt<Item> extends Span {
  readonly items: readonly Item[];
}

/** Bits of a level, as the C library has its pins. */
export const DATA_PINS = 0xff;
export const RS_PIN = 0x100;
export const RW_PIN = 0x200;
/** Not a pin: the level stands for a whole transfer, which has no edges. */
export const TRANSFER = 1 << 30;

export interface Levels extends Span {
  readonly timesNs: Float64Array;
  readonly pins: Uint32Array;
}

/** As much of a run as the page holds at one time. */
export interface Stretch {
  readonly lines: Excerpt<Line>;
  readonly faults: Excerpt<Fault>;
  readonly levels: Levels;
}

export interface Run {
  /** What to play to see it again: for firmware, its recorded traffic. */
  readonly replay: Job;
  readonly end: Moment;
  readonly stretch: Stretch;
  readonly findings: readonly Finding[];
}

export interface Examination {
  /** Null if the input could not be opened. */
  readonly run: Run | null;
  readonly errors: readonly string[];
  /** Of `expect` statements. */
  readonly failures: readonly string[];
  readonly notes: readonly string[];
  /** What the module's pins can be wired to, and how they are. */
  readonly channels: readonly string[];
  readonly map: string;
}

interface Chip {
  readonly controller: string;
  readonly clockHz: number;
}

export interface Corner extends Chip {
  readonly kind: "corner";
  readonly lost: number;
  readonly warnings: number;
  readonly onPaper: boolean;
}

export interface Restart {
  readonly kind: "restart";
  readonly state: string;
  readonly recovers: boolean;
}

export interface Margin extends Chip {
  readonly kind: "margin";
  readonly wait: boolean;
  readonly subject: string;
  readonly measuredNs: number;
  readonly requiredNs: number;
}

export interface Requests {
  examine: { job: Job };
  /** With `glass`, the settings of one, the dots are caught as they fade. */
  seek: { job: Job; timeNs: number; glass: string | null };
  stretch: { job: Job; focusNs: number };
  corners: { job: Job };
}

export interface Answers {
  examine: Examination;
  seek: Moment;
  stretch: Stretch;
  corners: (Corner | Restart | Margin)[];
}

export type Task = keyof Requests;

/** "finish" ends running firmware early, with its result. */
export type Request = { [T in Task]: { task: T } & Requests[T] }[Task] | { task: "finish" };

/** What may come before an answer. */
export type News =
  | { type: "progress"; fraction: number }
  | { type: "live"; moment: Moment; uart: string }
  | { type: "unadvised"; examination: Examination };

export type Reply =
  News | { type: "answer"; answer: Answers[Task] } | { type: "failure"; message: string };
