import { defineFormat } from "../codec/coder.js";
import type { Format } from "../core/format.js";
import type { TextOptions } from "../core/options.js";
import { csvCoder, csvRowStream, writeCsv } from "./coder.js";
import type { CsvOptions } from "./options.js";
import { PLAIN_READING } from "./reading.js";

const EXACT: CsvOptions = { exact: true };
export const EXACT_PROFILE = { contentType: "text/csv; profile=exact", options: EXACT };

const exactly = (options: TextOptions | undefined): CsvOptions => ({ ...options, ...EXACT });

/** `csv` with `exact` always set. It keeps all that only people's files need out of a bundle. */
export const exactCsv: Format = /* @__PURE__ */ defineFormat({
  name: "csv",
  mediaType: "text/csv",
  coderOf: (plan, options) => csvCoder(plan, exactly(options), PLAIN_READING),
  rowsOnly: true,
  exact: EXACT_PROFILE,
  readRows: (row, source, options) => csvRowStream(row, source, exactly(options), PLAIN_READING),
  writeRows: (row, rows, options) => writeCsv(row, rows, exactly(options)),
});
