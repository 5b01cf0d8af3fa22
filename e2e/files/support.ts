import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JsonServiceClient } from "@aerogram/client";
import { message } from "@aerogram/contract";
import { aerogram } from "@aerogram/express";
import { AppHost } from "@aerogram/server";
import express from "express";
import { onTestFinished, vi } from "vitest";
import { listen } from "../support/serve.js";

export const MiB = 1024 * 1024;

export const file = (name = "a.txt", content = "hello", type = "text/plain") => new File([content], name, { type });

/** A value with each file in it as text, since two files always compare as equal. */
export async function shown(value) {
  if (value instanceof File)
    return `${value.name} | ${value.type} | ${Buffer.from(await value.arrayBuffer()).toString("latin1")}`;
  if (Array.isArray(value)) return Promise.all(value.map(shown));
  if (value instanceof Set || value instanceof Map) return new value.constructor(await shown([...value]));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(await shown(Object.entries(value)));
}

/** Serves one message over Express. `seen` has the requests that its handler got. */
export async function serveUpload(
  definition,
  { handler, options, before = [], Client = JsonServiceClient, client } = {},
) {
  const Upload = message("Upload", { route: "POST /upload", ...definition });
  const seen = [];
  const log = [];
  const host = new AppHost({ logger: { error: (_, cause) => log.push(cause), warn() {} }, ...options });
  host.handle(Upload, handler ?? (async (request) => void seen.push(await shown(request))));
  const { url, close } = await listen(express().use([...before, aerogram(host)]));
  onTestFinished(close);
  const post = async (entries, path = "/upload", init = {}) => {
    const body = new FormData();
    for (const [name, value] of Array.isArray(entries) ? entries : Object.entries(entries)) body.append(name, value);
    const response = await fetch(url + path, { method: "POST", body, ...init });
    return { status: response.status, error: response.ok ? undefined : (await response.json()).responseStatus };
  };
  return { Upload, host, url, seen, log, post, client: new Client(url, client) };
}

/** Gives the test a temporary folder of its own. Returns the function that lists it. */
export function watchTemporaryFiles() {
  const folder = mkdtempSync(join(tmpdir(), "aerogram-test-"));
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return () => readdirSync(folder);
}
