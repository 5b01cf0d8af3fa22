// The formats that every host starts with. They are registered as anyone's would be.
import type { MessageInfo } from "@aerogram/contract";
import { json, jsonl, jsv, planOf, readJsonl, readJsonRows, writeJsonl, writeJsonRows } from "@aerogram/text";
import { xml } from "@aerogram/text/xml";
import { markBuiltIn } from "../registry/formats.js";
import type { ContentType, Dialect } from "../types/content-type.js";
import { csvFormat } from "./csv.js";
import type { Plugin } from "./plugin.js";

export const jsonType = markBuiltIn({
  ...json,
  aliases: ["text/json"],
  readRows: readJsonRows,
  writeRows: writeJsonRows,
});

const jsvType = markBuiltIn({ ...jsv, aliases: ["text/jsv"] });

const jsonlType = markBuiltIn({
  ...jsonl,
  aliases: ["application/jsonl", "application/x-ndjson"],
  rowsOnly: true,
  readRows: readJsonl,
  writeRows: writeJsonl,
});

const xmlType = markBuiltIn({
  ...xml,
  aliases: ["text/xml"],
  dialect: (_, { message, batch, status = 200 }) =>
    status >= 400 ? XML_ERROR : batch || !message ? XML : xmlFor(message),
});

const XML: Dialect = { contentType: xml.mediaType };
const XML_ERROR: Dialect = {
  ...XML,
  options: { root: "ErrorResponse", namespace: "http://schemas.servicestack.net/types" },
};
const xmlDialects = new WeakMap<MessageInfo, Dialect>();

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

function formatPlugin(type: ContentType): Plugin {
  return { name: type.name, setup: (host) => host.contentTypes.register(type) };
}

export function builtInPlugins(): Plugin[] {
  return [csvFormat(), ...[jsvType, jsonlType, xmlType].map(formatPlugin)];
}
