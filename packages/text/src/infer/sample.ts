// Finds the separator by the shape of a file's first rows, since there are no names to look for.
import type { InputBuffer } from "../bytes/input-buffer.js";
import { TextError } from "../core/errors.js";
import type { CsvDialect } from "../csv/dialect.js";
import type { CsvOptions } from "../csv/options.js";
import type { CsvRecord } from "../csv/records.js";
import { SpreadsheetSplitter } from "../csv/spreadsheet-splitter.js";
import { commonest, extentOf } from "./line-shapes.js";

export const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 1024 * 1024;

/** A record that is not blank, and where it lies in the buffer. */
export interface SampledLine extends CsvRecord {
  /** Where the reading of it began, which may be at comments above it. */
  readonly start: { readonly at: number; readonly line: number };
  readonly end: number;
}

/** The first rows as one separator splits them. */
export interface LineSample {
  readonly dialect: CsvDialect;
  readonly lines: readonly SampledLine[];
}

/** Leaves the buffer as it is. Returns undefined while it needs more text. */
export function sampleOf(
  input: InputBuffer,
  dialect: CsvDialect,
  options: CsvOptions,
  isLast: boolean,
): LineSample | undefined {
  const { at, line } = input;
  const splitter = new SpreadsheetSplitter(input, dialect, options);
  const lines: SampledLine[] = [];
  try {
    while (lines.length < SAMPLE_ROWS && (input.at - at < SAMPLE_BYTES || !lines.length)) {
      const start = { at: input.at, line: input.line };
      const record = splitter.next(isLast);
      if (!record) return isLast ? { dialect, lines } : undefined;
      if (extentOf(record)) lines.push({ ...record, start, end: input.at });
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
