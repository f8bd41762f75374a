// One running copy of the C code, and the ways in which values cross over to it.
import { DotglassError, errorOfStatus } from "./error.js";
import type { CoreExports, Flag, Pointer, Status } from "./exports.js";
import type { Diagnostic } from "./types.js";
import { refuse, unsignedNs } from "./values.js";

type Fields = Record<string, string | number | bigint | boolean | null>;

/** Functions that the C code calls, by the names that it gives to HOST(). */
export type HostImports = Record<string, (...values: never[]) => unknown>;

export interface Listener {
  wantsReport(): boolean;
  takeReport(report: Diagnostic): void;
}

const OK: Status = 0;
const TEXT_SIZE = 4096;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

async function compile(gzipped: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/** The C library links its terminal and its environment. Here it has neither. */
function absentSystem(module: WebAssembly.Module, engine: Engine): HostImports {
  const NOT_SUPPORTED = 52;
  const names = WebAssembly.Module.imports(module).map(({ name }) => name);

  return {
    ...Object.fromEntries(names.map((name) => [name, () => NOT_SUPPORTED])),
    environ_sizes_get: (count: Pointer, size: Pointer) => {
      engine.view().setUint32(count, 0, true);
      engine.view().setUint32(size, 0, true);
      return OK;
    },
  };
}

export class Engine<Exports extends CoreExports = CoreExports> {
  c!: Exports;

  /** By the address of their module. Weak, so that a module which nobody holds can be freed. */
  readonly listeners = new Map<Pointer, WeakRef<Listener>>();

  readonly #keys = new Map<Pointer, string>();
  #fields: Fields = {};
  #records: Fields[] = [];
  #thrown: { readonly value: unknown } | undefined;

  async start(gzipped: Uint8Array<ArrayBuffer>, more: HostImports = {}): Promise<this> {
    const module = await compile(gzipped);
    const instance = await WebAssembly.instantiate(module, {
      host: { ...this.#imports(), ...more },
      wasi_snapshot_preview1: absentSystem(module, this),
    });

    this.c = instance.exports as unknown as Exports;
    this.c._initialize();
    return this;
  }

  /** A view goes stale with the next call into C, which may grow the memory. */
  bytes(pointer: Pointer, size?: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.c.memory.buffer, pointer, size);
  }

  view(): DataView {
    return new DataView(this.c.memory.buffer);
  }

  text(pointer: Pointer): string {
    const rest = this.bytes(pointer);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** Cuts the text to fit, and terminates it. */
  storeText(text: string, pointer: Pointer, size: number): void {
    const { written } = encoder.encodeInto(text, this.bytes(pointer, size - 1));
    this.view().setUint8(pointer + written, 0);
  }

  /** For what a C function has allocated. */
  allocated(pointer: Pointer): Pointer {
    if (pointer === 0) throw new DotglassError("memory", "out of memory");
    return pointer;
  }

  /** Release it with free(). */
  newText(text: string): Pointer {
    if (typeof text !== "string")
      refuse(`names, settings and text are strings, not of the type ${typeof text}`);
    if (text.includes("\0")) refuse("a text cannot hold U+0000");

    const encoded = encoder.encode(`${text}\0`);
    const pointer = this.allocated(this.c.malloc(encoded.length));
    this.bytes(pointer).set(encoded);
    return pointer;
  }

  withText<Result>(text: string, use: (text: Pointer) => Result): Result {
    return this.#lend(this.newText(text), use);
  }

  withRoom<Result>(size: number, use: (room: Pointer) => Result): Result {
    return this.#lend(this.allocated(this.c.malloc(size + 1)), use);
  }

  withBytes<Result>(bytes: Uint8Array, use: (bytes: Pointer) => Result): Result {
    return this.withRoom(bytes.length, (room) => {
      this.bytes(room).set(bytes);
      return use(room);
    });
  }

  /** The text that a function in the manner of snprintf writes. */
  written(write: (text: Pointer, size: number) => number): string {
    return this.withRoom(TEXT_SIZE, (room) => (write(room, TEXT_SIZE) > 0 ? this.text(room) : ""));
  }

  /** What a C function puts. Only that function says which fields these have. */
  records<Shape>(put: () => void): Shape[] {
    const outer = this.#records;
    const records: Fields[] = (this.#records = []);
    try {
      put();
    } finally {
      this.#records = outer;
    }
    return records as Shape[];
  }

  record<Shape>(put: () => void): Shape {
    return this.records(put)[0] as Shape;
  }

  /** The cause of the failure that has just been returned. */
  failure(): DotglassError {
    const { status, message } = this.record<{ status: Status; message: string }>(() => {
      this.c.web_put_error();
    });
    return errorOfStatus(status, message);
  }

  check(status: Status): void {
    this.rethrow();
    if (status !== OK) throw this.failure();
  }

  /** For a C function that returns NULL if it fails. */
  made(pointer: Pointer): Pointer {
    if (pointer !== 0) return pointer;

    this.rethrow();
    throw this.failure();
  }

  /** An exception must not pass through C, so that of a user's callback waits for rethrow(). */
  guard(callback: () => void): void {
    try {
      callback();
    } catch (value) {
      this.#thrown ??= { value };
    }
  }

  rethrow(): void {
    const thrown = this.#thrown;
    if (thrown === undefined) return;

    this.#thrown = undefined;
    throw thrown.value;
  }

  #lend<Result>(pointer: Pointer, use: (pointer: Pointer) => Result): Result {
    try {
      return use(pointer);
    } finally {
      this.c.free(pointer);
    }
  }

  #put(keyText: Pointer, value: Fields[string]): void {
    const key = this.#keys.get(keyText) ?? this.text(keyText);
    this.#keys.set(keyText, key);
    this.#fields[key] = value;
  }

  #takeFields(): Fields {
    const fields = this.#fields;
    this.#fields = {};
    return fields;
  }

  #imports(): HostImports {
    return {
      put_text: (key: Pointer, text: Pointer) => {
        this.#put(key, text !== 0 ? this.text(text) : null);
      },
      put_number: (key: Pointer, value: number) => {
        this.#put(key, value);
      },
      put_flag: (key: Pointer, value: Flag) => {
        this.#put(key, value !== 0);
      },
      put_time: (key: Pointer, ns: bigint) => {
        this.#put(key, unsignedNs(ns));
      },
      put_end: () => this.#records.push(this.#takeFields()),

      wants_report: (lcd: Pointer) => this.listeners.get(lcd)?.deref()?.wantsReport() ?? false,
      deliver_report: (lcd: Pointer) => {
        const report = this.#takeFields() as unknown as Diagnostic;
        this.guard(() => this.listeners.get(lcd)?.deref()?.takeReport(report));
      },
    };
  }
}
