import type { CallContext } from "../call/call-context.js";
import type { BoundFormat } from "../registry/bound-format.js";
import type { ContentType } from "../types/content-type.js";
import { parseJsConfig } from "./jsconfig.js";

/** A format with the dialect and options that this caller and this handler have asked for. */
export function formatForWriting(type: ContentType, ctx: CallContext): BoundFormat {
  const { exchange, textOptions } = ctx;
  const accept = exchange.header("accept") ?? "";
  const header =
    !(type.dialect ?? type.exact) || accept.toLowerCase().includes(type.mediaType)
      ? accept
      : (exchange.header("content-type") ?? "");
  const format = exchange.host.formats.bind(type, header, ctx);
  const jsconfig = exchange.protocolParam("jsconfig");
  return jsconfig || textOptions ? format.with({ ...parseJsConfig(jsconfig ?? ""), ...textOptions }) : format;
}
