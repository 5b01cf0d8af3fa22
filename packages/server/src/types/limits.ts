/** What a host accepts. Passing a limit is an error with the code given here. */
export interface Limits {
  /** Bytes of a buffered body, after decompression (`BodyTooLarge`). Default 32 MiB. */
  bodyBytes: number;
  /** Bytes of a streamed body, after decompression (`StreamTooLarge`). Default 1 GiB. */
  streamBytes: number;
  /** Bytes of a body whose request has a `z.file()`, after decompression (`UploadTooLarge`). Default 2 GiB. */
  uploadBytes: number;
  /**
   * Values in a buffered body or a streamed row (`TooManyValues`), as its punctuation shows them: a separator counts 1,
   * and the start of an object, list, row or element 4. An empty cell counts nothing. Default 4,000,000.
   */
  values: number;
  /**
   * Nulls and defaults that are filled in where a body has nothing (`TooManyFilledValues`). A list or an object counts 4.
   * Default 16,000,000.
   */
  filledValues: number;
  /** Items of a batch (`BatchTooLarge`). Default 100,000. */
  batchItems: number;
  /** Items of one settled batch that run at a time. Default 16. */
  batchConcurrency: number;
  /** Levels of nesting (`TooDeep`). Default 64. */
  depth: number;
  /** Columns of a CSV row, or attributes in a long XML document's element (`TooManyColumns`). Default 10,000. */
  columns: number;
  /** Bytes of a CSV cell or a streamed JSON row (`CellTooLarge`). Default 16 MiB. */
  cellBytes: number;
  /** Fields and files of a form (`TooManyFields`). Default 10,000. */
  formFields: number;
  /** Field errors reported. Default 100. */
  fieldErrors: number;
  /** Rows of a page of query results. Default 1,000. */
  pageRows: number;
  /** Rows of a streamed response that are gathered for a format that cannot stream (`TooManyRows`). Default 100,000. */
  gatheredRows: number;
  /** Bytes of a response that is not streamed (`ResponseTooLarge`). Default 512 MiB. */
  responseBytes: number;
  /**
   * Memory that the responses of one batch take, by estimate. Past it no further item runs (`BatchResponseTooLarge`).
   * Default 128 MiB.
   */
  batchResponseBytes: number;
  /** Bytes of all the large bodies in progress. Past it, a further one gets a 503 (`TooManyUploads`). Default 512 MiB. */
  bufferedBytes: number;
  /** Bytes of all the temporary files of uploads. Past it, a further one gets a 503 (`UploadStorageFull`). Default 16 GiB. */
  spooledBytes: number;
  /**
   * Memory that all the large requests in progress take, by estimate. Past it, a further one waits, and after 30 seconds
   * gets a 503 (`HostBusy`). Streamed responses may take half as much again. Default 400 MiB.
   */
  heldBytes: number;
}

const MiB = 1024 * 1024;

const DEFAULT_LIMITS: Limits = {
  bodyBytes: 32 * MiB,
  streamBytes: 1024 * MiB,
  uploadBytes: 2048 * MiB,
  values: 4_000_000,
  filledValues: 16_000_000,
  batchItems: 100_000,
  batchConcurrency: 16,
  depth: 64,
  columns: 10_000,
  cellBytes: 16 * MiB,
  formFields: 10_000,
  fieldErrors: 100,
  pageRows: 1000,
  gatheredRows: 100_000,
  responseBytes: 512 * MiB,
  batchResponseBytes: 128 * MiB,
  bufferedBytes: 512 * MiB,
  spooledBytes: 16_384 * MiB,
  heldBytes: 400 * MiB,
};

export function resolveLimits(given: Partial<Limits> = {}): Readonly<Limits> {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`There is no limit "${name}". The limits are ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    if (!(Number.isInteger(value) || value === Infinity) || value < 1) {
      throw new RangeError(`limits.${name} must be a whole number from 1, or Infinity, not ${String(value)}`);
    }
    limits[name] = value;
  }
  return Object.freeze(limits);
}
