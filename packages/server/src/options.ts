import type { MessageInfo } from "@aerogram/contract";
import type { CorsOptions } from "./plugins/cors.js";
import type { Plugin } from "./plugins/plugin.js";
import type { FormatOptions } from "./types/format-options.js";
import type { Limits } from "./types/limits.js";
import type { Logger } from "./types/logger.js";

/** Options of an `AppHost`. */
export interface HostOptions {
  /** Set up in order. One with the name of a built-in plugin (`csv`, `jsv`, `jsonl`, `xml`) replaces it. */
  plugins?: readonly Plugin[];
  limits?: Partial<Limits>;
  /**
   * Whether a message is served at `/api/Name` and `/{format}/reply/Name`, and so in batches. Default `true`. Without
   * them it is reached only by the routes that it declares.
   */
  predefinedRoutes?: boolean | ((message: MessageInfo) => boolean);
  /** Lets pages of other origins call the host. `true` allows any origin, without credentials. */
  cors?: boolean | CorsOptions;
  /** Options for reading and writing every format, such as `{ dates: "wcf" }`. */
  textOptions?: Omit<FormatOptions, "limits" | "onBadRow">;
  /** How often the subscribers of live messages are sent a heartbeat, so that proxies keep them. Default 15,000. */
  heartbeatMs?: number;
  /** Sends the message and stack of unexpected errors to callers. Never in production. */
  debug?: boolean;
  /** Default `console`. */
  logger?: Logger;
}
