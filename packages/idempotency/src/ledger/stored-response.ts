// A response as the ledger keeps it. It may hold tokens, so it is encrypted with a secret that only its key gives.
// The layout must never change: a nonce, AES-256-GCM of (a line of JSON, the body), and the tag.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import type { WrittenResponse } from "@aerogram/server";

export interface WholeResponse extends WrittenResponse {
  readonly body: Uint8Array | undefined;
}

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function sealResponse({ body, ...head }: WholeResponse, secret: Uint8Array): Uint8Array {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, secret, nonce);
  const parts = [cipher.update(`${JSON.stringify(head)}\n`), cipher.update(body ?? ""), cipher.final()];
  return Buffer.concat([nonce, ...parts, cipher.getAuthTag()]);
}

export function openResponse(sealed: Uint8Array, secret: Uint8Array): WholeResponse {
  const decipher = createDecipheriv(CIPHER, secret, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const plain = decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES));
  decipher.final();
  const end = plain.indexOf("\n");
  const head = JSON.parse(plain.toString("utf8", 0, end)) as WholeResponse;
  return { ...head, body: end + 1 < plain.length ? plain.subarray(end + 1) : undefined };
}
