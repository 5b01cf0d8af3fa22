// The styles of every written workbook. They are fixed, so that they can go out before the first row.
import { CELL_DIGITS } from "../reference.js";

interface WrittenStyle {
  readonly format: string;
  readonly isBold?: boolean;
  readonly wraps?: boolean;
  readonly isQuoted?: boolean;
}

// The format `@` keeps a cell text even when a person edits it.
const NAMED = {
  general: { format: "General" },
  heading: { format: "@", isBold: true },
  text: { format: "@" },
  lines: { format: "@", wraps: true },
  quotedText: { format: "@", isQuoted: true },
  date: { format: "yyyy\\-mm\\-dd" },
  dateTime: { format: "yyyy\\-mm\\-dd\\ hh:mm:ss" },
  dateTimeMs: { format: "yyyy\\-mm\\-dd\\ hh:mm:ss.000" },
  time: { format: "hh:mm:ss" },
  duration: { format: "[h]:mm:ss" },
  durationMs: { format: "[h]:mm:ss.000" },
  /** Followed by one for each count of decimals. */
  fixed: { format: "0" },
} satisfies Record<string, WrittenStyle>;

export const STYLES: readonly WrittenStyle[] = [
  ...Object.values(NAMED),
  ...Array.from({ length: CELL_DIGITS }, (_, index) => ({ format: "0.".padEnd(index + 3, "0") })),
];

/** The position of each style in `STYLES`. */
export const STYLE_ID = Object.fromEntries(Object.keys(NAMED).map((name, index) => [name, index])) as Readonly<
  Record<keyof typeof NAMED, number>
>;

const BUILT_IN = new Map(Object.entries({ General: 0, "0": 1, "0.00": 2, "@": 49 }));
const FIRST_CUSTOM = 164;

/** The content of the part. */
export function stylesXml(): string {
  const custom = STYLES.map(({ format }) => format).filter((format) => !BUILT_IN.has(format));
  const idOf = (format: string): number => BUILT_IN.get(format) ?? FIRST_CUSTOM + custom.indexOf(format);
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
  const xf = ({ format, isBold, wraps, isQuoted }: WrittenStyle): string =>
    `<xf numFmtId="${idOf(format)}" fontId="${isBold ? 1 : 0}" fillId="0" borderId="0" xfId="0"` +
    `${isQuoted ? ' quotePrefix="1"' : ""} applyNumberFormat="1" applyFont="1"` +
    (wraps ? ' applyAlignment="1"><alignment wrapText="1"/></xf>' : "/>");
  const list = (name: string, items: readonly string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  return [
    list(
      "numFmts",
      custom.map((format) => `<numFmt numFmtId="${idOf(format)}" formatCode="${format}"/>`),
    ),
    list("fonts", [font(""), font("<b/>")]),
    list(
      "fills",
      ["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", STYLES.map(xf)),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ].join("");
}
