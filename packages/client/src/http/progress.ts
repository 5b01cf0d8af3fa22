// `fetch` tells nothing of an upload's progress, so a call that asks for it goes by XMLHttpRequest.
import type { HttpResponse, OutgoingRequest, Transport, TransportOptions } from "../types/transport.js";

/** Where XMLHttpRequest is missing, or would ignore the client's options, only the start and the end are reported. */
export async function sendWithProgress(
  request: OutgoingRequest,
  byFetch: Transport,
  { fetch, credentials }: TransportOptions,
): Promise<HttpResponse> {
  if (!fetch && credentials !== "omit" && globalThis.XMLHttpRequest)
    return sendByXhr(request, credentials === "include");
  const { body, onUploadProgress } = request;
  const total = body instanceof Blob ? body.size : (body as Uint8Array).length;
  onUploadProgress?.({ loaded: 0, total });
  const response = await byFetch(request);
  onUploadProgress?.({ loaded: total, total });
  return response;
}

function sendByXhr(request: OutgoingRequest, withCredentials: boolean): Promise<HttpResponse> {
  const { method, url, headers, body, signal, onUploadProgress } = request;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const xhr = Object.assign(new XMLHttpRequest(), { withCredentials });
    const abort = () => xhr.abort();
    xhr.open(method, url);
    xhr.responseType = "arraybuffer";
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.upload.onprogress = ({ loaded, total }) => onUploadProgress?.({ loaded, total });
    xhr.onloadend = () => {
      signal?.removeEventListener("abort", abort);
      if (xhr.status) resolve(responseOf(xhr, url));
      else reject(new TypeError("Failed to fetch"));
    };
    signal?.addEventListener("abort", abort);
    xhr.send(body as XMLHttpRequestBodyInit);
  });
}

function responseOf(xhr: XMLHttpRequest, url: string): HttpResponse {
  const bytes = new Uint8Array(xhr.response as ArrayBuffer);
  // `getResponseHeader` logs an error for each name that CORS hides.
  const lines = xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm);
  return {
    status: xhr.status,
    statusText: xhr.statusText,
    headers: new Headers(Array.from(lines, ([, name, value]): [string, string] => [name!, value!])),
    redirectedTo: xhr.responseURL === new Request(url).url ? undefined : xhr.responseURL,
    bytes: async () => bytes,
    async *chunks() {
      yield bytes;
    },
  };
}
