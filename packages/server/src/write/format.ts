import type { CallContext } from "../call/call-context.js";
import type { Exchange } from "../call/exchange.js";
import type { BoundFormat } from "../registry/bound-format.js";
import type { ContentType } from "../types/content-type.js";
import { parseJsConfig } from "./jsconfig.js";

/** A format with the dialect and options that this caller and this handler have asked for. */
export function formatForWriting(type: ContentType, ctx: CallContext): BoundFormat {
  const { exchange, textOptions } = ctx;
  const { formats } = exchange.host;
  let format = formats.bind(type, (type.dialect ?? type.exact) ? headerNaming(type, exchange) : "", ctx);
  if (type !== formats.fallback && exchange.takesJson) format = format.variant("response", { sentAs: "response" });
  const jsconfig = exchange.protocolParam("jsconfig");
  return jsconfig || textOptions ? format.with({ ...parseJsConfig(jsconfig ?? ""), ...textOptions }) : format;
}

function headerNaming({ mediaType }: ContentType, exchange: Exchange): string {
  return exchange.wanted.toLowerCase().includes(mediaType) ? exchange.wanted : (exchange.header("content-type") ?? "");
}
