import { setImmediate } from "node:timers/promises";
import {
  AbortError,
  CsvServiceClient,
  InvalidRequestError,
  InvalidResponseError,
  JsonlServiceClient,
  JsonServiceClient,
  NetworkError,
} from "@aerogram/client";
import { message, streamOf } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { refuse, stub } from "./stub.js";

const Row = z.object({ n: z.int(), text: z.string().optional() });
const List = message("List", { route: "GET /rows", response: z.array(Row) });
const Upload = message("Upload", { method: "PUT", request: streamOf(Row) });

async function drain(rows, into = []) {
  for await (const row of rows) into.push(row);
  return into;
}

test("jsonl-chunks: a character that is split between chunks arrives whole", async () => {
  const bytes = Buffer.from('{"n":1,"text":"倉庫😀"}\n');
  const fetch = () => new Response(ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte))));
  expect(await drain(new JsonlServiceClient("http://localhost", { fetch }).stream(List()))).toEqual([
    { n: 1, text: "倉庫😀" },
  ]);
});

test.each([
  [CsvServiceClient, "n\r\n1\r\n2\r\n"],
  [JsonlServiceClient, '{"n":1}\n{"n":2}\n'],
  [JsonServiceClient, '[{"n":1},{"n":2},'],
])("stream-fails: rows come as they arrive, and a cut is an error (%o)", async (Client, start) => {
  let open;
  const { url } = await stub((res) => (open = res).write(start));
  const rows = new Client(url).stream(List());
  expect((await rows.next()).value).toEqual({ n: 1 });
  open.destroy();
  await expect(drain(rows)).rejects.toThrow(NetworkError);
});

test.each(["leaving the loop", "an abort"])("stream-leaves: %s closes the connection", async (how) => {
  const { url, requests } = await stub((res) => res.write("n\r\n1\r\n2\r\n"));
  const controller = new AbortController();
  const rows = new CsvServiceClient(url).stream(List(), { signal: controller.signal });
  await rows.next();
  if (how === "an abort") {
    controller.abort();
    await expect(rows.next()).rejects.toThrow(AbortError);
  } else {
    expect(await rows.return()).toMatchObject({ done: true });
  }
  await requests[0].closed;
});

test("the timeout ends once the rows have begun", async () => {
  let end;
  const fetch = () =>
    new Response(new ReadableStream({ start: (controller) => (end = controller).enqueue(Buffer.from("n\r\n1\r\n")) }));
  const rows = new CsvServiceClient("http://localhost", { fetch, timeoutMs: 200 }).stream(List());
  await rows.next();
  await new Promise((resolve) => setTimeout(resolve, 250));
  end.enqueue(Buffer.from("2\r\n"));
  end.close();
  expect(await drain(rows)).toEqual([{ n: 2 }]);
});

test("an error status, and a bad row, end a stream with their causes", async () => {
  const { url } = await stub((res, _, count) =>
    count === 1 ? refuse(res, 403, "Forbidden") : res.end("n\r\n1\r\nx\r\n"),
  );
  const client = new CsvServiceClient(url);
  await expect(drain(client.stream(List()))).rejects.toMatchObject({ status: 403, message: "Forbidden!" });
  await expect(drain(client.stream(List()))).rejects.toSatisfy(
    (error) => error instanceof InvalidResponseError && error.message.includes('line 3, column "n"'),
  );
});

test("an upload is streamed, and never repeated, since its rows are spent", async () => {
  const { url, requests } = await stub((res) => refuse(res, 503, "Busy"));
  await expect(new CsvServiceClient(url).send(Upload([{ n: 1 }, { n: 2 }].values()))).rejects.toMatchObject({
    status: 503,
  });
  expect(requests).toMatchObject([{ body: "n,text\r\n1,\r\n2,\r\n", headers: { "transfer-encoding": "chunked" } }]);
});

test("an upload whose source fails rejects with that failure, and never looks complete", async () => {
  const { url, requests } = await stub((res) => res.end());
  const client = new CsvServiceClient(url);
  async function* rows(last) {
    yield { n: 1 };
    await setImmediate();
    yield last();
  }
  const broken = new RangeError("disk");
  await expect(client.send(Upload(rows(() => Promise.reject(broken))))).rejects.toBe(broken);
  await expect(client.send(Upload(rows(() => ({ n: "two" }))))).rejects.toThrow(InvalidRequestError);
  expect(requests).toEqual([]);
});

test("an upload whose rows are always ready lets the event loop turn", async () => {
  const { url } = await stub((res) => res.end());
  const takenByTurn = [0];
  function* rows() {
    for (let n = 0; n < 5000; n++) {
      if (takenByTurn[takenByTurn.length - 1]++ === 0) void setImmediate().then(() => takenByTurn.push(0));
      yield { n, text: "x".repeat(1000) };
    }
  }
  await new CsvServiceClient(url).send(Upload(rows()));
  expect(Math.max(...takenByTurn)).toBeLessThan(300);
});

test("an upload that cannot connect closes its source", async () => {
  const { url, close } = await stub(() => {});
  close();
  let closed = false;
  const rows = {
    [Symbol.iterator]: () => ({ next: () => ({ value: { n: 1 } }), return: () => ({ done: (closed = true) }) }),
  };
  await expect(new CsvServiceClient(url).send(Upload(rows))).rejects.toThrow(NetworkError);
  await expect.poll(() => closed).toBe(true);
});
