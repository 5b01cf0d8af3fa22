// Text to a value of a scalar plan.
import { cached } from "../core/cache.js";
import type { TextOptions } from "../core/options.js";
import type { EnumPlan, ScalarPlan } from "../plan/types.js";
import { classOf } from "../plan/zod.js";
import { parseBase64 } from "./base64.js";
import { parseDate } from "./date.js";
import { parseDuration } from "./duration.js";
import { parseBigInt, parseDecimal, parseInteger, parseNumber } from "./number.js";
import { ParseFailure, UNPARSABLE } from "./parse-failure.js";
import { parseTime } from "./time.js";

/** Returns the value, or a `ParseFailure`. `quoted` says that the text is known to be a string. */
export type ScalarParser = (text: string, options: TextOptions, quoted: boolean) => unknown;

export const parserOf = /* @__PURE__ */ cached((plan: ScalarPlan): ScalarParser => {
  switch (plan.kind) {
    case "string":
      if (plan.format === "decimal") return parseDecimal;
      if (plan.format === "time") return (text) => parseTime(text, plan);
      return plan.format === "uuid" || plan.format === "guid" ? withDashes : (text) => text;
    case "number":
      return plan.format === "duration" ? parseDuration : plan.integer ? parseInteger : parseNumber;
    case "bigint":
      return parseBigInt;
    case "boolean":
      return parseBoolean;
    case "date":
      return (text, options) => parseDate(text, options.dates);
    case "bytes": {
      // `z.instanceof(Buffer)` wants a Buffer.
      const type = classOf(plan.zodParts.core) as typeof Uint8Array;
      return (text) => {
        const bytes = parseBase64(text);
        return bytes instanceof ParseFailure || bytes instanceof type ? bytes : type.from(bytes);
      };
    }
    case "enum":
      return enumParser(plan);
  }
});

function parseBoolean(text: string): boolean | ParseFailure {
  if (/^(?:true|1|on|t|y|yes)$/i.test(text)) return true;
  return /^(?:false|0|off|f|n|no)$/i.test(text) ? false : UNPARSABLE;
}

function withDashes(text: string): string {
  const plain = /^\{(.{32,36})\}$/.exec(text)?.[1] ?? text;
  if (!/^[\da-f]{32}$/i.test(plain)) return plain;
  return plain.toLowerCase().replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function enumParser({ members }: EnumPlan): ScalarParser {
  const strings = new Map<string, unknown>();
  const others = new Map<string, unknown>();
  const anyCase = new Map<string, unknown>();
  for (const { name, value } of members) {
    if (typeof value === "string") strings.set(value, value);
    else others.set(String(value), value);
    if (typeof value === "boolean") others.set(value ? "True" : "False", value);
    if (name !== undefined) strings.set(name, value);
    const lower = (name ?? String(value)).toLowerCase();
    anyCase.set(lower, anyCase.has(lower) ? UNPARSABLE : value);
  }
  return (text, _, quoted) =>
    (quoted ? undefined : others.get(text)) ??
    strings.get(text) ??
    others.get(text) ??
    anyCase.get(text.toLowerCase()) ??
    UNPARSABLE;
}
