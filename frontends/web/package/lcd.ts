import type { Engine } from "./engine.js";
import type { CoreExports, Pointer, Status } from "./exports.js";
import { Handle } from "./handle.js";
import { takePicture } from "./surface.js";
import type {
  Button,
  Bytes,
  Diagnostic,
  Frame,
  I2cMessage,
  I2cResult,
  Level,
  Module,
  Picture,
  PictureOptions,
  Rect,
  Time,
  TimeLike,
} from "./types.js";
import {
  byte,
  bytes,
  flag,
  MAX_UINT16,
  MAX_UINT32,
  NEVER,
  refuse,
  timeLike,
  toNs,
  unsignedNs,
  whole,
} from "./values.js";

const DIAGNOSTICS_KEPT = 1000;
const MAX_ADDRESS = 0x7f;
const TIME_SIZE = 8;

/** In the order of dg_button. */
const BUTTONS: readonly Button[] = ["select", "right", "down", "up", "left"];

function sevenBits(value: number): number {
  return whole("an I2C address", value, MAX_ADDRESS);
}

function mask(pins: number): number {
  return whole("a set of pins", pins, MAX_UINT32, ~(MAX_UINT32 >>> 1));
}

/** One LCD module. Every call on its bus carries the host's time, which must not go back. */
export class Lcd {
  readonly module: Module;

  /** The first 1000 reports, in order. Empty the array to get more. */
  readonly diagnostics: Diagnostic[] = [];

  /** Gets each report, during the call that causes it. It must not use this module. */
  onDiagnostic: ((diagnostic: Diagnostic) => void) | null = null;

  /** @internal */
  readonly handle: Handle;

  readonly #engine: Engine;
  readonly #c: CoreExports;

  private constructor(engine: unknown, lcd: number, owner?: object) {
    this.#engine = engine as Engine;
    this.#c = this.#engine.c;
    this.module = this.#engine.record<Module>(() => {
      this.#c.web_put_module(lcd);
    });

    const wantsReport = (): boolean =>
      this.onDiagnostic !== null || this.diagnostics.length < DIAGNOSTICS_KEPT;
    this.handle = new Handle(
      this.#engine,
      lcd,
      { wantsReport, takeReport: this.#takeReport.bind(this) },
      owner,
    );
  }

  /** @internal */
  static create(engine: Engine, module: string, settings: string): Lcd {
    const lcd = engine.withText(module, (name) =>
      engine.withText(settings, (pairs) => engine.c.web_new(name, pairs)),
    );
    return new Lcd(engine, engine.made(lcd));
  }

  /** @internal */
  static borrow(engine: Engine, lcd: Pointer, owner: object): Lcd {
    return new Lcd(engine, lcd, owner);
  }

  /** Releases its memory now, and not when the garbage collector comes to it. */
  free(): void {
    this.handle.release();
  }

  /** Those that differ from the module's defaults, as createLcd() takes them. */
  get settings(): string {
    return this.#engine.written((text, size) =>
      this.#c.dg_settings_text(this.handle.lcd, text, size),
    );
  }

  /** Changes osc, clock, timing, busy, allow or supply. */
  set(timeNs: Time, settings: string): void {
    this.#try(settings, (text, error) =>
      this.#c.dg_set(this.handle.lcd, toNs(timeNs), text, error),
    );
  }

  /** Switches the supply. On is a cold start. */
  power(timeNs: Time, on: boolean): void {
    this.#c.dg_power(this.handle.lcd, toNs(timeNs), flag(on));
    this.handle.changed();
  }

  // Strobes

  /** One write strobe. `rs` is the level on RS, A0 or C/D, and `data` those on D7..D0. */
  write(timeNs: Time, rs: Level, data: number): void {
    this.#c.dg_write(this.handle.lcd, toNs(timeNs), flag(rs), byte(data));
    this.handle.changed();
  }

  read(timeNs: Time, rs: Level): number {
    return this.#changed(this.#c.dg_read(this.handle.lcd, toNs(timeNs), flag(rs)));
  }

  /** Sends later strobes to that controller, from 0. */
  select(chip: number): void {
    this.#changed(
      this.#c.dg_select(this.handle.lcd, whole("the chip", chip, this.module.chips - 1)),
    );
  }

  /** The first instant, from timeNs on, at which the selected controller takes a write. */
  readyAt<T extends Time>(timeNs: T): TimeLike<T> {
    return timeLike(timeNs, this.#c.dg_ready_at(this.handle.lcd, toNs(timeNs)));
  }

  /** The time of the latest bus access. */
  get busTimeNs(): number {
    return Number(unsignedNs(this.#c.dg_bus_time(this.handle.lcd)));
  }

  // Pins

  /** The bit of the pin with that name, such as "RS" or "E". D7..D0 are bits 7 to 0. */
  pin(name: string): number {
    const pin = this.#engine.withText(name, (text) => this.#c.dg_pin_find(this.handle.lcd, text));
    return pin !== 0
      ? pin
      : refuse(`the ${this.module.name} has no pin '${name}'; it has ${this.pinNames.join(", ")}`);
  }

  get pinNames(): string[] {
    const names: string[] = [];
    for (let pin = 1; pin > 0; pin <<= 1) {
      const name = this.#c.dg_pin_name(this.handle.lcd, pin);
      if (name !== 0) names.push(this.#engine.text(name));
    }
    return names;
  }

  /** The levels before the first drive(). */
  get idlePins(): number {
    return this.#c.dg_idle_pins(this.handle.lcd);
  }

  /**
   * Sets all pins at once, with their timing checked, and returns them with the module's outputs.
   * A pin in `undriven` floats, and one in `unknown` has a doubtful level: both are reported if an
   * edge takes them.
   */
  drive(timeNs: Time, pins: number, undriven = 0, unknown = 0): number {
    const { lcd } = this.handle;
    return this.#changed(
      this.#c.dg_drive_loose(lcd, toNs(timeNs), mask(pins), mask(undriven), mask(unknown)),
    );
  }

  /** For a board that has buttons. */
  press(timeNs: Time, button: Button, down: boolean): void {
    const index = BUTTONS.indexOf(button);
    const found =
      index >= 0 &&
      this.#changed(this.#c.dg_press(this.handle.lcd, toNs(timeNs), index, flag(down))) !== 0;
    if (!found) refuse(`this board has no button '${button}'`);
  }

  // I2C, with the setting interface=i2c

  /** A whole transfer that starts at timeNs. Each byte acts at its own time. */
  i2cTransfer<T extends Time>(timeNs: T, message: I2cMessage): I2cResult<TimeLike<T>> {
    const out = bytes(message.write ?? []);
    const inCount = whole("readCount", message.readCount ?? 0, MAX_UINT16);
    const clockHz = whole("clockHz", message.clockHz ?? 0, MAX_UINT32);
    const noStop = flag(message.noStop ?? false);

    return this.#engine.withRoom(out.length + inCount, (room) => {
      this.#engine
        .bytes(room, out.length + inCount)
        .fill(0xff)
        .set(out);
      const result = this.#engine.record<Omit<I2cResult<bigint>, "read">>(() => {
        this.#c.web_put_transfer(
          this.handle.lcd,
          toNs(timeNs),
          sevenBits(message.address),
          room,
          out.length,
          inCount,
          clockHz,
          noStop,
        );
      });

      const read = this.#engine.bytes(room + out.length, inCount).slice();
      return this.#changed({ ...result, endNs: timeLike(timeNs, result.endNs), read });
    });
  }

  /** A START, repeated or not, and an address. Returns the acknowledge. */
  i2cStart(timeNs: Time, address: number, reading: boolean): boolean {
    return (
      this.#changed(
        this.#c.dg_i2c_start(this.handle.lcd, toNs(timeNs), sevenBits(address), flag(reading)),
      ) !== 0
    );
  }

  /** One byte, at its acknowledge, which it returns. With no i2cStart(), it is a whole transfer. */
  i2cWrite(timeNs: Time, address: number, data: number): boolean {
    return (
      this.#changed(
        this.#c.dg_i2c_write(this.handle.lcd, toNs(timeNs), sevenBits(address), byte(data)),
      ) !== 0
    );
  }

  /** Null if nothing has that address. */
  i2cRead(timeNs: Time, address: number): number | null {
    return this.#engine.withRoom(1, (data) => {
      const answered = this.#changed(
        this.#c.dg_i2c_read(this.handle.lcd, toNs(timeNs), sevenBits(address), data),
      );
      return answered !== 0 ? this.#engine.view().getUint8(data) : null;
    });
  }

  i2cStop(timeNs: Time): void {
    this.#c.dg_i2c_stop(this.handle.lcd, toNs(timeNs));
    this.handle.changed();
  }

  // A well-behaved host: each call waits until the chip is ready, and returns the time at its end.

  /** The documented start-up: cleared, display on, cursor off, and ready. */
  hostInit<T extends Time>(timeNs: T, busWidth: 4 | 8 = 8): TimeLike<T> {
    if (![4, 8].includes(busWidth)) refuse(`the bus is 4 or 8 bits wide, not ${busWidth}`);
    return this.#host(timeNs, (now) => {
      this.#c.dg_host_init(this.handle.lcd, now, flag(busWidth === 4));
    });
  }

  hostCommand<T extends Time>(timeNs: T, code: number): TimeLike<T> {
    return this.#host(timeNs, (now) => {
      this.#c.dg_host_command(this.handle.lcd, now, byte(code));
    });
  }

  hostData<T extends Time>(timeNs: T, data: number): TimeLike<T> {
    return this.#host(timeNs, (now) => {
      this.#c.dg_host_data(this.handle.lcd, now, byte(data));
    });
  }

  /** "₀" to "₇" are the user glyphs. If it does not fit, or the ROM lacks a letter, it throws. */
  hostPrint<T extends Time>(timeNs: T, row: number, column: number, text: string): TimeLike<T> {
    whole("the row", row, MAX_UINT16);
    whole("the column", column, MAX_UINT16);
    return this.#host(timeNs, (now) => {
      this.#try(text, (utf8, error) =>
        this.#c.dg_host_print(this.handle.lcd, now, row, column, utf8, error),
      );
    });
  }

  /** For a graphic panel. `dots` has a byte for each dot of `place`, nonzero for a lit one. */
  hostBitmap<T extends Time>(timeNs: T, place: Rect, dots: Bytes): TimeLike<T> {
    const { x, y, width, height } = place;
    for (const [name, value] of Object.entries({ x, y, width, height }))
      whole(name, value, MAX_UINT16);
    if (dots.length !== width * height)
      refuse(`${width} x ${height} dots need ${width * height} bytes, not ${dots.length}`);

    return this.#host(timeNs, (now) => {
      this.#engine.withBytes(bytes(dots), (copy) => {
        this.#engine.check(this.#c.web_bitmap(this.handle.lcd, now, x, y, width, height, copy));
      });
    });
  }

  // The screen. A time before the latest bus access, or none, counts as that of the access.

  /** A row as the glass shows it, at full width. */
  rowText(row: number): string {
    if (this.module.rows === 0) refuse(`the ${this.module.name} has no text`);
    whole("the row", row, this.module.rows - 1);
    return this.#engine.written((text, size) =>
      this.#c.dg_row_text(this.handle.lcd, row, text, size),
    );
  }

  frame(timeNs: Time = 0): Frame {
    const frame = this.#engine.record<Omit<Frame, "dots"> & { dots: Pointer }>(() => {
      this.#c.web_put_frame(this.handle.lcd, toNs(timeNs));
    });
    return { ...frame, dots: this.#engine.bytes(frame.dots, frame.width * frame.height).slice() };
  }

  /** The next time at which the frame can change with no bus traffic, or null. */
  nextChange<T extends Time>(timeNs: T): TimeLike<T> | null {
    const nextNs = unsignedNs(this.#c.dg_next_change(this.handle.lcd, toNs(timeNs)));
    return nextNs !== NEVER ? timeLike(timeNs, nextNs) : null;
  }

  picture(options: PictureOptions = {}): Picture {
    return takePicture(this.handle, options);
  }

  /** Such as "look=blue contrast=60". Dots fade from the first use of the glass on. */
  setGlass(settings: string): void {
    this.#try(settings, (text, error) => this.#c.dg_glass_set(this.handle.glass, text, error));
  }

  // Diagnostics

  /** Reports so far with that id, or with any; also those that `diagnostics` had no room for. */
  diagnosticCount(id?: string): number {
    const counts = new Map<string, number>();
    for (let index = 0, name; (name = this.#c.dg_diagnostic_name(index)) !== 0; index++) {
      counts.set(
        this.#engine.text(name),
        this.#c.dg_diagnostic_count(this.handle.lcd, index) >>> 0,
      );
    }

    if (id === undefined) return [...counts.values()].reduce((sum, count) => sum + count);
    return counts.get(id) ?? refuse(`no diagnostic has the id '${id}'`);
  }

  /** For the end of a run: reports what is wrong with the screen as a whole, such as no-traffic. */
  review(timeNs: Time = this.busTimeNs): void {
    this.#c.dg_review(this.handle.lcd, toNs(timeNs), flag(true));
    this.#changed(this.#c.dg_check_traffic(this.handle.lcd, toNs(timeNs)));
  }

  // Snapshots: the same bytes as the C library's.

  saveSnapshot(): Uint8Array {
    const size = this.#c.dg_snapshot_size(this.handle.lcd);
    return this.#engine.withRoom(size, (room) => {
      this.#engine.check(
        this.#c.dg_snapshot_save(this.handle.lcd, room, size, this.#c.web_error()),
      );
      return this.#engine.bytes(room, this.#c.dg_snapshot_length(room)).slice();
    });
  }

  /** The module and its settings must be those of the snapshot. On failure nothing changes. */
  loadSnapshot(snapshot: Uint8Array): void {
    if (!(snapshot instanceof Uint8Array)) refuse("a snapshot is a Uint8Array");
    this.#engine.withBytes(snapshot, (copy) => {
      this.#engine.check(
        this.#c.dg_snapshot_load(this.handle.lcd, copy, snapshot.length, this.#c.web_error()),
      );
    });
    this.handle.changed();
  }

  #changed<Result>(result: Result): Result {
    this.handle.changed();
    return result;
  }

  #try(text: string, call: (text: Pointer, error: Pointer) => Status): void {
    const status = this.#engine.withText(text, (copy) => call(copy, this.#c.web_error()));
    this.#engine.check(this.#changed(status));
  }

  #host<T extends Time>(timeNs: T, call: (nowNs: Pointer) => void): TimeLike<T> {
    return this.#engine.withRoom(TIME_SIZE, (now) => {
      this.#engine.view().setBigUint64(now, toNs(timeNs), true);
      call(now);
      return this.#changed(timeLike(timeNs, this.#engine.view().getBigUint64(now, true)));
    });
  }

  #takeReport(diagnostic: Diagnostic): void {
    if (this.diagnostics.length < DIAGNOSTICS_KEPT) this.diagnostics.push(diagnostic);

    this.handle.inCallback = true;
    try {
      this.onDiagnostic?.(diagnostic);
    } finally {
      this.handle.inCallback = false;
    }
  }
}
