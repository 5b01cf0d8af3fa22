// A response that is a file. It is loaded by the first such call.
import { fileRulesOf, fromPlain, planOf, referenceToFile, type Schema, withFileReferences } from "@aerogram/text";
import type { ReceivedResponse } from "../http/sender.js";
import { throwIfHtml } from "./response-errors.js";

/** Receives the file, and returns the function that validates it. */
export async function downloadReader(received: ReceivedResponse, given: Schema): Promise<() => unknown> {
  const chunks: Blob[] = [];
  // A browser can move a `Blob` out of memory.
  for await (const chunk of received.chunks()) chunks.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  const schema = withFileReferences(given);
  // Throws for a file inside a response, or for any other type that has no plan.
  if (!fileRulesOf(planOf(schema))) planOf(given);
  const { headers, status } = received;
  const nothing = planOf(schema).optional ? undefined : null;
  const file = new File(chunks, downloadedName(received), { type: headers.get("content-type") ?? "" });
  // A sign-in page or an app's fallback page is no download.
  if (!headers.get("content-disposition"))
    throwIfHtml(received, new Uint8Array(await file.slice(0, 1024).arrayBuffer()));
  return () => fromPlain(schema, status === 204 ? nothing : referenceToFile(file));
}

/** The name that the server gives, or else the end of the URL. It has no folders, so it is safe to save under. */
function downloadedName({ headers, request }: ReceivedResponse): string {
  const disposition = headers.get("content-disposition") ?? "";
  const parameters = [...disposition.matchAll(/;\s*([\w*]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;\s]*))/g)];
  const valueOf = (wanted: string) => {
    const [, , quoted, bare] = parameters.find(([, name]) => name!.toLowerCase() === wanted) ?? [];
    return quoted?.replace(/\\(.)/g, "$1") ?? bare;
  };
  const name =
    percentDecoded(/^utf-8'.*?'(.*)/i.exec(valueOf("filename*") ?? "")?.[1]) ??
    valueOf("filename") ??
    percentDecoded(request.url.split("?", 1)[0]!.split("/").at(-1));
  return name?.replace(/^.*[/\\]/s, "").replace(/^\.\.?$/, "") || "download";
}

function percentDecoded(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
