// Puts the page together.
import { coreEngine, listModules } from "../package/create.js";
import { defineElement } from "../package/element.js";
import { messageOf } from "../package/error.js";
import { Display } from "./display.js";
import { find, make, onClick } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { acceptFiles, isAsset } from "./files.js";
import { readLink, writeLink } from "./link.js";
import { Session } from "./session.js";
import { FIRST_MODULE, Source } from "./source.js";

const NOTICE_MS = 4000;

function offerExamples(source: Source): void {
  const menu = find("examples", HTMLSelectElement);
  for (const [label, examples] of Object.entries(EXAMPLES)) {
    const options = Object.keys(examples).map((name) => new Option(name));
    menu.append(Object.assign(make("optgroup", "", ...options), { label }));
  }

  // Once the source is no longer that example, it can be chosen again.
  for (const type of ["input", "click"])
    find("source", HTMLElement).addEventListener(type, () => (menu.value = ""));

  menu.addEventListener("change", () => {
    for (const examples of Object.values(EXAMPLES)) {
      const example = examples[menu.value];
      if (example !== undefined) void source.openExample(example);
    }
  });
}

function tell(text: string): void {
  const notice = make("div", "work", text);
  find("work", HTMLElement).append(notice);
  setTimeout(() => {
    notice.remove();
  }, NOTICE_MS);
}

async function copyLink(linked: boolean): Promise<string> {
  if (!linked) return "This script is too long for a link.";
  try {
    await navigator.clipboard.writeText(location.href);
    return "Copied. The link holds the script itself.";
  } catch {
    return "The address bar now has the link: copy it from there.";
  }
}

/** The address follows the script, so that a reload loses nothing. Returns false if it cannot. */
function keepLink({ source, display }: Session): boolean {
  return writeLink(
    source.isScript ? { script: source.editor.text, look: display.look } : undefined,
  );
}

function followLink({ source, display }: Session): void {
  const linked = readLink();
  display.look = linked?.look ?? new Map();

  if (linked !== undefined) void source.openExample(linked.script);
  else source.openStarter(FIRST_MODULE);
}

async function start(): Promise<void> {
  const engine = await coreEngine();
  defineElement();

  const source = new Source(engine, await listModules());
  const session = new Session(source, new Display(engine));
  offerExamples(source);
  acceptFiles((files) => {
    find("examples", HTMLSelectElement).value = "";
    for (const { name } of files.filter(isAsset)) tell(`${name} is kept for a script to name.`);
    source.openFiles(files).catch((error: unknown) => {
      tell(messageOf(error));
    });
  });

  followLink(session);
  void session.play();
  addEventListener("hashchange", followLink.bind(null, session));

  source.onChange = () => {
    keepLink(session);
    void session.play();
  };
  find("look", HTMLFormElement).addEventListener("change", keepLink.bind(null, session));
  onClick("share", () => void copyLink(keepLink(session)).then(tell));
}

start().catch((error: unknown) => {
  find("verdict-title", HTMLElement).textContent =
    `This browser cannot run dotglass: ${messageOf(error)}`;
});
