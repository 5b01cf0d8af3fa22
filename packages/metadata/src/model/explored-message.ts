import type { Route } from "@aerogram/contract";
import type { InlineShape } from "./shape.js";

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
  /** The text that some fields of the request start with, by key. */
  readonly prefilled: Readonly<Record<string, string>>;
  /** The key of the field that is the whole body. */
  readonly body: string | undefined;
  readonly returnsFile: boolean;
  readonly isLive: boolean;
  /** Whether the rows of a file are those of one call, instead of a call each. */
  readonly takesRows: boolean;
  /** The key of the field that those rows are, unless they are the whole request. */
  readonly rows: string | undefined;
  /** The name of the format that the host answers in when a call asks for none. */
  readonly fallbackFormat: string;
  /** The name of the format that shows a response as a page, if the message can answer in it. */
  readonly pageFormat: string | undefined;
}
