// The classes that ServiceStack generates have no schema, so they travel as plain JSON, as with its own client.
import { type Call, type Method, message } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import * as z from "zod/mini";
import { jsonLane } from "#codecs";
import type { GeneratedRequest } from "../types/sendable.js";
import type { ClientMessage, QueryParams } from "./target.js";

const messages = /* @__PURE__ */ new WeakMap<object, ClientMessage>();

export function dtoToCall(dto: GeneratedRequest): Call {
  return { message: messageOfDto(dto), request: JSON.parse(JSON.stringify(dto)) };
}

/** Scalars go into a query as they are; only lists and objects are JSV. */
function dtoParams(request: object): QueryParams {
  const fields = z.record(z.string(), z.unknown());
  return Object.entries(request).flatMap(([name, value]): QueryParams => {
    if (value === null) return [];
    return typeof value === "object" ? jsonLane().toParams(fields, { [name]: value }, {}) : [[name, String(value)]];
  });
}

function messageOfDto(dto: GeneratedRequest): ClientMessage {
  const name = dto.getTypeName();
  let known = messages.get(dto.constructor);
  if (known?.name !== name) {
    const method = (dto.getMethod?.() ?? "POST").toUpperCase() as Method;
    known = message(name, { method, request: z.unknown(), response: responseSchema(dto) });
    known.schemalessParams = dtoParams;
    // Object literals share a constructor, but not a response type.
    if (dto.constructor !== Object) messages.set(dto.constructor, known);
  }
  return known;
}

function responseSchema(dto: GeneratedRequest): Schema | undefined {
  const blank = dto.createResponse();
  if (blank === undefined) return undefined;
  if (typeof blank === "string") return z.string();
  if (blank instanceof Uint8Array) return z.instanceof(Uint8Array);
  if (blank instanceof Blob)
    return z.pipe(
      z.instanceof(Uint8Array),
      z.transform((bytes) => new Blob([bytes])),
    );
  if (Array.isArray(blank)) return z.array(z.unknown());
  if (typeof blank !== "object" || blank === null) return z.unknown();
  const instance = (fields: unknown) => (fields ? Object.assign(dto.createResponse() as object, fields) : null);
  return z.pipe(z.unknown(), z.transform(instance));
}
