// Goes over a file that has no schema: once to find its columns, where they are needed, and once to write its rows.
import { type ObjectPlan, planOf, type Schema } from "@aerogram/text";
import type { ReadInput } from "../common/input.js";
import { Anything, ColumnCollector, type SourceColumn } from "./columns.js";
import type { FileContent, FileFormat, FormatFlags, InputDocument } from "./file-format.js";
import { asyncIteratorOf, watchedRows } from "./rows.js";

export interface Conversion {
  readonly read: ReadInput;
  readonly from: FileFormat;
  readonly to: FileFormat;
  readonly flags: FormatFlags;
  readonly write: (document: InputDocument) => Promise<void>;
  /** Whether a write that fails leaves nothing behind, so that it can be done again. */
  readonly mayRewrite: boolean;
}

/** How many rows the columns are guessed from. */
const SAMPLE_ROWS = 2000;

class WrongGuess extends Error {}

/** Whether `runPasses` may go over its input twice. */
export function readsTwice(from: FileFormat, to: FileFormat): boolean {
  return from.inferRow !== undefined || to.needsColumns === true;
}

export async function runPasses(conversion: Conversion): Promise<void> {
  const { read, from, to, flags, write, mayRewrite } = conversion;
  if (mayRewrite && (await writesByGuess(conversion))) return;
  const row = await from.inferRow?.(read("Scanning"), flags);
  const open = async (label: string): Promise<FileContent> => from.read(row ?? Anything, read(label), flags);
  if (row || !to.needsColumns) return write({ ...(await open("Converting")), columns: row && declaredColumns(row) });

  const collector = new ColumnCollector();
  const areFinal = await collector.addAll((await open("Scanning")).rows, mayRewrite ? SAMPLE_ROWS : Infinity);
  if (!areFinal) {
    // Most files have no column that their first rows lack, and so need only one pass.
    const content = await open("Converting");
    const rows = asyncIteratorOf(content.rows);
    try {
      return await write({ ...content, rows: untilColumnsChange(rows, collector), columns: collector.columns });
    } catch (error) {
      // Any other error may be due to the guess too. If it is not, it comes again.
      if (!(error instanceof WrongGuess)) await rows.return?.();
      const rest = { [Symbol.asyncIterator]: () => rows };
      await collector.addAll(error instanceof WrongGuess ? rest : (await open("Scanning")).rows);
    }
  }
  await write({ ...(await open("Converting")), columns: collector.columns });
}

/** Most tables keep the types of their first rows. Returns whether this one has, and is written. */
async function writesByGuess({ read, from, flags, write }: Conversion): Promise<boolean> {
  let reads = 0;
  // The first read is only of the top, which needs no bar.
  const open = () => read(reads++ ? "Converting" : undefined);
  try {
    const content = await from.guess?.(open, flags);
    if (content) await write({ ...content, columns: declaredColumns(content.row) });
    return content !== undefined;
  } catch {
    // Any error may be due to the guess. If it is not, it comes again.
    return false;
  }
}

/** Leaves `rows` open, for the rest to be scanned. */
function untilColumnsChange(rows: AsyncIterator<unknown>, collector: ColumnCollector): AsyncIterable<unknown> {
  return watchedRows(rows, (row) => {
    if (collector.add(row)) throw new WrongGuess();
  });
}

function declaredColumns(row: Schema): SourceColumn[] {
  return (planOf(row) as ObjectPlan).fields.map(({ key, name, plan }) => ({ key, name, schema: plan.schema }));
}
