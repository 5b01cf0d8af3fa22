// Reads a CSV file by the schema of its first rows, while inference goes on over whatever may contradict that.
import { InputBuffer } from "../bytes/input-buffer.js";
import { OutputBuffer } from "../bytes/output-buffer.js";
import { textError } from "../core/errors.js";
import { NO_OPTIONS } from "../core/options.js";
import { csvRowStream } from "../csv/coder.js";
import type { CsvOptions } from "../csv/options.js";
import type { CsvRowStream } from "../csv/rows.js";
import { SPREADSHEET_READING } from "../csv/spreadsheet-reading.js";
import { planOf } from "../plan/plan.js";
import type { Field, ObjectPlan } from "../plan/types.js";
import type { RowReader } from "../read/rows.js";
import { ChunkFeeder } from "../rows/feeder.js";
import type { CellGuard } from "../table/column.js";
import type { TableHead } from "../table/header.js";
import type { TableRecord } from "../table/record.js";
import { SpreadsheetBody } from "../table/spreadsheet-body.js";
import { cellGuardOf } from "./fast/cell-guards.js";
import { CsvInference } from "./csv-inference.js";
import type { RowInference } from "./row-inference.js";
import type { InferredSchema } from "./row-schema.js";

const GUESS_BYTES = 256 * 1024;
/** With more rows than these, and a hundredth of all, off the fast lane, two passes are quicker. */
const SPARE_RECORDS = 100;

/** The schema of a CSV file's first rows, and all of its rows. */
export interface SchemaGuess {
  /** What `inferSchemaAsync` gives for the whole file, if `rows` come to their end. */
  readonly schema: InferredSchema;
  /** Any error of theirs may be due to the guess, and then the rows before it may be wrong too. */
  readonly rows: CsvRowStream<Record<string, unknown>>;
}

/**
 * Infers and reads a large CSV file in one pass, for a caller who can start again with `inferSchemaAsync` if the rows
 * fail. Returns undefined for a small file, and for one whose first rows leave doubt.
 *
 * @param open Gives the file from its start, and is called twice.
 */
export async function guessSchema(
  open: () => AsyncIterable<Uint8Array>,
  options: CsvOptions = NO_OPTIONS,
): Promise<SchemaGuess | undefined> {
  // A row that contradicts the guess must not pass for a bad one.
  const top = options.onBadRow ? undefined : await topOf(open());
  if (!top) return undefined;
  const [inference, input] = [new CsvInference(options), new InputBuffer()];
  new ChunkFeeder(inference, input, true).push(top, false);
  const { rows } = inference;
  if (!rows?.isIdle || !rows.takesFullRows) return undefined;
  const schema = inference.conclude();
  const guards = fieldsOf(schema).map(({ plan }, position) => cellGuardOf(rows, position, plan));
  if (guards.length !== rows.columns.length || guards.includes(undefined)) return undefined;
  const known: Known = { rows, line: input.line, guards };
  const bodyOf = (reader: RowReader, head: TableHead) => new GuessedBody(reader, head, known);
  return { schema, rows: csvRowStream(schema, open(), options, { ...SPREADSHEET_READING, bodyOf }) };
}

async function topOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array | undefined> {
  const top = new OutputBuffer();
  for await (const chunk of chunks) {
    top.append(chunk.subarray(0, GUESS_BYTES - top.at));
    if (top.at === GUESS_BYTES) return top.take();
  }
  return undefined;
}

interface Known {
  /** Has seen the rows above `line`. */
  readonly rows: RowInference;
  readonly line: number;
  /** By position. */
  readonly guards: readonly (CellGuard | undefined)[];
}

class GuessedBody extends SpreadsheetBody {
  #records = 0;

  constructor(
    reader: RowReader,
    head: TableHead,
    readonly known: Known,
  ) {
    super(reader, head, known.rows.options);
    for (const { column, position } of this.table.slots) column.guard = known.guards[position];
  }

  override get isIdle(): boolean {
    return super.isIdle && this.known.rows.isIdle;
  }

  override add(record: TableRecord, bytes: number): void {
    const { rows, line } = this.known;
    if (record.line >= line) {
      // The fast lane has taken the rows in between.
      rows.count = Math.max(rows.count, this.reader.count);
      rows.add(record);
      if (++this.#records > SPARE_RECORDS + rows.count / 100)
        throw textError("Unsupported", "too many rows are unusual to be read by a guess", { line: record.line });
      // Concluding takes as long as hundreds of rows, so it is done ever more rarely.
      if (Number.isInteger(Math.log2(this.#records)) && rows.isIdle) this.#confirm(record.line);
    }
    super.add(record, bytes);
  }

  override end(): void {
    this.#confirm(undefined);
    super.end();
  }

  #confirm(line: number | undefined): void {
    const { fields } = this.reader.plan as ObjectPlan;
    if (typesOf(fieldsOf(this.known.rows.conclude())) !== typesOf(fields))
      throw textError("Invalid", "later rows have other types than the first ones", { line });
  }
}

function fieldsOf(schema: InferredSchema): readonly Field[] {
  return (planOf(schema) as ObjectPlan).fields;
}

/** All that two inferences over the same columns may differ in. */
function typesOf(fields: readonly Field[]): string {
  const typeOf = ({ plan }: Field) => [
    plan.kind,
    plan.kind === "number" ? plan.integer : plan.kind === "string" && plan.format,
    plan.nullable,
    plan.checks.length,
  ];
  return fields.map(typeOf).join(";");
}
