// Node's zlib is several times quicker than deflating in JavaScript, which is what other platforms get.
import type * as NodeZlib from "node:zlib";
import { ZipPassThrough } from "fflate";
import { nodeProcess } from "../../core/node-process.js";

export const zlib: typeof NodeZlib | undefined = /* @__PURE__ */ (() => {
  const found = nodeProcess?.getBuiltinModule?.("node:zlib");
  return found && "crc32" in found ? found : undefined;
})();

/** The CRC-32 of bytes that come in chunks. */
export interface Checksum {
  add(chunk: Uint8Array): void;
  finish(): number;
}

export function createChecksum(): Checksum {
  if (zlib) {
    let crc = 0;
    return { add: (chunk) => void (crc = chunk.length ? zlib.crc32(chunk, crc) : crc), finish: () => crc };
  }
  // fflate offers its CRC only as part of an entry.
  const entry = new ZipPassThrough("");
  entry.ondata = () => {};
  return { add: (chunk) => entry.push(chunk), finish: () => (entry.push(new Uint8Array(), true), entry.crc >>> 0) };
}
