import { hash, verify } from "#argon2";
import { newSecret } from "../common/secrets.js";

/** OWASP's parameters: 19 MiB and two passes. Each hash records its own, so these can be raised later. */
const ARGON2ID = { algorithm: 2, memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Keyboards differ in how they compose the same letters. */
const normalize = (password: string): string => password.normalize("NFKC");

export function hashPassword(password: string): Promise<string> {
  return hash(normalize(password), ARGON2ID);
}

/** Takes as long without a hash as with one, so that timing does not reveal which user names exist. */
export async function verifyPassword(password: string, passwordHash: string | undefined): Promise<boolean> {
  if (passwordHash) return verify(passwordHash, normalize(password));
  await hashPassword(newSecret());
  return false;
}
