/** Nanoseconds. A number is rounded down, and is exact for the first 104 days. */
export type Time = number | bigint;

/** A time that comes back is of the kind that went in. */
export type TimeLike<T extends Time> = T extends bigint ? bigint : number;

/** The level on a pin. */
export type Level = boolean | number;

export type Bytes = Uint8Array | readonly number[];

export type Button = "select" | "right" | "down" | "up" | "left";

export interface Module {
  /** As the catalogue spells it. */
  readonly name: string;
  readonly controller: string;
  /** How many controllers it has. */
  readonly chips: number;
  /** Character cells; 0 on a graphic panel without text. */
  readonly columns: number;
  readonly rows: number;
  /** Dots, without gaps. */
  readonly width: number;
  readonly height: number;
  /** It takes bitmaps. */
  readonly graphic: boolean;
}

export interface Diagnostic {
  /** Such as "write-while-busy". */
  readonly id: string;
  /** With an error, data was lost; a warning is outside the datasheet. */
  readonly severity: "note" | "warning" | "error";
  readonly timeNs: number;
  /** Both are 0 where the rule is not about time. */
  readonly measuredNs: number;
  readonly requiredNs: number;
  /** The limit broken, or what kept the chip busy. */
  readonly subject: string;
  readonly message: string;
  readonly chip: number;
}

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Frame {
  /** A byte for each dot, row by row: 1 if it is lit, else 0. */
  readonly dots: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** Goes up with each call that finds a difference. */
  readonly changes: number;
}

export interface PictureOptions {
  /** "flat", the default, is what a golden image holds; "glass" looks like the module. */
  readonly style?: "flat" | "glass";
  /** Pixels a dot, from 1 to 32; 4 by default. */
  readonly scale?: number;
  /** Without it, the picture of the latest bus access, with every dot at rest. */
  readonly timeNs?: Time;
}

/** As `new ImageData(data, width, height)` and PNG writers take it. */
export interface Picture {
  /** R, G, B and A, row by row. */
  readonly data: ImageData["data"];
  readonly width: number;
  readonly height: number;
}

/** Bytes to write; then, after a repeated START, bytes to read. With neither it is a probe. */
export interface I2cMessage {
  /** 7 bits. */
  readonly address: number;
  readonly write?: Bytes;
  readonly readCount?: number;
  /** 100 kHz by default. */
  readonly clockHz?: number;
  /** The next transfer begins with a repeated START. */
  readonly noStop?: boolean;
}

export interface I2cResult<T extends Time = number> {
  readonly endNs: T;
  /** Addresses and written bytes, up to the first that was not. */
  readonly acknowledged: number;
  /** All were. */
  readonly complete: boolean;
  readonly read: Uint8Array;
}
