// Narrows down the type of one column, cell by cell.
import * as z from "zod";
import type { CsvDialect } from "../csv/dialect.js";
import type { CsvOptions } from "../csv/options.js";
import { planOf } from "../plan/plan.js";
import { wire } from "../plan/wire.js";
import { parseDate } from "../scalars/date.js";
import { formatNumber, JSON_NUMBER, parseNumber } from "../scalars/number.js";
import { MAX_HELD } from "../table/body.js";
import { AMBIGUOUS, ColumnReader } from "../table/column.js";
import { isRounded } from "../table/local-number.js";
import { BLANK, Cell } from "../tree/nodes.js";

/** A type that a column may turn out to have. */
interface Hypothesis {
  /** Decides how the reader interprets the cells. */
  readonly probe: z.ZodType;
  /** Whether the type loses nothing of a cell. `interpretation` is the cell as a program would have written it. */
  takes(interpretation: string, cell: string): boolean;
  /** The type of all the cells taken, if they have one after all. */
  conclude(): z.ZodType | undefined;
}

function always(type: z.ZodType, takes: Hypothesis["takes"]): Hypothesis {
  return { probe: type, takes, conclude: () => type };
}

// Longer ones are identifiers, even if some of them happen to fit a number.
const INTEGER = /^-?\d{1,15}$/;
// `12E3` is a code. Programs give an exponent a sign, or the digits before it a point.
const UNSIGNED_EXPONENT = /^-?\d+e\d/i;

function numbers(): Hypothesis {
  let isWhole = true;
  let keepsDigits = true;
  /** While all cells are grouped alike, as `555 123 456` and `192.168.100.200` are. */
  let pattern: string | false | undefined;
  return {
    probe: z.number(),
    takes(interpretation, cell) {
      if (pattern !== false) {
        const own = /^\d+(?:[.\s]\d{3})+$/.test(cell) && !interpretation.includes(".") && cell.replace(/\d/g, "0");
        pattern = (pattern ?? own) === own && own;
      }
      if (!JSON_NUMBER.test(interpretation) || cell.startsWith("'")) return false;
      if (INTEGER.test(interpretation)) return true;
      const value = parseNumber(interpretation);
      if (typeof value !== "number" || !/[.e]/i.test(interpretation) || UNSIGNED_EXPONENT.test(interpretation))
        return false;
      isWhole = false;
      keepsDigits &&= formatNumber(value) === interpretation;
      return keepsDigits || !isRounded(interpretation);
    },
    conclude: () =>
      pattern ? undefined : isWhole ? z.int() : keepsDigits ? z.number() : wire(z.string(), { as: "decimal" }),
  };
}

// An offset, and digits finer than a millisecond, which a `Date` has no room for.
const MORE_THAN_A_DATE = /:\d\d.*[+-](?!00:?00$|00$)\d\d|:\d\d[.,]\d{3}0*[1-9]|^\\?\/Date\(.*\d[+-]/;
// Other spellings of other years are more likely to be part numbers.
const PLAUSIBLE = /^(?:\d{4}-\d\d-\d\d|(?:1[6-9]|2[01])\d\d\D|[^\d+-])/;

function isPlainDate(interpretation: string): boolean {
  return (
    PLAUSIBLE.test(interpretation) &&
    !MORE_THAN_A_DATE.test(interpretation) &&
    parseDate(interpretation, undefined) instanceof Date
  );
}

/** Tests a hypothesis on the cells as the reader will interpret them. */
class HypothesisTest {
  readonly #column: ColumnReader;
  /** The cells that wait for another to show how they are to be read. */
  #doubtful: string[] = [];
  #rowsInDoubt = 0;
  #hasBlanks = false;
  hasValues = false;

  constructor(
    readonly hypothesis: Hypothesis,
    dialect: CsvDialect,
    options: CsvOptions,
  ) {
    this.#column = new ColumnReader(planOf(hypothesis.probe.nullable()), dialect, options);
  }

  /** Returns whether the hypothesis still holds after this cell. */
  survives(cell: string | undefined): boolean {
    const node = this.#column.interpret(cell, true);
    if (node === BLANK) this.#hasBlanks = true;
    else if (node === AMBIGUOUS) this.#doubtful.push(cell as string);
    else if (node instanceof Cell && this.hypothesis.takes(node.text, (cell as string).trim())) this.hasValues = true;
    else return false;

    const [first] = this.#doubtful;
    if (first === undefined) return true;
    // A stream can wait no longer than this for the cell that decides.
    if (this.#column.interpret(first, false) === AMBIGUOUS) return ++this.#rowsInDoubt <= MAX_HELD;
    return this.#doubtful.splice(0).every((each) => this.survives(each));
  }

  conclude(): z.ZodType | undefined {
    const type = this.#doubtful.length ? undefined : this.hypothesis.conclude();
    return this.#hasBlanks ? type?.nullable() : type;
  }
}

/** The narrowest type that reads every cell of a column, and writes it back with nothing lost. */
export class ColumnTypeInference {
  #trials: HypothesisTest[];
  readonly #text: HypothesisTest;

  constructor(dialect: CsvDialect, options: CsvOptions) {
    const testOf = (hypothesis: Hypothesis): HypothesisTest => new HypothesisTest(hypothesis, dialect, options);
    this.#text = testOf(always(z.string(), () => true));
    this.#trials = [
      always(z.boolean(), (_, cell) => /^(?:true|false)$/i.test(cell)),
      numbers(),
      always(z.date(), isPlainDate),
    ].map(testOf);
  }

  add(cell: string | undefined): void {
    this.#text.survives(cell);
    if (this.#trials.length) this.#trials = this.#trials.filter((trial) => trial.survives(cell));
  }

  conclude(): z.ZodType {
    return this.#trials.find(({ hasValues }) => hasValues)?.conclude() ?? (this.#text.conclude() as z.ZodType);
  }
}
