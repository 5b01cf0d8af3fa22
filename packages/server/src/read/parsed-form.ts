// Turns a form that other middleware has parsed back into its fields and files.
import { isUtf8 } from "node:buffer";
import type { ServiceError } from "@aerogram/contract";
import { alreadyParsedError } from "../call/errors.js";
import type { Exchange } from "../call/exchange.js";
import { type ParamPairs, parseParams } from "../call/params.js";
import { NOT_UTF8, REPLACEMENT_CHARACTER } from "../call/parsed-body.js";
import type { UploadedFile } from "../types/context.js";
import type { HostRequest } from "../types/transport.js";
import { decodeWords, fileNameOf } from "./file-name.js";

/** Returns nothing if some value is no text, so that the data is more than a form's. */
export function fieldsOfParsed(data: object, maxDepth: number): ParamPairs | undefined {
  const fields: ParamPairs = [];
  const add = (name: string, value: unknown, depth: number): boolean => {
    if (typeof value === "string") return fields.push([name, value]) > 0;
    if (typeof value !== "object" || value === null || depth > maxDepth) return false;
    const parts = Object.entries(value);
    if (!Array.isArray(value) || parts.some(([, part]) => typeof part !== "string"))
      return parts.length > 0 && parts.every(([step, part]) => add(`${name}[${step}]`, part, depth + 1));
    // Only brackets make a list of one, whose item must not be read as a list in turn.
    return parts.every(([, part]) => add(parts.length === 1 ? `${name}[]` : name, part, depth + 1));
  };
  return Object.entries(data).every(([name, value]) => add(name, value, 1)) ? fields : undefined;
}

/** `curl -d` labels JSON and CSV as a form. A form's parser then takes the text for names, and loses some of it. */
export function assertWasForm(fields: ParamPairs, { request, route }: Exchange): void {
  const namesNothing = fields.every(([name, text]) => !text && !route.operation?.takesParam(name));
  if ((fields.length > 0 && namesNothing) || fields.some(([name]) => /^\s*["<[{]|[\n\r]/.test(name)))
    throw alreadyParsedError(request, "has taken it for a form, which a true Content-Type would prevent");
  if (fields.some(([, text]) => text.includes(REPLACEMENT_CHARACTER) || hasBadEscapes(text)))
    throw alreadyParsedError(request, NOT_UTF8);
}

/** A form's parser that is set to take every type leaves the text of a JSON object as a name. */
export function assertWasNoForm(data: object): void {
  if (!Array.isArray(data) && Object.keys(data).some((name) => /^\s*\{\s*"[^]*":/.test(name)))
    throw alreadyParsedError({ parserName: "A parser such as express.urlencoded()" }, "has taken its JSON for a form");
}

/** Some parsers leave the text escaped if it is not UTF-8. */
function hasBadEscapes(text: string): boolean {
  try {
    if (text.includes("%")) parseParams(text, "form");
    return false;
  } catch {
    return true;
  }
}

/** Returns the error for whoever needs the files, if they cannot be had. */
export async function filesOfParsed(request: HostRequest): Promise<UploadedFile[] | ServiceError> {
  const files = await request.parsedFiles?.().catch(() => undefined);
  if (!files) return alreadyParsedError(request, "has kept its files where the host cannot read them");
  // The parser has cut a name at a slash inside a MIME encoded word.
  if (files.some(({ filename }) => /^[\w+=]*\?=$/.test(filename)))
    return alreadyParsedError(request, "has cut off the name of a file");
  return files.map((file) => ({
    ...file,
    field: partNameOf(file.field),
    filename: fileNameOf(asUtf8(file.filename)),
  }));
}

/** The name of a multipart form's field, as its sender meant it. */
export function partNameOf(parsed: string): string {
  return decodeWords(asUtf8(parsed));
}

/** Senders write names in UTF-8, which multer reads as Latin-1 by default. */
function asUtf8(name: string): string {
  const bytes = Buffer.from(name, "latin1");
  return bytes.toString("latin1") === name && isUtf8(bytes) ? bytes.toString() : name;
}
