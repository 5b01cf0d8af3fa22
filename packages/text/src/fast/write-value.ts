// Emits the code that writes one value. The formats differ only in the `WriteSyntax` that they pass.
import { encodeText } from "../bytes/encode.js";
import type { TextOptions } from "../core/options.js";
import { getProperty } from "../core/properties.js";
import { toWireValue } from "../plan/encode.js";
import { hasMixedTypes, isRequired, readsAbsentAsNull } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { Field, ObjectPlan, Plan } from "../plan/types.js";
import { isLiteral } from "../tree/nodes.js";
import type { Syntax } from "../tree/syntax.js";
import { convertsNull } from "../write/inputs.js";
import { areFewWords, type CodeBuilder, stringLiteral } from "./code.js";
import { printDate, printInteger, printJsonDate, printNumber } from "./print-scalars.js";
import { printDecimal } from "./print-text.js";
import { isWordy, scalarVariantsOf } from "./scalar-union.js";
import { type TaggedVariant, taggedVariantsOf } from "./tagged-union.js";

/**
 * How a format spells a value at one place.
 * In each expression `output` is the buffer, and `view` and `at` its bytes and position.
 */
export interface WriteSyntax {
  readonly spelling: Syntax;
  /** Whether numbers are written as in JSON. */
  readonly hasPlainNumbers: boolean;
  /** Whether a date without quotes keeps the zeros at the end of its fraction. */
  readonly padsDates?: boolean;
  readonly options: TextOptions;
  /** Prints a string, and returns the position after it, or -1. */
  text(x: string): string;
  /** Writes the value on the general lane, and returns whether it could. */
  general(x: string): string;
  /** The same for an object, a list or a union, if there is code for it. */
  nested(plan: Plan, x: string): string | undefined;
}

/** Those options that change what is written, beyond the ones that all generated code depends on. */
export function optionsKey({ includeNullValues, enumsAsNumbers, timesAsDurations }: TextOptions): string {
  return `${includeNullValues ? "nulls " : ""}${enumsAsNumbers ? "numbers " : ""}${timesAsDurations ? "durations " : ""}`;
}

/** The start of a generated writer. It keeps the position in a local, and stores it in the buffer before a call. */
export const WRITE_PRELUDE = "let { view, at, size } = output, given, x, end;";

// The longest number or date, or the quotes around text, and the spare bytes of their last word.
const ROOM = 40;

function emitRoom(count: string | number): string {
  return `if (at + ${count} > size) { output.at = at; view = output.room(${count}); size = output.size; }`;
}

function emitWriteCall(write: string): string {
  return `{ output.at = at; if (!(${write})) return false; ({ view, at, size } = output); }`;
}

/** Writes `x`, which is neither null nor absent, or returns false. `given` is what it was before its codecs ran. */
export function emitWrite(code: CodeBuilder, plan: Plan, syntax: WriteSyntax): string {
  const general = emitWriteCall(syntax.general("given"));
  if (!plan.zodParts.preprocess) return emitTypedWrite(code, plan, syntax, general);
  if (!isScalar(plan)) return general;
  const typed = emitTypedWrite(code, plan, syntax, general);
  return syntax.spelling.quotesText ? typed : `if (${code.use(mustShowType)}(x, options)) ${general} else { ${typed} }`;
}

/** Whether a scalar for `z.preprocess` needs the general lane, in a format that has no quotes around text. */
function mustShowType(value: unknown, { sentAs }: TextOptions): boolean {
  return sentAs !== undefined || (typeof value === "string" && isLiteral(value));
}

function emitTypedWrite(code: CodeBuilder, plan: Plan, syntax: WriteSyntax, general: string): string {
  const nested = syntax.nested(plan, "x");
  // A nested value is not tried again at every level: the whole goes to the general lane.
  if (nested) return emitWriteCall(nested);
  const variants = scalarVariantsOf(plan);
  // A value that fails its variant's checks may be read as another, and then needs its type named.
  if (variants?.every(({ checks }) => !checks.length)) {
    const choices = variants.map((variant) => {
      const isText = variant.kind === "string" && !syntax.spelling.quotesText ? ` && ${code.use(isWordy)}(x)` : "";
      return `if (typeof x === "${variant.kind}"${isText}) { ${emitTypedWrite(code, variant, syntax, general)} } else `;
    });
    return choices.join("") + general;
  }
  const words = wordsOf(plan, syntax);
  if (words) {
    const choices = words.map(([value, text]) => `if (x === ${code.use(value)}) ${emitConstant(text)} else `);
    return choices.join("") + general;
  }
  const printer = printerOf(code, plan, syntax);
  if (!printer) return general;
  const { takes, print, room = ROOM } = printer;
  return `end = -1; if (${takes}) { ${emitRoom(room)} end = ${print}; } if (end >= 0) at = end; else ${general}`;
}

/** Sets `given` to a value, and `x` to its form on the wire. */
export function emitLoad(code: CodeBuilder, plan: Plan, value: string): string {
  const load = `given = ${value}; x = ${plan.converted ? `${code.use(toWireValue)}(${code.use(plan)}, given)` : "given"};`;
  // To these, null is an input like any other.
  const { preprocess, coerces } = plan.zodParts;
  if (!preprocess && (plan.nullable || !(coerces || convertsNull(plan, { sentAs: "request" }, true)))) return load;
  return `${load} if (${plan.optional ? "x === null" : "x == null"}) return false;`;
}

/** For a field whose `x` is null or absent: runs `writeNull`, leaves the field out, or returns false. */
export function emitEmptyField(plan: Plan, options: TextOptions, writeNull: string): string {
  if (isRequired(plan)) return "return false;";
  const writesNull = plan.nullable && (options.includeNullValues || !readsAbsentAsNull(plan));
  return writesNull ? `if (${plan.optional ? "x === null" : "true"}) { ${writeNull} }` : "";
}

export function emitField(code: CodeBuilder, { key }: Field): string {
  return key in Object.prototype
    ? `${code.use(getProperty)}(value, ${stringLiteral(key)})`
    : `value[${stringLiteral(key)}]`;
}

/** The variants of a union, if there is code to write each as it is given. */
export function writtenVariantsOf(union: Plan): readonly TaggedVariant[] | undefined {
  const variants = taggedVariantsOf(union);
  return variants?.every(({ plan }) => !plan.rest && !plan.converted) ? variants : undefined;
}

/** Returns the result of `writeOf` for the variant that `value` has the tag of, or else false. */
export function emitVariantWrite(
  code: CodeBuilder,
  variants: readonly TaggedVariant[],
  writeOf: (variant: ObjectPlan) => string,
): string {
  const choices = variants.flatMap(({ plan, values }) =>
    values.map((value) => `if (tag === ${code.use(value)}) return ${writeOf(plan)};`),
  );
  return `if (value == null) return false;
    const tag = ${emitField(code, (variants[0] as TaggedVariant).tag)};
    ${choices.join("\n")}
    return false;`;
}

/** Inline, so that the engine sees one kind of object here. */
export const HAS_PROPERTIES =
  'typeof value === "object" && value !== null && !(Symbol.iterator in value) && !(value instanceof Date)';

/**
 * Writes constant text, up to eight bytes at a time. What follows overwrites the padding. As a double, no eight bytes
 * of UTF-8 are NaN, whose bits might change.
 */
export function emitConstant(text: string): string {
  const { length } = encodeText(text);
  const padded = new DataView(encodeText(text + "\0".repeat(7)).buffer);
  const stores: string[] = [];
  for (let at = 0; at < length; at += 8) {
    const type = length - at === 1 ? "Uint8" : length - at <= 4 ? "Int32" : "Float64";
    stores.push(`view.set${type}(at + ${at}, ${padded[`get${type}`](at, true)}, true);`);
  }
  return length ? `{ ${emitRoom(length + 3)} ${stores.join(" ")} at += ${length}; }` : "";
}

/** Expressions for whether `x` can be printed, for printing it, and for the most bytes that this may take. */
interface ScalarPrinter {
  readonly takes: string;
  readonly print: string;
  readonly room?: string;
}

function printerOf(code: CodeBuilder, plan: Plan, syntax: WriteSyntax): ScalarPrinter | undefined {
  const { spelling, hasPlainNumbers, options } = syntax;
  const text = (takes: string): ScalarPrinter => ({ takes, print: syntax.text("x"), room: `5 * x.length + ${ROOM}` });
  const scalar = (takes: string, print: unknown, more = ""): ScalarPrinter => ({
    takes,
    print: `${code.use(print)}(view, at, x${more})`,
  });
  switch (plan.kind) {
    case "string":
      if (plan.format === "time" && options.timesAsDurations) return undefined;
      if (plan.format === "decimal")
        return hasPlainNumbers ? { ...scalar('typeof x === "string"', printDecimal), room: "x.length" } : undefined;
      return text('typeof x === "string"');
    case "number":
      if (plan.format) return undefined;
      if (plan.integer) return scalar("Number.isSafeInteger(x)", printInteger);
      return hasPlainNumbers ? scalar("Number.isFinite(x)", printNumber) : undefined;
    case "date":
      if (options.dates && options.dates !== "iso") return undefined;
      return spelling.quotesText
        ? scalar("x instanceof Date", printJsonDate)
        : scalar("x instanceof Date", printDate, `, ${!syntax.padsDates}, ${spelling.dropsMidnight}`);
    case "enum":
      if (hasMixedTypes(plan)) return undefined;
      return text(`typeof x === "string" && ${code.use(new Set(plan.members.map(({ value }) => value)))}.has(x)`);
    default:
      return undefined;
  }
}

/** The text of each value, where there are only a few and no format would quote them. */
function wordsOf(plan: Plan, { spelling }: WriteSyntax): [value: unknown, text: string][] | undefined {
  const values: readonly unknown[] =
    plan.kind === "boolean" ? [true, false] : plan.kind === "enum" ? plan.members.map(({ value }) => value) : [];
  if (!values.length) return undefined;
  if (areFewWords(values)) return values.map((word) => [word, spelling.quotesText ? stringLiteral(word) : word]);
  if (!values.every((value) => typeof value === "boolean")) return undefined;
  return values.map((value) => [value, value ? spelling.trueText : spelling.falseText]);
}
