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

const ARGUMENTS_PER_CALL = 8192;

export function formatBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + ARGUMENTS_PER_CALL));
  }
  return btoa(binary);
}
