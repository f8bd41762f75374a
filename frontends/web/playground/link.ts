// The script and the look, in the part of the address that is never sent to a server.

export interface Linked {
  readonly script: string;
  readonly look: ReadonlyMap<string, string>;
}

const SCRIPT_KEY = "script";

/** Longer ones are cut short by some browsers, and by most places where they get pasted. */
const MAX_LENGTH = 60_000;

export function readLink(): Linked | undefined {
  const pairs = new URLSearchParams(location.hash.slice(1));
  const script = pairs.get(SCRIPT_KEY);
  return script !== null ? { script, look: new Map(pairs) } : undefined;
}

/** Returns false, and leaves no link, if there is no script or it is too long. */
export function writeLink(linked?: Linked): boolean {
  const pairs = linked ? [...linked.look, [SCRIPT_KEY, linked.script]] : [];
  const hash = new URLSearchParams(pairs).toString();
  const fits = hash !== "" && hash.length <= MAX_LENGTH;

  const url = new URL(location.href);
  url.hash = fits ? hash : "";
  if (url.href !== location.href) history.replaceState(null, "", url);
  return fits;
}
