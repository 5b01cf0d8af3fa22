// SQL that is put together as text, since building a tree node for each part costs more than running it.
import { type RawBuilder, sql } from "kysely";

/** Takes a value, and returns the text that stands for it as a parameter. That text may be used more than once. */
export type Bind = (value: unknown) => string;

export function quoteIdentifier(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function quoteTable(schema: string | undefined, name: string): string {
  return schema === undefined ? quoteIdentifier(name) : `${quoteIdentifier(schema)}.${quoteIdentifier(name)}`;
}

/** Turns the text that `write` returns into SQL with parameters. */
export function sqlWithParameters(write: (bind: Bind) => string): RawBuilder<unknown> {
  const { fragments, parameters } = splitAtParameters(write);
  return sql(Object.assign(fragments, { raw: fragments }), ...parameters.map((value) => sql.val(value)));
}

/** The same as a whole statement, which needs no compiling. */
export function withPlaceholders(
  placeholder: (position: number) => string,
  write: (bind: Bind) => string,
): { text: string; parameters: unknown[] } {
  const { fragments, parameters } = splitAtParameters(write);
  return { text: fragments.reduce((text, fragment, at) => text + placeholder(at) + fragment), parameters };
}

function splitAtParameters(write: (bind: Bind) => string): { fragments: string[]; parameters: unknown[] } {
  const values: unknown[] = [];
  // Neither database allows NUL in a name.
  const parts = write((value) => `\0${values.push(value) - 1}\0`).split("\0");
  return {
    fragments: parts.filter((_, index) => index % 2 === 0),
    parameters: parts.filter((_, index) => index % 2 === 1).map((position) => values[Number(position)]),
  };
}

/** A word, a quoted text or name, a sign, or a whole part in parentheses. */
export interface SqlToken {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN = /--.*|\/\*[^]*?(?:\*\/|$)|(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S/g;

/** The tokens of a statement, without its comments. */
export function tokensOf(text: string): SqlToken[] {
  const tokens: SqlToken[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith("--") || token.startsWith("/*")) continue;
    if (!depth) start = index;
    depth += Number(token === "(") - Number(token === ")");
    const end = index + token.length;
    if (!depth) tokens.push({ text: text.slice(start, end), start, end });
  }
  return tokens;
}

/** Whether a query sorts its own result, rather than that of a part in parentheses. */
export function hasOrderBy(query: string): boolean {
  return tokensOf(query).some(({ text }) => text.toLowerCase() === "order");
}

/** The name that a token spells. */
export function unquote(token: string): string {
  const quote = token.charAt(0);
  return /["'`[]/.test(quote) ? token.slice(1, -1).replaceAll(quote + quote, quote) : token;
}

/** Those of the columns that an expression mentions. */
export function columnsIn(expression: string, columns: readonly { readonly name: string }[]): string[] {
  const words = (expression.match(TOKEN) ?? []).filter((token) => !token.startsWith("'"));
  const mentioned = new Set(words.map((word) => unquote(word).toLowerCase()));
  return columns.map(({ name }) => name).filter((name) => mentioned.has(name.toLowerCase()));
}
