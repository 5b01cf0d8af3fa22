import { buffer } from "node:stream/consumers";
import type { Schema, TextOptions } from "@aerogram/text";
import * as z from "zod";
import type { FileContent, FileFormat } from "./file-format.js";
import { type ListSyntax, readInPieces } from "./pieces.js";

const HEAD_BYTES = 64 * 1024;

/** A format whose documents may be a list or any one value. */
interface DocumentSyntax {
  /** Tells from the start of a document whether it is a list. */
  readonly isList: (head: string) => boolean;
  readonly decode: (schema: Schema, bytes: Buffer, options: TextOptions) => unknown;
  /** Reads a list row by row, or says how to cut it into pieces for `decode`. */
  readonly list:
    | ListSyntax
    | ((row: Schema, chunks: AsyncIterable<Buffer>, options: TextOptions) => AsyncIterable<unknown>);
}

export const startsWithBracket = (head: string): boolean => /^\s*\[/.test(head);

/** Makes the `read` of such a format. */
export function listOrValueReader({ isList, decode, list }: DocumentSyntax): FileFormat["read"] {
  return async (row, source, { encoding }): Promise<FileContent> => {
    const options = { encoding };
    const { head, chunks } = await peek(source);
    const text = head.toString("latin1").replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "");
    if (head.length < HEAD_BYTES && !text.trim()) throw new Error("there is no text");
    if (!isList(text)) return { isList: false, rows: [decode(row, await buffer(chunks), options)] };
    if (typeof list === "function") return { isList: true, rows: list(row, chunks, { encoding, transientRows: true }) };

    const decodeList = (bytes: Buffer) => decode(z.array(row), bytes, options) as unknown[];
    // Cutting goes by ASCII bytes, which in other encodings may be parts of other characters.
    const cuttable = !encoding && !head.includes(0);
    return { isList: true, rows: cuttable ? readInPieces(chunks, list, decodeList) : decodeList(await buffer(chunks)) };
  };
}

/** The first bytes of a source, and the whole of it. */
async function peek(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncIterable<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, chunks: chunks() };
}
