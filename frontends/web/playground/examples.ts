// The files of docs/examples, as the page offers them.
import dial from "examples/demos/dial.png";
import eg7504c from "examples/demos/eg7504c.lcd";
import hd44780 from "examples/demos/hd44780.lcd";
import ks0073 from "examples/demos/ks0073.lcd";
import ks0108 from "examples/demos/ks0108.lcd";
import levels from "examples/demos/levels.png";
import nozzle from "examples/demos/nozzle.png";
import pcd8544 from "examples/demos/pcd8544.lcd";
import phone from "examples/demos/phone.png";
import scope from "examples/demos/scope.png";
import sed1200 from "examples/demos/sed1200.lcd";
import sed1300 from "examples/demos/sed1300.lcd";
import sed1520 from "examples/demos/sed1520.lcd";
import st7032 from "examples/demos/st7032.lcd";
import st7565r from "examples/demos/st7565r.lcd";
import st7920 from "examples/demos/st7920.lcd";
import tide from "examples/demos/tide.png";
import upd7228 from "examples/demos/upd7228.lcd";
import busWidth from "examples/faults/bus-width.lcd";
import clearTooSoon from "examples/faults/clear-too-soon.lcd";
import coldStart from "examples/faults/cold-start.lcd";
import halfARow from "examples/faults/half-a-row.lcd";
import nibbleOrder from "examples/faults/nibble-order.lcd";
import noContrast from "examples/faults/no-contrast.lcd";
import oneChip from "examples/faults/one-chip.lcd";
import openRw from "examples/faults/open-rw.lcd";
import println from "examples/faults/println.lcd";
import shortPulse from "examples/faults/short-pulse.lcd";
import upsideDown from "examples/faults/upside-down.lcd";
import wireOrder from "examples/faults/wire-order.lcd";
import garbledCsv from "examples/garbled.csv";
import garbledLcd from "examples/garbled.lcd";
import aip31068 from "examples/i2c/aip31068.lcd";
import pcf8574 from "examples/i2c/pcf8574.lcd";
import st7032i from "examples/i2c/st7032i.lcd";

import type { Module } from "../package/types.js";

/** A script, or a file that is opened as a dropped one is. */
export type Examples = Readonly<Record<string, string | File>>;

export const EXAMPLES: Readonly<Record<string, Examples>> = {
  Controllers: {
    "HD44780: 16x2": hd44780,
    "KS0073: 20x4 with icons": ks0073,
    "ST7036: DOGM163": st7032,
    "ST7032i: I2C": st7032i,
    "AiP31068: Grove RGB": aip31068,
    "PCF8574: I2C backpack": pcf8574,
    SED1200: sed1200,
    SED1300: sed1300,
    uPD7228: upd7228,
    "KS0108: 128x64": ks0108,
    "ST7920: 3D printer": st7920,
    "ST7565R: DOGM128": st7565r,
    "PCD8544: Nokia 5110": pcd8544,
    "SED1520: 122x32": sed1520,
    "EG7504C: 320x200": eg7504c,
  },
  "Common faults": {
    "A capture of a garbled display": new File([garbledCsv], "garbled.csv"),
    "Boxes: too early after power-on": coldStart,
    "Boxes: data wires reversed": wireOrder,
    "Nothing: R/W left open": openRw,
    "Nothing: no panel voltage": noContrast,
    "First letters missing": clearTooSoon,
    "Half a row on a 16x1": halfARow,
    "Half a graphic display": oneChip,
    "Garbage: a stray pulse": nibbleOrder,
    "Garbage after a power dip": busWidth,
    "Odd glyphs after the text": println,
    "A mirrored picture": upsideDown,
    "A strobe that is too short": shortPulse,
    "Works on some chips only": garbledLcd,
  },
};

export const PICTURES = {
  "dial.png": dial,
  "levels.png": levels,
  "nozzle.png": nozzle,
  "phone.png": phone,
  "scope.png": scope,
  "tide.png": tide,
};

/** The largest first. */
const STARTER_PICTURES = [
  { name: "scope.png", width: 320, height: 200 },
  { name: "tide.png", width: 128, height: 64 },
  { name: "levels.png", width: 122, height: 32 },
  { name: "phone.png", width: 84, height: 48 },
];

function starterLines({ graphic, width, height, columns, rows, chips }: Module): string[] {
  const picture = STARTER_PICTURES.find((each) => each.width <= width && each.height <= height);
  if (graphic && picture !== undefined) return [`image ${picture.name}`];

  // Half-way along, a row may go on at another address, or in another chip.
  const room = rows === 1 || chips > 1 ? columns / 2 : columns;
  const text = (...choices: string[]): string =>
    `text "${choices.find(({ length }) => length <= room) ?? ""}"`;

  const second = rows > 1 ? ["goto 1 0", text("Type here", "Type")] : [];
  return [text("Hello, world!", "Hello!", "Hi"), ...second];
}

/** A short script that shows something on any module. */
export function starter(module: Module): string {
  const blink = module.controller.startsWith("HD44780") ? ["cmd 0F      # a blinking cursor"] : [];
  const lines = [`module ${module.name}`, "init", ...starterLines(module), ...blink];
  return `# Change anything, and the glass follows.\n${lines.join("\n")}\n`;
}
