// SQLite stores any bytes as text, and libsql aborts the process when it meets text that is not UTF-8. So a query is
// rewritten to return all but plain ASCII in hexadecimal, which is decoded here.
import { quoteIdentifier, quoteText, type SqlToken, tokensOf, unquote } from "./sql-text.js";

const MARK = 1;
// Past this many bytes, encoding costs less than looking.
const LONGEST_INSPECTED = 64;

/** Returns a statement with the same results, guarded. `names` are the columns of the statement as it is. */
export function guardText(statement: string, names: readonly string[]): string {
  const all = tokensOf(statement);
  const end = all.findIndex(({ text }) => text === ";");
  const tokens = end > 0 ? all.slice(0, end) : all;
  const textOf = (part: readonly SqlToken[]): string => statement.slice(part[0]?.start, part.at(-1)?.end);
  const verb = tokens[0]?.text.toLowerCase();
  const query = verb === "pragma" && pragmaAsQuery(tokens.slice(1).map(({ text }) => text));
  if (query) return selectGuarded(query, names.length);
  if (verb === "pragma" || verb === "explain") return statement;

  const returning = tokens.findIndex(({ text }) => text.toLowerCase() === "returning");
  if (returning < 0) return selectGuarded(textOf(tokens), names.length);

  // A write cannot be a subquery, so each of its results is guarded by itself.
  const items = splitAtCommas(tokens.slice(returning + 1)).map(textOf);
  const stars = items.filter((item) => item === "*").length;
  const results: string[] = [];
  for (const item of items) {
    if (item !== "*") results.push(`(${selectGuarded(`select ${item}`, 1)})`);
    else {
      const columns = names.slice(results.length, results.length + (names.length - items.length) / stars + 1);
      results.push(...columns.map((name) => guarded(quoteIdentifier(name))));
    }
  }
  return `${textOf(tokens.slice(0, returning + 1))} ${results.join()}`;
}

/** Undoes the guard on one cell. Bytes that are no text become U+FFFD. */
export function decodeGuarded(cell: string, decoder: Pick<TextDecoder, "decode">): string {
  return cell.charCodeAt(0) === MARK ? decoder.decode(Buffer.from(cell.slice(1), "hex")) : cell;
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
  // The offset keeps SQLite from merging the two queries, and so from working out each value several times.
  return `with "aerogram rows" (${cells.join()}) as (select * from (${query}) limit -1 offset 0)
    select ${cells.map(guarded).join()} from "aerogram rows"`;
}

function guarded(cell: string): string {
  // libsql would cut text short at a NUL.
  const doubtful = `octet_length(${cell}) > ${LONGEST_INSPECTED} or ${cell} glob '*[^ -~]*' or instr(${cell}, char(0))`;
  return `iif(typeof(${cell}) = 'text' and (${doubtful}), char(${MARK}) || hex(${cell}), ${cell})`;
}

function splitAtCommas(tokens: readonly SqlToken[]): SqlToken[][] {
  const parts: SqlToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
