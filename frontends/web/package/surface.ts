// Pixels in the C code's memory, of which only those that change are drawn again.
import type { Pointer } from "./exports.js";
import type { Handle } from "./handle.js";
import type { Picture, PictureOptions, Rect } from "./types.js";
import { refuse, toNs, whole } from "./values.js";

export type Style = NonNullable<PictureOptions["style"]>;
export type Extent = Pick<Rect, "width" | "height">;

const PIXEL_SIZE = 4;
const MAX_SCALE = 32;
const MAX_SIDE = 16384;
const DEFAULT_SCALE = 4;

function glassFor(handle: Handle, style: Style): Pointer {
  return style === "glass" ? handle.glass : 0;
}

export function extentOf(handle: Handle, style: Style, scale: number): Extent {
  return handle.engine.record<Extent>(() => {
    handle.engine.c.web_put_extent(handle.lcd, glassFor(handle, style), scale);
  });
}

export class Surface {
  readonly #pixels: Pointer;
  readonly #surface: Pointer;

  /** `scale` is for the flat style: the glass fills any extent. */
  constructor(
    readonly handle: Handle,
    readonly style: Style,
    readonly extent: Extent,
    scale = 1,
  ) {
    const { engine } = handle;
    const width = whole("a picture's width", extent.width, MAX_SIDE, 1);
    const height = whole("a picture's height", extent.height, MAX_SIDE, 1);

    this.#pixels = engine.allocated(engine.c.malloc(width * height * PIXEL_SIZE));
    this.#surface = engine.allocated(engine.c.web_surface_new(this.#pixels, width, height, scale));
  }

  /** Returns the pixels that it drew, with no width if none. */
  update(nowNs: bigint): Rect {
    const { handle } = this;
    return handle.engine.record<Rect>(() => {
      handle.engine.c.web_put_update(
        handle.lcd,
        glassFor(handle, this.style),
        nowNs,
        this.#surface,
      );
    });
  }

  /** It goes stale with the next call into C. */
  view(): Picture {
    const { width, height } = this.extent;
    const { buffer } = this.handle.engine.c.memory;
    return {
      data: new Uint8ClampedArray(buffer, this.#pixels, width * height * PIXEL_SIZE),
      width,
      height,
    };
  }

  free(): void {
    this.handle.engine.c.free(this.#surface);
    this.handle.engine.c.free(this.#pixels);
  }
}

export function takePicture(handle: Handle, options: PictureOptions): Picture {
  const { c } = handle.engine;
  const { style = "flat", timeNs } = options;
  const scale = whole("the scale", options.scale ?? DEFAULT_SCALE, MAX_SCALE, 1);
  if (!["flat", "glass"].includes(style)) refuse(`the style is flat or glass, not '${style}'`);

  const nowNs = timeNs !== undefined ? toNs(timeNs) : c.dg_bus_time(handle.lcd);
  if (style === "glass" && timeNs === undefined) c.dg_glass_settle(handle.glass, nowNs);

  const surface = new Surface(handle, style, extentOf(handle, style, scale), scale);
  surface.update(nowNs);
  const picture = { ...surface.extent, data: surface.view().data.slice() };
  surface.free();
  return picture;
}
