import { context, type Context as TraceContext } from "@opentelemetry/api";

/** A body whose source runs in `active`, though the adapter reads from outside it. `onEnd` runs once, however it ends. */
export function tracedBody(
  source: ReadableStream<Uint8Array>,
  active: TraceContext,
  onEnd: (brokeOff: boolean) => void,
): ReadableStream<Uint8Array> {
  const reader = source.getReader();
  let isLeft = false;
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await context
          .with(active, () => reader.read())
          .catch((error: unknown) => {
            if (!isLeft) onEnd(true);
            throw error;
          });
        if (isLeft) return;
        if (!next.done) return controller.enqueue(next.value);
        onEnd(false);
        controller.close();
      },
      cancel(reason) {
        isLeft = true;
        onEnd(false);
        return context.with(active, () => reader.cancel(reason));
      },
    },
    { highWaterMark: 0 },
  );
}
