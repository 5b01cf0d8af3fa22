// A response has to be whole, and of a bounded size, to be kept.
import { ServiceError } from "@aerogram/contract";
import type { WrittenResponse } from "@aerogram/server";
import { responseNotKept } from "../ledger/errors.js";
import type { Ledger } from "../ledger/ledger.js";
import type { WholeResponse } from "../ledger/stored-response.js";

/** Reads a streamed response to its end. One that breaks off, or grows too large, becomes an error. */
export async function gatherResponse(response: WrittenResponse, { settings }: Ledger): Promise<WholeResponse> {
  const { body } = response;
  if (!(body instanceof ReadableStream)) return { ...response, body };
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of body) {
      if ((bytes += chunk.length) > settings.responseBytes) return asResponse(responseNotKept(settings.responseBytes));
      chunks.push(chunk);
    }
  } catch {
    // The host has logged the cause.
    return asResponse(new ServiceError(500, "The response broke off"));
  }
  return { ...response, body: Buffer.concat(chunks) };
}

/** What a repeat gets: the response, or an error in place of one that is too large. */
export function withinLimit(response: WholeResponse, limit: number): WholeResponse {
  return (response.body?.length ?? 0) > limit ? asResponse(responseNotKept(limit)) : response;
}

/** Every client reads an error in JSON. */
function asResponse({ status, responseStatus }: ServiceError): WholeResponse {
  const headers = { "content-type": "application/json; charset=utf-8" };
  return { status, headers, handled: true, body: Buffer.from(JSON.stringify({ responseStatus })) };
}
