// Parses a multipart form while it arrives.
import { finished } from "node:stream/promises";
import { ServiceError } from "@aerogram/contract";
import { Busboy, type BusboyInstance } from "@fastify/busboy";
import { malformedRequest, tooManyFields } from "../call/errors.js";
import type { Awaitable } from "../types/awaitable.js";
import type { UploadedFile } from "../types/context.js";
import { decodeWords } from "./file-name.js";

/** What the headers of a file's part say. The file's name is as it was sent. */
export type FileHead = Omit<UploadedFile, "bytes">;

/** Takes the parts of a form, in their order. Only `settle` may throw. */
export interface PartVisitor {
  field(name: string, text: string): void;
  /** Returns the function that takes the file's bytes. */
  file(head: FileHead): (chunk: Uint8Array) => void;
  /** Runs after each chunk of the body, and at its end. No more is read until it is done. */
  settle?(chunkBytes: number): Awaitable<void>;
}

export async function parseMultipart(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  contentType: string,
  maxFields: number,
  visitor: PartVisitor,
): Promise<void> {
  const parser = createParser(contentType, maxFields);
  const fail = (error: Error) => void parser.destroy(error);
  const ended = finished(parser).catch((error: unknown) => Promise.reject(asFormError(error)));
  ended.catch(() => {});
  parser
    .on("field", (name, text) => visitor.field(decodeWords(name ?? ""), text))
    .on("file", (name, stream, filename, _encoding, contentType) => {
      const head = { field: decodeWords(name ?? ""), filename: filename ?? "", contentType };
      const append = visitor.file(head);
      // What looked like the start of a boundary comes in a buffer that the parser uses again.
      stream.on("data", (chunk: Buffer) => append(chunk.length > 256 ? chunk : Buffer.from(chunk))).on("error", fail);
    })
    .on("partsLimit", () => fail(tooManyFields(maxFields)));
  // A race with `ended` for each chunk would keep them all in memory.
  let wake = () => {};
  parser.on("error", () => wake());
  for await (const chunk of chunks) {
    await new Promise<void>((resolve) => parser.write(chunk, (wake = () => resolve())));
    if (parser.destroyed) break;
    await visitor.settle?.(chunk.length);
  }
  parser.end();
  await ended;
  await visitor.settle?.(0);
}

function createParser(contentType: string, maxFields: number): BusboyInstance {
  // The caller bounds the bytes.
  const limits = { parts: maxFields, fieldSize: Infinity, fieldNameSize: Infinity };
  try {
    // Busboy would cut a name at its last slash, which may be part of a MIME encoded word.
    return new Busboy({ headers: { "content-type": contentType }, limits, preservePath: true });
  } catch (error) {
    throw asFormError(error);
  }
}

function asFormError(error: unknown): Error {
  if (error instanceof ServiceError) return error;
  return malformedRequest(`The multipart form is malformed: ${(error as Error).message}`);
}
