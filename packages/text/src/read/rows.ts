// The items of a top-level list, which are counted, and may be skipped when they are bad.
import { TextError, textError } from "../core/errors.js";
import { limitOf } from "../core/options.js";
import { isList } from "../plan/kinds.js";
import type { ListPlan, Plan } from "../plan/types.js";
import { ListNode, type Node } from "../tree/nodes.js";
import { FAILED, type MutableIssue, type ReadContext, type Reader } from "./context.js";
import { finisherOf } from "./finish.js";
import { readerOf } from "./reader.js";

/** Where a row came from, in a format that has more to say than its line. */
export interface RowOrigin {
  readonly cells: readonly string[];
  /** The heading above the field that a path within the row leads to. */
  columnOf(path: MutableIssue["path"]): string | undefined;
  /** The name of that field's cell, where cells have names. */
  cellOf?(path: MutableIssue["path"]): string | undefined;
}

/** Reads rows one by one. What is wrong with them gathers in `context`, unless `onBadRow` takes it. */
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
    readonly context: ReadContext,
    readonly isList = true,
  ) {
    this.#read = readerOf(plan);
    this.#limit = isList ? limitOf(context.options, "rows") : 1;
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
    const { context } = this;
    const known = context.issues.length;
    const index = this.#next(line);
    const row = this.#readAt(node, line);
    if (row !== FAILED) {
      this.rows.push(row);
      this.#lines?.push(line ?? 0);
      return;
    }
    const source = origin?.();
    for (const issue of context.issues.slice(known)) {
      issue.line ??= line;
      if (source) issue.column = source.columnOf(issue.path);
      const cell = source?.cellOf?.(issue.path);
      if (cell !== undefined) issue.cell = cell;
    }
    if (this.isList) context.prefixPaths(known, index, line);
    const { onBadRow } = context.options;
    if (onBadRow && this.isList)
      onBadRow({ index, line, error: context.takeError(known), ...(source && { cells: source.cells }) });
    else if (context.atIssueLimit || this.isStream) throw context.takeError(0);
  }

  /** Counts a row that is not even well-formed. */
  reject(error: TextError, line: number, cells?: readonly string[]): void {
    const index = this.#next(line);
    const { onBadRow } = this.context.options;
    if (!onBadRow || !this.isList) throw error;
    onBadRow({ index, line, error, ...(cells && { cells }) });
  }

  /** The list that the rows make, once it has passed its own checks. */
  finish(plan: ListPlan): unknown {
    const { context, rows } = this;
    context.valueOrThrow(rows);
    return context.valueOrThrow(finisherOf(plan)(plan.kind === "set" ? new Set(rows) : rows, context));
  }

  #readAt(node: Node | undefined, line: number | undefined): unknown {
    try {
      return this.#read(node, this.context);
    } catch (error) {
      // An error for a limit exceeded inside a cell has no line yet.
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
export function readTree(plan: Plan, node: Node | undefined, context: ReadContext, line?: number): unknown {
  if (isList(plan) && node instanceof ListNode) {
    const limit = limitOf(context.options, "rows");
    if (node.values.length > limit) throw tooManyRows(limit, node.lines?.[limit]);
    if (context.options.onBadRow && !plan.zodParts.preprocess) {
      const reader = new RowReader(plan.item, context);
      node.values.forEach((value, index) => reader.read(value, node.lines?.[index]));
      return reader.finish(plan);
    }
  }
  return context.valueOrThrow(readerOf(plan)(node, context), line);
}
