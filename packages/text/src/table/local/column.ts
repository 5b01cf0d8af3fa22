// The cells of one column as people write them, and what they show about how the file was saved.
import { COMMA, POINT } from "../../bytes/ascii.js";
import { parseJsv } from "../../jsv/parse.js";
import { hasMixedTypes, isRequired, takesText } from "../../plan/inspect.js";
import { isScalar } from "../../plan/kinds.js";
import type { Plan } from "../../plan/types.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import { fitsPatterns } from "../../scalars/patterns.js";
import { BLANK, Cell, InvalidToken, isLiteral, type Node } from "../../tree/nodes.js";
import { AMBIGUOUS, ColumnReader } from "../column.js";
import type { SpreadsheetOptions } from "../options.js";
import type { TableDialect } from "../record.js";
import { BOOLEAN_SPELLING } from "./boolean.js";
import { dateSpelling } from "./date.js";
import type { LocaleEvidence } from "./evidence.js";
import { DECIMAL_MARK, numberSpelling, PLAIN_DECIMAL } from "./number.js";
import type { Interpretations, LocaleChoice, LocaleConvention, LocalSpelling } from "./spelling.js";
import { timeSpelling } from "./time.js";

/** The formats of text that neither has padding nor is ever the word `NULL`. */
const TOKEN_FORMATS =
  /^(?:email|url|[gu]uid|cuid2?|ulid|nanoid|ksuid|xid|(?:ip|cidr)v[46]|mac|e164|jwt|date|time|datetime|duration)$/;
export const DATABASE_NULLS: readonly string[] = ["NULL", "\\N"];

/** Whether to go on waiting for a cell that settles a doubt: in any case, only if no choice is likelier, or not at all. */
export type Patience = "full" | "some" | "none";

const NO_SPELLINGS: LocalSpelling = { interpret: () => undefined };

export function spellingOf(plan: Plan, dialect: TableDialect, options: SpreadsheetOptions): LocalSpelling {
  if (!isScalar(plan)) return NO_SPELLINGS;
  switch (plan.kind) {
    case "string":
      if (plan.format === "date" || plan.format === "datetime") return dateSpelling(plan, options);
      if (plan.format === "time") return timeSpelling(plan);
      return plan.format === "decimal" ? numberSpelling(plan, dialect, options) : NO_SPELLINGS;
    case "number":
      return plan.format ? NO_SPELLINGS : numberSpelling(plan, dialect, options);
    case "bigint":
      return numberSpelling(plan, dialect, options);
    case "date":
      return dateSpelling(plan, options);
    case "boolean":
      return BOOLEAN_SPELLING;
    case "bytes":
    case "enum":
      return NO_SPELLINGS;
  }
}

export class LocalColumnReader extends ColumnReader {
  readonly #spelling: LocalSpelling | undefined;
  readonly #isToken: boolean;
  readonly #takesDatabaseNull: boolean;
  /** Which of the convention's two values the column uses, once that is known, and what says so. */
  #choice: LocaleChoice | undefined = undefined;
  #cause = "";
  #likelier: LocaleChoice | undefined = undefined;
  /** What the column has in common with those whose evidence counts for it. */
  #kind = "";
  #currency: string | undefined = undefined;

  constructor(
    plan: Plan | undefined,
    readonly dialect: TableDialect,
    options: SpreadsheetOptions,
    readonly evidence: LocaleEvidence,
  ) {
    super(plan, options);
    const typed = plan?.zodParts.preprocess ? undefined : plan;
    const spelling = typed && spellingOf(typed, dialect, options);
    const { option, values } = spelling?.convention ?? {};
    const chosen = option && options[option];
    this.#spelling = dialect.forPeople || chosen ? spelling : undefined;
    this.#isToken = typed?.kind === "string" && typed.format !== undefined && TOKEN_FORMATS.test(typed.format);
    this.#takesDatabaseNull = typed !== undefined && !isRequired(typed) && !this.holdsNestedText;
    if (option) this.mark = -1;
    if (chosen || !dialect.forPeople)
      this.#decide(chosen && chosen === values?.[1] ? 1 : 0, `the option ${option} says`);
  }

  protected override interpretText(cell: string, learns: boolean): Node | typeof AMBIGUOUS {
    const text = this.dialect.forPeople ? this.#contentOf(cell) : cell;
    if (text === undefined) return BLANK;
    const found = text ? this.#spelling?.interpret(text) : undefined;
    if (found instanceof ParseFailure) return new InvalidToken(text, found.reason ?? "");
    if (found) return this.#choose(found, text, learns);
    // A sheet would have stored a number or a boolean as one.
    const isText = this.dialect.omitsEmptyCells && (!this.plan || hasMixedTypes(this.plan));
    return isText && text !== "null" && isLiteral(text) ? text : super.interpretText(text, learns);
  }

  override foresee(cell: string): Node | typeof AMBIGUOUS {
    const settlesMark = this.#spelling?.convention === DECIMAL_MARK && PLAIN_DECIMAL.test(cell);
    return settlesMark && !this.evidence.hasAssumed ? new Cell(cell, parseJsv) : AMBIGUOUS;
  }

  /** Decides by the other columns, or by what is likelier, for a column whose own cells have not. */
  settle(cell: string, patience: Patience): void {
    const likelier = this.#likelier;
    if (this.#choice !== undefined) return;
    const hinted = likelier === undefined ? this.evidence.choiceHinted(this.#kind) : undefined;
    const shown = this.evidence.choiceShown(this.#kind) ?? hinted;
    const isDue = patience === "none" || (patience === "some" && likelier !== undefined);
    if (shown !== undefined && (isDue || shown === likelier)) this.#decide(shown, "other columns have");
    else if (isDue && likelier !== undefined && this.evidence.assume(this.#kind, likelier, cell))
      this.#decide(likelier, "earlier cells of the column were read with");
  }

  /** The error for a cell that is still ambiguous. */
  ambiguityError(cell: string): Node {
    const { option, values, names } = this.#convention;
    const choices = values.map((value) => JSON.stringify(value)).join(" or ");
    return new InvalidToken(
      cell,
      `this may have ${names[0]} or ${names[1]}, and the other cells do not show which; set the option ${option} to ${choices}`,
    );
  }

  get #convention(): LocaleConvention {
    return this.#spelling?.convention as LocaleConvention;
  }

  /** The cell without its guard and padding, or undefined if it stands for no value. */
  #contentOf(cell: string): string | undefined {
    const { plan } = this;
    const text = this.dialect.unguard?.(cell) ?? cell;
    if (!plan || plan.zodParts.preprocess) return text;
    const trimmed = text.trim();
    const mayBeNull =
      this.#takesDatabaseNull && (DATABASE_NULLS.includes(trimmed) || (this.#isToken && trimmed === "null"));
    if (mayBeNull && (this.#isToken || !takesText(plan, trimmed))) return undefined;
    if (this.#isToken) return trimmed || (isRequired(plan) ? "" : undefined);
    if (plan.kind === "string" && this.takesEmptyText)
      return trimmed === text || fitsPatterns(plan, text) ? text : trimmed;
    const keepsPadding =
      this.takesEmptyText || plan.kind === "enum" || (this.holdsNestedText && !/^[[{]/.test(trimmed));
    return keepsPadding ? text : trimmed;
  }

  #choose(
    { texts, likelier, currency, mark = "" }: Interpretations,
    text: string,
    learns: boolean,
  ): Node | typeof AMBIGUOUS {
    if (currency !== undefined && currency !== this.#currency) {
      if (this.#currency)
        return new InvalidToken(
          text,
          `this is in ${currency}, but earlier cells of the column are in ${this.#currency}`,
        );
      if (!learns) return AMBIGUOUS;
      this.#currency = currency;
    }
    const [first, second] = texts;
    if (first !== second && this.#choice === undefined) {
      if (!learns) return AMBIGUOUS;
      this.#kind = this.#convention.option + mark;
      this.#likelier ??= likelier;
      if (first !== undefined && second !== undefined) return AMBIGUOUS;
      const choice = first === undefined ? 1 : 0;
      this.evidence.show(this.#kind, choice, text);
      this.#decide(choice, "earlier cells of the column have");
    }
    const choice = this.#choice ?? 0;
    const chosen = texts[choice];
    if (chosen === undefined) {
      const { names } = this.#convention;
      return new InvalidToken(text, `this has ${names[1 - choice]}, but ${this.#cause} ${names[choice]}`);
    }
    const spelled = this.#spelling?.finish?.(chosen) ?? chosen;
    return spelled instanceof ParseFailure ? new InvalidToken(text, spelled.reason ?? "") : new Cell(spelled, parseJsv);
  }

  #decide(choice: LocaleChoice, cause: string): void {
    const mark = choice ? COMMA : POINT;
    this.#choice = choice;
    this.#cause = cause;
    if (mark !== this.dialect.separator?.charCodeAt(0)) this.mark = mark;
  }
}
