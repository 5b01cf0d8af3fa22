// Shows the response to a call.
import { byId, element } from "./dom.js";
import { parseResponseStatus, showFieldErrors } from "./errors.js";
import { highlight } from "./highlight.js";
import { countWithNoun } from "./plural.js";
import { downloadLink, showPanel, showReport } from "./report.js";

/** An export may be of any size, so no more of a body than this is read. */
const PREVIEW_BYTES = 200_000;

/** @param start When the request was sent. */
export async function showResponse(response: Response, start: number): Promise<void> {
  const { status, statusText, ok, headers } = response;
  const { bytes, isWhole } = await readPreview(response);
  const type = headers.get("content-type")?.split(";")[0] ?? "";
  const text = new TextDecoder().decode(bytes);
  const size = isWhole ? countWithNoun(bytes.length, "byte") : `the first ${countWithNoun(bytes.length, "byte")}`;
  const facts = [type, size, `${Math.round(performance.now() - start)} ms`].filter(Boolean).join(" · ");
  const preview = text.includes("\0") ? "Binary data" : type.endsWith("json") ? indentJson(text) : text;
  const shown = element("pre", { tabIndex: 0 });
  // There may be more pieces than a call can take arguments.
  for (const piece of highlight(preview, type)) shown.append(piece);

  const title = element("h3", { className: ok ? "good" : "bad" }, `${status} ${statusText}`);
  showPanel(byId("response"), [title, element("span", { className: "note" }, facts)], text !== "" && shown);
  if (!ok) showFieldErrors(parseResponseStatus(text));
}

export async function showDownload(response: Response): Promise<void> {
  const file = await response.blob();
  const disposition = response.headers.get("content-disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : (/filename="([^"]+)"/.exec(disposition)?.[1] ?? "download");
  const facts = element("span", { className: "note" }, `${file.type} · ${countWithNoun(file.size, "byte")}`);
  const toolbar = element("div", { className: "toolbar" }, downloadLink(file, name, `Download ${name}`), facts);
  showReport(byId("response"), "good", `${response.status} ${response.statusText}`, toolbar);
}

async function readPreview({ body }: Response): Promise<{ bytes: Uint8Array; isWhole: boolean }> {
  const reader = body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  while (reader && size <= PREVIEW_BYTES) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  await reader?.cancel();
  const bytes = new Uint8Array(await new Blob(chunks).slice(0, PREVIEW_BYTES).arrayBuffer());
  return { bytes, isWhole: size <= PREVIEW_BYTES };
}

/** Works on the text, since parsing it would round large numbers. */
function indentJson(json: string): string {
  let depth = 0;
  const line = () => `\n${"  ".repeat(Math.max(0, depth))}`;
  return json.replace(/"(?:[^"\\]|\\.)*"?|\{\}|\[\]|[{}[\],:]|\s+/g, (token) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (/^[{[,]$/.test(token)) return token + line();
    if (/^[}\]]$/.test(token)) return line() + token;
    return token === ":" ? ": " : token.trim();
  });
}
