// A module on an Uno's pins.
import { PinState } from "avr8js";

import type { Lcd } from "../../package/lcd.js";
import { DATA_PINS, RS_PIN, RW_PIN } from "../messages.js";
import type { PinMap } from "../pinmap.js";
import type { Uno, UnoPin } from "./uno.js";

interface Wire {
  readonly from: UnoPin;
  /** The module's pin. */
  readonly to: number;
}

export class Wires {
  /** How often the pins have changed. */
  accesses = 0;

  readonly #wires: Wire[] = [];
  #tied: number;
  #last = "";

  constructor(
    readonly uno: Uno,
    readonly lcd: Lcd,
    map: PinMap,
  ) {
    this.#tied = lcd.idlePins;
    for (const [name, channel] of map) this.#connect(lcd.pin(name), channel);

    uno.onPins = () => {
      this.#drive();
    };
  }

  #connect(to: number, channel: string): void {
    const from = this.uno.pins.find(({ name }) => name === channel);

    if (from !== undefined) this.#wires.push({ from, to });
    else this.#tied = channel === "high" ? this.#tied | to : this.#tied & ~to;
  }

  #drive(): void {
    let levels = this.#tied;
    let floating = 0;
    let weak = 0;
    for (const { from, to } of this.#wires) {
      const state = from.port.pinState(from.bit);
      const high = state === PinState.High || state === PinState.InputPullUp;
      levels = high ? levels | to : levels & ~to;
      if (state === PinState.Input) floating |= to;
      if (state === PinState.InputPullUp) weak |= to;
    }

    const state = `${levels} ${floating} ${weak}`;
    if (state === this.#last && !this.uno.polled) return;
    if (state !== this.#last) this.accesses++;
    this.#last = state;

    this.#readBack(this.lcd.drive(this.uno.nowNs, levels, floating, weak));

    // The busy flag may fall while a read's strobe lasts.
    const strobes = (levels ^ this.#tied) & ~(DATA_PINS | RS_PIN | RW_PIN);
    this.uno.polled = (levels & RW_PIN) !== 0 && strobes !== 0;
  }

  #readBack(levels: number): void {
    for (const { from, to } of this.#wires) from.port.setPin(from.bit, (levels & to) !== 0);
  }
}
