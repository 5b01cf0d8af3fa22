// How a sheet names its cells, and how much they hold.

export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
/** A cell keeps this many digits of a number that is typed into it. */
export const CELL_DIGITS = 15;

/** 0 is `A`, and 26 is `AA`. */
export function columnLetters(position: number): string {
  const last = String.fromCharCode(0x41 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}

export function cellReference(position: number, line: number): string {
  return `${columnLetters(position)}${line}`;
}
