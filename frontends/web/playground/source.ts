// What is to be played: the editor's script, or a file with its wiring.
import type { Engine } from "../package/engine.js";
import { Lcd } from "../package/lcd.js";
import { choose, find, onClick } from "./dom.js";
import { Editor, SCRIPT_NAME } from "./editor.js";
import { PICTURES, starter } from "./examples.js";
import { isAsset, kindByContent, kindByName, textOf } from "./files.js";
import type { Job } from "./messages.js";
import type { Remedy } from "./verdict.js";
import { Wiring } from "./wiring.js";

export const FIRST_MODULE = "16x2";

interface OpenFile {
  readonly kind: "capture" | "firmware";
  readonly input: File;
}

const TYPING_PAUSE_MS = 120;
const MODULE_LINE = /^[ \t]*module\b[^#\n]*?(?=[ \t]*(#|$))/im;

export class Source {
  onChange: (() => void) | undefined;

  readonly editor = new Editor();
  readonly wiring = new Wiring();

  readonly #card = find("source", HTMLElement);
  readonly #title = find("source-title", HTMLElement);
  readonly #modules = find("module", HTMLSelectElement);
  readonly #assets: Record<string, Blob | Uint8Array> = { ...PICTURES };

  #file: OpenFile | undefined;
  /** The user's own choice, for the open file or the next one. */
  #module = "";
  /** The script, while it is one that the page wrote. */
  #starter = "";
  #serial = 0;
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly engine: Engine,
    modules: readonly string[],
  ) {
    this.#modules.append(...modules.map((name) => new Option(name)));
    this.#modules.addEventListener("change", this.#changeModule.bind(this));
    onClick("close", this.#show.bind(this, undefined));

    this.wiring.onChange = () => this.onChange?.();
    this.editor.onEdit = () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.onChange?.(), TYPING_PAUSE_MS);
    };
  }

  get isScript(): boolean {
    return this.#file === undefined;
  }

  job(): Job {
    const common = { serial: ++this.#serial, files: this.#assets };
    if (this.#file === undefined) {
      const open = { module: "", settings: "", map: "", runNs: 0 };
      return { ...common, ...open, kind: "script", name: SCRIPT_NAME, input: this.editor.text };
    }

    const name = this.#file.input.name;
    return { ...common, ...this.#file, ...this.wiring.choices, name, module: this.#module };
  }

  showModule(name: string): void {
    choose(this.#modules, name);
  }

  apply(remedy: Remedy): void {
    this.#module = remedy.module ?? this.#module;
    this.wiring.apply(remedy);
    this.onChange?.();
  }

  openStarter(module: string): void {
    const lcd = Lcd.create(this.engine, module, "");
    this.#starter = starter(lcd.module);
    lcd.free();

    this.editor.text = this.#starter;
    this.#show(undefined);
  }

  /** It names its own module. */
  async openExample(example: string | File): Promise<void> {
    this.#module = "";
    if (typeof example === "string") this.#openScript(example);
    else await this.openFiles([example]);
  }

  /** Pictures and fonts are kept for scripts. Of the other files, the first is played. */
  async openFiles(files: readonly File[]): Promise<void> {
    for (const file of files.filter(isAsset)) this.#assets[file.name] = file;

    const input = files.find((file) => !isAsset(file));
    const kind = input && (kindByName(input) ?? (await kindByContent(input)));
    if (input === undefined) {
      this.onChange?.();
    } else if (kind === "capture" || kind === "firmware") {
      if (this.#file !== undefined && this.#file.input.name !== input.name) this.#module = "";
      this.wiring.reset(kind);
      this.#show({ kind, input });
    } else {
      this.#openScript(await textOf(input));
    }
  }

  #openScript(script: string): void {
    this.editor.text = script;
    this.#show(undefined);
  }

  #show(file: OpenFile | undefined): void {
    this.#file = file;
    this.#card.dataset.kind = file?.kind ?? "script";
    this.#title.textContent = file?.input.name ?? "Script";
    this.onChange?.();
  }

  #changeModule(): void {
    const module = (this.#module = this.#modules.value);
    const script = this.editor.text;
    const line = `module ${module}`;

    if (this.#file !== undefined) {
      this.wiring.forgetPins();
      this.onChange?.();
    } else if (script === this.#starter) {
      this.openStarter(module);
    } else {
      this.#openScript(
        MODULE_LINE.test(script) ? script.replace(MODULE_LINE, line) : `${line}\n${script}`,
      );
    }
  }
}
