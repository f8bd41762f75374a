// Firmware, run live on an Uno. Its traffic is recorded, and then examined as a script.
import { messageOf } from "../../package/error.js";
import type { Pointer } from "../../package/exports.js";
import { Lcd } from "../../package/lcd.js";
import { type Context, Readers } from "../../package/readers/host.js";
import { sourceOf } from "../../package/readers/source.js";
import { refuse, toNs } from "../../package/values.js";
import { duration } from "../format.js";
import type { Examination, Job } from "../messages.js";
import { formatMap, parseMap, type PinMap } from "../pinmap.js";
import { examine, unplayed } from "./examine.js";
import { findings, momentOf, study } from "./playing.js";
import { post, postProgress } from "./post.js";
import { hex, probe } from "./probe.js";
import { TwiBus } from "./twi.js";
import { EEPROM_SIZE, type Firmware, FLASH_SIZE, PIN_NAMES, Uno } from "./uno.js";
import { Wires } from "./wires.js";

interface Image {
  readonly flash: Pointer;
  readonly flashSize: number;
  readonly eeprom: Pointer;
}

interface Wired {
  readonly lcd: Lcd;
  readonly map: PinMap;
  readonly notes: string[];
}

const AS_RECORDED = {
  kind: "script",
  name: "recording.lcd",
  module: "",
  settings: "",
  map: "",
} as const;
const DEFAULT_MODULE = "16x2";
const SLICE_NS = 20e6;
const NS_PER_MS = 1e6;

/** The recording is held in memory, at some 25 bytes each. */
const MAX_ACCESSES = 2_000_000;

let finishing = false;

export function finishFirmware(): void {
  finishing = true;
}

async function readFirmware(readers: Readers, job: Job): Promise<Firmware> {
  if (/\.(elf|ino)$/i.test(job.name))
    refuse(`${job.name}: drop the .ino.hex file that Sketch > Export Compiled Binary writes`);

  const files = new Map([[job.name, await sourceOf(job.input)]]);
  const { flash, flashSize, eeprom } = readers.record<Image>(() => {
    readers.within({ files }, () => {
      readers.check(readers.withText(job.name, (name) => readers.c.web_put_firmware(name)));
    });
  });

  if (flashSize > FLASH_SIZE)
    refuse(`${job.name}: it has ${flashSize} bytes, and an Uno holds ${FLASH_SIZE}`);
  return {
    flash: readers.bytes(flash, flashSize).slice(),
    eeprom: readers.bytes(eeprom, EEPROM_SIZE).slice(),
  };
}

function isOnI2c(lcd: Lcd): boolean {
  return lcd.pinNames.includes("SDA");
}

/** The module and its wiring, with what the job leaves open taken from a probe. */
async function wire(readers: Readers, job: Job, firmware: Firmware): Promise<Wired> {
  const module = job.module || DEFAULT_MODULE;
  const onI2c = isOnI2c(Lcd.create(readers, module, job.settings));
  const lacksAddress = /interface=i2c/i.test(job.settings) && !/i2c-address/i.test(job.settings);
  const isOpen = onI2c ? lacksAddress : job.map === "";
  const guess = isOpen ? await probe(firmware, onI2c ? null : module) : undefined;

  const backpack =
    guess?.address !== undefined ? ` interface=i2c i2c-address=${hex(guess.address)}` : "";
  const lcd = Lcd.create(readers, module, job.settings + backpack);
  const pairs = [...parseMap(guess?.map ?? job.map)].filter(([pin]) => lcd.pinNames.includes(pin));
  return { lcd, map: new Map(pairs), notes: guess !== undefined ? [guess.note] : [] };
}

/** No faster than the real board, so that the display can be watched. */
async function runLive(uno: Uno, lcd: Lcd, runNs: number, goOn: () => boolean): Promise<void> {
  const startMs = performance.now();

  while (uno.nowNs < runNs && goOn()) {
    uno.run(Math.min(uno.nowNs + SLICE_NS, runNs));
    post({ type: "live", moment: momentOf(lcd, uno.nowNs), uart: uno.uart });
    postProgress(uno.nowNs / runNs);

    const aheadMs = uno.nowNs / NS_PER_MS - (performance.now() - startMs);
    await new Promise((resume) => setTimeout(resume, aheadMs));
  }
}

/** Returns the way to end the recording, and to get it. */
function record(readers: Readers, lcd: Lcd): (nowNs: number) => Blob {
  const { c } = readers;
  const recorder = readers.made(
    readers.withText(AS_RECORDED.name, (name) =>
      c.dg_recorder_start(lcd.handle.lcd, name, c.web_error()),
    ),
  );

  return (nowNs) => {
    let recording = new Blob();
    const context: Context = { files: new Map(), onSave: (b) => (recording = new Blob([b])) };
    readers.check(
      readers.within(context, () => c.dg_recorder_finish(recorder, toNs(nowNs), c.web_error())),
    );
    return recording;
  };
}

async function runWired(readers: Readers, job: Job, uno: Uno, wired: Wired): Promise<Examination> {
  const { lcd, map, notes } = wired;
  const bus = isOnI2c(lcd) ? new TwiBus(uno, lcd) : new Wires(uno, lcd, map);
  study(readers, lcd);
  const endRecording = record(readers, lcd);

  await runLive(uno, lcd, job.runNs, () => !finishing && bus.accesses < MAX_ACCESSES);
  if (bus.accesses >= MAX_ACCESSES) notes.push("the run ended early: its recording is full");
  notes.push(
    `the run ${finishing ? "was stopped" : "ended"} after ${duration(readers, uno.nowNs)}`,
  );

  // Firmware that was stopped may not have come to its display yet.
  lcd.review(uno.nowNs);
  const found = findings(readers).filter(({ id }) => !(finishing && id === "no-traffic"));
  const live = { findings: found, end: momentOf(lcd, uno.nowNs) };

  const replay = await examine({ ...job, ...AS_RECORDED, input: endRecording(uno.nowNs) });
  return {
    ...replay,
    run: replay.run && { ...replay.run, ...live },
    notes: [...notes, ...replay.notes],
    channels: bus instanceof Wires ? PIN_NAMES : [],
    map: formatMap(map),
  };
}

async function runFirmware(job: Job): Promise<Examination> {
  const readers = await Readers.load();
  const firmware = await readFirmware(readers, job);
  const wired = await wire(readers, job, firmware);
  if (wired.map.size > 0 || isOnI2c(wired.lcd))
    return runWired(readers, job, new Uno(firmware), wired);

  const errors = [`${job.name}: no wiring was found. Choose each pin from the menus.`];
  return { ...unplayed(errors), notes: wired.notes, channels: PIN_NAMES };
}

export async function examineFirmware(job: Job): Promise<Examination> {
  finishing = false;
  try {
    return await runFirmware(job);
  } catch (error) {
    return unplayed([messageOf(error)]);
  }
}
