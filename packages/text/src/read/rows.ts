// The items of a top-level list, which are counted, and may be passed over when they are bad.
import { TextError, textError } from "../core/errors.js";
import { limitOf } from "../core/options.js";
import { isList } from "../plan/inspect.js";
import type { ListPlan, Plan } from "../plan/types.js";
import { Items, type Node } from "../tree/nodes.js";
import { finisherOf } from "./finish.js";
import { readerOf } from "./reader.js";
import { FAILED, type OpenIssue, type Reader, type Reading } from "./context.js";

/** Where a row came from, in a format that has more to say than its line. */
export interface RowOrigin {
  readonly cells: readonly string[];
  /** The heading above the member that a path within the row leads to. */
  columnOf(path: OpenIssue["path"]): string | undefined;
}

/** Reads rows one by one. What is wrong with them gathers in `reading`, unless `onBadRow` takes it. */
export class RowReader {
  readonly rows: unknown[] = [];
  /** How many rows there have been, good and bad. */
  count = 0;
  #lines: number[] | undefined = undefined;
  readonly #limit: number;
  readonly #read: Reader;

  /** @param isList Whether the rows are items of a list, or there is to be one, which is the whole value. */
  constructor(
    readonly plan: Plan,
    readonly reading: Reading,
    readonly isList = true,
  ) {
    this.#read = readerOf(plan);
    this.#limit = isList ? limitOf(reading.options, "rows") : 1;
  }

  get isStream(): boolean {
    return this.#lines !== undefined;
  }

  /** Notes the line of each row, and ends the read at the first bad one. */
  streamInto(lines: number[]): void {
    this.#lines = lines;
  }

  /** Takes a row that has been read by other means. */
  accept(row: unknown, line: number): void {
    this.#next(line);
    this.rows.push(row);
    this.#lines?.push(line);
  }

  read(node: Node | undefined, line: number | undefined, origin?: () => RowOrigin): void {
    const { reading } = this;
    const known = reading.issues.length;
    const index = this.#next(line);
    const row = this.#readAt(node, line);
    if (row !== FAILED) {
      this.rows.push(row);
      this.#lines?.push(line ?? 0);
      return;
    }
    const source = origin?.();
    for (const issue of reading.issues.slice(known)) {
      issue.line ??= line;
      if (source) issue.column = source.columnOf(issue.path);
    }
    if (this.isList) reading.place(known, index, line);
    const { onBadRow } = reading.options;
    if (onBadRow && this.isList)
      onBadRow({ index, line, error: reading.takeError(known), ...(source && { cells: source.cells }) });
    else if (reading.full || this.isStream) throw reading.takeError(0);
  }

  /** Counts a row that is not even well-formed. */
  reject(error: TextError, line: number, cells?: readonly string[]): void {
    const index = this.#next(line);
    const { onBadRow } = this.reading.options;
    if (!onBadRow || !this.isList) throw error;
    onBadRow({ index, line, error, ...(cells && { cells }) });
  }

  /** The list that the rows make, once it has passed its own checks. */
  finish(plan: ListPlan): unknown {
    const { reading, rows } = this;
    reading.settle(rows);
    return reading.settle(finisherOf(plan)(plan.kind === "set" ? new Set(rows) : rows, reading));
  }

  #readAt(node: Node | undefined, line: number | undefined): unknown {
    try {
      return this.#read(node, this.reading);
    } catch (error) {
      // A limit that is passed inside a cell knows nothing of lines.
      if (!(error instanceof TextError)) throw error;
      throw new TextError(
        error.code,
        error.issues.map((issue) => ({ ...issue, line: issue.line ?? line })),
      );
    }
  }

  #next(line: number | undefined): number {
    if (this.count < this.#limit) return this.count++;
    throw this.isList
      ? tooManyRows(this.#limit, line)
      : textError("Invalid", "expected one row, but found more", { line });
  }
}

function tooManyRows(limit: number, line: number | undefined): TextError {
  return textError("TooManyRows", `there are more than the ${limit} rows that limits.rows allows`, { line });
}

/** Reads a whole tree, or throws. `line` is where it begins, if its text has lines. */
export function readTree(plan: Plan, node: Node | undefined, reading: Reading, line?: number): unknown {
  if (isList(plan) && node instanceof Items) {
    const limit = limitOf(reading.options, "rows");
    if (node.values.length > limit) throw tooManyRows(limit, node.lines?.[limit]);
    if (reading.options.onBadRow && !plan.hooks.prepare) {
      const reader = new RowReader(plan.item, reading);
      node.values.forEach((value, index) => reader.read(value, node.lines?.[index]));
      return reader.finish(plan);
    }
  }
  return reading.settle(readerOf(plan)(node, reading), line);
}
