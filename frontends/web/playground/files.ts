// Files that are dropped on the page, or chosen.
import { find, onClick } from "./dom.js";

export type FileKind = "script" | "firmware" | "capture";

/** A longer script is played like a capture, and not put in the editor. */
const MAX_EDITED_SIZE = 1 << 20;

const HEX_RECORD = /^\s*:[\dA-F]{10}/i;
const SNIFFED_SIZE = 64;

/** A picture or a font, for a script to name. */
export function isAsset({ name }: File): boolean {
  return /\.(png|font)$/i.test(name);
}

export function kindByName({ name, size }: File): FileKind | undefined {
  if (/\.(i?hex|elf|ino)$/i.test(name)) return "firmware";
  if (/\.lcd$/i.test(name) && size <= MAX_EDITED_SIZE) return "script";
  return /\.(sr|vcd|csv)$/i.test(name) ? "capture" : undefined;
}

/** The readers tell all that is not firmware apart by themselves. */
export async function kindByContent(file: File): Promise<FileKind> {
  return HEX_RECORD.test(await file.slice(0, SNIFFED_SIZE).text()) ? "firmware" : "capture";
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** In the encodings that the readers take. */
export async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function acceptDrops(take: (files: File[]) => void): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  const { classList } = document.body;

  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (relatedTarget === null) classList.remove("dropping");
  });

  // Ahead of the editor, which would insert the file's text.
  const onDrop = (event: DragEvent): void => {
    classList.remove("dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    take([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener("drop", onDrop, { capture: true });
}

export function acceptFiles(take: (files: File[]) => void): void {
  const chooser = find("chooser", HTMLInputElement);
  onClick("open", () => {
    chooser.click();
  });
  chooser.addEventListener("change", () => {
    take([...(chooser.files ?? [])]);
    chooser.value = "";
  });

  acceptDrops(take);
}
