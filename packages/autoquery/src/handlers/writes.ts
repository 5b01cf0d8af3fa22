// The handlers of the messages that write. Each takes a whole batch, and runs it as one transaction.
import { ServiceError } from "@aerogram/contract";
import { applyPatch, type MessageContext } from "@aerogram/server";
import { planOf } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import { checkFilterValue } from "../query/conditions.js";
import { quoted } from "../query/errors.js";
import { comparatorOf, filterRows, equalityKeyOf, scalarOf } from "../sources/compare.js";
import { pickFields } from "../sources/memory.js";
import type { Row, SourceWriter } from "../sources/source.js";
import { emptyValue, patchReader, replacementReader } from "./changes.js";
import { type RunTransaction, type BatchWrite, withFailedItemIndex } from "./failed-item.js";
import { rowNotFound } from "./reads.js";
import type { Scope } from "./scope.js";
import type { ServedResource } from "./served-resource.js";

const KEYS_PER_LOCK = 5000;

type WriteAction = "create" | "update" | "patch" | "delete";

export function writeHandler(served: ServedResource, runTransaction: RunTransaction, action: WriteAction) {
  const prepare =
    action === "create"
      ? prepareCreate(served)
      : action === "delete"
        ? prepareDelete(served)
        : prepareChange(served, action);
  const { visible, all } = served.columns;

  return async (requests: readonly Row[], ctx: MessageContext): Promise<Row[]> => {
    // Before the transaction, in which a query of the app's own would wait for ever on SQLite's one connection.
    const write = prepare(await served.scope(ctx), action === "delete" ? {} : await served.fill(ctx, action));
    try {
      const rows = await runTransaction((writer) => write(writer, requests));
      return visible.length < all.length ? rows.map((row) => pickFields(row, visible)) : rows;
    } catch (error) {
      // In a settled batch the host finds the items at fault.
      const stopped = error instanceof ServiceError && error.status < 500 && ctx.batch?.settle === false;
      throw stopped ? await withFailedItemIndex(error, runTransaction, write, requests) : error;
    }
  };
}

type PrepareWrite = (scope: Scope, filled: Row) => BatchWrite;

function prepareCreate(served: ServedResource): PrepareWrite {
  const { resource, columns } = served;
  const omitted = columns.all.filter(
    (column) =>
      !columns.writable.includes(column) && (column !== columns.key || resource.readOnly.includes(column.key)),
  );
  // The request's own validation is enough, unless the server adds fields or a rule spans several.
  const validated = !omitted.length && !planOf(resource.row).refined;

  return (scope, filled) => async (writer, requests) => {
    const needsNoCompletion = validated && !scope.where.length && !Object.keys(filled).length;
    const complete = (request: Row): Row => {
      const defaults = omitted
        .map((column) => [column.key, emptyValue(column)])
        .filter(([, value]) => value !== undefined);
      return checkInScope(scope, { ...Object.fromEntries(defaults), ...scope.values, ...request, ...filled });
    };
    const rows = await writer.insert(needsNoCompletion ? requests : requests.map(complete));
    // Afterwards, since a generated key is part of what is checked.
    if (!needsNoCompletion) for (const row of rows) applyPatch(resource.row, row, {});
    return rows;
  };
}

function prepareChange(served: ServedResource, action: "update" | "patch"): PrepareWrite {
  const { resource, columns } = served;
  const readChanges = (action === "patch" ? patchReader : replacementReader)(columns);

  return (scope, filled) =>
    forEachLockedRow(served, scope, async (writer, key, before, request) => {
      const changes = { ...readChanges(request), ...filled };
      const after = checkInScope(scope, pickFields({ ...before, ...changes }, columns.all));
      applyPatch(resource.row, after, {});
      await writer.update(key, changes);
      return after;
    });
}

function prepareDelete(served: ServedResource): PrepareWrite {
  return (scope) => forEachLockedRow(served, scope, (writer, key) => writer.delete(key).then(() => undefined));
}

/** `writeRow` returns the changed row, or undefined if it deleted it. A row outside the scope is a 404. */
function forEachLockedRow(
  { resource, columns }: ServedResource,
  scope: Scope,
  writeRow: (writer: SourceWriter, key: unknown, before: Row, request: Row) => Promise<Row | undefined>,
): BatchWrite {
  const key = columns.key as Column;
  return async (writer, requests) => {
    const locked = await lockRows(writer, key, scope, requests);
    const rows: Row[] = [];
    for (const request of requests) {
      const before = locked.get(equalityKeyOf(key, request));
      if (!before) throw rowNotFound(resource.name, key, request[key.key]);
      const after = await writeRow(writer, request[key.key], before, request);
      locked.set(equalityKeyOf(key, request), after);
      rows.push(after ?? before);
    }
    return rows;
  };
}

/** Locks all rows up front and in order of key, so that two batches cannot deadlock. */
async function lockRows(writer: SourceWriter, key: Column, scope: Scope, requests: readonly Row[]) {
  const sorted = requests.toSorted(comparatorOf([{ column: key, descending: false }]));
  const keys = sorted.map((request) => scalarOf(key, request[key.key]));
  checkFilterValue(key.name, keys);
  const locked = new Map<unknown, Row | undefined>();
  for (let start = 0; start < keys.length; start += KEYS_PER_LOCK) {
    const values = keys.slice(start, start + KEYS_PER_LOCK);
    const rows = await writer.lock([...scope.where, { column: key, operator: "in", values }]);
    for (const row of rows) locked.set(equalityKeyOf(key, row), row);
  }
  return locked;
}

function checkInScope({ where }: Scope, row: Row): Row {
  const broken = where.find((condition) => !filterRows([row], [condition]).length);
  if (broken) throw new ServiceError(403, `You cannot give a row that ${quoted(broken.column.name)}.`);
  return row;
}
