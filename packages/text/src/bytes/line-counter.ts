import { LF } from "./ascii.js";

/** Counts lines from where it left off, so positions have to be asked for in order. */
export class LineCounter {
  #line = 1;
  #next: number;

  constructor(readonly bytes: Uint8Array) {
    this.#next = bytes.indexOf(LF);
  }

  lineAt(position: number): number {
    for (; this.#next >= 0 && this.#next < position; this.#line++) this.#next = this.bytes.indexOf(LF, this.#next + 1);
    return this.#line;
  }
}
