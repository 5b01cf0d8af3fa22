// Reads the rows of a table that people made, holding them back while a later one may show how they are to be read.
import { type TextIssue, textError } from "../core/errors.js";
import type { Plan } from "../plan/types.js";
import { ReadContext } from "../read/context.js";
import { readerOf } from "../read/reader.js";
import { Failure } from "../read/result.js";
import type { RowReader } from "../read/rows.js";
import { TableBody } from "./body.js";
import { AMBIGUOUS } from "./column.js";
import { type CellNodes, TableGrid } from "./grid.js";
import type { TableHead } from "./header.js";
import { LocalColumnReader, type Patience } from "./local/column.js";
import { LocaleEvidence } from "./local/evidence.js";
import { assertReadingOptions } from "./option-checks.js";
import type { SpreadsheetOptions } from "./options.js";
import type { TableRecord } from "./record.js";
import { MISSING_MARK, nonRowRemedy, RowFilter, withRemedy } from "./row-filter.js";

/** How many rows a stream holds back behind an ambiguous cell. */
export const MAX_HELD = 10_000;
/** How many are held back behind a cell that has a likelier interpretation, as a program's `1.234` has. */
export const MAX_HELD_IF_LIKELY = 100;
/** And how much text, since rows may be long. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;

const RELEASED_IN_STEP = 256;

interface HeldRecord {
  readonly record: TableRecord;
  /** How much text the records up to this one took. */
  readonly end: number;
  readonly cellNodes: CellNodes | undefined;
}

export class SpreadsheetBody extends TableBody {
  readonly #evidence: LocaleEvidence;
  readonly #filter: RowFilter;
  /** The positions of the columns that the schema does not name. */
  #unread: readonly number[] | undefined = undefined;
  #held: HeldRecord[] = [];
  #released = 0;
  #bytes = 0;
  #isReleasePostponed = false;

  constructor(reader: RowReader, head: TableHead, options: SpreadsheetOptions) {
    assertReadingOptions(options);
    const evidence = new LocaleEvidence();
    super(reader, localGrid(reader.plan, head, options, evidence));
    if (head.title && isRow(head.title, localGrid(reader.plan, head, options, new LocaleEvidence()))) {
      const message = `this is a row, but the header is below it, on line ${head.line}; if it is a title, set the option skipLines`;
      throw textError("Syntax", message, { line: head.title.line });
    }
    this.#evidence = evidence;
    this.#filter = new RowFilter(this.table, head.header, reader.isList);
  }

  override get isIdle(): boolean {
    return !this.#held.length && !this.#filter.needsEveryRecord;
  }

  override add(given: TableRecord, bytes: number): void {
    this.#bytes += bytes;
    const record = this.#filter.next(given);
    if (!record) return;
    const cellNodes = this.cellNodesOf(record);
    const { contradiction } = this.#evidence;
    if (contradiction) throw textError("Invalid", contradiction.message, { ...contradiction, line: record.line });
    if (!this.#held.length && !cellNodes?.includes(AMBIGUOUS)) return this.read(record, cellNodes);
    this.#unread ??= this.table.unreadPositions();
    for (const position of this.#unread) {
      const cell = record.cells[position];
      if (typeof cell === "string") this.#evidence.notice(cell);
    }
    this.#held.push({ record, end: this.#bytes, cellNodes });
    this.#release(false);
  }

  override end(): void {
    this.#release(true);
  }

  protected override read(record: TableRecord, cellNodes: CellNodes | undefined): void {
    const error = cellNodes ? undefined : this.table.syntaxErrorOf(record);
    super.read(error ? { ...record, syntaxError: withRemedy(error, record, this.table) } : record, cellNodes);
  }

  protected override describe(issue: TextIssue, record: TableRecord): Partial<TextIssue> {
    const described = super.describe(issue, record);
    const isMark = issue.code === "unreadable" && MISSING_MARK.test(issue.value ?? "");
    const remedy =
      nonRowRemedy(record, this.table) || (isMark ? "; if that stands for no value, set the option missing" : "");
    return { ...described, message: issue.message + remedy };
  }

  /** Reads the rows that wait, in order, up to the first that is still ambiguous. */
  #release(isLast: boolean): void {
    const held = this.#held;
    const { postponed } = this.reader;
    // The last release has to come after one that is postponed.
    if (postponed && this.#isReleasePostponed)
      return isLast ? void postponed.push(() => this.#release(true)) : undefined;
    const endOfStep = postponed ? this.#released + RELEASED_IN_STEP : Infinity;
    for (; this.#released < held.length; this.#released++) {
      if (this.#released === endOfStep) return this.#postponeRelease(isLast);
      const { record, end, cellNodes } = held[this.#released] as HeldRecord;
      const count = held.length - this.#released;
      const isFull = this.reader.isStream && (count > MAX_HELD || this.#bytes - end > MAX_HELD_BYTES);
      const patience = isLast || isFull ? "none" : count > MAX_HELD_IF_LIKELY ? "some" : "full";
      if (cellNodes && !resolveAmbiguous(this.table, cellNodes, record, patience)) break;
      this.read(record, cellNodes);
    }
    if (this.#released < Math.min(held.length, MAX_HELD)) return;
    this.#held = held.slice(this.#released);
    this.#released = 0;
  }

  #postponeRelease(isLast: boolean): void {
    this.#isReleasePostponed = true;
    this.reader.postponed?.unshift(() => {
      this.#isReleasePostponed = false;
      this.#release(isLast);
    });
  }
}

function localGrid(row: Plan, head: TableHead, options: SpreadsheetOptions, evidence: LocaleEvidence): TableGrid {
  return new TableGrid(row, head, options, (plan) => new LocalColumnReader(plan, head.dialect, options, evidence));
}

/** Retries the ambiguous cells, and returns whether none is left. With no patience, those left become errors. */
function resolveAmbiguous(table: TableGrid, cellNodes: CellNodes, { cells }: TableRecord, patience: Patience): boolean {
  for (let index = cellNodes.indexOf(AMBIGUOUS); index >= 0; index = cellNodes.indexOf(AMBIGUOUS, index + 1)) {
    const column = table.slotAt(index).column as LocalColumnReader;
    const cell = cells[table.positionAt(index)] as string;
    column.settle(cell, patience);
    const node = column.interpret(cell, false);
    if (node === AMBIGUOUS && patience !== "none") return false;
    cellNodes[index] = node === AMBIGUOUS ? column.ambiguityError(cell) : node;
  }
  return true;
}

/** Whether a line above the header is data, which must not be dropped as a title. */
function isRow(record: TableRecord, table: TableGrid): boolean {
  const isWhole = record.cells.length === table.width && record.cells.filter(Boolean).length > 1;
  if (!isWhole || table.syntaxErrorOf(record)) return false;
  const cellNodes = table.cellNodesOf(record);
  resolveAmbiguous(table, cellNodes, record, "none");
  const trial = new ReadContext(table.options).fork("trial");
  return !(readerOf(table.row)(table.treesOf(cellNodes)[0], trial) instanceof Failure);
}
