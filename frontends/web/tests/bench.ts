// The web figures of docs/performance.md.
import { readFileSync } from "node:fs";

import { createLcd } from "dotglass";

import { browser, peakBytes } from "./browser.js";
import { open, settled } from "./playground.js";
import { gzippedSize, setting, staticFiles } from "./support.js";
import { writeLongVcd } from "./traffic.js";

const WRITES = 5e6;
const WRITE_PERIOD_NS = 50_000;

function report(name: string, value: number, unit: string): void {
  console.log(`${name.padEnd(40)}${value.toFixed(1).padStart(10)} ${unit}`);
}

async function secondsFor(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

const site = ["index.html", "main.js", "style.css"].map((name) =>
  readFileSync(`${setting("WEB")}/site/${name}`),
);
report("the package's core, gzipped", gzippedSize(staticFiles("index.js")) / 1000, "KB");
report("the playground, gzipped", gzippedSize(site) / 1000, "KB");

const lcd = await createLcd("16x2");
const writing = await secondsFor(() => {
  for (let count = 0; count < WRITES; count++) lcd.write(count * WRITE_PERIOD_NS, 1, 0x41);
});
report("a write from Node", (writing / WRITES) * 1e9, "ns");

writeLongVcd("long.vcd", 200e6);
const page = await browser.newPage();
await open(page);
const before = await peakBytes();
const reading = await secondsFor(async () => {
  await page.locator("#chooser").setInputFiles("long.vcd");
  await page.getByRole("heading", { name: "long.vcd", exact: true }).waitFor();
  await settled(page);
});
report("a VCD of 200 MB in the playground", reading, "s");
report("  more memory than before it", ((await peakBytes()) - before) / 1e6, "MB");
await browser.close();
