// The same traffic on every chip of the family, at its slowest, typical and fastest clock.
import type { Engine } from "../package/engine.js";
import { Bench } from "./bench.js";
import { find, make, onClick } from "./dom.js";
import { duration, sentence } from "./format.js";
import type { Answers, Corner, Job, Margin, Restart } from "./messages.js";

const HEADINGS = ["Chip", "Slowest", "Typical", "Fastest"];

function kilohertz(clockHz: number): string {
  return `${clockHz / 1000} kHz`;
}

function cell({ clockHz, lost, warnings }: Corner): Node {
  const [tone, text] =
    lost > 0
      ? ["error", `loses ${lost}`]
      : warnings > 0
        ? ["warning", "out of spec"]
        : ["good", "ok"];
  return make("td", "", make("b", tone, text), " ", make("small", "", kilohertz(clockHz)));
}

function table(corners: readonly Corner[]): Node {
  const rows = new Map<string, HTMLElement>();
  for (const corner of corners) {
    const name = corner.controller + (corner.onPaper ? ", at its datasheet's pace" : "");
    const row = rows.get(name) ?? make("tr", "", make("th", "", name));
    rows.set(name, row);
    row.append(cell(corner));
  }

  const head = make("tr", "", ...HEADINGS.map((heading) => make("th", "", heading)));
  return make("table", "", make("thead", "", head), make("tbody", "", ...rows.values()));
}

function summary(corners: readonly Corner[]): Node {
  const real = corners.filter(({ onPaper }) => !onPaper);
  const losing = real.filter(({ lost }) => lost > 0).length;

  return losing > 0
    ? make("p", "error", `Data is lost at ${losing} of ${real.length} corners.`)
    : make("p", "good", `No data is lost at any of ${real.length} corners.`);
}

function restartItem({ state, recovers }: Restart): Node {
  const outcome = recovers ? make("b", "good", "recovers") : make("b", "error", "fails");
  return make("li", "", `After a reset of the host alone (${state}), the screen `, outcome);
}

function marginItem(engine: Engine, margin: Margin): Node {
  const { wait, subject, measuredNs, requiredNs, clockHz, controller } = margin;
  const isMaximum = !wait && measuredNs >= requiredNs;
  const tone = wait && measuredNs >= requiredNs ? "good" : "error";

  return make(
    "li",
    "",
    `${wait ? "The wait after " : ""}${subject} is `,
    make("b", tone, duration(engine, measuredNs)),
    `; a ${kilohertz(clockHz)} ${controller} needs ${isMaximum ? "at most " : ""}`,
    duration(engine, requiredNs),
  );
}

export class Corners {
  readonly #bench = new Bench();
  readonly #result = find("corners-result", HTMLElement);
  readonly #button = onClick("corners-run", () => void this.#run());
  #job: Job | undefined;

  constructor(readonly engine: Engine) {}

  offer(job?: Job): void {
    this.#bench.drop();
    this.#job = job;
    this.#button.disabled = job === undefined;
    this.#result.replaceChildren();
  }

  async #run(): Promise<void> {
    if (this.#job === undefined) return;

    const outcome = await this.#bench.ask("corners", { job: this.#job }, "Trying each chip");
    if (outcome.type === "answer") this.#show(outcome.answer);
    if (outcome.type === "failure")
      this.#result.replaceChildren(make("p", "error", sentence(outcome.message)));
  }

  #show(records: Answers["corners"]): void {
    const corners = records.filter((record) => record.kind === "corner");
    const margins = records.filter((record) => record.kind === "margin");
    const restarts = records.filter((record) => record.kind === "restart");

    const items = [
      ...margins.map((each) => marginItem(this.engine, each)),
      ...restarts.map(restartItem),
    ];
    this.#result.replaceChildren(summary(corners), table(corners), make("ul", "", ...items));
  }
}
