// The worker: it does one task at a time, and is ended to cancel one.
import { messageOf } from "../../package/error.js";
import type { Answers, Request, Task } from "../messages.js";
import { corners, examine, stretch } from "./examine.js";
import { examineFirmware, finishFirmware } from "./firmware.js";
import { post } from "./post.js";
import { seek } from "./seek.js";

function answer(request: Request & { task: Task }): Promise<Answers[Task]> {
  const { job } = request;

  switch (request.task) {
    case "examine":
      return job.kind === "firmware" ? examineFirmware(job) : examine(job);
    case "seek":
      return seek(job, request.timeNs, request.glass);
    case "stretch":
      return stretch(job, request.focusNs);
    case "corners":
      return corners(job);
  }
}

async function serve(request: Request): Promise<void> {
  try {
    if (request.task === "finish") finishFirmware();
    else post({ type: "answer", answer: await answer(request) });
  } catch (error) {
    post({ type: "failure", message: messageOf(error) });
  }
}

addEventListener("message", (event: MessageEvent<Request>) => void serve(event.data));
