// Takes a workbook's bytes, whole or as they arrive, and hands the records of one sheet to a table.
import { TextError, textError } from "../../core/errors.js";
import type { TextSource } from "../../core/format.js";
import { allAtOnce, type Steps } from "../../core/steps.js";
import { listChoices } from "../../plan/describe.js";
import { iterateChunks } from "../../rows/source.js";
import type { TableDialect, TableRecord } from "../../table/record.js";
import type { XlsxOptions } from "../options.js";
import { cellReference } from "../reference.js";
import type { ZipEntry } from "../zip/directory.js";
import { inflateEntry, streamEntry } from "../zip/inflate.js";
import { Spool, type StoredFile, storedBytes } from "../zip/stored-file.js";
import { checkInflatedSize } from "./package.js";
import { PartScanner } from "./part-scanner.js";
import { SheetScanner } from "./sheet.js";
import { sharedStringsVisitor } from "./strings.js";
import { openWorkbook, type Workbook } from "./workbook.js";

export const SHEET_DIALECT: TableDialect = { forPeople: true, omitsEmptyCells: true, cellName: cellReference };

/** The largest part that is inflated in one step. */
const LARGEST_OF_STEP = 16 * 1024 * 1024;

/** What makes rows, or a schema, of a sheet's records. */
export interface RecordSink {
  /** Whether the table's header has been found. */
  readonly hasBegun: boolean;
  add(record: TableRecord, bytes: number): void;
  end(): void;
}

interface OpenWorkbook {
  readonly workbook: Workbook;
  readonly strings: PartScanner;
  readonly sheet: PartScanner;
}

export class WorkbookReader {
  #open: OpenWorkbook | undefined = undefined;
  #isEmpty = true;

  constructor(
    readonly sink: RecordSink,
    readonly options: XlsxOptions,
  ) {}

  get workbook(): Workbook | undefined {
    return this.#open?.workbook;
  }

  readWhole(input: string | Uint8Array): void {
    allAtOnce(this.#read(input, inflateEntry));
  }

  readInSteps(input: Uint8Array): Steps {
    return this.#read(input, (file, entry) => inflateEntry(file, entry, LARGEST_OF_STEP));
  }

  *#read(input: string | Uint8Array, inflate: (file: StoredFile, entry: ZipEntry) => Iterable<Uint8Array>): Steps {
    const file = storedBytes(bytesOf(input));
    const { workbook, strings } = this.#openFile(file);
    if (workbook.sharedStrings) {
      for (const chunk of inflate(file, workbook.sharedStrings)) {
        strings.push(chunk);
        yield;
      }
      strings.end();
    }
    for (const chunk of inflate(file, workbook.sheet)) {
      this.push(chunk, false);
      yield;
    }
    this.push(new Uint8Array(), true);
    yield;
  }

  async readStream(source: TextSource): Promise<void> {
    const xml = this.sheetXmlOf(source);
    try {
      for await (const chunk of xml) this.push(chunk, false);
    } finally {
      await xml.return?.();
    }
    this.push(new Uint8Array(), true);
  }

  /** The sheet's XML, for `push`. Leaving it early closes the source, even before the first chunk. */
  sheetXmlOf(source: TextSource): AsyncIterableIterator<Uint8Array> {
    const chunks = iterateChunks(source);
    let isArriving = true;
    const closeSource = async (): Promise<void> => {
      if (isArriving) await ((isArriving = false), chunks.return?.());
    };
    const xml = this.#streamSheet(async (spool) => {
      for (let next = await chunks.next(); !next.done && isArriving; next = await chunks.next()) {
        spool.append(bytesOf(next.value));
        checkInflatedSize(spool.size, Infinity, this.options);
      }
      isArriving = false;
    });
    return {
      next: () => xml.next(),
      return: async () => (await closeSource(), xml.return(undefined)),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  push(chunk: Uint8Array | string, isLast: boolean): void {
    const { sheet } = this.#open as OpenWorkbook;
    try {
      sheet.push(bytesOf(chunk));
      if (!isLast) return;
      sheet.end();
      if (this.#isEmpty && this.#mayMeanAnotherSheet()) throw textError("Invalid", "there is no filled cell");
      this.sink.end();
    } catch (error) {
      throw this.#withOtherSheets(error);
    }
  }

  async *#streamSheet(fill: (spool: Spool) => Promise<void>): AsyncGenerator<Uint8Array> {
    const spool = new Spool();
    try {
      await fill(spool);
      const { workbook, strings } = this.#openFile(spool);
      if (workbook.sharedStrings) {
        for await (const chunk of streamEntry(spool, workbook.sharedStrings)) strings.push(chunk);
        strings.end();
      }
      yield* streamEntry(spool, workbook.sheet);
    } finally {
      spool.close();
    }
  }

  #openFile(file: StoredFile): OpenWorkbook {
    const { options } = this;
    const workbook = openWorkbook(file, options);
    const texts: string[] = [];
    const { visit } = new SheetScanner(workbook, texts, (record, bytes) => {
      this.#isEmpty = false;
      this.sink.add(record, bytes);
    });
    return (this.#open = {
      workbook,
      strings: new PartScanner(workbook.sharedStrings?.name ?? "", sharedStringsVisitor(texts, options), options),
      sheet: new PartScanner(workbook.sheet.name, visit, options),
    });
  }

  #mayMeanAnotherSheet(): boolean {
    return this.options.sheet === undefined && !this.sink.hasBegun && (this.workbook?.sheetNames.length ?? 0) > 1;
  }

  /** A first sheet without the table may be a cover. */
  #withOtherSheets(error: unknown): unknown {
    if (!(error instanceof TextError) || error.code !== "Invalid" || !this.#mayMeanAnotherSheet()) return error;
    const [first, ...others] = (this.workbook as Workbook).sheetNames;
    const hint = `; this is the sheet ${JSON.stringify(first)}, and the option sheet chooses ${listChoices(others)}`;
    const issues = error.issues.map((issue, index) => (index ? issue : { ...issue, message: issue.message + hint }));
    return new TextError(error.code, issues);
  }
}

function bytesOf(input: string | Uint8Array): Uint8Array {
  if (typeof input !== "string") return input;
  throw textError("Syntax", "a workbook is bytes, but this is text; read the file without an encoding");
}
