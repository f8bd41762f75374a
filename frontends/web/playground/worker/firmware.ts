// Firmware, run live on an Uno. Its traffic is recorded, and then examined as a script.
import { messageOf } from "../../package/error.js";
import type { Pointer } from "../../package/exports.js";
import { Lcd } from "../../package/lcd.js";
import { type Context, Readers } from "../../package/readers/host.js";
import { sourceOf } from "../../package/readers/source.js";
import { refuse, toNs } from "../../package/values.js";
import type { Examination, Job } from "../messages.js";
import { formatMap, parseMap } from "../pinmap.js";
import { examine } from "./examine.js";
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

const RECORDING_NAME = "recording.lcd";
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
  if (/\.elf$/i.test(job.name))
    refuse(`${job.name}: the page takes the .hex file, which Arduino leaves beside this one`);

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
function wire(readers: Readers, job: Job, firmware: Firmware, notes: string[]): [Lcd, string] {
  const module = job.module || DEFAULT_MODULE;
  const lcd = Lcd.create(readers, module, job.settings);
  const onI2c = isOnI2c(lcd);
  const lacksAddress = /interface=i2c/i.test(job.settings) && !/i2c-address/i.test(job.settings);
  if (onI2c ? !lacksAddress : job.map !== "") return [lcd, onI2c ? "" : job.map];

  const guess = probe(firmware, onI2c);
  notes.push(guess.note);
  if (guess.address === undefined) return [lcd, guess.map];

  lcd.free();
  const settings = `${job.settings} interface=i2c i2c-address=${hex(guess.address)}`;
  return [Lcd.create(readers, module, settings), ""];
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
    readers.withText(RECORDING_NAME, (name) =>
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

async function runFirmware(job: Job): Promise<Examination> {
  const readers = await Readers.load();
  const firmware = await readFirmware(readers, job);
  const notes: string[] = [];
  const [lcd, wanted] = wire(readers, job, firmware, notes);
  const map = new Map([...parseMap(wanted)].filter(([pin]) => lcd.pinNames.includes(pin)));

  const uno = new Uno(firmware);
  const bus = isOnI2c(lcd) ? new TwiBus(uno, lcd) : new Wires(uno, lcd, map);
  study(readers, lcd);
  const endRecording = record(readers, lcd);

  await runLive(uno, lcd, job.runNs, () => !finishing && bus.accesses < MAX_ACCESSES);
  if (bus.accesses >= MAX_ACCESSES) notes.push("the run ended early: its recording is full");

  lcd.review(uno.nowNs);
  const live = { findings: findings(readers), end: momentOf(lcd, uno.nowNs) };
  const input = endRecording(uno.nowNs);
  lcd.free();

  const script = {
    kind: "script",
    name: RECORDING_NAME,
    module: "",
    settings: "",
    map: "",
  } as const;
  const { run, errors } = await examine({ ...job, ...script, input });
  const channels = bus instanceof Wires ? PIN_NAMES : [];
  return { run: run && { ...run, ...live }, errors, notes, channels, map: formatMap(map) };
}

export async function examineFirmware(job: Job): Promise<Examination> {
  finishing = false;
  try {
    return await runFirmware(job);
  } catch (error) {
    return { run: null, errors: [messageOf(error)], notes: [], channels: [], map: job.map };
  }
}
