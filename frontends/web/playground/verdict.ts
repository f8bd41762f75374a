// What went wrong, first in plain words.
import { CAUSES, DISPLAY_OFF } from "./causes.js";
import { button, find, make } from "./dom.js";
import { locate } from "./editor.js";
import { instant, sentence } from "./format.js";
import type { Examination, Finding, Severity } from "./messages.js";

export interface Remedy {
  readonly module?: string;
  readonly settings?: string;
  readonly map?: string;
}

export interface VerdictActions {
  showMoment(finding: Finding): void;
  showLine(line: number): void;
  tryRemedy(remedy: Remedy): void;
}

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

/** The library words its advice for the command line. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/choose another with -m/, "choose another from the Module menu"],
  [/\n *edit and add: .*/s, ". Choose the module, and each pin's channel, from the menus."],
  [/give one with --sample-rate/, "export it again with its times"],
  [/^wiring ((guessed|found) from the \w+): .*/, "the wiring was $1"],
  [/; `init` starts it/, ""],
  [/^script\.lcd: the file/, "the script"],
  [/--assume-init /, "assume-init="],
  [/--(set|map) /g, ""],
];

function reword(text: string): string {
  return REWORDINGS.reduce((result, [from, to]) => result.replace(from, to), text);
}

/** Not the wiring that a note merely tells. */
function remedyIn(text: string): Remedy | undefined {
  const [, map] = /(?:works with|which) --map '?((?<=')[^']+|\S+)/.exec(text) ?? [];
  const [, settings] = /--set ([\w-]+=(?!NN)[\w.%-]+)/.exec(text) ?? [];
  const [, width] = /--assume-init ([\w-]+)/.exec(text) ?? [];
  const [, module] = /; an? ([^;]+) would show all/.exec(text) ?? [];

  if (module !== undefined) return { module };
  if (map !== undefined) return { map };
  if (settings !== undefined) return { settings };
  return width !== undefined ? { settings: `assume-init=${width}` } : undefined;
}

function foremost(findings: readonly Finding[]): Finding | undefined {
  const bySeverity = SEVERITIES.map((level) => findings.find(({ severity }) => severity === level));
  return findings.find(({ cause }) => cause) ?? bySeverity.find((each) => each !== undefined);
}

function troubleOf({ run, errors, channels }: Examination, isFile: boolean): string {
  if (errors.length === 0) return "A check has failed";
  if (!isFile) return "The script has a mistake";
  return run === null && channels.length > 0
    ? "Which wire is which?"
    : "The file could not be played";
}

function times(count: number): string {
  return count > 1 ? ` (${count} times)` : "";
}

export class Verdict {
  readonly #card = find("verdict", HTMLElement);
  readonly #title = find("verdict-title", HTMLElement);
  readonly #body = find("verdict-body", HTMLElement);

  /** Remedies are for a file: a script is mended in the editor. */
  #remediable = false;

  constructor(readonly actions: VerdictActions) {}

  say(tone: Severity | "good" | "idle", title: string, ...body: Node[]): void {
    this.#card.dataset.tone = tone;
    if (this.#title.textContent !== title) this.#title.textContent = title;

    // The keyboard's place must outlast the button that it was on.
    if (this.#body.contains(document.activeElement)) this.#title.focus({ preventScroll: true });
    this.#body.replaceChildren(...body);
  }

  show(examination: Examination, remediable: boolean): void {
    const { run, errors, failures, notes } = examination;
    const findings = run?.findings ?? [];
    const problems = [...errors, ...failures].map((error) => this.#error(error));
    const first = problems.length === 0 ? foremost(findings) : undefined;
    this.#remediable = remediable;

    const rest = [
      ...this.#findingList(findings.filter((each) => each !== first)),
      ...this.#noteList(notes),
    ];
    if (problems.length > 0) {
      this.say("error", troubleOf(examination, remediable), ...problems, ...rest);
    } else if (first !== undefined) {
      this.say(first.severity, CAUSES[first.id]?.title ?? first.id, ...this.#cause(first), ...rest);
    } else if (notes.some((note) => note.includes("ends with the display off"))) {
      this.say("note", DISPLAY_OFF.title, make("p", "", DISPLAY_OFF.advice), ...rest);
    } else {
      this.say("good", "The chip took everything that was sent", ...rest);
    }
  }

  #error(error: string): Node {
    const place = locate(error);
    if (place === undefined) return make("p", "report", reword(error));

    const link = button(`Line ${place.line}`, this.actions.showLine.bind(null, place.line), "link");
    return make("p", "report", link, `: ${place.cause}`);
  }

  #cause(finding: Finding): Node[] {
    const { id, message, count, timeNs } = finding;
    const show = button(
      `Show it, at ${instant(timeNs)}`,
      this.actions.showMoment.bind(null, finding),
    );

    return [
      make("p", "", CAUSES[id]?.advice ?? ""),
      make("p", "report", make("b", "", id), `  ${reword(message)}${times(count)}`),
      make("p", "row", show, ...this.#remedy(message)),
    ];
  }

  #findingList(findings: readonly Finding[]): Node[] {
    const item = (finding: Finding): Node => {
      const { id, message, count, severity } = finding;
      const link = button(id, this.actions.showMoment.bind(null, finding), `link ${severity}`);
      return make("li", "", link, ` ${reword(message)}${times(count)}`);
    };
    const own = findings.filter(({ follows }) => !follows).map(item);
    const effects = findings.filter(({ follows }) => follows).map(item);

    const summary = make("summary", "", `What may follow from it (${effects.length})`);
    return [
      ...(own.length > 0 ? [make("ul", "", ...own)] : []),
      ...(effects.length > 0 ? [make("details", "", summary, make("ul", "", ...effects))] : []),
    ];
  }

  #noteList(notes: readonly string[]): Node[] {
    const items = notes.map((note) =>
      make("li", "", `${sentence(reword(note))} `, ...this.#remedy(note)),
    );
    return items.length > 0 ? [make("ul", "notes", ...items)] : [];
  }

  #remedy(text: string): Node[] {
    const remedy = this.#remediable ? remedyIn(text) : undefined;
    return remedy ? [button("Try it", this.actions.tryRemedy.bind(null, remedy), "small")] : [];
  }
}
