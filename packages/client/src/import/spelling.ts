// The service reads numbers and dates one request at a time. Here each request gets the evidence of the whole file,
// and a rejected row takes it along, so that no cell's value depends on the rows that it is sent with.
import { CONVENTIONS, type Convention, hasTwoMeanings, mayBeInDoubt } from "./cell-evidence.js";
import { type ColumnVerdict, FileEvidence, UNSETTLED } from "./file-evidence.js";
import { type ImportReadOptions, SPELLING_OPTIONS } from "./options.js";
import type { FileBatch, FileRow, SpellingValues, SpellingOption } from "./rows.js";

/** How one request is to be read, and the rows that must stay out of it, with the reasons. */
export interface RequestSpelling {
  readonly spelling: SpellingValues;
  readonly refused: ReadonlyMap<FileRow, string>;
}

/** A cell that has two meanings. */
interface Doubt extends ColumnVerdict {
  readonly row: FileRow;
  readonly position: number;
}

const NAMES = { decimal: "decimal mark", dateOrder: "order of day and month" };

export function spellingOfOptions(options: ImportReadOptions): SpellingValues {
  const given = SPELLING_OPTIONS.filter((option) => options[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, String(options[option])]));
}

export class FileSpelling {
  readonly #evidence: Partial<Record<Convention, FileEvidence>> = {};
  /** The rows of the latest batch that may have a cell with two meanings. */
  #doubtful = new Set<FileRow>();

  constructor(
    private readonly given: SpellingValues,
    private readonly readAgain: () => AsyncIterable<FileBatch>,
  ) {}

  /** Must see each batch first. The file is searched for evidence only once a cell needs it. */
  async prepare({ rows }: FileBatch): Promise<void> {
    const doubtful = rows.filter(({ cells }) => cells.some(mayBeInDoubt));
    this.#doubtful = new Set(doubtful);
    for (const convention of CONVENTIONS) {
      if (this.given[convention] || this.#evidence[convention]) continue;
      if (!doubtful.some(({ cells }) => cells.some((cell) => hasTwoMeanings(convention, cell)))) continue;
      const evidence = (this.#evidence[convention] = new FileEvidence(convention));
      for await (const batch of this.readAgain()) for (const row of batch.rows) evidence.add(row);
    }
  }

  ofRequest(batch: FileBatch): RequestSpelling {
    const spelling: SpellingValues = {};
    const refused = new Map<FileRow, string>();
    const rowsWithNotes = batch.rows.filter(({ noted }) => noted);
    for (const option of SPELLING_OPTIONS) {
      const value = this.given[option] ?? carriedOption(option, rowsWithNotes, refused);
      if (value) spelling[option] = value;
    }
    // A row that stays out takes its evidence with it.
    for (let count = -1; count !== refused.size; ) {
      count = refused.size;
      const rows = batch.rows.filter((row) => !refused.has(row));
      for (const convention of CONVENTIONS) {
        const value = this.#settle(convention, { ...batch, rows }, refused);
        if (value) spelling[convention] ??= value;
      }
    }
    return { spelling, refused };
  }

  /** What a rejected row has to take along. */
  ofRow(batch: FileBatch, row: FileRow): SpellingValues {
    const spelling = { ...row.noted, ...this.given };
    for (const convention of CONVENTIONS) {
      if (spelling[convention] === "ymd") continue;
      const [value, other] = new Set(this.#doubtsIn(convention, batch, row).flatMap((doubt) => doubt.value ?? []));
      if (value) spelling[convention] = other ? UNSETTLED : value;
      else delete spelling[convention];
    }
    return spelling;
  }

  /** Returns the value to tell the service, if there is one, and refuses the rows that it might misread. */
  #settle(convention: Convention, batch: FileBatch, refused: Map<FileRow, string>): string | undefined {
    const chosen = this.given[convention];
    const doubts = batch.rows
      .filter((row) => this.#doubtful.has(row))
      .flatMap((row) => this.#doubtsIn(convention, batch, row));
    if (!chosen && doubts.every(({ holdsForAll }) => holdsForAll)) return doubts[0]?.value;

    const inRequest = new FileEvidence(convention);
    if (!chosen) for (const row of batch.rows) inRequest.add(row);
    for (const { row, position, value } of doubts) {
      const [shown = convention === "decimal" ? "." : undefined, other] = chosen
        ? [chosen]
        : inRequest.firstShown(position);
      if (!value || (value === shown && !other)) continue;
      const cell = `column "${batch.headings[position]}": ${JSON.stringify(row.cells[position])}`;
      const option = `the option ${convention}`;
      const reason = chosen
        ? `was first read with ${option} set to "${value}"; to read it in another way, clear the row's _error`
        : `has two meanings, and other cells leave the ${NAMES[convention]} in doubt; set ${option}`;
      refused.set(row, `${cell} ${reason}`);
    }
    return undefined;
  }

  #doubtsIn(convention: Convention, { isTyped }: FileBatch, row: FileRow): Doubt[] {
    const doubts: Doubt[] = [];
    row.cells.forEach((cell, position) => {
      if (!hasTwoMeanings(convention, cell)) return;
      const isNumberCell = isTyped && convention === "decimal" && /^-?\d+\.\d+$/.test(cell ?? "");
      const verdict = this.#verdictOn(convention, row, position, isNumberCell);
      if (verdict) doubts.push({ row, position, ...verdict });
    });
    return doubts;
  }

  #verdictOn(convention: Convention, row: FileRow, position: number, isNumberCell: boolean): ColumnVerdict | undefined {
    const [chosen, noted, evidence] = [this.given[convention], row.noted?.[convention], this.#evidence[convention]];
    if (chosen) return { value: noted && noted !== UNSETTLED ? noted : chosen, holdsForAll: true };
    // Beside a text such as `0,15`, a host would take the `1.234` of a workbook's number for thousands.
    if (isNumberCell && !noted) return { value: ".", holdsForAll: true };
    return !noted && evidence?.isText(position) ? undefined : evidence?.verdictOn(position, noted);
  }
}

/** An option that no cell can show, such as the time zone, is the same for a rejects file as for the first. */
function carriedOption(
  option: SpellingOption,
  rows: readonly FileRow[],
  refused: Map<FileRow, string>,
): string | undefined {
  let value: string | undefined;
  for (const row of rows) {
    const noted = row.noted?.[option];
    if (!noted || option === "decimal" || (option === "dateOrder" && noted !== "ymd")) continue;
    if ((value ??= noted) !== noted) refused.set(row, `other rows were read with the option ${option} ${value}`);
  }
  return value;
}
