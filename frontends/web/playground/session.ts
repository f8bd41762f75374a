// Plays the source whenever it changes, and hands the result to each part of the page.
import { Bench, type Outcome } from "./bench.js";
import { Corners } from "./corners.js";
import type { Display } from "./display.js";
import { button, find, make, onClick } from "./dom.js";
import { sentence } from "./format.js";
import type { Examination, Job, News } from "./messages.js";
import { FIRST_MODULE, type Source } from "./source.js";
import { Timeline } from "./timeline.js";
import { Verdict } from "./verdict.js";

export class Session {
  readonly #bench = new Bench();
  readonly #uart = find("uart", HTMLElement);
  readonly #stop = onClick("stop", this.#bench.finish.bind(this.#bench));

  readonly #timeline: Timeline;
  readonly #corners: Corners;
  readonly #verdict: Verdict;

  constructor(
    readonly source: Source,
    readonly display: Display,
  ) {
    this.#timeline = new Timeline(display);
    this.#corners = new Corners(display.engine);
    this.#verdict = new Verdict({
      showMoment: this.#timeline.showFault.bind(this.#timeline),
      showLine: source.editor.goTo.bind(source.editor),
      tryRemedy: source.apply.bind(source),
    });
    onClick("rerun", () => void this.play());
  }

  async play(): Promise<void> {
    const job = this.source.job();
    const label = `${job.kind === "firmware" ? "Running" : "Reading"} ${job.name}`;
    this.#begin(job, label);

    // Advice takes more runs, so the rest is shown ahead of it.
    let shown = false as boolean;
    const outcome = await this.#bench.ask("examine", { job }, label, (news) => {
      shown ||= news.type === "unadvised";
      this.#take(job, news);
    });
    if (outcome.type === "replaced") return;

    if (!shown) this.#end(job, outcome);
    else if (outcome.type === "answer") this.#verdict.show(outcome.answer, true);
    this.#stop.hidden = true;
    document.body.ariaBusy = "false";
  }

  #begin(job: Job, label: string): void {
    document.body.ariaBusy = "true";
    this.#timeline.release();
    this.#corners.offer();
    this.#uart.textContent = "";
    this.#stop.hidden = job.kind !== "firmware";

    // A script's old result stays until the new one comes, so that typing does not flicker.
    if (job.kind === "script") return;
    this.source.showModule(job.module || FIRST_MODULE);
    this.#timeline.show(null);
    this.#verdict.say("idle", `${label}…`);
  }

  #take(job: Job, news: News): void {
    if (news.type === "live") {
      this.display.show(news.moment, "still");
      if (this.#uart.textContent !== news.uart) this.#uart.textContent = news.uart;
    } else if (news.type === "unadvised") {
      this.#show(job, news.examination);
      this.#bench.say("Looking for a remedy");
    }
  }

  #end(job: Job, outcome: Outcome<Examination>): void {
    if (outcome.type === "answer") {
      this.#show(job, outcome.answer);
      return;
    }

    const again = make(
      "p",
      "row",
      button("Start again", () => void this.play()),
    );
    this.#timeline.show(null);
    if (outcome.type === "failure")
      this.#verdict.say(
        "error",
        "That did not work",
        make("p", "report", sentence(outcome.message)),
        again,
      );
    else this.#verdict.say("idle", "Cancelled", again);
  }

  #show(job: Job, examination: Examination): void {
    const { run, errors, failures, channels, map } = examination;
    const { display, source } = this;

    if (run !== null) display.show(run.end, "live");
    else if (job.kind !== "script" || display.lcd === null) this.#showUnused(job);
    source.showModule(display.lcd?.module.name ?? FIRST_MODULE);

    if (job.kind === "script") source.editor.mark([...errors, ...failures]);
    else if (run !== null || channels.length > 0)
      source.wiring.show(display.lcd?.pinNames ?? [], channels, map);

    this.#verdict.show(examination, job.kind !== "script");
    this.#timeline.show(run);
    this.#corners.offer(errors.length === 0 ? run?.replay : undefined);
  }

  /** The module whose pins the menus are to offer. Wrong settings are in the verdict already. */
  #showUnused({ module, settings }: Job): void {
    try {
      this.display.showUnused(module || FIRST_MODULE, settings);
    } catch {
      this.display.showUnused(module || FIRST_MODULE, "");
    }
  }
}
