// What Node does much faster than the web platform can, where Node is there.
import type * as NodeBuffer from "node:buffer";
import { nodeProcess } from "../core/node-process.js";

const node: typeof NodeBuffer | undefined = /* @__PURE__ */ (() => nodeProcess?.getBuiltinModule?.("node:buffer"))();

const STRICT_UTF_8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

export function isUtf8(bytes: Uint8Array): boolean {
  if (node) return node.isUtf8(bytes);
  try {
    STRICT_UTF_8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function isAscii(bytes: Uint8Array): boolean {
  return node ? node.isAscii(bytes) : bytes.every((byte) => byte < 0x80);
}

/** The engine keeps this many bytes inside their array. More need an allocation that costs as much as writing them. */
const INLINE_BYTES = 64;

/** Copies the first bytes, into Node's pool of memory for small buffers if they fit there. */
export function pooledCopy(bytes: Uint8Array, length: number): Uint8Array {
  if (!node || length <= INLINE_BYTES || length >= node.Buffer.poolSize / 2) return bytes.slice(0, length);
  const copy = node.Buffer.allocUnsafe(length);
  copy.set(bytes.subarray(0, length));
  return copy;
}

/** Returns the first bytes as a string with a character for each, and the right one for those of ASCII. */
export function textViewOf(bytes: Uint8Array): (length: number) => string {
  if (!node) return (length) => new TextDecoder("latin1").decode(bytes.subarray(0, length));
  const buffer = node.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return (length) => buffer.toString("latin1", 0, length);
}

const UTF_8 = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });
const WORTH_TRANSCODING = 2048;

/** Valid UTF-8 as a string. Before 24, Node transcodes long text that is not ASCII much faster than it decodes it. */
export function decodeUtf8(bytes: Uint8Array): string {
  const transcodes =
    bytes.length >= WORTH_TRANSCODING && node?.transcode && Number.parseInt(globalThis.process.versions.node) < 24;
  if (!transcodes || node.isAscii(bytes)) return UTF_8.decode(bytes);
  return node.transcode(bytes, "utf8", "utf16le").toString("utf16le");
}

const PIECE = 16_384;
// Below this, a loop is quicker than two calls into the runtime.
const SHORT = 48;
let units: { readonly bytes: Buffer; readonly codes: Uint16Array } | undefined;

/** Puts a byte for each character: its code if it is ASCII, and one above 0x7F if not. */
export function shadowText(text: string, shadow: Uint8ClampedArray): void {
  if (!node || text.length < SHORT) {
    for (let index = 0; index < text.length; index++) shadow[index] = text.charCodeAt(index);
    return;
  }
  if (!units) {
    const codes = new Uint16Array(PIECE);
    units = { codes, bytes: node.Buffer.from(codes.buffer) };
  }
  for (let start = 0; start < text.length; start += PIECE) {
    const count = units.bytes.write(text.slice(start, start + PIECE), "utf16le") / 2;
    shadow.set(units.codes.subarray(0, count), start);
  }
}
