// Finds how firmware expects its display to be wired, by running it without one.
import { KEYPAD_MAP, parseMap, TUTORIAL_MAP } from "../pinmap.js";
import { TwiBus } from "./twi.js";
import { type Firmware, isOutput, Uno } from "./uno.js";

export interface Guess {
  /** Empty for a backpack. */
  readonly map: string;
  readonly address?: number;
  readonly note: string;
}

const PROBE_NS = 3e9;
const STEP_NS = 100e6;

/** Those of the PCF8574 and the PCF8574A; the likeliest first, for firmware that tries them all. */
const BACKPACK_ADDRESSES = [0x27, 0x3f, 0x20, 0x38].concat(
  [1, 2, 3, 4, 5, 6].flatMap((low) => [0x20 + low, 0x38 + low]),
);

const KNOWN_MAPS = [
  { map: TUTORIAL_MAP, name: "the Arduino tutorial's" },
  { map: KEYPAD_MAP, name: "the keypad shield's" },
];

export function hex(address: number): string {
  return address.toString(16).toUpperCase().padStart(2, "0");
}

function outputsOf(uno: Uno): string[] {
  return uno.pins.filter(isOutput).map(({ name }) => name);
}

function guessBackpack({ calls }: TwiBus): Guess | undefined {
  const count = (address: number): number => calls.get(address) ?? 0;
  const address = BACKPACK_ADDRESSES.reduce((a, b) => (count(b) > count(a) ? b : a));

  if (count(address) === 0) return undefined;
  return { map: "", address, note: `the firmware calls an I2C backpack at ${hex(address)}` };
}

function guessPins(uno: Uno): Guess | undefined {
  const outputs = outputsOf(uno);
  const fits = ({ map }: { map: string }): boolean =>
    [...parseMap(map).values()].every((pin) => outputs.includes(pin));

  const known = KNOWN_MAPS.find(fits);
  return known && { map: known.map, note: `the firmware's output pins fit ${known.name} wiring` };
}

/** With `i2cOnly`, it looks for the address alone. */
export function probe(firmware: Firmware, i2cOnly: boolean): Guess {
  const uno = new Uno(firmware);
  const bus = new TwiBus(uno, null);

  while (uno.nowNs < PROBE_NS) {
    uno.run(uno.nowNs + STEP_NS);
    const guess = (i2cOnly ? undefined : guessPins(uno)) ?? guessBackpack(bus);
    if (guess !== undefined) return guess;
  }

  if (i2cOnly) return { map: "", note: "the firmware calls no backpack's address" };
  const outputs = outputsOf(uno).join(", ") || "none";
  return {
    map: TUTORIAL_MAP,
    note: `no usual wiring fits the firmware, so this is the tutorial's; its output pins are: ${outputs}`,
  };
}
