// A zip file, inflated one member at a time.
import { unzipSync } from "fflate";

import { messageOf } from "../error.js";
import { readWhole } from "./source.js";
import type { Source } from "./types.js";

const MAX_MIB = 512;
const MAX_SIZE = MAX_MIB << 20;

function checkSize(what: string, size: number): void {
  if (size > MAX_SIZE)
    throw new Error(`${what} is past the limit of ${MAX_MIB} MiB; export it as VCD`);
}

export class Zip {
  /** What each member inflates to. */
  readonly sizes = new Map<string, number>();
  readonly names: readonly string[];

  readonly #bytes: Uint8Array;
  #unread: Uint8Array = new Uint8Array();

  constructor(source: Source) {
    checkSize("the zip file", source.size);
    this.#bytes = readWhole(source);

    this.#inflate((name, size) => {
      this.sizes.set(name, size);
      return false;
    });
    this.names = [...this.sizes.keys()];
  }

  start(wanted: string): void {
    checkSize(`its member ${wanted}`, this.sizes.get(wanted) ?? 0);

    const member = this.#inflate((name) => name === wanted)[wanted];
    if (member === undefined || member.length !== this.sizes.get(wanted)) {
      throw new Error(`the zip file is damaged or cut off: ${wanted} is not whole`);
    }
    this.#unread = member;
  }

  /** Returns the next bytes of the member that was started. */
  take(size: number): Uint8Array {
    const part = this.#unread.subarray(0, size);
    this.#unread = this.#unread.subarray(part.length);
    return part;
  }

  #inflate(wants: (name: string, size: number) => boolean): Partial<Record<string, Uint8Array>> {
    try {
      return unzipSync(this.#bytes, {
        filter: (member) => wants(member.name, member.originalSize),
      });
    } catch (error) {
      throw new Error(`the zip file is damaged or cut off: ${messageOf(error)}`);
    }
  }
}
