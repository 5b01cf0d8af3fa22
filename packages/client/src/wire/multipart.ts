// Written by hand, since `FormData` changes line breaks in text, and does not tell the length of the body.

/** A field of a form: its name, and its text or file. */
export type FormPart = readonly [name: string, value: string | Blob];

/** The `Blob` only points at the files, so none is read here. Its type is the body's `Content-Type`. */
export function encodeMultipart(parts: readonly FormPart[]): Blob {
  const boundary = `aerogram-${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const pieces = parts.flatMap(([name, value]) => {
    const isText = typeof value === "string";
    const filename = isText ? "" : `; filename=${quoted((value as Partial<File>).name || "blob")}`;
    const type = isText ? "text/plain; charset=utf-8" : value.type || "application/octet-stream";
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${filename}`;
    return [`${head}\r\nContent-Type: ${type}\r\n\r\n`, value, "\r\n"];
  });
  return new Blob([...pieces, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

/** A name that quotes cannot hold, or that would pass for an escaped one, becomes a MIME encoded word. */
function quoted(name: string): string {
  if (!/["\\\p{Cc}]|=\?|%(22|0A|0D)/u.test(name)) return `"${name}"`;
  return `"=?utf-8?B?${btoa(String.fromCharCode(...new TextEncoder().encode(name)))}?="`;
}
