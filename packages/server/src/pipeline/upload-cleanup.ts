import type { Exchange } from "../call/exchange.js";
import type { HostResponse } from "../types/transport.js";

/** Removes a request's temporary files once its response, which may be reading them, is over. */
export async function withUploadCleanup(
  answer: Promise<HostResponse | undefined>,
  exchange: Exchange,
): Promise<HostResponse | undefined> {
  const { spool } = exchange;
  const cleanUp = () =>
    spool.remove().catch((error) => exchange.logFailure("an upload's temporary files could not be removed", error));
  const response = await answer.catch((error: unknown) => cleanUp().then(() => Promise.reject(error)));
  if (!spool.mayBeOnDisk) return response;
  // Reading the `body` of a live response would take its events away from the adapter.
  if (response && "events" in response) void exchange.live.sending!.then(cleanUp);
  else if (response?.body instanceof ReadableStream) return { ...response, body: withCleanup(response.body, cleanUp) };
  else await cleanUp();
  return response;
}

function withCleanup(body: ReadableStream<Uint8Array>, cleanUp: () => Promise<void>): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await reader
          .read()
          .catch((error: unknown) => cleanUp().then(() => Promise.reject(error)));
        if (!done) return controller.enqueue(value);
        await cleanUp();
        controller.close();
      },
      cancel: (reason) => reader.cancel(reason).finally(cleanUp),
    },
    { highWaterMark: 0 },
  );
}
