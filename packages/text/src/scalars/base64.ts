import { type ParseFailure, UNPARSABLE } from "./parse-failure.js";

/** Takes the URL-safe alphabet too, and a space for `+`, which is what a query makes of one that was not escaped. */
export function parseBase64(text: string): Uint8Array | ParseFailure {
  let binary: string;
  try {
    binary = atob(text.replace(/[ -]/g, "+").replaceAll("_", "/"));
  } catch {
    return UNPARSABLE;
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
