// Wiring as --map spells it: "RS=12,E=11".

export type PinMap = Map<string, string>;

export const TUTORIAL_MAP = "RS=12,E=11,D4=5,D5=4,D6=3,D7=2";
export const KEYPAD_MAP = "RS=8,E=9,D4=4,D5=5,D6=6,D7=7";

export function parseMap(text: string): PinMap {
  const pairs = text.split(",").filter((pair) => pair.includes("="));
  return new Map(
    pairs.map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]),
  );
}

export function formatMap(map: PinMap): string {
  return [...map].map(([pin, channel]) => `${pin}=${channel}`).join(",");
}
