// A key covers the files of a request.
import { message } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { clientOf, inMemory, losingFirstAnswers, newCluster } from "./support.js";

const Attach = message("Attach", {
  request: z.object({ note: z.string().optional(), doc: z.file().max(12e6) }),
  response: z.int(),
});
const docOf = (end, name = "a.bin") => new File([new Uint8Array(9e6), end], name);

async function start() {
  const shop = await (await newCluster(inMemory)).start();
  const sizes = [];
  shop.host.handle(Attach, async ({ doc }) => sizes.push((await doc.arrayBuffer()).byteLength));
  return { shop, sizes };
}

test.each(["text", ""])("an upload with the note %j runs once, though its answer is lost", async (note) => {
  const { shop, sizes } = await start();
  const client = clientOf([shop], { meddle: losingFirstAnswers() });
  expect(await client.send(Attach({ note, doc: docOf("a") }), { idempotencyKey: "key" })).toBe(1);
  expect([sizes, client.writes.length]).toEqual([[9e6 + 1], 2]);
});

test("another file under the same key is refused, and so is one past its max", async () => {
  const client = clientOf([(await start()).shop]);
  const send = (doc) => client.api(Attach({ doc }), { idempotencyKey: "key" });
  await send(docOf("a"));
  for (const doc of [docOf("b"), docOf("a", "b.bin")])
    expect((await send(doc)).error.errorCode).toBe("IdempotencyKeyReused");
  expect((await send(docOf(docOf("a")))).error.errors).toMatchObject([{ fieldName: "doc" }]);
});
