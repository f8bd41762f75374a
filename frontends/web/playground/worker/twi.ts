// An Uno's I2C unit, at the pace of its clock, with or without a module on the bus.
import type { TWIEventHandler } from "avr8js";

import type { Lcd } from "../../package/lcd.js";
import type { Uno } from "./uno.js";

const BYTE_CLOCKS = 9;
const IDLE_BYTE = 0xff;

export class TwiBus implements TWIEventHandler {
  /** How often each address has been called. */
  readonly calls = new Map<number, number>();
  accesses = 0;

  #address = 0;

  constructor(
    readonly uno: Uno,
    readonly lcd: Lcd | null,
  ) {
    uno.twi.eventHandler = this;
  }

  start(): void {
    this.#after(1, () => {
      this.uno.twi.completeStart();
    });
  }

  stop(): void {
    this.#after(1, (nowNs) => {
      this.lcd?.i2cStop(nowNs);
      this.uno.twi.completeStop();
    });
  }

  connectToSlave(address: number, write: boolean): void {
    this.#address = address;
    this.calls.set(address, (this.calls.get(address) ?? 0) + 1);
    this.#after(BYTE_CLOCKS, (nowNs) => {
      this.uno.twi.completeConnect(this.lcd?.i2cStart(nowNs, address, !write) ?? false);
    });
  }

  writeByte(byte: number): void {
    this.#after(BYTE_CLOCKS, (nowNs) => {
      this.uno.twi.completeWrite(this.lcd?.i2cWrite(nowNs, this.#address, byte) ?? false);
    });
  }

  readByte(): void {
    const byte = this.lcd?.i2cRead(this.uno.nowNs, this.#address) ?? IDLE_BYTE;
    this.#after(BYTE_CLOCKS, () => {
      this.uno.twi.completeRead(byte);
    });
  }

  #after(clocks: number, act: (nowNs: number) => void): void {
    this.accesses++;
    this.uno.after((clocks * 1e9) / this.uno.twi.sclFrequency, () => {
      act(this.uno.nowNs);
    });
  }
}
