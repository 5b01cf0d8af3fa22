// XML as .NET's strict reader needs it.
import { ErrorResponse, type MessageInfo } from "@aerogram/contract";
import { type Codec, planOf, type Schema } from "@aerogram/text";
import { type XmlOptions, xml } from "@aerogram/text/xml";
import { builtInType } from "../registry/built-in.js";
import type { Dialect } from "../types/content-type.js";
import type { Context } from "../types/context.js";
import { SERVICESTACK_TYPES, type XmlErrorOptions, xmlErrorCodec } from "./xml-error.js";

const XML: Dialect = { contentType: xml.mediaType };
const XML_ERROR: Dialect = { ...XML, options: { root: "ErrorResponse", namespace: SERVICESTACK_TYPES } };
const xmlDialects = new WeakMap<MessageInfo, { value: Dialect; error: Dialect }>();

export const XML_TYPE = builtInType(xml, {
  dialect: xmlDialect,
  errorCodeAsReason: true,
  codec: <S extends Schema>(schema: S, options?: XmlOptions) =>
    (schema as Schema) === ErrorResponse ? (xmlErrorCodec(options) as Codec<S>) : xml.codec(schema, options),
});

/** XML needs a name for its root element, which depends on what is being written. */
function xmlDialect(_header: string, { message, batch, status = 200 }: Context): Dialect {
  if (!message) return status >= 400 ? XML_ERROR : XML;
  let dialects = xmlDialects.get(message);
  if (!dialects) xmlDialects.set(message, (dialects = dialectsOf(message)));
  return status >= 400 ? dialects.error : batch ? XML : dialects.value;
}

/** An object whose type has no name is called after its message. */
function dialectsOf({ name, response }: MessageInfo) {
  const plan = response && planOf(response);
  if (plan?.kind !== "object") return { value: XML, error: XML_ERROR };
  const value = plan.typeName ? XML : { ...XML, options: { root: `${name}Response` } };
  // .NET reads an error as the response's own type, if that has a place for one.
  const holdsError = plan.fields.some((field) => field.name.toLowerCase() === "responsestatus");
  return {
    value,
    error: holdsError
      ? { ...XML, options: { ...value.options, typeName: plan.typeName } as XmlErrorOptions }
      : XML_ERROR,
  };
}
