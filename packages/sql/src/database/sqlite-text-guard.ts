// SQLite stores any bytes as text. libsql aborts the process on text that is not UTF-8, and cuts it short at a NUL. So a
// query is rewritten to return its text in hexadecimal, which costs less than picking out the doubtful cells in SQL.
import { quoteIdentifier, quoteText, type SqlToken, tokensOf, unquote } from "./sql-text.js";

/** Cells are decoded together, which is far quicker, until their digits are this many. */
const DIGITS_AT_ONCE = 32_768;

/**
 * Returns a statement with the same results, guarded, if there is one. `names` are the columns of the statement.
 * It does all its searching before its first row, which is as far as libsql runs a statement on another thread.
 */
export function guardText(statement: string, names: readonly string[]): string | undefined {
  const all = tokensOf(statement);
  const end = all.findIndex(({ text }) => text === ";");
  const tokens = end > 0 ? all.slice(0, end) : all;
  const textOf = (part: readonly SqlToken[]): string => statement.slice(part[0]?.start, part.at(-1)?.end);
  const verb = tokens[0]?.text.toLowerCase();
  const query = verb === "pragma" && pragmaAsQuery(tokens.slice(1).map(({ text }) => text));
  if (query) return selectGuarded(query, names.length);
  if (verb === "pragma" || verb === "explain") return undefined;

  const returning = tokens.findIndex(({ text }) => text.toLowerCase() === "returning");
  if (returning < 0) return selectGuarded(textOf(tokens), names.length);

  // A write cannot be a subquery, so each of its results is guarded by itself.
  const items = splitAtCommas(tokens.slice(returning + 1));
  const stars = items.filter((item) => textOf(item) === "*").length;
  const results: string[] = [];
  for (const item of items) {
    const expression = item.at(-2)?.text.toLowerCase() === "as" ? item.slice(0, -2) : item;
    if (textOf(item) === "*") {
      const columns = names.slice(results.length, results.length + (names.length - items.length) / stars + 1);
      results.push(...columns.map((name) => guarded(quoteIdentifier(name))));
    } else if (expression.every(({ text }, at) => (at % 2 ? text === "." : text.startsWith('"')))) {
      results.push(guarded(textOf(expression)));
    } else {
      results.push(`(${selectGuarded(`select ${textOf(item)}`, 1)})`);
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
      for (let at = 0; at < row.length; at++) if (typeof row[at] === "string") row[at] = texts[next++];
    }
  }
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

function selectGuarded(query: string, width: number): string {
  const cells = Array.from({ length: width }, (_, index) => `c${index}`);
  // Materializing also keeps SQLite from merging the two queries, and so from working out each value several times.
  return `with "aerogram rows" (${cells.join()}) as materialized (${query})
    select ${cells.map(guarded).join()} from "aerogram rows"`;
}

/** An integer that a number holds leaves as one, since a bigint takes long to make and to convert. */
function guarded(cell: string): string {
  const narrowed = `iif(${cell} between ${Number.MIN_SAFE_INTEGER} and ${Number.MAX_SAFE_INTEGER}, ${cell} + 0.0, ${cell})`;
  return `case typeof(${cell}) when 'text' then hex(${cell}) when 'integer' then ${narrowed} else ${cell} end`;
}

function splitAtCommas(tokens: readonly SqlToken[]): SqlToken[][] {
  const parts: SqlToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
