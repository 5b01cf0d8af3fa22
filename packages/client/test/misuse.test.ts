// Mistakes that the types catch, as a program without types meets them.
import { eventsOf, message } from "@aerogram/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { JsonServiceClient } from "../src/index.js";

const fetch = () => expect.unreachable();
const client = new JsonServiceClient("http://localhost", { fetch });

test("subscribing to a message that was not called says how to call it", async () => {
  const Watch = message("Watch", { response: eventsOf(z.int()) });
  await expect(client.subscribe(Watch).next()).rejects.toThrow("like subscribe(WatchOrders())");
});

test("a Blob in place of a File is not blamed on a transform", async () => {
  const Upload = message("Upload", { request: z.object({ photo: z.file() }) });
  await expect(client.send(Upload({ photo: new Blob() }))).rejects.toThrow(/at photo: expected a file, .* of Blob$/);
});
