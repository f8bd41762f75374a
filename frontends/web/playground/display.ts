// The glass, and the controls for how it looks.
import type { LcdElement } from "../package/element.js";
import type { Engine } from "../package/engine.js";
import { Lcd } from "../package/lcd.js";
import { toNs } from "../package/values.js";
import { find, make, onClick } from "./dom.js";
import type { Moment } from "./messages.js";

/** "live" lets the clock run on, so that a cursor blinks; "fading" keeps dots that are turning. */
export type Pose = "live" | "still" | "fading";

const SAVED_SCALE = 8;
const DOWNLOAD_MS = 10_000;

export class Display {
  readonly #element = find("lcd", HTMLElement) as LcdElement;
  readonly #form = find("look", HTMLFormElement);
  readonly #controls = [...this.#form.querySelectorAll<HTMLInputElement>("[name]")];

  #shown: { readonly moment: Moment; readonly pose: Pose } | undefined;
  #madeAs = "";

  constructor(readonly engine: Engine) {
    this.#form.addEventListener("input", () => {
      this.#refresh();
    });
    onClick("save", () => {
      this.#save();
    });
  }

  /** The glass's settings that are not at their defaults. */
  get look(): Map<string, string> {
    const changed = this.#controls.filter(
      (control) => control.value !== (control.getAttribute("value") ?? ""),
    );
    return new Map(changed.map(({ name, value }) => [name, value]));
  }

  set look(look: ReadonlyMap<string, string>) {
    this.#form.reset();
    for (const control of this.#controls) {
      const fallback = control.value;
      control.value = look.get(control.name) ?? fallback;
      control.value ||= fallback;
    }
    this.#refresh();
  }

  get glass(): string {
    return [...this.look].map(([key, value]) => `${key}=${value}`).join(" ");
  }

  get lcd(): Lcd | null {
    return this.#element.lcd;
  }

  show(moment: Moment, pose: Pose): void {
    const lcd = this.#lcdFor(moment);
    lcd.loadSnapshot(moment.snapshot);
    if (pose !== "fading") this.engine.c.dg_glass_settle(lcd.handle.glass, toNs(moment.timeNs));

    this.#element.paused = pose !== "live";
    this.#element.timeNs = moment.timeNs;
    this.#shown = { moment, pose };
  }

  /** A module that has had no traffic. */
  showUnused(module: string, settings: string): void {
    const lcd = Lcd.create(this.engine, module, settings);
    this.show({ module, settings, snapshot: lcd.saveSnapshot(), timeNs: 0 }, "still");
    lcd.free();
  }

  #lcdFor({ module, settings }: Moment): Lcd {
    const madeAs = [module, settings, this.glass].join("\n");
    const old = this.lcd;
    if (old !== null && madeAs === this.#madeAs) return old;

    const lcd = Lcd.create(this.engine, module, settings);
    lcd.setGlass(this.glass);
    this.#element.lcd = lcd;
    this.#madeAs = madeAs;
    old?.free();

    const { name, controller } = lcd.module;
    find("caption", HTMLElement).textContent = `${name} · ${controller}`;
    return lcd;
  }

  #refresh(): void {
    for (const output of this.#form.querySelectorAll("output"))
      output.value = find(output.htmlFor.value, HTMLInputElement).value;

    if (this.#shown === undefined) return;
    const { moment, pose } = this.#shown;
    this.show(moment, pose === "fading" ? "still" : pose);
  }

  #save(): void {
    const { lcd } = this;
    if (lcd === null) return;

    const timeNs = this.#element.timeNs;
    const { data, width, height } = lcd.picture({ style: "glass", scale: SAVED_SCALE, timeNs });
    const canvas = Object.assign(make("canvas"), { width, height });
    canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);

    const download = `dotglass-${lcd.module.name.replaceAll(/\W+/g, "-")}.png`;
    canvas.toBlob((png) => {
      if (png === null) return;
      const href = URL.createObjectURL(png);
      Object.assign(make("a"), { href, download }).click();
      setTimeout(() => {
        URL.revokeObjectURL(href);
      }, DOWNLOAD_MS);
    });
  }
}
