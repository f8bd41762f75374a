/// <reference lib="dom" preserve="true" />
import { defineElement } from "./element.js";
import type { Input, Player, PlayerOptions } from "./readers/types.js";

export { createLcd, listModules } from "./create.js";
export type { LcdElement } from "./element.js";
export { DotglassError, type ErrorCode } from "./error.js";
export type { Lcd } from "./lcd.js";
export type * from "./readers/types.js";
export type * from "./types.js";

/** Opens a script or a capture (VCD, sigrok, CSV), told apart by content. It loads the readers. */
export async function openPlayer(input: Input, options: PlayerOptions = {}): Promise<Player> {
  const readers = await import("./readers/player.js");
  return readers.openPlayer(input, options);
}

if (typeof customElements !== "undefined") defineElement();
