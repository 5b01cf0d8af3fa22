import type { Call } from "@aerogram/contract";
import type { Sendable } from "../types/sendable.js";
import { dtoToCall } from "../wire/servicestack-dto.js";

/** Checks what a caller passed to the client, and returns it as a call. */
export function toCall(sent: Sendable): Call {
  if ("getTypeName" in sent) return dtoToCall(sent);
  if (typeof sent.message === "function") return sent;
  throw new TypeError("Expected a message called with its request, like send(GetTodo({ id: 1 }))");
}
