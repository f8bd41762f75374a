// The WebAssembly gives what the native build gives.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { decode, encode } from "fast-png";

import { openPlayer, type Picture } from "dotglass";

import { assertSamePng, dotglass, inCheckout, run, setting } from "./support.js";

const demos = inCheckout("docs/examples/demos");

function assertPicture(picture: Picture, png: string): void {
  writeFileSync("picture.png", encode(picture, { zlib: { level: 1 } }));
  assertSamePng("picture.png", png);
}

await test("every controller has the native fingerprint", () => {
  const native = run(join(setting("NATIVE"), "tests/tool-fingerprint"));
  run("sh", "-c", 'node wasi.js "$0" >wasm.bytes', join(setting("WEB"), "wasm/fingerprint.wasm"));

  assert.ok(native.length > 0);
  assert.ok(native.equals(readFileSync("wasm.bytes")));
});

for (const name of readdirSync(demos).filter((each) => each.endsWith(".lcd"))) {
  await test(`${name} gives its golden image, and the native glass`, async () => {
    const files = Object.fromEntries(
      readdirSync(demos).map((each) => [each, readFileSync(join(demos, each))]),
    );
    const player = await openPlayer(readFileSync(join(demos, name)), { name, files });
    player.run();
    assert.deepEqual(player.failures, []);

    const golden = inCheckout(`tests/golden/demos/${name.replace(".lcd", ".png")}`);
    const { timeNs, lcd } = player;
    const scale = Number(decode(readFileSync(golden)).text["dotglass-scale"]);
    assertPicture(lcd.picture({ timeNs, scale }), golden);

    const look = ["--style", "glass", "--look", "blue", "--scale", "2"];
    const fading = await openPlayer(readFileSync(join(demos, name)), { name, files });
    dotglass("run", join(demos, name), ...look, "--at", "200ms", "-o", "glass.png");
    fading.lcd.setGlass("look=blue");
    fading.run(200e6);
    const picture = fading.lcd.picture({ style: "glass", scale: 2, timeNs: 200e6 });
    assertPicture(picture, "glass.png");
  });
}
