import type { HeaderValues } from "../types/options.js";

/** Names come out in lower case, and a later layer wins. */
export function mergeHeaders(layers: readonly (HeaderValues | undefined)[]): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const layer of layers) {
    if (!layer) continue;
    for (const [name, value] of Symbol.iterator in layer ? layer : Object.entries(layer)) {
      if (value !== undefined) headers[name.toLowerCase()] = value;
    }
  }
  return headers;
}
