// The field that a message names as its `body`, where that is not simply a document.
import type { Field } from "@aerogram/text";
import type { CallContext } from "../call/call-context.js";
import { alreadyParsedError, malformedRequest } from "../call/errors.js";
import type { Exchange } from "../call/exchange.js";
import { hadLengthOf } from "../call/parsed-body.js";
import { mayHaveKey, rawBodyKindOf } from "../registry/plan-traits.js";
import type { RequestDocument } from "./document.js";
import { MULTIPART, URL_ENCODED } from "./format.js";
import { firstCharacter, hasJsonKey } from "./sniff.js";

/** ServiceStack's clients know nothing of `body`, and post the whole request to a predefined route. */
export function wrapsBodyField(
  source: RequestDocument["source"],
  { name, plan }: Field,
  { exchange }: CallContext,
): boolean {
  return exchange.route.predefined && !mayHaveKey(plan, name) && hasJsonKey(source, name);
}

/** A bytes field always takes the raw body. So does a text field, unless the body is really in the format it claims. */
export async function takesRawBody(field: Field, ctx: CallContext): Promise<boolean> {
  const { body, contentType, host } = ctx.exchange;
  const kind = rawBodyKindOf(field.plan);
  if (!kind || ctx.method === "GET" || contentType.mediaType === MULTIPART) return false;
  if (kind === "bytes") return true;
  // A form's parser has destroyed the text, unless it found the field in it.
  if (body.parsedData) return contentType.mediaType === URL_ENCODED && !hasJsonKey(body.parsedData, field.name);
  if (contentType.type && contentType.type !== host.formats.fallback) return false;
  // ServiceStack's JavaScript client may label raw text as JSON, and JSON as text.
  const bytes = await body.bytes();
  return !(contentType.type && firstCharacter(bytes) === '"') && !wrapsBodyField(bytes, field, ctx);
}

export async function readRawBody(
  { plan }: Field,
  { body, contentType, request }: Exchange,
): Promise<Uint8Array | string> {
  const bytes = await body.bytes();
  const isText = rawBodyKindOf(plan) === "text";
  if (!body.isDecoded) return isText ? decodeText(bytes, contentType.charset) : bytes;
  const text = decodeText(bytes);
  // A decoder drops a byte-order mark.
  const isChanged = contentType.charset ? !isText : hadLengthOf(request, text) === false;
  if (isChanged) throw alreadyParsedError(request, "has changed its bytes");
  return isText ? text : bytes;
}

function decodeText(bytes: Uint8Array, charset = "utf-8"): string {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw malformedRequest(`The body is not ${charset} text`);
  }
}
