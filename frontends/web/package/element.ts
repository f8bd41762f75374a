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

/** A function, because Node has no HTMLElement to extend. */
function elementClass(): CustomElementConstructor {
  return class extends HTMLElement implements LcdElement {
    static readonly observedAttributes = ["module", "settings", "glass", "paused"];

    readonly #view = new View(this);
    #ready: Promise<Lcd> | undefined;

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
      // A module that was assigned before this class was defined hides the setter.
      const early = Object.getOwnPropertyDescriptor(this, "lcd");
      if (early !== undefined && Reflect.deleteProperty(this, "lcd")) this.lcd = early.value as Lcd;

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
      const ready = createLcd(
        this.getAttribute("module") ?? "16x2",
        this.getAttribute("settings") ?? "",
      );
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
        lcd.setGlass(this.getAttribute("glass") ?? "");
      } catch (error) {
        problem = messageOf(error);
      }

      this.#view.show(lcd, problem);
      this.#view.painter?.pause(this.hasAttribute("paused"));
    }
  };
}

/** @internal */
export function defineElement(): void {
  if (customElements.get(TAG) === undefined) customElements.define(TAG, elementClass());
}
