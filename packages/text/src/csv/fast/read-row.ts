// Generates the reader of a CSV table's rows, for its order of columns.
import { byteSet, CR, LF, QUOTE } from "../../bytes/ascii.js";
import { countFills } from "../../codec/fill-limit.js";
import type { CodeBuilder } from "../../fast/code.js";
import { NestedReader } from "../../fast/read-nested.js";
import {
  ANY_CASE_BOOLEANS,
  emitAbsent,
  emitObject,
  emitRead,
  emitRootChecks,
  emitTag,
  emitVariantChoice,
  hasOnlyDeclaredFields,
  MOST_INLINE,
  READ_PRELUDE,
  type WordSyntax,
} from "../../fast/read-value.js";
import { scanCsvText } from "../../fast/scan-text.js";
import { type TaggedVariant, taggedVariantsOf } from "../../fast/tagged-union.js";
import { JSV_SYNTAX } from "../../jsv/syntax.js";
import { isRequired } from "../../plan/inspect.js";
import type { Field, ObjectPlan, Plan } from "../../plan/types.js";
import { FAILED } from "../../read/context.js";
import { mostFillsOf } from "../../read/rows.js";
import type { ColumnSlot, TableGrid } from "../../table/grid.js";
import { type RowScanner, readCellGenerally, scanNested, scanUnguardedText, startOfCell } from "./scan-cell.js";

const PARAMETERS = "input, columns, depth, options";
const WORDS: WordSyntax = { quotesWords: false, booleans: ANY_CASE_BOOLEANS };

export function generateRowScanner(code: CodeBuilder, table: TableGrid, separator: number): RowScanner | undefined {
  const { row } = table;
  const emitter = new RowEmitter(code, table, separator);
  const body = row.kind === "object" ? emitter.object(row) : emitter.union(row);
  return body === undefined ? undefined : code.compile<RowScanner>(`function row(${PARAMETERS}) { ${body} }`);
}

class RowEmitter {
  readonly #nested: NestedReader;
  readonly #failed: string;
  readonly #unusualFirst: string;

  constructor(
    readonly code: CodeBuilder,
    readonly table: TableGrid,
    readonly separator: number,
  ) {
    this.#nested = new NestedReader(code, JSV_SYNTAX, table.options);
    this.#failed = code.use(FAILED);
    this.#unusualFirst = code.use(byteSet(table.dialect.forPeople ? `" '=` : '" '));
  }

  /** Looks ahead for the tag, and reads the row as its variant. */
  union(row: Plan): string | undefined {
    const { code, table } = this;
    const variants = taggedVariantsOf(row);
    const slot = variants?.[0] && this.#slotOf(variants[0].tag);
    // Any text may be a mark for a missing value.
    if (!slot || table.options.missing || !variants.every(({ plan }) => hasOnlyDeclaredFields(plan))) return undefined;
    const names = new Map(
      variants.map((variant) => [
        variant,
        code.constant(`(${PARAMETERS}) => { ${this.object(variant.plan, variant)} }`),
      ]),
    );
    return `const { view } = input;
      const at = ${slot.position ? `${code.use(startOfCell)}(input.bytes, input.at, ${this.separator}, ${slot.position})` : "input.at"};
      ${emitVariantChoice(variants, WORDS, (variant) => `${names.get(variant)}(${PARAMETERS})`)}
      return ${this.#failed};`;
  }

  object(row: ObjectPlan, variant?: TaggedVariant): string | undefined {
    const { code, table } = this;
    if (!hasOnlyDeclaredFields(row)) return undefined;
    const cells = Array.from({ length: table.width }, (_, position) => this.#cell(row, position, variant));
    const absent = row.fields.map((field, index) =>
      this.#slotOf(field) ? "" : emitAbsent(code, field.plan, `v${index}`),
    );
    // The reader of rows counts for an object, but does not know the variant.
    const fills = variant ? mostFillsOf(row) : 0;
    return `${READ_PRELUDE}
      let value${row.fields.map((_, index) => `, v${index}`).join("")};
      ${cells.join("\nat++;\n")}
      input.at = at;
      ${absent.join("\n")}
      ${fills ? `${code.use(countFills)}(${fills});` : ""}
      ${emitObject(code, row.fields)}
      ${emitRootChecks(code, row, "value")}
      return value;`;
  }

  #slotOf({ name }: Field): ColumnSlot | undefined {
    return this.table.slots.find(({ field }) => field?.name === name);
  }

  #cell(row: ObjectPlan, position: number, variant: TaggedVariant | undefined): string {
    const { code, separator } = this;
    const { slots, width } = this.table;
    const ended = position < width - 1 ? `b[at] === ${separator}` : `(b[at] === ${CR} || b[at] === ${LF})`;
    const mustEnd = `if (!(${ended})) return ${this.#failed};`;
    const slot = slots.find((each) => each.position === position);
    if (!slot) return `input.at = at; ${code.use(scanCsvText)}(input, ${separator}); at = input.at; ${mustEnd}`;
    const index = row.fields.findIndex((field) => (variant ? field.name === slot.field?.name : field === slot.field));
    const field = row.fields[index];
    // The column is another variant's.
    if (!field) return mustEnd;
    if (field === variant?.tag) return emitTag(code, variant, `v${index}`, WORDS, ended);
    const value = this.#value(field.plan, `v${index}`, slot, ended);
    if (!slot.column.guard) return value;
    // The first cell has to show that the line is a row.
    const takesEmpty = field.plan.nullable && position > 0;
    const guard = `columns[${slots.indexOf(slot)}].guard(input, start, at, v${index})`;
    return `start = at; ${value} if (!(at === start ? ${takesEmpty} : ${guard})) return ${this.#failed};`;
  }

  #value(plan: Plan, v: string, slot: ColumnSlot, ended: string): string {
    const { code, separator } = this;
    const { slots, dialect, options, width } = this.table;
    const column = `columns[${slots.indexOf(slot)}]`;
    const general = slot.column.guard
      ? this.#failed
      : `${code.use(readCellGenerally)}(input, ${separator}, ${column}, ${code.use(plan)}, depth, options)`;
    // Any text may be a mark for a missing value, and the scanner of dates knows only UTC.
    if (options.missing || (options.timeZone && plan.kind === "date") || !spellsAlike(slot.column.plan, plan))
      return `input.at = at; ${v} = ${general}; at = input.at; if (${v} === ${this.#failed} || !(${ended})) return ${this.#failed};`;
    return emitRead(code, plan, v, {
      ...WORDS,
      isInline: width <= MOST_INLINE,
      plainText: { begins: `${this.#unusualFirst}[b[at]] === 0`, quotes: 0, stops: [separator], ends: ended },
      text: `${code.use(dialect.forPeople ? scanUnguardedText : scanCsvText)}(input, ${separator})`,
      mark: `${column}.mark`,
      ended,
      nothing: ended,
      nothingIsNull: false,
      general,
      nested: (inner) => {
        const name = this.#nested.functionOf(inner);
        const scan = name && `${code.use(scanNested)}(input, ${separator}, ${name}, depth, options)`;
        // In a column that may hold other things too, a separator ends a cell without quotes, even between brackets.
        return scan && !slot.column.holdsNestedText ? `b[start] === ${QUOTE} ? ${scan} : undefined` : scan;
      },
    });
  }
}

/** The variants of a union share a column, whose text is trimmed, or taken for null, as the first of them has it. */
function spellsAlike(first: Plan | undefined, plan: Plan): boolean {
  if (first?.kind !== "string") return true;
  const patternsOf = ({ checks }: Plan): string =>
    checks.flatMap((check) => (check.kind === "pattern" ? [check.value] : [])).join();
  return patternsOf(first) === patternsOf(plan) && (!first.format || isRequired(first) === isRequired(plan));
}
