import type { Engine } from "./engine.js";

export function catalogueOf(engine: Engine): string[] {
  const names: string[] = [];

  for (;;) {
    const name = engine.written((text, size) =>
      engine.c.dg_catalogue_name(names.length, text, size),
    );
    if (name === "") return names;
    names.push(name);
  }
}
