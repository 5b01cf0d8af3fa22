// Numbers as spreadsheets save them: `1,250.75`, `1.250,75`, `1 250,75`, `$19.99`, `(12.50)`, `12,50-`.
import type { Plan } from "../../plan/types.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import { fitsPatterns } from "../../scalars/patterns.js";
import type { SpreadsheetOptions } from "../options.js";
import type { TableDialect } from "../record.js";
import type { Interpretations, LocaleChoice, LocaleConvention, LocalSpelling } from "./spelling.js";

export const DECIMAL_MARK: LocaleConvention = {
  option: "decimal",
  values: [".", ","],
  names: ["a decimal point", "a decimal comma"],
};

const numeral = (decimal: string, group: string): RegExp => {
  const groups = String.raw`[1-9]\d{0,2}(?<group>[${group} '’])(?:(?:\d{3}\k<group>)*|(?<=^\d\d?,)(?:\d\d,)+)\d{3}`;
  return new RegExp(String.raw`^(?<whole>${groups}|\d*)(?:[${decimal}](?<fraction>\d+))?(?<exponent>[eE][+-]?\d+)?$`);
};
const WITH_POINT = /* @__PURE__ */ numeral(".", ",");
const WITH_COMMA = /* @__PURE__ */ numeral(",", ".");

/** The commonest spelling by far, with a fraction that is no group of thousands. */
export const PLAIN_DECIMAL = /^-?\d+\.(?:\d\d?|\d{4,})$/;

// After a number, most letters would be a unit or a multiple, such as `kg` or `M`.
const CURRENCY =
  /(?:[A-Z]{1,2})?\p{Sc}|(?:kr|Kr|S?Fr|Rs|Rp|руб|грн|лв)\.?|zł|Kč|Ft|lei|TL|RM|S\/\.?|R(?= #)|[円元원]|USD|EUR|GBP|CHF|JPY|CNY|INR|AUD|CAD|HKD|NZD|SGD|DKK|NOK|SEK|PLN|CZK|HUF|RON|TRY|RUB|BRL|MXN|ZAR|KRW/u;
/** Those who write `$1,250` or `1,250円` have a decimal point. `1,799 €` may well be the price of fuel. */
const MONEY_IN_THOUSANDS = /(?<!R)[$£¥￥₩₹]-?\d+,|,\d+ ?[円元원]/;
/** What may stand around the digits, with `¤` for a currency sign and `#` for the digits. */
const NEGATIVE = /^(?:-¤?#|¤-#|-#¤|¤?#-|#-¤|#¤-|\(¤?#\)|¤\(#\)|\(#¤\)|\(#\)¤)$/;
const POSITIVE = /^(?:\+?¤?#|¤\+#|\+?#¤|¤?#\+)$/;
// No number that a person has formatted is longer, and the patterns backtrack.
const LONGEST = 400;

const PERCENTAGE = /* @__PURE__ */ new ParseFailure(
  'expected a number, but this is a percentage; set the option percent to "fraction" to read 12% as 0.12, or to "number" for 12',
);
const ROUNDED = /* @__PURE__ */ new ParseFailure(
  "expected all the digits of an integer, but a spreadsheet has rounded it; format the column as text there",
);

export function numberSpelling(plan: Plan, dialect: TableDialect, options: SpreadsheetOptions): LocalSpelling {
  const isInteger = plan.kind === "bigint" || (plan.kind === "number" && plan.integer);
  return {
    convention: DECIMAL_MARK,
    // Stata, SAS and Oracle leave out the zero of `.097`. An exact decimal stays as it is, if its pattern allows.
    finish: (text) => (plan.kind === "string" && fitsPatterns(plan, text) ? text : withLeadingZero(text)),
    interpret(text) {
      if (/^-?\d+$/.test(text)) return undefined;
      if (PLAIN_DECIMAL.test(text)) return { texts: [text, undefined] };
      if (isInteger && isRounded(text)) return ROUNDED;
      const found = numberInterpretations(text, options);
      if (!found || found instanceof ParseFailure || found.texts.includes(undefined)) return found;
      // Between commas, `1.234` is how any program writes a decimal.
      if (dialect.separator === "," && /^-?\d+\.\d+$/.test(text)) return { ...found, likelier: 0 };
      if (found.currency && MONEY_IN_THOUSANDS.test(text)) return { ...found, likelier: 0 };
      return isInteger ? { ...found, likelier: onlyInteger(found) } : found;
    },
  };
}

function withLeadingZero(text: string): string {
  return text[0] === "." ? `0${text}` : text.startsWith("-.") ? `-0${text.slice(1)}` : text;
}

/** Of `1,234` only one interpretation is an integer. */
function onlyInteger({ texts }: Interpretations): LocaleChoice | undefined {
  const [first, second] = texts.map((text) => !/\.0*[1-9]/.test(text ?? ""));
  return first === second ? undefined : first ? 0 : 1;
}

/** Reads a number with a decimal point, and with a decimal comma. Returns undefined for text that is neither. */
export function numberInterpretations(
  cell: string,
  { percent }: SpreadsheetOptions,
): Interpretations | ParseFailure | undefined {
  if (cell.length > LONGEST) return undefined;
  if (/^-?\d[\d.,]*\d$/.test(cell))
    return signedInterpretations(cell.startsWith("-") ? "-" : "", cell.replace("-", ""), 0);
  const text = withAsciiForms(cell).replace(/−|^–(?=\d)/g, "-");
  const [, before, digits, after] = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:.*\d)?)(\D*)$/u.exec(text) ?? [];
  if (digits === undefined) return accountingZero(text);
  // Prices are written `12,-` and `12.–` too.
  const around = `${before}#${after?.replace(/^[.,](?:--?|–)/, "")}`;
  const isPercentage = /^%#|# ?%/.test(around);
  const currency = isPercentage ? undefined : CURRENCY.exec(around)?.[0];
  const form = around.replace(currency ?? "%", currency ? "¤" : "").replaceAll(" ", "");
  const sign = NEGATIVE.test(form) ? "-" : POSITIVE.test(form) ? (form.includes("+") ? "+" : "") : undefined;
  // `50+` is no number, but some banks write `12,50+`.
  if (form.endsWith("+") && !/[.,]\d\d$/.test(digits)) return undefined;
  const found =
    sign === undefined ? sign : signedInterpretations(sign, digits, isPercentage && percent === "fraction" ? 2 : 0);
  return found && (isPercentage && !percent ? PERCENTAGE : { ...found, currency });
}

/** Excel's accounting format shows zero as `$ -`. */
function accountingZero(text: string): Interpretations | undefined {
  const currency = CURRENCY.exec(text)?.[0];
  return currency && /^ ?[-–] ?$/.test(text.replace(currency, "")) ? { texts: ["0", "0"], currency } : undefined;
}

function signedInterpretations(sign: string, digits: string, places: number): Interpretations | undefined {
  const [point, comma] = [plainDigits(WITH_POINT.exec(digits), places), plainDigits(WITH_COMMA.exec(digits), places)];
  return (point ?? comma) === undefined ? undefined : { texts: [point && sign + point, comma && sign + comma] };
}

/** Full-width digits and punctuation, and spaces of any kind, as ASCII. NFKC would also make `2²` into `22`. */
export function withAsciiForms(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")).replace(/\s+/g, " ");
}

/** @param places How far the decimal mark moves to the left. */
function plainDigits(match: RegExpExecArray | null, places: number): string | undefined {
  if (!match?.groups) return undefined;
  const { whole = "", fraction = "", exponent = "" } = match.groups;
  const digits = whole.replace(/\D/g, "").padStart(places && places + 1, "0");
  const decimals = digits.slice(digits.length - places) + fraction;
  return `${digits.slice(0, digits.length - places)}${decimals && "."}${decimals}${exponent}`;
}

/** Whether this is what a spreadsheet makes of a long identifier: `1.23457E+15`. */
export function isRounded(text: string): boolean {
  const [, fraction = "", exponent] = /^-?\d(?:[.,](\d+))?E\+?(\d+)$/i.exec(text) ?? [];
  return Number(exponent) >= 11 && fraction.length < Number(exponent);
}
