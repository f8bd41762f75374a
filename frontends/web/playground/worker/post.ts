import type { Reply } from "../messages.js";

const PROGRESS_PERIOD_MS = 100;

let toldAtMs = 0;

export function post(reply: Reply): void {
  postMessage(reply);
}

export function postProgress(fraction: number): void {
  if (performance.now() - toldAtMs < PROGRESS_PERIOD_MS) return;

  toldAtMs = performance.now();
  post({ type: "progress", fraction });
}
