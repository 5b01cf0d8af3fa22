// How wide a column has to be. A number or a date that does not fit is shown as ####.
import { StyledNumber, type WrittenCell } from "./cells.js";
import { STYLE_ID, STYLES } from "./styles.js";

const NARROWEST = 6;
const WIDEST = 60;
const PADDING = 2;
/** A cell without a format shows no more of a number. */
const GENERAL_DIGITS = 11;
const ROOM_FOR_MORE_DIGITS = 3;
const WIDE_CHARACTERS = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** In characters. It leaves room for longer cells, unless `areAll` says that the column has no others. */
export function columnWidth(heading: string | undefined, cells: readonly WrittenCell[], areAll: boolean): number {
  // Bold is wider.
  const widths = [NARROWEST, textWidth(heading ?? "") * 1.1, ...cells.map((cell) => cellWidth(cell, areAll))];
  return Math.min(Math.ceil(Math.max(...widths)) + PADDING, WIDEST);
}

function cellWidth(cell: WrittenCell, areAll: boolean): number {
  const spare = areAll ? 0 : ROOM_FOR_MORE_DIGITS;
  if (typeof cell === "string") return textWidth(cell);
  if (typeof cell === "number") return Math.min(String(cell).length, GENERAL_DIGITS) + spare;
  if (!(cell instanceof StyledNumber)) return 0;
  const { value, style } = cell;
  if (style >= STYLE_ID.fixed) return value.toFixed(style - STYLE_ID.fixed).length + spare;
  const shown =
    STYLES[style === STYLE_ID.date && !areAll ? STYLE_ID.dateTime : style]?.format.replaceAll("\\", "") ?? "";
  return shown.replace("[h]", (value * 24).toFixed(0) + " ".repeat(spare)).length;
}

function textWidth(text: string): number {
  const widthOf = (line: string): number =>
    line.replace(WIDE_CHARACTERS, "..").length + (line.match(/[A-Zmw@]/g)?.length ?? 0) * 0.3;
  return Math.max(...text.split("\n", 100).map((line) => widthOf(line.slice(0, WIDEST))));
}
