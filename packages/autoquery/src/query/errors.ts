import { ServiceError } from "@aerogram/contract";
import { foldName } from "@aerogram/text";
import { distance } from "fastest-levenshtein";

const SHOWN_LENGTH = 80;

/** A 400 about one field of the request. */
export function badRequest(errorCode: string, fieldName: string, message: string): ServiceError {
  return fieldError(400, errorCode, [fieldName], message);
}

export function fieldError(
  status: number,
  errorCode: string,
  fieldNames: readonly string[],
  message: string,
  cause?: unknown,
): ServiceError {
  const errors = fieldNames.map((name) => ({ errorCode, fieldName: shorten(name), message }));
  return new ServiceError(status, message, { errorCode, errors, ...(cause !== undefined && { cause }) });
}

/** Quotes the caller's text for a message. */
export function quoted(text: string): string {
  return JSON.stringify(shorten(text));
}

function shorten(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
}

/** A sentence that offers the nearest of the names. */
export function didYouMean(mistake: string, names: readonly string[]): string {
  const folded = foldName(mistake.slice(0, SHOWN_LENGTH));
  const ranked = names.map((name) => ({ name, edits: distance(folded, foldName(name)) }));
  const [nearest] = ranked.sort((a, b) => a.edits - b.edits);
  return nearest ? ` Did you mean ${quoted(nearest.name)}?` : "";
}
