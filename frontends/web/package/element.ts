import { createLcd } from "./create.js";
import { messageOf } from "./error.js";
import type { Lcd } from "./lcd.js";
import type { Time } from "./types.js";
import { View } from "./view.js";

/**
 * `<dotglass-lcd module="20x4">` draws a module's glass. Its other attributes are `settings`, as
 * createLcd() takes them; `glass`, as setGlass() does; and `paused`, which stops its clock.
 */
export interface LcdElement extends HTMLElement {
  /** These four are the attributes. */
  module: string;
  settings: string;
  glass: string;
  paused: boolean;

  /** The module, once it is made. It rejects if `module` or `settings` is wrong. */
  readonly ready: Promise<Lcd>;

  /** The module that is shown, or null until it is made. Set it to show one of your own. */
  get lcd(): Lcd | null;
  set lcd(lcd: Lcd);

  /** The moment that is shown. It runs with the wall clock, and is never behind the bus. */
  get timeNs(): number;
  set timeNs(time: Time);
}

declare global {
  interface HTMLElementTagNameMap {
    "dotglass-lcd": LcdElement;
  }
}

const TAG = "dotglass-lcd";
const ATTRIBUTES = ["module", "settings", "glass", "paused"];

/** A function, because Node has no HTMLElement to extend. */
function elementClass(): CustomElementConstructor {
  return class extends HTMLElement implements LcdElement {
    static readonly observedAttributes = ATTRIBUTES;

    readonly #view = new View(this);
    #ready: Promise<Lcd> | undefined;

    get module(): string {
      return this.getAttribute("module") ?? "16x2";
    }

    set module(value: string) {
      this.setAttribute("module", value);
    }

    get settings(): string {
      return this.getAttribute("settings") ?? "";
    }

    set settings(value: string) {
      this.setAttribute("settings", value);
    }

    get glass(): string {
      return this.getAttribute("glass") ?? "";
    }

    set glass(value: string) {
      this.setAttribute("glass", value);
    }

    get paused(): boolean {
      return this.hasAttribute("paused");
    }

    set paused(value: boolean) {
      this.toggleAttribute("paused", value);
    }

    get ready(): Promise<Lcd> {
      return this.#ready ?? this.#make();
    }

    get lcd(): Lcd | null {
      return this.#view.painter?.lcd ?? null;
    }

    set lcd(lcd: Lcd) {
      this.#ready = Promise.resolve(lcd);
      this.#adopt(lcd);
    }

    get timeNs(): number {
      return Number(this.#view.painter?.timeNs ?? 0);
    }

    set timeNs(time: Time) {
      if (this.#view.painter !== undefined) this.#view.painter.timeNs = time;
    }

    connectedCallback(): void {
      // What was assigned before this class was defined hides its setter.
      for (const name of [...ATTRIBUTES, "lcd"].filter((each) => Object.hasOwn(this, each))) {
        const early: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, early);
      }

      void this.ready;
      this.#view.fit();
    }

    disconnectedCallback(): void {
      this.#view.fit();
    }

    attributeChangedCallback(name: string, before: string | null, after: string | null): void {
      if (before === after || this.#ready === undefined) return;

      if (name === "module" || name === "settings") void this.#make();
      else if (name === "paused") this.#view.painter?.pause(after !== null);
      else if (this.lcd !== null) this.#adopt(this.lcd);
    }

    #make(): Promise<Lcd> {
      const ready = createLcd(this.module, this.settings);
      this.#ready = ready;

      // A later attribute or assignment may have taken its place by then.
      ready.then(
        (lcd) => {
          if (this.#ready === ready) this.#adopt(lcd);
        },
        (error: unknown) => {
          if (this.#ready === ready) this.#view.show(null, messageOf(error));
        },
      );
      return ready;
    }

    #adopt(lcd: Lcd): void {
      let problem = "";
      try {
        lcd.setGlass(this.glass);
      } catch (error) {
        problem = messageOf(error);
      }

      this.#view.show(lcd, problem);
      this.#view.painter?.pause(this.paused);
    }
  };
}

/** @internal */
export function defineElement(): void {
  if (customElements.get(TAG) === undefined) customElements.define(TAG, elementClass());
}
