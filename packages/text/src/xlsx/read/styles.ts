// What a cell's style shows of its meaning. A date is known as one only by its number format.
import type { PartElement } from "./package.js";

export interface CellStyle {
  /** What a number in this style is. */
  readonly type: "number" | "date" | "time" | "duration";
  /** Whether a date or a time shows its hours. */
  readonly hasClock: boolean;
  readonly isPercent: boolean;
  /** A format of zeros, such as `00000` or `000-0000`, which pads a code. */
  readonly mask: string | undefined;
  /** How many decimals are always shown. */
  readonly decimals: number;
  /** Whether the cell was typed with an apostrophe in front, which is how a person enters empty text. */
  readonly isQuoted: boolean;
}

export const GENERAL: CellStyle = {
  type: "number",
  hasClock: false,
  isPercent: false,
  mask: undefined,
  decimals: 0,
  isQuoted: false,
};

/** By the index that cells have in `s`. */
export function cellStylesOf(elements: readonly PartElement[]): CellStyle[] {
  const childrenOf = (list: string) => elements.filter(({ parent }) => parent === list).map((each) => each.attributes);
  const codes = new Map(childrenOf("numFmts").map((each) => [Number(each.get("numFmtId")), each.get("formatCode")]));
  const formats = new Map<number, CellStyle>();
  return childrenOf("cellXfs").map((attributes) => {
    const id = Number(attributes.get("numFmtId") ?? 0);
    const format = formats.get(id) ?? styleOfFormat(codes.get(id) ?? builtInFormat(id));
    formats.set(id, format);
    return isTrue(attributes.get("quotePrefix")) ? { ...format, isQuoted: true } : format;
  });
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** A format with the meaning of a built-in one, whose look depends on the reader's country. */
function builtInFormat(id: number): string {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46 || id === 79) return "[h]";
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47) || isIn(75, 76) || id === 78 || id === 80) return "h";
  if (id === 22 || id === 77) return "d h";
  if (id === 9 || id === 10) return "0%";
  if (isIn(14, 22) || isIn(27, 36) || isIn(50, 58) || isIn(71, 81)) return "d";
  return [2, 4, 7, 8, 39, 40, 43, 44].includes(id) ? "0.00" : "General";
}

/** Excel allows no longer one. */
const LONGEST_FORMAT = 255;
const LITERALS = /"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|general|g\/\S*|standard/gi;

function styleOfFormat(whole: string): CellStyle {
  const format = whole.slice(0, LONGEST_FORMAT);
  const [symbols = ""] = format.replace(LITERALS, "").toLowerCase().split(";");
  if (/\[[hms]+\]/.test(symbols)) return { ...GENERAL, type: "duration" };
  const hasClock = /[hs]/.test(symbols);
  // Beside hours or seconds, `m` is minutes.
  if (/[yd]|mmm/.test(symbols)) return { ...GENERAL, type: "date", hasClock };
  if (hasClock) return { ...GENERAL, type: "time", hasClock };
  if (symbols.includes("m")) return { ...GENERAL, type: "date" };
  const mask = format.replace(/^\[\$-\w+\]|;@$|\\|"/g, "");
  return {
    ...GENERAL,
    isPercent: symbols.includes("%"),
    mask: /^0[0 -]*0$/.test(mask) ? mask : undefined,
    decimals: /[%e]|,(?![#0])/.test(symbols) ? 0 : (/\.(0+)/.exec(symbols)?.[1]?.length ?? 0),
  };
}
