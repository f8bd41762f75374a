// The C functions of core.wasm. The build exports exactly those that are declared here.

export type Pointer = number;
/** A C bool. */
export type Flag = number;
export type Status = number;

export interface CoreExports {
  readonly memory: WebAssembly.Memory;
  readonly _initialize: () => void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;

  dg_catalogue_name(index: number, text: Pointer, size: number): number;
  dg_format_time(ns: bigint, text: Pointer, size: number): number;
  dg_free(lcd: Pointer): void;
  dg_settings_text(lcd: Pointer, text: Pointer, size: number): number;
  dg_set(lcd: Pointer, nowNs: bigint, settings: Pointer, error: Pointer): Status;
  dg_power(lcd: Pointer, nowNs: bigint, on: Flag): void;

  dg_write(lcd: Pointer, nowNs: bigint, select: Flag, data: number): void;
  dg_read(lcd: Pointer, nowNs: bigint, select: Flag): number;
  dg_select(lcd: Pointer, chip: number): Flag;
  dg_ready_at(lcd: Pointer, nowNs: bigint): bigint;
  dg_bus_time(lcd: Pointer): bigint;

  dg_drive_loose(
    lcd: Pointer,
    nowNs: bigint,
    pins: number,
    undriven: number,
    unknown: number,
  ): number;
  dg_idle_pins(lcd: Pointer): number;
  dg_pin_name(lcd: Pointer, pin: number): Pointer;
  dg_pin_find(lcd: Pointer, name: Pointer): number;

  dg_i2c_start(lcd: Pointer, nowNs: bigint, address: number, read: Flag): Flag;
  dg_i2c_write(lcd: Pointer, nowNs: bigint, address: number, data: number): Flag;
  dg_i2c_read(lcd: Pointer, nowNs: bigint, address: number, data: Pointer): Flag;
  dg_i2c_stop(lcd: Pointer, nowNs: bigint): void;
  dg_press(lcd: Pointer, nowNs: bigint, button: number, down: Flag): Flag;

  dg_host_init(lcd: Pointer, nowNs: Pointer, width: number): void;
  dg_host_command(lcd: Pointer, nowNs: Pointer, code: number): void;
  dg_host_data(lcd: Pointer, nowNs: Pointer, data: number): void;
  dg_host_print(
    lcd: Pointer,
    nowNs: Pointer,
    row: number,
    column: number,
    text: Pointer,
    error: Pointer,
  ): Status;

  dg_next_change(lcd: Pointer, nowNs: bigint): bigint;
  dg_row_text(lcd: Pointer, row: number, text: Pointer, size: number): number;
  dg_review(lcd: Pointer, nowNs: bigint, last: Flag): void;
  dg_check_traffic(lcd: Pointer, nowNs: bigint): Flag;
  dg_diagnostic_name(id: number): Pointer;
  dg_diagnostic_count(lcd: Pointer, id: number): number;

  dg_glass_new(lcd: Pointer, settings: Pointer, error: Pointer): Pointer;
  dg_glass_free(glass: Pointer): void;
  dg_glass_set(glass: Pointer, settings: Pointer, error: Pointer): Status;
  dg_glass_settle(glass: Pointer, nowNs: bigint): void;
  dg_glass_next_change(glass: Pointer, nowNs: bigint): bigint;

  dg_snapshot_size(lcd: Pointer): number;
  dg_snapshot_length(buffer: Pointer): number;
  dg_snapshot_save(lcd: Pointer, buffer: Pointer, size: number, error: Pointer): Status;
  dg_snapshot_load(lcd: Pointer, buffer: Pointer, size: number, error: Pointer): Status;

  web_error(): Pointer;
  web_put_error(): void;
  web_new(module: Pointer, settings: Pointer): Pointer;
  web_watch(lcd: Pointer): void;
  web_put_module(lcd: Pointer): void;
  web_put_frame(lcd: Pointer, nowNs: bigint): void;
  web_put_transfer(
    lcd: Pointer,
    nowNs: bigint,
    address: number,
    bytes: Pointer,
    outCount: number,
    inCount: number,
    clockHz: number,
    noStop: Flag,
  ): void;
  web_bitmap(
    lcd: Pointer,
    nowNs: Pointer,
    x: number,
    y: number,
    width: number,
    height: number,
    dots: Pointer,
  ): Status;
  web_put_extent(lcd: Pointer, glass: Pointer, scale: number): void;
  web_surface_new(pixels: Pointer, width: number, height: number, scale: number): Pointer;
  web_put_update(lcd: Pointer, glass: Pointer, nowNs: bigint, surface: Pointer): void;
}
