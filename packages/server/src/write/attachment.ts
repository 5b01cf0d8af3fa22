import { encodeExtended } from "content-disposition";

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
