// The package's module, from Node. Times are those of the HD44780U's datasheet.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { createLcd, DotglassError, type ErrorCode, listModules } from "dotglass";

import { gzippedSize, inCheckout, staticFiles } from "./support.js";

const US = 1000;

function failure(code: ErrorCode, message: RegExp): (error: unknown) => boolean {
  return (error) =>
    error instanceof DotglassError && error.code === code && message.test(error.message);
}

await test("the core is at most 150 KB gzipped, and has no reader", () => {
  const files = staticFiles("index.js");
  const size = gzippedSize(files);

  assert.ok(size <= 150_000, `${size} bytes`);
  assert.ok(!files.some((file) => file.includes("dg_player_run")));
});

await test("a write that comes too soon is lost, and reported", async () => {
  const lcd = await createLcd("16x2");
  const now = lcd.hostInit(0);
  lcd.write(now, 1, 0x41);
  lcd.write(now + 10 * US, 1, 0x42);
  lcd.write(BigInt(now + 50 * US), true, 0x43);

  assert.equal(lcd.rowText(0), "AC".padEnd(16));
  assert.deepEqual(
    lcd.diagnostics.map(({ id, severity, measuredNs }) => [id, severity, measuredNs]),
    [["write-while-busy", "error", 10 * US]],
  );
  assert.equal(lcd.diagnosticCount("write-while-busy"), 1);
  assert.equal(lcd.read(now + 51 * US, 0) & 0x80, 0x80);
});

await test("settings act, and a time keeps its kind", async () => {
  const lcd = await createLcd("16x2", "osc=190kHz");
  const late = lcd.hostInit(1n << 60n);
  lcd.write(late, 1, 0x41);

  const ready: bigint = lcd.readyAt(late);
  assert.equal(Math.round(Number(ready - late) / 100), 526); // 10 clocks
});

await test("pins are checked against the AC table", async () => {
  const lcd = await createLcd("16x2");
  const now = lcd.hostInit(0);
  const levels = lcd.pin("RS") | 0x4b;
  lcd.drive(now, levels);
  lcd.drive(now + 100, levels | lcd.pin("EN"));
  lcd.drive(now + 200, levels);

  assert.equal(lcd.rowText(0).trim(), "K");
  assert.deepEqual(
    lcd.diagnostics.map(({ id, requiredNs }) => [id, requiredNs]),
    [["pulse-width", 230]],
  );
});

await test("a backpack answers its own address", async () => {
  const lcd = await createLcd("16x2", "interface=i2c");
  const now = lcd.hostInit(0, 4);
  const sent = lcd.i2cTransfer(now, {
    address: 0x27,
    write: [0x49, 0x4d, 0x49, 0x19, 0x1d, 0x19],
    readCount: 1,
  });

  assert.ok(sent.complete);
  assert.deepEqual([...sent.read], [0x11]); // the backlight's transistor holds P3 low
  assert.equal(lcd.rowText(0).trim(), "A");
  assert.equal(lcd.i2cTransfer(sent.endNs, { address: 0x3f }).complete, false);
  assert.equal(lcd.i2cRead(1e9, 0x3f), null);
});

await test("a bitmap comes back as the frame", async () => {
  const lcd = await createLcd("nokia5110");
  const place = { x: 0, y: 0, width: 84, height: 48 };
  const dots = Uint8Array.from({ length: 84 * 48 }, (_, index) => Number(index % 5 === 0));
  const now = lcd.hostBitmap(lcd.hostInit(0), place, dots);

  assert.deepEqual(lcd.frame(now).dots, dots);
  assert.equal(lcd.nextChange(now), null);
});

await test("snapshots go between modules, and one from C loads", async () => {
  const [first, second] = [await createLcd("20x4"), await createLcd("20x4")];
  first.hostPrint(first.hostInit(0), 3, 1, "Saved");
  second.loadSnapshot(first.saveSnapshot());
  assert.equal(second.rowText(3).trimEnd(), " Saved");

  const stored = readFileSync(inCheckout("tests/golden/snapshots/v1-eg7504c.snapshot"));
  const panel = await createLcd("EG7504C-RS");
  panel.loadSnapshot(stored);
  assert.ok(panel.busTimeNs > 0);
  assert.throws(first.loadSnapshot.bind(first, stored), failure("mismatch", /EG7504C/));
});

await test("errors are exceptions with the C message", async () => {
  await assert.rejects(createLcd("nokia511"), failure("module", /nokia5110/));
  await assert.rejects(createLcd("16x2", "osc=fast"), failure("setting", /osc/));

  const lcd = await createLcd("16x2");
  for (const time of [-1, NaN, 1n << 64n])
    assert.throws(lcd.write.bind(lcd, time, 1, 0), failure("argument", /a time is/));
  assert.throws(lcd.write.bind(lcd, 0, 1, 256), failure("argument", /0 to 255/));
  assert.throws(() => lcd.hostPrint(0, 0, 0, "😀"), failure("character", /1F600/));

  lcd.free();
  assert.throws(() => lcd.rowText(0), failure("argument", /freed/));
});

await test("an exception in onDiagnostic comes out of the call, and harms nothing", async () => {
  const lcd = await createLcd("16x2");
  const now = lcd.hostInit(0);
  lcd.onDiagnostic = ({ id }) => {
    throw new Error(id);
  };
  lcd.write(now, 1, 0x41);

  assert.throws(lcd.write.bind(lcd, now, 1, 0x42), /write-while-busy/);
  lcd.hostData(now, 0x43);
  assert.equal(lcd.rowText(0).trim(), "AC");
});

await test("each module of the catalogue can be made", async () => {
  const names = await listModules();
  assert.ok(names.includes("st7920-128x64"));
  for (const name of names) assert.equal((await createLcd(name)).module.name, name);
});
