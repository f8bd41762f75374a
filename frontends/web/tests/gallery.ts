// Takes the README's picture of the playground.
import { browser, shows } from "./browser.js";
import { drop, open, pick, press, settled } from "./playground.js";
import { inCheckout } from "./support.js";
import { Driver, sigrokOf } from "./traffic.js";

const boiler = new Driver().start().print("Boiler    61.5 C").command(0xc0).print("Pump on");
boiler.command(0x02).wait(1000).print("Boiler    62.0 C");

const page = await browser.newPage({ viewport: { width: 1280, height: 740 } });
await open(page);
await pick(page, "Module", "16x2");
await drop(page, "boiler.sr", sigrokOf(boiler));
await settled(page);
await press(page, /^Show it/);
await page.getByRole("img", { name: /Marked/ }).waitFor();
await shows(page, /61.5/);

await page.screenshot({ path: inCheckout("docs/gallery/playground.png") });
await browser.close();
