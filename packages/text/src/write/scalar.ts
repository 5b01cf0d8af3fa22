import { hasMixedTypes } from "../plan/inspect.js";
import type { EnumPlan, ScalarPlan } from "../plan/types.js";
import { formatBase64, formatDuration, formatNumber, JSON_NUMBER, NUMERAL, timeAsDuration } from "../scalars/spell.js";
import { DecimalToken, isLiteral, type Node, Token } from "../tree/nodes.js";
import type { CoreWriter, WriteContext } from "./context.js";

const LONE_SURROGATE = /\p{Surrogate}/u;

export function scalarWriter(plan: ScalarPlan): CoreWriter {
  const spell = spellerOf(plan);
  return (value, context) => {
    if (!isOfKind(plan, value)) throw context.mismatch(plan, value);
    return spell(value as never, context);
  };
}

/** Whether a value is of the type that the plan writes. Its checks are the reader's business. */
export function isOfKind(plan: ScalarPlan, value: unknown): boolean {
  switch (plan.kind) {
    case "string":
      return typeof value === "string" && (plan.format !== "decimal" || NUMERAL.test(value));
    case "number":
      return plan.integer ? Number.isSafeInteger(value) : Number.isFinite(value);
    case "date":
      return value instanceof Date && !Number.isNaN(value.getTime());
    case "bytes":
      return value instanceof Uint8Array;
    case "enum":
      return plan.members.some((member) => member.value === value);
    case "bigint":
    case "boolean":
      return typeof value === plan.kind;
  }
}

function spellerOf(plan: ScalarPlan): (value: never, context: WriteContext) => Node {
  switch (plan.kind) {
    case "string":
      if (plan.format === "time") return timeNode;
      if (plan.format !== "decimal") return textNode;
      return (value: string) => (JSON_NUMBER.test(value) ? new DecimalToken(value) : value);
    case "number":
      return plan.format ? formatDuration : primitiveNode;
    case "date":
      return dateNode;
    case "bytes":
      return (value: Uint8Array, context) => textNode(formatBase64(value), context);
    case "enum":
      return enumWriter(plan);
    case "bigint":
    case "boolean":
      return primitiveNode;
  }
}

function enumWriter(plan: EnumPlan): (value: never, context: WriteContext) => Node {
  const names = new Map(plan.members.map(({ name, value }) => [value, name]));
  const loose = hasMixedTypes(plan);
  return (value: string | number | bigint | boolean, context) => {
    const shown = (context.options.enumsAsNumbers || context.keepsInputWhole ? undefined : names.get(value)) ?? value;
    return typeof shown === "string" ? textNode(shown, context, loose) : primitiveNode(shown, context);
  };
}

/** Text, which keeps its quotes where it could be taken for a number, a boolean or null. */
export function textNode(text: string, context: WriteContext, loose = false): Node {
  if (context.syntax.quotesText) return text;
  if (LONE_SURROGATE.test(text)) {
    throw context.error("Unrepresentable", "this text has half of a surrogate pair, which only JSON can carry");
  }
  return (loose || context.loose) && isLiteral(text) ? new Token(text, true) : text;
}

export function primitiveNode(value: number | bigint | boolean, { syntax, options }: WriteContext): Node {
  if (typeof value === "number") return new Token(formatNumber(value));
  if (typeof value === "bigint")
    return syntax.quotesBigInts && !options.bigintsAsNumbers ? String(value) : new Token(String(value));
  return new Token(value ? syntax.trueText : syntax.falseText);
}

function timeNode(time: string, context: WriteContext): Node {
  const text = context.options.timesAsDurations ? timeAsDuration(time) : time;
  // ServiceStack would read it as midnight.
  if (text === undefined) throw context.error("Invalid", "expected a time of day, like 13:45:10");
  return textNode(text, context);
}

function dateNode(date: Date, { syntax, options: { dates } }: WriteContext): Node {
  const time = date.getTime();
  if (dates === "unix" || dates === "unixMs") return new Token(String(dates === "unix" ? time / 1000 : time));
  return syntax.dateNode(date, dates);
}
