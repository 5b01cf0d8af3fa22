import {
  ENVELOPE_HEADER,
  HANDLED_METHOD_HEADER,
  type MessageInfo,
  messageRange,
  type ResponseStatus,
} from "@aerogram/contract";
import { HttpError, InvalidResponseError, NetworkError } from "../errors/call-errors.js";
import type { MiniClientOptions } from "./options.js";
import type { WrittenCall } from "./request.js";

/** A call that is ready to leave. */
export interface MiniCall extends WrittenCall {
  readonly message: MessageInfo;
  readonly options: MiniClientOptions;
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

export function sendAlone(call: MiniCall): Promise<unknown> {
  const { responseCodec } = call;
  return sendAndRead(call, (text, { status, headers }) => {
    // Text is sent as it is. An empty envelope marks JSON, such as null.
    if (responseCodec?.isText && status !== 204 && headers.get(ENVELOPE_HEADER) !== "") return responseCodec.read(text);
    // Parsed even if no response is expected, since a login page comes with a 200 although the call never ran.
    const data: unknown = text ? JSON.parse(text) : undefined;
    return responseCodec?.read(data);
  });
}

/** Sends a call's HTTP request, and has `read` make a value of a success. */
export async function sendAndRead<T>(
  { request, message, options, headers, signal }: MiniCall,
  read: (text: string, response: Response) => T | Promise<T>,
): Promise<T> {
  const { fetch: send = fetch, credentials } = options;
  const { method, url, body } = request;
  const accept = `application/json, ${messageRange(message.name, request.variables)}`;
  const all = { accept, ...(body && { "content-type": "application/json" }), ...request.headers, ...headers };
  let response: Response;
  let bytes: ArrayBuffer;
  try {
    response = await send(new Request(url, { method, body, headers: all, signal, credentials }));
    bytes = await response.arrayBuffer();
  } catch (cause) {
    throw new NetworkError(`${message.name} failed: ${(cause as Error).message}`, { cause });
  }

  const decode = () => new TextDecoder(undefined, { fatal: true, ignoreBOM: true }).decode(bytes);
  if (!response.ok) {
    let said: Partial<ResponseStatus> | undefined;
    try {
      said = (JSON.parse(decode()) as { responseStatus?: ResponseStatus }).responseStatus;
    } catch {
      // A proxy's error page has only its status to tell.
    }
    throw new HttpError(request, response, said ?? {}, message.errorCodes);
  }
  try {
    // A browser that follows a redirect may turn the request into a GET without its body.
    if (response.redirected && method !== "GET" && response.headers.get(HANDLED_METHOD_HEADER) !== method) {
      throw new Error("it was redirected");
    }
    return await read(decode(), response);
  } catch (cause) {
    throw unexpectedAnswer(message, cause);
  }
}

export function unexpectedAnswer({ name }: MessageInfo, cause: unknown): InvalidResponseError {
  return new InvalidResponseError(`${name} had an unexpected answer: ${(cause as Error).message}`, { cause });
}
