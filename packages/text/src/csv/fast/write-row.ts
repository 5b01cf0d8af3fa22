// Generates the writer of a CSV table's rows.
import { QUOTE } from "../../bytes/ascii.js";
import type { Output } from "../../bytes/output-buffer.js";
import type { CellPrinter } from "../cells.js";
import { USUAL_SEPARATORS } from "../dialect.js";
import { isRequired, readsAbsentAsNull } from "../../plan/inspect.js";
import type { Field, Plan } from "../../plan/types.js";
import { writerOf } from "../../write/writer.js";
import { Writing } from "../../write/context.js";
import { type Code, generated } from "../../fast/code.js";
import { unlessRefused } from "../../fast/fallback.js";
import { csvQuoting, printText } from "../../fast/print-text.js";
import { NestedWriter } from "../../fast/write-nested.js";
import {
  emitConstant,
  emitTake,
  emitWrite,
  HAS_MEMBERS,
  memberOf,
  PRELUDE,
  type Site,
  variantOf,
} from "../../fast/write-value.js";

/** Writes a row with its line end, or gives false, having written nothing, for the general lane to try. */
export type FastRow = (output: Output, value: unknown) => boolean;

type RowWriter = (output: Output, value: unknown, cells: CellPrinter, depth: number) => boolean;

export function fastCsvRow(
  row: Plan,
  columns: readonly Field[],
  cells: CellPrinter,
  depth: number,
): FastRow | undefined {
  const { dialect, options } = cells;
  const isUsual =
    dialect.quote === '"' && USUAL_SEPARATORS.includes(dialect.separator) && !(cells.isEvidence && dialect.forPeople);
  if (row.kind !== "object" || row.converted || !isUsual || !columns.length || options.includeTypeInfo)
    return undefined;
  const order = columns.map((field) => row.fields.indexOf(field));
  const style = [dialect.separator, dialect.forPeople, cells.hasPlainNumbers, options.lineEnd, options.nullAsEmpty];
  const variant = `write csv ${style.join(" ")} ${order.join()} ${variantOf(options)}`;
  const write = generated(row, variant, options, (code) => code.compile<RowWriter>(emitRow(code, columns, cells)));
  if (!write) return undefined;
  return (output, value) => {
    const start = output.at;
    if (write(output, value, cells, depth)) return true;
    output.at = start;
    return false;
  };
}

function emitRow(code: Code, columns: readonly Field[], { dialect, options, hasPlainNumbers }: CellPrinter): string {
  const quoting = code.use(csvQuoting(dialect.separator, dialect.forPeople));
  const nested = new NestedWriter(code, "cell", options);
  const cells = columns.map((field) => {
    const { plan } = field;
    const site: Site = {
      isJson: false,
      hasPlainNumbers,
      options,
      text: (x) => `${code.use(printText)}(view, at, ${x}, ${quoting})`,
      general: (x) => `${code.use(writeGenerally)}(o, ${code.use(plan)}, ${x}, cells, depth)`,
      nested(inner, x) {
        const name = nested.functionOf(inner);
        return name && `(o.byte(${QUOTE}), ${name}(o, ${x}, depth, options)) && (o.byte(${QUOTE}), true)`;
      },
    };
    // An empty cell alone would be a blank line.
    const mayBeEmpty = !isRequired(plan) && columns.length > 1;
    const nullIsEmpty = !plan.nullable || options.nullAsEmpty || readsAbsentAsNull(plan);
    const nothing = mayBeEmpty
      ? nullIsEmpty
        ? ""
        : `if (${plan.optional ? "x === null" : "true"}) return false;`
      : "return false;";
    return `${emitTake(code, plan, memberOf(code, field))} if (x == null) { ${nothing} } else { ${emitWrite(code, plan, site)} }`;
  });
  return `function row(o, value, cells, depth) {
    if (!(${HAS_MEMBERS})) return false;
    const { options } = cells;
    ${PRELUDE}
    ${cells.join(`\n${emitConstant(dialect.separator)}\n`)}
    ${emitConstant(options.lineEnd ?? "\r\n")}
    o.at = at;
    return true;
  }`;
}

function writeGenerally(output: Output, plan: Plan, value: unknown, cells: CellPrinter, depth: number): boolean {
  return unlessRefused(() => {
    const writing = new Writing("jsv", cells.options, depth);
    const node = writerOf(plan)(value, writing);
    if (node != null) output.text(cells.member(node, plan, true, writing));
    return node != null;
  }, false);
}
