import { isLoose } from "../plan/inspect.js";
import type { EnumPlan, ScalarPlan } from "../plan/types.js";
import { formatBase64 } from "../scalars/base64.js";
import { shortIsoDate } from "../scalars/date.js";
import { formatDuration } from "../scalars/duration.js";
import { formatNumber, JSON_NUMBER, parseDecimal } from "../scalars/number.js";
import { Decimal, isLiteral, type Node, Token } from "../tree/nodes.js";
import type { CoreWriter, Writing } from "./context.js";

const LONE_SURROGATE = /\p{Surrogate}/u;

export function scalarWriter(plan: ScalarPlan): CoreWriter {
  const spell = plan.kind === "enum" ? enumWriter(plan) : spellerOf(plan);
  return (value, writing) => {
    if (!isOfKind(plan, value)) throw writing.mismatch(plan, value);
    return spell(value as never, writing);
  };
}

/** Whether a value is of the type that the plan writes. Its checks are the reader's business. */
export function isOfKind(plan: ScalarPlan, value: unknown): boolean {
  switch (plan.kind) {
    case "string":
      return typeof value === "string" && (plan.format !== "decimal" || parseDecimal(value) === value);
    case "number":
      return plan.integer ? Number.isSafeInteger(value) : Number.isFinite(value);
    case "date":
      return value instanceof Date && !Number.isNaN(value.getTime());
    case "bytes":
      return value instanceof Uint8Array;
    case "enum":
      return plan.members.some((member) => member.value === value);
    default:
      return typeof value === plan.kind;
  }
}

function spellerOf(plan: ScalarPlan): (value: never, writing: Writing) => Node {
  switch (plan.kind) {
    case "string":
      if (plan.format !== "decimal") return textNode;
      return (value: string) => (JSON_NUMBER.test(value) ? new Decimal(value) : value);
    case "number":
      return plan.format ? formatDuration : primitiveNode;
    case "date":
      return dateNode;
    case "bytes":
      return (value: Uint8Array, writing) => textNode(formatBase64(value), writing);
    default:
      return primitiveNode;
  }
}

function enumWriter(plan: EnumPlan): (value: never, writing: Writing) => Node {
  const names = new Map(plan.members.map(({ name, value }) => [value, name]));
  const loose = isLoose(plan);
  return (value: string | number | bigint | boolean, writing) => {
    const shown = (writing.options.enumsAsNumbers ? undefined : names.get(value)) ?? value;
    return typeof shown === "string" ? textNode(shown, writing, loose) : primitiveNode(shown, writing);
  };
}

/** Text, which keeps its quotes where it could be taken for a number, a boolean or null. */
export function textNode(text: string, writing: Writing, loose = false): Node {
  if (writing.syntax === "json") return text;
  if (LONE_SURROGATE.test(text)) {
    throw writing.error("Unrepresentable", "this text has half of a surrogate pair, which only JSON can carry");
  }
  return (loose || writing.loose) && isLiteral(text) ? new Token(text, true) : text;
}

export function primitiveNode(value: number | bigint | boolean, { syntax }: Writing): Node {
  if (typeof value === "number") return new Token(formatNumber(value));
  // Most readers of JSON would round it.
  if (typeof value === "bigint") return syntax === "json" ? String(value) : new Token(String(value));
  return new Token(syntax === "jsv" ? (value ? "True" : "False") : String(value));
}

function dateNode(date: Date, { syntax, options: { dates } }: Writing): Node {
  const time = date.getTime();
  if (dates === "unix" || dates === "unixMs") return new Token(String(dates === "unix" ? time / 1000 : time));
  if (syntax === "jsv") return new Token(shortIsoDate(date));
  if (syntax === "xml") return new Token(date.toISOString());
  return dates === "wcf" ? `/Date(${time})/` : date.toISOString();
}
