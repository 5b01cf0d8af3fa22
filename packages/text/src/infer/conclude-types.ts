// Concludes the types of all columns together, since what one shows of its decimal mark or date order counts for the others.
import type * as z from "zod";
import type { LocaleChoice } from "../table/local/spelling.js";
import { MAX_HELD, MAX_HELD_IF_LIKELY } from "../table/spreadsheet-body.js";
import type { ColumnTypeInference, TypeTrial } from "./column-type.js";

/** Decimals in no more than one of this many cells are more likely slips or lists. */
const RARE = 4;

/** The trials of one kind that have shown a choice. */
interface Witnesses {
  /** The first row in which each choice is shown to a reader, or `Infinity`. */
  readonly firstRows: readonly [number, number];
  /** Whether a column that is left as text may have decimal commas. */
  readonly suspectsComma: boolean;
}

export function concludeTypes(columns: readonly ColumnTypeInference[]): z.ZodType[] {
  const trials = columns.flatMap(({ trial }) => trial ?? []);
  const showing = trials.filter((trial) => trial.shownAt !== undefined && trial.conclude(trial.choice ?? 0));
  const lists = listsAmong(showing);
  const witnesses = new Map<string, Witnesses>();
  for (const kind of new Set(trials.map((trial) => trial.kind))) {
    // A column that keeps the reader waiting for long may have been settled by the others by then.
    const prompt = showing.filter(
      (trial) => trial.kind === kind && !lists.has(trial) && waitOf(trial) <= MAX_HELD_IF_LIKELY,
    );
    const late = showing.filter(
      (trial) => trial.kind === kind && !lists.has(trial) && waitOf(trial) > MAX_HELD_IF_LIKELY,
    );
    const firstRow = (choice: LocaleChoice): number => {
      const rows = prompt.flatMap((trial) => (trial.choice === choice ? (trial.shownAt ?? []) : []));
      return Math.min(...rows, late.some((trial) => trial.choice === choice) ? Number.MAX_VALUE : Infinity);
    };
    witnesses.set(kind, { firstRows: [firstRow(0), firstRow(1)], suspectsComma: lists.size > 0 });
  }
  return columns.map(({ trial, textType }) => {
    const choice = trial && !lists.has(trial) ? choiceOf(trial, witnesses.get(trial.kind) as Witnesses) : undefined;
    return (choice === undefined ? undefined : trial?.conclude(choice)) ?? textType;
  });
}

/** How many rows pass between a column's first doubt and its own answer to it. */
function waitOf({ doubtAt, shownAt = Infinity }: TypeTrial): number {
  return doubtAt === undefined ? 0 : shownAt - doubtAt;
}

/** The columns whose every comma may as well stand between two numbers, and in which nothing says that it does not. */
function listsAmong(showing: readonly TypeTrial[]): Set<TypeTrial> {
  const numbers = showing.filter(({ type }) => type === "number");
  const mayBeLists = numbers.filter(({ pairs, showing }) => pairs === showing);
  const isUnlikely = ({ dialect, pairs, values }: TypeTrial): boolean =>
    dialect.separator === "," || dialect.separator === undefined || pairs * RARE <= values;
  const hasPoint = numbers.some(({ choice }) => choice === 0);
  const hasComma = numbers.some((trial) => trial.choice === 1 && (trial.pairs < trial.showing || !isUnlikely(trial)));
  const isCertain = numbers.some((trial) => trial.choice === 1 && trial.pairs < trial.showing);
  return new Set(!isCertain && (hasPoint || !hasComma) ? mayBeLists : []);
}

/** The choice that a reader comes to, even that of a stream, which can wait only so long. */
function choiceOf(trial: TypeTrial, { firstRows, suspectsComma }: Witnesses): LocaleChoice | undefined {
  const { choice, doubtAt, likelier } = trial;
  if (doubtAt === undefined) return choice ?? 0;
  const shown = ([0, 1] as const).filter((each) => firstRows[each] < Infinity);
  const patience = likelier !== undefined || shown.length > 1 ? MAX_HELD_IF_LIKELY : MAX_HELD;
  const isOverruled = likelier !== undefined && likelier !== choice && shown.includes(likelier);
  if (waitOf(trial) <= patience && !isOverruled) return choice;
  const [only, other] = shown;
  if (only === undefined) return suspectsComma ? undefined : likelier;
  return other === undefined && (only === likelier || firstRows[only] - doubtAt <= patience) ? only : undefined;
}
