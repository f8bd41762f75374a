// Made-up captures of a write-only driver on the 4-bit bus.
import { closeSync, openSync, writeSync } from "node:fs";

import { strToU8, zipSync } from "fflate";

export const PIN_NAMES = ["RS", "E", "D4", "D5", "D6", "D7"];

/** A time in microseconds, and a bit for each of PIN_NAMES. */
type Sample = readonly [number, number];

const E = 2;
const DATA_SHIFT = 2;
const BYTE_US = 100;

export class Driver {
  samples: Sample[] = [[0, 0]];
  #nowUs = 100;

  /** The datasheet's start-up. */
  start(): this {
    for (const nibble of [3, 3, 3, 2]) this.#strobe(0, nibble).wait(5000);
    return this.command(0x28).command(0x0c).command(0x06).command(0x01).wait(3000);
  }

  wait(us: number): this {
    this.#nowUs += us;
    return this;
  }

  command(code: number): this {
    return this.#send(0, code);
  }

  print(text: string): this {
    for (const code of Buffer.from(text)) this.#send(1, code);
    return this;
  }

  #send(rs: number, byte: number): this {
    return this.#strobe(rs, byte >> 4)
      .#strobe(rs, byte & 0x0f)
      .wait(BYTE_US);
  }

  #strobe(rs: number, nibble: number): this {
    const levels = rs | (nibble << DATA_SHIFT);
    for (const strobe of [0, E, 0]) this.samples.push([(this.#nowUs += 2), levels | strobe]);
    return this;
  }
}

function bitsOf(levels: number): number[] {
  return PIN_NAMES.map((_, pin) => (levels >> pin) & 1);
}

export function csvOf({ samples }: Driver, names = PIN_NAMES): string {
  const rows = samples.map(([us, levels]) => [us, ...bitsOf(levels)]);
  return [["Time [us]", ...names], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

function vcdHeader(names: readonly string[]): string {
  const wires = names.map((name, pin) => `$var wire 1 p${pin} ${name} $end\n`);
  return `$timescale 1us $end\n${wires.join("")}$enddefinitions $end\n`;
}

const VCD_LEVELS = Array.from({ length: 1 << PIN_NAMES.length }, (_, levels) =>
  bitsOf(levels)
    .map((bit, pin) => `${bit}p${pin}\n`)
    .join(""),
);

function vcdChanges(samples: readonly Sample[]): string {
  return samples.map(([us, levels]) => `#${us}\n${VCD_LEVELS[levels] ?? ""}`).join("");
}

export function vcdOf({ samples }: Driver, names = PIN_NAMES): string {
  return vcdHeader(names) + vcdChanges(samples);
}

/** A sigrok session of version 2, at 1 MHz. */
export function sigrokOf({ samples }: Driver): Uint8Array {
  const logic = new Uint8Array((samples.at(-1)?.[0] ?? 0) + BYTE_US);
  for (const [us, levels] of samples) logic.fill(levels, us);

  const probes = PIN_NAMES.map((name, pin) => `probe${pin + 1}=${name}\n`).join("");
  const device = `capturefile=logic-1\ntotal probes=${PIN_NAMES.length}\nsamplerate=1 MHz\n`;
  const metadata = `[device 1]\n${device}${probes}unitsize=1\n`;
  return zipSync({ version: strToU8("2"), metadata: strToU8(metadata), "logic-1-1": logic });
}

/** Counts on the second row until the file has that size, and then writes "Done" on the first. */
export function writeLongVcd(path: string, size: number): void {
  const file = openSync(path, "w");
  const driver = new Driver().start();
  let written = writeSync(file, vcdOf(driver));

  for (let count = 0; written < size; count++) {
    driver.samples = [];
    driver.command(0xc0).print(`Count ${count}`.padEnd(16));
    written += writeSync(file, vcdChanges(driver.samples));
  }

  driver.samples = [];
  writeSync(file, vcdChanges(driver.command(0x80).print("Done").samples));
  closeSync(file);
}
