// One program wrote the file, so what one column shows of its decimal mark or date order counts for the others.
import { excerpt, type TextIssue } from "../../core/errors.js";
import { DECIMAL_MARK } from "./number.js";
import type { LocaleChoice } from "./spelling.js";

export class LocaleEvidence {
  /** Set once a cell has shown that rows which were given out may be wrong. */
  contradiction: Pick<TextIssue, "message" | "value"> | undefined = undefined;
  /** For each kind of column, the choices that some column has shown. */
  readonly #shown = new Map<string, Set<LocaleChoice>>();
  #assumed: { readonly choice: LocaleChoice; readonly cell: string } | undefined = undefined;
  #suspectsComma = false;

  show(kind: string, choice: LocaleChoice, cell: string): void {
    const shown = this.#shown.get(kind) ?? new Set();
    this.#shown.set(kind, shown.add(choice));
    const assumed = this.#assumed;
    if (kind !== DECIMAL_MARK.option || !assumed || shown.has(assumed.choice)) return;
    const { names } = DECIMAL_MARK;
    const earlier = `${JSON.stringify(assumed.cell)} further up was read with ${names[assumed.choice]}`;
    this.contradiction = {
      message: `this has ${names[choice]}, but ${earlier}; set the option decimal`,
      value: excerpt(cell),
    };
  }

  /** Takes a cell of a column that is not read. It may be a list, so it proves nothing, but it forbids assuming. */
  notice(cell: string): void {
    this.#suspectsComma ||= /^-?\d[\d.]*,\d\d?$/.test(cell);
  }

  /** The choice of all the columns that have shown one. */
  choiceShown(kind: string): LocaleChoice | undefined {
    const [only, other] = this.#shown.get(kind) ?? [];
    return other === undefined ? only : undefined;
  }

  /** Returns whether a decimal mark that no cell has shown may be assumed, and if so, holds later cells to it. */
  assume(kind: string, choice: LocaleChoice, cell: string): boolean {
    if (this.#shown.has(kind) || (this.#suspectsComma && choice === 0)) return false;
    this.#assumed ??= { choice, cell };
    return true;
  }
}
