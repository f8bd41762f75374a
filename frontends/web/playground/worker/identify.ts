// Finds the graphic module that a capture is for, where the assumed one does not fit.
import { catalogueOf } from "../../package/catalogue.js";
import { Lcd } from "../../package/lcd.js";
import { Readers } from "../../package/readers/host.js";
import { openPlayer } from "../../package/readers/player.js";
import type { Player } from "../../package/readers/types.js";
import type { Examination, Job } from "../messages.js";
import { parseMap } from "../pinmap.js";
import { isLit, tryOut } from "./playing.js";

/** Each module that fits the channels plays the whole file. */
const MAX_SIZE = 32 << 20;

async function graphicModules(): Promise<string[]> {
  const readers = await Readers.load();

  return catalogueOf(readers).filter((name) => {
    const lcd = Lcd.create(readers, name, "");
    lcd.free();
    return lcd.module.graphic;
  });
}

/** How many notes it gives, if it takes more channels than that and shows something with no fault. */
function doubts(player: Player, channelCount: number): number | undefined {
  const { lcd, map } = player;
  if (parseMap(map ?? "").size <= channelCount) return undefined;

  player.run();
  const isClean = lcd.diagnostics.every(({ severity }) => severity === "note");
  return isClean && isLit(lcd) ? lcd.diagnosticCount() : undefined;
}

/** It must explain more of the channels: another chip may merely forgive what this one loses. */
export async function identify(
  job: Job,
  { run, map, channels }: Examination,
): Promise<string | undefined> {
  const findings = run?.findings ?? [];
  const isFaulty = run === null || findings.some(({ severity }) => severity !== "note");
  const isOpen = job.module === "" && job.map === "" && channels.length > 0;
  if (!isFaulty || !isOpen || new Blob([job.input]).size > MAX_SIZE) return undefined;

  const isUnreached = run === null || findings.some(({ id }) => id === "no-traffic");
  const channelCount = isUnreached ? 0 : parseMap(map).size;
  const { name, settings } = job;

  let best = { module: undefined as string | undefined, doubts: Infinity };
  for (const module of await graphicModules()) {
    const opening = openPlayer(job.input, { name, settings, module });
    const count = await tryOut(opening, (player) => doubts(player, channelCount));
    if (count !== undefined && count < best.doubts) best = { module, doubts: count };
  }
  return best.module;
}
