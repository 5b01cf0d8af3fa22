// ServiceStack's error types give their fields an order of their own, and .NET skips any that is out of order.
import { ErrorResponse, type FieldError, type ResponseStatus } from "@aerogram/contract";
import { type Codec, wire } from "@aerogram/text";
import { toXml, type XmlOptions, xml } from "@aerogram/text/xml";
import * as z from "zod/mini";

export const SERVICESTACK_TYPES = "http://schemas.servicestack.net/types";
const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";
const TEXT = z.string();

export interface XmlErrorOptions extends XmlOptions {
  /** The name of the response's type, which gives the root element and its namespace. */
  typeName?: string | undefined;
}

export function xmlErrorCodec({ typeName, ...options }: XmlErrorOptions = {}): Codec {
  const Root = typeName ? wire(z.object({ slot: TEXT }), { type: typeName }) : z.object({ slot: TEXT });
  const [before, after] = toXml(Root, { slot: "" }, options).split(/<slot \/>/i);
  const namespaces = `xmlns:s="${SERVICESTACK_TYPES}" xmlns:a="${ARRAYS}"`;
  return {
    encode(value) {
      const fields = statusElements((value as ErrorResponse).responseStatus);
      return Buffer.from(`${before}<ResponseStatus ${namespaces}>${fields}</ResponseStatus>${after}`);
    },
    decode: (input) => xml.codec(ErrorResponse, options).decode(input),
  };
}

function statusElements({ errorCode, message, stackTrace, errors, meta }: ResponseStatus): string {
  const texts = textElements("s", { ErrorCode: errorCode, Message: message, StackTrace: stackTrace });
  return texts + element("s:Errors", errors.map(fieldErrorElement).join("")) + metaElement(meta);
}

function fieldErrorElement({ errorCode, fieldName, message, meta }: FieldError): string {
  const texts = textElements("s", { ErrorCode: errorCode, FieldName: fieldName, Message: message });
  return element("s:ResponseError", texts + metaElement(meta));
}

function metaElement(meta: Record<string, string> | undefined): string {
  if (!meta) return "";
  const entries = Object.entries(meta).map(([Key, Value]) => textElements("a", { Key, Value }));
  return element("s:Meta", entries.map((entry) => element("a:KeyValueOfstringstring", entry)).join(""));
}

function textElements(prefix: string, texts: Record<string, string | undefined>): string {
  return Object.entries(texts)
    .map(([name, text]) => (text === undefined ? "" : element(`${prefix}:${name}`, escapeText(text))))
    .join("");
}

function element(name: string, content: string): string {
  return `<${name}>${content}</${name}>`;
}

/** The format's own writer escapes it, and throws for the characters that XML cannot hold. */
function escapeText(text: string): string {
  return />([^<>]*)<\/string>$/.exec(toXml(TEXT, text, { root: "string" }))?.[1] ?? "";
}
