import type { TextSource } from "../core/format.js";
import { NO_OPTIONS } from "../core/options.js";
import type { InferredSchema } from "../infer/row-schema.js";
import { TableInference } from "../infer/table-inference.js";
import type { TableCell } from "../table/record.js";
import type { XlsxOptions } from "./options.js";
import { NumberCell } from "./read/number-cell.js";
import { type RecordSink, SHEET_DIALECT, WorkbookReader } from "./read/workbook-reader.js";

/**
 * The schema of a sheet's rows, with which `fromXlsx` and `readXlsx` read that sheet under the same options.
 * A column is text unless another type loses nothing of any cell. Throws a `TextError` if the sheet is no table.
 */
export async function inferXlsxSchema(source: TextSource, options: XlsxOptions = NO_OPTIONS): Promise<InferredSchema> {
  const inference = new TableInference(SHEET_DIALECT, options);
  let schema: InferredSchema | undefined;
  const sink: RecordSink = {
    hasBegun: false,
    add: (record) => inference.add({ ...record, cells: record.cells.map(evidenceOf) }),
    end() {
      const [first, other] = reader.workbook?.sheetNames ?? [];
      schema = inference.conclude(options.sheet === undefined && other !== undefined ? first : undefined);
    },
  };
  const reader = new WorkbookReader(sink, options);
  await reader.readStream(source);
  return schema as InferredSchema;
}

/** A code that its format pads is text. A number beyond the integers is a double, as a fraction is. */
function evidenceOf(cell: TableCell): TableCell {
  if (!(cell instanceof NumberCell)) return cell;
  if (cell.style.mask) return cell.shownText;
  return Math.abs(cell.value) > Number.MAX_SAFE_INTEGER ? new NumberCell(0.5, cell.style, cell.settings) : cell;
}
