// Numbers as spreadsheets save them: `1,250.75`, `1.250,75`, `1 250,75`, `1'250.75`.

/** A cell as programs would write it, under each of two conventions, where it makes sense under them. */
export type Interpretations = readonly [first: string | undefined, second: string | undefined];

const GROUPS = String.raw`[1-9]\d{0,2}(?<group>[MARK \u00a0\u2009\u202f'’])(?:(?:\d{3}\k<group>)*|(?<=^.?\d\d?,)(?:\d\d,)+)\d{3}`;
const numeral = (decimal: string, group: string): RegExp =>
  new RegExp(
    String.raw`^(?<sign>[+\-−]?)(?<whole>${GROUPS.replace("MARK", group)}|\d*)(?:[${decimal}](?<fraction>\d+))?(?<exponent>[eE][+-]?\d+)?$`,
  );

const WITH_POINT = /* @__PURE__ */ numeral(".", ",");
const WITH_COMMA = /* @__PURE__ */ numeral(",", ".");
// No number that a person has formatted is longer, and the patterns backtrack.
const LONGEST = 400;

/** Reads a number with a decimal point, and with a decimal comma. Returns undefined for text that is neither. */
export function numberInterpretations(text: string): Interpretations | undefined {
  if (text.length > LONGEST) return undefined;
  const [point, comma] = [plain(WITH_POINT.exec(text)), plain(WITH_COMMA.exec(text))];
  return point === undefined && comma === undefined ? undefined : [point, comma];
}

function plain(match: RegExpExecArray | null): string | undefined {
  const { sign = "", whole = "", fraction, exponent = "" } = match?.groups ?? {};
  if (!whole && !fraction) return undefined;
  return `${sign.replace("−", "-")}${whole.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${exponent}`;
}

/** Whether this is what a spreadsheet makes of a long identifier: `1.23457E+15`. */
export function isRounded(text: string): boolean {
  const [, fraction = "", exponent] = /^-?\d(?:[.,](\d+))?E\+?(\d+)$/i.exec(text) ?? [];
  return Number(exponent) >= 11 && fraction.length < Number(exponent);
}

/** Writes a number with the given decimal mark, and so that its fraction cannot be taken for a group of thousands. */
export function localNumber(text: string, decimal: string, mayPad: boolean): string {
  const padded = mayPad && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
  return padded.replace(".", decimal);
}
