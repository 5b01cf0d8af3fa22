// Generates the writer of a CSV table's rows.
import { QUOTE } from "../../bytes/ascii.js";
import type { OutputBuffer } from "../../bytes/output-buffer.js";
import { type CodeBuilder, generateOnce } from "../../fast/code.js";
import { tryGeneralLane } from "../../fast/fallback.js";
import { csvQuoting, printText } from "../../fast/print-text.js";
import { NestedWriter } from "../../fast/write-nested.js";
import {
  emitConstant,
  emitField,
  emitLoad,
  emitVariantWrite,
  emitWrite,
  HAS_PROPERTIES,
  optionsKey,
  WRITE_PRELUDE,
  type WriteSyntax,
  writtenVariantsOf,
} from "../../fast/write-value.js";
import { cellSyntaxOf } from "../../jsv/syntax.js";
import { isRequired, readsAbsentAsNull } from "../../plan/inspect.js";
import type { Field, ObjectPlan, Plan } from "../../plan/types.js";
import { tableLayoutOf } from "../../table/layout.js";
import { WriteContext } from "../../write/context.js";
import { writerOf } from "../../write/writer.js";
import type { CellPrinter } from "../cells.js";
import { hasUsualPunctuation } from "../dialect.js";

/** Writes a row with its line end, or returns false, having written nothing, for the general lane to try. */
export type FastRow = (output: OutputBuffer, value: unknown) => boolean;

type RowWriter = (output: OutputBuffer, value: unknown, cells: CellPrinter, depth: number) => boolean;

const PARAMETERS = "output, value, cells, depth";

export function fastCsvRow(
  row: Plan,
  columns: readonly Field[],
  cells: CellPrinter,
  depth: number,
): FastRow | undefined {
  const { dialect, options } = cells;
  const isUsual = hasUsualPunctuation(dialect) && !(cells.isHeaderless && dialect.forPeople);
  const isPrepared = row.converted || row.zodParts.preprocess;
  const variants = writtenVariantsOf(row);
  if (!(row.kind === "object" || variants) || isPrepared || !isUsual || !columns.length || options.includeTypeInfo)
    return undefined;
  const order = columns.map((field) => tableLayoutOf(row).fields.indexOf(field));
  const style = [dialect.separator, dialect.forPeople, cells.hasPlainNumbers, options.lineEnd, options.nullAsEmpty];
  const variant = `write csv ${style.join(" ")} ${order.join()} ${optionsKey(options)}`;
  const write = generateOnce(row, variant, options, (code) => {
    if (!variants) return code.compile<RowWriter>(`function row(${PARAMETERS}) { ${emitRow(code, columns, cells)} }`);
    const writeOf = (plan: ObjectPlan): string => {
      const own = columns.map(({ name }) => plan.fields.find((field) => field.name === name));
      return `${code.constant(`(${PARAMETERS}) => { ${emitRow(code, own, cells)} }`)}(${PARAMETERS})`;
    };
    return code.compile<RowWriter>(`(${PARAMETERS}) => { ${emitVariantWrite(code, variants, writeOf)} }`);
  });
  if (!write) return undefined;
  return (output, value) => {
    const start = output.at;
    if (write(output, value, cells, depth)) return true;
    output.at = start;
    return false;
  };
}

/** A variant of a union has no field for the columns of the others. */
function emitRow(
  code: CodeBuilder,
  columns: readonly (Field | undefined)[],
  { dialect, options, hasPlainNumbers }: CellPrinter,
): string {
  const quoting = code.use(csvQuoting(dialect.separator, dialect.forPeople));
  const nested = new NestedWriter(code, cellSyntaxOf(options), options, true);
  const cells = columns.map((field) => {
    // An empty cell alone would be a blank line.
    const isAlone = columns.length === 1;
    if (!field) return isAlone ? "return false;" : "";
    const { plan } = field;
    const syntax: WriteSyntax = {
      spelling: cellSyntaxOf(options),
      hasPlainNumbers,
      options,
      text: (x) => `${code.use(printText)}(view, at, ${x}, ${quoting})`,
      general: (x) => `${code.use(writeGenerally)}(output, ${code.use(plan)}, ${x}, cells, depth)`,
      nested(inner, x) {
        const name = nested.functionOf(inner);
        return (
          name && `(output.byte(${QUOTE}), ${name}(output, ${x}, depth, options)) && (output.byte(${QUOTE}), true)`
        );
      },
    };
    const mayBeEmpty = !isRequired(plan) && !isAlone;
    const nullIsEmpty = !plan.nullable || options.nullAsEmpty || readsAbsentAsNull(plan);
    const nothing = mayBeEmpty
      ? nullIsEmpty
        ? ""
        : `if (${plan.optional ? "x === null" : "true"}) return false;`
      : "return false;";
    return `${emitLoad(code, plan, emitField(code, field))} if (x == null) { ${nothing} } else { ${emitWrite(code, plan, syntax)} }`;
  });
  return `if (!(${HAS_PROPERTIES})) return false;
    const { options } = cells;
    ${WRITE_PRELUDE}
    ${cells.join(`\n${emitConstant(dialect.separator)}\n`)}
    ${emitConstant(options.lineEnd ?? "\r\n")}
    output.at = at;
    return true;`;
}

function writeGenerally(output: OutputBuffer, plan: Plan, value: unknown, cells: CellPrinter, depth: number): boolean {
  return tryGeneralLane(() => {
    const context = new WriteContext(cellSyntaxOf(cells.options), cells.options, depth);
    const node = writerOf(plan)(value, context);
    if (node != null) output.text(cells.field(node, plan, true, context));
    return node != null;
  }, false);
}
