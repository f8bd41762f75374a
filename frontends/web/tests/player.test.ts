// Scripts and captures, from Node.
import assert from "node:assert/strict";
import { test } from "node:test";

import { type Input, openPlayer, type PlayerOptions } from "dotglass";

import { csvOf, Driver, sigrokOf, vcdOf } from "./traffic.js";

const hello = new Driver().start().print("Hello");

async function firstRow(input: Input, options?: PlayerOptions): Promise<string> {
  const player = await openPlayer(input, options);
  player.run();
  return player.lcd.rowText(0).trim();
}

await test("each format gives the same screen", async () => {
  for (const input of [csvOf(hello), new Blob([vcdOf(hello)]), sigrokOf(hello)])
    assert.equal(await firstRow(input), "Hello");
});

await test("a file as people save it gives the same screen", async () => {
  for (const text of [csvOf(hello), 'init\ntext "Hello"\n']) {
    const saved = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    assert.equal(await firstRow(Buffer.from(saved, "utf16le")), "Hello");
  }
});

await test("a source is read piece by piece, with progress", async () => {
  const bytes = Buffer.from(vcdOf(new Driver().start().print("x".repeat(20_000))));
  const fractions: number[] = [];
  let largest = 0;
  const read = (buffer: Uint8Array, offset: number): number => {
    largest = Math.max(largest, buffer.length);
    return bytes.copy(buffer, 0, offset);
  };

  const options = { onProgress: (fraction: number) => fractions.push(fraction) };
  assert.equal(await firstRow({ size: bytes.length, read }, options), "x".repeat(16));
  assert.ok(largest < bytes.length / 4);
  assert.ok(fractions.some((fraction) => fraction > 0 && fraction < 1));
});

await test("wiring is guessed, and can be given", async () => {
  const guessed = await openPlayer(csvOf(hello));
  assert.equal(guessed.map, "RS=RS,E=E,D4=D4,D5=D5,D6=D6,D7=D7");

  const crossed = csvOf(hello, ["E", "RS", "D4", "D5", "D6", "D7"]);
  assert.equal(await firstRow(crossed, { map: "RS=ch0,E=ch1" }), "Hello");
});

await test("a script stops at a time, and goes on after an error", async () => {
  const script = 'init\ntext "A"\nwait 1s\nbogus\ntext "B"\nexpect row 0 "C"\n';
  const player = await openPlayer(script, { name: "mine.lcd" });
  player.run(500e6);
  assert.equal(player.lcd.rowText(0).trim(), "A");

  assert.throws(player.run.bind(player), /^DotglassError: mine.lcd:4: unknown statement/);
  player.run();
  assert.ok(player.finished);
  assert.equal(player.lcd.rowText(0).trim(), "AB");
  assert.match(player.failures.join(), /mine.lcd:6/);
});

await test("a damaged file is refused by name", async () => {
  const whole = sigrokOf(hello);
  await assert.rejects(
    firstRow(whole.subarray(0, whole.length - 30), { name: "cut.sr" }),
    /cut.sr.*cut off/,
  );
  await assert.rejects(firstRow("module nokia5110\nimage gone.png\n"), /input:2.*gone.png/);
});
