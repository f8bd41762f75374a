// A worker, with the bar that shows its progress and cancels it.
import workerText from "built/worker.js.txt";

import { button, find, make } from "./dom.js";
import type { Answers, News, Reply, Request, Requests, Task } from "./messages.js";

/** Quick work shows no bar. */
const PATIENCE_MS = 250;

const workerUrl = URL.createObjectURL(new Blob([workerText], { type: "text/javascript" }));

export type Outcome<Answer> =
  | { readonly type: "answer"; readonly answer: Answer }
  | { readonly type: "failure"; readonly message: string }
  /** By the user; or by later work, which is then to be shown in its place. */
  | { readonly type: "cancelled" | "replaced" };

interface Pending {
  readonly settle: (outcome: Outcome<never>) => void;
  readonly onNews: ((news: News) => void) | undefined;
  readonly timer: ReturnType<typeof setTimeout>;
}

export class Bench {
  #worker: Worker | undefined;
  #pending: Pending | undefined;

  readonly #label = make("span");
  readonly #bar = make("progress");
  readonly #row = make(
    "div",
    "work",
    this.#label,
    this.#bar,
    button("Cancel", () => {
      this.#abandon("cancelled");
    }),
  );

  /** It takes the place of any work that is under way. */
  ask<T extends Task>(
    task: T,
    request: Requests[T],
    label: string,
    onNews?: (news: News) => void,
  ): Promise<Outcome<Answers[T]>> {
    this.drop();
    this.say(label);

    return new Promise((settle) => {
      const timer = setTimeout(() => {
        find("work", HTMLElement).append(this.#row);
      }, PATIENCE_MS);
      this.#pending = { settle, onNews, timer };
      (this.#worker ??= this.#start()).postMessage({ task, ...request });
    });
  }

  /** Names the next stage of the work. */
  say(label: string): void {
    this.#label.textContent = this.#bar.ariaLabel = label;
    this.#bar.removeAttribute("value");
  }

  finish(): void {
    this.#worker?.postMessage({ task: "finish" } satisfies Request);
  }

  drop(): void {
    this.#abandon("replaced");
  }

  #start(): Worker {
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker === this.#worker) this.#take(data);
    };
    worker.onerror = ({ message }) => {
      if (worker === this.#worker) this.#take({ type: "failure", message });
    };
    return worker;
  }

  #take(reply: Reply): void {
    // What failed may have left the WebAssembly in any state.
    if (reply.type === "failure") this.#end();

    if (reply.type === "answer" || reply.type === "failure") this.#settle(reply as Outcome<never>);
    else if (reply.type === "progress") this.#bar.value = reply.fraction;
    else this.#pending?.onNews?.(reply);
  }

  #abandon(type: "cancelled" | "replaced"): void {
    if (this.#pending === undefined) return;
    this.#end();
    this.#settle({ type });
  }

  #end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #settle(outcome: Outcome<never>): void {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#row.remove();

    clearTimeout(pending?.timer);
    pending?.settle(outcome);
  }
}
