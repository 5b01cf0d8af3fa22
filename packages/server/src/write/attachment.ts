import { encodeExtended } from "content-disposition";
import type { Context } from "../types/context.js";

/** A `Content-Disposition` that saves a download under a name, which may be a user's text in any script. */
export function attachmentHeader(filename: string): string {
  if (/^[\w.-]+$/.test(filename)) return `attachment; filename="${filename}"`;
  // No folders, control characters, halves of surrogate pairs, or marks that reverse how the suffix reads.
  const name = filename.replace(/[/\\\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "_");
  const ascii = name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\x20-\x7e]|["%]/gu, "_");
  return `attachment; filename="${ascii}"${ascii === name ? "" : `; filename*=${encodeExtended(name)}`}`;
}

/** The same for a response in a format: its name is `ctx.filename` or the message's, with the format's extension. */
export function downloadHeader({ filename, message }: Context, extension: string): string {
  const name = filename || (message?.name ?? "download");
  return attachmentHeader(name.toLowerCase().endsWith(`.${extension.toLowerCase()}`) ? name : `${name}.${extension}`);
}
