import { createHash, randomBytes } from "node:crypto";

/** 256 random bits, as text that needs no escaping anywhere. */
export function newSecret(): string {
  return randomBytes(32).toString("base64url");
}

export function looksLikeSecret(text: string): boolean {
  return /^[\w-]{43}$/.test(text);
}

/** What is stored in a secret's place. A fast hash will do, since the secret cannot be guessed. */
export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}
