import type { Context } from "./context.js";
import { type ItemKey, itemKey } from "./item-key.js";

/**
 * Where a plugin that knows who is calling leaves the way to ask, for plugins that keep something for each caller.
 * The function gives an id that outlasts sessions and tokens, or nothing for a caller who is not signed in.
 */
export const FindCallerId: ItemKey<(ctx: Context) => Promise<string | undefined>> = itemKey("findCallerId");
