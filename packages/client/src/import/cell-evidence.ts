// What a cell would show of the decimal mark or the date order, if its column held numbers or dates.
import { fromCsv } from "@aerogram/text";
import * as z from "zod/mini";
import { ByShape } from "./by-shape.js";

export const CONVENTIONS = ["decimal", "dateOrder"] as const;

export type Convention = (typeof CONVENTIONS)[number];

export interface CellEvidence {
  /** Columns of one kind were written alike. Dates with another mark between day and month are another kind. */
  readonly kind: string;
  /** The one value of the option under which the cell makes sense. */
  readonly shows?: string | undefined;
  /** Whether it has two meanings. */
  readonly isInDoubt?: boolean;
  /** Whether it may be a list of two numbers, as `38,39` may. */
  readonly isPair?: boolean;
}

const NUMBER_LIKE = /^\D{0,6}\d[\d.,'’\s]{0,40}(?:[eE][+-]?\d{1,3})?\D{0,6}$/;
const DAY_AND_MONTH = /^\D{0,16}(\d\d?)([./-]) ?(\d\d?)\2 ?(?:\d{4}|\d\d)(?!\d)/;
const MAY_BE_IN_DOUBT = { decimal: /[.,]\d{3}(?!\d)/, dateOrder: /^\D{0,16}\d\d?[./-] ?\d\d?[./-]/ };
/** Matches wherever one of those does, and is quicker than both. */
const MAY_BE_IN_ANY_DOUBT = /[.,]\d{3}(?!\d)|\d[./-] ?\d\d?[./-]/;
const PLAIN_DECIMAL = /^-?\d+\.(?:\d\d?|\d{4,})$/;

const OneNumber = z.object({ cell: z.number() });
const numberEvidence = new ByShape<CellEvidence | undefined>();

/** Returns undefined for a cell that is no number, or no date with its day and month in figures. */
export function evidenceOf(convention: Convention, cell: string): CellEvidence | undefined {
  return convention === "decimal" ? numberEvidenceOf(cell) : dateEvidenceOf(cell);
}

export function mayBeInDoubt(cell: string | null): boolean {
  return cell !== null && cell.length > 3 && MAY_BE_IN_ANY_DOUBT.test(cell);
}

export function hasTwoMeanings(convention: Convention, cell: string | null): boolean {
  return !!cell && MAY_BE_IN_DOUBT[convention].test(cell) && !!evidenceOf(convention, cell)?.isInDoubt;
}

function numberEvidenceOf(cell: string): CellEvidence | undefined {
  const known = numberEvidence.get(cell);
  if (known) return known.answer;
  const isNumberLike = NUMBER_LIKE.test(cell) || PLAIN_DECIMAL.test(cell);
  return isNumberLike ? numberEvidence.add(cell, evidenceOfShape) : undefined;
}

/** Asks the host's reader. */
function evidenceOfShape(shape: string): CellEvidence | undefined {
  if (PLAIN_DECIMAL.test(shape)) return { kind: "", shows: "." };
  const [point, comma] = [readNumber(shape, "."), readNumber(shape, ",")];
  if ((point ?? comma) === undefined) return undefined;
  const shows = comma === undefined ? "." : point === undefined ? "," : undefined;
  return { kind: "", shows, isInDoubt: !shows && point !== comma, isPair: /^1+,1+$/.test(shape) };
}

function readNumber(text: string, decimal: "." | ","): number | undefined {
  try {
    const quoted = `"${text.replaceAll('"', '""')}"`;
    return fromCsv(OneNumber, `cell\n${quoted}`, { decimal, separator: ";", percent: "number" }).cell;
  } catch {
    return undefined;
  }
}

function dateEvidenceOf(cell: string): CellEvidence | undefined {
  const [, firstText, kind, secondText] = DAY_AND_MONTH.exec(cell) ?? [];
  const [first, second] = [Number(firstText), Number(secondText)];
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  if (!kind || low < 1 || low > 12 || high > 31) return undefined;
  return high > 12 ? { kind, shows: first > 12 ? "dmy" : "mdy" } : { kind, isInDoubt: first !== second };
}
