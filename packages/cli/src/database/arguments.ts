// How a command is told of a database. Nothing here loads a driver.
import { closeSync, openSync, readSync, statSync } from "node:fs";

export interface DatabaseFlags {
  schema?: string;
  include?: string;
  exclude?: string;
}

const SQLITE_HEADER = "SQLite format 3\0";

/** Whether an argument is a database's URL or a SQLite file. A file is known by its first bytes, if it has any. */
export function isDatabase(argument: string): boolean {
  if (/^(postgres(ql)?:\/\/|sqlite3?:|file:)/i.test(argument)) return true;
  const header = firstBytesOf(argument);
  return header ? header === SQLITE_HEADER : /\.(db|sqlite3?)$/i.test(argument);
}

/** A pipe is left alone, since what is read from it is gone. */
function firstBytesOf(path: string): string | undefined {
  try {
    if (!statSync(path).isFile()) return undefined;
    const [file, bytes] = [openSync(path, "r"), Buffer.alloc(SQLITE_HEADER.length)];
    try {
      return bytes.toString("latin1", 0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  } catch {
    // Whoever opens the file reports why it cannot be read.
    return undefined;
  }
}

/** What to call a database in a message. A URL may hold a password. */
export function databaseLabelOf(argument: string): string {
  if (!/^postgres/i.test(argument) || !argument.includes("://")) return argument;
  if (!URL.canParse(argument)) return "PostgreSQL";
  const { protocol, host, pathname } = new URL(argument);
  return `${protocol}//${host}${pathname}`;
}
