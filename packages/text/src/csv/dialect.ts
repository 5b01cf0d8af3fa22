// The characters that give a CSV file its structure, and how text is kept apart from them.
import { textError } from "../core/errors.js";
import { limitOf } from "../core/options.js";
import type { TableDialect } from "../table/record.js";
import type { CsvOptions } from "./options.js";

/** The separators that are looked for, the likeliest first. */
export const USUAL_SEPARATORS: readonly string[] = [",", ";", "\t", "|"];

export interface CsvDialect extends TableDialect {
  readonly separator: string;
  readonly quote: string;
  /** Whether a space follows each separator, as the header has shown, and so is no part of the next cell. */
  readonly isSpaced: boolean;
  readonly maxColumns: number;
  readonly maxCellBytes: number;
}

export function csvDialectOf(options: CsvOptions, separator = options.separator ?? ","): CsvDialect {
  const { quote = '"' } = options;
  if (!/^[!-/:-@[-`{-~]$/.test(quote))
    throw textError("Unsupported", "the option quote has to be one ASCII punctuation mark");
  if (!/^[^\r\n\0]+$/.test(separator) || separator.includes(quote)) {
    throw textError("Unsupported", "the option separator cannot be empty, or hold a quote or a line break");
  }
  const [maxColumns, maxCellBytes] = [limitOf(options, "columns"), limitOf(options, "cellBytes")];
  const unguard = options.exact ? undefined : unguardCell;
  return { separator, quote, forPeople: !options.exact, unguard, isSpaced: false, maxColumns, maxCellBytes };
}

/** Whether the fast lanes know the dialect's quote and separator. */
export function hasUsualPunctuation({ quote, separator }: CsvDialect): boolean {
  return quote === '"' && USUAL_SEPARATORS.includes(separator);
}

// Apostrophes in front count too, so that taking one off again is never wrong.
const FORMULA = /^'*[=+\-@\t\r]/;

/** Keeps a spreadsheet from running text as a formula. */
export function addFormulaGuard(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Takes off the guard against formulas, or the `="00123"` by which exports keep a spreadsheet from converting text. */
function unguardCell(text: string): string {
  if (text.startsWith('="')) return isTextFormula(text) ? text.slice(2, -1).replaceAll('""', '"') : text;
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function isTextFormula(text: string): boolean {
  return text.length > 2 && text.endsWith('"') && !text.slice(2, -1).replaceAll('""', "").includes('"');
}

// ServiceStack's reader takes a bare bracket for the start or the end of a nested value.
const ALWAYS_QUOTED = /^$|^[[{}\ufeff]|[\r\n]/;
const MISLEADS_DETECTION = /[,;\t|]|^sep=|^\s/i;

/** Encloses a cell where it has to be. `showsSeparator` says that a reader will look for the separator in its row. */
export function quoteCell(text: string, dialect: CsvDialect, showsSeparator = false): string {
  return needsQuotes(text, dialect, showsSeparator) ? enclose(text, dialect.quote) : text;
}

export function needsQuotes(
  text: string,
  { separator, quote, forPeople }: CsvDialect,
  showsSeparator: boolean,
): boolean {
  if (text.includes(quote) || text.includes(separator.charAt(0)) || ALWAYS_QUOTED.test(text)) return true;
  return showsSeparator && forPeople && MISLEADS_DETECTION.test(text);
}

export function enclose(text: string, quote: string): string {
  return quote + text.split(quote).join(quote + quote) + quote;
}
