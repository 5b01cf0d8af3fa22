// Optimistic concurrency: a write says which version of the row it was based on.
import type { ServiceError } from "@aerogram/contract";
import type { Column } from "../messages/columns.js";
import { fieldError } from "../query/errors.js";
import type { Row } from "../sources/source.js";

export function firstVersion({ plan, type }: Column): unknown {
  return plan.defaultValue?.() ?? (type === "bigint" ? 1n : 1);
}

export function nextVersion({ key }: Column, row: Row): unknown {
  const version = row[key] as number | bigint;
  return typeof version === "bigint" ? version + 1n : version + 1;
}

/** Throws unless the request has the version of the row, or has none and there is no row. */
export function checkVersion(version: Column, request: Row, row: Row | undefined): void {
  const given = request[version.key];
  if (given === row?.[version.key]) return;
  if (!row) throw stale(version, "This row no longer exists. To add it as a new one, send it without a version.");
  if (given === undefined) throw stale(version, "This row exists. To change it, send the version that was read.");
  throw stale(version, "This row has changed since that version was read. Read it again.");
}

function stale({ name }: Column, message: string): ServiceError {
  return fieldError(409, "OptimisticConcurrencyException", [name], message);
}
