// The playground with captures.
import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { browser, pageTest, shows } from "./browser.js";
import { drop, open, pick, press, says, settled, write } from "./playground.js";
import { run, setting } from "./support.js";
import { csvOf, Driver, sigrokOf, vcdOf } from "./traffic.js";

function hello(text: string): Driver {
  return new Driver().start().print(text);
}

/** The first letter comes 1.106 ms after the Clear. */
const hasty = hello("Old").command(0x01).wait(1000).print("Hello, you");

/** How many separate upright strokes the waveform has in that colour, taller than a lane. */
function strokes(page: Page, tone: string): Promise<number> {
  return page.locator("#waveform").evaluate((canvas: HTMLCanvasElement, name) => {
    const colour = getComputedStyle(canvas).getPropertyValue(`--${name}`).trim();
    const { width, height } = canvas;
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    const rgbaAt = (x: number, y: number): string =>
      new DataView(
        Uint8Array.from(pixels.slice((y * width + x) * 4, (y * width + x + 1) * 4)).buffer,
      )
        .getUint32(0)
        .toString(16);

    const isStroke = Array.from({ length: width }, (_, x) => {
      const column = Array.from({ length: height }, (_, y) => rgbaAt(x, y));
      return column.join("").includes(`${colour.slice(1)}ff`.repeat(16));
    });
    return isStroke.filter((here, x) => here && isStroke[x - 1] !== true).length;
  }, tone);
}

await pageTest("each format gives the screen and the trace", async (page) => {
  await open(page);
  for (const [name, encode] of Object.entries({
    "a.sr": sigrokOf,
    "b.vcd": vcdOf,
    "c.csv": csvOf,
  })) {
    await drop(page, name, encode(hello(name)));
    await shows(page, name);
    await page.getByRole("option", { name: `Write Data "${name}"` }).waitFor();
  }
});

await pageTest("the cause is told, a remedy can be tried, and so can the corners", async (page) => {
  await open(page);
  await drop(page, "hasty.csv", csvOf(hasty));
  await says(page, "Data was sent before the chip was ready");
  await says(page, /sent 1.11 ms after Clear Display, which takes 1.52 ms/);
  await settled(page);

  await press(page, "Try the corners");
  await page.getByRole("row", { name: /^HD44780U loses \d+ 190 kHz/ }).waitFor();
  await page.getByText("a 190 kHz HD44780U needs 2.16 ms").waitFor();

  await press(page, "Try it");
  await shows(page, "Hello, you");
});

await pageTest("an instruction, a report and the slider each show their moment", async (page) => {
  await open(page);
  await drop(page, "hasty.csv", csvOf(hasty));
  await page.getByRole("option", { name: 'Write Data "Old"' }).click();
  await shows(page, "Old");

  await page.getByRole("option", { name: "write-while-busy" }).first().click();
  await shows(page, "16x2 display, blank");
  await page.getByRole("img", { name: /Marked from .*: 1.11 ms; needs 1.52 ms/ }).waitFor();

  await page.getByRole("slider", { name: "Time" }).fill("1000");
  await shows(page, /you$/);
});

await pageTest("a broken limit is marked on its two edges", async (page) => {
  await open(page);
  await write(page, "wait 1us\npins E=1\nwait 60ns\npins E=0\nwait 1us");
  await press(page, /^Show it/);

  await page
    .getByRole("img", { name: /Marked from 0.001000 ms to 0.001060 ms: 60 ns; needs 230 ns/ })
    .waitFor();
  assert.equal(await strokes(page, "warning"), 2);
});

await pageTest("the waveform can be zoomed, dragged and clicked", async (page) => {
  await open(page);
  await write(page, 'init\nwait 300ms\ntext "One"\nwait 500ms\ntext " two"\nwait 90ms');
  await shows(page, "One two");
  const waveform = page.locator("#waveform");
  await waveform.click();
  await shows(page, "One");

  await press(page, "Zoom in");
  const along = (x: number): { x: number; y: number } => ({ x, y: 40 });
  await waveform.dragTo(waveform, { sourcePosition: along(100), targetPosition: along(600) });
  await waveform.click();
  await shows(page, "16x2 display, blank");
});

await pageTest("the wiring can be changed from the menus", async (page) => {
  await open(page);
  await drop(page, "crossed.csv", csvOf(hello("Wired"), ["E", "RS", "D4", "D5", "D6", "D7"]));
  await says(page, /wiring was guessed/);
  await settled(page);
  assert.equal(await page.getByRole("combobox", { name: "RS", exact: true }).inputValue(), "RS");

  await pick(page, "RS", "E");
  await shows(page, "Wired");
});

await pageTest("wiring that cannot be guessed is asked for", async (page) => {
  await open(page);
  const brief = new Driver().print("Ask");
  await drop(page, "brief.csv", csvOf(brief, ["RS", "red", "D4", "D5", "D6", "blue"]));
  await says(page, /from the menus/);
  assert.equal(await page.getByRole("combobox", { name: "RS", exact: true }).inputValue(), "RS");

  for (const [pin, channel] of Object.entries({
    E: "red",
    D4: "D4",
    D5: "D5",
    D6: "D6",
    D7: "blue",
  })) {
    await pick(page, pin, channel);
    await settled(page);
  }
  await page.getByRole("textbox", { name: "Settings" }).fill("assume-init=4");
  await page.keyboard.press("Enter");
  await shows(page, "Ask");
});

await pageTest(
  "reversed wires, a larger module and a late start are one click each",
  async (page) => {
    const late = new Driver().command(0x01).wait(3000).print("Running already");
    const cases = [
      {
        csv: csvOf(hello("Turned"), ["RS", "E", "LCD D7", "LCD D6", "LCD D5", "LCD D4"]),
        text: "Turned",
      },
      { csv: csvOf(late), text: "Running already" },
      { csv: csvOf(hello("Twenty letters in it")), text: "Twenty letters in it" },
    ];

    await open(page);
    for (const [index, { csv, text }] of cases.entries()) {
      await drop(page, `${index}.csv`, csv);
      await page.getByRole("heading", { name: `${index}.csv`, exact: true }).waitFor();
      await settled(page);
      await press(page, "Try it");
      await shows(page, text);
    }
  },
);

await pageTest(
  "a graphic module is found from its capture, and not kept for the next",
  async (page) => {
    await open(page);
    for (const module of ["ks0108-128x64", "pcd8544-84x48"]) {
      run(`${setting("NATIVE")}/tests/programs/tool-record`, module, "", `${module}.vcd`, "a.png");
      await page.locator("#chooser").setInputFiles(`${module}.vcd`);
      await shows(page, `${module} display, showing a picture`);
    }

    await pick(page, "Module", "nokia5110");
    await drop(page, "next.csv", csvOf(hello("Next")));
    await shows(page, "Next");
  },
);

await pageTest("a file's text is never taken as HTML", async (page) => {
  const markup = "<u>x</u>";
  await open(page);
  await drop(
    page,
    `${markup.replace("/", "")}.csv`,
    csvOf(hello(markup), ["RS", "E", "D4", "D5", "D6", `${markup}D7`]),
  );
  await settled(page);
  await page.getByRole("combobox", { name: "D7" }).selectOption(`${markup}D7`);
  await page.getByRole("option", { name: `Write Data "${markup}"` }).waitFor();
  assert.equal(await page.locator("u").count(), 0);

  await drop(page, "bad.lcd", markup);
  await says(page, markup);
  assert.equal(await page.locator("u").count(), 0);
});

await browser.close();
