import type { Route } from "@aerogram/contract";
import { membersOf, resolve, typesIn } from "./inspect.js";
import type { Api, InlineShape, Operation } from "./shape.js";

/** What the explorer's script needs to call a message. The page carries it as JSON. */
export interface ExploredMessage {
  readonly basePath: string;
  readonly name: string;
  /** Its name in generated code. */
  readonly identifier: string;
  readonly method: string;
  /** The routes that take `method`. */
  readonly routes: readonly Route[];
  readonly request: InlineShape;
  readonly types: readonly (readonly [name: string, shape: InlineShape])[];
  /** The key of the member that is the whole body. */
  readonly body: string | undefined;
  /** Whether the rows of a file are those of one call, instead of a call each. */
  readonly takesRows: boolean;
  /** The key of the member that those rows are, unless they are the whole request. */
  readonly rows: string | undefined;
}

export function exploredMessageOf(api: Api, operation: Operation, basePath: string): ExploredMessage {
  const { message, name, request } = operation;
  const { method, body } = message;
  const key = body ?? (request.kind === "object" ? request.rows : undefined);
  const list = membersOf(operation).find((member) => member.key === key)?.shape ?? request;
  const takesRows = method !== "GET" && "item" in resolve(api, list);
  return {
    basePath,
    name: message.name,
    identifier: name,
    method,
    routes: message.routes.filter(({ methods }) => methods.includes(method)),
    request,
    types: typesIn(api, [request]).map(({ name, shape }) => [name, shape]),
    body,
    takesRows,
    rows: takesRows ? key : undefined,
  };
}
