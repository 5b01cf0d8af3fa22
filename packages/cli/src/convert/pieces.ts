// Some formats are read and written only as whole documents. To bound memory, a long list goes as many short ones.
import { TextError } from "@aerogram/text";

/** Positions in a text that has one character for each byte. */
export interface ListCut {
  /** Where the first item may begin. */
  readonly start: number;
  /** Where the last whole item ends, and where the next begins. */
  readonly end: number;
  readonly resume: number;
  /** What ends the list. */
  readonly closing: string;
}

export interface ListSyntax {
  /** Finds the last place where the beginning of a list can be cut. */
  cut(text: string): ListCut | undefined;
}

const PIECE_BYTES = 128 * 1024;
const ROWS_PER_PIECE = 500;

export async function* readInPieces(
  chunks: AsyncIterable<Buffer>,
  syntax: ListSyntax,
  decode: (bytes: Buffer) => unknown[],
): AsyncIterable<unknown> {
  const passed = { lines: 0, rows: 0 };
  const read = (piece: string): unknown[] => {
    try {
      return decode(Buffer.from(piece, "latin1"));
    } catch (error) {
      throw error instanceof TextError ? withDocumentPositions(error, passed) : error;
    }
  };
  let text = "";
  let wanted = PIECE_BYTES;
  for await (const chunk of chunks) {
    text += chunk.toString("latin1");
    if (text.length < wanted) continue;
    const cut = syntax.cut(text);
    // Doubling keeps the work linear within one huge item.
    wanted = cut ? PIECE_BYTES : 2 * text.length;
    if (!cut) continue;
    const rows = read(text.slice(0, cut.end) + cut.closing);
    yield* rows;
    passed.rows += rows.length;
    passed.lines += text.slice(cut.start, cut.resume).split("\n").length - 1;
    text = text.slice(0, cut.start) + text.slice(cut.resume);
  }
  yield* read(text);
}

/** Shifts an error's lines and row indexes from those of its piece to those of the whole document. */
function withDocumentPositions({ code, issues }: TextError, passed: { lines: number; rows: number }): TextError {
  const shifted = issues.map(({ line, path, ...issue }) => ({
    ...issue,
    line: line && line + passed.lines,
    path: path.map((step, index) => (index === 0 && typeof step === "number" ? step + passed.rows : step)),
  }));
  return new TextError(code, shifted);
}

export async function* writeInPieces(
  rows: AsyncIterable<unknown>,
  [opening, between, closing]: readonly [string, string, string],
  write: (piece: unknown[]) => string,
): AsyncIterable<string> {
  const piece: unknown[] = [];
  let before = opening;
  for await (const row of rows) {
    // Two rows stay behind, since JSV cannot write a list of one null.
    if (piece.push(row) < ROWS_PER_PIECE + 2) continue;
    yield before + write(piece.splice(0, ROWS_PER_PIECE));
    before = between;
  }
  yield before + (piece.length ? write(piece) : "") + closing;
}
