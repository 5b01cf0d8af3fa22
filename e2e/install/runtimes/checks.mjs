// What the clients must be able to do with host.mjs, whichever runtime either end is on.
import { deepStrictEqual as equal } from "node:assert";
import { Authenticate } from "@aerogram/auth/messages";
import { CsvServiceClient, JsonServiceClient, JsvServiceClient } from "@aerogram/client";
import { importFile } from "@aerogram/client/import";
import { createClient } from "@aerogram/client/mini";
import { Copy, Import, List, Me, Publish, Rows, Save, Tick, Watch } from "./messages.mjs";

export const ANN = { userName: "ann", password: "a long enough one" };

export const NOT_ON_WORKERD = ["events from a topic"];

const itemsOf = (length, from = 0) =>
  Array.from({ length }, (_, n) => ({ id: from + n, name: "Zoë", at: new Date(n) }));
const saveEach = (client, items) => Promise.all(items.map((item) => client.send(Save(item))));

async function countNames(items) {
  let count = 0;
  for await (const { name } of items) if (name === "Zoë") count++;
  return count;
}

const CHECKS = {
  async "calls and autoBatch, in every client"({ url }) {
    const options = { autoBatch: true };
    const clients = [JsonServiceClient, CsvServiceClient, JsvServiceClient].map((Client) => new Client(url, options));
    for (const client of [...clients, createClient(url, options)]) {
      for (const items of [itemsOf(1), itemsOf(20)]) equal(await saveEach(client, items), items);
      equal((await client.api(Save({ id: -1, name: "" }))).error.status, 400);
    }
  },
  async "large batches at the same time"({ client }) {
    const items = itemsOf(8000);
    const send = () => client.sendAll(items.map((item) => Save(item)));
    for (const saved of await Promise.all([send(), send(), send()])) equal(saved.at(-1), items.at(-1));
  },
  async "streams in both directions"({ client }) {
    equal(await countNames(client.stream(List({ count: 20_000 }))), 20_000);
    equal(await client.send(Import(itemsOf(20_000).values())), 20_000);
  },
  async "a compressed body"({ url }) {
    const compressed = new Blob(['{"name":"z"}']).stream().pipeThrough(new CompressionStream("gzip"));
    const headers = { "content-type": "application/json", "content-encoding": "gzip" };
    const body = await new Response(compressed).arrayBuffer();
    equal(await (await fetch(`${url}/items/1`, { method: "POST", headers, body })).json(), { id: 1, name: "z" });
  },
  async "files, small and large"({ client }) {
    for (const size of [3, 20_000_000]) {
      const file = new File([new Uint8Array(size).fill(7)], "zoë.bin", { type: "image/png" });
      const copy = await client.send(Copy({ file }));
      const bytes = new Uint8Array(await copy.arrayBuffer());
      equal([copy.name, copy.type, bytes.length, bytes.at(-1)], ["zoë.bin", "image/png", size, 7]);
    }
  },
  async "imports of CSV and of a workbook"({ url, client }) {
    equal((await importFile(client, Save, new Blob(["id;name\n1;a\n-2;b\n"]))).accepted, 1);
    equal((await importFile(client, Save, await (await fetch(`${url}/items.xlsx?count=2000`)).blob())).accepted, 2000);
  },
  async "events from a generator"({ client }) {
    const listen = () => countNames(client.subscribe(Tick({ count: 500 })));
    equal(await Promise.all([listen(), listen()]), [500, 500]);
  },
  async "events from a topic"({ client }) {
    const [item] = itemsOf(1);
    let open = 0;
    const onOpen = () => ++open === 2 && setTimeout(() => client.send(Publish(item)), 100);
    const both = [1, 2].map(() =>
      client.subscribe(Watch(), { onOpen, reconnect: false, signal: AbortSignal.timeout(20_000) }),
    );
    for (const { value } of await Promise.all(both.map((events) => events.next()))) equal(value, item);
    await Promise.all(both.map((events) => events.return()));
  },
  async "signing in"({ url, client }) {
    equal((await client.api(Me())).error.status, 401);
    const { bearerToken } = await client.send(Authenticate(ANN));
    equal(await new JsonServiceClient(url, { bearerToken }).send(Me()), "ann");
  },
  async AutoQuery({ client }) {
    const { total } = await client.send(Rows.query({ include: "Total" }));
    const items = itemsOf(2000, total);
    const creates = items.map((item) => Rows.create(item));
    await client.sendAll(creates, { idempotencyKey: true });
    equal((await client.send(Rows.query({ id: total + 1 }))).results, [items[1]]);
  },
  async "pages, their scripts and OpenAPI"({ url }) {
    const [, script] = /src="([^"]*explorer\.js)/.exec(await (await fetch(`${url}/metadata`)).text());
    const paths = ["/openapi.json", "/types/zod", "/items.html?count=1", "/items.xml?count=1"];
    for (const address of [new URL(script, url), ...paths.map((path) => url + path)]) {
      const response = await fetch(address);
      equal([address, response.status, (await response.text()).length > 100], [address, 200, true]);
    }
  },
  async "a client with a path, outside a page"() {
    equal((await new JsonServiceClient("/api").api(Me())).error.kind, "request");
  },
};

/** Returns the error of each check that fails, by its name. */
export async function checkHostAt(url, skipped = []) {
  const failures = {};
  for (const [name, check] of Object.entries(CHECKS).filter(([name]) => !skipped.includes(name))) {
    await check({ url, client: new JsonServiceClient(url) }).catch((error) => (failures[name] = `${error.stack}`));
  }
  return failures;
}
