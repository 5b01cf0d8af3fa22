import type { Call, MessageInfo, Method } from "@aerogram/contract";
import type { Schema } from "@aerogram/text";
import { planOf } from "@aerogram/text/core";
import type { ReceivedResponse } from "../http/sender.js";
import type { OutgoingRequest } from "../types/transport.js";
import { failToLoad } from "./load-failure.js";
import { hasPlan } from "./format.js";
import { deepSnapshot } from "./snapshot.js";
import { writeBatchRequest, writeCallRequest } from "./request.js";
import type { RequestTarget } from "./target.js";

/** An HTTP request for one call. */
export interface CallRequest extends OutgoingRequest {
  /** Another spelling of the call, which is sent if this one gets a 405. */
  readonly alternative?: OutgoingRequest;
}

/** How calls become HTTP requests for one kind of server. Writing throws a `TextError` for a value that cannot be sent. */
export interface Protocol {
  writeCall(target: RequestTarget, call: Call, method: Method): CallRequest | Promise<CallRequest>;
  /** Whether these requests would mean in a batch what they mean alone. */
  canBatch(message: MessageInfo, requests: readonly unknown[]): boolean;
  /** With `settle`, it asks for each call's own outcome. */
  writeBatch(
    target: RequestTarget,
    message: MessageInfo,
    requests: readonly unknown[],
    settle?: boolean,
  ): OutgoingRequest;
  /** The schema that a call's response is read by, where that is not its message's. */
  responseOf?(call: Call): Schema | undefined;
  /** Puts into a successful response what the server has sent beside its body. */
  completeResponse?(message: MessageInfo, received: ReceivedResponse): ReceivedResponse;
  /** Whether the client has to forget its tokens after this call, because the server would still take them. */
  signsOut?(call: Call): boolean;
}

/** For Aerogram hosts, ServiceStack with classic routing, and any other server that has the declared routes. */
export const defaultProtocol: Protocol = {
  writeCall(target, call, method) {
    if (hasPlan(call.message.request)) return writeCallRequest(target, call, method);
    const copy = { ...call, request: deepSnapshot(call.request) };
    return import("./files.js").then(({ writeUpload }) => writeUpload(target, copy, method), failToLoad);
  },
  writeBatch: writeBatchRequest,
  canBatch: ({ request, response }, requests) =>
    // In a list, an absent request is spelled null.
    hasPlan(request) && hasPlan(response) && !(requests.includes(undefined) && planOf(request).nullable),
};
