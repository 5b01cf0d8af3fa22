/** Chooses how many rows to ask for at a time, by the size of those so far. */
export class FetchSizer {
  /** Few at first, since nothing is known of them. */
  rows = 16;
  /** What that many are expected to take. */
  expectedBytes = 0;
  readonly #most: FetchLimits;
  #growth = Infinity;

  constructor(most: FetchLimits) {
    this.#most = most;
  }

  /** Takes the size of a fetch of `rows` rows. The next aims at half the limit, since rows differ. */
  adjustTo(bytes: number): void {
    const bytesPerRow = bytes / this.rows;
    const fitting = Math.ceil(this.#most.bytes / 2 / bytesPerRow);
    this.rows = Math.min(fitting, this.rows * this.#growth, this.#most.rows);
    this.expectedBytes = this.rows * bytesPerRow;
  }

  /** After a fetch that was too large. More large rows may lie ahead, so it grows slowly from here on. */
  shrink(): void {
    this.rows = Math.ceil(this.rows / 8);
    this.#growth = 2;
  }
}

export interface FetchLimits {
  readonly rows: number;
  readonly bytes: number;
}
