// What a page of query results tells its script. The page carries it as JSON.

/** One way to filter by one column. */
export interface OfferedFilter {
  readonly column: string;
  /** In words, like "starts with". */
  readonly test: string;
  /** Its name in the URL. */
  readonly parameter: string;
  readonly takesValue: boolean;
}

/** The columns whose values are worth counting. */
export interface CountedColumns {
  /** Returns those columns of every matching row, as JSON Lines. */
  readonly url: string;
  readonly total: number;
  readonly maxValues: number;
  /** A column's name is the parameter that filters by its value. `emptyFilter` is the one for rows that have none. */
  readonly columns: readonly { name: string; emptyFilter: string | undefined }[];
}
