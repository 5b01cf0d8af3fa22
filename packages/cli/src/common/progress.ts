const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

/** One line on standard error, if that is a terminal. */
export class ProgressBar {
  /** Rows so far, in this phase. */
  rows = 0;
  #label = "";
  #drawnAt = 0;
  readonly isShown: boolean;

  constructor(wanted = true) {
    this.isShown = wanted && process.stderr.isTTY && process.env.TERM !== "dumb";
  }

  begin(label: string): void {
    this.#label = label;
    this.rows = 0;
    this.#drawnAt = 0;
  }

  /** Without a `size`, as for a pipe, there is no bar. */
  update(bytes: number, size: number | undefined): void {
    if (!this.isShown || Date.now() - this.#drawnAt < REDRAW_MS) return;
    this.#drawnAt = Date.now();
    const share = size ? Math.min(bytes / size, 1) : undefined;
    const bar = "#".repeat(Math.round((share ?? 0) * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    const amount = share === undefined ? `${(bytes / 1e6).toFixed(1)} MB` : `[${bar}] ${Math.floor(share * 100)}%`;
    const line = `${this.#label} ${amount}${this.rows ? `  ${pluralize(this.rows, "row")}` : ""}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** Prints a line of its own, if there is one. */
  note(text: string | undefined): void {
    if (text === undefined) return;
    this.clear();
    // Text from a file or a server must not drive the terminal.
    console.error(`aerogram: ${text.replace(/\p{Cc}/gu, " ")}`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }
}

export function pluralize(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}
