// The playground with scripts: editing, examples, looks, links and the keyboard.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import type { Page } from "playwright-core";

import { listModules } from "dotglass";

import { browser, pageTest, shows } from "./browser.js";
import { drop, open, pick, press, says, settled, write } from "./playground.js";
import { assertSamePng, dotglass, inCheckout, setting } from "./support.js";

const ALL_WELL = "The chip took everything that was sent";
const GREETING = "Hello, world! Type here";

async function tone(page: Page): Promise<string | null> {
  await settled(page);
  return page.locator("#verdict").getAttribute("data-tone");
}

async function tabTo(page: Page, id: string): Promise<void> {
  for (let presses = 0; presses < 50; presses++) {
    await page.keyboard.press("Tab");
    if (await page.locator(`#${id}:focus-within`).isVisible()) return;
  }
  assert.fail(`the Tab key does not reach #${id}`);
}

await pageTest("it opens on a display, also from a plain folder", async (page) => {
  await open(page, pathToFileURL(`${setting("WEB")}/site/index.html`).href);
  await shows(page, GREETING);
  await says(page, ALL_WELL);
});

await pageTest("typing changes the glass, and an error marks its line", async (page) => {
  await open(page);
  await write(page, 'init\ntext "One"\ntxet "two"\ntext " three"');
  await shows(page, "One three");
  await says(page, /Line 3: unknown statement/);
  assert.equal(
    await page
      .locator(".cm-lintRange-error")
      .allInnerTexts()
      .then((parts) => parts.join("")),
    'txet "two"',
  );

  await write(page, 'text "Dark"');
  await says(page, "The display is switched off");
  await write(page, 'init\nexpect row 0 "Other"');
  await says(page, "A check has failed");

  await write(page, 'init\ntext "Mended"');
  await says(page, ALL_WELL);
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
});

await pageTest("every module starts with something on it", async (page) => {
  await open(page);
  for (const name of await listModules()) {
    await pick(page, "Module", name);
    assert.equal(await tone(page), "good", name);
    assert.ok((await page.locator("#caption").innerText()).startsWith(name));
    assert.doesNotMatch((await page.locator("#lcd canvas").textContent()) ?? "", /blank/, name);
  }
});

await pageTest("each controller's example is clean, and each fault is explained", async (page) => {
  await open(page);
  const names = (group: string): Promise<string[]> =>
    page.locator(`optgroup[label="${group}"] option`).allTextContents();

  for (const name of await names("Controllers")) {
    await pick(page, "Examples", name);
    assert.equal(await tone(page), "good", name);
  }
  for (const name of (await names("Common faults")).filter((each) => !each.startsWith("Works"))) {
    await pick(page, "Examples", name);
    assert.notEqual(await tone(page), "good", name);
    assert.ok(await page.getByRole("button", { name: /^Show it/ }).isVisible(), name);
  }
});

await pageTest("the saved picture is the command's, in the chosen look", async (page) => {
  const script = 'module 20x4\ninit\ntext "Cold"\n';
  writeFileSync("cold.lcd", script);
  const look = ["--look", "blue", "--contrast", "70", "--temperature", "-5"];
  dotglass("run", "cold.lcd", "--style", "glass", "--scale", "8", ...look, "-o", "cold.png");

  await open(page);
  await write(page, script);
  await shows(page, "Cold");
  await pick(page, "Look", "Blue");
  await page.getByRole("slider", { name: "Contrast" }).fill("70");
  await page.getByRole("slider", { name: "Temperature" }).fill("-5");

  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save PNG")]);
  assertSamePng(await download.path(), "cold.png");
});

await pageTest(
  "a link holds the script and the look",
  async (page) => {
    await open(page);
    await write(page, 'init\ntext "50% & #1 °C"');
    await pick(page, "Look", "Silver");
    await press(page, "Copy link");
    await page.getByText("Copied").waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());

    const other = await page.context().newPage();
    await open(other, link);
    await shows(other, /^50% & #1 .C$/);
    assert.equal(await other.getByRole("combobox", { name: "Look" }).inputValue(), "silver");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

await pageTest(
  "a dropped script finds a dropped picture and font, in any encoding",
  async (page) => {
    await open(page);
    await drop(page, "mine.png", readFileSync(inCheckout("docs/examples/demos/phone.png")));
    await drop(
      page,
      "a.lcd",
      Buffer.from("\uFEFFmodule nokia5110\r\ninit\r\nimage mine.png", "utf16le"),
    );
    await shows(page, "nokia5110 display, showing a picture");

    await drop(page, "mine.font", readFileSync(inCheckout("fonts/a02.font")));
    await drop(page, "b.lcd", Buffer.from('set rom mine.font\ninit\ntext "Café"', "latin1"));
    await shows(page, "Café");
  },
);

await pageTest("the keyboard reaches the editor, the slider and the trace", async (page) => {
  await open(page);
  await tabTo(page, "editor");
  await page.keyboard.press("Control+End");
  await page.keyboard.type('text "!"');
  await shows(page, `${GREETING}!`);

  await tabTo(page, "time");
  await page.keyboard.press("Home");
  await shows(page, "16x2 display, blank");

  await tabTo(page, "trace");
  for (const key of ["End", "ArrowUp"]) await page.keyboard.press(key);
  await shows(page, GREETING);
});

await pageTest("Play runs through the script, and ends at its end", async (page) => {
  await open(page);
  await write(page, 'init\ntext "First"\nwait 4s\ntext " last"');
  await shows(page, "First last");
  await press(page, "Play");
  await shows(page, "First");
  await shows(page, "First last");
});

await pageTest(
  "nothing is wider than a phone",
  async (page) => {
    await open(page);
    for (const example of ["EG7504C: 320x200", "A capture of a garbled display"]) {
      await pick(page, "Examples", example);
      await settled(page);
      await press(page, "Try the corners");
      await page.locator("#corners-result p").waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    }
  },
  { viewport: { width: 320, height: 640 } },
);

await browser.close();
