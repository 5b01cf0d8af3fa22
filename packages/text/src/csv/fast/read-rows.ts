// Reads the usual rows of a CSV table, with code that is generated for its order of columns.
import * as ascii from "../../bytes/ascii.js";
import type { InputBuffer } from "../../bytes/input-buffer.js";
import { type CodeBuilder, generateOnce } from "../../fast/code.js";
import { NestedReader } from "../../fast/read-nested.js";
import {
  ANY_CASE_BOOLEANS,
  emitAbsent,
  emitObject,
  emitRead,
  emitRootChecks,
  hasOnlyDeclaredFields,
  MOST_INLINE,
  READ_PRELUDE,
  type ReadSyntax,
} from "../../fast/read-value.js";
import { scanCsvText } from "../../fast/scan-text.js";
import { JSV_SYNTAX } from "../../jsv/syntax.js";
import type { Field, ObjectPlan } from "../../plan/types.js";
import { FAILED } from "../../read/context.js";
import type { RowReader } from "../../read/rows.js";
import type { TableGrid } from "../../table/grid.js";
import type { TableHead } from "../../table/header.js";
import { shownText } from "../../table/record.js";
import { type CsvDialect, USUAL_SEPARATORS } from "../dialect.js";
import { HeaderLookalike } from "../header-lookalike.js";
import { closureScanner } from "./read-closures.js";
import { type RowScanner, readCellGenerally, scanNested, scanUnguardedText } from "./scan-cell.js";

// The engine folds local constants, but loads an imported one on every use.
const { byteSet, CR, LF } = ascii;

/** Reads rows for as long as they are usual, and leaves the buffer at the first that is not. */
export type FastRows = (input: InputBuffer, reader: RowReader) => void;

export function fastCsvRows(table: TableGrid, { dialect, header }: TableHead<CsvDialect>): FastRows | undefined {
  const { row, slots, options, width } = table;
  const isUsual = dialect.quote === '"' && USUAL_SEPARATORS.includes(dialect.separator) && width <= dialect.maxColumns;
  if (
    !isUsual ||
    dialect.isSpaced ||
    options.generateCode === false ||
    row.kind !== "object" ||
    !hasOnlyDeclaredFields(row)
  )
    return undefined;
  if (!slots.length || slots.some(({ field }) => !field)) return undefined;
  const order = slots.map(({ position, field }) => `${position}:${row.fields.indexOf(field as Field)}`);
  const variant = `read csv ${dialect.separator} ${dialect.forPeople} ${Boolean(options.missing)} ${Boolean(options.timeZone)} ${width} ${order.join()}`;
  const separator = dialect.separator.charCodeAt(0);
  const scan =
    generateOnce(row, variant, options, (code) => code.compile<RowScanner>(emitRow(code, row, table, separator))) ??
    closureScanner(row, table, separator);

  const columns = slots.map(({ column }) => column);
  // No cell of a shorter row can pass the limit, even as UTF-8.
  const longest = dialect.maxCellBytes / 3;
  const lookalike =
    dialect.forPeople && header ? new HeaderLookalike(header.cells.map(shownText), separator) : undefined;
  // The bytes that a comment beyond ASCII begins with depend on the buffer.
  if (options.comment && options.comment > "~") return undefined;
  const comment = options.comment ? options.comment.charCodeAt(0) : -1;
  return (input, reader) => {
    const { bytes } = input;
    const depth = reader.context.depth - 1;
    for (;;) {
      const start = input.at;
      if (bytes[start] === comment) return;
      input.breaks = 0;
      input.lastBroken = -1;
      const value = scan(input, columns, depth, options);
      const end = input.at;
      const isCr = bytes[end] === CR;
      // A row without any text may be a blank line, and a CR at the end of the buffer may yet get its LF.
      const isUnusual =
        value === FAILED || end - start < width || end - start > longest || (isCr && bytes[end + 1] === 0);
      if (isUnusual || lookalike?.matches(bytes, start, end) || !reader.accept(value, input.line)) {
        input.at = start;
        return;
      }
      input.line += 1 + input.breaks;
      input.at = end + (isCr && bytes[end + 1] === LF ? 2 : 1);
    }
  };
}

function emitRow(
  code: CodeBuilder,
  row: ObjectPlan,
  { slots, dialect, options, width }: TableGrid,
  separator: number,
): string {
  const failed = code.use(FAILED);
  const nested = new NestedReader(code, JSV_SYNTAX, options);
  const unusualFirst = code.use(byteSet(dialect.forPeople ? `" '=` : '" '));

  const cells = Array.from({ length: width }, (_, position) => {
    const ended = position < width - 1 ? `b[at] === ${separator}` : `(b[at] === ${CR} || b[at] === ${LF})`;
    const index = slots.findIndex((slot) => slot.position === position);
    const field = slots[index]?.field;
    if (!field)
      return `input.at = at; ${code.use(scanCsvText)}(input, ${separator}); at = input.at; if (!(${ended})) return ${failed};`;
    const { plan } = field;
    const v = `v${row.fields.indexOf(field)}`;
    const general = `${code.use(readCellGenerally)}(input, ${separator}, columns[${index}], depth, options)`;
    // Any text may be a mark for a missing value, and the scanner of dates knows only UTC.
    if (options.missing || (options.timeZone && plan.kind === "date"))
      return `input.at = at; ${v} = ${general}; at = input.at; if (${v} === ${failed} || !(${ended})) return ${failed};`;
    const syntax: ReadSyntax = {
      quotesWords: false,
      booleans: ANY_CASE_BOOLEANS,
      isInline: width <= MOST_INLINE,
      plainText: { begins: `${unusualFirst}[b[at]] === 0`, quotes: 0, stops: [separator], ends: ended },
      text: `${code.use(dialect.forPeople ? scanUnguardedText : scanCsvText)}(input, ${separator})`,
      mark: `columns[${index}].mark`,
      ended,
      nothing: ended,
      nothingIsNull: false,
      general,
      nested(inner) {
        const name = nested.functionOf(inner);
        return name && `${code.use(scanNested)}(input, ${separator}, ${name}, depth, options)`;
      },
    };
    return emitRead(code, plan, v, syntax);
  });
  const absent = row.fields.map((field, index) =>
    slots.some((slot) => slot.field === field) ? "" : emitAbsent(code, field.plan, `v${index}`),
  );
  return `function row(input, columns, depth, options) {
    ${READ_PRELUDE}
    let value${row.fields.map((_, index) => `, v${index}`).join("")};
    ${cells.join("\nat++;\n")}
    input.at = at;
    ${absent.join("\n")}
    ${emitObject(code, row.fields)}
    ${emitRootChecks(code, row, "value")}
    return value;
  }`;
}
