import { TimeSlice } from "@aerogram/text";
import { malformedRequest, tooManyFields } from "../call/errors.js";
import { type ParamPairs, parseParams } from "../call/params.js";
import type { Awaitable } from "../types/awaitable.js";
import type { UploadedFile } from "../types/context.js";
import { fileNameOf } from "./file-name.js";
import { type FileHead, parseMultipart } from "./multipart.js";

export interface Form {
  readonly fields: ParamPairs;
  readonly files: UploadedFile[];
}

const [SPACE, PERCENT, AMPERSAND, PLUS, EQUALS] = [0x20, 0x25, 0x26, 0x2b, 0x3d];
/** How much of a form is read in one step. */
const PIECE_BYTES = 256 * 1024;
const HEX_DIGITS = Array.from({ length: 256 }, (_, code) => Number.parseInt(String.fromCharCode(code), 16));

export function readUrlEncoded(bytes: Uint8Array, maxFields: number): Awaitable<Form> {
  // Counted first, since each field costs far more memory than its text.
  for (let count = 1, at = bytes.indexOf(AMPERSAND); at >= 0; at = bytes.indexOf(AMPERSAND, at + 1)) {
    if (++count > maxFields) throw tooManyFields(maxFields);
  }
  return bytes.length > PIECE_BYTES
    ? readLongForm(bytes)
    : { fields: [...parseParams(formText(bytes), "form")], files: [] };
}

function formText(bytes: Uint8Array, ignoreBOM = false): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM }).decode(bytes);
  } catch {
    throw malformedRequest("The form is not UTF-8");
  }
}

/** `URLSearchParams` would take seconds, in one go. */
async function readLongForm(bytes: Uint8Array): Promise<Form> {
  const slice = new TimeSlice();
  const fields: ParamPairs = [];
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(AMPERSAND, start) >>> 0;
    const field = bytes.subarray(start, end);
    const equals = field.indexOf(EQUALS) >>> 0;
    if (field.length)
      fields.push([
        await unescaped(field.subarray(0, equals), slice),
        await unescaped(field.subarray(equals + 1), slice),
      ]);
  }
  return { fields, files: [] };
}

async function unescaped(escaped: Uint8Array, slice: TimeSlice): Promise<string> {
  const bytes = new Uint8Array(escaped.length);
  let [at, length] = [0, 0];
  const unescapeUpTo = (end: number) => {
    for (; at < end; at++) {
      const byte = escaped[at]!;
      const code = byte === PERCENT ? HEX_DIGITS[escaped[at + 1] ?? 0]! * 16 + HEX_DIGITS[escaped[at + 2] ?? 0]! : NaN;
      bytes[length++] = code >= 0 ? code : byte === PLUS ? SPACE : byte;
      if (code >= 0) at += 2;
    }
  };
  while (at < escaped.length) {
    unescapeUpTo(Math.min(at + PIECE_BYTES, escaped.length));
    if (slice.isOver) await slice.next();
  }
  return formText(bytes.subarray(0, length), true);
}

export async function readMultipart(bytes: Uint8Array, contentType: string, maxFields: number): Promise<Form> {
  const fields: ParamPairs = [];
  const parts: [FileHead, Uint8Array[]][] = [];
  await parseMultipart([bytes], contentType, maxFields, {
    field: (name, text) => void fields.push([name, text]),
    file(head) {
      const chunks: Uint8Array[] = [];
      parts.push([head, chunks]);
      return (chunk) => void chunks.push(chunk);
    },
  });
  // A browser sends a file input that was left empty as a part with neither name nor content.
  const files = parts
    .filter(([{ filename }, chunks]) => filename || chunks.length)
    .map(([head, chunks]) => ({ ...head, filename: fileNameOf(head.filename), bytes: Buffer.concat(chunks) }));
  return { fields, files };
}
