// Sends the explorer's calls, and shows the progress of those with files.
import type { HttpCall } from "./calls.js";
import { showProgress } from "./report.js";

/** @param place Where to show the progress. */
export function sendCall(call: HttpCall, place: HTMLElement, signal?: AbortSignal): Promise<Response> {
  const { method, url, headers, file, form, isLive } = call;
  // XMLHttpRequest hands over a response only once it has ended.
  if ((file || form) && !isLive) return sendWithProgress(call, place, signal);
  return fetch(url, { method, headers, body: bodyOf(call), signal });
}

function bodyOf({ body, isBase64, file, form }: HttpCall): XMLHttpRequestBodyInit | undefined {
  if (isBase64) return Uint8Array.from(atob(body ?? ""), (byte) => byte.charCodeAt(0));
  if (!form) return file ?? body;
  const data = new FormData();
  for (const [name, value] of form) data.append(name, value);
  return data;
}

/** Unlike `fetch`, XMLHttpRequest tells how much of a body has gone. */
function sendWithProgress(call: HttpCall, place: HTMLElement, signal: AbortSignal | undefined): Promise<Response> {
  const bar = showProgress(place, `Sending ${call.file?.name ?? "the form"}`);
  const request = new XMLHttpRequest();
  request.open(call.method, call.url);
  request.responseType = "blob";
  for (const [name, text] of Object.entries(call.headers)) request.setRequestHeader(name, text);
  request.upload.onprogress = ({ loaded, total }) => Object.assign(bar, { max: total, value: loaded });
  request.upload.onload = () => bar.removeAttribute("value");
  signal?.addEventListener("abort", () => request.abort());
  return new Promise((resolve, reject) => {
    request.onloadend = () => {
      const { status, statusText } = request;
      if (!status) return reject(new Error("the connection broke, and the call may have run"));
      const lines = request.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm);
      const headers = Array.from(lines, ([, name = "", text = ""]): [string, string] => [name, text]);
      const body = request.response as Blob | null;
      resolve(new Response(body?.size ? body : null, { status, statusText, headers }));
    };
    request.send(bodyOf(call));
  });
}
