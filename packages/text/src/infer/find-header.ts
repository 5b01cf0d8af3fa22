// Finds the separator and the header by the shape of a file's first rows, since there are no names to look for.
import type { InputBuffer } from "../bytes/input-buffer.js";
import { TextError } from "../core/errors.js";
import type { CsvDialect } from "../csv/dialect.js";
import { type CsvRecord, RecordSplitter } from "../csv/records.js";
import { parseDate } from "../scalars/date.js";
import { dateInterpretations } from "../table/local-date.js";
import { numberInterpretations } from "../table/local-number.js";

const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 1024 * 1024;

/** A record that is not blank, and where it lies in the buffer. */
export interface SampledLine extends CsvRecord {
  readonly start: number;
  readonly end: number;
  /** How many cells it has, but for the empty ones at its end. */
  readonly extent: number;
}

/** The first rows as one separator splits them. */
export interface LineSample {
  readonly dialect: CsvDialect;
  readonly lines: readonly SampledLine[];
}

/** Leaves the buffer as it is. Returns undefined while it needs more text. */
export function sampleOf(input: InputBuffer, dialect: CsvDialect, isLast: boolean): LineSample | undefined {
  const { at, line } = input;
  const splitter = new RecordSplitter(input, dialect);
  const lines: SampledLine[] = [];
  try {
    while (lines.length < SAMPLE_ROWS && (input.at - at < SAMPLE_BYTES || !lines.length)) {
      const start = input.at;
      const record = splitter.next(isLast);
      if (!record) return isLast ? { dialect, lines } : undefined;
      const extent = record.cells.findLastIndex((cell) => cell?.trim()) + 1;
      if (extent) lines.push({ ...record, start, end: input.at, extent });
    }
  } catch (error) {
    // If this is the right separator, the fault will be met again among the rows.
    if (!(error instanceof TextError) || (!lines.length && dialect.separator === ",")) throw error;
  } finally {
    Object.assign(input, { at, line });
  }
  return { dialect, lines };
}

/** The sample in which most rows have the same number of cells. The earlier one wins a tie. */
export function likeliestSample(samples: readonly LineSample[]): LineSample {
  const scores = samples.map(({ lines }) => {
    const sound = lines.filter(({ syntaxError }) => !syntaxError);
    const { value, count } = commonest(sound.map(({ cells }) => cells.length));
    // In a file of one column, some cells may well hold a separator.
    const isTable = (lines[0]?.cells.length ?? 0) > 1 || (count > 1 && count * 2 >= lines.length);
    return isTable && count ? count + 1 - 1 / value : 0;
  });
  return samples[scores.indexOf(Math.max(...scores))] as LineSample;
}

/** The first line, unless narrow ones stand above one that is as wide as the rows and holds names. */
export function headerOf(lines: readonly SampledLine[]): SampledLine | undefined {
  const { value: extent } = commonest(lines.map((line) => line.extent));
  const wide = lines.findIndex((line) => line.extent >= extent);
  const candidate = lines[wide];
  const isTable = lines.slice(wide).filter(({ cells }) => cells.length > 1).length * 2 > lines.length - wide;
  if (!candidate || !isTable || looksLikeRow(candidate)) return lines[0];
  // Several cells right above may be a header that lacks a heading, unless only the next line shows values.
  const [above, below] = [lines[wide - 1], lines[wide + 1]];
  const isApart = !above || above.end < candidate.start || above.cells.filter(Boolean).length < 2;
  return isApart || (below && looksLikeRow(below)) ? candidate : lines[0];
}

/** Whether a line holds values. A year, or a series of numbers or of dates, may head columns. */
export function looksLikeRow({ cells }: CsvRecord): boolean {
  const texts = cells.map((cell) => cell?.trim() ?? "");
  const numbers = texts.filter((text) => numberInterpretations(text));
  const dates = texts.filter((text) => dateInterpretations(text) ?? parseDate(text, undefined) instanceof Date);
  const isNext = (text: string, index: number): boolean => text === String(Number(numbers[0]) + index);
  const isSeries = numbers.length > 2 && numbers.length < texts.length && numbers.every(isNext);
  const areYears = numbers.every((text) => /^(?:19|20)\d\d$/.test(text));
  if (numbers.length) return dates.length > 0 || !(areYears || isSeries);
  return dates.length === 1;
}

/** Of the numbers above 1, the one that occurs most often; the greater wins a tie. */
function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) if (value > 1) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [[value, count] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { value, count };
}
