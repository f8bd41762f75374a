// Finds how firmware expects its display to be wired, by running it without one.
import { KEYPAD_MAP, parseMap, TUTORIAL_MAP } from "../pinmap.js";
import { Tape } from "./tape.js";
import { TwiBus } from "./twi.js";
import { type Firmware, isOutput, Uno } from "./uno.js";

export interface Guess {
  /** Empty for a backpack, and where nothing was found. */
  readonly map: string;
  readonly address?: number;
  readonly note: string;
}

const PROBE_NS = 4e9;
const STEP_NS = 100e6;

/** Fewer may be a search for a backpack, or be meant for a sensor. */
const START_UP_CALLS = 12;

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

function guessBackpack({ calls }: TwiBus, leastCalls: number): Guess | undefined {
  const count = (address: number): number => calls.get(address) ?? 0;
  const address = BACKPACK_ADDRESSES.reduce((a, b) => (count(b) > count(a) ? b : a));

  if (count(address) < leastCalls) return undefined;
  return { map: "", address, note: `the firmware calls an I2C backpack at ${hex(address)}` };
}

async function guessFromTraffic(tape: Tape, module: string): Promise<Guess | undefined> {
  const map = await tape.findMap(module);
  return map !== undefined ? { map, note: "the wiring was found from the traffic" } : undefined;
}

function guessFromOutputs(uno: Uno): Guess {
  const outputs = uno.pins.filter(isOutput).map(({ name }) => name);
  const known = KNOWN_MAPS.find(({ map }) =>
    [...parseMap(map).values()].every((pin) => outputs.includes(pin)),
  );

  return known !== undefined
    ? { map: known.map, note: `the firmware's output pins fit ${known.name} wiring` }
    : { map: "", note: `its output pins are: ${outputs.join(", ") || "none"}` };
}

/** With no module, it looks for a backpack's address alone. */
export async function probe(firmware: Firmware, module: string | null): Promise<Guess> {
  const uno = new Uno(firmware);
  const bus = new TwiBus(uno, null);
  const tape = new Tape(uno);

  while (uno.nowNs < PROBE_NS) {
    uno.run(uno.nowNs + STEP_NS);
    const onPins = module !== null ? await guessFromTraffic(tape, module) : undefined;
    const guess = onPins ?? guessBackpack(bus, START_UP_CALLS);
    if (guess !== undefined) return guess;
  }

  const noAddress = { map: "", note: "the firmware calls no backpack's address" };
  return guessBackpack(bus, 1) ?? (module !== null ? guessFromOutputs(uno) : noAddress);
}
