import { IDEMPOTENCY_KEY_HEADER, messageRange } from "@aerogram/contract";
import { InvalidRequestError, NetworkError } from "../errors/call-errors.js";
import { describeRequest, reasonOf } from "../errors/describe.js";
import type { ClientOptions } from "../types/options.js";
import type { CallIntent, HttpRequest, HttpResponse, OutgoingRequest, Transport } from "../types/transport.js";
import type { CredentialStore } from "./credentials.js";
import { keyOfRequest } from "./idempotency.js";
import { throwIfBodyWasDropped } from "./redirected.js";
import type { CallSettings } from "./settings.js";

/** A response to a request. Failures while its body is read are `NetworkError`s. */
export interface ReceivedResponse extends HttpResponse {
  readonly request: OutgoingRequest;
}

/** Sends an HTTP request once, with a call's headers, credentials and hooks. It knows nothing of formats. */
export type HttpSender = (
  request: OutgoingRequest,
  settings: CallSettings,
  signal: AbortSignal,
) => Promise<ReceivedResponse>;

export function createHttpSender(transport: Transport, options: ClientOptions, store: CredentialStore): HttpSender {
  return async (prepared, settings, signal) => {
    // Fields are named one by one here, since V8 is slow to add to an object that was spread.
    const { method, url, body } = prepared;
    const headers: Record<string, string> = Object.assign({}, prepared.headers, settings.headers);
    const { onUploadProgress } = settings;
    const request: HttpRequest =
      body instanceof Blob
        ? { method, url, headers, upload: body, signal, onUploadProgress }
        : { method, url, headers, body, signal, onUploadProgress };
    const { intent } = settings;
    if (intent && !options.server && mustNameMessage(intent, url))
      headers.accept += `, ${messageRange(intent.message.name, fewestVariablesOf(intent))}`;
    const key = keyOfRequest(settings);
    if (key) headers[IDEMPOTENCY_KEY_HEADER.toLowerCase()] ??= JSON.stringify(key);
    const authorization = settings.credentials && store.authorization(settings.credentials);
    if (authorization) headers.authorization = authorization;
    for (const { onRequest } of [options, settings]) if (onRequest) await onRequest(request);
    signal.throwIfAborted();
    if (request.url.startsWith("/") && !globalThis.location) {
      throw new InvalidRequestError(
        `${describeRequest(request)} cannot be sent from outside a page: give the client a URL like "http://localhost:3000"`,
      );
    }

    const fail = (cause: unknown): never => {
      signal.throwIfAborted();
      throw new NetworkError(`${describeRequest(request)} failed: ${reasonOf(cause)}`, { cause });
    };
    const outgoing: OutgoingRequest = request.upload ? { ...request, body: request.upload } : request;
    const response = await transport(outgoing, intent).catch(fail);
    // Where cookies show and are not kept, one caller's cookie must not start a refresh whose token all would then send.
    if (options.cookies !== false || !response.headers.get("set-cookie")) store.observe(response);
    try {
      for (const { onResponse } of [options, settings]) if (onResponse) await onResponse(response, request);
      if (response.redirectedTo) throwIfBodyWasDropped(outgoing, response, response.redirectedTo, intent);
    } catch (error) {
      // A body that nobody reads would hold on to its connection.
      void response.bytes().catch(() => {});
      throw error;
    }
    return {
      request: outgoing,
      status: response.status,
      statusText: response.statusText,
      headers: response.headers,
      bytes: () => response.bytes().catch(fail),
      chunks: () => guardChunks(response, fail),
    };
  };
}

/**
 * A value in a path may spell another message's route, as "all" does in `/labels/{name}`. A host also answers a named
 * batch with outcomes where a list cannot hold its responses.
 */
function mustNameMessage({ message }: CallIntent, url: string): boolean {
  return url.includes("[]") || message.routes.some((route) => route.variables.length);
}

/** How many values the path of a call holds at least, whichever of its message's routes it takes. */
function fewestVariablesOf({ message, method }: CallIntent): number {
  const counts = message.routes
    .filter(({ methods }) => methods.includes(method))
    .map((route) => route.variables.length);
  return counts.length && Math.min(...counts);
}

async function* guardChunks(response: HttpResponse, fail: (cause: unknown) => never): AsyncIterable<Uint8Array> {
  try {
    yield* response.chunks();
  } catch (cause) {
    fail(cause);
  }
}
