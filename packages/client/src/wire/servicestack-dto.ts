// The classes that ServiceStack generates have no schema, so they travel as plain JSON, as with its own client.
import { type Call, type MessageInfo, type Method, message } from "@aerogram/contract";
import { type Schema, toParams } from "@aerogram/text";
import * as z from "zod/mini";

/** An instance of a request class that ServiceStack generated. */
export interface GeneratedRequest<Response = unknown> {
  getTypeName(): string;
  getMethod?(): string;
  createResponse(): Response;
}

/** What a client sends: a message called with its request, or a generated request. */
export type Sendable = Call | GeneratedRequest;

const messages = /* @__PURE__ */ new WeakMap<object, MessageInfo>();
const generated = /* @__PURE__ */ new WeakSet<MessageInfo>();

export function toCall(sent: Sendable): Call {
  if (!("getTypeName" in sent)) {
    if (typeof sent.message === "function") return sent;
    throw new TypeError("Expected a message called with its request, like send(GetTodo({ id: 1 }))");
  }
  return { message: messageOf(sent), request: JSON.parse(JSON.stringify(sent)) };
}

export function isGenerated(message: MessageInfo): boolean {
  return generated.has(message);
}

/** Scalars go into a query as they are; only lists and objects are JSV. */
export function generatedParams(request: object): [string, string][] {
  const members = z.record(z.string(), z.unknown());
  return Object.entries(request).flatMap(([name, value]): [string, string][] => {
    if (value === null) return [];
    return typeof value === "object" ? toParams(members, { [name]: value }) : [[name, String(value)]];
  });
}

function messageOf(sent: GeneratedRequest): MessageInfo {
  const name = sent.getTypeName();
  let known = messages.get(sent.constructor);
  if (known?.name !== name) {
    const method = (sent.getMethod?.() ?? "POST").toUpperCase() as Method;
    known = message(name, { method, request: z.unknown(), response: responseSchema(sent) });
    // Object literals share a constructor, but not a response type.
    if (sent.constructor !== Object) messages.set(sent.constructor, known);
    generated.add(known);
  }
  return known;
}

function responseSchema(sent: GeneratedRequest): Schema | undefined {
  const blank = sent.createResponse();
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
  const instance = (members: unknown) => (members ? Object.assign(sent.createResponse() as object, members) : null);
  return z.pipe(z.unknown(), z.transform(instance));
}
