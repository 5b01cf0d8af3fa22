// What writes store and publish, on any database.
import { JsonServiceClient } from "@aerogram/client";
import { expect, onTestFinished, test } from "vitest";
import {
  AttachFile,
  CreateTodo,
  DeleteAttachment,
  DeleteTodo,
  GetAttachment,
  GetAttachments,
  UpdateTodo,
  WatchTodos,
} from "../src/messages.js";
import { createHost } from "../src/service.js";
import { openStore } from "../src/store.js";

/** With a Redis, one host writes and another is listened to. */
export function writesSuite(freshDatabase, redis?: string) {
  async function connect() {
    const { url, drop } = await freshDatabase();
    const store = await openStore(url);
    const writer = createHost(store, { redis });
    const [client, listener] = [writer, redis ? createHost(store, { redis }) : writer].map(
      ({ fetch }) => new JsonServiceClient("http://localhost", { fetch }),
    );
    const leave = new AbortController();
    onTestFinished(() => (leave.abort(), store.close().then(drop)));
    const events = [];
    await new Promise((onOpen, onError) => {
      const listen = async () => {
        for await (const event of listener.subscribe(WatchTodos(), { onOpen, signal: leave.signal }))
          events.push(event);
      };
      listen().catch(onError);
    });
    return { client, events };
  }

  test("publishes what was committed, and nothing that was rolled back", async () => {
    const { client, events } = await connect();
    const todo = await client.send(CreateTodo({ content: "Run" }));
    await expect(client.sendAll([1, 99].map((id) => UpdateTodo({ id, done: true })))).rejects.toMatchObject({
      status: 404,
    });
    await client.sendAllSettled([1, 99].map((id) => UpdateTodo({ id, content: "Walk" })));
    await client.sendAll([99, 1].map((id) => DeleteTodo({ id })));
    await expect
      .poll(() => events)
      .toEqual([
        [{ type: "saved", todo }],
        [{ type: "saved", todo: { ...todo, content: "Walk" } }],
        [{ type: "deleted", id: 1 }],
      ]);
  });

  test("publishes a large batch as a few events", async () => {
    const { client, events } = await connect();
    await client.sendAll(Array.from({ length: 2500 }, (_, row) => CreateTodo({ content: `Row ${row}` })));
    await expect.poll(() => events.map(({ length }) => length), { timeout: 20_000 }).toEqual([1000, 1000, 500]);
  });

  test("keeps one attachment for a todo, until either is deleted", async () => {
    const { client, events } = await connect();
    await client.sendAll(["a", "b"].map((content) => CreateTodo({ content })));
    const file = new File([Uint8Array.of(0, 255, 10)], "thé.png", { type: "image/png" });
    await client.send(AttachFile({ id: 1, file: new File([], "empty.txt") }));
    expect((await client.send(GetAttachment({ id: 1 }))).size).toBe(0);
    await Promise.all([1, 1, 2].map((id) => client.send(AttachFile({ id, file }))));
    await expect(client.send(AttachFile({ id: 99, file }))).rejects.toMatchObject({ errorCode: "NotFound" });
    expect(await client.send(GetAttachments())).toEqual([1, 2].map((id) => ({ id, name: "thé.png", size: 3 })));
    const copy = await client.send(GetAttachment({ id: 1 }));
    expect([copy.name, copy.type, [...new Uint8Array(await copy.arrayBuffer())]]).toEqual([
      "thé.png",
      "image/png",
      [0, 255, 10],
    ]);

    await client.send(DeleteTodo({ id: 1 }));
    await client.send(DeleteAttachment({ id: 2 }));
    expect(await client.send(GetAttachments())).toEqual([]);
    await expect.poll(() => events.at(-1)).toEqual([{ type: "detached", id: 2 }]);
  });
}
