// Fetches the glass and the bus at the instant that the page points to. While a worker looks for
// one instant, only the latest of the next is remembered.
import { Bench } from "./bench.js";
import type { Job, Moment, Requests, Span, Stretch } from "./messages.js";

export interface Sights {
  showMoment(moment: Moment, fading: boolean): void;
  showStretch(stretch: Stretch): void;
  giveUp(): void;
}

interface Wish extends Omit<Requests["seek"], "job"> {
  readonly withStretch: boolean;
}

export function holds({ lines, levels }: Stretch, timeNs: number): boolean {
  const within = ({ fromNs, toNs }: Span): boolean =>
    (fromNs === 0 || timeNs > fromNs) && timeNs < toNs;
  return within(lines) && within(levels);
}

export class Seeker {
  readonly #bench = new Bench();
  #job: Job | undefined;
  #wish: Wish | undefined;
  #busy = false;

  constructor(readonly sights: Sights) {}

  /** Drops what it was looking for. */
  reset(job?: Job): void {
    this.#job = job;
    this.#wish = undefined;
    this.#bench.drop();
  }

  want(wish: Wish): void {
    this.#wish = wish;
    if (!this.#busy) void this.#serve();
  }

  async #serve(): Promise<void> {
    this.#busy = true;
    for (let wish; this.#job !== undefined && (wish = this.#wish) !== undefined;) {
      this.#wish = undefined;
      const ending = await this.#fetch(this.#job, wish);
      if (ending !== "cancelled" && ending !== "failure") continue;

      this.#wish = undefined;
      this.sights.giveUp();
    }
    this.#busy = false;
  }

  async #fetch(job: Job, { timeNs, glass, withStretch }: Wish): Promise<string> {
    const moment = await this.#bench.ask("seek", { job, timeNs, glass }, "Finding that moment");
    if (moment.type !== "answer") return moment.type;
    this.sights.showMoment(moment.answer, glass !== null);
    if (!withStretch || this.#wish !== undefined) return moment.type;

    const stretch = await this.#bench.ask("stretch", { job, focusNs: timeNs }, "Reading the bus");
    if (stretch.type === "answer") this.sights.showStretch(stretch.answer);
    return stretch.type;
  }
}
