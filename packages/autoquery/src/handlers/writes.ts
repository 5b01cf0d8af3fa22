// The handlers of the messages that write. Each takes a whole batch, and runs it as one transaction.
import { ServiceError } from "@aerogram/contract";
import { applyPatch, type MessageContext } from "@aerogram/server";
import { planOf } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import { checkAskable } from "../query/conditions.js";
import { quoted } from "../query/errors.js";
import { comparatorOf, filterRows, identityOf, scalarOf } from "../sources/compare.js";
import { project } from "../sources/memory.js";
import type { Row, SourceWriter } from "../sources/source.js";
import { emptyValue, patchReader, replacementReader } from "./changes.js";
import { type Transact, type Write, withCulprit } from "./failed-item.js";
import { notFound } from "./reads.js";
import type { Scope } from "./scope.js";
import type { Binding } from "./served-resource.js";

const KEYS_PER_LOCK = 5000;

type Action = "create" | "update" | "patch" | "delete";

export function writeHandler(binding: Binding, transact: Transact, action: Action) {
  const prepare =
    action === "create" ? creation(binding) : action === "delete" ? deletion(binding) : change(binding, action);
  const { visible, all } = binding.columns;

  return async (requests: readonly Row[], ctx: MessageContext): Promise<Row[]> => {
    // Before the transaction, in which a query of the app's own would wait for ever on SQLite's one connection.
    const write = prepare(await binding.scope(ctx), action === "delete" ? {} : await binding.fill(ctx, action));
    try {
      const rows = await transact((writer) => write(writer, requests));
      return visible.length < all.length ? rows.map((row) => project(row, visible)) : rows;
    } catch (error) {
      // In a settled batch the host finds the items at fault.
      const stopped = error instanceof ServiceError && error.status < 500 && ctx.batch?.settle === false;
      throw stopped ? await withCulprit(error, transact, write, requests) : error;
    }
  };
}

type Prepare = (scope: Scope, filled: Row) => Write;

function creation(binding: Binding): Prepare {
  const { resource, columns } = binding;
  const omitted = columns.all.filter(
    (column) =>
      !columns.writable.includes(column) && (column !== columns.key || resource.readOnly.includes(column.key)),
  );
  // The request's own validation is enough, unless the server adds members or a rule spans several.
  const validated = !omitted.length && !planOf(resource.row).refined;

  return (scope, filled) => async (writer, requests) => {
    const untouched = validated && !scope.where.length && !Object.keys(filled).length;
    const complete = (request: Row): Row => {
      const defaults = omitted
        .map((column) => [column.key, emptyValue(column)])
        .filter(([, value]) => value !== undefined);
      return withinScope(scope, { ...Object.fromEntries(defaults), ...scope.values, ...request, ...filled });
    };
    const rows = await writer.insert(untouched ? requests : requests.map(complete));
    // Afterwards, since a generated key is part of what is checked.
    if (!untouched) for (const row of rows) applyPatch(resource.row, row, {});
    return rows;
  };
}

function change(binding: Binding, action: "update" | "patch"): Prepare {
  const { resource, columns } = binding;
  const readChanges = (action === "patch" ? patchReader : replacementReader)(columns);

  return (scope, filled) =>
    eachLocked(binding, scope, async (writer, key, before, request) => {
      const changes = { ...readChanges(request), ...filled };
      const after = withinScope(scope, project({ ...before, ...changes }, columns.all));
      applyPatch(resource.row, after, {});
      await writer.update(key, changes);
      return after;
    });
}

function deletion(binding: Binding): Prepare {
  return (scope) => eachLocked(binding, scope, (writer, key) => writer.delete(key).then(() => undefined));
}

/** `act` gives the row as it leaves it. A row outside the scope is as missing as one that never was. */
function eachLocked(
  { resource, columns }: Binding,
  scope: Scope,
  act: (writer: SourceWriter, key: unknown, before: Row, request: Row) => Promise<Row | undefined>,
): Write {
  const key = columns.key as Column;
  return async (writer, requests) => {
    const locked = await lockRows(writer, key, scope, requests);
    const rows: Row[] = [];
    for (const request of requests) {
      const before = locked.get(identityOf(key, request));
      if (!before) throw notFound(resource.name, key, request[key.key]);
      const after = await act(writer, request[key.key], before, request);
      locked.set(identityOf(key, request), after);
      rows.push(after ?? before);
    }
    return rows;
  };
}

/** All at the start and in order of key, so that two batches cannot each wait for a row that the other has. */
async function lockRows(writer: SourceWriter, key: Column, scope: Scope, requests: readonly Row[]) {
  const sorted = requests.toSorted(comparatorOf([{ column: key, descending: false }]));
  const keys = sorted.map((request) => scalarOf(key, request[key.key]));
  checkAskable(key.name, keys);
  const locked = new Map<unknown, Row | undefined>();
  for (let start = 0; start < keys.length; start += KEYS_PER_LOCK) {
    const values = keys.slice(start, start + KEYS_PER_LOCK);
    const rows = await writer.lock([...scope.where, { column: key, operator: "in", values }]);
    for (const row of rows) locked.set(identityOf(key, row), row);
  }
  return locked;
}

function withinScope({ where }: Scope, row: Row): Row {
  const broken = where.find((condition) => !filterRows([row], [condition]).length);
  if (broken) throw new ServiceError(403, `You cannot give a row that ${quoted(broken.column.name)}.`);
  return row;
}
