// One program wrote the file, so what one column shows of its decimal mark or date order counts for the others.
import { excerpt, type TextIssue } from "../../core/errors.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import { DATE_ORDER, dateInterpretations } from "./date.js";
import { DECIMAL_MARK, numberInterpretations } from "./number.js";
import type { LocaleChoice } from "./spelling.js";

const NUMERIC_DATE = /^\d\d?([./-])\d\d?\1\d\d/;
const FRACTION = /\d[.,]\d\d?(?![\d.,])/;
/** `38,39` may be a list, and `1.10` a version. */
const TWO_NUMBERS = /^[1-9]\d*[.,]\d+$/;

type ChoicesByKind = Map<string, Set<LocaleChoice>>;

export class LocaleEvidence {
  /** Set once a cell has shown that rows which were given out may be wrong. */
  contradiction: Pick<TextIssue, "message" | "value"> | undefined = undefined;
  /** For each kind of column, the choices that some column has shown. */
  readonly #shown: ChoicesByKind = new Map();
  /** The same for the columns that are not read. */
  readonly #hinted: ChoicesByKind = new Map();
  #assumed: { readonly choice: LocaleChoice; readonly cell: string } | undefined = undefined;
  #suspectsComma = false;

  /** Whether a later cell may contradict rows that were given out. */
  get hasAssumed(): boolean {
    return this.#assumed !== undefined;
  }

  show(kind: string, choice: LocaleChoice, cell: string): void {
    const shown = addChoice(this.#shown, kind, choice);
    const assumed = this.#assumed;
    if (kind !== DECIMAL_MARK.option || !assumed || shown.has(assumed.choice)) return;
    const { names } = DECIMAL_MARK;
    const earlier = `${JSON.stringify(assumed.cell)} further up was read with ${names[assumed.choice]}`;
    this.contradiction = {
      message: `this has ${names[choice]}, but ${earlier}; set the option decimal`,
      value: excerpt(cell),
    };
  }

  /** Takes a cell of a column that is not read. Its type is not known, so it counts for less. */
  notice(cell: string): void {
    const isDate = NUMERIC_DATE.test(cell);
    if (!isDate && !FRACTION.test(cell)) return;
    const found = (isDate ? dateInterpretations : numberInterpretations)(cell.trim(), {});
    if (!found || found instanceof ParseFailure || !found.texts.includes(undefined)) return;
    const choice = found.texts[0] === undefined ? 1 : 0;
    this.#suspectsComma ||= !isDate && choice === 1;
    if (isDate) addChoice(this.#hinted, DATE_ORDER.option + found.mark, choice);
    else if (!TWO_NUMBERS.test(cell.trim())) addChoice(this.#hinted, DECIMAL_MARK.option, choice);
  }

  /** The choice of all the columns that have shown one. */
  choiceShown(kind: string): LocaleChoice | undefined {
    return onlyChoice(this.#shown, kind);
  }

  /** The choice of the columns that are not read, if the others show none. */
  choiceHinted(kind: string): LocaleChoice | undefined {
    return this.#shown.has(kind) ? undefined : onlyChoice(this.#hinted, kind);
  }

  /** Returns whether a decimal mark that no cell has shown may be assumed, and if so, holds later cells to it. */
  assume(kind: string, choice: LocaleChoice, cell: string): boolean {
    if (this.#shown.has(kind) || (this.#suspectsComma && choice === 0)) return false;
    this.#assumed ??= { choice, cell };
    return true;
  }
}

function addChoice(choices: ChoicesByKind, kind: string, choice: LocaleChoice): Set<LocaleChoice> {
  const known = choices.get(kind) ?? new Set();
  choices.set(kind, known.add(choice));
  return known;
}

function onlyChoice(choices: ChoicesByKind, kind: string): LocaleChoice | undefined {
  const [only, other] = choices.get(kind) ?? [];
  return other === undefined ? only : undefined;
}
