import type { MessageInfo } from "@aerogram/contract";
import { planOf } from "@aerogram/text";
import { xml } from "@aerogram/text/xml";
import type { Dialect } from "../types/content-type.js";
import type { Context } from "../types/context.js";

const XML: Dialect = { contentType: xml.mediaType };
const XML_ERROR: Dialect = {
  ...XML,
  options: { root: "ErrorResponse", namespace: "http://schemas.servicestack.net/types" },
};
const xmlDialects = new WeakMap<MessageInfo, Dialect>();

/** XML needs a name for its root element, which depends on what is being written. */
export function xmlDialect(_header: string, { message, batch, status = 200 }: Context): Dialect {
  if (status >= 400) return XML_ERROR;
  return batch || !message ? XML : xmlFor(message);
}

/** An object whose type has no name is called after its message. */
function xmlFor(message: MessageInfo): Dialect {
  let dialect = xmlDialects.get(message);
  if (!dialect) {
    const plan = message.response && planOf(message.response);
    dialect =
      plan?.kind === "object" && !plan.typeName ? { ...XML, options: { root: `${message.name}Response` } } : XML;
    xmlDialects.set(message, dialect);
  }
  return dialect;
}
