// Serves the scripts, style sheets and icon of browser/.
import { createHash } from "node:crypto";
import { extname } from "node:path";
import type { Context } from "@aerogram/server";
import { assetFiles } from "./files.js";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

interface Asset {
  readonly text: string;
  readonly headers: { readonly "content-type": string; readonly "cache-control": string; readonly etag: string };
}

let assets: ReadonlyMap<string, Asset> | undefined;

export function serveAsset(ctx: Context): Response | undefined {
  const asset = (assets ??= loadAssets()).get(ctx.params.file ?? "");
  if (!asset) return undefined;
  const { text, headers } = asset;
  const isFresh = ctx.header("if-none-match")?.includes(headers.etag);
  return isFresh ? new Response(null, { status: 304, headers }) : new Response(text, { headers });
}

function loadAssets(): Map<string, Asset> {
  const found = new Map<string, Asset>();
  for (const [name, text] of Object.entries(assetFiles())) {
    const type = MEDIA_TYPES[extname(name)];
    if (!type) continue;
    const etag = `"${createHash("sha256").update(text).digest("base64url")}"`;
    found.set(name, { text, headers: { "content-type": type, "cache-control": "no-cache", etag } });
  }
  return found;
}
