// What all the rows of a file show of its decimal mark or date order, column by column.
import { type Convention, evidenceOf } from "./cell-evidence.js";
import type { FileRow } from "./rows.js";

/** Stands for a value where the evidence has two. */
export const UNSETTLED = "?";

/** How the cells of a column that have two meanings are to be read. */
export interface ColumnVerdict {
  readonly value: string | undefined;
  /** Whether the service can be told so for all columns. */
  readonly holdsForAll: boolean;
}

/** How many cells of text one number or date makes up for. */
const VALUE_WEIGHT = 3;
/** Marks for no value, such as `n/a`, and dates in other forms. */
const IS_NO_TEXT = { decimal: /^.{0,4}$/, dateOrder: /^.{0,4}$|\d{4}/ };

interface ColumnTally {
  /** Below zero if so few cells are numbers or dates that the column is taken for text. */
  balance: number;
  kind: string;
  hasOnlyPairs: boolean;
  /** How many cells show each value, in the order in which they first came. */
  readonly shown: Map<string, number>;
}

export class FileEvidence {
  readonly #columns: ColumnTally[] = [];
  readonly #noted = new Set<string>();

  constructor(readonly convention: Convention) {}

  add({ cells, noted }: FileRow): void {
    const note = noted?.[this.convention];
    if (note) this.#noted.add(note);
    cells.forEach((cell, position) => {
      if (!cell) return;
      const column = (this.#columns[position] ??= { balance: 0, kind: "", hasOnlyPairs: true, shown: new Map() });
      const evidence = evidenceOf(this.convention, cell);
      column.balance += evidence ? VALUE_WEIGHT : IS_NO_TEXT[this.convention].test(cell) ? 0 : -1;
      if (evidence) column.kind = evidence.kind;
      if (!evidence?.shows) return;
      column.shown.set(evidence.shows, (column.shown.get(evidence.shows) ?? 0) + 1);
      column.hasOnlyPairs &&= !!evidence.isPair;
    });
  }

  /** Only the service knows which columns are text, so a column's own cells count for more than its neighbours'. */
  verdictOn(position: number, noted?: string): ColumnVerdict {
    const column = this.#columns[position];
    const witnesses = this.#columns.filter(({ balance, shown }) => balance >= 0 && shown.size);
    const values = new Set([...this.#noted, ...witnesses.map(valueShownBy)]);
    const holdsForAll = values.size === 1 && !values.has(UNSETTLED);
    if (noted) {
      // A cell of its own column that shows another value was rejected for that the first time too.
      const others = [...this.#noted, ...witnesses.filter((each) => each !== column).map(valueShownBy)];
      return { value: noted, holdsForAll: noted !== UNSETTLED && others.every((value) => value === noted) };
    }
    if (column?.shown.size) {
      const value = valueShownBy(column);
      return { value, holdsForAll: holdsForAll && values.has(value) };
    }
    const alike = witnesses.filter(({ kind }) => kind === column?.kind);
    const [value, other] = new Set([...this.#noted, ...alike.map(valueShownBy)]);
    const isProven = this.#noted.size > 0 || alike.some(({ hasOnlyPairs }) => !hasOnlyPairs);
    return { value: other ? UNSETTLED : value, holdsForAll: holdsForAll && isProven };
  }

  isText(position: number): boolean {
    return (this.#columns[position]?.balance ?? 0) < 0;
  }

  /** What a reader would go by: the first cell of the column that shows a value, or else the other columns. */
  firstShown(position: number): readonly string[] {
    const firstOf = ({ shown }: ColumnTally): string[] => [...shown.keys()].slice(0, 1);
    const own = this.#columns[position];
    return own?.shown.size ? firstOf(own) : [...new Set(this.#columns.flatMap(firstOf))];
  }
}

/** A reader goes by the first cell that shows a value. That settles nothing if more cells show the other. */
function valueShownBy({ shown }: ColumnTally): string {
  const [first, second] = shown;
  return first && first[1] >= (second?.[1] ?? 0) ? first[0] : UNSETTLED;
}
