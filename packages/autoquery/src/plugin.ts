import type { MessageInfo } from "@aerogram/contract";
import { joinLedger } from "@aerogram/idempotency";
import type { AppHost, BatchHandler, Handler, MessageContext, Plugin } from "@aerogram/server";
import type { MemberOf, Table } from "@aerogram/sql";
import type { Output, Schema } from "@aerogram/text";
import { getHandler, queryHandler } from "./handlers/reads.js";
import { UNRESTRICTED, scopeOf } from "./handlers/scope.js";
import type { ServedResource } from "./handlers/served-resource.js";
import { writeHandler } from "./handlers/writes.js";
import { resourceColumnsOf } from "./messages/resource-columns.js";
import type { ResourceInfo } from "./messages/types.js";
import { openStore } from "./sources/open-store.js";
import type { Row, Source } from "./sources/source.js";

/** What only the server knows about a resource. */
export interface AutoQueryOptions<Row> {
  /**
   * The values that every row has which this request may see or change, such as its tenant. New rows are given them.
   * Null matches rows without a value, and `undefined` fails the request.
   */
  scope?: (ctx: MessageContext) => Nullable<Row> | PromiseLike<Nullable<Row>>;
  /**
   * Values to write along with the caller's, such as who made a change and when. It runs once for a batch. For a save
   * it runs twice: as `create` for the new rows, and as `update` for the others.
   */
  fill?: (ctx: MessageContext, action: "create" | "update" | "patch") => Partial<Row> | PromiseLike<Partial<Row>>;
}

type Nullable<Row> = { [Member in keyof Row]?: Row[Member] | null };

const WRITES = ["create", "update", "patch", "save", "delete"] as const;

/**
 * Serves the messages of a resource from an array, which writes change in place, from a table, or from any `Source`.
 *
 * @example
 * new AppHost({ plugins: [autoQuery(Products, await openTable(db, { name: "products", row: Product, key: "sku" }))] });
 */
export function autoQuery<S extends Schema, Key extends MemberOf<S>, Filled extends MemberOf<S> = never>(
  resource: ResourceInfo<S>,
  rows: NoInfer<readonly Output<S>[]> | Table<NoInfer<S>, Key, Filled> | Source,
  options?: AutoQueryOptions<NoInfer<Output<S>>>,
): Plugin;
export function autoQuery(resource: ResourceInfo, rows: object, { scope, fill }: AutoQueryOptions<Row> = {}): Plugin {
  const columns = resourceColumnsOf(resource);
  const store = openStore(rows as Row[] | Table | Source, resource, columns);
  const served: ServedResource = {
    resource,
    columns: { ...columns, writable: columns.writable.filter(({ key }) => !store.computed?.includes(key)) },
    store,
    scope: async (ctx) => (scope ? scopeOf(columns.all, await scope(ctx)) : UNRESTRICTED),
    async fill(ctx, action) {
      // Only a create may fill the key, and `undefined` must not clear a stored value.
      const applies = ([member, value]: [string, unknown]): boolean =>
        value !== undefined && (action === "create" || !resource.keys.includes(member));
      return Object.fromEntries(Object.entries((await fill?.(ctx, action)) ?? {}).filter(applies));
    },
  };
  return { name: `autoQuery:${resource.name}`, setup: (host) => registerHandlers(host, served) };
}

function registerHandlers(host: AppHost, served: ServedResource): void {
  const { resource, store } = served;
  host.handle(resource.query, queryHandler(served, host) as Handler<MessageInfo>);
  if (resource.get) host.handle(resource.get, getHandler(served) as Handler<MessageInfo>);
  for (const action of WRITES) {
    const message = resource[action];
    if (!message) continue;
    if (!store.transaction)
      throw new TypeError(
        `${message.name} needs a source that can be written to, which a view or a table without a key is not`,
      );
    const write = writeHandler(served, store.transaction, action);
    const handler = store.database ? joinLedger(store.database, write) : write;
    host.handleBatch(message, handler as BatchHandler<MessageInfo>, { atomic: true });
  }
}
