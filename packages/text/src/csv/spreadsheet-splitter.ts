// Splits the CSV that other programs export: with comments, `="00123"`, Ctrl-Z at its end, and other rules for quotes.
import { BACKSLASH, CR, LF, QUOTE } from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { TextError, textError } from "../core/errors.js";
import type { TableHead } from "../table/header.js";
import type { CsvDialect } from "./dialect.js";
import type { CsvOptions } from "./options.js";
import { type CsvRecord, RecordSplitter } from "./records.js";

type QuotingRule = NonNullable<CsvOptions["quoting"]>;

const EQUALS = 0x3d;
const END_OF_FILE = 0x1a;
const CONTROL_ESCAPES: Partial<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", 0: "\0", Z: "\x1a" };

/** A rule for quotes that a file may turn out to follow, and the text that it would have read differently. */
const OTHER_QUOTINGS: readonly (readonly [QuotingRule, mark: string, differs: RegExp])[] = [
  ["backslash", "\\", /\\[\\"]/],
  ["none", '"', /(?:^|[\t\r\n]) *"/],
];

export class SpreadsheetSplitter extends RecordSplitter {
  #quoting: QuotingRule = "doubled";
  /** The rules that can still take over, since they agree about all the rows so far. */
  #others: typeof OTHER_QUOTINGS;
  /** How far the buffer has been checked for that. */
  #checked: number;
  readonly #width: number;

  constructor(
    input: InputBuffer,
    dialect: CsvDialect,
    readonly options: CsvOptions,
    head?: TableHead,
  ) {
    super(input, dialect);
    const { quoting } = options;
    if (quoting !== undefined && !["doubled", "backslash", "none"].includes(quoting))
      throw textError("Unsupported", 'the option quoting has to be "doubled", "backslash" or "none"');
    const detects = head !== undefined && dialect.forPeople && dialect.quote === '"' && !quoting;
    const mayBeUnquoted = dialect.separator === "\t" && !head?.header?.quotedCells;
    this.#others = OTHER_QUOTINGS.filter(([other]) => detects && (other !== "none" || mayBeUnquoted));
    this.#checked = input.at;
    this.#width = head?.headings.length || Infinity;
    this.#follow(quoting ?? "doubled");
    if (dialect.forPeople && !quoting)
      this.remedy = '; for other rules, set the option quoting to "backslash" or "none"';
  }

  override get isUsual(): boolean {
    return this.#quoting === "doubled";
  }

  override next(isLast: boolean): CsvRecord | undefined {
    const { input } = this;
    if (isLast && this.dialect.forPeople)
      while (input.length > input.at && input.bytes[input.length - 1] === END_OF_FILE) input.bytes[--input.length] = 0;
    const isAtRecord = !this.options.comment || this.#skipComments(this.options.comment, isLast);
    const record = !isAtRecord ? undefined : this.#others.length ? this.#nextByAnyRule(isLast) : super.next(isLast);
    if (record || isLast) return record;
    // The buffer is about to forget what has been read.
    this.#checkEarlierRows();
    this.#checked = 0;
    return undefined;
  }

  protected override cell(record: CsvRecord, start: number, isLast: boolean): number {
    const { bytes } = this.input;
    if (this.#quoting === "none") return this.bare(record, start, start);
    if (bytes[start] === EQUALS && bytes[start + 1] === QUOTE && this.dialect.forPeople)
      return this.bare(record, start, this.#afterTextFormula(start));
    const isEscaped =
      this.#quoting === "backslash" && bytes[this.afterPadding(start)] !== this.dialect.quote.charCodeAt(0);
    return isEscaped ? this.#bareWithEscapes(record, start) : super.cell(record, start, isLast);
  }

  protected override mayHaveBreaks(record: CsvRecord): boolean {
    return this.#quoting === "backslash" || super.mayHaveBreaks(record);
  }

  protected override unescaped(text: string): string {
    const { quote } = this.dialect;
    if (this.#quoting !== "backslash") return super.unescaped(text);
    return text.replace(new RegExp(String.raw`\\[^]|\x${quote.charCodeAt(0).toString(16)}{2}`, "g"), (pair) =>
      this.#meaningOf(pair),
    );
  }

  /** PHP leaves the backslashes of a path as they are, so `\n` is a line break only if the option says so. */
  #meaningOf(pair: string): string {
    const second = pair.charAt(1);
    if (`\\\r\n'${this.dialect.quote}${this.dialect.separator}`.includes(second)) return second;
    return (this.options.quoting && CONTROL_ESCAPES[second]) ?? pair;
  }

  #bareWithEscapes(record: CsvRecord, start: number): number {
    const { bytes, length } = this.input;
    let end = this.cellEnd(start);
    for (let at = start; at < end; at++) {
      if (bytes[at] !== BACKSLASH || ++at < end || end >= length) continue;
      end = this.cellEnd(end + 1);
    }
    this.bare(record, start, end);
    const text = record.cells.pop();
    record.cells.push(text === "\\N" ? undefined : text?.replace(/\\[^]/g, (pair) => this.#meaningOf(pair)));
    return end;
  }

  /** The end of `="a,b"`, or its start if the cell is something else. */
  #afterTextFormula(start: number): number {
    const { bytes, length } = this.input;
    for (let at = start + 2; at < length && bytes[at] !== CR && bytes[at] !== LF; at++)
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return this.cellEnd(at) === at ? at : start;
    return start;
  }

  /** Returns false if the buffer ends before it shows whether a line is a comment, or inside one. */
  #skipComments(comment: string, isLast: boolean): boolean {
    const { input } = this;
    const { bytes, length } = input;
    for (; input.at < length; input.line++) {
      let end = input.at;
      while (end < length && bytes[end] !== CR && bytes[end] !== LF) end++;
      const isCut = !isLast && end + (bytes[end] === CR ? 1 : 0) >= length;
      // The splitter waits for the rest of a line too, and knows its limit.
      if (isCut || !input.slice(input.at, end).startsWith(comment))
        return !isCut || end - input.at > this.dialect.maxCellBytes;
      input.at = Math.min(end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1), length);
    }
    return true;
  }

  /** Where quotes that are doubled make no sense of a record, another rule that does takes over for good. */
  #nextByAnyRule(isLast: boolean): CsvRecord | undefined {
    const { input } = this;
    const start = { at: input.at, line: input.line };
    const usual = this.#attempt(isLast);
    if (!(usual instanceof TextError) && (!usual || this.#fits(usual))) return usual;
    const end = usual instanceof TextError ? input.length : input.at;
    Object.assign(input, start);
    this.#checkEarlierRows();
    const text = input.text.slice(start.at, end);
    const isMalformed = usual instanceof TextError || (usual.syntaxError !== undefined && !usual.quotedCells);
    for (const other of this.#others) {
      const [quoting] = other;
      if (quoting === "none" ? !isMalformed : !text.includes('\\"')) continue;
      this.#follow(quoting);
      // A file that is cut off inside quotes must not pass for one without any.
      const isCutOff = usual instanceof TextError && !/[\r\n]$/.test(text);
      const fits = quoting === "none" ? !isCutOff && this.#fitsUpTo(end, isLast) : this.#fitsUpTo(start.at + 1, isLast);
      Object.assign(input, start);
      if (fits) this.#others = [];
      if (fits) return super.next(isLast);
      this.#follow("doubled");
      if (fits === undefined) return undefined;
      this.#others = this.#others.filter((each) => each !== other);
    }
    return super.next(isLast);
  }

  #attempt(isLast: boolean): CsvRecord | TextError | undefined {
    try {
      return super.next(isLast);
    } catch (error) {
      if (error instanceof TextError && error.code === "Syntax") return error;
      throw error;
    }
  }

  #fits({ cells, syntaxError }: CsvRecord): boolean {
    return !syntaxError && (cells.length <= this.#width || !cells.slice(this.#width).some(Boolean));
  }

  /** Whether the text up to `end` is whole rows. Returns undefined if the buffer ends before they do. */
  #fitsUpTo(end: number, isLast: boolean): boolean | undefined {
    for (let count = 0; this.input.at < end; count++) {
      const record = this.#attempt(isLast);
      if (!record) return undefined;
      if (record instanceof TextError || !this.#fits(record)) return false;
      const isShort = record.cells.length < this.#width && this.#width < Infinity && record.cells.some(Boolean);
      if (isShort && (count > 0 || this.input.at < end)) return false;
    }
    return true;
  }

  #checkEarlierRows(): void {
    const text = this.input.text.slice(this.#checked, this.input.at);
    this.#others = this.#others.filter(([, mark, differs]) => !text.includes(mark) || !differs.test(text));
    this.#checked = this.input.at;
  }

  #follow(quoting: QuotingRule): void {
    this.#quoting = quoting;
    this.escape = quoting === "backslash" ? BACKSLASH : -1;
  }
}
