// What a statement needs of a connection, as far as its text tells.
import { tokensOf } from "./sql-text.js";

export type StatementKind =
  /** Any connection can run it. */
  | "read"
  /** It changes rows or tables, and may run in a transaction. */
  | "write"
  /** It begins or ends a transaction, or a part of one. */
  | "control"
  /** A pragma that every connection is to have. */
  | "setting"
  /** It leaves something that only its own connection has, such as a temporary table. */
  | "local"
  | "other";

const VERB = /^(?:\s|;|--.*|\/\*[^]*?\*\/)*(\w*)/;
const WRITE_VERB = /\b(?:insert|update|delete|replace)\b(?!\()/i;
const TEMPORARY = /^temp(?:orary)?$|^["`[]temp["`\]]$/i;
const SETTING =
  /^(?:foreign_keys|synchronous|busy_timeout|cache_size|cache_spill|mmap_size|temp_store|recursive_triggers|secure_delete|trusted_schema|wal_autocheckpoint|journal_size_limit|analysis_limit)$/;
/** Pragmas whose argument asks about the file, or changes it, or holds for one transaction. */
const LEAVES_NO_STATE =
  /^(?:table_\w+|index_\w+|foreign_key_\w+|\w+_check|user_version|application_id|auto_vacuum|incremental_vacuum|wal_checkpoint|optimize|defer_foreign_keys)$/;

export function verbOf(text: string): string {
  return VERB.exec(text)?.[1]?.toLowerCase() ?? "";
}

export function statementKindOf(text: string): StatementKind {
  switch (verbOf(text)) {
    case "select":
    case "values":
      return "read";
    case "with":
      return WRITE_VERB.test(text) && wordsOf(text).some(isWriteVerb) ? "write" : "read";
    case "insert":
    case "replace":
    case "update":
    case "delete":
    case "alter":
    case "drop":
      return "write";
    case "create":
      return isTemporary(wordsOf(text)) ? "local" : "write";
    case "begin":
    case "commit":
    case "end":
    case "rollback":
    case "savepoint":
    case "release":
      return "control";
    case "attach":
      return "local";
    case "pragma":
      return pragmaKindOf(text);
    default:
      return "other";
  }
}

export function pragmaOf(text: string): { name: string; argument: string } {
  const words = wordsOf(text).filter((word) => word !== ";");
  const [name = "", ...argument] = words.slice(words[2] === "." ? 3 : 1);
  return { name, argument: argument.join("").replaceAll(/[=()'"\s]/g, "") };
}

function pragmaKindOf(text: string): StatementKind {
  const { name, argument } = pragmaOf(text);
  if (!argument || LEAVES_NO_STATE.test(name) || (name === "journal_mode" && argument === "wal")) return "other";
  return SETTING.test(name) ? "setting" : "local";
}

function wordsOf(text: string): string[] {
  return tokensOf(text).map((token) => token.text.toLowerCase());
}

function isWriteVerb(word: string, at: number, words: readonly string[]): boolean {
  return /^(?:insert|update|delete)$/.test(word) || (word === "replace" && words[at + 1] === "into");
}

/** Both `create temp table t` and `create table temp.t`. */
function isTemporary(words: readonly string[]): boolean {
  return words.some((word, at) => TEMPORARY.test(word) && (at === 1 || words[at + 1] === "."));
}
