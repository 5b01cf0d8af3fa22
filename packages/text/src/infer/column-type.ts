// Narrows down the type of one column, cell by cell.
import * as z from "zod";
import { planOf } from "../plan/plan.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { DATABASE_NULLS, spellingOf } from "../table/local/column.js";
import type { Interpretations, LocaleChoice, LocalSpelling } from "../table/local/spelling.js";
import type { SpreadsheetOptions } from "../table/options.js";
import { shownText, type TableCell, type TableDialect, type TypedCell } from "../table/record.js";
import { booleanHypothesis, dateHypothesis, type Hypothesis, numberHypothesis } from "./hypotheses.js";

/** How the reader interprets the cells of each type, and a new hypothesis that a column has it. */
const TYPES = /* @__PURE__ */ (() =>
  ({
    boolean: [z.boolean(), booleanHypothesis],
    number: [z.number(), numberHypothesis],
    date: [z.date(), dateHypothesis],
  }) as const)();

/** Two numbers with a comma between them, as `38,39` may be. */
const PAIR = /^[1-9]\d*,[1-9]\d*$/;

/** Tests one type on a column's cells, under each decimal mark or date order, and notes what they show of that. */
export class TypeTrial {
  /** What the column has in common with those whose evidence counts for it. */
  kind = "";
  /** Given by an option, or shown by the cell in `shownAt`. */
  choice: LocaleChoice | undefined = undefined;
  shownAt: number | undefined = undefined;
  /** The first row that had two interpretations before that. */
  doubtAt: number | undefined = undefined;
  likelier: LocaleChoice | undefined = undefined;
  values = 0;
  /** How many cells make sense under one choice only, and how many of those may be lists. */
  showing = 0;
  pairs = 0;
  #hasBlanks = false;
  readonly #hypotheses: (Hypothesis | undefined)[];
  readonly #spelling: LocalSpelling | undefined;

  constructor(
    readonly type: keyof typeof TYPES,
    readonly dialect: TableDialect,
    options: SpreadsheetOptions,
  ) {
    const [probe, hypothesis] = TYPES[type];
    const spelling = spellingOf(planOf(probe), dialect, options);
    const { option, values } = spelling.convention ?? {};
    const chosen = option && options[option];
    this.#spelling = type !== "boolean" && (dialect.forPeople || chosen) ? spelling : undefined;
    if (chosen || !this.#spelling) this.choice = chosen && chosen === values?.[1] ? 1 : 0;
    this.#hypotheses = [0, 1].map((choice) => ((this.choice ?? choice) === choice ? hypothesis() : undefined));
  }

  /** Returns whether the type is still possible after this cell, or after `count` cells like it. */
  survives(cell: TableCell, row: number, count: number): boolean {
    if (typeof cell === "object") return this.#survivesTyped(cell);
    const { forPeople, unguard } = this.dialect;
    const text = forPeople ? cell?.trim() : cell;
    if (!text || (forPeople && DATABASE_NULLS.includes(text))) return (this.#hasBlanks = true);
    const found = this.#spelling?.interpret(text);
    // A number would lose its currency, and a guard says that the cell is text.
    if (found instanceof ParseFailure || found?.currency || (unguard && unguard(text) !== text)) return false;
    if (found && found.texts[0] !== found.texts[1]) this.#note(found, text, row, count);
    this.values += count;
    return this.#test(found?.texts ?? [text, text], text, found && this.#spelling);
  }

  conclude(choice: LocaleChoice): z.ZodType | undefined {
    const type = this.#hypotheses[choice]?.conclude();
    return this.#hasBlanks ? type?.nullable() : type;
  }

  /** The read that follows reports an error cell. */
  #survivesTyped({ type, text }: TypedCell): boolean {
    if (type === "error") return true;
    this.values++;
    return type === this.type && this.#test([text, text], text, undefined);
  }

  #note(
    { texts: [first, second], likelier, mark = "" }: Interpretations,
    text: string,
    row: number,
    count: number,
  ): void {
    const isDoubtful = first !== undefined && second !== undefined;
    if (!isDoubtful) this.showing += count;
    if (!isDoubtful && PAIR.test(text)) this.pairs += count;
    if (this.choice !== undefined) return;
    this.kind = this.type + mark;
    this.likelier ??= likelier;
    if (isDoubtful) this.doubtAt ??= row;
    else [this.choice, this.shownAt] = [first === undefined ? 1 : 0, row];
  }

  #test(texts: Interpretations["texts"], cell: string, spelling: LocalSpelling | undefined): boolean {
    const hypotheses = this.#hypotheses;
    for (let choice = 0; choice < 2; choice++) {
      const text = texts[choice];
      const spelled = text === undefined ? text : (spelling?.finish?.(text) ?? text);
      // A date's own offset is gone once it is spelled.
      const holds =
        typeof spelled === "string" &&
        hypotheses[choice]?.takes(this.type === "date" ? (text as string) : spelled, cell);
      if (!holds) hypotheses[choice] = undefined;
    }
    return hypotheses.some(Boolean);
  }
}

/** The types that read every cell of a column so far, and write it back with nothing lost. */
export class ColumnTypeInference {
  isFilled = false;
  #hasBlanks = false;
  #trials: TypeTrial[];

  constructor(
    readonly dialect: TableDialect,
    readonly options: SpreadsheetOptions,
  ) {
    this.#trials = (["boolean", "number", "date"] as const).map((type) => new TypeTrial(type, dialect, options));
  }

  /** The narrowest type that is left, other than text. */
  get trial(): TypeTrial | undefined {
    return this.#trials.find(({ values }) => values > 0);
  }

  get textType(): z.ZodType {
    return this.#hasBlanks ? z.string().nullable() : z.string();
  }

  /** Whether only an empty cell can still change anything. */
  get isText(): boolean {
    return this.isFilled && !this.#trials.length;
  }

  add(given: TableCell, row: number, count = 1): void {
    if (this.isText && given !== undefined && !this.options.missing) return;
    const text = shownText(given).trim();
    const cell = this.options.missing?.includes(text) || (typeof given === "object" && !text) ? undefined : given;
    this.isFilled ||= text !== "";
    this.#hasBlanks ||= cell === undefined;
    if (this.#trials.length) this.#trials = this.#trials.filter((trial) => trial.survives(cell, row, count));
  }
}
