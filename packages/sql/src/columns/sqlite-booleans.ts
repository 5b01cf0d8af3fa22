// SQLite has no booleans. Most tools write 1 and 0, but Rails once wrote `t` and `f`, and imports leave `true` and `false`.
import { type Pairing, type ColumnPlacement, plainPairing } from "./pairing.js";

const WORDS = new Map([
  ["t", true],
  ["true", true],
  ["f", false],
  ["false", false],
]);

/** For a column with booleans as words, of which `sample` is one. */
export function wordBooleanPairing(placement: ColumnPlacement, sample: string): Pairing {
  const { column } = placement;
  const plain = plainPairing(placement);
  const spell = (value: boolean): string => String(value).slice(0, sample.length > 1 ? undefined : 1);
  const asNumber = (cell: string): string => `(lower(${cell}) in ('t', 'true', '1'))`;
  return {
    ...plain,
    write: (value) => (typeof value === "boolean" ? spell(value) : undefined),
    read: (cell) => (typeof cell === "string" ? WORDS.get(cell.toLowerCase()) : plain.read(cell)),
    value: asNumber(column),
    matches: (given) => `${asNumber(column)} = ${asNumber(given)}`,
  };
}

export function isBooleanWord(cell: string): string {
  return `lower(${cell}) in (${Array.from(WORDS.keys(), (word) => `'${word}'`).join()})`;
}
