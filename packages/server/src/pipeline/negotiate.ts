import { ServiceError } from "@aerogram/contract";
import type { CallContext } from "../call/call-context.js";
import type { Exchange } from "../call/exchange.js";
import type { ContentTypeOrView } from "../types/content-type.js";

/** Sets the response's format. If the query is at fault, returns the error for the caller to throw later. */
export function chooseResponseFormat(ctx: CallContext): unknown {
  const { exchange } = ctx;
  const { suffix, prefix } = exchange.route;
  let asked: ContentTypeOrView | undefined;
  let queryError: unknown;
  try {
    asked = askedInQuery(exchange);
  } catch (error) {
    queryError = error;
  }
  exchange.responseType = suffix ?? asked ?? prefix ?? askedInHeaders(exchange);
  ctx.format = exchange.responseType.name;
  return queryError;
}

function askedInQuery(exchange: Exchange): ContentTypeOrView | undefined {
  const { formats } = exchange.host;
  const name = exchange.protocolParam("format");
  const type = name === undefined ? undefined : formats.named(name);
  if (name === undefined || type) return type;
  const known = formats.list().map((each) => each.name);
  throw new ServiceError(400, `There is no format "${name}". The formats are ${known.join(", ")}`, {
    errorCode: "UnknownFormat",
  });
}

function askedInHeaders(exchange: Exchange): ContentTypeOrView {
  const { formats } = exchange.host;
  const { type } = exchange.contentType;
  // Someone who uploads a workbook wants to read the answer, not to save it.
  const bodyType = type?.binary && type.download ? undefined : type;
  // As in ServiceStack, /api/Name takes no notice of Accept.
  const accept = exchange.route.predefined ? undefined : exchange.header("accept");
  if (!accept || accept === "*/*") return bodyType ?? formats.fallback;
  return formats.negotiation.accepted(accept, bodyType) ?? formats.fallback;
}
