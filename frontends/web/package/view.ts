// What is inside a <dotglass-lcd>: a canvas in the screen's own pixels, and the text.
import type { Lcd } from "./lcd.js";
import { Painter } from "./painter.js";
import { type Extent, extentOf } from "./surface.js";

/** CSS pixels a dot, where the page sets no width. */
const NATURAL_SCALE = 4;
const MAX_SIDE = 8192;

const STYLE = `
  :host { display: inline-block; position: relative; max-width: 100%; width: var(--natural-width); }
  :host([hidden]) { display: none; }
  canvas { display: block; width: 100%; max-height: 100%; aspect-ratio: var(--natural-ratio); }
  canvas[hidden] { display: none; }
  p { margin: 0; color: #c22; font: 14px sans-serif; }
`;

function describe(lcd: Lcd): string {
  const { name, rows } = lcd.module;
  const lines = Array.from({ length: rows }, (_, row) => lcd.rowText(row).trim()).filter(
    (line) => line !== "",
  );

  if (lines.length > 0) return lines.join("\n");
  return `${name} display, ${lcd.frame().dots.includes(1) ? "showing a picture" : "blank"}`;
}

function devicePixels(entry: ResizeObserverEntry): Extent {
  const { width, height } = entry.contentRect;
  const reckoned = { inlineSize: width * devicePixelRatio, blockSize: height * devicePixelRatio };

  // Safari has no such box, and an emulated screen gives it in CSS pixels.
  const exact = (entry as Partial<ResizeObserverEntry>).devicePixelContentBoxSize?.[0];
  const size =
    exact !== undefined && Math.abs(exact.inlineSize - reckoned.inlineSize) <= 1 ? exact : reckoned;
  const side = (pixels: number): number => Math.min(Math.round(pixels), MAX_SIDE);
  return { width: side(size.inlineSize), height: side(size.blockSize) };
}

export class View {
  painter: Painter | undefined;

  readonly #canvas = document.createElement("canvas");
  readonly #problem = document.createElement("p");
  readonly #sizes = new CSSStyleSheet();
  readonly #observer = new ResizeObserver((entries) => {
    for (const entry of entries) this.#resize(devicePixels(entry));
  });

  #density: MediaQueryList | undefined;

  constructor(readonly host: HTMLElement) {
    const root = host.attachShadow({ mode: "open" });
    const style = new CSSStyleSheet();
    style.replaceSync(STYLE);
    root.adoptedStyleSheets = [style, this.#sizes];

    this.#canvas.setAttribute("role", "img");
    this.#canvas.hidden = true;
    this.#problem.setAttribute("role", "alert");
    root.append(this.#canvas, this.#problem);
  }

  show(lcd: Lcd | null, problem = ""): void {
    this.#problem.textContent = problem;
    this.#canvas.hidden = lcd === null;
    if (lcd === (this.painter?.lcd ?? null)) return;

    this.painter?.resize();
    this.painter = undefined;
    if (lcd === null) return;

    this.#label(lcd);
    this.painter = new Painter(lcd, this.#canvas, () => {
      this.#label(lcd);
    });
    this.fit();
  }

  /** Takes the glass's proportions, and follows the size on screen while the host is on a page. */
  readonly fit = (): void => {
    this.#observer.disconnect();
    this.#density?.removeEventListener("change", this.fit);
    const handle = this.painter?.lcd.handle;
    if (!this.host.isConnected || handle === undefined || handle.freed) {
      this.painter?.resize();
      return;
    }

    const { width, height } = extentOf(handle, "glass", NATURAL_SCALE);
    this.#sizes.replaceSync(
      `:host { --natural-width: ${width}px; --natural-ratio: ${width} / ${height}; }`,
    );
    this.#observer.observe(this.#canvas);

    this.#density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#density.addEventListener("change", this.fit);
  };

  #resize(extent: Extent): void {
    this.painter?.resize(extent.width > 0 && extent.height > 0 ? extent : undefined);
  }

  /** Both as the picture's name, and as the text that stands in for a canvas. */
  #label(lcd: Lcd): void {
    const text = describe(lcd);
    if (text === this.#canvas.textContent) return;

    this.#canvas.textContent = text;
    this.#canvas.setAttribute("aria-label", text);
  }
}
