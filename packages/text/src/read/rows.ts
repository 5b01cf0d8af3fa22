// The items of a top-level list, which are counted, and may be skipped when they are bad.
import { countFills, fillWeightOf } from "../codec/fill-limit.js";
import { cached } from "../core/cache.js";
import { TextError, type TextIssue, textError } from "../core/errors.js";
import { limitOf, type TextOptions } from "../core/options.js";
import { needsZod } from "../plan/inspect.js";
import { isList, isScalar } from "../plan/kinds.js";
import type { ListPlan, Plan } from "../plan/types.js";
import type { Node } from "../tree/nodes.js";
import type { ReadContext, Reader } from "./context.js";
import { type Finisher, finisherOf } from "./finish.js";
import { located } from "./locate.js";
import { readerOf } from "./reader.js";
import { Failure, Incomplete, type Issue, mapIssues, Pending, toTextIssue, underStep, whenSettled } from "./result.js";
import { scannedFinisherOf } from "./scanned.js";
import { Turns } from "./turns.js";

/** Where a row came from, in a format that has more to say than its line. */
export interface RowOrigin {
  readonly cells: readonly string[];
  /** What the format can add to an issue within the row, such as the heading of its column. */
  describe(issue: TextIssue): Partial<TextIssue>;
}

/** A row as it was given, for saying what is wrong with it. */
interface SourceRow {
  readonly node: Node | undefined;
  readonly index: number;
  readonly line: number | undefined;
  readonly origin: (() => RowOrigin) | undefined;
}

/** What a refinement or transform threw, on its way to `onRowException`. */
class RowException extends Incomplete {
  constructor(readonly error: unknown) {
    super();
  }
}

/** Reads rows one by one. What is wrong with them is thrown by `finish`, unless `onBadRow` takes it. */
export class RowReader {
  readonly rows: unknown[] = [];
  /** How many rows there have been, good and bad. */
  count = 0;
  /** In a read that has steps: work that a parser has left for the next ones. */
  postponed: (() => void)[] | undefined = undefined;
  #lines: number[] | undefined = undefined;
  readonly #issues: Issue[] = [];
  /** The rows from the first pending one on. They wait their turn, so that all are reported in order. */
  #waiting: Turns | undefined = undefined;
  /** The result of the row that `accept` has just declined. */
  #declined: { readonly result: unknown; readonly line: number | undefined } | undefined = undefined;
  readonly #limit: number;
  /** Scanners of tables do not count what they fill in. */
  readonly #fillsOfScanned: number;
  readonly #read: Reader;
  readonly #finishScanned: Finisher | undefined;

  /** @param isList Whether the rows are items of a list, or there is to be one, whose result is the whole value's. */
  constructor(
    readonly plan: Plan,
    readonly context: ReadContext,
    readonly isList = true,
  ) {
    const read = readerOf(plan);
    this.#read = (node, context) => context.readLongRow?.(plan, node, context) ?? read(node, context);
    this.#finishScanned = needsZod(plan) ? scannedFinisherOf(plan) : undefined;
    this.#fillsOfScanned = context.source === "text" ? mostFillsOf(plan) : 0;
    this.#limit = isList ? limitOf(context.options, "rows") : 1;
  }

  get isStream(): boolean {
    return this.#lines !== undefined;
  }

  /** Notes the line of each row, and ends the read at the first bad one. */
  streamInto(lines: number[]): void {
    this.#lines = lines;
  }

  /**
   * Takes a row that the fast lane has scanned. Returns false if it is not simply good: the caller then has to `read`
   * it, which gives its issues their places, and does not run its refinements again.
   */
  accept(scanned: unknown, line: number | undefined): boolean {
    if (this.#waiting) return false;
    if (this.#fillsOfScanned) countFills(this.#fillsOfScanned);
    const result = this.#finishScanned ? this.#attempt(this.#finishScanned, scanned, line) : scanned;
    if (this.#finishScanned && result instanceof Incomplete) {
      this.#declined = { result, line };
      return false;
    }
    this.#next(line);
    this.#keep(result, line);
    return true;
  }

  /** @param read Returns the row's result, where the caller has it already. */
  read(node: Node | undefined, line: number | undefined, origin?: () => RowOrigin, read = this.#read): void {
    const index = this.#next(line);
    const declined = this.#declined;
    this.#declined = undefined;
    if (this.#waiting?.isCrowded && !this.context.references) {
      // The meter will not be running by then.
      countFills(this.#fillsOfScanned);
      const begin = () => this.#attempt(read, node, line);
      return this.#waiting.addUnbegun(begin, this.#taker({ node, index, line, origin }));
    }
    const result = declined && (declined.line ?? line) === line ? declined.result : this.#attempt(read, node, line);
    if (!this.#waiting && !(result instanceof Incomplete)) this.#keep(result, line);
    else if (this.isList) this.#inTurn(result, this.#taker({ node, index, line, origin }));
    else this.#keep(this.#described(result, { node, index, line, origin }), line);
  }

  /** Counts a row that is not even well-formed. */
  reject(error: TextError, line: number, cells?: readonly string[]): void {
    const index = this.#next(line);
    const { onBadRow } = this.context.options;
    if (!onBadRow || !this.isList) throw error;
    this.#inTurn(undefined, () => onBadRow({ index, line, error, ...(cells && { cells }) }));
  }

  /** Does one piece of postponed work, and returns whether there was any. */
  resumePostponed(): boolean {
    const work = this.postponed?.shift();
    work?.();
    return work !== undefined;
  }

  /** Waits for the rows that have asynchronous refinements or transforms, if there are any. */
  settle(): Promise<void> | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting?.takeAll((error) => this.#caught(error));
  }

  /** The list that the rows make, once it has passed its own checks. */
  finish(plan: ListPlan): unknown {
    const { context, rows } = this;
    const settling = this.settle();
    const result = whenSettled(settling && new Pending(settling), () => {
      const list = plan.kind === "set" ? new Set(rows) : rows;
      return finisherOf(plan)(this.#issues.length ? new Failure(list, this.#issues) : list, context);
    });
    return context.valueOrThrow(result);
  }

  #taker(row: SourceRow): (settled: unknown) => void {
    return (settled) => {
      if (settled instanceof RowException) this.context.options.onRowException?.(settled.error, row.index);
      else if (settled instanceof Failure) this.#refuse(this.#described(settled, row) as Failure, row);
      else this.#keep(settled, row.line);
    };
  }

  #described(result: unknown, { node, line, origin }: SourceRow): unknown {
    return mapIssues(located(result, this.plan, node, this.context, line), (issue) => {
      const worded = toTextIssue(issue);
      return { ...issue, ...worded, ...origin?.().describe(worded) };
    });
  }

  #keep(row: unknown, line: number | undefined): void {
    this.rows.push(row);
    this.#lines?.push(line ?? 0);
  }

  #refuse(failure: Failure, { index, line, origin }: SourceRow): void {
    const { context } = this;
    const { onBadRow } = context.options;
    const issues = failure.issues.slice(0, context.maxIssues).map((issue) => underStep(issue, index));
    if (onBadRow) {
      const error = context.errorOf(new Failure(undefined, issues));
      return onBadRow({ index, line, error, ...(origin && { cells: origin().cells }) });
    }
    if (this.#issues.push(...issues) >= context.maxIssues || this.isStream) {
      throw new TextError("Invalid", this.#issues.slice(0, context.maxIssues).map(toTextIssue));
    }
    this.rows.push(failure.value);
  }

  #inTurn(result: unknown, take: (settled: unknown) => void): void {
    if (result instanceof Pending || this.#waiting) (this.#waiting ??= new Turns()).add(result, take);
    else take(result);
  }

  #attempt<Given>(
    read: (given: Given, context: ReadContext) => unknown,
    given: Given,
    line: number | undefined,
  ): unknown {
    const { context } = this;
    const { source } = context;
    try {
      return read(given, context);
    } catch (error) {
      context.reset(source);
      return this.#caught(error, line);
    }
  }

  #caught(error: unknown, line?: number): RowException {
    if (error instanceof TextError) {
      // An error for a limit exceeded inside a cell has no line yet.
      const issues = error.issues.map((issue) => ({ ...issue, line: issue.line ?? line }));
      throw new TextError(error.code, issues);
    }
    if (!this.isList || !this.context.options.onRowException) throw error;
    return new RowException(error);
  }

  #next(line: number | undefined): number {
    if (this.count < this.#limit) return this.count++;
    throw this.isList
      ? tooManyRows(this.#limit, line)
      : textError("Invalid", "expected one row, but found more", { line });
  }
}

export const mostFillsOf = /* @__PURE__ */ cached((row: Plan): number => {
  const fields = row.kind === "object" ? row.fields : [];
  const weights = fields.map(({ plan }) => {
    if (plan.defaultValue) return isScalar(plan) ? 1 : fillWeightOf(plan.defaultValue());
    return Number(plan.nullable && !plan.optional);
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
});

export function tooManyRows(limit: number, line: number | undefined): TextError {
  return textError("TooManyRows", `there are more than the ${limit} rows that limits.rows allows`, { line });
}

/** Whether the options ask that a value's items be read, and left out, one by one. */
export function isReadByRow(plan: Plan, options: TextOptions): plan is ListPlan {
  const { preprocess, intersection } = plan.zodParts;
  return isList(plan) && Boolean(options.onBadRow ?? options.onRowException) && !preprocess && !intersection;
}
