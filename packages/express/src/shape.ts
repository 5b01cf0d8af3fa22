// Express changes the prototype of every request and response. Before Node 24, V8 then gives each a hidden class of its
// own for every property added, so that no access to it, by Node or anyone else, finds anything in the inline caches.
import type { IncomingMessage, ServerResponse } from "node:http";

const CHANGE_IS_COSTLY = Number.parseInt(process.versions.node) < 24;

/** On the requests of `createServer`: the prototype that they were created with. */
export const ORIGINAL_PROTOTYPE = Symbol("original prototype");

/** Turns the pair into dictionaries, which share one hidden class, unless their prototypes have never changed. */
export function shareHiddenClasses(
  req: IncomingMessage & { [ORIGINAL_PROTOTYPE]?: object },
  res: ServerResponse,
): void {
  if (!CHANGE_IS_COSTLY || req[ORIGINAL_PROTOTYPE] === Object.getPrototypeOf(req)) return;
  redefine(req, "httpVersion");
  redefine(res, "sendDate");
}

/** Deleting any property but the newest is what makes an object a dictionary. */
function redefine<Owner extends object>(owner: Owner, key: keyof Owner): void {
  const value = owner[key];
  delete owner[key];
  owner[key] = value;
}
