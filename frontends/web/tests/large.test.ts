// The playground with a capture of 200 MB.
import assert from "node:assert/strict";

import { browser, pageTest, peakBytes, shows } from "./browser.js";
import { open, press, says, settled } from "./playground.js";
import { writeLongVcd } from "./traffic.js";

const SIZE = 200e6;

writeLongVcd("long.vcd", SIZE);

await pageTest("it shows progress, can be cancelled, and is never held whole", async (page) => {
  await open(page);
  const before = await peakBytes();
  await page.locator("#chooser").setInputFiles("long.vcd");

  await page.locator("progress[value]").waitFor();
  await press(page, "Cancel");
  await says(page, "Cancelled");

  await press(page, "Start again");
  await settled(page);
  await shows(page, /^Done\s+Count \d+$/);
  const grown = (await peakBytes()) - before;
  assert.ok(grown < SIZE * 0.75, `memory grew by ${grown} bytes`);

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
