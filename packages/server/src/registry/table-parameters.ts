// What a caller says of their file in its `Content-Type`, as in `text/csv; decimal=","; date-order=dmy`.
import { ServiceError } from "@aerogram/contract";
import type { FormatOptions } from "../types/format-options.js";

/** Returns undefined for a value that the option does not take. `earlier` is what the same parameter has given. */
type ParameterParser = (text: string, earlier: unknown) => unknown;

const PARAMETER = /;\s*([\w-]+)=(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g;
/** A footer is held in memory. */
const MOST_SKIPPED = 1000;

const anyText: ParameterParser = (text) => text || undefined;
const repeatable: ParameterParser = (text, earlier = []) => [...(earlier as string[]), text];
const oneOf =
  (...choices: (string | number)[]): ParameterParser =>
  (text) =>
    choices.find((choice) => String(choice) === text.toLowerCase());
const between =
  (least: number, most: number): ParameterParser =>
  (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;

function timeZone(text: string): string | undefined {
  if (/^[+-](?:0\d|1[0-4]):[0-5]\d$/.test(text)) return text;
  try {
    return new Intl.DateTimeFormat("en", { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

const PARSERS: Readonly<Record<string, ParameterParser>> = {
  separator: (text) => (/^tab$/i.test(text) ? "\t" : /^[^"]$/.test(text) ? text : undefined),
  quoting: oneOf("doubled", "backslash", "none"),
  columns: (text) => text.split(","),
  skipLines: between(0, Number.MAX_SAFE_INTEGER),
  skipFooter: between(0, MOST_SKIPPED),
  comment: anyText,
  totals: repeatable,
  missing: repeatable,
  decimal: oneOf(".", ","),
  percent: oneOf("fraction", "number"),
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  twoDigitYearsFrom: between(1000, 8999),
  serialDates: oneOf(1900, 1904),
  timeZone,
  sheet: anyText,
};
const OPTIONS = new Map(Object.keys(PARSERS).map((option) => [option.toLowerCase(), option]));

/** The options for reading a table. Each is a parameter of the same name, with or without hyphens. */
export function tableOptionsOf(header: string): FormatOptions | undefined {
  const options: Record<string, unknown> = {};
  if (/profile="?exact/i.test(header)) return undefined;
  for (const [, name = "", quoted, bare = ""] of header.matchAll(PARAMETER)) {
    const option = OPTIONS.get(name.toLowerCase().replaceAll("-", ""));
    if (!option) continue;
    const text = quoted?.replace(/\\(.)/g, "$1") ?? bare;
    options[option] = PARSERS[option]?.(text, options[option]);
    if (options[option] !== undefined) continue;
    const message = `The parameter ${name} of the Content-Type cannot be ${JSON.stringify(text.slice(0, 80))}`;
    throw new ServiceError(415, message, { errorCode: "UnsupportedMediaType" });
  }
  return Object.keys(options).length ? options : undefined;
}
