import type { MessageContext } from "@aerogram/server";
import type { ResourceColumns } from "../messages/resource.js";
import type { ResourceInfo } from "../messages/types.js";
import type { Row, Source } from "../sources/source.js";
import type { Scope } from "./scope.js";

/** A resource together with what the server knows about it: all that its handlers need. */
export interface ServedResource {
  readonly resource: ResourceInfo;
  readonly columns: ResourceColumns;
  readonly source: Source;
  readonly scope: (ctx: MessageContext) => Promise<Scope>;
  readonly fill: (ctx: MessageContext, action: "create" | "update" | "patch") => Promise<Row>;
}
