// What needs only core.wasm, which starts when it is first used.
import coreWasm from "wasm/core.wasm.gz";

import { catalogueOf } from "./catalogue.js";
import { Engine } from "./engine.js";
import { Lcd } from "./lcd.js";

let started: Promise<Engine> | undefined;

/** @internal */
export function coreEngine(): Promise<Engine> {
  return (started ??= new Engine().start(coreWasm));
}

/**
 * `module` is a part number or COLSxROWS. `settings` are KEY=VALUE pairs separated by spaces:
 * "chip=st7066u osc=190kHz". As on a real module, the display is off until it is started.
 */
export async function createLcd(module: string, settings = ""): Promise<Lcd> {
  return Lcd.create(await coreEngine(), module, settings);
}

/** The catalogue: common geometries, then part numbers. */
export async function listModules(): Promise<string[]> {
  return catalogueOf(await coreEngine());
}
