// Text as UTF-8, and several runs of bytes as one.
const ENCODER = /* @__PURE__ */ new TextEncoder();

export function encodeText(text: string): Uint8Array {
  return ENCODER.encode(text);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
