// The decoded bus, a line for each instruction or report.
import { find, make, onClick } from "./dom.js";
import { clamp, instant } from "./format.js";
import type { Excerpt, Line } from "./messages.js";

const PAGE_LINES = 10;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE_LINES,
  PageDown: PAGE_LINES,
  Home: -Infinity,
  End: Infinity,
};

export interface TraceActions {
  choose(line: Line): void;
  /** Asks for the lines around that time. */
  turnTo(timeNs: number): void;
}

function row(line: Line, index: number): HTMLElement {
  const element = make(
    "li",
    line.severity ?? "",
    make("time", "", instant(line.timeNs)),
    make("span", "", line.text),
  );
  return Object.assign(element, { id: `line-${index}`, role: "option" });
}

export class Trace {
  readonly #list = find("trace", HTMLElement);
  readonly #earlier: HTMLElement;
  readonly #later: HTMLElement;

  #lines: Excerpt<Line> = { items: [], fromNs: 0, toNs: Infinity };
  #index = -1;

  constructor(readonly actions: TraceActions) {
    this.#earlier = onClick("earlier", () => {
      actions.turnTo(this.#lines.fromNs);
    });
    this.#later = onClick("later", () => {
      actions.turnTo(this.#lines.toNs);
    });

    this.#list.addEventListener("click", ({ target }) => {
      const clicked = target instanceof Element ? target.closest("li") : null;
      if (clicked !== null) this.#choose([...this.#list.children].indexOf(clicked));
    });
    this.#list.addEventListener("keydown", (event) => {
      const step = KEY_STEPS[event.key];
      if (step === undefined) return;
      event.preventDefault();
      this.#choose(clamp(this.#index + step, 0, this.#lines.items.length - 1));
    });
  }

  show(lines: Excerpt<Line>): void {
    this.#lines = lines;
    this.#select(-1);
    this.#list.replaceChildren(...lines.items.map(row));
    this.#earlier.hidden = lines.fromNs === 0;
    this.#later.hidden = lines.toNs === Infinity;
  }

  /** Selects the last line that has begun by then; with `report`, that of a report if there is one. */
  follow(timeNs: number, report = false): void {
    const { items } = this.#lines;
    const begun = items
      .map((line, index) => ({ ...line, index }))
      .filter((line) => line.timeNs <= timeNs);
    const reports = begun.filter((line) => report && line.severity !== null);

    this.#select((reports.at(-1) ?? begun.at(-1))?.index ?? -1);
  }

  #choose(index: number): void {
    const line = this.#lines.items[index];
    if (line === undefined) return;

    this.#select(index);
    this.actions.choose(line);
  }

  #select(index: number): void {
    const list = this.#list;
    list.children[this.#index]?.removeAttribute("aria-selected");
    list.removeAttribute("aria-activedescendant");
    this.#index = index;

    const chosen = list.children[index];
    if (!(chosen instanceof HTMLElement)) return;
    chosen.ariaSelected = "true";
    list.setAttribute("aria-activedescendant", chosen.id);

    // Not scrollIntoView(), which would move the page too.
    const { offsetTop, offsetHeight } = chosen;
    list.scrollTop = clamp(list.scrollTop, offsetTop + offsetHeight - list.clientHeight, offsetTop);
  }
}
