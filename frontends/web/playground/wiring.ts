// The menus that say how a capture or firmware is wired.
import { choose, find, make } from "./dom.js";
import type { Job } from "./messages.js";
import { formatMap, KEYPAD_MAP, parseMap, type PinMap, TUTORIAL_MAP } from "./pinmap.js";
import type { Remedy } from "./verdict.js";

const GUESS = "Guess";
const BY_HAND = "By hand";
const NS_PER_S = 1e9;

const PRESETS: Record<"capture" | "firmware", Record<string, Remedy>> = {
  capture: {
    [GUESS]: {},
    Parallel: { settings: "interface=parallel" },
    I2C: { settings: "interface=i2c" },
    Serial: { settings: "interface=serial" },
  },
  firmware: {
    [GUESS]: {},
    "Arduino tutorial": { map: TUTORIAL_MAP },
    "Keypad shield": { map: KEYPAD_MAP },
    "I2C backpack": { settings: "interface=i2c" },
  },
};

const TIES = { "": "–", low: "ground", high: "supply" };
const DATA_PIN = /^DB?\d$/;

function isChannel(value: string): boolean {
  return !Object.hasOwn(TIES, value);
}

export class Wiring {
  onChange: (() => void) | undefined;

  readonly #preset = find("preset", HTMLSelectElement);
  readonly #settings = find("settings", HTMLInputElement);
  readonly #runFor = find("run-for", HTMLSelectElement);
  readonly #pins = find("pins", HTMLElement);

  #presets: Record<string, Remedy> = {};
  /** Empty until the user has changed a pin. */
  #chosen: PinMap = new Map();
  #shown: PinMap = new Map();
  #layout = "";

  constructor() {
    this.#preset.addEventListener("change", this.forgetPins.bind(this));
    for (const control of [this.#preset, this.#settings, this.#runFor])
      control.addEventListener("change", () => this.onChange?.());
  }

  get choices(): Pick<Job, "settings" | "map" | "runNs"> {
    const preset = this.#presets[this.#preset.value];
    return {
      settings: `${preset?.settings ?? ""} ${this.#settings.value}`.trim(),
      map: formatMap(this.#chosen) || (preset?.map ?? ""),
      runNs: Number(this.#runFor.value) * NS_PER_S,
    };
  }

  /** For a new file. */
  reset(kind: keyof typeof PRESETS): void {
    this.#presets = PRESETS[kind];
    this.#preset.replaceChildren(...Object.keys(this.#presets).map((name) => new Option(name)));
    this.#settings.value = "";
    this.forgetPins();
    this.show([], [], "");
  }

  forgetPins(): void {
    [...this.#preset.options].find(({ value }) => value === BY_HAND)?.remove();
    this.#chosen = new Map();
  }

  apply({ settings, map }: Remedy): void {
    if (map !== undefined) this.#chosen = new Map([...this.#shown, ...parseMap(map)]);
    if (settings === undefined) return;

    const key = settings.slice(0, settings.indexOf("=") + 1);
    const others = this.#settings.value.split(/\s+/).filter((pair) => !pair.startsWith(key));
    this.#settings.value = [...others, settings].join(" ").trim();
  }

  /** The menus stay as they are where they can, so that one keeps the keyboard's focus. */
  show(pinNames: readonly string[], channels: readonly string[], map: string): void {
    const pins = channels.length > 0 ? pinNames : [];
    const layout = JSON.stringify([pins, channels]);
    if (layout !== this.#layout) {
      const control = pins.filter((pin) => !DATA_PIN.test(pin)).sort();
      const data = pins.filter((pin) => DATA_PIN.test(pin));
      this.#pins.replaceChildren(...[...control, ...data].map((pin) => this.#menu(pin, channels)));
      this.#layout = layout;
    }

    const ties = [...this.#chosen].filter(([, value]) => !isChannel(value));
    this.#shown = new Map([...parseMap(map), ...ties]);
    for (const menu of this.#pins.querySelectorAll("select"))
      choose(menu, this.#shown.get(menu.name) ?? "");
  }

  #menu(pin: string, channels: readonly string[]): Node {
    const ties = Object.entries(TIES).map(([value, label]) => new Option(label, value));
    const menu = make("select", "", ...ties, ...channels.map((name) => new Option(name, name)));
    menu.name = menu.ariaLabel = pin;
    menu.addEventListener("change", () => {
      this.#rewire(pin, menu.value);
    });
    return make("label", "field", make("span", "", pin), menu);
  }

  /** A channel that another pin has is swapped with it. */
  #rewire(pin: string, channel: string): void {
    const map = new Map(this.#shown);
    const [other] = [...map].find(([, value]) => isChannel(channel) && value === channel) ?? [];
    if (other !== undefined) map.set(other, map.get(pin) ?? "");
    map.set(pin, channel);

    this.#shown = this.#chosen = new Map([...map].filter(([, value]) => value !== ""));
    if (this.#presets[this.#preset.value]?.settings === undefined) choose(this.#preset, BY_HAND);
    this.onChange?.();
  }
}
