import { type MessageInfo, ServiceError } from "@aerogram/contract";
import type { AppHost } from "@aerogram/server";

const SECRETS = /^((confirm)?password|(access|refresh)token)$/;

/** Keeps a message's secrets out of URLs, which end up in logs and histories, and its responses out of caches. */
export function protectSecrets(host: AppHost, message: MessageInfo): void {
  host.filter(message, "receive", (ctx) => {
    ctx.setHeader("cache-control", "no-store");
    const name = [...ctx.query.keys()].find((key) => SECRETS.test(key.toLowerCase().replace(/[^a-z]/g, "")));
    if (name === undefined) return;
    const text = `'${name}' belongs in the body of a POST, never in a URL`;
    if (ctx.method === "POST") throw new ServiceError(400, text, { errorCode: "SecretInUrl" });
    throw new ServiceError(405, text, { responseHeaders: { Allow: "POST" } });
  });
}
