// A slice of a string keeps all of that string alive.

/** Text up to this length is sliced. Of more, pieces are copied. */
export const SMALL_TEXT = 256 * 1024;
/** V8 copies a shorter slice by itself. */
export const SHORTEST_SLICE = 13;

/** A copy of a slice. Slicing a joined string flattens it into a new one. */
export function detach(piece: string): string {
  return piece.length < SHORTEST_SLICE ? piece : ` ${piece}`.slice(1);
}

export function detachedSlice(text: string, start: number, end: number): string {
  return text.length > SMALL_TEXT ? detach(text.slice(start, end)) : text.slice(start, end);
}
