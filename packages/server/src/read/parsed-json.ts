// `JSON.parse` keeps a number's value as a double, and not its digits. This finds the places where that matters.
import { formatPath, type Path, type Plan } from "@aerogram/text";
import { alreadyParsedError } from "../call/errors.js";
import type { Exchange } from "../call/exchange.js";
import { hadLengthOf, NOT_UTF8, REPLACEMENT_CHARACTER } from "../call/parsed-body.js";
import { leafPlansOf, partPlansOf } from "../registry/plan-traits.js";

/** A double holds any number of up to 15 digits, and is written with an exponent from 1e21. */
const EXACT_DIGITS = 15;
const EXPONENT_FROM = 1e21;
/** So few more characters are as likely to be the zeros of `100.000` as they are to be spaces. */
const USUAL_PADDING = 4;

/** Throws if the data that other middleware has parsed may differ from what was sent, as the plan would read it. */
export function assertParsedExactly(data: object, plan: Plan, { request, host }: Exchange): void {
  let verbatim: boolean | undefined;
  // JSON that is as long as the data written afresh had no digit or byte that the data lacks.
  const isVerbatim = () => (verbatim ??= usualLayoutsOf(data).some((text) => hadLengthOf(request, text)));

  const visit = (value: unknown, plans: readonly Plan[], path: Path): void => {
    if (!plans.length || path.length > host.limits.depth) return;
    if (typeof value === "string" && value.includes(REPLACEMENT_CHARACTER) && !isVerbatim())
      throw alreadyParsedError(request, `${NOT_UTF8} in '${formatPath(path)}'`);
    if (typeof value === "number" && mayHaveChanged(value, plans, isVerbatim))
      throw alreadyParsedError(request, `may have changed the digits of '${formatPath(path)}', which a string keeps`);
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
    for (const [step, part] of entries) {
      if (typeof part === "string" && !part.includes(REPLACEMENT_CHARACTER)) continue;
      const partPlans = plans.flatMap((each) => partPlansOf(each, step).flatMap(leafPlansOf));
      visit(part, partPlans, [...path, step]);
    }
  };
  visit(data, leafPlansOf(plan), []);
}

function mayHaveChanged(value: number, plans: readonly Plan[], isVerbatim: () => boolean): boolean {
  if (plans.every(({ kind }) => kind === "number")) return false;
  const size = Math.abs(value);
  if (size > Number.MAX_SAFE_INTEGER) return size < EXPONENT_FROM || size === Infinity || !isVerbatim();
  const texts = plans.filter((each) => each.kind === "string");
  if (!texts.length || plans.some(({ kind }) => kind === "number" || kind === "unknown")) return false;
  if (Number.isInteger(value)) return texts.some(({ format }) => format === "decimal") && !isVerbatim();
  return Number(value.toPrecision(EXACT_DIGITS)) !== value || !isVerbatim();
}

/** The data as JSON: compact, spaced as Python writes it, and indented as editors and tools do. */
function usualLayoutsOf(data: object): string[] {
  try {
    const compact = JSON.stringify(data);
    const spaced = compact.replace(/"(?:[^"\\]+|\\.)*"|([:,])/g, (token, mark?: string) => (mark ? `${mark} ` : token));
    const indented = [2, 4, "\t"].flatMap((indent) => {
      const text = JSON.stringify(data, undefined, indent);
      return [text, `${text}\n`, text.replaceAll("\n", "\r\n")];
    });
    return [compact, ...[spaced, ...indented].filter(({ length }) => length - compact.length > USUAL_PADDING)];
  } catch {
    // It is too deep, or has a bigint.
    return [];
  }
}
