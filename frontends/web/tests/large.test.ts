// The playground with a capture of 200 MB.
import assert from "node:assert/strict";

import { browser, pageTest, peakBytes, shows } from "./browser.js";
import { open, press, says, settled } from "./playground.js";
import { writeLongVcd } from "./traffic.js";

const SIZE = 200e6;
const LAST_SCREEN = /^Done\s+Count \d+$/;

writeLongVcd("long.vcd", SIZE);

// It comes first, and cancels nothing: Chromium lets a cancelled worker read on for 2 s, and the
// memory of that one would be counted too.
await pageTest("it is never held whole", async (page) => {
  await open(page);
  const before = await peakBytes();

  await page.locator("#chooser").setInputFiles("long.vcd");
  await shows(page, LAST_SCREEN);
  await settled(page);

  const grown = (await peakBytes()) - before;
  assert.ok(grown < SIZE * 0.75, `memory grew by ${grown} bytes`);
});

await pageTest("it shows progress, can be cancelled, and is traced in parts", async (page) => {
  await open(page);
  await page.locator("#chooser").setInputFiles("long.vcd");

  await page.locator("progress[value]").waitFor();
  await press(page, "Cancel");
  await says(page, "Cancelled");

  await press(page, "Start again");
  await settled(page);
  await shows(page, LAST_SCREEN);

  // The trace holds a part, and follows the slider to another.
  await page.getByRole("slider", { name: "Time" }).fill("300");
  await page.getByRole("button", { name: "Earlier lines" }).waitFor();
  await page.getByRole("option", { name: "Write Data" }).nth(700).click();
  const [count = "?"] =
    /Count \d+/.exec(
      await page.getByRole("listbox").getByRole("option", { selected: true }).innerText(),
    ) ?? [];
  await shows(page, count);
});

await browser.close();
