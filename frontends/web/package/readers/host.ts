// readers.wasm, with what it has in place of an operating system: wasm/port has the other side.
import readersWasm from "wasm/readers.wasm.gz";

import { Engine, type HostImports } from "../engine.js";
import { messageOf } from "../error.js";
import type { Flag, Pointer } from "../exports.js";
import type { ReaderExports } from "./exports.js";
import { decodePng, measurePng } from "./png.js";
import { readWhole } from "./source.js";
import type { Source } from "./types.js";
import { Zip } from "./zip.js";

/** What wasm/study.h tells of a run. */
export interface Observer {
  /** `severity` is null for a transfer. The text is decoded only if it is asked for. */
  onLine(timeNs: number, endNs: number, text: () => string, severity: string | null): void;
  onFault(timeNs: number, measuredNs: number, requiredNs: number, severity: () => string): void;
  onLevels(timeNs: number, levels: number, transfer: boolean): void;
}

/** The files and the callbacks of one call into the readers. */
export interface Context {
  readonly files: ReadonlyMap<string, Source>;
  zip?: Zip;
  observer?: Observer;
  onLcd?: (lcd: Pointer) => void;
  onNotice?: (text: string, failure: boolean) => void;
  onProgress?: (fraction: number) => void;
  onChannel?: (name: string) => void;
  onSave?: (bytes: Uint8Array<ArrayBuffer>) => void;
}

const FAILED = -1;
const NOTICE_FAILURE = 1;
const PERMILLE = 1000;

export class Readers extends Engine<ReaderExports> {
  #context: Context = { files: new Map() };
  #cause = "";

  static #started: Promise<Readers> | undefined;

  static load(): Promise<Readers> {
    if (Readers.#started !== undefined) return Readers.#started;

    const readers = new Readers();
    const imports = {
      ...readers.#files(),
      ...readers.#zip(),
      ...readers.#png(),
      ...readers.#callbacks(),
      ...readers.#study(),
    };
    return (Readers.#started = readers.start(readersWasm, imports));
  }

  within<Result>(context: Context, call: () => Result): Result {
    const outer = this.#context;
    this.#context = context;
    try {
      return call();
    } finally {
      this.#context = outer;
    }
  }

  #find(path: Pointer): Source | undefined {
    return this.#context.files.get(this.text(path).replace(/^(\.\/)+/, ""));
  }

  #open(path: Pointer): Source {
    const source = this.#find(path);
    if (source === undefined) throw new Error("there is no such file");
    return source;
  }

  /** An exception becomes a result, and a cause for C to ask for. */
  #attempt(work: () => void): number {
    try {
      work();
      return 0;
    } catch (error) {
      this.#cause = messageOf(error);
      return FAILED;
    }
  }

  #files(): HostImports {
    return {
      cause: (text: Pointer, size: number) => {
        this.storeText(this.#cause, text, size);
      },
      file_size: (path: Pointer) => this.#find(path)?.size ?? FAILED,
      file_read: (path: Pointer, offset: number, bytes: Pointer, size: number) => {
        let count = FAILED;
        this.guard(() => {
          count = this.#open(path).read(this.bytes(bytes, size), offset);
        });
        return Number.isInteger(count) && count <= size ? count : FAILED;
      },
      file_save: (bytes: Pointer, size: number) => this.#context.onSave?.(this.bytes(bytes, size)),
    };
  }

  #zip(): HostImports {
    return {
      zip_open: (path: Pointer) =>
        this.#attempt(() => {
          this.#context.zip = new Zip(this.#open(path));
        }),
      zip_name: (index: number, text: Pointer, size: number) => {
        const name = this.#context.zip?.names[index];
        this.storeText(name ?? "", text, size);
        return name !== undefined ? 0 : FAILED;
      },
      zip_size: (name: Pointer) => this.#context.zip?.sizes.get(this.text(name)) ?? FAILED,
      zip_start: (name: Pointer) => this.#attempt(() => this.#context.zip?.start(this.text(name))),
      zip_read: (bytes: Pointer, size: number) => {
        const part = this.#context.zip?.take(size) ?? [];
        this.bytes(bytes, size).set(part);
        return part.length;
      },
    };
  }

  #png(): HostImports {
    return {
      png_measure: (path: Pointer, width: Pointer, height: Pointer) =>
        this.#attempt(() => {
          const extent = measurePng(readWhole(this.#open(path)));
          this.view().setUint32(width, extent.width, true);
          this.view().setUint32(height, extent.height, true);
        }),
      png_decode: (path: Pointer, pixels: Pointer, key: Pointer, label: Pointer, size: number) =>
        this.#attempt(() => {
          const labels = decodePng(readWhole(this.#open(path)), this.bytes(pixels));
          this.storeText(labels[this.text(key)] ?? "", label, size);
        }),
    };
  }

  #callbacks(): HostImports {
    return {
      on_lcd: (lcd: Pointer) => {
        this.guard(() => this.#context.onLcd?.(lcd));
      },
      on_notice: (kind: number, text: Pointer) =>
        this.#context.onNotice?.(this.text(text), kind === NOTICE_FAILURE),
      on_progress: (permille: number) => {
        this.guard(() => this.#context.onProgress?.(permille / PERMILLE));
      },
      on_channel: (name: Pointer) => this.#context.onChannel?.(this.text(name)),
    };
  }

  #study(): HostImports {
    return {
      on_line: (timeNs: number, endNs: number, text: Pointer, severity: Pointer) =>
        this.#context.observer?.onLine(
          timeNs,
          endNs,
          () => this.text(text),
          severity !== 0 ? this.text(severity) : null,
        ),
      on_fault: (timeNs: number, measuredNs: number, requiredNs: number, severity: Pointer) =>
        this.#context.observer?.onFault(timeNs, measuredNs, requiredNs, () => this.text(severity)),
      on_levels: (timeNs: number, levels: number, transfer: Flag) =>
        this.#context.observer?.onLevels(timeNs, levels, transfer !== 0),
    };
  }
}
