/** `settle` on a batch asks for each item's own outcome. A host that obliges repeats the header. */
export const BATCH_MODE_HEADER = "X-AutoBatch-Mode";

/** How many items of a batch succeeded. When an error stopped the batch, that is the position of the failed one. */
export const BATCH_COMPLETED_HEADER = "X-AutoBatch-Completed";

/** The key in an error's `meta` for the position, from 0, of the item that stopped a batch. */
export const BATCH_INDEX_KEY = "AutoBatchIndex";

/** The fields beside a response's `rows` field, as a query string, when the body holds the rows alone. */
export const ENVELOPE_HEADER = "X-Envelope";

/** On a POST, the verb that is meant. It lets a GET carry its request in a body. */
export const METHOD_OVERRIDE_HEADER = "X-Http-Method-Override";

/**
 * The part of a multipart form that holds the whole request as JSON, where text parts would change a value. Each file in
 * it is the name of the file's own part: its place and a number, like `lines[0][photo]#0`.
 */
export const JSON_PART = "$json";

/** CSV for programs: no formula guard and no detection. */
export const EXACT_CSV = "text/csv; profile=exact";

/** The HTTP verb that reached the handler. It tells a handler's redirect from one that kept the call from running. */
export const HANDLED_METHOD_HEADER = "X-Handled-Method";

/**
 * The media range that ends a client's `Accept` to say which message it means, where routes of several match a URL.
 * With the number of `variables` in the path, a host that lacks the message can see that a value spells another route.
 */
export function messageRange(name: string, variables = 0): string {
  // Past 128 bytes, `Accept` would need a CORS preflight, so a long or non-ASCII name is replaced by its hash.
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  const token = /^[\w-]{1,27}$/.test(name) ? name : hash >>> 0;
  return `application/x.aerogram;message=${token}${variables ? `;vars=${variables}` : ""};q=0`;
}

/** Names a request, so that a host with a ledger runs it once however often it is sent. */
export const IDEMPOTENCY_KEY_HEADER = "Idempotency-Key";

/** On every response of a host with a ledger: for how many seconds it keeps a key. */
export const IDEMPOTENCY_EXPIRES_HEADER = "Idempotency-Expires-In";

/** `true` on a response that came from the ledger. */
export const IDEMPOTENCY_REPLAYED_HEADER = "Idempotency-Replayed";

/** Where a client asks, with a GET, whether a host has a ledger. */
export const IDEMPOTENCY_PATH = "/idempotency-keys";
