// Short strings from bytes. A call into the runtime would cost more than all the work here.
import { decodeUtf8 } from "./platform.js";

export const LONGEST_BY_HAND = 96;

/** A list of each length, so that none has to be made or grown. */
const lists: number[][] = [];

export function isAsciiBetween(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if ((bytes[at] as number) > 0x7f) return false;
  return true;
}

/** A flat string of one byte a character, which refers to no other. */
export function copyAscii(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  const codes = (lists[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index] as number;
  return String.fromCharCode.apply(null, codes);
}

/** Valid UTF-8 as a string. */
export function decodeSlice(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > LONGEST_BY_HAND) return decodeUtf8(bytes.subarray(start, end));
  const units: number[] = [];
  for (let at = start; at < end; ) {
    let code = bytes[at++] as number;
    if (code > 0x7f) {
      const following = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      code &= 0x3f >> following;
      for (let count = 0; count < following; count++) code = (code << 6) | ((bytes[at++] as number) & 0x3f);
    }
    if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    else units.push(code);
  }
  return String.fromCharCode.apply(null, units);
}
