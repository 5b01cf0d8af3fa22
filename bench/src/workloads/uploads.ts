// The two ends of an upload, whose memory is measured.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { openAsBlob } from "node:fs";
import { message } from "@aerogram/contract";
import * as z from "zod";
import { portOf } from "./port.js";

export { peakMemory } from "../harness/usage.js";

const HashFile = message("HashFile", { request: z.object({ file: z.file() }), response: z.string() });

async function hashOf(file: Blob): Promise<string> {
  const hash = createHash("sha1");
  for await (const chunk of file.stream()) hash.update(chunk);
  return hash.digest("hex");
}

export async function hashOfFile(path: string): Promise<string> {
  return hashOf(await openAsBlob(path));
}

export async function serveUploads(): Promise<number> {
  const { default: express } = await import("express");
  const { aerogram } = await import("@aerogram/express");
  const { AppHost } = await import("@aerogram/server");
  const host = new AppHost().handle(HashFile, ({ file }) => hashOf(file));
  const server = express().use(aerogram(host)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return portOf(server);
}

/** Returns the hash of what the host has received. */
export async function uploadFile(port: number, path: string): Promise<string> {
  const { JsonServiceClient } = await import("@aerogram/client");
  const file = new File([await openAsBlob(path)], "large.bin");
  return new JsonServiceClient(`http://127.0.0.1:${port}`).send(HashFile({ file }));
}
