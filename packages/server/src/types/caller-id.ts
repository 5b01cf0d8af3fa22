import type { Context } from "./context.js";
import { type ItemKey, itemKey } from "./item-key.js";

/**
 * The key under which an auth plugin stores a function that identifies the caller, for other plugins to use.
 * The function returns an id that outlasts sessions and tokens, or nothing for a caller who is not signed in.
 */
export const FindCallerId: ItemKey<(ctx: Context) => Promise<string | undefined>> = itemKey("findCallerId");
