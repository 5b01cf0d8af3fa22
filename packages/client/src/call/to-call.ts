import { type Call, liveEventOf } from "@aerogram/contract";
import { InvalidRequestError } from "../errors/call-errors.js";
import type { Sendable } from "../types/sendable.js";
import { dtoToCall } from "../wire/servicestack-dto.js";

/** Checks what a caller passed to the client, and returns it as a call. */
export function toCall(sent: Sendable): Call {
  if ("getTypeName" in sent) return dtoToCall(sent);
  const { message } = sent;
  if (typeof (message as unknown) !== "function")
    throw new TypeError("Expected a message called with its request, like send(GetTodo({ id: 1 }))");
  if (liveEventOf(message)) throw new InvalidRequestError(`${message.name} is live: use subscribe`);
  return sent;
}
