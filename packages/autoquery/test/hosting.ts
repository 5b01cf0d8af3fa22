import { JsonServiceClient } from "@aerogram/client";
import { AppHost } from "@aerogram/server";
import { openDatabase, openTable } from "@aerogram/sql";
import { afterAll } from "vitest";
import { autoQuery } from "../src/index.js";

export const ORIGIN = "http://localhost";

/** Each store turns a resource and its first rows into something that `autoQuery` can serve. */
export const inMemory = async (_, rows) => [...rows];

/** Call it at the top of a file: every table goes into one database, which is dropped at the end. */
export function inDatabase(fresh) {
  let opened;
  let tables = 0;
  afterAll(async () => {
    await (await opened)?.db.destroy();
    await (await opened)?.drop();
  });
  return async ({ row, keys: key, generated }, seed) => {
    opened ??= fresh().then(({ url, drop }) => ({ db: openDatabase(url), drop }));
    return openTable((await opened).db, { name: `table_${++tables}`, row, key, generated, seed });
  };
}

export const statusesOf = (outcomes) => outcomes.map(({ reason }) => reason?.status ?? 200);

export function serve(resource, rows, options, hostOptions) {
  const logged = [];
  const logger = { error: (_, cause) => logged.push(cause), warn() {} };
  const host = new AppHost({ plugins: [autoQuery(resource, rows, options)], logger, ...hostOptions });
  const fetch = (path, init) => host.fetch(ORIGIN + path, init);
  return {
    host,
    logged,
    fetch,
    client: new JsonServiceClient(ORIGIN, { fetch: host.fetch }),
    text: async (path) => (await fetch(path)).text(),
    json: async (path, method, body, headers) => {
      const init = { method, body: JSON.stringify(body), headers: { "content-type": "application/json", ...headers } };
      const response = await fetch(path, init);
      return { status: response.status, ...JSON.parse((await response.text()) || "{}") };
    },
  };
}
