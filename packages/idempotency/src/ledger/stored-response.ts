// A response as the ledger keeps it. It may hold tokens, so it is encrypted with a secret that only its key gives.
// The layout must never change: a nonce, AES-256-GCM of (a line of JSON, the body), and the tag.
import { createCipheriv, createDecipheriv, randomUUID } from "node:crypto";
import type { WrittenResponse } from "@aerogram/server";
import { mapPieces } from "./pieces.js";

export interface WholeResponse extends WrittenResponse {
  readonly body: Uint8Array | undefined;
}

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export async function sealResponse(
  { body = new Uint8Array(), ...head }: WholeResponse,
  secret: Uint8Array,
): Promise<Uint8Array> {
  // Node makes UUIDs from a pool, which is many times quicker than `randomBytes`.
  const nonce = Buffer.from(randomUUID().replaceAll("-", ""), "hex").subarray(-NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, secret, nonce);
  const parts = [
    cipher.update(`${JSON.stringify(head)}\n`),
    ...(await mapPieces(body, (piece) => cipher.update(piece))),
    cipher.final(),
  ];
  return Buffer.concat([nonce, ...parts, cipher.getAuthTag()]);
}

export async function openResponse(sealed: Uint8Array, secret: Uint8Array): Promise<WholeResponse> {
  const decipher = createDecipheriv(CIPHER, secret, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const plain = Buffer.concat(
    await mapPieces(sealed.subarray(NONCE_BYTES, -TAG_BYTES), (piece) => decipher.update(piece)),
  );
  decipher.final();
  const end = plain.indexOf("\n");
  const head = JSON.parse(plain.toString("utf8", 0, end)) as WholeResponse;
  return { ...head, body: end + 1 < plain.length ? plain.subarray(end + 1) : undefined };
}
