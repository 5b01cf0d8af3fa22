import type { Transport } from "../types/transport.js";

/** Sends a `Blob`, or bytes whose progress is wanted, a piece at a time. Each attempt reads them anew. */
export function streamUploads(next: Transport): Transport {
  return (request, intent) => {
    const { body, onUploadProgress } = request;
    if (!(body instanceof Blob || (onUploadProgress && body))) return next(request, intent);
    const total = body instanceof Blob ? body.size : body instanceof Uint8Array ? body.length : undefined;
    const source = body instanceof ReadableStream ? body : new Blob([body as BlobPart]).stream();
    const headers = total === undefined ? request.headers : { ...request.headers, "content-length": String(total) };
    const counted = inPieces(source, (loaded) => onUploadProgress?.({ loaded, total }));
    return next({ ...request, headers, body: counted }, intent);
  };
}

const PIECE_BYTES = 64 * 1024;

function inPieces(source: ReadableStream<Uint8Array>, report: (loaded: number) => void): ReadableStream<Uint8Array> {
  const reader = source.getReader();
  let rest: Uint8Array = new Uint8Array();
  let loaded = 0;
  return new ReadableStream(
    {
      async pull(controller) {
        while (!rest.length) {
          const { done, value } = await reader.read();
          if (done) return controller.close();
          rest = value;
        }
        const piece = rest.subarray(0, PIECE_BYTES);
        rest = rest.subarray(PIECE_BYTES);
        controller.enqueue(piece);
        report((loaded += piece.length));
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}
