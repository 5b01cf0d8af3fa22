import type { MessageContext } from "@aerogram/server";
import type { ResourceColumns } from "../messages/resource-columns.js";
import type { ResourceInfo } from "../messages/types.js";
import type { Row } from "../sources/source.js";
import type { Store } from "../sources/store.js";
import type { Scope } from "./scope.js";

/** A resource together with what the server knows about it: all that its handlers need. */
export interface ServedResource {
  readonly resource: ResourceInfo;
  readonly columns: ResourceColumns;
  readonly store: Store;
  readonly scope: (ctx: MessageContext) => Promise<Scope>;
  readonly fill: (ctx: MessageContext, action: "create" | "update" | "patch") => Promise<Row>;
}
