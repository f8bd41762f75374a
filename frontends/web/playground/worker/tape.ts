// A logic analyser on all of an Uno's pins. The C readers find the wiring in what it takes.
import { PinState } from "avr8js";

import { openPlayer } from "../../package/readers/player.js";
import { formatMap, parseMap } from "../pinmap.js";
import { isLit, tryOut } from "./playing.js";
import type { Uno } from "./uno.js";

const MAX_SAMPLES = 5000;
const CHANNEL = "Channel ";

export class Tape {
  readonly #samples = [{ timeNs: 0, levels: 0 }];
  #moved = 0;
  #searched = 0;

  constructor(readonly uno: Uno) {
    uno.onPins = this.#sample.bind(this);
  }

  /** The wiring with which the traffic so far puts something on that module. */
  async findMap(module: string): Promise<string | undefined> {
    if (this.#searched === this.#samples.length) return undefined;
    this.#searched = this.#samples.length;

    const moved = this.uno.pins.map((_, pin) => pin).filter((pin) => (this.#moved >> pin) & 1);
    const found = await tryOut(openPlayer(this.#csv(moved), { module }), (player) => {
      player.run();
      return isLit(player.lcd) ? player.map : null;
    });
    if (typeof found !== "string") return undefined;

    const nameOf = (channel: string): string =>
      this.uno.pins[moved[Number(channel.slice(CHANNEL.length))] ?? -1]?.name ?? "";
    return formatMap(new Map([...parseMap(found)].map(([pin, channel]) => [pin, nameOf(channel)])));
  }

  #csv(pins: readonly number[]): string {
    const head = ["Time [ns]", ...pins.map((_, index) => `${CHANNEL}${index}`)];
    const rows = this.#samples.map(({ timeNs, levels }) => [
      timeNs,
      ...pins.map((pin) => (levels >> pin) & 1),
    ]);
    return [head, ...rows].map((row) => `${row.join(",")}\n`).join("");
  }

  #sample(): void {
    const levels = this.uno.pins.reduce(
      (mask, { port, bit }, pin) =>
        port.pinState(bit) === PinState.High ? mask | (1 << pin) : mask,
      0,
    );
    if (levels === this.#samples.at(-1)?.levels) return;

    this.#moved |= levels;
    this.#samples.push({ timeNs: this.uno.nowNs, levels });
    if (this.#samples.length === MAX_SAMPLES) this.uno.onPins = undefined;
  }
}
