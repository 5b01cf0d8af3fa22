// Reads the usual rows of a CSV table, with code that is generated for its order of columns.
import * as ascii from "../../bytes/ascii.js";
import type { Window } from "../../bytes/input-buffer.js";
import { USUAL_SEPARATORS } from "../dialect.js";
import type { Table } from "../table.js";
import type { Field, ObjectPlan } from "../../plan/types.js";
import { FAILED } from "../../read/context.js";
import type { RowReader } from "../../read/rows.js";
import { type Code, generated } from "../../fast/code.js";
import { closureScanner } from "./read-closures.js";
import { NestedReader } from "../../fast/read-nested.js";
import {
  emitAbsent,
  emitObject,
  emitRead,
  emitRootFinish,
  isClosed,
  MOST_INLINE,
  PRELUDE,
  type Site,
} from "../../fast/read-value.js";
import { type RowScanner, readCellGenerally, scanNested, scanUnguardedText } from "./scan-cell.js";
import { scanCsvText } from "../../fast/scan-text.js";

// The engine folds local constants, but loads an imported one on every use.
const { byteSet, CR, LF } = ascii;

/** Reads rows for as long as they are usual, and leaves the window at the first that is not. */
export type FastRows = (window: Window, reader: RowReader) => void;

export function fastCsvRows(table: Table): FastRows | undefined {
  const { row, slots, dialect, options, width } = table;
  const isUsual = dialect.quote === '"' && USUAL_SEPARATORS.includes(dialect.separator) && width <= dialect.maxColumns;
  if (!isUsual || dialect.isSpaced || options.generateCode === false || row.kind !== "object" || !isClosed(row))
    return undefined;
  if (!slots.length || slots.some(({ field }) => !field)) return undefined;
  const order = slots.map(({ position, field }) => `${position}:${row.fields.indexOf(field as Field)}`);
  const variant = `read csv ${dialect.separator} ${dialect.forPeople} ${Boolean(options.missing)} ${width} ${order.join()}`;
  const scan =
    generated(row, variant, options, (code) => code.compile<RowScanner>(emitRow(code, row, table))) ??
    closureScanner(row, table);

  const columns = slots.map(({ column }) => column);
  // No cell of a shorter row can pass the limit, even as UTF-8.
  const longest = dialect.maxCellBytes / 3;
  return (window, reader) => {
    const { bytes } = window;
    const depth = reader.reading.depth - 1;
    for (;;) {
      const start = window.at;
      window.breaks = 0;
      window.lastBroken = -1;
      const value = scan(window, columns, depth, options);
      const end = window.at;
      const isCr = bytes[end] === CR;
      // A row without any text may be a blank line, and a CR at the end of the window may yet get its LF.
      if (value === FAILED || end - start < width || end - start > longest || (isCr && bytes[end + 1] === 0)) {
        window.at = start;
        return;
      }
      reader.accept(value, window.line);
      window.line += 1 + window.breaks;
      window.at = end + (isCr && bytes[end + 1] === LF ? 2 : 1);
    }
  };
}

function emitRow(code: Code, row: ObjectPlan, { slots, dialect, options, width }: Table): string {
  const separator = dialect.separator.charCodeAt(0);
  const failed = code.use(FAILED);
  const nested = new NestedReader(code, "jsv", options);
  const unusualFirst = code.use(byteSet(dialect.forPeople ? `" '` : '" '));

  const cells = Array.from({ length: width }, (_, position) => {
    const ended = position < width - 1 ? `b[at] === ${separator}` : `(b[at] === ${CR} || b[at] === ${LF})`;
    const index = slots.findIndex((slot) => slot.position === position);
    const field = slots[index]?.field;
    if (!field)
      return `w.at = at; ${code.use(scanCsvText)}(w, ${separator}); at = w.at; if (!(${ended})) return ${failed};`;
    const { plan } = field;
    const v = `v${row.fields.indexOf(field)}`;
    const general = `${code.use(readCellGenerally)}(w, ${separator}, columns[${index}], depth, options)`;
    // Any text may be a mark for a missing value.
    if (options.missing)
      return `w.at = at; ${v} = ${general}; at = w.at; if (${v} === ${failed} || !(${ended})) return ${failed};`;
    const site: Site = {
      isJson: false,
      isInline: width <= MOST_INLINE,
      plainText: { begins: `${unusualFirst}[b[at]] === 0`, quotes: 0, stops: [separator], ends: ended },
      text: `${code.use(dialect.forPeople ? scanUnguardedText : scanCsvText)}(w, ${separator})`,
      mark: `columns[${index}].mark`,
      ended,
      nothing: ended,
      nothingIsNull: false,
      general,
      nested(inner) {
        const name = nested.functionOf(inner);
        return name && `${code.use(scanNested)}(w, ${separator}, ${name}, depth, options)`;
      },
    };
    return emitRead(code, plan, v, site);
  });
  const absent = row.fields.map((field, index) =>
    slots.some((slot) => slot.field === field) ? "" : emitAbsent(code, field.plan, `v${index}`),
  );
  return `function row(w, columns, depth, options) {
    ${PRELUDE}
    let value${row.fields.map((_, index) => `, v${index}`).join("")};
    ${cells.join("\nat++;\n")}
    w.at = at;
    ${absent.join("\n")}
    ${emitObject(code, row.fields)}
    ${emitRootFinish(code, row, "value")}
    return value;
  }`;
}
