// The cells of one column, and what they show about how the file was saved.
import { COMMA, POINT } from "../bytes/ascii.js";
import { parseJsv } from "../jsv/parse.js";
import { hasMixedTypes, isRequired, takesText } from "../plan/inspect.js";
import { isScalar } from "../plan/kinds.js";
import type { Plan } from "../plan/types.js";
import { parseDate } from "../scalars/date.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { BLANK, Cell, InvalidToken, type Node } from "../tree/nodes.js";
import { dateInterpretations } from "./local-date.js";
import { type Interpretations, isRounded, numberInterpretations } from "./local-number.js";
import { localeOptionOf } from "./locale.js";
import type { SpreadsheetOptions } from "./options.js";
import type { TableCell, TableDialect } from "./record.js";

/** A cell with two interpretations, between which a later cell may decide. */
export const AMBIGUOUS: unique symbol = /* @__PURE__ */ Symbol("doubtful");

/** The decimal mark or the order of day and month. Files differ in it, but all cells of a column have to agree. */
interface LocaleConvention {
  readonly option: "decimal" | "dateOrder";
  readonly values: readonly [string, string];
  readonly names: readonly [string, string];
}

const DECIMAL: LocaleConvention = {
  option: "decimal",
  values: [".", ","],
  names: ["a decimal point", "a decimal comma"],
};
const DATE_ORDER: LocaleConvention = {
  option: "dateOrder",
  values: ["dmy", "mdy"],
  names: ["the day first", "the month first"],
};

const LOCAL_BOOLEANS =
  /^(?:(wahr|vrai|verdadero|vero|waar|verdadeiro|ja|oui|s[ií]|sì|sim)|falsch|faux|falso|onwaar|nein|nee|non|não)$/i;

export class ColumnReader {
  /** The byte of the decimal mark, or -1 while that is not known, or is the separator too. */
  mark = -1;
  readonly holdsNestedText: boolean;
  /** Which of the convention's two values the column uses, once that is known. */
  #choice: number | undefined = undefined;
  readonly #convention: LocaleConvention | undefined;
  readonly #isInteger: boolean;
  readonly #takesEmptyText: boolean;
  readonly #missing: readonly string[] | undefined;

  constructor(
    readonly plan: Plan | undefined,
    readonly dialect: TableDialect,
    readonly options: SpreadsheetOptions,
  ) {
    const option = plan && !plan.zodParts.preprocess ? localeOptionOf(plan) : "none";
    const convention = [DECIMAL, DATE_ORDER].find((each) => each.option === option);
    const chosen = convention && options[convention.option];
    this.#convention = dialect.forPeople || chosen ? convention : undefined;
    if (chosen || !dialect.forPeople) this.#decide(chosen ? convention.values.indexOf(chosen) : 0);
    this.holdsNestedText = plan !== undefined && !isScalar(plan) && !hasMixedTypes(plan);
    this.#isInteger = plan?.kind === "bigint" || (plan?.kind === "number" && plan.integer);
    this.#takesEmptyText = !plan || takesText(plan, "") || plan.zodParts.preprocess !== undefined;
    this.#missing = plan && this.#takesEmptyText && isRequired(plan) ? undefined : options.missing;
  }

  /** Interprets a cell. If it `learns`, the first cell with only one interpretation decides for all the others. */
  interpret(cell: TableCell, learns: boolean): Node | typeof AMBIGUOUS {
    if (typeof cell === "object") return this.#missing?.includes(cell.text) ? BLANK : cell.nodeFor(this.plan);
    if (cell === undefined || this.#missing?.includes(cell.trim())) return BLANK;
    const { forPeople, unguard } = this.dialect;
    let text = unguard ? unguard(cell) : cell;
    if (this.#takesEmptyText) return new Cell(text, parseJsv);
    if (forPeople && this.plan?.kind !== "enum" && (!this.holdsNestedText || /^\s*[[{]/.test(text))) text = text.trim();
    if (text === "") return BLANK;
    if (forPeople && this.plan?.kind === "boolean")
      text = text.replace(LOCAL_BOOLEANS, (_, yes) => (yes ? "true" : "false"));

    const interpretations = this.#convention && this.#interpretations(text);
    if (!interpretations) return new Cell(text, parseJsv);
    if (interpretations instanceof ParseFailure) return new InvalidToken(text, interpretations.reason ?? "");
    const [first, second] = interpretations;
    if (first === second) return new Cell(first as string, parseJsv);
    if (this.#choice === undefined) {
      if (!learns || (first !== undefined && second !== undefined)) return AMBIGUOUS;
      this.#decide(first === undefined ? 1 : 0);
    }
    const interpretation = interpretations[this.#choice ?? 0];
    return interpretation === undefined ? this.#contradiction(text) : new Cell(interpretation, parseJsv);
  }

  /** The error for a cell that is still ambiguous. */
  ambiguityError(cell: string): Node {
    const { option, values, names } = this.#convention as LocaleConvention;
    const choices = values.map((value) => JSON.stringify(value)).join(" or ");
    return new InvalidToken(
      cell,
      `this may have ${names[0]} or ${names[1]}, and no other cell of the column shows which; set the option ${option} to ${choices}`,
    );
  }

  #decide(choice: number): void {
    const mark = choice ? COMMA : POINT;
    this.#choice = choice;
    if (mark !== this.dialect.separator?.charCodeAt(0)) this.mark = mark;
  }

  #interpretations(text: string): Interpretations | ParseFailure | undefined {
    if (this.#convention === DATE_ORDER) {
      const isStandard = /^\d{4}-\d\d-\d\d(?:T|$)/.test(text) || parseDate(text, this.options.dates) instanceof Date;
      return isStandard ? undefined : dateInterpretations(text);
    }
    if (/^-?\d+$/.test(text)) return undefined;
    if (this.#isInteger && isRounded(text)) {
      return new ParseFailure(
        "expected all the digits of an integer, but a spreadsheet has rounded it; format the column as text there",
      );
    }
    const isPlain = this.dialect.separator === "," && this.options.decimal !== "," && /^-?\d+\.\d+$/.test(text);
    const interpretations: Interpretations | undefined = isPlain ? [text, undefined] : numberInterpretations(text);
    if (!interpretations || !this.#isInteger || interpretations.includes(undefined)) return interpretations;
    // Of `1,234` only one interpretation is an integer.
    const [first, second] = interpretations.map((interpretation) =>
      /\.\d*[1-9]\d*$/.test(interpretation ?? "") ? undefined : interpretation,
    );
    return (first ?? second) ? [first, second] : interpretations;
  }

  #contradiction(text: string): Node {
    const { option, names } = this.#convention as LocaleConvention;
    const choice = this.#choice ?? 0;
    const cause = this.options[option] ? `the option ${option} says` : "earlier cells of the column have";
    return new InvalidToken(text, `this has ${names[1 - choice]}, but ${cause} ${names[choice]}`);
  }
}
