// A PNG file, as 8-bit RGBA.
import { convertIndexedToRgb, decode, type DecodedPng, hasPngSignature } from "fast-png";

import { messageOf } from "../error.js";
import type { Extent } from "../surface.js";

/** Offsets of the header's fields in the file. */
const WIDTH_AT = 16;
const HEIGHT_AT = 20;
const DEPTH_AT = 24;
const INTERLACE_AT = 28;

const BYTE_BITS = 8;
const OPAQUE = 255;
const RGBA = 4;

export function measurePng(file: Uint8Array): Extent {
  if (file.length <= INTERLACE_AT || !hasPngSignature(file)) throw new Error("not a PNG file");

  const header = new DataView(file.buffer, file.byteOffset);
  if (header.getUint8(INTERLACE_AT) !== 0 && header.getUint8(DEPTH_AT) < BYTE_BITS) {
    throw new Error("an interlaced PNG needs 8 bits a sample here; save it without interlacing");
  }
  return { width: header.getUint32(WIDTH_AT), height: header.getUint32(HEIGHT_AT) };
}

function withoutPalette(png: DecodedPng): DecodedPng {
  const [firstColour] = png.palette ?? [];
  if (firstColour === undefined || png.channels > 1) return png;
  return { ...png, data: convertIndexedToRgb(png), depth: BYTE_BITS, channels: firstColour.length };
}

/** Below 8 bits, greys are packed, and each row starts a byte. */
function samplesAt(png: DecodedPng, x: number, y: number): number[] {
  const { data, depth, width, channels } = png;
  if (depth >= BYTE_BITS)
    return [...data.subarray((y * width + x) * channels, (y * width + x + 1) * channels)];

  const packed =
    data[y * Math.ceil((width * depth) / BYTE_BITS) + Math.floor((x * depth) / BYTE_BITS)] ?? 0;
  return [(packed >> (BYTE_BITS - depth - ((x * depth) % BYTE_BITS))) & ((1 << depth) - 1)];
}

function rgbaOf(png: DecodedPng, samples: readonly number[]): number[] {
  const scaled = samples.map((sample) => Math.round((sample * OPAQUE) / (2 ** png.depth - 1)));
  const keyedOut = png.transparency?.every((key, index) => key === samples[index]) ?? false;
  const hasAlpha = png.channels % 2 === 0;

  const alpha = hasAlpha ? (scaled.pop() ?? OPAQUE) : keyedOut ? 0 : OPAQUE;
  const [red = 0, green = red, blue = red] = scaled;
  return [red, green, blue, alpha];
}

/** Returns the file's labels. */
export function decodePng(file: Uint8Array, pixels: Uint8Array): Partial<Record<string, string>> {
  try {
    const png = withoutPalette(decode(file, { checkCrc: true }));
    for (let y = 0; y < png.height; y++) {
      for (let x = 0; x < png.width; x++)
        pixels.set(rgbaOf(png, samplesAt(png, x, y)), (y * png.width + x) * RGBA);
    }
    return png.text;
  } catch (error) {
    throw new Error(`the PNG is damaged: ${messageOf(error)}`);
  }
}
