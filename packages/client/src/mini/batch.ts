import { BATCH_MODE_HEADER, type BatchOutcome } from "@aerogram/contract";
import { HttpError } from "../errors/call-errors.js";
import { sendAndRead, type MiniCall, sendAlone, unexpectedAnswer } from "./send.js";

interface WaitingCall extends MiniCall {
  /** Takes the response, or a promise that may reject. */
  readonly settle: (outcome: unknown) => void;
}

/** Makes a function that gathers the calls of one task which have the same message and headers. */
export function createBatcher(baseUrl: string): (call: MiniCall) => Promise<unknown> {
  const groups = new Map<string, WaitingCall[]>();
  return (call) =>
    new Promise((settle) => {
      const key = JSON.stringify([call.message.name, call.headers]);
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      if (group.push({ ...call, settle }) > 1) return;
      setTimeout(() => {
        groups.delete(key);
        void sendGroup(baseUrl, group);
      });
    });
}

/** Settles each call. It never rejects. */
async function sendGroup(baseUrl: string, group: readonly WaitingCall[]): Promise<void> {
  const calls = group.filter(({ signal }) => !signal.aborted);
  const [first, second] = calls;
  if (!first || !second) return first?.settle(sendAlone(first));

  const controller = new AbortController();
  for (const { signal } of calls)
    signal.onabort = () => calls.every((call) => call.signal.aborted) && controller.abort();
  const request = {
    method: "POST",
    url: `${baseUrl}/json/reply/${first.message.name}[]`,
    headers: { [BATCH_MODE_HEADER]: "settle" },
    body: `[${calls.map(({ json }) => json).join()}]`,
  };
  try {
    await sendAndRead({ ...first, request, signal: controller.signal }, (text, { status }) => {
      const items: unknown = JSON.parse(text);
      if (!Array.isArray(items) || items.length !== calls.length) throw new Error(`expected ${calls.length} responses`);
      calls.forEach((call, at) =>
        call.settle(readItem({ ...call, request }, status === 207 ? items[at] : { status, response: items[at] })),
      );
    });
  } catch (error) {
    // With either status nothing has run: the batch is too large, or the host takes none for this message.
    const { status } = error as HttpError;
    const size = status === 413 ? Math.ceil(calls.length / 2) : status === 405 && 1;
    if (size) while (calls.length) await sendGroup(baseUrl, calls.splice(0, size));
    for (const call of calls) call.settle(Promise.reject(error));
  }
}

async function readItem(
  { request, message, responseCodec }: MiniCall,
  { status, response, responseStatus, headers }: BatchOutcome,
): Promise<unknown> {
  if (status < 300) {
    try {
      return await responseCodec?.read(response);
    } catch (cause) {
      throw unexpectedAnswer(message, cause);
    }
  }
  throw new HttpError(request, { status, headers: new Headers(headers) }, responseStatus ?? {}, message.errorCodes);
}
