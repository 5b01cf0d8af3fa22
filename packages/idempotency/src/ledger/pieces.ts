import { setImmediate } from "node:timers/promises";

const PIECE_BYTES = 2 ** 20;

/** Maps bytes a piece at a time, so that hashing or encrypting a large body leaves turns for other requests. */
export async function mapPieces<Result>(bytes: Uint8Array, map: (piece: Uint8Array) => Result): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    if (at) await setImmediate();
    results.push(map(bytes.subarray(at, at + PIECE_BYTES)));
  }
  return results;
}
