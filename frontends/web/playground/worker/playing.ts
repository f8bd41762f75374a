// What all tasks do with a job.
import { DotglassError } from "../../package/error.js";
import type { Lcd } from "../../package/lcd.js";
import type { Readers } from "../../package/readers/host.js";
import { FilePlayer } from "../../package/readers/player.js";
import type { Player } from "../../package/readers/types.js";
import type { Finding, Job, Moment } from "../messages.js";
import type { Collector } from "./collector.js";
import { postProgress } from "./post.js";

export function prepare(job: Job): Promise<FilePlayer> {
  const { name, module, settings, map, files } = job;
  return FilePlayer.prepare(job.input, {
    name,
    module,
    settings,
    map,
    files,
    onProgress: postProgress,
  });
}

/** From now on, the module's traffic and reports go to the readers' observer. */
export function study(readers: Readers, lcd: Lcd): void {
  readers.allocated(readers.c.web_study(lcd.handle.lcd));
}

export function openInto(player: FilePlayer, collector: Collector): void {
  player.context.observer = collector;
  player.open();
  study(player.readers, player.lcd);
  collector.begin(player.lcd.idlePins);
}

/** It also ends the trace. */
export function findings(readers: Readers): Finding[] {
  return readers.records<Finding>(() => {
    readers.c.web_put_findings();
  });
}

/** Goes on past the faulty lines of a script, and returns their errors. */
export function runOn(player: FilePlayer, untilNs: number, maxErrors = Infinity): string[] {
  const errors: string[] = [];

  while (errors.length < maxErrors) {
    try {
      player.run(untilNs);
      break;
    } catch (error) {
      if (!(error instanceof DotglassError)) throw error;
      errors.push(error.message);
      if (player.finished) break;
    }
  }
  return errors;
}

/** Judges a player, and frees it. The result is undefined if its input does not play. */
export async function tryOut<Result>(
  opening: Promise<Player>,
  judge: (player: Player) => Result,
): Promise<Result | undefined> {
  let player: Player | undefined;
  try {
    player = await opening;
    return judge(player);
  } catch (error) {
    if (!(error instanceof DotglassError)) throw error;
    return undefined;
  } finally {
    player?.free();
  }
}

export function isLit(lcd: Lcd): boolean {
  return lcd.frame().dots.includes(1);
}

export function momentOf(lcd: Lcd, timeNs: number): Moment {
  return { module: lcd.module.name, settings: lcd.settings, snapshot: lcd.saveSnapshot(), timeNs };
}
