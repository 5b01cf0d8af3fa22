import { malformedRequest } from "./errors.js";

export type ParamPairs = [name: string, text: string][];

/**
 * Reads a query string or a form. Bytes that are not UTF-8 are an error, where `URLSearchParams` would replace them.
 */
export function parseParams(text: string, what: string): URLSearchParams {
  // The parser drops a leading "?", which here would belong to the first name.
  const params = new URLSearchParams(text.startsWith("?") ? `&${text}` : text);
  for (const [run] of text.includes("%") ? text.matchAll(/(?:%[89a-f][\da-f])+/gi) : []) {
    try {
      decodeURIComponent(run);
    } catch {
      throw malformedRequest(`The ${what} has ${run.slice(0, 24)}, which is not percent-encoded UTF-8`);
    }
  }
  return params;
}

/** Decodes the value of a path's variable. */
export function decodeVariable(name: string, text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    throw malformedRequest(`{${name}} in the path is not percent-encoded UTF-8`);
  }
}
