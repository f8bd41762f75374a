// The module at any instant of a run. A later instant goes on from the last one.
import type { FilePlayer } from "../../package/readers/player.js";
import type { Job, Moment } from "../messages.js";
import { momentOf, prepare, runOn } from "./playing.js";

interface Position {
  readonly player: FilePlayer;
  readonly serial: number;
  readonly glass: string | null;
  timeNs: number;
}

let last: Position | undefined;

async function rewind(job: Job, glass: string | null): Promise<Position> {
  last?.player.free();
  last = undefined;

  const player = await prepare(job);
  player.open();
  if (glass !== null) player.lcd.setGlass(glass);
  return (last = { player, serial: job.serial, glass, timeNs: 0 });
}

export async function seek(job: Job, timeNs: number, glass: string | null): Promise<Moment> {
  const position =
    last?.serial === job.serial && last.glass === glass && last.timeNs <= timeNs
      ? last
      : await rewind(job, glass);

  runOn(position.player, timeNs);
  position.timeNs = timeNs;
  return momentOf(position.player.lcd, timeNs);
}
