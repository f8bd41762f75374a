// One instant, which the slider, the waveform, the trace and the glass all share.
import type { Display } from "./display.js";
import { find, onClick } from "./dom.js";
import { clamp, instant } from "./format.js";
import type { Fault, Line, Run, Stretch } from "./messages.js";
import { holds, Seeker } from "./seeker.js";
import { Trace } from "./trace.js";
import { Waveform } from "./waveform.js";

const NS_PER_MS = 1e6;

/** A shorter run is played in slow motion. */
const MIN_PLAY_MS = 1500;

/** On each side of a chosen line, the waveform shows its length, but at least this. */
const MIN_MARGIN_NS = 50_000;

export class Timeline {
  readonly #card = find("bus", HTMLElement);
  readonly #slider = find("time", HTMLInputElement);
  readonly #clock = find("clock", HTMLOutputElement);
  readonly #playButton = onClick("play", this.#togglePlay.bind(this));

  readonly #waveform = new Waveform(this.#scrub.bind(this));
  readonly #trace = new Trace({ choose: this.#choose.bind(this), turnTo: this.#scrub.bind(this) });
  readonly #seeker = new Seeker({
    showMoment: (moment, fading) => {
      const atEnd = moment.timeNs >= this.#lastNs && this.#playing === undefined;
      this.display.show(moment, atEnd ? "live" : fading ? "fading" : "still");
    },
    showStretch: (stretch) => {
      this.#showStretch(stretch);
      this.#trace.follow(this.#timeNs, this.#atReport);
    },
    giveUp: this.#pause.bind(this),
  });

  #stretch: Stretch | undefined;
  #lastNs = 0;
  #timeNs = 0;
  #atReport = false;
  #playing: number | undefined;

  constructor(readonly display: Display) {
    this.#slider.addEventListener("input", () => {
      this.#scrub(
        Math.round((this.#slider.valueAsNumber / Number(this.#slider.max)) * this.#lastNs),
      );
    });
  }

  /** Lets go of the glass. */
  release(): void {
    this.#pause();
    this.#seeker.reset();
  }

  /** The glass must be showing the run's end already. */
  show(run: Run | null): void {
    this.#card.hidden = run === null;
    if (run === null) return;

    this.#seeker.reset(run.replay);
    this.#lastNs = run.end.timeNs;
    this.#waveform.unmark();
    this.#showStretch(run.stretch);
    this.#point(this.#lastNs);
    this.#waveform.fit();
  }

  showFault(fault: Fault): void {
    this.#pause();
    this.#goToFault(fault);
    this.#trace.follow(fault.timeNs, true);
    this.#card.scrollIntoView({ block: "nearest" });
  }

  #goToFault(fault: Fault): void {
    if (this.display.lcd !== null) this.#waveform.mark(fault, this.display.lcd);
    this.#goTo(fault.timeNs);
    this.#atReport = true;
  }

  #choose({ timeNs, endNs, severity }: Line): void {
    const fault = this.#stretch?.faults.items.find(
      (each) => each.timeNs === timeNs && each.severity === severity,
    );
    const marginNs = Math.max(endNs - timeNs, MIN_MARGIN_NS);

    this.#pause();
    this.#waveform.unmark();
    this.#waveform.frame(timeNs - marginNs, endNs + marginNs);
    if (fault !== undefined) this.#goToFault(fault);
    else this.#goTo(endNs);
  }

  #scrub(timeNs: number): void {
    this.#pause();
    this.#waveform.unmark();
    this.#goTo(timeNs);
    this.#trace.follow(timeNs);
  }

  #goTo(timeNs: number, glass: string | null = null): void {
    this.#point(clamp(timeNs, 0, this.#lastNs));
    this.#atReport = false;

    const isHeld = this.#stretch !== undefined && holds(this.#stretch, this.#timeNs);
    const withStretch = !isHeld && this.#playing === undefined;
    this.#seeker.want({ timeNs: this.#timeNs, glass, withStretch });
  }

  #point(timeNs: number): void {
    const fraction = this.#lastNs > 0 ? timeNs / this.#lastNs : 1;
    this.#timeNs = timeNs;
    this.#slider.valueAsNumber = Math.round(fraction * Number(this.#slider.max));
    this.#slider.ariaValueText = this.#clock.value = instant(timeNs);
    this.#waveform.point(timeNs);
  }

  #showStretch(stretch: Stretch): void {
    this.#stretch = stretch;
    this.#trace.show(stretch.lines);
    if (this.display.lcd !== null) this.#waveform.show(stretch, this.display.lcd, this.#lastNs);
  }

  #togglePlay(): void {
    if (this.#playing !== undefined) this.#scrub(this.#timeNs);
    else this.#play();
  }

  #play(): void {
    const fromNs = this.#timeNs < this.#lastNs ? this.#timeNs : 0;
    const nsPerMs = Math.min(NS_PER_MS, this.#lastNs / MIN_PLAY_MS);
    const startMs = performance.now();

    const step = (): void => {
      const timeNs = Math.round(fromNs + (performance.now() - startMs) * nsPerMs);
      if (timeNs >= this.#lastNs) {
        this.#scrub(this.#lastNs);
        return;
      }

      this.#playing = requestAnimationFrame(step);
      this.#goTo(timeNs, nsPerMs === NS_PER_MS ? this.display.glass : null);
      this.#trace.follow(timeNs);
    };
    this.#waveform.unmark();
    this.#playButton.textContent = "Pause";
    step();
  }

  #pause(): void {
    if (this.#playing !== undefined) cancelAnimationFrame(this.#playing);
    this.#playing = undefined;
    this.#playButton.textContent = "Play";
  }
}
