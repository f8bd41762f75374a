// Every kind of input, as a source.
import { refuse } from "../values.js";
import type { Input, Source } from "./types.js";

/** Only workers have it. */
declare const FileReaderSync:
  (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/** A read of a Blob goes to another process, so small ones are slow. */
const WINDOW_SIZE = 1 << 20;

function copyFrom(bytes: Uint8Array, offset: number, buffer: Uint8Array): number {
  const part = bytes.subarray(offset, offset + buffer.length);
  buffer.set(part);
  return part.length;
}

function sourceOfBytes(bytes: Uint8Array): Source {
  return { size: bytes.length, read: (buffer, offset) => copyFrom(bytes, offset, buffer) };
}

async function sourceOfBlob(blob: Blob): Promise<Source> {
  if (typeof FileReaderSync === "undefined")
    return sourceOfBytes(new Uint8Array(await blob.arrayBuffer()));

  const reader = new FileReaderSync();
  let window = new Uint8Array();
  let start = 0;
  return {
    size: blob.size,
    read(buffer, offset) {
      if (offset < start || offset >= start + window.length) {
        window = new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + WINDOW_SIZE)));
        start = offset;
      }
      return copyFrom(window, offset - start, buffer);
    },
  };
}

export async function sourceOf(input: Input): Promise<Source> {
  if (typeof input === "string") return sourceOfBytes(new TextEncoder().encode(input));
  if (input instanceof ArrayBuffer) return sourceOfBytes(new Uint8Array(input));
  if (ArrayBuffer.isView(input))
    return sourceOfBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (input instanceof Blob) return sourceOfBlob(input);

  const given = input as Partial<Source> | undefined;
  const isSource = typeof given?.read === "function" && typeof given.size === "number";
  return isSource ? input : refuse("an input is a string, bytes, a Blob, or has `size` and read()");
}

export function readWhole(source: Source): Uint8Array {
  const bytes = new Uint8Array(source.size);
  let filled = 0;

  for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
    count = source.read(bytes.subarray(filled), filled);
  }
  return bytes.subarray(0, filled);
}
