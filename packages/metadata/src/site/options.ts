import type { MessageInfo } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { Schema } from "@aerogram/text";

/** Options of `metadata`. */
export interface MetadataOptions {
  /** The API's name, on its pages and in its OpenAPI document. Default `API`. */
  title?: string;
  description?: string;
  /** The version of your API, for the OpenAPI document. Default `1.0.0`. */
  version?: string;
  /** Where the explorer is, below the host's own path. Default `/metadata`. */
  path?: string;
  /** Types to generate although no message mentions them. One that a message does mention gets its name from here. */
  exportTypes?: Readonly<Record<string, Schema>>;
  /** Picks the messages to describe. The others can still be called. Default: all. */
  include?: (message: MessageInfo) => boolean;
  /** Whether a caller may see the explorer, the OpenAPI document and the generated types. Default: anyone may. */
  authorize?: (ctx: Context) => boolean | PromiseLike<boolean>;
  /** OpenAPI's Security Scheme Objects by name, beside those that plugins such as `auth` bring. */
  securitySchemes?: Readonly<Record<string, object>>;
  /** `false` leaves the HTML format out, so that browsers get JSON. */
  html?: boolean;
}
