// The parts of @aerogram/text that a page loads on demand, in codecs.browser.ts. Elsewhere they are simply there.
import type { MessageInfo } from "@aerogram/contract";
import { fromParts, fromPlain, json, toParams } from "@aerogram/text";
import type { JsonLane } from "@aerogram/text/core";
import type { ClientFormat } from "../types/format.js";

export const clientJson: ClientFormat = json;

/** What it reads has to be read within `readAsync`. */
export const jsonLane = (): Pick<JsonLane, "toParams" | "fromPlain"> => ({ toParams, fromPlain });

/** Returns a promise if a message cannot be written until more code has loaded. */
export function loadCodecsFor(_message: MessageInfo, _hasTextOptions: boolean): Promise<unknown> | undefined {
  return undefined;
}

export async function loadFromParts(): Promise<typeof fromParts> {
  return fromParts;
}
