// An Arduino Uno on avr8js.
import * as avr from "avr8js";

import { refuse } from "../../package/values.js";

export interface Firmware {
  readonly flash: Uint8Array;
  readonly eeprom: Uint8Array;
}

export interface UnoPin {
  /** As it is printed on the board. */
  readonly name: string;
  readonly port: avr.AVRIOPort;
  readonly bit: number;
}

export const FLASH_SIZE = 32 * 1024;
export const EEPROM_SIZE = 1024;

const RAM_SIZE = 2048;
const CLOCK_HZ = 16e6;
const NS_PER_CYCLE = 1e9 / CLOCK_HZ;
const SUPPLY_VOLTS = 5;
const UART_KEPT = 4096;

/** The board's pins, in order, are these bits of each port. */
const HEADERS = [
  { config: avr.portDConfig, count: 8, name: (bit: number) => `${bit}` },
  { config: avr.portBConfig, count: 6, name: (bit: number) => `${bit + 8}` },
  { config: avr.portCConfig, count: 6, name: (bit: number) => `A${bit}` },
];

export const PIN_NAMES = HEADERS.flatMap(({ count, name }) =>
  Array.from({ length: count }, (_, bit) => name(bit)),
);

export function isOutput({ port, bit }: UnoPin): boolean {
  return [avr.PinState.Low, avr.PinState.High].includes(port.pinState(bit));
}

export class Uno {
  readonly cpu: avr.CPU;
  readonly twi: avr.AVRTWI;
  readonly pins: UnoPin[] = [];

  /** The end of what it has sent to the serial port. */
  uart = "";

  /** Called after each instruction that changes a port, and after every one while `polled`. */
  onPins: (() => void) | undefined;
  polled = false;

  #moved = true;

  constructor(firmware: Firmware) {
    this.cpu = new avr.CPU(new Uint16Array(FLASH_SIZE / 2), RAM_SIZE);
    this.cpu.progBytes.set(firmware.flash);
    this.twi = new avr.AVRTWI(this.cpu, avr.twiConfig, CLOCK_HZ);

    this.#addPorts();
    this.#addUnits(firmware.eeprom);
  }

  get nowNs(): number {
    return Math.floor(this.cpu.cycles * NS_PER_CYCLE);
  }

  after(delayNs: number, act: () => void): void {
    this.cpu.addClockEvent(act, Math.ceil(delayNs / NS_PER_CYCLE));
  }

  run(untilNs: number): void {
    const { cpu } = this;
    const lastCycle = untilNs / NS_PER_CYCLE;

    while (cpu.cycles < lastCycle) {
      avr.avrInstruction(cpu);
      cpu.tick();
      if (this.#moved || this.polled) this.#settlePins();
    }

    if (cpu.SP >= cpu.data.length)
      refuse("its stack is outside an Uno's memory: was it built for another board?");
  }

  #settlePins(): void {
    // avr8js leaves an input low, whatever its pull-up: each button would seem to be pressed.
    for (const { port, bit } of this.#moved ? this.pins : []) {
      const pulledUp = port.pinState(bit) === avr.PinState.InputPullUp;
      if (pulledUp) port.setPin(bit, true);
    }

    this.#moved = false;
    this.onPins?.();
  }

  #addPorts(): void {
    for (const { config, count, name } of HEADERS) {
      const port = new avr.AVRIOPort(this.cpu, config);
      port.addListener(() => (this.#moved = true));
      for (let bit = 0; bit < count; bit++) this.pins.push({ name: name(bit), port, bit });
    }
  }

  /** Each hooks itself into the CPU. Firmware would wait for ever for one that was missing. */
  #addUnits(eeprom: Uint8Array): void {
    const { cpu } = this;
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config])
      new avr.AVRTimer(cpu, config);

    const memory = new avr.EEPROMMemoryBackend(EEPROM_SIZE);
    memory.memory.set(eeprom);
    new avr.AVREEPROM(cpu, memory);

    // With the supply on A0, a keypad shield has no key down.
    new avr.AVRADC(cpu, avr.adcConfig).channelValues[0] = SUPPLY_VOLTS;

    new avr.AVRSPI(cpu, avr.spiConfig, CLOCK_HZ);
    new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ).onByteTransmit = (byte) => {
      this.uart = (this.uart + String.fromCharCode(byte)).slice(-UART_KEPT);
    };
  }
}
