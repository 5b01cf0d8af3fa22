// SQLite stores any bytes as text. libsql aborts the process on text that is not UTF-8, and cuts it short at a NUL. So a
// query is rewritten to return its text in hexadecimal, which costs less than picking out the doubtful cells in SQL.
// A long cell leaves as a blob, which is only copied, with the name of its type at the end.
import { quoteIdentifier, quoteText, type SqlToken, tokensOf, unquote } from "./sql-text.js";

/** Cells are decoded together, which is far quicker, until their digits are this many. */
const DIGITS_AT_ONCE = 32_768;

const LONG_CELL_BYTES = 500;
/** Both `text` and `blob`. */
const TYPE_NAME_BYTES = 4;

const LARGE_CELL_BYTES = 32 * 1024;
const LARGE_CELL = "aerogram large cell";

/** How a query gives its rows. libsql runs it on another thread only as far as the first. */
export type RowDelivery =
  /** Each as it is found. */
  | "direct"
  /** It finds them all before the first, and keeps them in memory. */
  | "gathered"
  /** The same, but it fails at a large cell. */
  | "gatheredIfSmall"
  /** It gives one row in their place, with the bytes of each column. */
  | "measured";

interface GuardOptions {
  /** That of the database. */
  readonly encoding: string;
  readonly delivery: RowDelivery;
}

export function isLargeCellError(error: unknown): boolean {
  return error instanceof Error && error.message.includes(LARGE_CELL);
}

/** Returns a statement with the same results, guarded, if there is one. `names` are the columns of the statement. */
export function guardText(statement: string, names: readonly string[], options: GuardOptions): string | undefined {
  const all = tokensOf(statement);
  const end = all.findIndex(({ text }) => text === ";");
  const tokens = end > 0 ? all.slice(0, end) : all;
  const textOf = (part: readonly SqlToken[]): string => statement.slice(part[0]?.start, part.at(-1)?.end);
  const verb = tokens[0]?.text.toLowerCase();
  const query = verb === "pragma" && pragmaAsQuery(tokens.slice(1).map(({ text }) => text));
  if (query) return selectGuarded(query, names.length, options);
  if (verb === "pragma" || verb === "explain") return undefined;

  const returning = tokens.findIndex(({ text }) => text.toLowerCase() === "returning");
  if (returning < 0) return selectGuarded(textOf(tokens), names.length, options);

  // A write cannot be a subquery, so each of its results is guarded by itself.
  const items = splitAtCommas(tokens.slice(returning + 1));
  const stars = items.filter((item) => textOf(item) === "*").length;
  const results: string[] = [];
  for (const item of items) {
    const expression = item.at(-2)?.text.toLowerCase() === "as" ? item.slice(0, -2) : item;
    if (textOf(item) === "*") {
      const columns = names.slice(results.length, results.length + (names.length - items.length) / stars + 1);
      results.push(...columns.map((name) => guarded(quoteIdentifier(name), options)));
    } else if (expression.every(({ text }, at) => (at % 2 ? text === "." : text.startsWith('"')))) {
      results.push(guarded(textOf(expression), options));
    } else {
      results.push(`(${selectGuarded(`select ${textOf(item)}`, 1, { ...options, delivery: "gathered" })})`);
    }
  }
  return `${textOf(tokens.slice(0, returning + 1))} ${results.join()}`;
}

/** Undoes the guard, in place. Bytes that are no text become U+FFFD. */
export function decodeGuarded(rows: readonly unknown[][], encoding: string): void {
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const digits: string[] = [];
    for (let length = 0; end < rows.length && length < DIGITS_AT_ONCE; end++) {
      for (const cell of rows[end] as unknown[]) {
        if (typeof cell !== "string") continue;
        digits.push(cell);
        length += cell.length;
      }
    }
    const texts = decodeAll(digits, encoding);
    for (let index = start, next = 0; index < end; index++) {
      const row = rows[index] as unknown[];
      for (let at = 0; at < row.length; at++) {
        const cell = row[at];
        if (typeof cell === "string") row[at] = texts[next++];
        else if (typeof cell === "object" && cell && encoding === "UTF-8") row[at] = decodeBlob(cell as Buffer);
      }
    }
  }
}

function decodeBlob(blob: Buffer): string | Buffer {
  if (blob.length <= LONG_CELL_BYTES) return blob;
  const end = blob.length - TYPE_NAME_BYTES;
  return blob.toString("latin1", end) === "text" ? blob.toString("utf8", 0, end) : blob.subarray(0, end);
}

function decodeAll(digits: readonly string[], encoding: string): string[] {
  const together = encoding === "UTF-8" ? Buffer.from(digits.join("00"), "hex").toString().split("\0") : [];
  // There are more if a cell has a NUL of its own.
  if (together.length === digits.length || !digits.length) return together;
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return digits.map((cell) => decoder.decode(Buffer.from(cell, "hex")));
}

/** The pragmas that quote the schema are functions as well. */
function pragmaAsQuery(words: readonly string[]): string | undefined {
  const [schema, [name = "", argument = "", assigned]] =
    words[1] === "." ? [words[0], words.slice(2)] : [undefined, words];
  if (!/^(table_x?info|index_x?info|index_list|foreign_key_list)$/i.test(name)) return undefined;
  const given = [assigned ?? argument.slice(1, -1).trim(), ...(schema ? [schema] : [])];
  return `select * from pragma_${name}(${given.map((word) => quoteText(unquote(word))).join()})`;
}

function selectGuarded(query: string, width: number, options: GuardOptions): string {
  const cells = Array.from({ length: width }, (_, index) => `c${index}`);
  const found = `with "aerogram found" (${cells.join()}) as (${query})`;
  if (options.delivery === "measured")
    return `${found} select ${cells.map((cell) => `total(${bytesOf(cell)})`).join()} from "aerogram found"`;
  const all = 'select * from "aerogram found"';
  // Each way keeps SQLite from merging the queries, and so from working out each value several times.
  const rows = {
    direct: `(${all} limit -1 offset 0)`,
    gathered: `materialized (${all})`,
    gatheredIfSmall: `materialized (${all} where case ${cells.map(failIfLarge).join(" ")} else 1 end)`,
  }[options.delivery];
  // libsql copies the names for each fetch, so they are short.
  const results = cells.map((cell) => `${guarded(cell, options)} as ${cell}`);
  return `${found}, "aerogram rows" as ${rows} select ${results.join()} from "aerogram rows"`;
}

/** A number would be turned into text to be measured. */
function bytesOf(cell: string): string {
  return `iif(+${cell} >= '', octet_length(${cell}), 0)`;
}

/** The error for a JSON path that is none quotes it. */
function failIfLarge(cell: string): string {
  return `when ${bytesOf(cell)} > ${LARGE_CELL_BYTES} then json_extract('1', '${LARGE_CELL} ' || typeof(${cell}))`;
}

/** Numbers sort before text, and text before blobs. To compare is quicker than to call `typeof`. */
function guarded(cell: string, { encoding }: GuardOptions): string {
  // An integer that a number holds leaves as one, since a bigint takes long to make and to convert.
  const safe = `when +${cell} between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER} then ${cell} * 1.0`;
  // In another encoding, `||` may change a blob.
  const long =
    encoding === "UTF-8"
      ? `when octet_length(${cell}) > ${LONG_CELL_BYTES} then cast(${cell} || typeof(${cell}) as blob)`
      : "";
  return `case ${safe} ${long} when +${cell} >= '' and +${cell} < x'' then hex(${cell}) else ${cell} end`;
}

function splitAtCommas(tokens: readonly SqlToken[]): SqlToken[][] {
  const parts: SqlToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
