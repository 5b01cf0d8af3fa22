// The parts of @aerogram/text that a page loads on demand, in codecs.browser.ts. Elsewhere they are simply there.
import { fromParts, json } from "@aerogram/text";
import type { ClientFormat } from "../types/format.js";

export const clientJson: ClientFormat = json;

export async function loadFromParts(): Promise<typeof fromParts> {
  return fromParts;
}
