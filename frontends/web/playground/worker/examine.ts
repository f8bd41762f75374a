// A script or a capture, played from end to end.
import { messageOf } from "../../package/error.js";
import type { FilePlayer } from "../../package/readers/player.js";
import type { Answers, Examination, Job, Run, Stretch } from "../messages.js";
import { formatMap, parseMap } from "../pinmap.js";
import { Collector } from "./collector.js";
import { identify } from "./identify.js";
import { findings, momentOf, openInto, prepare, runOn } from "./playing.js";
import { post } from "./post.js";

const MAX_ERRORS = 50;
const MAX_CHANNELS = 512;
const FIRST_STEP_NS = 1e6;

function play(job: Job, player: FilePlayer, collector: Collector): Omit<Examination, "channels"> {
  const errors = runOn(player, Infinity, MAX_ERRORS);
  const run: Run = {
    replay: job,
    findings: player.call(() => findings(player.readers)),
    stretch: collector.stretch(),
    end: momentOf(player.lcd, player.timeNs),
  };

  const { notes, failures, map } = player;
  return { run, errors, failures, notes, map: map ?? "" };
}

/** Advice is tried by playing the input again, so the result goes ahead of it. */
function advise(player: FilePlayer, examination: Examination): void {
  const hasCause = examination.run?.findings.some(({ cause }) => cause) ?? false;
  if (!hasCause || player.map === null) return;

  post({ type: "unadvised", examination });
  player.call(() => {
    player.readers.c.web_advise(player.input, player.pointer);
  });
}

/** Where the wiring is not complete, the error has as much of it as is known. */
function partialMap(error: string, job: Job): string {
  const [, advice = ""] = /edit and add: --map '?(.*?)'?(?: {2}\(|$)/m.exec(error) ?? [];
  const guessed = [...parseMap(advice)].filter(([, channel]) => channel !== "?");
  return formatMap(new Map([...guessed, ...parseMap(job.map)]));
}

export function unplayed(errors: readonly string[]): Examination {
  return { run: null, errors, failures: [], notes: [], channels: [], map: "" };
}

/** The player is yet to be opened. */
function openAndPlay(job: Job, player: FilePlayer): Examination {
  const collector = new Collector(0);
  const channels: string[] = [];
  player.context.onChannel = (name) => {
    if (channels.length < MAX_CHANNELS) channels.push(name);
  };

  try {
    openInto(player, collector);
  } catch (error) {
    const message = messageOf(error);
    return { ...unplayed([message]), channels, map: partialMap(message, job) };
  }
  return { ...play(job, player, collector), channels };
}

export async function examine(job: Job): Promise<Examination> {
  const player = await prepare(job);
  try {
    const examination = openAndPlay(job, player);
    const module = await identify(job, examination);
    if (module === undefined) {
      advise(player, examination);
      return examination;
    }

    const other = await examine({ ...job, module });
    return { ...other, notes: [`its channels and its traffic fit the ${module}`, ...other.notes] };
  } finally {
    player.free();
  }
}

export async function stretch(job: Job, focusNs: number): Promise<Stretch> {
  const player = await prepare(job);
  const collector = new Collector(focusNs);
  openInto(player, collector);

  for (let stepNs = FIRST_STEP_NS; !collector.full && !player.finished; stepNs *= 2)
    runOn(player, stepNs < Number.MAX_SAFE_INTEGER ? focusNs + stepNs : Infinity);

  player.call(() => findings(player.readers));
  player.free();
  return collector.stretch();
}

export async function corners(job: Job): Promise<Answers["corners"]> {
  const player = await prepare(job);
  const { readers } = player;

  try {
    return readers.records(() => {
      readers.check(player.call(() => readers.c.web_put_corners(player.input)));
    });
  } finally {
    player.free();
  }
}
