// Between JavaScript's values and those that libsql takes and gives.
import { narrowInteger } from "./integers.js";

export type SqliteRecord = Record<string, unknown>;

export function recordReader(names: readonly string[]): (cells: readonly unknown[]) => SqliteRecord {
  const isPlain = !names.includes("__proto__");
  return (cells) => {
    const record: SqliteRecord = isPlain ? {} : Object.create(null);
    for (let index = 0; index < names.length; index++) record[names[index] as string] = toValue(cells[index]);
    return record;
  };
}

function toValue(cell: unknown): unknown {
  if (typeof cell !== "object") return typeof cell === "bigint" ? narrowInteger(cell) : cell;
  return cell instanceof ArrayBuffer || cell instanceof Uint8Array ? new Uint8Array(cell) : cell;
}

export function toParameters(parameters: readonly unknown[]): readonly unknown[] {
  return parameters.every(isBindable) ? parameters : parameters.map(toParameter);
}

function isBindable(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint" || value === null;
}

// libsql aborts the whole process on a parameter of a type that it does not know.
function toParameter(value: unknown): unknown {
  if (isBindable(value) || value instanceof Uint8Array) return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  throw new TypeError(`SQLite cannot take ${Object.prototype.toString.call(value)} as a parameter`);
}

const ROW_BYTES = 16;
const CELL_BYTES = 8;

/** About what a row will take in memory. Text that is a string here is in hexadecimal. */
export function bytesOfRow(cells: readonly unknown[]): number {
  let bytes = ROW_BYTES + CELL_BYTES * cells.length;
  for (const cell of cells) {
    if (typeof cell === "string") bytes += cell.length >> 1;
    else if (typeof cell === "object" && cell) bytes += (cell as ArrayBufferView).byteLength;
  }
  return bytes;
}
