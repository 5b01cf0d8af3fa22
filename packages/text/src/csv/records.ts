// Splits CSV into records of cells.
import { CLOSE_LIST, CLOSE_OBJECT, CR, countBreaks, LF, OPEN_LIST, OPEN_OBJECT, QUOTE, SPACE } from "../bytes/ascii.js";
import { encodeText } from "../bytes/encode.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { textViewOf } from "../bytes/platform.js";
import { undoubleQuotes } from "../bytes/quotes.js";
import { excerpt, type TextError, textError } from "../core/errors.js";
import type { CsvDialect } from "./dialect.js";

export interface CsvRecord {
  /** An empty cell without quotes is `undefined`. */
  readonly cells: (string | undefined)[];
  readonly line: number;
  /** Why the record is not well-formed. */
  syntaxError: TextError | undefined;
  quotedCells: number;
}

export class RecordSplitter {
  /** The columns in which `{…}` and `[…]` may stand without quotes. */
  nested: readonly boolean[] = [];
  /** The byte that takes the meaning from the next one inside quotes. */
  protected escape = -1;
  /** What ends the message of an error about a quote. */
  protected remedy = "";
  readonly #quote: number;
  /** The separator as the buffer's `text` has it. */
  readonly #separator: string;
  readonly #separatorByte: number;

  constructor(
    readonly input: InputBuffer,
    readonly dialect: CsvDialect,
  ) {
    const { separator, quote } = dialect;
    const bytes = input.isUtf8 && /[^\0-\x7f]/.test(separator) ? encodeText(separator) : undefined;
    this.#quote = quote.charCodeAt(0);
    this.#separator = bytes ? textViewOf(bytes)(bytes.length) : separator;
    this.#separatorByte = bytes?.[0] ?? Math.min(separator.charCodeAt(0), 0xff);
  }

  /** Whether cells are quoted in the usual way, which the fast lane knows. */
  get isUsual(): boolean {
    return true;
  }

  /** Returns the next record and moves past it, or undefined if the buffer ends before it does. */
  next(isLast: boolean): CsvRecord | undefined {
    const { input } = this;
    const { bytes, length } = input;
    if (input.at >= length) return undefined;
    const record: CsvRecord = { cells: [], line: input.line, syntaxError: undefined, quotedCells: 0 };
    let at = input.at;

    for (; ; at += this.#separator.length) {
      if (record.cells.length >= this.dialect.maxColumns) {
        throw textError(
          "TooManyColumns",
          `there are more than the ${this.dialect.maxColumns} columns that limits.columns allows`,
          { line: record.line },
        );
      }
      if (this.dialect.isSpaced && record.cells.length && bytes[at] === SPACE) at++;
      at = this.cell(record, at, isLast);
      if (at >= length || bytes[at] === CR || bytes[at] === LF) break;
    }
    // A CR at the very end may yet be followed by an LF.
    if (!isLast && at + (bytes[at] === CR ? 1 : 0) >= length) return undefined;
    input.line += 1 + (this.mayHaveBreaks(record) ? countBreaks(bytes, input.at, at) : 0);
    input.at = Math.min(at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1), length);
    return record;
  }

  /** Adds the cell that begins at `start` to the record, and returns its end. */
  protected cell(record: CsvRecord, start: number, isLast: boolean): number {
    const opening = this.afterPadding(start);
    if (this.input.bytes[opening] === this.#quote) return this.#quoted(record, opening, isLast);
    return this.bare(record, start, this.nested[record.cells.length] ? afterBrackets(this.input, start) : start);
  }

  protected mayHaveBreaks({ quotedCells, syntaxError }: CsvRecord): boolean {
    return quotedCells > 0 || syntaxError !== undefined;
  }

  /** A cell without quotes, in which no separator counts before `from`. */
  protected bare(record: CsvRecord, start: number, from: number): number {
    const end = this.cellEnd(from);
    this.#checkSize(start, end);
    record.cells.push(end === start ? undefined : this.input.slice(start, end));
    return end;
  }

  #quoted(record: CsvRecord, opening: number, isLast: boolean): number {
    const { input } = this;
    const { bytes, length } = input;
    const quote = this.#quote;
    let end = opening + 1;
    let escapes = 0;
    for (const { escape } = this; end < length; end++) {
      const byte = bytes[end];
      if (byte !== quote && byte !== escape) continue;
      if (byte === quote && bytes[end + 1] !== quote) break;
      end++;
      escapes++;
    }
    this.#checkSize(opening + 1, end, escapes);
    if (end >= length) {
      if (!isLast) return length;
      throw textError("Syntax", `a quote opens here and is never closed${this.remedy}`, this.#place(opening, length));
    }
    const after = this.afterPadding(end + 1);
    const stop = this.cellEnd(after);
    if (stop === after) {
      const text = input.slice(opening + 1, end);
      record.cells.push(escapes ? this.unescaped(text) : text);
      record.quotedCells++;
      return stop;
    }
    this.#checkSize(opening, stop);
    const message = `text follows the quote that closes this cell; a quote inside a cell has to be doubled${this.remedy}`;
    record.syntaxError ??= textError("Syntax", message, this.#place(opening, stop));
    record.cells.push(input.slice(opening, stop));
    return stop;
  }

  protected unescaped(text: string): string {
    const { quote } = this.dialect;
    return undoubleQuotes(text, quote);
  }

  protected cellEnd(start: number): number {
    const { bytes, length, text } = this.input;
    const separator = this.#separatorByte;
    const isOneByte = this.#separator.length === 1 && separator < 0x80;
    let at = start;
    for (; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte === LF || byte === CR) break;
      if (byte === separator && (isOneByte || text.startsWith(this.#separator, at))) break;
    }
    return at;
  }

  /** People put spaces around quotes. */
  protected afterPadding(start: number): number {
    let at = start;
    if (this.dialect.forPeople && this.#separatorByte !== SPACE) while (this.input.bytes[at] === SPACE) at++;
    return at;
  }

  #checkSize(start: number, end: number, escapes = 0): void {
    const limit = this.dialect.maxCellBytes;
    if (!this.input.exceeds(start, end, limit + escapes)) return;
    const message = `a cell has more than the ${limit} bytes that limits.cellBytes allows; is a closing quote missing?`;
    throw textError("CellTooLarge", message, { line: this.#place(start, start).line });
  }

  #place(start: number, end: number): { line: number; value: string } {
    const { input } = this;
    const [value = ""] = input.slice(start, Math.min(end, start + 400)).split(/[\r\n]/, 1);
    return { line: input.line + countBreaks(input.bytes, input.at, start), value: excerpt(value) };
  }
}

/** The end of the brackets that open at `start`, or of the line if they do not close on it. */
export function afterBrackets({ bytes, length }: InputBuffer, start: number): number {
  if (bytes[start] !== OPEN_LIST && bytes[start] !== OPEN_OBJECT) return start;
  let at = start + 1;
  let inQuotes = false;
  for (let depth = 1; depth > 0 && at < length && bytes[at] !== CR && bytes[at] !== LF; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) inQuotes = !inQuotes;
    else if (!inQuotes && (byte === OPEN_LIST || byte === OPEN_OBJECT)) depth++;
    else if (!inQuotes && (byte === CLOSE_LIST || byte === CLOSE_OBJECT)) depth--;
  }
  return at;
}
