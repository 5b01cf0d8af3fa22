// What each message that writes does to one row. Nothing here touches a store.
import type { MessageContext } from "@aerogram/server";
import { planOf } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import type { ResourceColumns } from "../messages/resource-columns.js";
import { pickFields, withChanges } from "../sources/rows.js";
import { mapInSlices } from "../sources/slices.js";
import type { Row } from "../sources/source.js";
import type { RowUpdate } from "../sources/store.js";
import { type ChangeReader, emptyValue, patchReader, replacementReader } from "./changes.js";
import { rowNotFound } from "./keys.js";
import { type RowCheck, rowChecker } from "./row-check.js";
import { checkInScope, type Scope } from "./scope.js";
import type { ServedResource } from "./served-resource.js";
import { checkVersion, firstVersion, nextVersion } from "./version.js";

export type WriteAction = "create" | "update" | "patch" | "save" | "delete";

export type Write =
  | { readonly kind: "insert"; readonly row: Row; readonly check: RowCheck | undefined }
  | ({ readonly kind: "update" } & RowUpdate)
  | { readonly kind: "delete"; readonly before: Row };

/** Returns the write for a request, given the row in the scope that has its key. Throws a 4xx to refuse it. */
export type WriteRule = (request: Row, before: Row | undefined) => Write | Promise<Write>;

/** Does what can be done once for a message. The function that it returns does what is done once for a batch. */
type RuleMaker = (served: ServedResource) => (ctx: MessageContext, scope: Scope) => Promise<WriteRule>;

const createRule: RuleMaker = ({ resource, columns, store, fill }) => {
  const { all, writable, visibleKeys, version } = columns;
  const fromCaller = [...writable, ...visibleKeys.filter(({ key }) => !resource.readOnly.includes(key))];
  const omitted = all.filter((column) => !fromCaller.includes(column));
  const filledHere = omitted.filter(({ key, input }) => input.defaultValue || !store.defaulted?.includes(key));
  // The request's own validation is enough, unless the server adds fields or a rule spans several.
  const validated = !omitted.length && !planOf(resource.row).refined;
  // On the stored row, since what the database fills in is part of what is checked.
  const checkRow = rowChecker(resource.row, columns);
  const check: RowCheck = (stored) => checkRow(pickFields(stored, all));

  return async (ctx, scope) => {
    const filled = await fill(ctx, "create");
    if (validated && !scope.where.length && !Object.keys(filled).length)
      return (row) => ({ kind: "insert", row, check: undefined });

    return (request) => {
      const defaults = filledHere.map((column) => [column.key, emptyValue(column)]);
      const row = Object.fromEntries(defaults.filter(([, value]) => value !== undefined));
      Object.assign(row, scope.values, request, filled);
      if (version && filledHere.includes(version)) row[version.key] = firstVersion(version);
      return { kind: "insert", row: checkInScope(scope, row), check };
    };
  };
};

function changeRule(
  served: ServedResource,
  action: "update" | "patch",
  readChanges: ChangeReader,
): ReturnType<RuleMaker> {
  const { resource, columns, fill } = served;
  const { all, keys, version } = columns;
  const check = rowChecker(resource.row, columns);
  const { refined } = planOf(resource.row);

  return async (ctx, scope) => {
    const filled = await fill(ctx, action);
    const validated = action === "update" && !refined && !Object.keys(filled).length;
    return (request, before) => {
      if (!before) throw rowNotFound(served, request);
      if (version) checkVersion(version, request, before);
      const changes = Object.assign(readChanges(request), filled);
      for (const { key } of keys) changes[key] = before[key];
      if (version) changes[version.key] = nextVersion(version, before);
      const write = { kind: "update", before, changes } as const;
      if (validated && !scope.where.length) return write;
      const after = checkInScope(scope, withChanges(before, changes, all));
      const checking = validated ? undefined : check(after);
      return checking ? checking.then(() => write) : write;
    };
  };
}

const saveRule: RuleMaker = (served) => {
  const { resource, columns, store } = served;
  const { assignedKeys, version } = columns;
  const prepareCreate = createRule(served);
  // What the database filled in stays, so that saving the same row again changes nothing.
  const prepareUpdate = changeRule(served, "update", replacementReader(columns, store.defaulted));

  return async (ctx, scope) => {
    const [create, update] = [await prepareCreate(ctx, scope), await prepareUpdate(ctx, scope)];
    // Scopes share generated keys, so a caller who could choose one could tell which ones the others have.
    const notChosen = assignedKeys.filter(({ key }) => scope.where.length || resource.readOnly.includes(key));
    return (request, before) => {
      if (before) return update(request, before);
      if (notChosen.some(({ key }) => request[key] !== undefined)) throw rowNotFound(served, request);
      if (version) checkVersion(version, request, undefined);
      return create(request, undefined);
    };
  };
};

const deleteRule: RuleMaker = (served) => async () => (request, before) => {
  const { version } = served.columns;
  if (!before) throw rowNotFound(served, request);
  if (version && request[version.key] !== undefined) checkVersion(version, request, before);
  return { kind: "delete", before };
};

/** The columns to read of the rows that a batch finds. Reading a cell costs more than writing it. */
export async function neededColumns(
  action: WriteAction,
  { all, keys, version, writable }: ResourceColumns,
  scope: Scope,
  requests: readonly Row[],
): Promise<Column[]> {
  const deciding = [...keys, version, ...scope.where.map(({ column }) => column)];
  if (action === "create" || action === "delete") return all.filter((column) => deciding.includes(column));
  // The reply has the whole row, but what every request overwrites need not be read.
  let overwritten = writable;
  await mapInSlices(requests, (request) => {
    const isGiven = ({ key }: Column): boolean => request[key] !== undefined;
    if (!overwritten.every(isGiven)) overwritten = overwritten.filter(isGiven);
  });
  return all.filter((column) => deciding.includes(column) || !overwritten.includes(column));
}

export const WRITE_RULES: Record<WriteAction, RuleMaker> = {
  create: createRule,
  update: (served) => changeRule(served, "update", replacementReader(served.columns)),
  patch: (served) => changeRule(served, "patch", patchReader(served.columns)),
  save: saveRule,
  delete: deleteRule,
};
