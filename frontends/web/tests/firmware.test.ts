// The playground with Arduino firmware.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { browser, pageTest, shows } from "./browser.js";
import { drop, open, pick, press, says, settled } from "./playground.js";
import { inCheckout, run } from "./support.js";

function hexOf(name: string, mcu = "atmega328p", ...options: string[]): Buffer {
  const source = inCheckout(`tests/programs/firmware/${name}.c`);
  run("avr-gcc", "-Os", `-mmcu=${mcu}`, "-DF_CPU=16000000UL", ...options, source, "-o", "a.elf");
  run("avr-objcopy", "-O", "ihex", "a.elf", "a.hex");
  return readFileSync("a.hex");
}

await pageTest("a sketch runs on the tutorial's wiring, and on no other", async (page) => {
  await open(page);
  await drop(page, "parallel.hex", hexOf("parallel"));
  await shows(page, "Presses: 0");
  await page.getByLabel("Serial output").getByText("boot").waitFor();

  await pick(page, "Run for", "1 s");
  await says(page, "found from the traffic");
  assert.equal(await page.getByRole("combobox", { name: "D7" }).inputValue(), "2");
  await page.getByRole("option", { name: 'Write Data "Presses: 0"' }).waitFor();

  await pick(page, "Wiring", "Keypad shield");
  await says(page, /A pin is floating|Nothing reached the module/);
  await shows(page, "16x2 display, blank");
});

await pageTest("a backpack is found, and read through", async (page) => {
  await open(page);
  await drop(page, "twi.hex", hexOf("twi"));
  await shows(page, "TWI at 7.");

  await pick(page, "Run for", "2 min");
  await press(page, "Stop");
  await says(page, "an I2C backpack at 27");
});

await pageTest("a wait that is too short for slow chips fails their corners", async (page) => {
  await open(page);
  await drop(page, "hasty.hex", hexOf("parallel", "atmega328p", "-DCLEAR_MS=1.8"));
  await pick(page, "Run for", "1 s");
  await settled(page);

  await press(page, "Try the corners");
  await page.getByRole("row", { name: /^HD44780U loses \d+ 190 kHz ok 270 kHz/ }).waitFor();
});

await pageTest("any other module is wired from the menus", async (page) => {
  await open(page);
  await pick(page, "Module", "nokia5110");
  await drop(page, "parallel.hex", hexOf("parallel"));
  await pick(page, "Run for", "1 s");
  await says(page, "Which wire is which?");

  await pick(page, "SCLK", "11");
  await says(page, "Nothing reached the module");
  assert.equal(await page.getByRole("combobox", { name: "SCLK" }).inputValue(), "11");
});

await pageTest("firmware for another board is told so", async (page) => {
  await open(page);
  await drop(page, "mega.txt", hexOf("busy", "atmega2560"));
  await says(page, "was it built for another board?");
});

await pageTest("a damaged file is refused with its line", async (page) => {
  const lines = hexOf("twi").toString().split("\n");
  lines[2] = lines[2]?.replace(/^:10/, ":11") ?? "";

  await open(page);
  await drop(page, "bad.hex", lines.join("\n"));
  await says(page, "bad.hex:3:");
  assert.equal(await page.locator("#bus").isVisible(), false);
});

await browser.close();
