// Finds a file's rows again, to show those that the host rejected. The host alone reads them.
import type { ExploredMessage } from "../model/explored-message.js";

/** A file's header and rows, as the file spells them. */
export interface SourceRows {
  readonly header: string | undefined;
  readonly rows: readonly { readonly line: number; readonly text: string }[];
}

/** A line, or several where a quoted cell spans them. */
const RECORD = /(?:(?<=^|[,;\t|\r\n])"[^"]*(?:""[^"]*)*"|[^\r\n])*(?:\r\n?|\n|$)/g;

/** Returns the last `count` records as the rows, or `undefined` if the record above them is not the header. */
export function findSourceRows(
  bytes: ArrayBuffer,
  count: number,
  { request, types }: ExploredMessage,
): SourceRows | undefined {
  let line = 1;
  const records = [...decodeFile(new Uint8Array(bytes)).matchAll(RECORD)].map(([whole]) => {
    const record = { line, text: whole.replace(/[\r\n]+$/, "") };
    line += whole.match(/\r\n?|\n/g)?.length ?? 0;
    return record;
  });
  const shapes = [request, ...types.map(([, shape]) => shape)];
  const names = shapes.flatMap((shape) =>
    "fields" in shape ? shape.fields.map(({ wireName }) => foldName(wireName)) : [],
  );

  // A line of separators alone is blank, unless every field may be left out.
  for (const content of [/[^,;\t|]/, /./]) {
    const filled = records.filter(({ text }) => content.test(text));
    const header = filled.at(-count - 1)?.text;
    const isHeader = header?.split(/[,;\t|]/).some((cell) => names.includes(foldName(cell)));
    if (isHeader) return { header, rows: filled.slice(-count) };
  }
  return undefined;
}

function decodeFile(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function foldName(name: string): string {
  return name.toLowerCase().replace(/[\s"_-]/g, "");
}
