// Emits the code that reads one value. The formats differ only in the `ReadSyntax` that they pass.
import { encodeText } from "../bytes/encode.js";
import { countFill } from "../codec/fill-limit.js";
import type { TextOptions } from "../core/options.js";
import { interceptsInput, isRequired, isLeftOut } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { Check, EnumPlan, Field, Plan, StringPlan } from "../plan/types.js";
import { needsKey } from "../plan/zod-probes.js";
import { FAILED, ReadContext } from "../read/context.js";
import { isLongEnough } from "../read/finish.js";
import { readUnscanned } from "../read/scanned.js";
import { isLiteral, type NestedParser } from "../tree/nodes.js";
import { areFewWords, type CodeBuilder, stringLiteral } from "./code.js";
import { emitInteger, emitNumber, emitScanCall, emitText, type PlainText, SCRATCH } from "./read-inline.js";
import { isWordy, scalarVariantsOf } from "./scalar-union.js";
import { scanDate, scanDecimal, scanInteger, scanNumber, scanQuotedDate } from "./scan-scalars.js";
import type { TaggedVariant } from "./tagged-union.js";

/**
 * How a format spells a value at one place.
 * Each is an expression, in which `input` is the buffer, `b` and `view` its bytes, and `at` the position.
 */
export interface ReadSyntax {
  /** Whether words and dates have quotes around them. */
  readonly quotesWords: boolean;
  readonly booleans: Choices;
  /** Whether scanning is spelled out in place. */
  readonly isInline: boolean;
  readonly plainText: PlainText;
  /** Scans any string. */
  readonly text: string;
  /** The byte of the decimal mark. */
  readonly mark: string;
  /** Whether the value has ended. */
  readonly ended: string;
  /** Whether there is no value here, and moves past that. */
  readonly nothing: string;
  /** Whether such a place is null, and not absent, where both are allowed. */
  readonly nothingIsNull: boolean;
  /** Reads the value on the general lane. */
  readonly general: string;
  /** Scans an object, a list or a union, if there is code for it. */
  nested(plan: Plan): string | undefined;
}

/** The start of a generated reader. It keeps the position in a local, and stores it in the buffer before a call. */
export const READ_PRELUDE = `const { bytes: b, view } = input; let { at } = input, start, ${SCRATCH};`;

/** With more fields, a function that spelled out each would be too long for the engine to optimise. */
export const MOST_INLINE = 48;

/** Sets the variable `v` to the value, or returns `FAILED`. Any spelling but the commonest goes to the general lane. */
export function emitRead(code: CodeBuilder, plan: Plan, v: string, syntax: ReadSyntax): string {
  const failed = code.use(FAILED);
  const general = `${emitScanCall(v, syntax.general)} if (${v} === ${failed} || !(${syntax.ended})) return ${failed};`;
  const scan = interceptsInput(plan) ? undefined : emitScan(code, plan, v, syntax);
  if (!scan) return `start = at; ${general}`;

  // A nested value that has begun well is not read again at every level: the whole goes to the general lane.
  const nested = isScalar(plan) ? "" : `if (${v} === ${failed}) return ${failed};`;
  const read = `start = at; ${scan} ${nested}
    if (!(${emitIsScanned(code, plan, v, syntax)})) { ${general} }`;
  const coercesNull = plan.zodParts.coerces && !plan.nullable && syntax.nothingIsNull;
  if (isRequired(plan) || !plan.zodParts.passesEmpty || coercesNull) return read;
  const isNull = plan.nullable && (syntax.nothingIsNull || !plan.optional);
  return `if (${syntax.nothing}) ${v} = ${isNull ? "null" : "undefined"}; else { ${read} }`;
}

/** Whether a scan has found the whole value, and that passes its checks. */
function emitIsScanned(code: CodeBuilder, plan: Plan, v: string, syntax: ReadSyntax): string {
  const isThere = plan.kind === "number" && !plan.integer ? `${v} === ${v}` : `${v} !== undefined`;
  const checks = plan.zodParts.plain ? plan.checks.map((check) => emitCheck(code, check, v)) : [];
  return [isThere, syntax.ended, ...checks].join(" && ");
}

/** Tries each variant in turn. */
function emitScalarUnion(code: CodeBuilder, variants: readonly Plan[], v: string, given: ReadSyntax): string {
  const syntax = { ...given, booleans: given.booleans.filter(([word]) => isLiteral(word)) };
  const trials = variants.map((plan) => {
    const isText = plan.kind === "string" && !syntax.quotesWords ? ` && ${code.use(isWordy)}(${v})` : "";
    return `if (${v} === undefined) {
      at = start; ${emitScan(code, plan, v, syntax)}
      if (!(${emitIsScanned(code, plan, v, syntax)}${isText})) ${v} = undefined;
    }`;
  });
  return `${v} = undefined; ${trials.join("\n")}`;
}

function emitScan(code: CodeBuilder, plan: Plan, v: string, syntax: ReadSyntax): string | undefined {
  const call = (scan: string | undefined): string | undefined => scan && emitScanCall(v, scan);
  switch (plan.kind) {
    case "string":
      if (plan.format === "decimal") return call(`${code.use(scanDecimal)}(input, ${syntax.mark})`);
      if (!isScannedAsText(plan)) return undefined;
      return syntax.isInline ? emitText(v, syntax.plainText, syntax.text) : call(syntax.text);
    case "number":
      if (plan.format) return undefined;
      if (plan.integer) return syntax.isInline ? emitInteger(v) : call(`${code.use(scanInteger)}(input)`);
      return syntax.isInline
        ? emitNumber(code, v, syntax.mark)
        : call(`${code.use(scanNumber)}(input, ${syntax.mark})`);
    case "date":
      return call(`${code.use(syntax.quotesWords ? scanQuotedDate : scanDate)}(input)`);
    case "boolean":
      return emitChoice(code, v, syntax.booleans);
    case "enum":
      return emitEnum(code, plan, v, syntax);
    default: {
      const variants = scalarVariantsOf(plan);
      return variants ? emitScalarUnion(code, variants, v, syntax) : call(syntax.nested(plan));
    }
  }
}

export type Choices = readonly (readonly [word: string, value: unknown])[];

const choicesOf = (words: string): Choices => words.split(" ").map((word) => [word, /^t/i.test(word)]);
export const LOWER_CASE_BOOLEANS = /* @__PURE__ */ choicesOf("true false");
export const ANY_CASE_BOOLEANS = /* @__PURE__ */ choicesOf("True False true false TRUE FALSE");

/** A decimal has its own spellings, and a GUID may lack the dashes that only its pattern would ask for. */
export function isScannedAsText({ format, zodParts }: StringPlan): boolean {
  return format !== "decimal" && (zodParts.plain || (format !== "uuid" && format !== "guid"));
}

function emitEnum(code: CodeBuilder, { members }: EnumPlan, v: string, syntax: ReadSyntax): string | undefined {
  const named = members
    .map(({ name, value }) => ({ word: name ?? value, value }))
    .sort((a, b) => String(b.word).length - String(a.word).length);
  // Text that may be a number's digits as well is for the general lane to decide.
  const isMixed = members.some(({ value }) => typeof value !== "string");
  if (named.some(({ word }) => typeof word !== "string" || (isMixed && !/^[a-z_]/i.test(word)))) return undefined;
  const words = named.map(({ word }) => word as string);
  if (!areFewWords(words)) {
    const values = new Map(named.filter(({ word }) => word !== "null").map(({ word, value }) => [word, value]));
    return emitScanCall(v, `${code.use(values)}.get(${syntax.text})`);
  }
  const spelled = syntax.quotesWords ? words.map(stringLiteral) : words;
  return emitChoice(
    code,
    v,
    named.map(({ value }, index) => [spelled[index] as string, value]),
  );
}

/** How a format spells the words that it may compare as bytes. */
export type WordSyntax = Pick<ReadSyntax, "quotesWords" | "booleans">;

/** The spellings of the variants' tags, each with the variant and the value that it stands for, the longest first. */
function tagSpellings(variants: readonly TaggedVariant[], { quotesWords, booleans }: WordSyntax) {
  const wordsOf = (value: unknown): string[] => {
    if (typeof value === "boolean") return booleans.filter((choice) => choice[1] === value).map(([word]) => word);
    return [typeof value === "string" && quotesWords ? stringLiteral(value) : String(value)];
  };
  return variants
    .flatMap((variant) => variant.values.flatMap((value) => wordsOf(value).map((word) => ({ word, value, variant }))))
    .sort((a, b) => b.word.length - a.word.length);
}

/** Returns the result of `scanOf` for the variant whose tag seems to stand at the position. Only `emitTag` makes sure. */
export function emitVariantChoice(
  variants: readonly TaggedVariant[],
  syntax: WordSyntax,
  scanOf: (variant: TaggedVariant) => string,
): string {
  return tagSpellings(variants, syntax)
    .map(({ word, variant }) => `if (${emitMatch(encodeText(word))}) return ${scanOf(variant)};`)
    .join("\n");
}

/** Sets `v` to a variant's tag, or returns `FAILED`. Any other spelling might stand for another variant. */
export function emitTag(
  code: CodeBuilder,
  variant: TaggedVariant,
  v: string,
  syntax: WordSyntax,
  ended: string,
): string {
  const choices = tagSpellings([variant], syntax).map(({ word, value }) => [word, value] as const);
  return `${emitChoice(code, v, choices)} if (${v} === undefined || !(${ended})) return ${code.use(FAILED)};`;
}

function emitChoice(code: CodeBuilder, v: string, choices: Choices): string {
  const branches = choices.map(([text, value]) => {
    const word = encodeText(text);
    return `${emitMatch(word)} ? (at += ${word.length}, ${code.use(value)})`;
  });
  return `${v} = ${[...branches, "undefined"].join(" : ")};`;
}

/**
 * Whether this printable ASCII stands at the position, compared in the widest steps that fit it. Eight such bytes, as
 * a double, are never NaN or zero, so they equal no other eight.
 */
export function emitMatch(word: Uint8Array): string {
  const { length } = word;
  const view = new DataView(word.buffer, word.byteOffset);
  const [step, get] = STEPS.find(([size]) => size <= length) as (typeof STEPS)[number];
  const offsets = Array.from({ length: Math.ceil(length / step) }, (_, index) => Math.min(index * step, length - step));
  return offsets.map((offset) => `view.${get}(at + ${offset}, true) === ${view[get](offset, true)}`).join(" && ");
}

const STEPS = [
  [8, "getFloat64"],
  [4, "getInt32"],
  [2, "getUint16"],
  [1, "getUint8"],
] as const;

/** True only where zod is sure to agree. */
function emitCheck(code: CodeBuilder, check: Check, v: string): string {
  switch (check.kind) {
    case "min":
    case "max": {
      const [value, bound] = check.value instanceof Date ? [`${v}.getTime()`, check.value.getTime()] : [v, check.value];
      return `${value} ${check.kind === "min" ? ">" : "<"}${check.inclusive ? "=" : ""} ${typeof bound === "number" ? bound : code.use(bound)}`;
    }
    case "minLength":
      return `${v}.length >= ${Number(check.value)}${check.value > 1 ? ` && ${code.use(isLongEnough)}(${v}, ${Number(check.value)})` : ""}`;
    case "maxLength":
      return `${v}.length <= ${Number(check.value)}`;
    case "pattern":
      return `${code.use(check.value)}.test(${v})`;
  }
}

/** Checks the value of a row or a document, which is not read through `emitRead`. */
export function emitRootChecks(code: CodeBuilder, plan: Plan, v: string): string {
  const tests = plan.zodParts.plain ? plan.checks.map((check) => emitCheck(code, check, v)) : [];
  return tests.length ? `if (!(${tests.join(" && ")})) return ${code.use(FAILED)};` : "";
}

/** The body of a reader of whole documents, given the expression that scans one. */
export function emitDocument(code: CodeBuilder, plan: Plan, scan: string): string {
  const failed = code.use(FAILED);
  const isTooLong = plan.kind === "array" ? "value.length > options.limits?.rows" : "false";
  return `const value = ${scan};
    if (value === undefined || value === ${failed} || ${isTooLong}) return ${failed};
    ${emitRootChecks(code, plan, "value")}
    return value;`;
}

/** Fills in a field that was not found, which has left its `v` as `FAILED`. */
export function emitFill(code: CodeBuilder, plan: Plan, v: string, parseKey?: NestedParser): string {
  return `if (${v} === ${code.use(FAILED)}) { ${emitAbsent(code, plan, v, parseKey)} ${code.use(countFill)}(${v}); }`;
}

/** Sets `v` to what a field that is not there reads as, or returns `FAILED`. */
export function emitAbsent(code: CodeBuilder, plan: Plan, v: string, parseKey?: NestedParser): string {
  const failed = code.use(FAILED);
  if (plan.zodParts.passesEmpty) {
    return isRequired(plan) ? `return ${failed};` : `${v} = ${plan.optional ? "undefined" : "null"};`;
  }
  return `${v} = ${code.use(readAbsent)}(${code.use(plan)}, options, ${code.use(parseKey)}); if (${v} === ${failed}) return ${failed};`;
}

function readAbsent(plan: Plan, options: TextOptions, parseKey: NestedParser | undefined): unknown {
  return readUnscanned(plan, undefined, new ReadContext(options, parseKey));
}

/** Whether an object has only declared fields. Generated code reads no others. */
export function hasOnlyDeclaredFields(plan: Plan): boolean {
  return (
    !interceptsInput(plan) &&
    plan.kind === "object" &&
    !plan.rest &&
    plan.ignored.every(isLeftOut) &&
    plan.fields.every(({ key }) => key !== "__proto__")
  );
}

/**
 * Sets `value` to a plain object of the variables `v0`, `v1` and so on. It is not a literal, since after one long list
 * V8 would make all later objects of that literal in its old generation, where short lives are costly.
 */
export function emitObject(code: CodeBuilder, fields: readonly Field[]): string {
  const variables = fields.map((_, index) => `v${index}`).join(", ");
  const members = fields.map(({ key, plan }, index) => {
    const assignment = `this[${stringLiteral(key)}] = v${index};`;
    return needsKey(plan.schema) ? assignment : `if (v${index} !== undefined) ${assignment}`;
  });
  const name = code.constant(
    `Object.assign(function (${variables}) { ${members.join(" ")} }, { prototype: Object.prototype })`,
  );
  // Fields that have held something else take a fraction as it is boxed already, and do not box it again.
  code.constant(`[0, null].map((v) => new ${name}(${fields.map(() => "v").join(", ")}))`);
  return `value = new ${name}(${variables});`;
}
