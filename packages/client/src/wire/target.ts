import type { MessageInfo } from "@aerogram/contract";
import type { CallOptions, ClientOptions } from "../types/options.js";
import type { ConfiguredFormat } from "./format.js";

export type QueryParams = [name: string, text: string][];

/** A message as the client sends it. */
export interface ClientMessage extends MessageInfo {
  /** Set on a message whose request has no schema. It travels as JSON, and this writes its query parameters. */
  schemalessParams?: (request: object) => QueryParams;
  /** Set on a message whose requests are the rows of a file, which have a format of their own. */
  batchTarget?: (usual: RequestTarget) => RequestTarget;
}

/** Where a request goes, and in which format. */
export interface RequestTarget {
  readonly baseUrl: string;
  readonly format: ConfiguredFormat;
  readonly query?: CallOptions["query"];
  readonly oneWay?: boolean;
  readonly server?: ClientOptions["server"];
}
