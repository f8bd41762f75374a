// <dotglass-lcd>, from the installed package, with no bundler.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";

import type { Page } from "playwright-core";

import type { LcdElement } from "dotglass";

import { browser, origin, pageTest, shows } from "./browser.js";

const TAG = "dotglass-lcd";

writeFileSync(
  "element.html",
  `<!doctype html><link rel="icon" href="data:,">
   <dotglass-lcd module="20x4" style="width: 400px"></dotglass-lcd>
   <script type="module" src="node_modules/dotglass/index.js"></script>`,
);

async function open(page: Page): Promise<void> {
  await page.goto(`${origin}/element.html`);
  await page.locator(TAG).evaluate(async (element: LcdElement) => {
    const lcd = await element.ready;
    lcd.hostPrint(lcd.hostInit(0), 2, 0, "<b>Hello</b>");
  });
  await shows(page, "<b>Hello</b>");
}

/** How many frames the element asks for while a second passes on the page's clock. */
async function framesInASecond(page: Page): Promise<number> {
  const counter = await page.evaluateHandle(() => {
    const request = window.requestAnimationFrame.bind(window);
    const counted = { frames: 0 };
    window.requestAnimationFrame = (paint) => (counted.frames++, request(paint));
    return counted;
  });
  await page.clock.runFor(1000);
  return counter.evaluate(({ frames }) => frames);
}

await pageTest(
  "it has a pixel for each of the screen's, and loads no reader",
  async (page) => {
    const files: string[] = [];
    page.on("request", (request) => files.push(request.url()));
    await open(page);

    assert.equal(await page.locator("canvas").getAttribute("width"), "1200");
    assert.deepEqual(
      files.filter((file) => file.includes("player")),
      [],
    );
  },
  { deviceScaleFactor: 3 },
);

await pageTest("it rests while nothing changes, and wakes for a blinking cursor", async (page) => {
  await page.clock.install();
  await open(page);
  await page.clock.runFor(5000);
  assert.equal(await framesInASecond(page), 0);

  await page.locator(TAG).evaluate(({ lcd, timeNs }: LcdElement) => lcd?.hostCommand(timeNs, 0x0f));
  await page.clock.runFor(5000);
  assert.ok((await framesInASecond(page)) > 0);
});

await pageTest("its properties act, and a wrong one is told", async (page) => {
  await open(page);
  const set = (name: string, value: string): Promise<void> =>
    page.locator(TAG).evaluate(
      (element, [key = "", text = ""]) => {
        Object.assign(element, { [key]: text });
      },
      [name, value],
    );

  await set("module", "nokia5110");
  await shows(page, "nokia5110 display, blank");
  await set("glass", "look=pink");
  await page.getByRole("alert").getByText("look").waitFor();
  await set("module", "16x99");
  await page.getByRole("alert").getByText("16x99").waitFor();
});

await browser.close();
