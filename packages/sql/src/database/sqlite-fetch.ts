// Takes a statement's rows from libsql in fetches that are bounded in bytes. libsql itself takes a hundred rows of any
// size, and puts them into a list of its iterator. Here that list is one of setters, which can end a fetch early.
// Those fields are private, so the version of libsql is pinned.
import type { NativeRows } from "./libsql.js";
import { bytesOfRow } from "./sqlite-values.js";

/** The iterator fetches when its `nextRowIndex` is this. */
const ROWS_PER_FETCH = 100;
const BYTES_PER_FETCH = 1024 * 1024;
const FETCH_IS_FULL = new Error("The fetch is full");

export interface Fetch {
  readonly rows: unknown[][];
  bytes: number;
}

let current: Fetch | undefined;

function receive(cells: unknown[] | null | undefined): void {
  // The iterator also clears the list.
  if (!cells || !current) return;
  current.rows.push(cells);
  if ((current.bytes += bytesOfRow(cells)) > BYTES_PER_FETCH) throw FETCH_IS_FULL;
}

const receivers = Object.assign([], { fill() {} });
for (let index = 0; index < ROWS_PER_FETCH; index++) Object.defineProperty(receivers, index, { set: receive });

/** Runs the statement on, on the main thread. Returns its next rows, which may be none if they are the last. */
export function fetchRows(iterator: NativeRows): Fetch {
  const fetch: Fetch = (current = { rows: [], bytes: 0 });
  iterator.nextRows = receivers;
  iterator.nextRowIndex = ROWS_PER_FETCH;
  try {
    if (!iterator.next().done) throw new Error("This version of libsql returns its rows in an unknown way");
  } catch (error) {
    if (error !== FETCH_IS_FULL) throw error;
  } finally {
    current = undefined;
  }
  return fetch;
}

/** Whether the statement has ended. A further fetch would start it again. */
export function isLastFetch({ rows, bytes }: Fetch): boolean {
  return rows.length < ROWS_PER_FETCH && bytes <= BYTES_PER_FETCH;
}
